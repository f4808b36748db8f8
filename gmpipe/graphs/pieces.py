"""A graphs table that is read a piece at a time, for the stages that need not hold it all."""

from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from gmpipe.graphs.arrays import integers
from gmpipe.graphs.dataset import Dataset, fingerprint
from gmpipe.graphs.graph_set import GRAPH_COLUMNS, GraphSet
from gmpipe.graphs.labels import Scheme
from gmpipe.graphs.tables import Info, info_of, open_parquet, read_batches, read_table, with_info
from gmpipe.runtime.errors import InputError

PIECE_ROWS = 50_000

Rows = NDArray[np.int64]


def _within(rows: Rows, begin: int, end: int) -> Rows:
    return rows[np.searchsorted(rows, begin) : np.searchsorted(rows, end)]


class _GraphSets:
    def __init__(self, pieces: "Pieces") -> None:
        self._pieces = pieces

    def __iter__(self) -> Iterator[GraphSet]:
        return self._pieces.graph_sets_at(None)


class Pieces:
    def __init__(self, source: Dataset | str) -> None:
        self._source = source
        self.info = source.info if isinstance(source, Dataset) else info_of(source)
        self.name = source.name if isinstance(source, Dataset) else source
        if self.info.get("table", "graphs") != "graphs":
            raise InputError(f"{self.name} is a {self.info['table']} table, but a graphs table is needed")
        self._size = len(source) if isinstance(source, Dataset) else open_parquet(source).metadata.num_rows

    def __len__(self) -> int:
        return self._size

    def _pieces(self, rows: Rows | None, columns: list[str] | None = None) -> Iterator[Dataset]:
        """Of the stored table. Only the row groups that hold some of `rows` are read."""
        file = open_parquet(self.name)
        ends = np.cumsum([0, *(file.metadata.row_group(group).num_rows for group in range(file.num_row_groups))])
        held: list[pa.RecordBatch] = []
        for group, first in enumerate(ends[:-1].tolist()):
            if rows is not None and not len(_within(rows, first, ends[group + 1])):
                continue
            for batch in read_batches(self.name, columns, PIECE_ROWS, group):
                own = batch if rows is None else batch.take(integers(_within(rows, first, first + len(batch)) - first))
                first += len(batch)
                if held and sum(map(len, held)) + len(own) > PIECE_ROWS:
                    yield self._dataset(pa.Table.from_batches(held))
                    held = []
                held.append(own)
        schema = pa.schema(field for field in file.schema_arrow if field.name in (columns or [field.name]))
        yield self._dataset(pa.Table.from_batches(held, None if held else schema))

    def _dataset(self, table: pa.Table) -> Dataset:
        return Dataset(with_info(table, self.info), self.name)

    def __iter__(self) -> Iterator[Dataset]:
        return iter([self._source]) if isinstance(self._source, Dataset) else self._pieces(None)

    @cached_property
    def first(self) -> Dataset:
        return next(iter(self))

    @property
    def is_whole(self) -> bool:
        """Whether the first piece is the only one."""
        return len(self) == len(self.first)

    @property
    def scheme(self) -> Scheme | None:
        return self.first.scheme

    @property
    def fields(self) -> list[str]:
        return self.first.fields

    def has(self, column: str) -> bool:
        return column in self.first.table.column_names

    def column(self, name: str) -> pa.ChunkedArray:
        return (self.first.table if self.is_whole else read_table(self.name, columns=[name]))[name]

    @property
    def graph_sets(self) -> Iterable[GraphSet]:
        """May be gone through more than once."""
        return _GraphSets(self)

    def graph_sets_at(self, rows: Rows | None) -> Iterator[GraphSet]:
        """`rows` ascend; None is all of them."""
        if self.is_whole:
            graphs = self.first.graphs
            return iter([graphs if rows is None or len(rows) == len(self) else graphs.take(rows)])
        return (piece.graphs for piece in self._pieces(rows, list(GRAPH_COLUMNS)))

    def graphs_at(self, rows: Rows) -> GraphSet:
        """`rows` are distinct, in any order."""
        order = np.argsort(rows, kind="stable")
        parts = list(self.graph_sets_at(rows[order]))
        graphs = parts[0] if len(parts) == 1 else GraphSet.concatenate(parts)
        return graphs if np.array_equal(rows, rows[order]) else graphs.take(np.argsort(order))

    @cached_property
    def fingerprint(self) -> str:
        return self.first.fingerprint if self.is_whole else fingerprint(self.graph_sets)

    def provenance(self) -> Info:
        return self.first.provenance() | {"graphs": len(self), "graphs_sha256": self.fingerprint}

    def take(self, rows: Rows) -> Dataset:
        """`rows` ascend."""
        if self.is_whole:
            return Dataset(self.first.table.take(integers(rows)), self.name)
        return Dataset(pa.concat_tables(piece.table for piece in self._pieces(rows)), self.name)
