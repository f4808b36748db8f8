"""GraphGrep, after section 5.2 of the Hungarian thesis: a table of how often each path of labels occurs in each graph.

A candidate has each of the query's paths at least as often as the query. Departure: a path is known by a 64-bit hash.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from gmpipe.graphs.graph_set import GraphSet, Ints, gather
from gmpipe.indexing.method import Arrays, Method
from gmpipe.runtime.errors import LimitError

MAX_PATH_EDGES = 4

_GRAPHS_AT_ONCE = 1000
_MAX_PATHS_AT_ONCE = 50_000_000
_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)
Counts = tuple[NDArray[np.uint64], NDArray[Any], NDArray[Any]]  # path, graph and count


def _path_counts(graphs: GraphSet) -> Counts:
    """Lengthens all paths of all graphs together, an edge at a time."""
    vertex_hashes, edge_hashes = graphs.label_hashes()
    owner = np.repeat(np.arange(len(graphs)), graphs.orders)
    ends = graphs.edges[:, :2].astype(np.int64) + np.repeat(graphs.vertex_start[:-1], graphs.sizes)[:, None]
    order = np.argsort(ends.T.ravel(), kind="stable")
    arc_start = np.searchsorted(ends.T.ravel()[order], np.arange(len(owner) + 1))
    arc_end, arc_hash = ends.T[::-1].ravel()[order], np.tile(edge_hashes[graphs.edges[:, 2]], 2)[order]
    atoms = vertex_hashes[graphs.labels]

    paths, forward = np.arange(len(owner))[:, None], atoms
    keys, owners = [atoms], [owner]
    for _ in range(MAX_PATH_EDGES):
        if np.diff(arc_start)[paths[:, -1]].sum() > _MAX_PATHS_AT_ONCE:
            raise LimitError("the graphs have too many paths for graphgrep; use the default --method")
        start, arcs = gather(arc_start, paths[:, -1])
        parents = np.repeat(np.arange(len(paths)), np.diff(start))
        simple = (paths[parents] != arc_end[arcs, None]).all(axis=1)
        parents, arcs = parents[simple], arcs[simple]
        paths = np.column_stack([paths[parents], arc_end[arcs]])
        forward = (forward[parents] * _MULTIPLIER + arc_hash[arcs]) * _MULTIPLIER + atoms[arc_end[arcs]]
        keys.append(forward)
        owners.append(owner[paths[:, 0]])
    key, graph = np.concatenate(keys), np.concatenate(owners)
    order = np.lexsort((key, graph))
    key, graph = key[order], graph[order]
    first = np.flatnonzero(np.r_[True, (key[1:] != key[:-1]) | (graph[1:] != graph[:-1])][: len(key)])
    return key[first], graph[first], np.diff(np.r_[first, len(key)])


class Filter(Method):
    @staticmethod
    def build(graphs: GraphSet, threads: int | None) -> Arrays:
        parts = []
        for first in range(0, len(graphs) or 1, _GRAPHS_AT_ONCE):
            key, graph, count = _path_counts(graphs.take(range(first, min(first + _GRAPHS_AT_ONCE, len(graphs)))))
            parts.append((key, graph + first, count))
        key, graph, count = map(np.concatenate, zip(*parts))
        order = np.argsort(key, kind="stable")
        paths, start = np.unique(key[order], return_index=True)
        counts = np.minimum(count[order], 2**16 - 1).astype(np.uint16)
        return {
            "paths": paths,
            "start": np.r_[start, len(key)],
            "graphs": graph[order].astype(np.uint32),
            "counts": counts,
        }

    def _having(self, keys: NDArray[np.uint64], counts: NDArray[Any]) -> Ints:
        paths, start = self.arrays["paths"], self.arrays["start"]
        places = np.searchsorted(paths, keys)
        if (places == len(paths)).any() or (paths[places] != keys).any():
            return self.targets.everything[:0]
        left = self.targets.everything
        for i in np.argsort(start[places + 1] - start[places]):
            span = slice(start[places[i]], start[places[i] + 1])
            graphs = self.arrays["graphs"][span]
            at = np.minimum(np.searchsorted(graphs, left), len(graphs) - 1)
            left = left[(graphs[at] == left) & (self.arrays["counts"][span][at] >= min(counts[i], 2**16 - 1))]
        return left

    def candidates(self, queries: GraphSet) -> list[Ints]:
        keys, owners, counts = _path_counts(queries)
        cuts = np.searchsorted(owners, np.arange(1, len(queries)))
        return [self._having(*one) for one in zip(np.split(keys, cuts), np.split(counts, cuts))][: len(queries)]
