"""CSV and TSV in which text stays text when a spreadsheet opens it."""

from collections.abc import Iterable
from typing import IO

import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from gmpipe.graphs.arrays import strings
from gmpipe.runtime.errors import InputError
from gmpipe.runtime.files import PathLike


def _inert(texts: pa.Array) -> pa.Array:
    """A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first."""
    return pc.replace_substring_regex(texts, r"^(\s*[=+\-@]|[\t\r])", r"'\1")


def _flat(table: pa.Table) -> pa.Table:
    columns = []
    for column in table.columns:
        if pa.types.is_list(column.type):
            column = pc.binary_join(column.cast(pa.list_(pa.string())), strings([" "])[0])
        columns.append(_inert(column) if pa.types.is_string(column.type) else column)
    return pa.Table.from_arrays(columns, _inert(strings(table.column_names)).to_pylist())


def write_delimited(file: IO[bytes], schema: pa.Schema, pieces: Iterable[pa.Table], delimiter: str) -> int:
    """Lists become their items with spaces between. Returns the number of rows."""
    rows = 0
    flat_schema = _flat(pa.Table.from_batches([], schema)).schema
    with csv.CSVWriter(file, flat_schema, write_options=csv.WriteOptions(delimiter=delimiter)) as writer:
        for piece in pieces:
            writer.write_table(_flat(piece))
            rows += len(piece)
    return rows


def read_delimited(path: PathLike, delimiter: str) -> pa.Table:
    types = csv.ConvertOptions(column_types=dict.fromkeys(("code", "smarts"), pa.string()), strings_can_be_null=True)
    try:
        table = csv.read_csv(str(path), parse_options=csv.ParseOptions(delimiter=delimiter), convert_options=types)
    except pa.ArrowException as error:
        raise InputError(f"{path}: {error}") from None
    return table.drop_columns([name for name in ("graph_ids",) if name in table.column_names])
