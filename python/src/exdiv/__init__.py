"""Prices of American and European equity options with discrete dividends.

Columns, units and results are those of the command line. The Java library does all the work, on all cores.
"""

from typing import Any

from exdiv._batch import InputNotice, compute
from exdiv._jvm import JavaNotFoundError

__all__ = ["InputNotice", "JavaNotFoundError", "implied_vol", "price"]


def price(
    frame: Any = None,
    /,
    *,
    greeks: bool = False,
    all_greeks: bool = False,
    tolerance: float = 1e-6,
    **columns: Any,
) -> Any:
    """Prices options.

    Args:
        frame: a DataFrame, or a dict of arrays, with the columns of an option file.
        greeks: adds delta, gamma, vega, theta, rho, yield_rho and dividend_delta.
        all_greeks: adds those, and vanna, volga, charm and theta_day.
        tolerance: the largest price error as a fraction of spot, from 1e-8 to 1e-4.
        columns: more columns, which replace the frame's. Scalars broadcast against arrays.
            Write `yield` as `yield_`.

    Returns:
        A DataFrame on the same index for a DataFrame, else a dict of arrays. A bad row has a status
        other than "ok", a message, and NaN for its numbers.

    Raises:
        ValueError: if a column is missing, or the shapes do not fit.
        JavaNotFoundError: if there is no Java 17 or later.
    """
    return compute("price", frame, columns, _detail(greeks, all_greeks), tolerance)


def implied_vol(
    frame: Any = None,
    /,
    *,
    greeks: bool = False,
    all_greeks: bool = False,
    tolerance: float = 1e-6,
    **columns: Any,
) -> Any:
    """Finds the volatility that gives each row's `price`; otherwise like `price`."""
    return compute("impliedVolatility", frame, columns, _detail(greeks, all_greeks), tolerance)


def _detail(greeks: bool, all_greeks: bool) -> str:
    return "ALL_GREEKS" if all_greeks else "GREEKS" if greeks else "VALUE"
