"""Rows of cells, from delimited text, a workbook or a Parquet file."""

import csv
import warnings
from collections import deque
from collections.abc import Iterable, Iterator
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from gmpipe.formats.sources import MAX_LINE_BYTES, Source
from gmpipe.runtime.errors import InputError

Row = tuple[int, list[str]]  # its line, and its cells
DELIMITERS = ("\t", ";", ",", "|")

_MAX_LINES_IN_ROW = 2500


def _quoted(text: str, delimiter: str) -> list[str] | None:
    for attempt in (text, text.rstrip(" ")):
        try:
            (cells,) = csv.reader([attempt], delimiter=delimiter, strict=True, skipinitialspace=True)
            return cells
        except (csv.Error, ValueError):
            continue
    return None


def delimited_rows(lines: Iterable[str], delimiter: str) -> Iterator[Row]:
    """A quoted cell may span lines. A quote that is never rightly closed is text, and swallows no later row."""
    csv.field_size_limit(max(csv.field_size_limit(), MAX_LINE_BYTES))
    numbered = enumerate(lines, 1)
    ahead: deque[tuple[int, str]] = deque()
    while item := (ahead.popleft() if ahead else next(numbered, None)):
        number, line = item
        cells = _quoted(line, delimiter) if '"' in line else line.split(delimiter)
        if cells is None and line.count('"') % 2:
            for taken in range(_MAX_LINES_IN_ROW):
                if taken == len(ahead):
                    if (following := next(numbered, None)) is None:
                        break
                    ahead.append(following)
                if ahead[taken][1].count('"') % 2:
                    cells = _quoted("\n".join([line, *(ahead[i][1] for i in range(taken + 1))]), delimiter)
                    for _ in range(taken + 1 if cells else 0):
                        ahead.popleft()
                    break
        if cells is None:
            cells = [cell.strip().strip('"') for cell in line.split(delimiter)]
        if any(map(str.strip, cells)):
            yield number, cells


def cell_text(value: Any) -> str:
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    return "" if value is None or value != value else str(value)


def sheets(source: Source) -> Iterator[Iterator[Row]]:
    import openpyxl

    def rows(sheet: Any) -> Iterator[Row]:
        try:
            sheet.reset_dimensions()
            for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
                if any(map(str.strip, cells := [cell_text(value) for value in values])):
                    yield number, cells
        except Exception as error:  # openpyxl lets its XML parser's errors through, of many types
            raise InputError(f"{source.name}: the workbook is damaged: {error}") from None

    try:
        with warnings.catch_warnings(action="ignore"):
            workbook = openpyxl.load_workbook(source.file, read_only=True, data_only=True)
    except Exception as error:
        raise InputError(f"{source.name}: the workbook is damaged: {error}") from None
    return map(rows, workbook.worksheets)


def arrow_rows(names: list[str], batches: Iterable[pa.RecordBatch]) -> Iterator[Row]:
    yield 0, names
    number = 0
    for batch in batches:
        for values in zip(*(column.to_pylist() for column in batch.columns)):
            number += 1
            yield number, [cell_text(value) for value in values]


def parquet_rows(source: Source) -> Iterator[Row]:
    try:
        file = pq.ParquetFile(source.file)
        yield from arrow_rows(file.schema_arrow.names, file.iter_batches(4096))
    except (pa.ArrowException, OSError, ValueError, OverflowError) as error:
        raise InputError(f"{source.name} is not a whole Parquet file: {error}") from None
