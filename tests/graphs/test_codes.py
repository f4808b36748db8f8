import random
from itertools import combinations

import igraph
import pytest
from hypothesis import given, strategies
from judges import form, random_graph, shuffled, unlabelled

import gmpipe
from gmpipe.graphs.graph import graph_of
from gmpipe.graphs.graph_set import GraphSet
from gmpipe.graphs.notation import read_code
from gmpipe.native import _kernels


def cycles(*lengths):
    starts = [sum(lengths[:i]) for i in range(len(lengths))]
    return unlabelled((start + i, start + (i + 1) % n) for start, n in zip(starts, lengths) for i in range(n))


def examples():
    rng = random.Random(0)
    random.seed(0)  # igraph draws from Python's generator
    regular = [igraph.Graph.K_Regular(10, degree) for degree in (3, 4) for _ in range(25)] + [
        igraph.Graph.Famous("Petersen")
    ]
    graphs = [cycles(10), cycles(3, 3), cycles(6), cycles(4, 6), cycles(5, 5), unlabelled(combinations(range(10), 2))]
    graphs += [unlabelled(graph.get_edgelist()) for graph in regular]
    graphs += [random_graph(rng, 5, rng.randint(3, 7), "AAB", "xxy") for _ in range(400)]
    return graphs + [shuffled(graph, rng) for graph in graphs]


def by_partitioning(graphs):
    numbered = GraphSet.of(graphs)
    parts = (numbered.take([i]) for i in range(len(graphs)))
    return [tuple(_kernels.partition_label(one.labels.tolist(), one.edges.tolist())[0]) for one in parts]


@pytest.mark.parametrize("label", [lambda graphs: GraphSet.of(graphs).spell()[0], by_partitioning])
def test_labels_are_equal_exactly_when_igraph_finds_the_graphs_isomorphic(label):
    graphs = examples()
    codes, forms = label(graphs), list(map(form, graphs))
    assert len(set(codes)) == len(set(forms)) == len(set(zip(codes, forms))) > 200


def test_a_code_does_not_depend_on_the_other_graphs_of_its_set():
    graphs = examples()[50:150]
    assert GraphSet.of(graphs).spell()[0] == [GraphSet.of([graph]).spell()[0][0] for graph in graphs]


@given(strategies.lists(strategies.text(max_size=4), min_size=6, max_size=6))
def test_a_code_reads_back_as_its_graph_whatever_the_labels(words):
    graph = graph_of([*words[:3], "C", "C"], [(0, 1, words[3]), (1, 2, words[4]), (0, 2, words[5]), (3, 4, "single")])
    assert form(read_code(GraphSet.of([graph]).spell()[0][0])) == form(graph)


@pytest.mark.parametrize("text", ["", "C-", "C(-C", "C1-C", "CC", "-C", "C-C)", "C-1"])
def test_text_that_is_no_code_is_refused(text):
    with pytest.raises(gmpipe.InputError):
        read_code(text)
