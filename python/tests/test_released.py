"""Replays calls of the release a631993 against what its command line printed for the same options."""

import datetime as dt
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import exdiv

RELEASED = Path(__file__).parents[2] / "cli/src/test/resources/released/a631993"


def assert_as_released(found, output):
    expected = pd.read_csv(RELEASED / output)
    assert list(found.columns)[: len(expected.columns)] == list(expected.columns)
    assert list(found.id) == list(expected.id) and list(found.status) == list(expected.status)
    for column in expected.select_dtypes("number").columns.drop(["error_estimate", "message"]):
        assert list(found[column]) == pytest.approx(list(expected[column]), rel=2e-3, abs=2e-4), column


def test_a_frame_is_priced():
    assert_as_released(exdiv.price(pd.read_csv(RELEASED / "options.csv"), all_greeks=True), "output-1.csv")


def test_a_frame_is_inverted():
    found = exdiv.implied_vol(pd.read_csv(RELEASED / "quotes.csv"), calendar="nyse", greeks=True, tolerance=1e-6)
    assert_as_released(found, "output-3.csv")


def test_keywords_give_a_dict_of_arrays():
    found = exdiv.price(
        type="put", spot=100, strike=np.array([100, 100]), vol=0.3, rate={"1M": 0.042, "1Y": 0.039}, yield_=0.004,
        valuation_date=dt.datetime(2026, 12, 18, 10, 30), expiry=dt.date(2027, 3, 19), calendar="nyse",
        trading_share=0.7, dividends=[(dt.date(2027, 2, 8), 0.6)], events={dt.date(2027, 2, 3): 0.05})
    assert list(found["id"]) == [1, 2]
    assert found["price"] == pytest.approx(pd.read_csv(RELEASED / "output-1.csv").price[0], abs=2e-4)
