"""Tree+Delta, after section 5.4 of the Hungarian thesis.

The stored features are the frequent trees. Cyclic features join them while the index is open, as queries bring them:
each simple cycle of a query, and the cycle grown by one vertex at a time where the trees' supports promise a gain.
A cyclic feature is kept if it prunes clearly more than its own trees do.

Departure: trees have at most `MAX_TREE_EDGES` edges, or a series of analogues would have millions.
"""

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from gmpipe.graphs.graph import Graph
from gmpipe.graphs.graph_set import GraphSet, Ints
from gmpipe.graphs.patterns import pattern_graphs
from gmpipe.indexing.method import Arrays, Method, bit_rows, in_all
from gmpipe.indexing.trees import frequent_trees, packed_codes, unpacked_codes
from gmpipe.matching.targets import Targets
from gmpipe.native.control import control

SIGMA = 0.1  # the least share of graphs that hold a tree
EPSILON = 0.1  # the least share of a cyclic feature's pruning that its trees must lack
GROWTH = 0.8  # a grown cycle is tried if its trees admit at most this share of the last one's
MAX_TREE_EDGES = 10
MAX_CYCLIC_EDGES = 10


def _cycles(query: Graph) -> Iterator[list[int]]:
    """The shortest cycle through each ring edge, as its edges."""
    neighbours, seen = query.neighbours(), set()
    for closing in sorted(query.ring_edges()):
        paths, queue = {query.sources[closing]: [closing]}, [query.sources[closing]]
        for vertex in queue:
            for other, edge in neighbours[vertex]:
                if edge != closing and other not in paths and len(paths[vertex]) < MAX_CYCLIC_EDGES:
                    paths[other] = [*paths[vertex], edge]
                    queue.append(other)
        if (cycle := paths.get(query.targets[closing])) and frozenset(cycle) not in seen:
            seen.add(frozenset(cycle))
            yield cycle


def _growth(query: Graph, cycle: list[int]) -> list[Graph]:
    neighbours, edges = query.neighbours(), list(cycle)
    vertices = sorted({end for edge in cycle for end in (query.sources[edge], query.targets[edge])})
    for vertex in vertices:
        for other, edge in neighbours[vertex]:
            if other not in vertices and len(edges) < MAX_CYCLIC_EDGES:
                vertices.append(other)
                edges.append(edge)
    return [query.of_edges(edges[:size]) for size in range(len(cycle), len(edges) + 1)]


class Filter(Method):
    def __init__(self, targets: Targets, arrays: Arrays) -> None:
        super().__init__(targets, arrays)
        self.delta: dict[str, NDArray[np.uint8] | None] = {}  # None for a feature that has proved of no use
        self._tree_rows: dict[str, NDArray[np.uint8]] = {}

    @staticmethod
    def build(graphs: GraphSet, threads: int | None) -> Arrays:
        min_count = max(2, math.ceil(SIGMA * len(graphs)))
        trees = frequent_trees(graphs, min_count, range(1, MAX_TREE_EDGES + 1), threads)
        return {"codes": packed_codes(list(trees)), "rows": bit_rows(list(trees.values()), len(graphs))}

    @cached_property
    def _trees(self) -> GraphSet:
        return pattern_graphs(unpacked_codes(self.arrays["codes"]))

    def _by_trees(self, graphs: GraphSet) -> list[NDArray[np.uint8]]:
        """For each graph, the row of those that hold all of its trees."""
        holds = np.zeros((len(graphs), len(self._trees)), bool)
        for tree, found in enumerate(Targets(graphs).find(self._trees, watch=control(1))):
            holds[found.graphs, tree] = True
        return [np.bitwise_and.reduce(self.arrays["rows"][own], axis=0) for own in holds]

    def _feature(self, graph: Graph, code: str) -> NDArray[np.uint8] | None:
        if code not in self.delta:
            count = len(self.targets.graphs)
            admitted = in_all(self._tree_rows[code][None], count)
            (found,) = self.targets.find(GraphSet.of([graph]), [admitted], watch=control(1))
            pruned = count - len(found.graphs)
            useful = pruned and (len(admitted) - len(found.graphs)) / pruned >= EPSILON
            self.delta[code] = bit_rows([found.graphs], count)[0] if useful else None
        return self.delta[code]

    def _cyclic_rows(self, chain: list[tuple[Graph, str]]) -> Iterator[NDArray[np.uint8]]:
        last = math.inf
        for graph, code in chain:
            admitted = int(np.bitwise_count(self._tree_rows[code]).sum())
            if admitted < SIGMA * len(self.targets.graphs):
                return
            if admitted <= GROWTH * last:
                last = admitted
                if (row := self._feature(graph, code)) is not None:
                    yield row

    def candidates(self, queries: GraphSet) -> list[Ints]:
        chains = [[_growth(query, cycle) for cycle in _cycles(query)] for query in queries]
        graphs = [graph for own in chains for chain in own for graph in chain]
        codes = GraphSet.of(graphs).spell()[0]
        new = {code: graph for code, graph in zip(codes, graphs) if code not in self._tree_rows}
        self._tree_rows.update(zip(new, self._by_trees(GraphSet.of(list(new.values())))))
        code_of, lists = iter(codes), []
        for own, row in zip(chains, self._by_trees(queries)):
            rows = [one for chain in own for one in self._cyclic_rows([(graph, next(code_of)) for graph in chain])]
            lists.append(in_all(np.array([row, *rows]), len(self.targets.graphs)))
        return lists
