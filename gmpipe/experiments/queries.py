"""Seeded query sets, cut from the graphs of a set."""

import random

from gmpipe.graphs.graph import Graph
from gmpipe.graphs.graph_set import GraphSet
from gmpipe.runtime.errors import InputError

_ATTEMPTS_PER_QUERY = 1000


def _cut(graph: Graph, edges: int, components: int, rng: random.Random) -> Graph | None:
    neighbours, taken, chosen = graph.neighbours(), set[int](), list[int]()
    for _ in range(components):
        inside, own = {rng.randrange(len(graph.labels))} - taken, set[int]()
        while len(own) < edges:
            beside = {edge for vertex in inside for other, edge in neighbours[vertex] if other not in taken} - own
            if not beside:
                return None
            own.add(edge := rng.choice(sorted(beside)))
            inside |= {graph.sources[edge], graph.targets[edge]}
        taken |= inside
        chosen += sorted(own)
    return graph.of_edges(chosen)


def cut_queries(graphs: GraphSet, edges: int, count: int, components: int = 1, seed: int = 0) -> list[str]:
    """SMARTS, each with so many separate components of `edges` bonds, grown at random in a random molecule."""
    rng, found = random.Random(seed), []
    for _ in range(count * _ATTEMPTS_PER_QUERY):
        graph = graphs[rng.randrange(len(graphs))]
        if len(graph.sources) >= edges * components and (query := _cut(graph, edges, components, rng)):
            found.append(query)
            if len(found) == count:
                return GraphSet.of(found).spell(smarts=True)[1]
    raise InputError(f"too few graphs are large enough for queries of {edges} edges")
