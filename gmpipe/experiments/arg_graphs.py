"""Seeded directed graphs like those of the ARG database, and pairs of them.

A family is `random-P`, with each arc present at chance P; `meshD-R`, a D-dimensional mesh with R random arcs for each
vertex; or `valenceV-R`, with V arcs at each vertex and a share R of them then moved.
"""

import random
from itertools import product

from gmpipe.graphs.graph import Graph, graph_of

Arcs = set[tuple[int, int]]


def _add_random(arcs: Arcs, order: int, count: int, rng: random.Random) -> None:
    goal = min(len(arcs) + count, order * (order - 1))
    while len(arcs) < goal:
        source, target = rng.sample(range(order), 2)
        arcs.add((source, target))


def _graph(order: int, arcs: Arcs) -> Graph:
    return graph_of([""] * order, [(source, target, "") for source, target in sorted(arcs)])


def _mesh(dimensions: int, size: int) -> tuple[int, Arcs]:
    side = max(2, round(size ** (1 / dimensions)))
    number = {point: i for i, point in enumerate(product(range(side), repeat=dimensions))}
    steps = (
        (point, (*point[:axis], point[axis] + 1, *point[axis + 1 :])) for point in number for axis in range(dimensions)
    )
    return len(number), {(number[point], number[next_point]) for point, next_point in steps if next_point in number}


def _bounded_valence(valence: int, order: int, rng: random.Random) -> Arcs:
    """A ring, and then random arcs between vertices that have room."""
    arcs = {(vertex, (vertex + 1) % order) for vertex in range(order)}
    room = [vertex for vertex in range(order) for _ in range(valence - 2)]
    for _ in range(20):
        rng.shuffle(room)
        pairs, room = list(zip(room[::2], room[1::2])), room[len(room) // 2 * 2 :]
        for source, target in pairs:
            if source == target or arcs & {(source, target), (target, source)}:
                room += [source, target]
            else:
                arcs.add((source, target))
    return {arc if rng.random() < 0.5 else (arc[1], arc[0]) for arc in sorted(arcs)}


def target_graph(family: str, size: int, rng: random.Random) -> Graph:
    """Connected, and of about `size` vertices."""
    kind, _, text = family.partition("-")
    order, arcs, share = size, Arcs(), float(text)
    if kind == "random":
        _add_random(arcs, order, round(share * order * (order - 1)), rng)
    elif kind.startswith("mesh"):
        order, arcs = _mesh(int(kind[-1]), size)
        _add_random(arcs, order, round(share * order), rng)
    else:
        arcs = _bounded_valence(int(kind[-1]), order, rng)
        moved = rng.sample(sorted(arcs), round(min(share, 1) * len(arcs)))
        arcs -= set(moved)
        _add_random(arcs, order, len(moved), rng)
    while len(_undirected(_graph(order, arcs)).components()) > 1:
        _add_random(arcs, order, 1 + order // 100, rng)
    return _graph(order, arcs).induced(rng.sample(range(order), order))


def _undirected(graph: Graph) -> Graph:
    return _graph(len(graph.labels), {(min(ends), max(ends)) for ends in zip(graph.sources, graph.targets)})


def pair(family: str, size: int, percent: float, seed: object) -> tuple[Graph, Graph]:
    """A pattern that is a connected induced subgraph of its target, and the target."""
    rng = random.Random(f"{family} {size} {percent} {seed}")
    target = target_graph(family, size, rng)
    neighbours, order = target.neighbours(), len(target.labels)
    chosen = {rng.randrange(order)}
    while len(chosen) < max(2, round(order * percent / 100)):
        chosen.add(rng.choice(sorted({other for vertex in chosen for other, _ in neighbours[vertex]} - chosen)))
    return target.induced(rng.sample(sorted(chosen), len(chosen))), target
