import random
from collections import Counter
from itertools import product

import pytest
from judges import molecules, pairs, random_set, rdkit_hits
from rdkit import Chem
from rdkit.Chem import rdFMCS

import gmpipe
from gmpipe.graphs.graph import graph_of
from gmpipe.mining.support import threshold


@pytest.mark.parametrize(
    "options", [{}, {"extra_labels": "charge,aromatic,ring"}, {"keep_hydrogens": True}, {"largest_fragment": True}]
)
def test_rdkit_matches_each_smarts_in_exactly_the_supporting_compounds(nci, options):
    smiles = [text for text, mol in zip(nci["smiles"].to_pylist(), molecules(nci)) if ">" not in Chem.MolToSmiles(mol)][
        :300
    ]
    graphs = gmpipe.read(smiles, **options)
    mols = [Chem.AddHs(mol) if "keep_hydrogens" in options else mol for mol in molecules(graphs)]
    rows = gmpipe.mine(graphs, "5%", max_edges=6, max_components=3, occurrences=True).to_pylist()
    sample = random.Random(0).sample(rows, 60)
    assert {row["n_components"] for row in sample} == {1, 2, 3}
    for row in sample:
        assert rdkit_hits(row["smarts"], mols) == row["graph_ids"], row["smarts"]


@pytest.mark.parametrize("options", [{}, {"connected": True}, {"closed": True}, {"algorithm": "ugm", "max_edges": 6}])
def test_the_rows_and_their_order_do_not_depend_on_the_threads(nci, options):
    tables = [gmpipe.mine(nci, "6%", threads=threads, **options) for threads in (1, 2, 7)]
    assert len(tables[0]) > 100
    assert tables[0] == tables[1] == tables[2]


def test_hard_compounds_are_counted_exactly(nci):
    branch = "C(F)(F)F"
    for _ in range(3):
        branch = f"C({branch})({branch}){branch}"
    hard = [Chem.MolToSmiles(Chem.MolFromSequence("ACDEFGHIKLMNPQRSTVWY" * 2)), "C" * 1000, branch]
    graphs = gmpipe.read(nci["smiles"].to_pylist() + hard)
    rows = [row for row in gmpipe.mine(graphs, "10%", occurrences=True).to_pylist() if row["n_components"] <= 2]
    mols = molecules(graphs)[600:]
    for row in random.Random(1).sample(rows, 150):
        assert rdkit_hits(row["smarts"], mols) == [graph - 600 for graph in row["graph_ids"] if graph >= 600]


def test_containing_keeps_the_patterns_in_which_rdkit_finds_the_core(nci):
    core, rows = Chem.MolFromSmarts("[#6](=[#8])-[#8]"), gmpipe.mine(nci, "4%", max_edges=7).to_pylist()
    expected = [row for row in rows if Chem.MolFromSmiles(row["smarts"], sanitize=False).HasSubstructMatch(core)]
    found = gmpipe.mine(nci, "4%", max_edges=7, containing="C(=O)O")
    assert pairs(found) == sorted((row["code"], row["support"]) for row in expected) != []


def test_complete_rings_keeps_no_aromatic_bond_outside_a_ring_and_closedness_is_judged_among_those():
    compounds = ["c1ccc2ccccc2c1O", "c1ccc2ncccc2c1O"]
    assert gmpipe.mine(compounds, 2, complete_rings=True, closed=True)["code"].to_pylist() == ["O-C1:C:C:C:C:C:1"]
    assert {code for code, _ in pairs(gmpipe.mine(compounds, 2, complete_rings=True))} == {
        "O-C",
        "C1:C:C:C:C:C:1",
        "O-C1:C:C:C:C:C:1",
    }


@pytest.mark.parametrize(
    ("support", "graphs", "rounding", "count"),
    [
        ("17", 100, "up", 17),
        ("7%", 100, "up", 7),
        (0.07, 100, "up", 7),
        ("30%", 188, "up", 57),
        ("30%", 188, "nearest", 56),
        ("50%", 5, "nearest", 3),
        ("1.0", 9, "up", 9),
        (1, 9, "up", 1),
        ("0.1%", 9, "nearest", 1),
    ],
)
def test_shares_are_exact(support, graphs, rounding, count):
    assert threshold(support, graphs, rounding) == count


def test_the_multisets_of_the_thesis_example():
    graphs = [
        graph_of(["X"] * 2 * len(word), [(2 * i, 2 * i + 1, c) for i, c in enumerate(word)])
        for word in ("aabcccc", "abbcd", "aaabee")
    ]
    rows = gmpipe.multisets(graphs, 2)["descriptors"].to_pylist()
    assert sorted("".join(text[2] for text in row) for row in rows) == ["aab", "abc"]


def test_multisets_are_those_that_brute_force_finds():
    for seed in range(30):
        graphs = random_set(seed)
        bags = [
            Counter("{0}{{{2}}}{1}".format(*sorted((g.labels[a], g.labels[b])), e) for a, b, e in g.edges())
            for g in graphs
        ]
        names = sorted(set().union(*bags))
        every = (
            +Counter(dict(zip(names, counts)))
            for counts in product(*(range(max(bag[n] for bag in bags) + 1) for n in names))
        )
        frequent = [(one, support) for one in every if one and (support := sum(one <= bag for bag in bags)) >= 2]
        expected = [
            (sorted(one.elements()), support)
            for one, support in frequent
            if not any(one < other for other, _ in frequent)
        ]
        assert sorted(
            (row["descriptors"], row["support"]) for row in gmpipe.multisets(graphs, 2).to_pylist()
        ) == sorted(expected)


def test_the_largest_common_subgraph_is_as_large_as_rdkits(nci):
    rng, mols = random.Random(2), molecules(nci)
    for _ in range(40):
        pair = rng.sample(mols, 2)
        largest = rdFMCS.FindMCS(pair, bondCompare=rdFMCS.BondCompare.CompareOrderExact).numBonds
        assert max(gmpipe.common(*pair, maximal=True)["n_edges"].to_pylist(), default=0) == largest
