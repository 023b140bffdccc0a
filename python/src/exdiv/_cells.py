"""Turns Python's values into the cells of an option file: arrays of floats, or of texts."""

import datetime
import numbers
import sys
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

_YEAR = datetime.timedelta(days=365)
_SCHEDULES = ("dividends", "events")
_CURVES = ("rate", "yield", "borrow", "vol")


def is_pandas(value: Any, kind: str) -> bool:
    """Returns whether a value is a Series or a DataFrame, without importing pandas."""
    return "pandas" in sys.modules and isinstance(value, getattr(sys.modules["pandas"], kind))


def column(name: str, value: Any) -> NDArray[Any]:
    """Returns a column that is given as one value for all rows, or as one for each."""
    if _is_one_schedule(name.rstrip("_").lower(), value):
        return np.array(_schedule(value), dtype=object)
    if isinstance(value, (list, tuple)):
        return _from_list(name, value)
    return rows(value)


def rows(values: Any) -> NDArray[Any]:
    """Returns a column that has a value for each row."""
    if is_pandas(values, "Series") and not isinstance(values.dtype, np.dtype):
        # Nullable numbers, categories, and times with a zone.
        values = values.astype(object)
    array = np.asarray(values)
    if array.dtype.kind in "iuf":
        return array.astype(float, copy=False)
    if array.dtype.kind == "m":
        return np.asarray(array / np.timedelta64(365, "D"))
    if array.dtype.kind == "M":
        distinct, codes = np.unique(array, return_inverse=True)
        return np.asarray(_texts(list(distinct))[codes.ravel()].reshape(array.shape))
    return _texts(array.ravel().tolist()).reshape(array.shape)


def _from_list(name: str, values: Any) -> NDArray[Any]:
    if all(isinstance(value, (int, float)) and not isinstance(value, bool) for value in values):
        return np.array(values, dtype=float)
    nested = any(isinstance(value, (list, tuple)) for value in values)
    if nested and name.rstrip("_").lower() not in _SCHEDULES + _CURVES:
        return rows(np.array(values, dtype=object))
    return _texts(values)


def _texts(values: Any) -> NDArray[Any]:
    texts = np.empty(len(values), dtype=object)
    texts[:] = [value if type(value) is str else _cell(value) for value in values]
    return texts


def _is_one_schedule(name: str, value: Any) -> bool:
    if isinstance(value, Mapping) or is_pandas(value, "DataFrame"):
        return True
    if is_pandas(value, "Series"):
        return name in _SCHEDULES and value.index.dtype.kind == "M" and value.dtype.kind in "iuf"
    if isinstance(value, np.ndarray):
        return name in _SCHEDULES and value.ndim == 2 and value.shape[1] == 2
    if not isinstance(value, (list, tuple)):
        return False
    if name in _SCHEDULES:
        return all(_is_pair(item) for item in value)
    return len(value) > 0 and all(_is_pair(item) and isinstance(item, tuple) for item in value)


def _is_pair(item: Any) -> bool:
    return isinstance(item, (list, tuple)) and len(item) == 2 and not any(map(_is_collection, item))


def _is_collection(value: Any) -> bool:
    return isinstance(value, (list, tuple, Mapping, np.ndarray)) or is_pandas(value, "Series")


def _schedule(value: Any) -> str:
    """Writes WHEN:VALUE items. What is no pair is written so that its row is refused."""
    if is_pandas(value, "DataFrame"):
        value = value.itertuples(index=False)
    elif isinstance(value, Mapping) or is_pandas(value, "Series"):
        value = value.items()
    items = []
    for item in value:
        if isinstance(item, Mapping):
            # A struct from Parquet, whose fields may come in any order.
            item = [item[key] for key in sorted(item, key=lambda key: key in ("amount", "move", "value"))]
        if _is_collection(item) and len(item) == 2:
            items.append(":".join(_cell(part) or "missing" for part in item))
        else:
            items.append(item if isinstance(item, str) else f"({item})")
    return " ".join(items)


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, float):
        return "" if value != value else repr(float(value)).removesuffix(".0")
    if _is_collection(value):
        return _schedule(value)
    if isinstance(value, np.datetime64):
        value = value.astype("datetime64[s]").item()
    elif isinstance(value, np.timedelta64):
        return _cell(float(value / np.timedelta64(365, "D")))
    if value is None or type(value).__name__ in ("NAType", "NaTType"):
        return ""
    if isinstance(value, datetime.datetime):
        # Dates are often held as midnights.
        is_date = value.time() == datetime.time()
        return value.date().isoformat() if is_date else value.isoformat(timespec="seconds")
    if isinstance(value, datetime.timedelta):
        return _cell(value / _YEAR)
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    if isinstance(value, numbers.Real) and not isinstance(value, numbers.Integral):
        return _cell(float(value))
    return str(value)
