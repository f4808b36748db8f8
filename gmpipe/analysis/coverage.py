"""Which compounds hold each pattern: from the table's own lists if they are about these compounds, or by searching."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from gmpipe.analysis.counting import Finder
from gmpipe.graphs.arrays import to_numpy
from gmpipe.graphs.dataset import Dataset
from gmpipe.graphs.graph_set import Ints
from gmpipe.graphs.patterns import Patterns


class Coverage:
    def __init__(self, dataset: Dataset, patterns: Patterns, threads: int | None) -> None:
        self._dataset, self._patterns, self._threads = dataset, patterns, threads
        info = patterns.info
        self.mined_here = info.get("graphs_sha256") == dataset.fingerprint
        saw_all = not info.get("held_out") and info.get("class_size", 0) + info.get("rest_size", 0) == len(dataset)
        self._lists: list[Ints] | None = None
        if self.mined_here and saw_all and "graph_ids" in patterns.table.column_names:
            self._lists = []
            for chunk in patterns.table["graph_ids"].chunks:
                start, ids = to_numpy(chunk.offsets).tolist(), to_numpy(chunk.values)
                self._lists += [ids[start[row] : start[row + 1]] for row in range(len(chunk))]

    @property
    def is_listed(self) -> bool:
        return self._lists is not None

    @cached_property
    def _finder(self) -> Finder:
        return Finder(self._dataset.graphs, len(self._patterns), self._threads, self._patterns.induced)

    @cached_property
    def _row_of(self) -> dict[str, int]:
        return {} if self._lists is None else {code: row for row, code in enumerate(self._patterns.codes)}

    def holders(self, codes: Sequence[str]) -> Iterator[Ints]:
        """The codes need not be in the table."""
        unlisted = [code for code in codes if code not in self._row_of]
        searched = self._finder.find(unlisted) if unlisted else iter(())
        for code in codes:
            yield self._lists[self._row_of[code]] if self._lists and code in self._row_of else next(searched).graphs

    def sums(self, codes: Sequence[str], weights: Sequence[NDArray[np.float64]]) -> NDArray[np.float64]:
        """For each weight of the compounds, its sum over each pattern's holders."""
        rows = [[weight[holders].sum() for weight in weights] for holders in self.holders(codes)]
        return np.array(rows, float).reshape(len(codes), len(weights)).T
