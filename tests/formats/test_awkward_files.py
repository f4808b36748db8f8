import csv
from pathlib import Path

import pytest
from judges import form, graphs_of
from rdkit import Chem

import gmpipe
from gmpipe.graphs.graph import graph_of

FOLDER = Path(__file__).parents[1] / "samples" / "awkward"
CASES = list(csv.DictReader((FOLDER / "expected.csv").read_text(encoding="utf-8").splitlines()))


def by_rdkit(mol):
    bonds = [(b.GetBeginAtomIdx(), b.GetEndAtomIdx(), str(b.GetBondType()).lower()) for b in mol.GetBonds()]
    return graph_of([atom.GetSymbol() for atom in mol.GetAtoms()], bonds)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_each_file_gives_the_compounds_that_rdkit_reads_from_the_clean_one(case):
    clean = dict(enumerate(Chem.SDMolSupplier(str(FOLDER / "clean.sdf")), 1))
    graphs, rejects = gmpipe.parse(FOLDER / case["file"])
    rejected = [int(number) for number in case["rejected_record"].split()]
    kept = {number: mol for number, mol in clean.items() if number not in rejected}
    assert rejects["record"].to_pylist() == rejected
    assert all(rejects["reason"].to_pylist())
    assert graphs["record"].to_pylist() == list(kept)
    assert list(map(form, graphs_of(graphs))) == [form(by_rdkit(mol)) for mol in kept.values()]
    names = [str(number) if case["file"] == "untitled.sdf" else mol.GetProp("_Name") for number, mol in kept.items()]
    assert graphs["name"].to_pylist() == names
    fields = [name for name in graphs.column_names if name.lower() in ("active", "label")]
    assert fields or case["file"].endswith(".smi")
    for name in fields:
        assert graphs[name].to_pylist() == [int(mol.GetProp("active")) for mol in kept.values()]


@pytest.mark.parametrize("name", ["clean.sdf", "hydrogens.sdf", "no-charges.sdf", "bond-type-4.sdf", "kekule.smi"])
def test_the_vertices_are_the_atoms_of_the_smiles_in_their_order(name):
    table = gmpipe.read(FOLDER / name)
    for smiles, graph in zip(table["smiles"].to_pylist(), graphs_of(table)):
        expected = by_rdkit(Chem.MolFromSmiles(smiles))
        assert graph.labels == expected.labels
        assert {(frozenset(edge[:2]), edge[2]) for edge in graph.edges()} == {
            (frozenset(e[:2]), e[2]) for e in expected.edges()
        }


def test_an_invalid_record_is_kept_skipped_or_fatal():
    source = FOLDER / "no-charges.sdf"
    assert "valence" in gmpipe.read(source)["warning"][1].as_py()
    assert gmpipe.parse(source, on_invalid="skip").rejects["name"].to_pylist() == ["nitrobenzene"]
    with pytest.raises(gmpipe.InputError, match=r"no-charges.sdf, record 2 \(line 36\).*valence"):
        gmpipe.read(source, on_invalid="fail")
