"""A set of graphs that is ready to be searched."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gmpipe.graphs.graph import Graph
from gmpipe.graphs.graph_set import GraphSet, Ints
from gmpipe.matching.switches import match_params
from gmpipe.native import _kernels
from gmpipe.native.control import control


class Found(NamedTuple):
    """Where one pattern is."""

    graphs: Ints
    counts: NDArray[np.uint64]  # of mappings, in each of those graphs
    mappings: Ints  # if recorded: the target vertex of each pattern vertex, mapping after mapping

    def first(self, limit: int | None) -> "Found":
        """The first so many graphs, of a search for one mapping in each."""
        if limit is None or limit >= len(self.graphs):
            return self
        return Found(
            self.graphs[:limit], self.counts[:limit], self.mappings[: limit * len(self.mappings) // len(self.graphs)]
        )


def distinct_places(pattern: Graph, mappings: Ints) -> Ints:
    """Of mappings into one graph, a row each: the first for each set of edges."""
    ends = np.sort(np.stack([mappings[:, pattern.sources], mappings[:, pattern.targets]]).astype(np.int64), axis=0)
    _, first = np.unique(np.sort(ends[0] << 32 | ends[1], axis=1), axis=0, return_index=True)
    return mappings[np.sort(first)]


class Targets:
    def __init__(self, graphs: GraphSet) -> None:
        self.graphs = graphs
        self.everything = np.arange(len(graphs), dtype=np.uint32)

    @cached_property
    def native(self) -> _kernels.Targets:
        return _kernels.Targets(self.graphs.native)

    def adopt(self, patterns: GraphSet) -> GraphSet:
        """The patterns, with the label numbers of these graphs."""
        return patterns.numbered_as(self.graphs.vertex_names, self.graphs.edge_names)

    def find(
        self,
        patterns: GraphSet,
        candidates: Sequence[Ints] | None = None,
        *,
        params: _kernels.MatchParams | None = None,
        watch: _kernels.Control | None = None,
        max_hits: int | None = None,
        max_matches: int | None = 1,
        record: bool = False,
    ) -> list[Found]:
        """Looks for each pattern among its candidates, which by default are all the graphs."""
        lists = [self.everything] * len(patterns) if candidates is None else list(candidates)
        found = self.native.search(
            self.adopt(patterns).native,
            list(range(len(patterns))),
            lists,
            params or match_params(),
            watch or control(),
            max_hits and min(max_hits, len(self.graphs)),
            max_matches,
            record,
        )
        return [Found(*one) for one in found]
