"""Proves that a search will pass its limit on patterns, long before it gets there.

Every part of a frequent pattern is frequent. So a few large frequent patterns are grown greedily, and their parts are
counted by mining them at a support of one. That costs about a microsecond a pattern, where the search itself pays for
every compound. The clock decides only when to try: a search that would end within its limit always does.
"""

import time

import numpy as np

from gmpipe.graphs.graph import Graph
from gmpipe.graphs.graph_set import GraphSet
from gmpipe.matching.targets import Targets
from gmpipe.mining.miners import start_kernel
from gmpipe.mining.task import Task
from gmpipe.native import _kernels
from gmpipe.native.control import control
from gmpipe.runtime.errors import LimitError

# The first look needs this time, and this share of the limit. Each later one waits for four times the search's time.
PATIENCE_SECONDS, _PATIENCE_SHARE = 3.0, 1 / 500
_GROWING_SHARE = 0.07  # of the search's time
# A look can pay only if the search spends longer than this on a pattern.
_SLOW_SECONDS, _SLOW_CONNECTED_SECONDS = 6e-6, 50e-6
# After this long, a look that counts at less than half the search's own rate is given up.
_GRACE_SECONDS = 2.0

# Most sets of a source's edges are the same pattern as others, so there must be many more of them than the limit.
_LEAST_EDGE_SETS, _AMPLE_EDGE_SETS = 16, 200
_MAX_SOURCES = 128
_MAX_EDGES = 48
# Connected parts are the slow ones to count, so where parts may be combined, a source is kept in pieces.
_MAX_PIECE_EDGES = 28


def large_pattern(task: Task, targets: Targets, rng: np.random.Generator, deadline: float) -> Graph:
    """A frequent pattern. It tries each edge of a random graph once, those that touch the pattern first."""
    holders = targets.everything[: task.class_size]
    graph = task.graphs[int(rng.choice(holders))]
    untried, piece_edges = rng.permutation(len(graph.sources)).tolist(), 0
    edges: list[int] = []
    reached: set[int] = set()
    while untried and len(edges) < _MAX_EDGES and (left := deadline - time.monotonic()) > 0:
        touching = [edge for edge in untried if graph.sources[edge] in reached or graph.targets[edge] in reached]
        if not touching or (piece_edges == _MAX_PIECE_EDGES and task.max_components != 1):
            untried, touching, piece_edges = [edge for edge in untried if edge not in touching], [], 0
            if not untried or (edges and task.max_components == 1):
                break
        untried.remove(edge := (touching or untried)[0])
        pattern = GraphSet.of([graph.of_edges([*edges, edge])])
        try:
            found = targets.find(pattern, [holders], watch=control(1, timeout=left))[0].graphs
        except LimitError:
            break
        if len(found) >= task.min_count:
            holders, piece_edges = found, piece_edges + 1
            edges.append(edge)
            reached |= {graph.sources[edge], graph.targets[edge]}
    return graph.of_edges(edges)


def _edge_sets(sources: list[Graph]) -> int:
    return sum(1 << len(source.sources) for source in sources)


def count_parts(task: Task, sources: list[Graph], watch: _kernels.Control) -> None:
    """Counts on `watch` the parts of the sources that the task's own search must visit."""
    parts = Task(
        GraphSet.of(sources),
        1,
        min_edges=_MAX_EDGES + 1,  # so that none is reported
        max_edges=task.max_edges,
        max_components=task.max_components,
        min_component_edges=task.min_component_edges,
    )
    start_kernel(parts, watch).advance()


class Foresight:
    """Call it now and then while the search runs. It holds the search while it looks, and raises `LimitReached`."""

    def __init__(self, task: Task, limit: int) -> None:
        self._task, self._limit, self._rng = task, min(limit, 2**63), np.random.default_rng(0)
        self._targets = Targets(task.graphs)
        self._sources: list[Graph] = []
        self._start, self._due = time.monotonic(), PATIENCE_SECONDS
        self._rate = 0.0  # of the search, while it is held

    def __call__(self, watch: _kernels.Control) -> None:
        elapsed = time.monotonic() - self._start
        if self._rate:  # the call is from the look itself
            if 2 * watch.found < self._rate * (elapsed - self._due):
                raise _kernels.LimitReached("work")
            return
        slow = _SLOW_CONNECTED_SECONDS if self._task.max_components == 1 else _SLOW_SECONDS
        worthwhile = _PATIENCE_SHARE * self._limit < watch.found < elapsed * watch.threads / slow
        if elapsed < self._due or not worthwhile or self._task.algorithm == "agm":  # whose patterns are induced
            return
        self._rate, watch.paused = watch.found / elapsed, True
        self._due = (1 + _GROWING_SHARE) * elapsed + _GRACE_SECONDS
        try:
            self._look(time.monotonic() + _GROWING_SHARE * elapsed, watch.uncounted(self._limit))
        except _kernels.LimitReached as reached:
            if str(reached) == "patterns":
                raise
        finally:
            self._rate, watch.paused = 0.0, False
        self._start, self._due = time.monotonic() - elapsed, 4 * elapsed

    def _look(self, deadline: float, watch: _kernels.Control) -> None:
        before = _edge_sets(self._sources)
        for _ in range(4 * _MAX_SOURCES):
            if time.monotonic() < deadline:
                self._sources.append(large_pattern(self._task, self._targets, self._rng, deadline))
        grown = [source for source in self._sources if source.sources]
        distinct = dict(zip(GraphSet.of(grown).spell()[0], grown))
        self._sources = sorted(distinct.values(), key=lambda source: -len(source.sources))[:_MAX_SOURCES]
        while _edge_sets(self._sources[:-1]) > _AMPLE_EDGE_SETS * self._limit:
            self._sources.pop()
        if _edge_sets(self._sources) > max(2 * before, _LEAST_EDGE_SETS * self._limit):
            count_parts(self._task, self._sources, watch)
