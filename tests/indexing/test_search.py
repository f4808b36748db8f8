import random
from itertools import combinations

import pytest
from judges import molecules, random_set, rdkit_hits, unlabelled
from rdkit import Chem

import gmpipe
from gmpipe.experiments.queries import cut_queries
from gmpipe.graphs.dataset import Dataset
from gmpipe.indexing.options import METHODS
from gmpipe.matching.options import MATCHERS


def hits(table, queries):
    found = [[] for _ in range(queries)]
    for row in table.to_pylist():
        found[row["query"]].append(row["graph_id"])
    return found


@pytest.fixture(scope="module")
def compounds(nci):
    return gmpipe.read([mol for mol in molecules(nci)[:400] if ">" not in Chem.MolToSmiles(mol)])


@pytest.fixture(scope="module")
def judged(nci, compounds):
    """Queries cut from the set and from another, and what RDKit finds."""
    queries = ["[#7]", "[#92]", "[#6]-[#92]", "[#17].[#17]", "[#6]1-[#6]-[#6]-1"]
    for source in (compounds, nci.slice(400)):
        for edges, components in [(1, 1), (3, 1), (6, 1), (10, 1), (16, 1), (3, 2), (2, 3)]:
            queries += cut_queries(Dataset(source, "").graphs, edges, 10, components, seed=edges)
    mols = molecules(compounds)
    expected = [rdkit_hits(query, mols) for query in queries]
    assert 10 < sum(not one for one in expected) < len(queries) / 2
    return queries, expected


@pytest.mark.parametrize("method", METHODS)
def test_each_method_finds_what_rdkit_finds_after_being_stored(compounds, judged, tmp_path, method):
    queries, expected = judged
    gmpipe.index(compounds, method=method).save(tmp_path / "index")
    found = gmpipe.search(tmp_path / "index", queries)
    assert hits(found, len(queries)) == expected
    assert (gmpipe.info_of(found)["candidates"] < len(queries) * len(compounds) / 2) == (method != "scan")


@pytest.mark.parametrize("method", METHODS)
def test_no_method_loses_a_hit_among_dense_random_graphs(method):
    for seed in range(5):
        graphs = gmpipe.read(random_set(seed, graphs=30, vertices=7, edges=12))
        patterns = gmpipe.mine(graphs, 3, occurrences=True)
        patterns = patterns.take(random.Random(seed).sample(range(len(patterns)), 60))
        assert hits(gmpipe.index(graphs, method=method).search(patterns), 60) == patterns["graph_ids"].to_pylist()


@pytest.mark.parametrize("matcher", MATCHERS)
def test_any_matcher_verifies(compounds, judged, matcher):
    assert hits(gmpipe.index(compounds).search(judged[0], matcher=matcher), len(judged[0])) == judged[1]


def test_a_graph_with_too_many_features_to_list_is_still_found():
    index = gmpipe.index([unlabelled(combinations(range(12), 2)), unlabelled((i, i + 1) for i in range(12))])
    assert index.search(unlabelled(combinations(range(9), 2)))["graph_id"].to_pylist() == [0]


@pytest.mark.parametrize(
    "smarts",
    [
        "[N+](=O)[O-]",
        "[OH]c",
        "[NH2]",
        "[nH]",
        "[Cl,Br]c",
        "[$(C=O)]N",
        "[#6;R]-[#7;!R]",
        "C~N",
        "[!#6]:*",
        "c-c",
        "[#8;X2].[#16]",
        "[C]=[O]",
        "[#6]@[#7]",
        "[CH3]c1ccccc1",
        "[#7&!a]",
        "[#6]-,=[#8]",
        "[D4]",
        "[#7+]",
        "ccO",
    ],
)
def test_what_labels_cannot_say_is_left_to_rdkit(compounds, smarts):
    expected = rdkit_hits(smarts, molecules(compounds))
    assert expected
    for options in ({}, {"extra_labels": "charge,aromatic,ring"}):
        index = gmpipe.index(compounds["smiles"].to_pylist(), **options)
        assert index.search(smarts, syntax="smarts")["graph_id"].to_pylist() == expected
    assert gmpipe.index(compounds).search(smarts)["graph_id"].to_pylist() == expected


