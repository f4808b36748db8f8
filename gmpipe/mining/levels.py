"""What FSG and AGM share: canonical labels, the count of a level's candidates, and the reporting of its patterns."""

from collections.abc import Callable, Hashable, Iterator
from functools import lru_cache, reduce
from typing import TypeVar

import numpy as np

from gmpipe.graphs.arrays import strings
from gmpipe.graphs.graph import graph_of
from gmpipe.graphs.graph_set import GraphSet, Ints, offsets
from gmpipe.matching.targets import Targets
from gmpipe.mining.task import Batch, Task
from gmpipe.native import _kernels
from gmpipe.runtime.phases import phase, timing

Edge = tuple[int, int, int]
# A graph's canonical label: the number of its vertices, their labels, and its edges as triples.
Label = tuple[int, ...]
Level = dict[Label, Ints]  # the frequent graphs of one size, with the graphs that hold each
Point = TypeVar("Point", bound=Hashable)

_CANDIDATES_AT_ONCE = 1024


def label_of(labels: list[int], edges: list[Edge]) -> tuple[Label, list[int]]:
    """With the place of each vertex in it."""
    code, position, _ = _kernels.partition_label(labels, edges)
    return tuple(code), position


def spelled(label: Label) -> tuple[list[int], list[Edge]]:
    flat = label[label[0] + 1 :]
    return list(label[1 : label[0] + 1]), list(zip(flat[::3], flat[1::3], flat[2::3]))


def without_vertex(labels: list[int], edges: list[Edge], gone: int) -> tuple[list[int], list[Edge]]:
    kept = [(a - (a > gone), b - (b > gone), label) for a, b, label in edges if gone not in (a, b)]
    return labels[:gone] + labels[gone + 1 :], kept


@lru_cache(maxsize=1024)
def _automorphisms(label: Label) -> list[list[int]]:
    return _kernels.partition_label(*spelled(label))[2]


def orbit(core: Label, start: Point, moved: Callable[[Point, list[int]], Point]) -> list[Point]:
    """All that `start` becomes under the automorphisms of a core."""
    found, seen = [start], {start}
    for point in found:
        for automorphism in _automorphisms(core):
            if (image := moved(point, automorphism)) not in seen:
                seen.add(image)
                found.append(image)
    return found


class Levels:
    def __init__(self, task: Task, watch: _kernels.Control, induced: bool) -> None:
        self.task, self.watch, self.targets = task, watch, Targets(task.graphs)
        self._class_size = len(task.graphs) if task.class_size is None else task.class_size
        self._params = task.params().matcher
        self._params.induced = induced

    def _graph_set(self, labels: list[Label]) -> GraphSet:
        vertex_names, edge_names = self.task.graphs.vertex_names, self.task.graphs.edge_names
        return GraphSet.of(
            [
                graph_of([vertex_names[i] for i in vertices], [(a, b, edge_names[i]) for a, b, i in edges])
                for vertices, edges in map(spelled, labels)
            ]
        )

    def _is_frequent(self, graphs: Ints) -> bool:
        return int(np.searchsorted(graphs, self._class_size)) >= self.task.min_count

    def _count(self, candidates: set[Label], level: Level, below: Callable[[Label], list[Label]]) -> Level:
        """A candidate is tested only in the graphs that hold all its subgraphs of the level before."""
        hopeful = {}
        for candidate in sorted(candidates):
            self.watch.count(0, 0)
            subgraphs = set(below(candidate)) if level else set()
            if subgraphs <= level.keys():
                lists = [level[subgraph] for subgraph in subgraphs] or [self.targets.everything]
                if self._is_frequent(graphs := reduce(lambda a, b: np.intersect1d(a, b, assume_unique=True), lists)):
                    hopeful[candidate] = graphs
        labels, frequent = list(hopeful), Level()
        for first in range(0, len(labels), _CANDIDATES_AT_ONCE):
            some = labels[first : first + _CANDIDATES_AT_ONCE]
            found = self.targets.find(
                self._graph_set(some), [hopeful[one] for one in some], params=self._params, watch=self.watch
            )
            frequent |= {label: one.graphs for label, one in zip(some, found) if self._is_frequent(one.graphs)}
        return frequent

    def _batch(self, level: Level) -> Batch:
        task, rows, component_counts = self.task, [], []
        graphs, lists = self._graph_set(list(level)), list(level.values())
        for row, (graph, holders) in enumerate(zip(graphs, lists)):
            sizes = [len(graph.induced(part).sources) for part in graph.components()]
            in_rest = len(holders) - np.searchsorted(holders, self._class_size)
            allowed = min(sizes) >= task.min_component_edges and len(sizes) <= (task.max_components or len(sizes))
            if allowed and sum(sizes) >= task.min_edges and (task.max_rest is None or in_rest <= task.max_rest):
                rows.append(row)
                component_counts.append(len(sizes))
        graphs, lists = graphs.take(rows), [lists[row] for row in rows]
        code, *smarts = map(strings, graphs.spell(task.smarts))
        support = np.array(list(map(len, lists)), np.uint32)
        in_class = np.array([np.searchsorted(holders, self._class_size) for holders in lists], np.uint32)
        shapes = graphs.orders, graphs.sizes, np.array(component_counts, np.uint32)
        listed = offsets(support), np.concatenate([np.empty(0, np.uint32), *lists])
        return Batch(code, smarts[0] if smarts else None, support, in_class, *shapes, *listed)

    def run(
        self, first: set[Label], join: Callable[[Level], Iterator[Label]], below: Callable[[Label], list[Label]]
    ) -> Iterator[Batch]:
        level: Level = {}
        size, max_edges = 0, self.task.max_edges or _kernels.NONE
        while level or not size:
            with phase("mine"), timing() as seconds, phase("level"):
                candidates = set() if size else first
                for candidate in join(level):
                    self.watch.count(0, 0)
                    if len(candidate) - candidate[0] - 1 <= 3 * max_edges:
                        candidates.add(candidate)
                level, size = self._count(candidates, level, below), size + 1
                self.watch.count(len(level), 0)
            numbers = {"candidates": len(candidates), "frequent": len(level), "seconds": seconds["level"]}
            self.task.counters.update({f"level.{size}.{name}": value for name, value in numbers.items()})
            yield self._batch(level)
