"""Hands whole columns to Java and back, so that no call crosses the bridge for each row."""

import math
import sys
import warnings
from typing import Any

import jpype
import numpy as np
from numpy.typing import NDArray

from exdiv import _cells
from exdiv._jvm import java_class

# The vector kernels take seconds to compile, which fewer rows do not pay back.
_LEAST_FOR_VECTORS = 20_000


class InputNotice(UserWarning):
    """Something in the input was ignored or assumed, and it may matter."""


def compute(action: str, frame: Any, keywords: dict[str, Any], detail: str, tolerance: float) -> Any:
    """Runs a method of Java's Batch."""
    is_frame = _cells.is_pandas(frame, "DataFrame")
    columns, ids = _gather(frame, keywords)
    try:
        shape = np.broadcast_shapes((len(frame) if is_frame else 1,), *(cells.shape for _, cells in columns))
    except ValueError:
        sizes = ", ".join(f"{name} {cells.shape}" for name, cells in columns if cells.size != 1)
        raise ValueError(f"the columns' shapes do not fit: {sizes}") from None
    if is_frame and shape != (len(frame),):
        raise ValueError(f"the keywords have the shape {shape}, but the frame has {len(frame)} rows")
    count = math.prod(shape)
    pricers = java_class("exdiv.pricer.Pricer")
    # The row numbers set the length, even where each other column has one value.
    batch = java_class("exdiv.batch.Batch").empty()
    for name, cells in [("", np.zeros(shape))] + columns:
        batch = _with(batch, name, cells.ravel() if cells.size == 1 else np.broadcast_to(cells, shape).ravel())
    try:
        pricer = pricers.standard() if count >= _LEAST_FOR_VECTORS else pricers.scalar()
        result = getattr(batch, action)(
            pricer.withTolerance(float(tolerance)), java_class("exdiv.batch.Detail").valueOf(detail)
        )
    except java_class("exdiv.core.InvalidInputException") as error:
        raise ValueError(str(error.getMessage())) from None
    for notice in result.notices():
        warnings.warn(str(notice).replace("--calendar", "the calendar"), InputNotice, stacklevel=3)
    out = {"id": np.arange(1, count + 1).reshape(shape) if ids is None else np.broadcast_to(ids, shape).copy()}
    out.update((str(name), _result(result, str(name)).reshape(shape)) for name in result.columns())
    return sys.modules["pandas"].DataFrame(out, index=frame.index) if is_frame else out


def _gather(frame: Any, keywords: dict[str, Any]) -> tuple[list[tuple[str, NDArray[Any]]], Any]:
    """Returns the columns by name, and the ids if there are any."""
    reads = java_class("exdiv.batch.Batch").reads
    for name in keywords:
        if not reads(name):
            raise TypeError(f"'{name}' is not a column of an option file")
    if frame is not None and not hasattr(frame, "items"):
        raise TypeError(f"the options must be a DataFrame or a dict of arrays, not {type(frame).__name__}")
    is_frame = _cells.is_pandas(frame, "DataFrame")
    replaced = {name.rstrip("_") for name in keywords}
    own = [] if frame is None else [(str(name), value) for name, value in frame.items()]
    columns = []
    ids = None
    for name, value in [pair for pair in own if pair[0] not in replaced] + list(keywords.items()):
        if name == "id":
            ids = np.asarray(value)
        elif not reads(name):
            # Java needs only its name, to say whether ignoring it matters.
            columns.append((name, np.array("", dtype=object)))
        elif is_frame and name not in keywords:
            columns.append((name, _cells.rows(value)))
        else:
            columns.append((name, _cells.column(name, _aligned(value, frame) if is_frame else value)))
    return columns, ids


def _aligned(value: Any, frame: Any) -> Any:
    """Puts a Series on the frame's labels into the frame's order, as pandas would."""
    if not _cells.is_pandas(value, "Series") or value.index.equals(frame.index):
        return value
    return value.reindex(frame.index) if value.index.is_unique and frame.index.isin(value.index).all() else value


def _with(batch: Any, name: str, cells: NDArray[Any]) -> Any:
    if cells.dtype.kind == "f":
        return batch.with_(name, jpype.JArray(jpype.JDouble)(np.ascontiguousarray(cells)))
    texts = cells.tolist()
    joined = "\0".join([*texts, ""])
    if joined.count("\0") != len(texts):
        joined = "\0".join([*(text.replace("\0", "\ufffd") for text in texts), ""])
    return batch.withUtf8(name, jpype.JArray(jpype.JByte)(np.frombuffer(joined.encode(errors="replace"), np.int8)))


def _result(result: Any, name: str) -> NDArray[Any]:
    if not result.isText(name):
        return np.array(result.numbers(name), dtype=float)
    distinct = np.array(result.distinctUtf8(name), dtype=np.int8).tobytes().decode().split("\0")
    return np.asarray(np.array(distinct, dtype=object)[np.array(result.codes(name), dtype=np.intp)])
