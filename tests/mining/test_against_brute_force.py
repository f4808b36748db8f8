import random
from functools import cache
from itertools import combinations

import pytest
from judges import component_sizes, every_pattern, form, mined, pairs, random_set, supports, uncovered, unlabelled

import gmpipe
from gmpipe.graphs.arrays import integers
from gmpipe.graphs.graph import graph_of
from gmpipe.graphs.notation import read_code
from gmpipe.matching.options import MATCHERS
from gmpipe.mining.options import CONNECTED_MINERS, MINERS


@cache
def case(seed, induced=False):
    graphs = random_set(seed)
    return gmpipe.read(graphs), every_pattern(graphs, induced)


def allowed(patterns, support, max_edges=99, max_components=99, min_component_edges=1):
    return {
        key: (example, holders)
        for key, (example, holders) in patterns.items()
        if len(holders) >= support and len(example.sources) <= max_edges
        if len(sizes := component_sizes(example)) <= max_components and min(sizes) >= min_component_edges
    }


@pytest.mark.parametrize("algorithm", MINERS)
def test_each_miner_finds_what_brute_force_finds(algorithm):
    for seed in range(24):
        table, patterns = case(seed, algorithm == "agm")
        support = 1 + seed % 3
        expected = allowed(patterns, support, max_components=1 if algorithm in CONNECTED_MINERS else 99)
        found = gmpipe.mine(table, support, algorithm=algorithm, occurrences=True, threads=1 + seed % 2)
        assert mined(found) == supports(expected), seed
        for row in found.to_pylist():
            example, holders = expected[form(read_code(row["code"]))]
            assert row["graph_ids"] == sorted(holders)
            shape = len(example.labels), len(example.sources), len(component_sizes(example))
            assert (row["n_vertices"], row["n_edges"], row["n_components"]) == shape


@pytest.mark.parametrize("algorithm", MINERS)
@pytest.mark.parametrize("keep", ["all", "closed", "maximal"])
def test_closed_and_maximal_are_judged_among_the_patterns_that_the_limits_allow(algorithm, keep):
    for seed in range(16):
        rng = random.Random(seed)
        choices = {"max_edges": (3, 5), "max_components": (1, 2), "min_component_edges": (2, 3)}
        limits = {name: rng.choice(values) for name, values in choices.items() if rng.random() < 0.5}
        table, patterns = case(seed, algorithm == "agm")
        expected = allowed(patterns, 2, **limits | ({"max_components": 1} if algorithm in CONNECTED_MINERS else {}))
        if keep != "all":
            expected = uncovered(expected, keep == "closed", algorithm == "agm")
        least = 1 + seed % 2
        found = gmpipe.mine(
            table, 2, algorithm=algorithm, min_edges=least, closed=keep == "closed", maximal=keep == "maximal", **limits
        )
        assert mined(found) == supports({key: one for key, one in expected.items() if len(one[0].sources) >= least}), (
            seed
        )


@pytest.mark.parametrize("algorithm", ["ugm", "ufc-matcher"])
def test_no_switch_and_no_matcher_changes_the_result(algorithm):
    switches = "infrequent_set failed_extensions maximal_multisets early_abort narrowing carry_solution time_tests"
    switches += " variable_symmetry value_symmetry arc_consistency backjumping stored_context"
    for seed in range(96):
        rng = random.Random(seed)
        table, patterns = case(seed % 24)
        switch = {name: rng.random() < 0.5 for name in switches.split()}
        switch |= {
            "carry_failures": rng.choice(["off", 0, 3]),
            "variable_order": rng.choice(["first", "degree", "domain"]),
        }
        matcher = "csp" if seed % 2 else MATCHERS[seed // 2 % len(MATCHERS)]
        found = gmpipe.mine(table, 2, algorithm=algorithm, matcher=matcher, switch=switch)
        assert mined(found) == supports(allowed(patterns, 2)), (seed, matcher, switch)


def test_witnesses_that_are_not_kept_are_found_again(nci):
    for seed in range(24):
        table, patterns = case(seed)
        assert mined(gmpipe.mine(table, 2, switch="witness_megabytes=0")) == supports(allowed(patterns, 2)), seed
    whole = gmpipe.mine(nci, "4%", occurrences=True)
    assert all(gmpipe.mine(nci, "4%", occurrences=True, switch={"witness_megabytes": mb}) == whole for mb in (0, 1))


@pytest.mark.parametrize("algorithm", MINERS)
def test_patterns_are_frequent_in_the_class_and_counted_in_the_rest(algorithm):
    for seed in range(8):
        table, patterns = case(seed, algorithm == "agm")
        table = table.append_column("active", integers([0, 1, 0, 1, 1, 0]))
        expected = allowed(patterns, 1, max_components=1 if algorithm in CONNECTED_MINERS else 99)
        expected = {key: h for key, (_, h) in expected.items() if len(h & {1, 3, 4}) >= 2 and len(h & {0, 2, 5}) <= 1}
        found = gmpipe.mine(
            table, 2, algorithm=algorithm, activity="active", within="actives", max_rest_support=1, occurrences=True
        )
        assert {form(read_code(row["code"])): set(row["graph_ids"]) for row in found.to_pylist()} == expected
        assert all(row["class_support"] == len({1, 3, 4} & set(row["graph_ids"])) for row in found.to_pylist())


@pytest.mark.parametrize("padding", [60, 125, 300])
def test_graphs_too_large_for_one_mask_give_the_same_patterns(padding):
    for seed in range(6):
        graphs = random_set(seed)
        # Edges that are frequent, so that their vertices take up bits, and that leave the others alone.
        lead = [(2 * i, 2 * i + 1, "z") for i in range(padding // 2)]
        shift = 2 * len(lead)
        padded = [
            graph_of(["Z"] * shift + g.labels, lead + [(a + shift, b + shift, e) for a, b, e in g.edges()])
            for g in graphs
        ]
        found = [pair for pair in pairs(gmpipe.mine(padded, 2, max_edges=6)) if "Z" not in pair[0]]
        assert found == pairs(gmpipe.mine(graphs, 2, max_edges=6, algorithm="ugm"))


@pytest.mark.parametrize("algorithm", CONNECTED_MINERS)
def test_regular_graphs_do_not_stall_a_miner(algorithm):
    cycle, complete = unlabelled((i, (i + 1) % 10) for i in range(10)), unlabelled(combinations(range(10), 2))
    assert len(gmpipe.mine([cycle, cycle], 2, algorithm=algorithm)) == 10
    # There are 1, 1, 3 and 5 connected graphs with 1 to 4 edges.
    assert len(gmpipe.mine([complete], 1, algorithm=algorithm, max_edges=4)) == 10


def test_common_subgraphs_are_those_that_brute_force_finds_and_lie_where_they_are_said_to():
    for seed in range(30):
        pair = random_set(seed, graphs=2, edges=9)
        expected = allowed(every_pattern(pair), 2, max_components=1)
        for maximal in (False, True):
            rows = gmpipe.common(*pair, maximal=maximal, all_places=True).to_pylist()
            assert {form(read_code(row["code"])) for row in rows} == set(
                uncovered(expected, False) if maximal else expected
            )
            for row in rows:
                pattern = read_code(row["code"])
                for graph, place in zip(pair, (row["sample_vertices"], row["target_vertices"])):
                    edges = {(frozenset((a, b)), label) for a, b, label in graph.edges()}
                    assert [graph.labels[vertex] for vertex in place] == pattern.labels
                    assert all((frozenset((place[a], place[b])), label) in edges for a, b, label in pattern.edges())
