"""FSG, after section 3.2.2 of the German thesis: connected patterns, a level for each number of edges.

Two patterns are joined if they share a primary core, which is one of the two least connected subgraphs with an edge
less. Each join is made under every automorphism of the core, and two new vertices with one label are also merged.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations_with_replacement

from gmpipe.graphs.graph import graph_of
from gmpipe.mining.levels import Label, Level, Levels, label_of, orbit, spelled, without_vertex
from gmpipe.mining.task import Batch, Task
from gmpipe.native import _kernels

_NEW = -1
# How an edge hangs on a core: its two ends, the second perhaps new; its label; and the label of a new end.
Attachment = tuple[int, int, int, int]


def _cores(label: Label) -> Iterator[tuple[Label, Attachment]]:
    labels, edges = spelled(label)
    ends = [end for edge in edges for end in edge[:2]]
    in_ring = (
        graph_of([""] * len(labels), [(a, b, "") for a, b, _ in edges]).ring_edges()
        if len(edges) >= len(labels)
        else set()
    )
    for index, (first, second, kind) in enumerate(edges):
        if index in in_ring:
            core, place = label_of(labels, edges[:index] + edges[index + 1 :])
            yield core, (place[first], place[second], kind, _NEW)
        for leaf, stem in ((first, second), (second, first)):
            if ends.count(leaf) == 1:
                core, place = label_of(*without_vertex(labels, edges, leaf))
                yield core, (place[stem - (stem > leaf)], _NEW, kind, labels[leaf])


def _moved(attachment: Attachment, automorphism: list[int]) -> Attachment:
    first, second, *labels = attachment
    return automorphism[first], _NEW if second == _NEW else automorphism[second], labels[0], labels[1]


def _joined(core: Label, one: Attachment, other: Attachment) -> Iterator[Label]:
    labels, edges = spelled(core)
    for first, second, kind, new_label in (one, other):
        if second == _NEW:
            labels.append(new_label)
        edges.append((first, len(labels) - 1 if second == _NEW else second, kind))
    if set(edges[-1][:2]) != set(edges[-2][:2]):
        yield label_of(labels, edges)[0]
    if one[3] == other[3] != _NEW and one[0] != other[0]:
        yield label_of(labels[:-1], [*edges[:-1], (other[0], len(labels) - 2, other[2])])[0]


def _join(level: Level) -> Iterator[Label]:
    sharing: dict[Label, list[list[Attachment]]] = defaultdict(list)
    for label in level:
        cores = list(_cores(label))
        primary = sorted({core for core, _ in cores})[:2]
        for core, attachment in cores:
            if core in primary and not any(attachment in known for known in sharing[core]):
                sharing[core].append(orbit(core, attachment, _moved))
    for core, orbits in sharing.items():
        for first, second in combinations_with_replacement(orbits, 2):
            for attachment in second:
                yield from _joined(core, first[0], attachment)


def mine(task: Task, watch: _kernels.Control) -> Iterator[Batch]:
    params = task.params()
    descriptors = _kernels.frequent_descriptors(task.graphs.native, params.min_support, params.class_size)
    edges = {label_of([first, second], [(0, 1, kind)])[0] for first, kind, second in descriptors}
    return Levels(task, watch, induced=False).run(edges, _join, lambda label: [core for core, _ in _cores(label)])