def test_a_smiles_query_is_labelled_as_the_compounds_were():
    smiles = ["c1ccccc1O", "C1=CC=CC=C1N", "CC(=O)[O-]", "CC(=O)O"]
    assert gmpipe.index(smiles).search("C1=CC=CC=C1")["graph_id"].to_pylist() == [0, 1]
    assert gmpipe.index(smiles, labels="as-written").search("C1=CC=CC=C1")["graph_id"].to_pylist() == [1]
    assert gmpipe.index(smiles).search("C(=O)[O-]")["graph_id"].to_pylist() == [2]
    assert gmpipe.index(smiles).search("C(=O)[O-]", syntax="smiles")["graph_id"].to_pylist() == [2, 3]


@pytest.mark.parametrize("smarts", ["[#8]=[#6]-[#8].[#6]:[#6]", "[OH]C=O"])
def test_the_atoms_of_a_hit_are_a_match_of_rdkits_and_a_limit_keeps_the_first(compounds, smarts):
    index, mols, query = gmpipe.index(compounds), molecules(compounds), Chem.MolFromSmarts(smarts)
    rows = index.search(smarts, atoms=True).to_pylist()
    assert len(rows) > 3
    for row in rows:
        assert tuple(row["atoms"]) in mols[row["graph_id"]].GetSubstructMatches(query, uniquify=False, maxMatches=10**6)
    assert index.search(smarts, atoms=True, limit=3).to_pylist() == rows[:3]
    assert index.search(smarts, count=True).to_pylist() == [{"query": 0, "count": len(rows)}]


def test_appended_compounds_get_the_next_ids(cli, compounds, judged):
    for name, part in (("first", compounds.slice(0, 150)), ("second", compounds.slice(150)), ("all", compounds)):
        gmpipe.write_table(part, f"{name}.parquet")
    cli("index", "first.parquet", "-o", "index")
    cli("index", "second.parquet", "-o", "index", "--append")
    assert hits(gmpipe.search("index", judged[0]), len(judged[0])) == judged[1]
    assert hits(gmpipe.search("index", judged[0], limit=40), len(judged[0])) == [one[:40] for one in judged[1]]
    cli("search", "index", "CN", "--graphs", "all.parquet")
    assert (
        "index was not made from first.parquet"
        in cli("search", "index", "CN", "--graphs", "first.parquet", status=2).err
    )
    assert "labels" in cli("index", "rdkit-nci", "--labels", "as-written", "-o", "index", "--append", status=2).err


def test_a_damaged_index_is_refused_by_name_or_still_right(compounds, tmp_path):
    gmpipe.index(compounds).save(tmp_path / "good")
    data, expected, refused = (tmp_path / "good").read_bytes(), gmpipe.search(tmp_path / "good", "CN"), 0
    for at in range(0, len(data), len(data) // 60):
        for damaged in (data[:at], data[:at] + bytes([data[at] ^ 4]) + data[at + 1 :]):
            (tmp_path / "bad").write_bytes(damaged)
            try:
                assert gmpipe.search(tmp_path / "bad", "CN") == expected
            except gmpipe.InputError as error:
                refused += "bad" in str(error)
    assert refused > 110


def test_a_bad_query_is_reported_by_its_line_and_the_others_run(cli, tmp_path, awkward):
    cli("index", awkward / "clean.sdf", "-o", "index")
    (tmp_path / "queries.txt").write_text("# mine\nBr bromine\nC1CC(\n\n[Na]\n")
    done = cli("search", "index", "--queries", "queries.txt", "-o", "hits.parquet", status=2)
    assert "queries.txt, line 3" in done.err
    rows = gmpipe.read_table("hits.parquet").to_pylist()
    assert rows[0] == {"query": 0, "graph_id": 7, "name": "2,4-dibromobenzonitrile"}
    assert [row["query"] for row in rows] == [0, 2]
    Chem.MolToMolFile(Chem.MolFromSmiles("Clc1ccccc1"), "query.mol")
    assert "4-chlorobiphenyl" in cli("search", "index", "query.mol").out
