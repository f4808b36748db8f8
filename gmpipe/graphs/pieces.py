"""A graphs table that is read a piece at a time, for the stages that need not hold it all."""

from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from gmpipe.graphs.arrays import integers
from gmpipe.graphs.dataset import Dataset, fingerprint
from gmpipe.graphs.graph_set import GraphSet
from gmpipe.graphs.tables import Info, info_of, open_parquet, read_batches, with_info
from gmpipe.runtime.errors import InputError

PIECE_ROWS = 50_000


class _GraphSets:
    def __init__(self, pieces: "Pieces") -> None:
        self._pieces = pieces

    def __iter__(self) -> Iterator[GraphSet]:
        return (piece.graphs for piece in self._pieces)


class Pieces:
    def __init__(self, source: Dataset | str) -> None:
        self._source = source
        self.info = source.info if isinstance(source, Dataset) else info_of(source)
        self.name = source.name if isinstance(source, Dataset) else source
        if self.info.get("table", "graphs") != "graphs":
            raise InputError(f"{self.name} is a {self.info['table']} table, but a graphs table is needed")

    def __len__(self) -> int:
        return len(self._source) if isinstance(self._source, Dataset) else open_parquet(self._source).metadata.num_rows

    def __iter__(self) -> Iterator[Dataset]:
        if isinstance(self._source, Dataset):
            yield self._source
            return
        for batch in read_batches(self._source, rows=PIECE_ROWS):
            yield Dataset(with_info(pa.Table.from_batches([batch]), self.info), self.name)

    @cached_property
    def first(self) -> Dataset:
        return next(iter(self))

    @property
    def graph_sets(self) -> Iterable[GraphSet]:
        """May be gone through more than once."""
        return _GraphSets(self)

    def provenance(self) -> Info:
        if len(self) == len(self.first):
            return self.first.provenance()
        return self.first.provenance() | {"graphs": len(self), "graphs_sha256": fingerprint(self.graph_sets)}

    def take(self, rows: NDArray[np.int64]) -> Dataset:
        """`rows` ascend."""
        tables, first = [], 0
        for piece in self:
            own = rows[np.searchsorted(rows, first) : np.searchsorted(rows, first + len(piece))]
            tables.append(piece.table.take(integers(own - first)))
            first += len(piece)
            if not len(rows) or first > rows[-1]:
                break
        return Dataset(pa.concat_tables(tables), self.name)
