"""Tables on disk: Parquet with our metadata, or CSV and TSV for spreadsheets."""

import json
import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any

import pyarrow as pa

from gmpipe.runtime.errors import InputError
from gmpipe.runtime.files import PathLike, whole_file
from gmpipe.runtime.phases import phase

if TYPE_CHECKING:
    import pyarrow.parquet as pq

FORMAT_VERSION = 1
Info = dict[str, Any]

_KEY = b"gmpipe"
_DELIMITERS = {".csv": ",", ".tsv": "\t"}
_UNIQUE_COLUMNS = {"smarts", "code", "smiles", "pattern_id", "graph_id", "record", "text"}


@cache
def versions() -> dict[str, str]:
    return {package: import_module(package).__version__ for package in ("gmpipe", "rdkit", "pyarrow", "numpy")}


def new_info(table: str, **entries: Any) -> Info:
    return {"table": table, "format_version": FORMAT_VERSION, "versions": versions(), **entries}


def _metadata(info: Info) -> dict[bytes, str]:
    return {_KEY: json.dumps(info, default=str)}


def with_info(table: pa.Table, info: Info) -> pa.Table:
    return table.replace_schema_metadata(_metadata(info))


def _info_in(metadata: dict[bytes, bytes] | None, name: object) -> Info:
    try:
        info = dict(json.loads((metadata or {}).get(_KEY, b"{}")))
    except (ValueError, TypeError):
        raise InputError(f"{name}: its metadata is damaged") from None
    if info.get("format_version", 0) > FORMAT_VERSION:
        raise InputError(f"{name} has format version {info['format_version']}, which needs a newer gmpipe")
    return info


def info_of(table: "pa.Table | PathLike") -> Info:
    """What a table, or a Parquet file, records about itself: its kind, parameters, inputs and versions."""
    if isinstance(table, pa.Table):
        return _info_in(table.schema.metadata, "the table")
    return _info_in(open_parquet(table).metadata.metadata, table)


def open_parquet(path: PathLike, **settings: Any) -> "pq.ParquetFile":
    import pyarrow.parquet as pq

    if not Path(path).is_file():
        raise InputError(f"{path}: no such file")
    try:
        return pq.ParquetFile(pa.OSFile(os.fspath(path)), page_checksum_verification=True, **settings)
    except (pa.ArrowException, OSError, UnicodeError) as error:
        raise InputError(f"{path} is not a whole Parquet file: {error}") from None


def is_parquet(path: PathLike) -> bool:
    if not Path(path).is_file():
        return False
    with open(path, "rb") as file:
        return file.read(4) == b"PAR1"


def read_batches(
    path: PathLike, columns: list[str] | None = None, rows: int = 65536, group: int | None = None
) -> Iterator[pa.RecordBatch]:
    """With `group`, just that row group."""
    try:
        yield from open_parquet(path).iter_batches(rows, None if group is None else [group], columns)
    except (pa.ArrowException, OSError) as error:
        raise InputError(f"{path} is damaged: {error}") from None


def read_table(path: PathLike, kind: str | None = None, columns: list[str] | None = None) -> pa.Table:
    """Reads a table that a stage wrote. With `kind`, a table of another kind is refused."""
    if Path(path).suffix.lower() in _DELIMITERS and Path(path).is_file():
        from gmpipe.graphs.delimited import read_delimited

        return without(read_delimited(path, _DELIMITERS[Path(path).suffix.lower()]), "graph_ids")
    info = info_of(path)
    if kind and info.get("table", kind) != kind:
        raise InputError(f"{path} is a {info['table']} table, but a {kind} table is needed")
    try:
        return with_info(open_parquet(path).read(columns), info)
    except (pa.ArrowException, OSError) as error:
        raise InputError(f"{path} is damaged: {error}") from None


def without(table: pa.Table, *columns: str) -> pa.Table:
    """It need not have them."""
    return table.drop_columns([name for name in columns if name in table.column_names])


def check_suffix(path: PathLike) -> None:
    if Path(path).suffix.lower() not in (".parquet", ".pq", *_DELIMITERS):
        raise InputError(f"{path}: the output's name must end in .parquet, .csv or .tsv")


@dataclass
class Stream:
    """A table that is made piece by piece. Its `info` is complete once the pieces have been taken."""

    schema: pa.Schema
    pieces: Iterable[pa.Table]
    info: Info

    def collect(self) -> pa.Table:
        batches = [batch for piece in self.pieces for batch in piece.to_batches()]
        return with_info(pa.Table.from_batches(batches, self.schema), self.info)

    def write(self, path: PathLike) -> int:
        """Returns the number of rows."""
        check_suffix(path)
        with phase("write"), whole_file(path) as draft, draft.open("wb") as file:
            if delimiter := _DELIMITERS.get(Path(path).suffix.lower()):
                from gmpipe.graphs.delimited import write_delimited

                return write_delimited(file, self.schema, self.pieces, delimiter)
            return self._write_parquet(file)

    def _write_parquet(self, file: IO[bytes]) -> int:
        import pyarrow.parquet as pq

        repeating = [
            f"{field.name}.list.element" if pa.types.is_list(field.type) else field.name
            for field in self.schema
            if field.name not in _UNIQUE_COLUMNS
        ]
        ranged = [field.name for field in self.schema if pa.types.is_primitive(field.type)]
        rows = 0
        with pq.ParquetWriter(
            file,
            self.schema.remove_metadata(),
            use_dictionary=repeating,
            write_statistics=ranged,
            write_page_checksum=True,
            store_schema=False,
        ) as writer:
            for piece in self.pieces:
                if len(piece):
                    writer.write_table(piece)
                rows += len(piece)
            if not rows:  # older versions of Arrow cannot read a file with no row group
                writer.write_table(pa.Table.from_batches([], writer.schema))
            writer.add_key_value_metadata(_metadata(self.info))
        return rows


def write_table(table: pa.Table, path: PathLike) -> None:
    """Writes a table whole or not at all. The suffix picks Parquet, CSV or TSV."""
    Stream(table.schema, [table], info_of(table)).write(path)
