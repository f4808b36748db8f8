"""AGM, after section 3.2.1 of the German thesis: *induced* patterns, connected or not, a vertex more at each level.

Two graphs that share a core, all but one vertex, are joined; once with no edge between their two other vertices, and
once with an edge of each label. Graphs with an isolated vertex are needed on the way, but are not patterns.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations_with_replacement

from gmpipe.mining.levels import Label, Level, Levels, label_of, orbit, spelled, without_vertex
from gmpipe.mining.task import Batch, Task
from gmpipe.native import _kernels

# How a vertex hangs on a core: its label, and its edges as (neighbour, label).
Attachment = tuple[int, frozenset[tuple[int, int]]]


def _cores(label: Label) -> Iterator[tuple[Label, Attachment]]:
    labels, edges = spelled(label)
    for vertex, own in enumerate(labels):
        core, place = label_of(*without_vertex(labels, edges, vertex))
        links = [(a + b - vertex, kind) for a, b, kind in edges if vertex in (a, b)]
        yield core, (own, frozenset((place[other - (other > vertex)], kind) for other, kind in links))


def _moved(attachment: Attachment, automorphism: list[int]) -> Attachment:
    return attachment[0], frozenset((automorphism[other], kind) for other, kind in attachment[1])


def mine(task: Task, watch: _kernels.Control) -> Iterator[Batch]:
    params, between = task.params(), defaultdict(list)
    for high, kind, low in _kernels.frequent_descriptors(task.graphs.native, params.min_support, params.class_size):
        between[low, high].append(kind)

    def joined(core: Label, one: Attachment, other: Attachment) -> Iterator[Label]:
        labels, edges = spelled(core)
        for own, links in (one, other):
            edges += [(neighbour, len(labels), kind) for neighbour, kind in links]
            labels.append(own)
        yield label_of(labels, edges)[0]
        for kind in between[min(labels[-2:]), max(labels[-2:])]:
            yield label_of(labels, [*edges, (core[0], core[0] + 1, kind)])[0]

    def join(level: Level) -> Iterator[Label]:
        sharing: dict[Label, list[list[Attachment]]] = defaultdict(list)
        for core, attachment in (pair for label in level for pair in _cores(label)):
            if not any(attachment in known for known in sharing[core]):
                sharing[core].append(orbit(core, attachment, _moved))
        for core, orbits in sharing.items():
            for pair in combinations_with_replacement(orbits, 2):
                for attachment in min(pair, key=len):
                    yield from joined(core, max(reversed(pair), key=len)[0], attachment)

    vertices: set[Label] = {(1, label) for ends in between for label in ends}
    return Levels(task, watch, induced=True).run(vertices, join, lambda label: [core for core, _ in _cores(label)])
