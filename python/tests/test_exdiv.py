"""Tests of the installed wheel."""

import datetime as dt
import io
import os
import re
import subprocess
import sys
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import pytest

import exdiv

ROOT = Path(__file__).parents[2]
SUITES = ROOT / "validation/src/main/resources/exdiv/validation/internal"
PUT = dict(type="put", spot=100, strike=100, expiry=1, vol=0.3, rate=0.05)
# Black's formula at the money, without rates: 100 (2 N(0.15) - 1).
BLACK = 11.923538474


def run(code, **env):
    return subprocess.run([sys.executable, "-c", code], env={**os.environ, **env}, capture_output=True, text=True)


@pytest.mark.parametrize("suite", ["listed", "dated"])
def test_a_suite_has_the_command_lines_columns_and_prices(suite):
    frame = pd.read_csv(SUITES / f"{suite}.csv").sample(frac=1, random_state=1)
    line = subprocess.run([ROOT / "exdiv", "price", SUITES / f"{suite}.csv", "--greeks"], capture_output=True)
    expected = pd.read_csv(io.BytesIO(line.stdout)).loc[frame.index]
    found = exdiv.price(frame, greeks=True)
    assert list(found.columns) == list(expected.columns)
    assert found.index.equals(frame.index) and found.id.equals(frame.id) and (found.status == "ok").all()
    assert (abs(found.price - expected.price) <= 1e-9 * frame.spot).all()
    assert (abs(found.price - frame.ref_price) <= 1e-6 * frame.spot).all()


def test_scalars_broadcast_against_arrays():
    found = exdiv.price(
        **{**PUT, "rate": 0, "strike": np.array([[90], [100]]), "expiry": [0, 0.5, 1]}, style="european"
    )
    assert found["price"].shape == (2, 3)
    assert found["price"][1, 2] == pytest.approx(BLACK, abs=1e-8)
    assert exdiv.price(**{**PUT, "strike": []})["price"].shape == (0,)


def test_an_implied_volatility_inverts_black():
    found = exdiv.implied_vol(dict(type=["call", "put"], spot=100, strike=100, expiry=1, price=BLACK, rate=0))
    assert found["implied_vol"] == pytest.approx([0.3, 0.3], abs=1e-6)


@pytest.mark.parametrize("dividends", [
    [(0.4, 1.0), (0.9, "2%")], [[0.4, 1], [0.9, "2%"]], {0.4: 1, 0.9: "2%"}, [[(0.4, 1.0), (0.9, "2%")]],
    pd.DataFrame({"ex_date": [0.4, 0.9], "amount": [1, "2%"]}),
    pd.Series([[{"amount": 1, "when": 0.4}, {"amount": "2%", "when": 0.9}]]),
])
def test_schedules_mean_what_their_text_does(dividends):
    text = exdiv.price(**PUT, dividends="0.4:1 0.9:2%")["price"]
    assert text > exdiv.price(**PUT, dividends=[])["price"] + 0.5
    assert exdiv.price(**PUT, dividends=dividends)["price"] == text


@pytest.mark.parametrize("now", [
    dt.datetime(2026, 12, 18, 10, 30), np.datetime64("2026-12-18T10:30"),
    dt.datetime(2026, 12, 18, 16, 30, tzinfo=ZoneInfo("Europe/Berlin")),
    pd.Series(pd.to_datetime(["2026-12-18 15:30"], utc=True)),
])
def test_dates_curves_and_events_mean_what_their_text_does(now):
    common = dict(type="call", spot=100, strike=90, calendar="nyse")
    text = exdiv.price(
        **common, valuation_date="2026-12-18 10:30", expiry="2027-03-19", vol="30%", yield_="0.001%",
        rate="2027-01-15:4% 2027-06-15:3%", dividends="2027-02-08:1.5", events="2027-02-02 16:05:6%",
    )
    natural = exdiv.price(
        **common, valuation_date=now, expiry=np.array(["2027-03-19"], dtype="datetime64[ns]"), vol=0.3,
        yield_=1e-5, rate={dt.date(2027, 1, 15): 0.04, dt.date(2027, 6, 15): 0.03},
        dividends=pd.Series([1.5], pd.to_datetime(["2027-02-08"])),
        events=[(dt.datetime(2027, 2, 2, 16, 5), 0.06)],
    )
    assert text["status"] == natural["status"] == "ok"
    assert natural["price"] == pytest.approx(text["price"], abs=1e-10)


def test_a_bad_row_costs_only_itself():
    found = exdiv.price(
        **{**PUT, "spot": [100, None, "a\0é", -1, 100, 100]}, dividends=["", "", "", "", [0.4, 1.0], [(0.4, None)]]
    )
    assert list(found["status"]) == ["ok"] + 5 * ["invalid"]
    assert np.isnan(found["price"][1:]).all() and "é" in found["message"][2]


def test_a_bad_call_says_what_is_wrong():
    with pytest.raises(ValueError, match="lacks 'spot'"):
        exdiv.price(type="put")
    with pytest.raises(ValueError, match=r"spot \(2,\), strike \(3,\)"):
        exdiv.price(**{**PUT, "spot": [1, 2], "strike": [1, 2, 3]})
    with pytest.raises(TypeError, match="divs"):
        exdiv.price(**PUT, divs=[(0.4, 1)])
    with pytest.warns(exdiv.InputNotice, match="day_count"):
        exdiv.price({**PUT, "day_count": "30/360"})


def test_it_joins_a_running_jvm_and_needs_no_pandas():
    done = run(f"""
import sys, os, jpype
debian = '/usr/share/java/org.jpype.jar'
jpype.startJVM(classpath=[debian] if os.path.exists(debian) else [])
import exdiv
print(exdiv.price(**{PUT})['status'][0], 'pandas' in sys.modules)""")
    assert done.stdout == "ok False\n", done.stderr


def test_it_says_when_java_is_missing():
    done = run(f"""
import jpype, exdiv
jpype.getDefaultJVMPath = lambda: '/nowhere/libjvm.so'
exdiv.price(**{PUT})""")
    assert "JavaNotFoundError: exdiv needs Java 17 or later" in done.stderr


def test_the_manuals_examples_run(monkeypatch):
    monkeypatch.chdir(ROOT)
    examples = re.findall(r"(?s)```python\n(.*?)```", (ROOT / "docs/python.md").read_text())
    names = {}
    exec("\n".join(examples), names)
    for result in ("priced", "ladder", "vols", "unlisted", "scenarios"):
        assert (names[result]["status"] == "ok").all()
