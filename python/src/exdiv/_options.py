"""Prices, implied volatilities and boundaries of options that are given column by column."""

import math
import sys
from typing import Any

import numpy as np

from exdiv import _broadcast
from exdiv._call import Call, arrays, data_frame
from exdiv._cells import is_pandas
from exdiv._jvm import java_class

_SETTINGS = ("method", "holidays", "settlement_days", "decimal", "date_order")


def price(
    frame: Any = None,
    /,
    *,
    greeks: bool = False,
    all_greeks: bool = False,
    tolerance: float = 1e-6,
    market: Any = None,
    **columns: Any,
) -> Any:
    """Prices options.

    Args:
        frame: a DataFrame, or a dict of arrays, with a row for each option. It needs type ("call" or "put"), spot,
            strike, expiry (years or a date), vol and rate. It may have id, style, yield, dividends, events,
            valuation_date, calendar, trading_share, settlement, exercise_dates, exercise_from and dividend_model.
        greeks: adds delta, gamma, vega, theta, rho, yield_rho and dividend_delta.
        all_greeks: adds those, and vanna, volga, charm and theta_day.
        tolerance: the largest price error as a fraction of spot, from 1e-8 to 1e-4.
        market: a `Market`, or the path of a saved one. It gives whatever a row leaves out, by the row's underlying,
            so type, strike and expiry are enough.
        columns: more columns, which replace the frame's. Scalars broadcast against arrays, and a Series is matched by
            label. Write `yield` as `yield_`. The flags method, holidays and settlement_days are taken too.

    Returns:
        The columns id, price, any Greeks, error_estimate, method, status and message: a DataFrame on the same index
        for a DataFrame, else a dict of arrays. A bad row has a status other than "ok", a message, and NaN for its
        numbers.

    Raises:
        ValueError: if a column is missing, or the shapes or the labels do not fit.
        JavaNotFoundError: if there is no Java 17 or later.
    """
    return _rows("PRICE", frame, columns, _detail(greeks, all_greeks), tolerance, market)


def implied_vol(
    frame: Any = None,
    /,
    *,
    greeks: bool = False,
    all_greeks: bool = False,
    tolerance: float = 1e-6,
    market: Any = None,
    **columns: Any,
) -> Any:
    """Finds the volatility that gives each row's price.

    It takes what `price` takes, with the column price in place of vol. The result has the columns id, implied_vol,
    any Greeks, error_estimate, method, status and message.
    """
    return _rows("IMPLIED_VOL", frame, columns, _detail(greeks, all_greeks), tolerance, market)


def boundary(*, decision: bool = False, tolerance: float = 1e-6, market: Any = None, **columns: Any) -> Any:
    """Finds the stock prices at which one American option should be exercised.

    Args:
        decision: returns today's choice in one row, in place of the boundary.
        tolerance, market, columns: the option, as `price` takes it.

    Returns:
        A DataFrame with the columns time, lower and upper: at that time, in years, the holder exercises if the stock
        is from lower to upper. With `decision`, it has decision, critical_spot and cost_of_wrong_choice.
    """
    call = _call(columns, tolerance=tolerance, market=market, decision=decision)
    return data_frame(call.finish(call.java.boundary(_broadcast.options(None, columns).java)))


def _call(columns: dict[str, Any], **keywords: Any) -> Call:
    """Starts a call, and takes the settings out of the columns."""
    return Call(**keywords, **{name: columns.pop(name) for name in _SETTINGS if name in columns})


def _rows(sought: str, frame: Any, columns: dict[str, Any], detail: str, tolerance: float, market: Any) -> Any:
    call = _call(columns, tolerance=float(tolerance), market=market)
    options = _broadcast.options(frame, columns)
    count = math.prod(options.shape)
    running = call.java.rows(
        options.java,
        java_class("exdiv.batch.internal.RowPricer$Sought").valueOf(sought),
        java_class("exdiv.batch.Detail").valueOf(detail),
    )
    found = {"id": np.arange(1, count + 1) if options.ids is None else options.ids}
    found.update(arrays(call.finish(running, count)))
    shaped = {name: values.reshape(options.shape) for name, values in found.items()}
    return sys.modules["pandas"].DataFrame(shaped, index=frame.index) if is_pandas(frame, "DataFrame") else shaped


def _detail(greeks: bool, all_greeks: bool) -> str:
    return "ALL_GREEKS" if all_greeks else "GREEKS" if greeks else "VALUE"
