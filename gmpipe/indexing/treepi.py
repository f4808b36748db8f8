"""TreePi, after section 5.3 of the Hungarian thesis.

The features are trees whose support reaches a threshold that rises with their size, less those that prune little
more than their subtrees. A query is cut into features; a candidate holds them all, with their centres no further
apart than in the query.

Departures: the threshold's slope grows with the set, and the query is cut greedily from a few fixed
starts, not at random, so that runs repeat.
"""

from functools import cached_property, reduce

import numpy as np
from numpy.typing import NDArray

from gmpipe.graphs.graph import Graph
from gmpipe.graphs.graph_set import GraphSet, Ints, offsets
from gmpipe.graphs.notation import read_component
from gmpipe.graphs.patterns import pattern_graphs
from gmpipe.indexing.method import Arrays, Method, bit_rows, in_all
from gmpipe.indexing.trees import frequent_trees, packed_codes, unpacked_codes
from gmpipe.matching.targets import Targets
from gmpipe.native import _kernels
from gmpipe.native.control import control

ALPHA = 4  # up to this many vertices, one graph is support enough
GAMMA = 8  # the most vertices
DELTA = 1.5  # a tree stays if its subtrees together admit this many times more graphs
PARTITIONS = 4
_GRAPHS_PER_BETA = 200
_TREES_AT_ONCE = 64


def _centre(tree: Graph) -> tuple[int, int]:
    neighbours, left = tree.neighbours(), set(range(len(tree.labels)))
    while len(left) > 2:
        left = {vertex for vertex in left if sum(other in left for other, _ in neighbours[vertex]) > 1}
    return min(left), max(left)


def _intersection(lists: list[Ints]) -> Ints:
    return reduce(lambda left, other: np.intersect1d(left, other, assume_unique=True), sorted(lists, key=len))


def _discriminative(trees: dict[str, Ints]) -> list[str]:
    """Single edges always stay, so that any query can be cut up."""
    subtrees, owners = [], []
    for code in trees:
        tree = read_component(code)
        leaves = [links[0][1] for links in tree.neighbours() if len(links) == 1 and len(tree.sources) > 1]
        subtrees += [tree.of_edges([edge for edge in range(len(tree.sources)) if edge != leaf]) for leaf in leaves]
        owners += [code] * len(leaves)
    below: dict[str, list[Ints]] = {}
    for code, subtree in zip(owners, GraphSet.of(subtrees).spell()[0]):
        below.setdefault(code, []).append(trees[subtree])
    return [code for code in trees if code not in below or len(_intersection(below[code])) > DELTA * len(trees[code])]


def _distances(query: Graph, centres: list[tuple[int, int]]) -> Ints:
    neighbours = query.neighbours()
    rows = []
    for centre in centres:
        distance, queue = dict.fromkeys(centre, 0), list(set(centre))
        for vertex in queue:
            fresh = [other for other, _ in neighbours[vertex] if other not in distance]
            distance.update(dict.fromkeys(fresh, distance[vertex] + 1))
            queue += fresh
        rows.append([min(distance.get(end, _kernels.NONE) for end in other) for other in centres])
    return np.array(rows, np.uint32).ravel()


class Filter(Method):
    @staticmethod
    def build(graphs: GraphSet, threads: int | None) -> Arrays:
        beta = max(1, len(graphs) // _GRAPHS_PER_BETA)
        trees = frequent_trees(graphs, 1, range(1, ALPHA), threads)
        for vertices in range(ALPHA + 1, GAMMA + 1):
            trees |= frequent_trees(graphs, 1 + beta * (vertices - ALPHA), range(vertices - 1, vertices), threads)
        codes, targets, centres = _discriminative(trees), Targets(graphs), []
        for first in range(0, len(codes), _TREES_AT_ONCE):
            some = codes[first : first + _TREES_AT_ONCE]
            lists = [trees[code] for code in some]
            found = targets.find(pattern_graphs(some), lists, watch=control(threads), max_matches=None, record=True)
            for tree, one in zip(map(read_component, some), found):
                ends = np.sort(one.mappings.reshape(-1, len(tree.labels))[:, _centre(tree)], axis=1).astype(np.uint64)
                owners = np.repeat(one.graphs, one.counts.astype(np.int64)).astype(np.uint64)
                keys = np.unique(owners << np.uint64(40) | ends[:, 0] << np.uint64(20) | ends[:, 1])
                centres.append(
                    np.column_stack(
                        [
                            keys >> np.uint64(shift) & np.uint64(2**bits - 1)
                            for shift, bits in ((40, 24), (20, 20), (0, 20))
                        ]
                    )
                )
        triples = np.concatenate([np.empty((0, 3), np.uint64), *centres]).astype(np.uint32)
        return {"codes": packed_codes(codes), "start": offsets(list(map(len, centres))), "centres": triples}

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return {code: number for number, code in enumerate(unpacked_codes(self.arrays["codes"]))}

    def _places(self, feature: int) -> Ints:
        return self.arrays["centres"][self.arrays["start"][feature] : self.arrays["start"][feature + 1]]

    def _partition(self, query: Graph, shift: int) -> list[tuple[int, tuple[int, int]]] | None:
        """Each part's feature and centre; None if the query has an edge that no graph has."""
        neighbours, left, parts = query.neighbours(), set(range(len(query.sources))), []
        while left:
            edges = [min(left, key=lambda edge: (edge + shift) % len(query.sources))]
            vertices = [query.sources[edges[0]], query.targets[edges[0]]]
            for vertex in vertices:
                for other, edge in neighbours[vertex]:
                    if edge in left and other not in vertices and len(vertices) < GAMMA:
                        vertices.append(other)
                        edges.append(edge)
            trees = [query.of_edges(edges[:size]) for size in range(len(edges), 0, -1)]
            known = [(tree, code) for tree, code in zip(trees, GraphSet.of(trees).spell()[0]) if code in self._numbers]
            if not known:
                return None
            tree, code = known[0]
            assert tree.vertex_ids
            first, second = _centre(tree)
            parts.append((self._numbers[code], (tree.vertex_ids[first], tree.vertex_ids[second])))
            left -= set(edges[: len(tree.sources)])
        return parts

    @cached_property
    def _holders(self) -> NDArray[np.uint8]:
        return bit_rows([self._places(feature)[:, 0] for feature in self._numbers.values()], len(self.targets.graphs))

    def _candidates(self, query: Graph) -> Ints:
        """Every partition filters, and the one with fewest parts prunes."""
        shifts = {len(query.sources) * turn // PARTITIONS for turn in range(PARTITIONS)}
        partitions = [parts for shift in sorted(shifts) if (parts := self._partition(query, shift)) is not None]
        if not partitions:
            return self.targets.everything[:0]
        left = in_all(
            self._holders[[feature for parts in partitions for feature, _ in parts]], len(self.targets.graphs)
        )
        fewest = min(partitions, key=len)
        parts = sorted(fewest, key=lambda part: len(self._places(part[0])))
        centres = [self._places(feature).ravel() for feature, _ in parts]
        return _kernels.prune_by_centres(
            self.targets.graphs.native, left, centres, _distances(query, [c for _, c in parts])
        )

    def candidates(self, queries: GraphSet) -> list[Ints]:
        return list(map(self._candidates, queries))
