import random
import struct

import networkx as nx
import pytest
from judges import random_graph, shuffled
from networkx.algorithms import isomorphism

import gmpipe
from gmpipe.formats.loading import load
from gmpipe.formats.options import ParseOptions
from gmpipe.graphs.graph import graph_of
from gmpipe.matching.options import MATCHERS
from gmpipe.native import _kernels


def network(graph, directed):
    made = nx.DiGraph() if directed else nx.Graph()
    made.add_nodes_from((vertex, {"label": label}) for vertex, label in enumerate(graph.labels))
    made.add_edges_from((a, b, {"label": label}) for a, b, label in graph.edges())
    return made


def networkx_mappings(pattern, target, induced, labelled):
    same = (lambda a, b: a == b) if labelled else None
    matcher = (isomorphism.DiGraphMatcher if target.is_directed() else isomorphism.GraphMatcher)(
        target, pattern, same, same
    )
    found = matcher.subgraph_isomorphisms_iter() if induced else matcher.subgraph_monomorphisms_iter()
    return sorted(sorted(mapping, key=mapping.get) for mapping in found)


def random_case(seed):
    rng = random.Random(seed)
    mode = {name: rng.random() < 0.5 for name in ("directed", "induced", "unlabelled")}
    target = random_graph(rng, rng.randint(5, 8), rng.randint(4, 18), "AAB", "xxy", mode["directed"])
    pattern = target.induced(rng.sample(range(len(target.labels)), rng.randint(1, 5)))
    if rng.random() < 0.5:
        pattern = random_graph(rng, rng.randint(2, 5), rng.randint(1, 4), "AAB", "xxy", mode["directed"])
    if seed % 10 == 0 and all(pattern.neighbours()):  # beyond one machine word
        target = shuffled(graph_of(target.labels + ["A"] * 70, target.edges()), rng)
    pair = network(pattern, mode["directed"]), network(target, mode["directed"])
    loaded = [load(one, ParseOptions(), mode["directed"]) for one in pair]
    return loaded, mode, networkx_mappings(*pair, mode["induced"], not mode["unlabelled"])


@pytest.fixture(scope="module")
def cases():
    return [random_case(seed) for seed in range(120)]


def test_the_declared_matchers_are_the_kernels():
    assert set(MATCHERS) == set(_kernels.matcher_names())


@pytest.mark.parametrize("algorithm", MATCHERS)
def test_each_matcher_finds_the_mappings_that_networkx_finds(cases, algorithm):
    assert 30 < sum(bool(expected) for _, _, expected in cases) < 110
    for pair, mode, expected in cases:
        assert sorted(gmpipe.match(*pair, algorithm=algorithm, all=True, **mode)["mapping"].to_pylist()) == expected
        assert sum(gmpipe.match(*pair, algorithm=algorithm, count=True, **mode)["count"].to_pylist()) == len(expected)
        first = gmpipe.match(*pair, algorithm=algorithm, **mode)["mapping"].to_pylist()
        assert first[0] in expected if expected else not first


def test_no_technique_of_the_csp_matcher_changes_its_answer(cases):
    rng = random.Random(0)
    for pair, mode, expected in cases * 3:
        names = "variable_symmetry", "value_symmetry", "arc_consistency", "backjumping", "stored_context"
        switch = {name: rng.random() < 0.5 for name in names} | {
            "variable_order": rng.choice(["first", "degree", "domain"])
        }
        options = {"algorithm": "csp", "switch": switch, **mode}
        assert gmpipe.info_of(gmpipe.match(*pair, count=True, **options))["count"] == len(expected), options
        assert len(gmpipe.match(*pair, **options)) == bool(expected), options


@pytest.mark.parametrize("algorithm", MATCHERS)
def test_isomorphism_is_of_whole_graphs(algorithm):
    for seed in range(30):
        first, second = (nx.random_regular_graph(3, 8, seed=seed + 100 * i) for i in (0, 1))
        assert len(gmpipe.match(first, second, algorithm=algorithm, isomorphism=True)) == nx.is_isomorphic(
            first, second
        )
    assert not gmpipe.match(nx.path_graph(3), nx.path_graph(4), algorithm=algorithm, isomorphism=True)


@pytest.mark.parametrize("algorithm", MATCHERS)
def test_a_time_out_is_an_error_and_not_an_answer(algorithm):
    with pytest.raises(gmpipe.LimitError, match="time limit"):
        gmpipe.match(nx.path_graph(14), nx.complete_graph(40), algorithm=algorithm, count=True, timeout=0.05)


@pytest.mark.parametrize("algorithm", MATCHERS)
def test_a_target_may_have_thousands_of_vertices(algorithm):
    grid = nx.convert_node_labels_to_integers(nx.grid_2d_graph(50, 60))
    (mapping,) = gmpipe.match(nx.cycle_graph(6), grid, algorithm=algorithm)["mapping"].to_pylist()
    assert len(set(mapping)) == 6
    assert all(grid.has_edge(mapping[i - 1], mapping[i]) for i in range(6))


@pytest.mark.parametrize("algorithm", ["auto", "csp"])
@pytest.mark.parametrize("count", [False, True])
def test_many_equal_components_that_do_not_fit_are_refused(algorithm, count):
    seven = "O".join(["CC(C)C"] * 7)
    assert gmpipe.match(".".join(["CC"] * 7), seven, algorithm=algorithm)
    assert not gmpipe.match(".".join(["CC"] * 8), seven, algorithm=algorithm, count=count)


def test_lad_arg_and_subdue_files_are_told_apart_by_their_content(cli, tmp_path):
    triangle = [3, 1, 1, 1, 2, 1, 0]
    (tmp_path / "arg").write_bytes(struct.pack("<7H", *triangle))
    (tmp_path / "lad").write_text("3\n1 1\n1 2\n1 0\n")
    (tmp_path / "subdue").write_text('% a ring\nv 1 "a b"\nv 2 c\nv 3 c\nd 1 2 on\nd 2 3 on\nd 3 1 on\n')
    for name in ("arg", "lad", "subdue"):
        assert cli("match", "lad", name, "--unlabelled", "--count", "--json").json["count"] == 6
        assert cli("match", "arg", name, "--unlabelled", "--directed", "--count").out == "3\n"
    assert cli("match", "subdue", "subdue", "--directed", "--json").json["mappings"] == [[1, 2, 3]]
    assert cli("match", "lad", "subdue", "--json").json["found"] is False
