"""Chains, surfaces and books give the command line's numbers."""

import collections
import io
import pickle
import shutil
import subprocess
from pathlib import Path

import nbclient
import nbformat
import pandas as pd
import pytest

import exdiv

ROOT = Path(__file__).parents[2]
CHAIN = ROOT / "examples/acme-chain.csv"
POSITIONS = ROOT / "examples/acme-positions.csv"
FLAGS = dict(rate=0.04, calendar="nyse", dividends=ROOT / "examples/dividends.csv")
LINE = ["--rate=4%", "--calendar=nyse", "--dividends", FLAGS["dividends"]]

pytestmark = pytest.mark.filterwarnings("ignore::exdiv.InputNotice")


def command(*words):
    return pd.read_csv(io.BytesIO(subprocess.run([ROOT / "exdiv", *words], capture_output=True).stdout))


def assert_same(found, expected, within=1e-8):
    assert list(found.columns) == list(expected.columns) and len(found) == len(expected) > 0
    assert list(found.status) == list(expected.status)
    for name in found.select_dtypes("number").columns.difference(["error_estimate"]):
        assert list(found[name]) == pytest.approx(list(expected[name]), rel=1e-6, abs=within, nan_ok=True), name


def test_a_chain_from_a_path_or_a_frame():
    expected = command("chain", CHAIN, *LINE, "--imply-yield", "--exercise")
    assert_same(exdiv.chain(CHAIN, imply_yield=True, exercise=True, **FLAGS), expected)
    frame = pd.read_csv(CHAIN, parse_dates=["date", "expiry"]).rename(index=lambda i: f"row {i}")
    dividends = pd.read_csv(FLAGS["dividends"], parse_dates=["ex_date"]).set_index("ex_date").amount
    found = exdiv.chain(frame, imply_yield=True, exercise=True, **{**FLAGS, "dividends": dividends})
    assert_same(found, expected)
    assert found.index.equals(frame.index)


def test_a_yfinance_chain_works_as_it_comes():
    quotes = pd.read_csv(CHAIN).query("expiry == '2027-06-17'")
    sides = [
        pd.DataFrame({
            "contractSymbol": [f"ACME270617{kind[0].upper()}{round(1000 * strike):08}" for strike in side.strike],
            "lastTradeDate": pd.Timestamp("2027-02-03 15:00", tz="UTC"), "strike": side.strike, "lastPrice": 1.0,
            "bid": side.bid, "ask": side.ask, "impliedVolatility": 0.9, "inTheMoney": False, "currency": "USD",
        })
        for kind, side in quotes.groupby("type")
    ]
    close = int(pd.Timestamp("2027-02-05 16:00", tz="America/New_York").timestamp())
    options = collections.namedtuple("Options", "calls puts underlying")
    found = exdiv.chain(options(*sides, dict(regularMarketPrice=100.0, regularMarketTime=close)), **FLAGS)
    expected = exdiv.chain(quotes.sort_values(["type", "strike"]), **FLAGS)
    assert list(found.implied_vol) == pytest.approx(list(expected.implied_vol), nan_ok=True)


def test_a_market_prices_saves_and_loads(tmp_path):
    market = exdiv.fit(CHAIN, **FLAGS)
    assert_same(market.expiries, command("fit", CHAIN, *LINE))
    assert_same(market.contracts, command("fit", CHAIN, *LINE, "--report=contracts"))
    assert list(market.dividends.amount) == [0.6] * 4
    listed = market.contracts[["type", "strike", "expiry"]]
    assert list(market.vol(listed.strike, listed.expiry)) == list(market.contracts.fair_vol)
    market.save(tmp_path / "acme.json")
    for copy in (exdiv.Market.load(tmp_path / "acme.json"), pickle.loads(pickle.dumps(market)), tmp_path / "acme.json"):
        assert list(exdiv.price(listed, market=copy).price) == list(market.contracts.fair_price)
    assert isinstance(market.vol(97, 0.3), float)


def test_a_boundary():
    found = exdiv.boundary(type="put", spot=100, strike=100, expiry=1, vol=0.3, rate=0.05)
    expected = command("boundary", "--type=put", "--spot=100", "--strike=100", "--expiry=1", "--vol=0.3", "--rate=5%")
    assert list(found.columns) == list(expected.columns)
    assert list(found.upper) == pytest.approx(list(expected.upper), rel=1e-6)


def test_a_bad_call_says_what_is_wrong():
    with pytest.raises(ValueError, match="raet"):
        exdiv.chain(CHAIN, raet=0.04)
    with pytest.raises(FileNotFoundError):
        exdiv.risk("no-such-book.csv")
    with pytest.raises(ValueError, match="report"):
        exdiv.risk(POSITIONS, report="everything")
    assert exdiv.__version__ == "0.1.0"


def test_the_notebook_gives_the_command_lines_numbers(tmp_path):
    folder = shutil.copytree(ROOT / "examples", tmp_path / "examples")
    notebook = nbformat.read(folder / "tutorial.ipynb", as_version=4)
    results = ("rows", "expiries", "unlisted", "scenarios", "tonight")
    saving = "\n".join(f"{name}.to_csv('{name}.out', index=False)" for name in results)
    notebook.cells.append(nbformat.v4.new_code_cell(saving))
    nbclient.NotebookClient(notebook, resources={"metadata": {"path": str(folder)}}).execute()
    implied, market = tmp_path / "implied.csv", ["--market", tmp_path / "acme.json"]
    command("chain", CHAIN, *LINE, "--imply-dividends", implied)
    expected = [
        command("chain", CHAIN, *LINE),
        command("fit", CHAIN, *LINE[:3], implied, "--save", market[1]),
        command("price", folder / "acme-unlisted.csv", *market),
        command("risk", POSITIONS, *market, "--spot-shifts=-10% 0 10%"),
        command("risk", POSITIONS, *market, "--report=exercise"),
    ]
    for name, line in zip(results, expected):
        # The command line's file has the implied dividends to six digits.
        assert_same(pd.read_csv(folder / f"{name}.out"), line, within=1e-3 if name in results[3:] else 1e-5)
