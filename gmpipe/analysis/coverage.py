"""Which compounds hold each pattern: from the table's own lists if they are about these compounds, or by searching.

A large table is searched a piece at a time, and what is found waits in a temporary file.
"""

import tempfile
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from gmpipe.analysis.counting import Finder
from gmpipe.graphs.arrays import list_rows
from gmpipe.graphs.graph_set import GraphSet, Ints
from gmpipe.graphs.patterns import Patterns
from gmpipe.graphs.pieces import Pieces, Rows


def sums(holders: Iterable[Ints], weights: Sequence[NDArray[np.float64]]) -> NDArray[np.float64]:
    """For each weight of the compounds, its sum over each pattern's holders."""
    return np.array([[weight[ids].sum() for weight in weights] for ids in holders], float).reshape(-1, len(weights)).T


class Coverage:
    def __init__(self, pieces: Pieces, patterns: Patterns, threads: int | None, among: Rows | None = None) -> None:
        """With `among`, which ascend, it tells only of those compounds."""
        self._pieces, self._patterns, self._threads, self._among = pieces, patterns, threads, among
        info = patterns.info
        self.mined_here = info.get("graphs_sha256") == pieces.fingerprint
        saw_all = not info.get("held_out") and info.get("class_size", 0) + info.get("rest_size", 0) == len(pieces)
        listed = self.mined_here and saw_all and "graph_ids" in patterns.table.column_names
        self._lists = dict(zip(patterns.codes, list_rows(patterns.table["graph_ids"]))) if listed else {}

    def _finder(self, graphs: GraphSet, patterns: int) -> Finder:
        return Finder(graphs, patterns, self._threads, self._patterns.induced)

    @cached_property
    def _whole_finder(self) -> Finder:
        return self._finder(next(self._pieces.graph_sets_at(self._among)), len(self._patterns))

    def _searched(self, codes: list[str]) -> Iterator[Ints]:
        """By their places among the compounds that are told of."""
        if self._pieces.is_whole:
            yield from (found.graphs for found in self._whole_finder.find(codes))
            return
        with tempfile.TemporaryFile() as file:
            first, starts = 0, []  # for each piece, where in the file each pattern's holders start
            for graphs in self._pieces.graph_sets_at(self._among):
                found = (one.graphs + np.uint32(first) for one in self._finder(graphs, len(codes)).find(codes))
                starts.append(np.cumsum([file.tell(), *(file.write(ids.tobytes()) for ids in found)]))
                first += len(graphs)

            def read(begin: int, end: int) -> bytes:
                file.seek(begin)
                return file.read(end - begin)

            for row in range(len(codes)):
                yield np.frombuffer(b"".join(read(start[row], start[row + 1]) for start in starts), np.uint32)

    def holders(self, codes: Sequence[str]) -> Iterator[Ints]:
        """The codes need not be in the table. With `among`, a compound is known by its place there."""
        searched = self._searched([code for code in codes if code not in self._lists])
        place = None
        if self._among is not None and self._lists:
            place = np.full(len(self._pieces), -1)
            place[self._among] = np.arange(len(self._among))
        for code in codes:
            if (ids := self._lists.get(code)) is None:
                yield next(searched)
            else:
                yield ids if place is None else (own := place[ids])[own >= 0]
