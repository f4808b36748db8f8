"""Between NumPy and Arrow, through buffers.

Arrow's own conversions import pandas where it is installed, which would cost every command most of a second.
"""

from collections.abc import Sequence
from itertools import chain
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray


def to_numpy(array: pa.Array | pa.ChunkedArray) -> NDArray[Any]:
    """For numbers with no nulls."""
    if isinstance(array, pa.ChunkedArray):
        array = array.combine_chunks()
    kind = "f" if pa.types.is_floating(array.type) else "u" if pa.types.is_unsigned_integer(array.type) else "i"
    dtype = np.dtype(f"{kind}{array.type.byte_width}")
    if not len(array):
        return np.empty(0, dtype)
    return np.frombuffer(array.buffers()[1], dtype, len(array), array.offset * dtype.itemsize)


def _validity(valid: NDArray[np.bool_]) -> pa.Buffer | None:
    return None if valid.all() else pa.py_buffer(np.packbits(valid, bitorder="little"))


def integers(values: Any, dtype: type = np.int64) -> pa.Array:
    data: NDArray[Any] = np.ascontiguousarray(values, dtype)
    return pa.Array.from_buffers(pa.from_numpy_dtype(dtype), len(data), [None, pa.py_buffer(data)])


def floats(values: Any) -> pa.Array:
    """NaN becomes null."""
    data = np.ascontiguousarray(values, np.float64)
    return pa.Array.from_buffers(pa.float64(), len(data), [_validity(~np.isnan(data)), pa.py_buffer(data)])


def packed_strings(start: NDArray[Any], data: Any, validity: pa.Buffer | None = None) -> pa.Array:
    buffers = [validity, pa.py_buffer(np.ascontiguousarray(start, np.int32)), pa.py_buffer(data)]
    return pa.Array.from_buffers(pa.string(), len(start) - 1, buffers)


def strings(values: Sequence[str | None]) -> pa.Array:
    encoded = [(value or "").encode(errors="replace") for value in values]
    valid = np.array([value is not None for value in values], bool)
    return packed_strings(np.cumsum([0, *map(len, encoded)]), b"".join(encoded), _validity(valid))


def lists(start: Any, values: pa.Array) -> pa.Array:
    return pa.ListArray.from_arrays(integers(start, np.int32), values)


def integer_lists(rows: Sequence[Sequence[int]], dtype: type = np.int64) -> pa.Array:
    return lists(np.cumsum([0, *map(len, rows)]), integers(list(chain.from_iterable(rows)), dtype))


def row_lists(rows: Sequence[NDArray[Any]]) -> pa.Array:
    """Lists of 32-bit numbers."""
    return lists(np.cumsum([0, *map(len, rows)]), integers(np.concatenate([np.empty(0, np.int32), *rows]), np.int32))


def list_rows(column: pa.Array | pa.ChunkedArray) -> list[NDArray[Any]]:
    """A view of each list of numbers."""
    rows = []
    for chunk in column.chunks if isinstance(column, pa.ChunkedArray) else [column]:
        start, values = to_numpy(chunk.offsets).tolist() if len(chunk) else [], to_numpy(chunk.values)
        rows += [values[begin:end] for begin, end in zip(start, start[1:])]
    return rows
