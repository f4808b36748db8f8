"""The default matcher against igraph's VF2 and LAD and rustworkx's VF2: python benchmarks/matching.py

On the ARG families each counts the induced mappings of directed pairs. On molecules each tells which of 2,000 compounds
hold a query. Graphs are built before the clock starts. The peer of a family is the one that is fastest on it; one that
passes the time limit is charged only the limit.
"""

import time
from collections.abc import Callable
from itertools import product
from statistics import geometric_mean
from typing import Any

import igraph
import rustworkx
from harness import require, show

import gmpipe
from gmpipe.experiments.arg_graphs import pair
from gmpipe.experiments.contest import attempt, in_own_process
from gmpipe.experiments.queries import cut_queries
from gmpipe.graphs.graph import Graph
from gmpipe.graphs.graph_set import GraphSet
from gmpipe.graphs.labels import Scheme
from gmpipe.matching.query import read_query
from gmpipe.matching.targets import Targets
from gmpipe.native.control import control

FAMILIES = ["random-0.01", "random-0.05", "random-0.1", *(f"mesh{d}-{r}" for r in (0, 0.4) for d in (2, 3, 4))]
FAMILIES += [f"valence{valence}-{share}" for share in (0, 0.1) for valence in (3, 6, 9)]
SIZES, PERCENTS, TIME_LIMIT = (60, 200, 400), (20, 40, 60), 2.0
PEERS = ("igraph VF2", "igraph LAD", "rustworkx VF2")


def as_igraph(graph: Graph, directed: bool) -> igraph.Graph:
    return igraph.Graph(len(graph.labels), list(zip(graph.sources, graph.targets)), directed=directed)


def as_rustworkx(graph: Graph, directed: bool) -> Any:
    made = rustworkx.PyDiGraph() if directed else rustworkx.PyGraph()
    made.add_nodes_from(graph.labels)
    made.add_edges_from(graph.edges())
    return made


def counter(peer: str, pattern: Graph, target: Graph) -> Callable[[], int]:
    if peer == "rustworkx VF2":
        large, small = as_rustworkx(target, True), as_rustworkx(pattern, True)
        return lambda: sum(1 for _ in rustworkx.vf2_mapping(large, small, subgraph=True, induced=True, id_order=False))
    large, small = as_igraph(target, True), as_igraph(pattern, True)
    if peer == "igraph LAD":
        return lambda: len(large.get_subisomorphisms_lad(small, induced=True))
    # igraph's VF2 has no induced mode, so its mappings are filtered.
    return lambda: sum(
        large.induced_subgraph(one).ecount() == small.ecount() for one in large.get_subisomorphisms_vf2(small)
    )


def row_of(name: str, ours: list[float], peers: dict[str, list[float]]) -> dict[str, Any]:
    means = {peer: 1000 * geometric_mean(times) for peer, times in {"auto": ours, **peers}.items()}
    return {
        "family": name,
        **{f"{peer} ms": value for peer, value in means.items()},
        "speed-up": min(means[peer] for peer in PEERS) / means["auto"],
    }


def family_row(family: str) -> dict[str, Any]:
    ours, peers = [], {peer: [] for peer in PEERS}
    for size, percent in product(SIZES, PERCENTS):
        graphs = pair(family, size, percent, 0)
        count, seconds = attempt("auto", *graphs, 600)
        ours.append(seconds)
        for peer in PEERS:
            theirs = in_own_process(counter, (peer, *graphs), TIME_LIMIT)
            require(theirs is None or theirs[0] == count, f"{peer} counts otherwise in {family}")
            peers[peer].append(theirs[1] if theirs else TIME_LIMIT)
    return row_of(family, ours, peers)


def finder(peer: str, targets: list[Graph]) -> Callable[[Graph], list[int]]:
    if peer == "rustworkx VF2":
        built = [as_rustworkx(target, False) for target in targets]

        def find(query: Graph) -> list[int]:
            small = as_rustworkx(query, False)
            options = {"node_matcher": str.__eq__, "edge_matcher": str.__eq__, "induced": False, "id_order": False}
            return [i for i, large in enumerate(built) if rustworkx.is_subgraph_isomorphic(large, small, **options)]

        return find
    numbers: dict[str, int] = {}

    def coloured(graph: Graph) -> tuple[igraph.Graph, list[int], list[int]]:
        vertices, edges = (
            [numbers.setdefault(label, len(numbers)) for label in labels]
            for labels in (graph.labels, graph.edge_labels)
        )
        if peer == "igraph VF2":
            return as_igraph(graph, False), vertices, edges
        # LAD takes no edge labels, so each edge becomes a vertex.
        links = [(end, len(vertices) + i) for i, edge in enumerate(graph.edges()) for end in edge[:2]]
        return igraph.Graph(len(vertices) + len(edges), links), vertices + edges, []

    prepared = list(map(coloured, targets))
    places = [
        {colour: [i for i, own in enumerate(colours) if own == colour] for colour in set(colours)}
        for _, colours, _ in prepared
    ]

    def find_with_igraph(query: Graph) -> list[int]:
        small, colours, edges = coloured(query)
        if peer == "igraph VF2":
            return [
                i
                for i, (large, own, own_edges) in enumerate(prepared)
                if large.subisomorphic_vf2(small, own, colours, own_edges, edges)
            ]
        possible = (i for i, own in enumerate(places) if own.keys() >= set(colours))
        return [
            i for i in possible if prepared[i][0].subisomorphic_lad(small, [places[i][colour] for colour in colours])
        ]

    return find_with_igraph


def molecule_row() -> dict[str, Any]:
    graphs = GraphSet.from_table(gmpipe.read("rdkit-nci").slice(0, 2000))
    queries = [read_query(text, Scheme()).graph for edges in (4, 8, 16) for text in cut_queries(graphs, edges, 4)]
    targets, finders = Targets(graphs), {peer: finder(peer, list(graphs)) for peer in PEERS}
    finders["auto"] = lambda query: targets.find(GraphSet.of([query]), watch=control(1))[0].graphs.tolist()
    times: dict[str, list[float]] = {name: [] for name in finders}
    for query in queries:
        answers = []
        for name, find in finders.items():
            start = time.perf_counter()
            answers.append(find(query))
            times[name].append(time.perf_counter() - start)
        require(all(answer == answers[0] for answer in answers), "the matchers find other molecules")
    return row_of("molecules", times.pop("auto"), times)


if __name__ == "__main__":
    rows = [*map(family_row, FAMILIES), molecule_row()]
    show(
        "Matching: geometric means",
        [*rows, {"family": "geometric mean", "speed-up": geometric_mean(row["speed-up"] for row in rows)}],
    )
