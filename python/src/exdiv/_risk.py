"""The risk of a book."""

from typing import Any

from exdiv._call import Call, data_frame, source


def risk(book: Any, /, *, report: str = "scenarios", **flags: Any) -> Any:
    """Values a book of options and stock.

    Args:
        book: a broker's export, another file, or a DataFrame. It needs a quantity, and either a symbol or the columns
            underlying, type, strike and expiry. It may have spot, vol or price, multiplier, side, and the other
            columns of `price`.
        report: "scenarios", "greeks", "dividends" or "exercise".
        flags: by the names of the command line's flags. The market is `market`, or else rate or rates, spots,
            dividends, valuation_date and calendar. Scenarios come from spot_shifts, vol_shifts and days, or from a
            table in `scenarios`; `smile` is "sticky-strike" or "sticky-moneyness".

    Returns:
        A DataFrame with the report's columns.
        scenarios: scenario, underlying, spot_shift, vol_shift, days, value, pnl, error_estimate and status.
        greeks: underlying, value, the Greeks, status, cash_delta and cash_gamma.
        dividends: a row for each underlying and ex-date, with what the book gains if that dividend is raised.
        exercise: id, quantity, decision, critical_spot, cost_of_wrong_choice, position_cost, status and message.
        A position that cannot be valued is named in an `InputNotice`, and makes its sums "incomplete".
    """
    call = Call(report=report, **flags)
    return data_frame(call.finish(call.java.risk(source("the book", book))))
