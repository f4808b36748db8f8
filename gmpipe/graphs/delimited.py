"""CSV and TSV in which text stays text when a spreadsheet opens it."""

import re
from collections.abc import Iterable, Iterator
from typing import IO

import pyarrow as pa

from gmpipe.graphs.arrays import strings
from gmpipe.runtime.errors import InputError
from gmpipe.runtime.files import PathLike

# A spreadsheet runs a cell that starts like this, unless an apostrophe comes first.
_FORMULA = r"^(\s*[=+\-@]|[\t\r])"


def printed_rows(table: pa.Table) -> Iterator[str]:
    """Tab-separated lines for a terminal, with no quotes."""

    def cell(value: object) -> str:
        if isinstance(value, str):
            return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", re.sub(_FORMULA, r"'\1", value))
        return " ".join(map(cell, value)) if isinstance(value, list) else "" if value is None else str(value)

    yield "\t".join(table.column_names) + "\n"
    for batch in table.to_batches(65536):
        yield from ("\t".join(map(cell, row)) + "\n" for row in zip(*(column.to_pylist() for column in batch.columns)))


def _flat(table: pa.Table) -> pa.Table:
    import pyarrow.compute as pc

    def inert(texts: pa.Array) -> pa.Array:
        return pc.replace_substring_regex(texts, _FORMULA, r"'\1")

    columns = []
    for column in table.columns:
        if pa.types.is_list(column.type):
            column = pc.binary_join(column.cast(pa.list_(pa.string())), strings([" "])[0])
        columns.append(inert(column) if pa.types.is_string(column.type) else column)
    return pa.Table.from_arrays(columns, inert(strings(table.column_names)).to_pylist())


def write_delimited(file: IO[bytes], schema: pa.Schema, pieces: Iterable[pa.Table], delimiter: str) -> int:
    """Lists become their items with spaces between. Returns the number of rows."""
    from pyarrow import csv

    rows = 0
    flat_schema = _flat(pa.Table.from_batches([], schema)).schema
    with csv.CSVWriter(file, flat_schema, write_options=csv.WriteOptions(delimiter=delimiter)) as writer:
        for piece in pieces:
            writer.write_table(_flat(piece))
            rows += len(piece)
    return rows


def read_delimited(path: PathLike, delimiter: str) -> pa.Table:
    from pyarrow import csv

    types = csv.ConvertOptions(column_types=dict.fromkeys(("code", "smarts"), pa.string()), strings_can_be_null=True)
    try:
        table = csv.read_csv(str(path), parse_options=csv.ParseOptions(delimiter=delimiter), convert_options=types)
    except pa.ArrowException as error:
        raise InputError(f"{path}: {error}") from None
    return table
