"""One call into Java: its keywords and files, the wait for it, and its result as arrays."""

import errno
import importlib
import os
import sys
import time
import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from exdiv import _cells
from exdiv._jvm import java_class

_FILES = ("spots", "rates", "holidays", "scenarios", "market")
# Python's signal handlers run between two waits.
_WAIT_MILLISECONDS = 100
_SECONDS_BEFORE_PROGRESS = 1


class InputNotice(UserWarning):
    """Something in the input was ignored or assumed, and it may matter."""


def notice(text: str) -> None:
    """Warns at the user's own line."""
    level, caller = 1, sys._getframe()
    while caller.f_back is not None and caller.f_globals.get("__name__", "").startswith(("exdiv.", "functools")):
        level, caller = level + 1, caller.f_back
    warnings.warn(text, InputNotice, stacklevel=level)


class Call:
    """Takes keywords with the flags' names; None leaves one out."""

    def __init__(self, **keywords: Any) -> None:
        self.java = java_class("exdiv.bridge.internal.Call")()
        for name, value in keywords.items():
            if value is not None:
                self._give(name.rstrip("_"), value)

    def _give(self, name: str, value: Any) -> None:
        if name == "market" and hasattr(value, "_java_markets"):
            self.java.markets(value._java_markets)
        elif name == "column":
            for ours, theirs in dict(value).items():
                self.java.column(str(ours), str(theirs))
        elif name in _FILES or (name == "dividends" and _is_dividend_file(value)):
            self.java.file(name, source(name, _as_table(name, value)))
        else:
            self.java.keyword(name, _cells.cell(value))

    def finish(self, running: Any, total: int = 0) -> Any:
        """Waits for a calculation of so many rows, gives its notices, and returns its result."""
        start, shown = time.monotonic(), ""
        try:
            while not running.await_(_WAIT_MILLISECONDS):
                if time.monotonic() - start > _SECONDS_BEFORE_PROGRESS and sys.stderr and sys.stderr.isatty():
                    done = int(self.java.done())
                    shown = f"exdiv: {done:,}" + (f" of {total:,}" if total else "") + " rows"
                    print("\r" + shown, end="", file=sys.stderr, flush=True)
        except BaseException:
            running.cancel()
            raise
        finally:
            if shown:
                print("\r" + " " * len(shown) + "\r", end="", file=sys.stderr, flush=True)
        try:
            result = running.result()
        except java_class("java.lang.IllegalArgumentException") as error:
            raise ValueError(str(error.getMessage())) from None
        for text in self.java.notices():
            notice(str(text))
        return result


def source(name: str, value: Any) -> Any:
    """Returns a path, an open file, a DataFrame or a dict of columns as Java's Source."""
    sources = java_class("exdiv.loader.Source")
    if isinstance(value, (str, os.PathLike)):
        path = os.path.expanduser(os.fspath(value))
        if not os.path.exists(path):
            raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), path)
        # Java's working directory does not follow os.chdir.
        return sources.of(java_class("java.io.File")(os.path.abspath(path)).toPath())
    if hasattr(value, "read") and not hasattr(value, "items"):
        content = value.read()
        return sources.of(name, _cells.java_bytes(content.encode() if isinstance(content, str) else content))
    if _cells.is_pandas(value, "DataFrame"):
        named = [level for level in value.index.names if level is not None and level not in value.columns]
        value = value.reset_index(named) if named else value
    if not hasattr(value, "items") or _cells.is_pandas(value, "Series"):
        raise TypeError(f"{name} must be a path, a DataFrame or a dict of columns, not {type(value).__name__}")
    columns = [(str(header), _flat(cells)) for header, cells in value.items()]
    if len({cells.size for _, cells in columns} - {1}) > 1:
        raise ValueError(f"the columns of {name} differ in length")
    return java_class("exdiv.bridge.internal.Call").source(name, _cells.frame(columns))


def arrays(table: Any) -> dict[str, NDArray[Any]]:
    """Returns Java's ResultTable by column."""
    return {str(name): _column(table, name) for name in table.columns()}


def data_frame(table: Any) -> Any:
    """Returns Java's ResultTable as a DataFrame, or as a dict of arrays where pandas is not installed."""
    try:
        pandas = importlib.import_module("pandas")
    except ImportError:
        return arrays(table)
    return pandas.DataFrame(arrays(table))


def _column(table: Any, name: Any) -> NDArray[Any]:
    if not table.isText(name):
        return np.array(table.numbers(name), dtype=float)
    coded = table.coded(name)
    distinct = np.array(coded.distinctUtf8(), dtype=np.int8).tobytes().decode().split("\0")
    return np.asarray(_cells.objects(distinct)[np.array(coded.codes(), dtype=np.intp)])


def _flat(cells: Any) -> NDArray[Any]:
    return _cells.objects(cells) if isinstance(cells, (list, tuple)) else _cells.rows(cells).ravel()


def _is_dividend_file(value: Any) -> bool:
    if isinstance(value, str):
        return os.path.exists(value) or (value != "" and ":" not in value)
    if _cells.is_pandas(value, "Series"):
        return value.index.dtype.kind not in "iuf"
    if _cells.is_pandas(value, "DataFrame"):
        return not all(dtype.kind in "iuf" for dtype in (value.index.dtype, *value.dtypes)) or len(value.columns) > 2
    return isinstance(value, os.PathLike) or hasattr(value, "read")


def _as_table(name: str, value: Any) -> Any:
    """Turns the short forms of a file into its columns."""
    by_key = _cells.is_pandas(value, "Series") or (
        isinstance(value, Mapping) and not any(map(_cells.is_collection, value.values()))
    )
    if by_key and name in ("dividends", "spots"):
        key = "ex_date" if name == "dividends" else "date" if any(hasattr(k, "year") for k in value.keys()) else None
        amounts = [amount for _, amount in value.items()]
        return {key or "underlying": list(value.keys()), "amount" if name == "dividends" else "spot": amounts}
    if name == "holidays" and isinstance(value, (list, tuple, set)):
        return {"date": list(value)}
    return value
