"""Conditions on patterns that the kernels do not know: a core, whole rings, and closedness among what is left."""

from functools import lru_cache

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from gmpipe.graphs.arrays import integers, to_numpy
from gmpipe.graphs.graph import Graph
from gmpipe.graphs.graph_set import GraphSet
from gmpipe.graphs.notation import read_component
from gmpipe.graphs.patterns import pattern_graphs
from gmpipe.matching.switches import match_params
from gmpipe.matching.targets import Targets
from gmpipe.native import _kernels

_PATTERNS_AT_ONCE = 256


@lru_cache(maxsize=1 << 18)
def _component_has_whole_rings(code: str) -> bool:
    if ":" not in code and "{" not in code:
        return True
    graph = read_component(code)
    in_rings = {edge for edge, label in enumerate(graph.edge_labels) if label == "aromatic" or label.endswith(";ring")}
    return in_rings <= graph.ring_edges()


def has_whole_rings(code: str) -> bool:
    """Whether each bond that is labelled as part of a ring lies in a ring of the pattern."""
    return all(map(_component_has_whole_rings, code.split(".")))


def holders(graphs: GraphSet, core: Graph, watch: _kernels.Control) -> NDArray[np.uint32]:
    return Targets(graphs).find(GraphSet.of([core]), watch=watch)[0].graphs


def passing(table: pa.Table, core: Graph | None, whole_rings: bool, watch: _kernels.Control) -> pa.Table:
    if whole_rings:
        table = table.take(integers([i for i, code in enumerate(table["code"].to_pylist()) if has_whole_rings(code)]))
    if core is not None:
        table = table.take(integers(holders(pattern_graphs(table["code"].to_pylist()), core, watch)))
    return table


def uncovered(table: pa.Table, keep: str, watch: _kernels.Control, induced: bool = False) -> pa.Table:
    """The closed or the maximal patterns among those of the table."""
    graphs, support = pattern_graphs(table["code"].to_pylist()), to_numpy(table["support"])
    targets, sizes = Targets(graphs), graphs.sizes
    by_support = np.argsort(support, kind="stable").astype(np.uint32)
    ranked = support[by_support]

    def possible_covers(row: int) -> NDArray[np.uint32]:
        begin = np.searchsorted(ranked, support[row]) if keep == "closed" else 0
        rows = by_support[begin : np.searchsorted(ranked, support[row], "right")]
        return rows[sizes[rows] > sizes[row]][::-1].copy()

    kept = []
    for first in range(0, len(table), _PATTERNS_AT_ONCE):
        rows = range(first, min(first + _PATTERNS_AT_ONCE, len(table)))
        candidates, params = list(map(possible_covers, rows)), match_params(induced=induced)
        found = targets.find(graphs.take(rows), candidates, params=params, watch=watch, max_hits=1)
        kept += [row for row, covers in zip(rows, found) if not len(covers.graphs)]
    return table.take(integers(kept))
