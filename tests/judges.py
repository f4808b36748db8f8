"""Judges that share no code with the kernels: brute force over igraph's canonical forms, and RDKit."""

import random
from collections import defaultdict
from itertools import combinations

import igraph
from rdkit import Chem

from gmpipe.graphs.graph import Graph, graph_of
from gmpipe.graphs.notation import read_code


def random_graph(rng, vertices, edges, labels="AB", edge_labels="xy", directed=False):
    pairs = list(combinations(range(vertices), 2))
    pairs += [(b, a) for a, b in pairs] * directed
    chosen = rng.sample(pairs, min(edges, len(pairs)))
    return graph_of([rng.choice(labels) for _ in range(vertices)], [(a, b, rng.choice(edge_labels)) for a, b in chosen])


def random_set(seed, graphs=6, vertices=7, edges=8):
    rng = random.Random(seed)
    labels, edge_labels = rng.choice([("A", "x"), ("AB", "x"), ("AAB", "xxy"), ("A", "xy")])
    return [
        random_graph(rng, rng.randint(3, vertices), rng.randint(2, edges), labels, edge_labels) for _ in range(graphs)
    ]


def unlabelled(edges):
    edges = list(edges)
    return graph_of(["A"] * (max(map(max, edges)) + 1), [(a, b, "x") for a, b in edges])


def shuffled(graph, rng):
    order = rng.sample(range(len(graph.labels)), len(graph.labels))
    moved = graph.induced(order)
    return graph_of(moved.labels, rng.sample(moved.edges(), len(moved.sources)))


def form(graph):
    """Equal exactly for isomorphic graphs. Each edge becomes a vertex, so that its label is a colour."""
    names = [f"v{label}" for label in graph.labels] + [f"e{label}" for label in graph.edge_labels]
    links = [(end, len(graph.labels) + i) for i, edge in enumerate(graph.edges()) for end in edge[:2]]
    whole = igraph.Graph(len(names), links, vertex_attrs={"name": names})
    whole = whole.permute_vertices(
        whole.canonical_permutation(color=[sorted(set(names)).index(name) for name in names])
    )
    return tuple(whole.vs["name"]), tuple(sorted(whole.get_edgelist()))


def _subgraphs(graph, induced):
    if not induced:
        sets = (
            chosen
            for size in range(1, len(graph.sources) + 1)
            for chosen in combinations(range(len(graph.sources)), size)
        )
        return map(graph.of_edges, sets)
    sets = (
        chosen for size in range(2, len(graph.labels) + 1) for chosen in combinations(range(len(graph.labels)), size)
    )
    return (one for one in map(graph.induced, sets) if all(one.neighbours()))


def every_pattern(graphs, induced=False):
    """For each subgraph of any of the graphs: an example of it, and the graphs that hold it."""
    examples, holders = {}, defaultdict(set)
    for number, graph in enumerate(graphs):
        for subgraph in _subgraphs(graph, induced):
            examples.setdefault(key := form(subgraph), subgraph)
            holders[key].add(number)
    return {key: (examples[key], holders[key]) for key in examples}


def component_sizes(graph):
    whole = igraph.Graph(len(graph.labels), list(zip(graph.sources, graph.targets)))
    return [part.ecount() for part in whole.decompose()]


def uncovered(patterns, closed, induced=False):
    """Of {form: (example, holders)}: those with no super-pattern among them, or none with the same holders."""
    covered = set()
    for key, (example, holders) in patterns.items():
        below = {form(subgraph) for subgraph in _subgraphs(example, induced)} - {key}
        covered |= {one for one in below & patterns.keys() if not closed or patterns[one][1] == holders}
    return {key: value for key, value in patterns.items() if key not in covered}


def supports(patterns):
    return {key: len(holders) for key, (_, holders) in patterns.items()}


def mined(table):
    found = {form(read_code(row["code"])): row["support"] for row in table.select(["code", "support"]).to_pylist()}
    assert len(found) == len(table), "a pattern is reported twice"
    return found


def pairs(table):
    return sorted(zip(table["code"].to_pylist(), table["support"].to_pylist()))


def graphs_of(table):
    columns = (table[name].to_pylist() for name in ("vertex_labels", "edge_sources", "edge_targets", "edge_labels"))
    return [Graph(*row) for row in zip(*columns)]


def molecules(table):
    return [Chem.MolFromSmiles(smiles) for smiles in table["smiles"].to_pylist()]


def rdkit_hits(smarts, mols):
    query = Chem.MolFromSmarts(smarts)
    return [number for number, mol in enumerate(mols) if mol.HasSubstructMatch(query)]
