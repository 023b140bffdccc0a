"""The package follows pandas' rules, and leaves the process to Python."""

import datetime as dt
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import exdiv

PUT = dict(type="put", spot=100, strike=100, expiry=1, vol=0.3, rate=0.05)


def run(code):
    script = f"import exdiv, os, signal, threading, time\nPUT = {PUT}\n{code}"
    return subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=60)


def price(**changes):
    return list(exdiv.price(**{**PUT, **changes})["price"])


def test_a_timedelta_is_a_time_under_any_name():
    frame = pd.DataFrame({**PUT, "dte": pd.to_timedelta([73], unit="D")}).drop(columns="expiry")
    assert list(exdiv.price(frame).price) == price(expiry=0.2) == price(expiry=dt.timedelta(days=73))


@pytest.mark.parametrize("dividends", [
    [{"cash": 0.8, "time": 0.25}], pd.DataFrame({"cash": [0.8], "time": [0.25]}),
    np.array([(0.8, 0.25)], dtype=[("cash", float), ("time", float)]),
])
def test_records_are_read_by_name(dividends):
    assert price(dividends=dividends) == price(dividends="0.25:0.8")


def test_unknown_fields_are_refused():
    assert exdiv.price(**PUT, dividends=[{"foo": 0.8, "bar": 0.25}])["status"] == "invalid"


def test_a_series_on_dates_is_a_schedule():
    dated = dict(valuation_date="2027-01-04", expiry="2027-12-17")
    assert price(**dated, dividends=pd.Series({dt.date(2027, 3, 1): 1})) == price(**dated, dividends="2027-03-01:1")


def test_series_are_matched_by_label():
    found = exdiv.price(**{
        **PUT, "strike": pd.Series({"a": 90, "b": 110}), "vol": pd.Series({"b": 0.4, "a": 0.2}),
        "id": pd.Series({"b": "high", "a": "low"}),
    })
    assert list(found["id"]) == ["low", "high"]
    assert list(found["price"]) == price(strike=[90, 110], vol=[0.2, 0.4])
    with pytest.raises(ValueError, match="cannot be aligned"):
        exdiv.price(pd.DataFrame(PUT, index=["a", "b"]), strike=pd.Series([90, 110], ["a", "a"]))


def test_a_keyword_replaces_a_column_under_another_name():
    assert list(exdiv.price(pd.DataFrame([PUT]), volatility=0.5).price) == price(vol=0.5)


def test_a_last_trade_beside_a_bid_and_an_ask_gets_a_notice():
    quote = pd.DataFrame([{**PUT, "bid": 9.8, "ask": 9.9, "lastPrice": 3}]).drop(columns="vol")
    with pytest.warns(exdiv.InputNotice, match="old trade"):
        exdiv.implied_vol(quote)


def test_a_list_of_exercise_dates_is_one_for_all_rows():
    assert price(strike=[90, 110], exercise_dates=[0.25, 0.5]) == price(strike=[90, 110], exercise_dates="0.25 0.5")


def test_python_exits_after_a_first_call_on_a_thread():
    assert run("threading.Thread(target=lambda: print(exdiv.price(**PUT)['status'][0])).start()").stdout == "ok\n"


def test_pythons_signal_handlers_run():
    done = run("""
signal.signal(signal.SIGTERM, lambda *_: print('handled'))
exdiv.price(**PUT)
os.kill(os.getpid(), signal.SIGTERM)
try:
    os.kill(os.getpid(), signal.SIGINT)
    time.sleep(30)
except KeyboardInterrupt:
    print('interrupted')""")
    assert done.stdout == "handled\ninterrupted\n", done.stderr


def test_a_long_call_can_be_interrupted_and_the_next_one_works():
    done = run("""
exdiv.price(**PUT)
threading.Timer(0.5, signal.raise_signal, [signal.SIGINT]).start()
try:
    exdiv.price(**{**PUT, 'strike': list(range(1, 200)) * 1000}, method='fdm')
except KeyboardInterrupt:
    print(exdiv.price(**PUT)['status'][0])""")
    assert done.stdout == "ok\n", done.stderr


def test_a_forked_process_gets_a_clear_error():
    done = run("""
import multiprocessing
exdiv.price(**PUT)
with multiprocessing.get_context('fork').Pool(1) as pool:
    pool.apply(exdiv.price, kwds=PUT)""")
    assert "RuntimeError: exdiv cannot run in a process that was forked" in done.stderr
