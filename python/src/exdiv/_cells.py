"""Hands values to Java as typed cells. A whole column crosses the bridge in one call, and nothing is parsed."""

import datetime
import decimal
import numbers
import sys
from collections.abc import Iterable, Mapping
from typing import Any

import jpype
import numpy as np
from numpy.typing import NDArray

from exdiv._jvm import java_class

# The tags of Java's class Packed.
_EMPTY, _NUMBER, _TEXT, _DATE, _LOCAL_TIME, _OFFSET_TIME, _DAYS, _LIST, _RECORD = range(9)
_EPOCH = datetime.datetime(1970, 1, 1)


def is_pandas(value: Any, kind: str) -> bool:
    """Returns whether a value is a Series or a DataFrame, without importing pandas."""
    return "pandas" in sys.modules and isinstance(value, getattr(sys.modules["pandas"], kind))


def is_collection(value: Any) -> bool:
    """Returns whether a value holds others."""
    return isinstance(value, (list, tuple, Mapping, np.ndarray)) or is_pandas(value, "Series")


def objects(values: Iterable[Any]) -> NDArray[Any]:
    """Returns a flat array whose elements are the values, even if those are lists."""
    items = list(values)
    return np.fromiter(items, dtype=object, count=len(items))


def rows(values: Any) -> NDArray[Any]:
    """Returns a column that has a value for each row as an array."""
    if is_pandas(values, "Series") and not isinstance(values.dtype, np.dtype):
        # Nullable numbers, categories, and times with a zone.
        if values.dtype.kind in "iuf":
            return np.asarray(values.to_numpy(dtype=float, na_value=np.nan))
        try:
            codes, distinct = values.factorize()
        except (TypeError, NotImplementedError):
            return objects(values)
        return np.asarray(objects([*distinct, None])[codes])
    return np.asarray(values)


def cell(value: Any) -> Any:
    """Returns one value as Java's Cell."""
    return _pack([value]).get(0)


def frame(columns: Iterable[tuple[str, NDArray[Any]]]) -> Any:
    """Returns flat arrays as Java's Frame."""
    result = java_class("exdiv.columns.internal.row.Frame").EMPTY
    for name, values in columns:
        result = result.with_(_series(name, values))
    return result


def _series(name: str, values: NDArray[Any]) -> Any:
    series = java_class("exdiv.columns.internal.row.Frame$Series")
    if values.dtype.kind in "iuf":
        return series.ofNumbers(name, _doubles(values))
    if values.dtype.kind in "mM":
        distinct, codes = np.unique(values, return_inverse=True)
        return _coded(name, distinct, codes)
    items = values.tolist() if values.dtype.names is None else list(values)
    try:
        return series.ofUtf8(name, _utf8(items))
    except TypeError:
        keys = [item if type(item) is str else id(item) for item in items]
        by_key = dict(zip(keys, items))
        code_of = {key: code for code, key in enumerate(by_key)}
        return _coded(name, by_key.values(), [code_of[key] for key in keys])


def _coded(name: str, distinct: Iterable[Any], codes: Any) -> Any:
    positions = jpype.JArray(jpype.JInt)(np.ascontiguousarray(codes, dtype=np.int32))
    return java_class("exdiv.bridge.internal.Packed").column(name, _pack(distinct), positions)


def _doubles(values: Any) -> Any:
    return jpype.JArray(jpype.JDouble)(np.ascontiguousarray(values, dtype=float))


def java_bytes(content: bytes) -> Any:
    """Returns bytes as Java's array."""
    return jpype.JArray(jpype.JByte)(np.frombuffer(content, np.int8))


def _utf8(texts: list[str]) -> Any:
    joined = "\0".join([*texts, ""])
    if joined.count("\0") != len(texts):
        joined = "\0".join([*(text.replace("\0", "\ufffd") for text in texts), ""])
    return java_bytes(joined.encode(errors="replace"))


def _pack(values: Iterable[Any]) -> Any:
    packer = _Packer()
    for value in values:
        packer.add(value)
    packed = java_class("exdiv.bridge.internal.Packed")
    return packed.cells(java_bytes(bytes(packer.tags)), _doubles(packer.numbers), _utf8(packer.texts))


class _Packer:
    """Writes values in the form that Java's class Packed reads."""

    def __init__(self) -> None:
        self.tags = bytearray()
        self.numbers: list[float] = []
        self.texts: list[str] = []

    def add(self, value: Any) -> None:
        if isinstance(value, str):
            self.tags.append(_TEXT)
            self.texts.append(value)
        elif isinstance(value, float):
            self._put(_NUMBER, value) if value == value else self._put(_EMPTY)
        elif value is None or type(value).__name__ in ("NAType", "NaTType"):
            self._put(_EMPTY)
        elif isinstance(value, np.timedelta64):
            self._put(_EMPTY) if np.isnat(value) else self._put(_DAYS, value / np.timedelta64(1, "D"))
        elif isinstance(value, datetime.timedelta):
            self._put(_DAYS, value / datetime.timedelta(days=1))
        elif isinstance(value, np.datetime64):
            self.add(value.astype("datetime64[s]").item())
        elif isinstance(value, datetime.date):
            self._add_time(value)
        elif isinstance(value, (numbers.Real, decimal.Decimal)) and not isinstance(value, bool):
            self.add(float(value))
        elif isinstance(value, bytes):
            self.add(value.decode(errors="replace"))
        elif not self._add_parts(value):
            self.add(str(value))

    def _put(self, tag: int, *parts: Any) -> None:
        self.tags.append(tag)
        self.numbers.extend(parts)

    def _add_time(self, when: datetime.date) -> None:
        # Dates are often held as midnights.
        if not isinstance(when, datetime.datetime) or when.time() == datetime.time():
            self._put(_DATE, when.toordinal() - _EPOCH.toordinal())
            return
        seconds = (datetime.datetime.combine(when.date(), when.time()) - _EPOCH).total_seconds() // 1
        offset = when.utcoffset()
        self._put(_LOCAL_TIME, seconds) if offset is None else self._put(_OFFSET_TIME, seconds, offset.total_seconds())

    def _add_parts(self, value: Any) -> bool:
        """Adds a record or a list, and returns whether the value was one."""
        if is_pandas(value, "DataFrame"):
            table = value.reset_index() if len(value.columns) == 1 else value
            value = table.rename(columns=str).to_dict("records")
        elif hasattr(value, "_asdict"):
            value = value._asdict()
        elif isinstance(value, np.void) and value.dtype.names:
            value = {name: value[name] for name in value.dtype.names}
        if isinstance(value, Mapping) and all(isinstance(key, str) for key in value):
            self._put(_RECORD, len(value))
            parts = [part for field in value.items() for part in field]
        elif is_collection(value):
            parts = list(value.items() if hasattr(value, "items") else value)
            self._put(_LIST, len(parts))
        else:
            return False
        for part in parts:
            self.add(part)
        return True
