"""Whole chains: their volatilities and Greeks, and the surface through them."""

import csv
import datetime
import os
from collections.abc import Mapping
from typing import Any

from exdiv._call import Call, arrays, data_frame, source
from exdiv._cells import is_pandas
from exdiv._jvm import java_class
from exdiv._market import Market


def chain(
    quotes: Any,
    /,
    *,
    imply_yield: bool = False,
    imply_dividends: Any = False,
    exercise: bool = False,
    all_greeks: bool = False,
    **flags: Any,
) -> Any:
    """Finds the volatilities and the Greeks of every contract in a chain.

    Args:
        quotes: a vendor's file, a DataFrame, what yfinance's `option_chain` returns, or a list of those. A plain
            frame has the columns type, strike, expiry, bid and ask, and may have underlying, date and spot.
        imply_yield: uses, for each expiry, the borrow cost at which calls and puts agree near the money.
        imply_dividends: fits the dividends' amounts, and puts them into the result's `attrs["dividends"]`. A path
            gets them as a CSV file too.
        exercise: adds today's decision, critical_spot, cost_of_wrong_choice and decision_vol.
        all_greeks: adds vanna, volga, charm and theta_day.
        flags: the market, by the names of the command line's flags: rate or rates, dividends, project_dividends,
            yield_, events, spot or spots, valuation_date, calendar, style, and the rest of `exdiv chain --help`.
            Where a flag takes a file, so does the keyword, or a DataFrame. Dividends may also be a Series on their
            ex-dates, a dict, or a list of (ex_date, amount).

    Returns:
        A DataFrame with a row for each contract: id, type, strike, expiry, bid, ask, bid_vol, implied_vol, ask_vol,
        early_exercise_premium, european_price, delta, gamma, vega, theta, rho, yield_rho, dividend_delta,
        error_estimate, method, status, message, underlying, date, spot and forward. A frame with one contract in each
        row keeps its index.
    """
    sources = _sources(quotes, flags)
    call = Call(
        imply_yield=bool(imply_yield),
        imply_dividends=bool(imply_dividends),
        exercise=bool(exercise),
        all_greeks=bool(all_greeks),
        **flags,
    )
    table, dividends = call.finish(call.java.chain(sources))
    rows = data_frame(table)
    if imply_dividends:
        _keep_dividends(dividends, imply_dividends)
        if is_pandas(rows, "DataFrame"):
            rows.attrs["dividends"] = {name: values.tolist() for name, values in arrays(dividends).items()}
    if is_pandas(quotes, "DataFrame") and len(quotes) == len(rows):
        rows.index = quotes.index
    return rows


def fit(quotes: Any, /, *, imply_dividends: Any = False, save: Any = None, **flags: Any) -> Market:
    """Fits a volatility surface and the borrow cost to a chain.

    Args:
        quotes, flags: as for `chain`.
        imply_dividends: fits the dividends' amounts too. A path also gets them as a CSV file.
        save: a path for the market file.

    Returns:
        The `Market`, which has the fit's reports and prices any other option.
    """
    sources = _sources(quotes, flags)
    call = Call(imply_dividends=bool(imply_dividends), **flags)
    fitted = call.finish(call.java.fit(sources))
    market = Market(fitted.markets(), fitted)
    if imply_dividends:
        _keep_dividends(call.finish(call.java.report(fitted, "dividends")), imply_dividends)
    if save is not None:
        market.save(save)
    return market


def _sources(quotes: Any, flags: dict[str, Any]) -> Any:
    """Returns Java's list of sources, and adds to the flags what yfinance says of the stock."""
    tables = []
    for part in quotes if type(quotes) in (list, tuple) else [quotes]:
        if not (isinstance(part, tuple) and hasattr(part, "calls") and hasattr(part, "puts")):
            tables.append(part)
            continue
        tables += [side for side in (part.calls, part.puts) if side is not None and len(side)]
        stock = getattr(part, "underlying", None)
        if isinstance(stock, Mapping):
            if "spots" not in flags:
                flags.setdefault("spot", stock.get("regularMarketPrice"))
            if stock.get("regularMarketTime"):
                now = datetime.datetime.fromtimestamp(stock["regularMarketTime"], datetime.timezone.utc)
                flags.setdefault("valuation_date", now)
    return java_class("java.util.ArrayList")([source("the chain", table) for table in tables])


def _keep_dividends(table: Any, path: Any) -> None:
    if isinstance(path, (str, os.PathLike)):
        columns = arrays(table)
        with open(path, "w", newline="", encoding="utf-8") as file:
            writer = csv.writer(file)
            writer.writerow(columns)
            writer.writerows([cell if cell == cell else "" for cell in row] for row in zip(*columns.values()))
