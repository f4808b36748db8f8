"""A set of graphs that is ready to be searched."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gmpipe.graphs.graph_set import GraphSet, Ints
from gmpipe.matching.switches import match_params
from gmpipe.native import _kernels
from gmpipe.native.control import control


class Found(NamedTuple):
    """Where one pattern is."""

    graphs: Ints
    counts: NDArray[np.uint64]  # of mappings, in each of those graphs
    mappings: Ints  # if recorded: the target vertex of each pattern vertex, mapping after mapping


class Targets:
    def __init__(self, graphs: GraphSet) -> None:
        self.graphs = graphs
        self.native = _kernels.Targets(graphs.native)
        self.everything = np.arange(len(graphs), dtype=np.uint32)

    def adopt(self, patterns: GraphSet) -> GraphSet:
        """The patterns, with the label numbers of these graphs."""
        if patterns.vertex_names is self.graphs.vertex_names:
            return patterns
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
            max_hits,
            max_matches,
            record,
        )
        return [Found(*one) for one in found]
