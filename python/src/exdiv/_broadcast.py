"""Lines up the columns of options: by label where pandas would, and by NumPy's broadcasting otherwise."""

import datetime
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from exdiv import _cells
from exdiv._call import notice
from exdiv._cells import is_collection, is_pandas
from exdiv._jvm import java_class

_SCHEDULES = ("dividends", "events")
_CURVES = ("rate", "yield", "vol")
_LISTS = ("exercise_dates",)


class Options(NamedTuple):
    """Java's Frame, the shape that its rows came in, and their ids if they have any."""

    java: Any
    shape: tuple[int, ...]
    ids: NDArray[Any] | None


def options(frame: Any, keywords: dict[str, Any]) -> Options:
    """Returns the rows of a frame, in which keywords add or replace columns."""
    if frame is not None and not hasattr(frame, "items"):
        raise TypeError(f"the options must be a DataFrame or a dict of arrays, not {type(frame).__name__}")
    is_frame = is_pandas(frame, "DataFrame")
    columns = _gather(frame, keywords)
    try:
        shape = np.broadcast_shapes((len(frame) if is_frame else 1,), *(cells.shape for _, cells in columns))
    except ValueError:
        sizes = ", ".join(f"{name} {cells.shape}" for name, cells in columns if cells.size != 1)
        raise ValueError(f"the columns' shapes do not fit: {sizes}") from None
    if is_frame and shape != (len(frame),):
        raise ValueError(f"the keywords have the shape {shape}, but the frame has {len(frame)} rows")
    ids = next((np.broadcast_to(cells, shape).copy() for name, cells in columns if name == "id"), None)
    flat = [
        (name, cells.ravel() if cells.size == 1 else np.broadcast_to(cells, shape).ravel())
        for name, cells in columns
        if name != "id"
    ]
    # The nameless column sets the length, even where each other one has a single value.
    return Options(_cells.frame([("", np.full(shape, np.nan).ravel()), *flat]), shape, ids)


def _gather(frame: Any, keywords: dict[str, Any]) -> list[tuple[str, NDArray[Any]]]:
    column_of = java_class("exdiv.bridge.internal.Call").columnOf
    given = [(name, str(column_of(name)), value) for name, value in keywords.items()]
    for name, column, _ in given:
        if not column:
            raise TypeError(f"'{name}' is not a column of an option file")
    replaced = {column for _, column, _ in given}
    own = [] if frame is None else [(str(name), str(column_of(str(name))), value) for name, value in frame.items()]
    own = [entry for entry in own if entry[1] not in replaced]
    if is_pandas(frame, "DataFrame"):
        # Java needs only the name of a column that it does not read, to say whether that matters.
        columns = [(name, _cells.rows(value) if column else np.array(np.nan)) for name, column, value in own]
        return columns + _lined_up(given, frame.index)
    return _lined_up([(name, column, value if column else np.nan) for name, column, value in own] + given, None)


def _lined_up(entries: list[tuple[str, str, Any]], labels: Any) -> list[tuple[str, NDArray[Any]]]:
    """Puts each Series on the labels: the frame's, or else those of all the Series, in order of appearance."""
    by_row = {
        name: value for name, column, value in entries if is_pandas(value, "Series") and not _is_one(column, value)
    }
    if labels is None:
        for series in by_row.values():
            if labels is None:
                labels = series.index
            elif not series.index.equals(labels):
                if not labels.is_unique:
                    raise ValueError("the Series cannot be aligned: their labels differ, and some are duplicates")
                labels = labels.append(series.index[~series.index.isin(labels)])
    return [
        (name, _cells.rows(_aligned(name, value, labels)) if name in by_row else _array(column, value))
        for name, column, value in entries
    ]


def _aligned(name: str, series: Any, labels: Any) -> Any:
    if series.index.equals(labels):
        return series
    if not series.index.is_unique:
        raise ValueError(f"'{name}' cannot be aligned: its labels differ from the rows', and some are duplicates")
    missing = int((~labels.isin(series.index)).sum())
    if missing:
        notice(f"'{name}' lacks the labels of {missing} of {len(labels)} rows, so it is empty there")
    return series.reindex(labels)


def _array(column: str, value: Any) -> NDArray[Any]:
    if _is_one(column, value):
        return _cells.objects([value]).reshape(())
    if not isinstance(value, (list, tuple)):
        return _cells.rows(value)
    if all(isinstance(item, (int, float)) and not isinstance(item, bool) for item in value):
        return np.array(value, dtype=None if column == "id" else float)
    if column not in _SCHEDULES + _CURVES + _LISTS and any(isinstance(item, (list, tuple)) for item in value):
        return np.array(value, dtype=object)
    return _cells.objects(value)


def _is_one(column: str, value: Any) -> bool:
    """Returns whether a collection is one schedule, curve or list for all rows, and not a value for each."""
    if isinstance(value, Mapping) or is_pandas(value, "DataFrame"):
        return True
    if is_pandas(value, "Series"):
        on_dates = value.index.dtype.kind == "M" or all(isinstance(day, datetime.date) for day in value.index)
        return column in _SCHEDULES and value.dtype.kind in "iuf" and on_dates
    if column in _LISTS:
        items = list(value) if is_collection(value) or is_pandas(value, "Index") else [""]
        return not any(is_collection(item) or item is None or _is_whole_cell(item) for item in items)
    if isinstance(value, np.ndarray):
        if value.dtype.names is not None:
            return value.ndim == 1
        return column in _SCHEDULES and value.ndim == 2 and value.shape[1] == 2
    if not isinstance(value, (list, tuple)):
        return False
    if column in _SCHEDULES:
        return all(_is_item(item, (list, tuple)) for item in value)
    return len(value) > 0 and all(_is_item(item, (tuple,)) for item in value)


def _is_whole_cell(item: Any) -> bool:
    return isinstance(item, str) and item.strip().lower() in ("", "daily")


def _is_item(item: Any, pair_types: tuple[type[Any], ...]) -> bool:
    """Returns whether something is a pair, or a record whose fields have words for names."""
    if isinstance(item, Mapping):
        return len(item) > 1 and all(isinstance(key, str) and not any(map(str.isdigit, key)) for key in item)
    return isinstance(item, pair_types) and len(item) == 2 and not any(map(is_collection, item))
