import bz2
import gzip
import lzma
import random
import shutil
import zipfile
from pathlib import Path

import ncompress
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from judges import form, graphs_of, pairs
from rdkit import Chem

import gmpipe
from gmpipe.formats import sources
from gmpipe.graphs.dataset import Dataset

SAMPLES = Path(__file__).parents[1] / "samples"
FORMATS = SAMPLES / "formats"


@pytest.fixture
def file(tmp_path):
    def write(content, name="input"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return write


def forms(source, **options):
    return list(map(form, graphs_of(gmpipe.read(source, **options))))


def test_mol2_and_facts_give_the_molecules_that_they_describe():
    assert forms(FORMATS / "two.mol2") == forms(["n1ccccc1", "CC(=O)[O-]"])
    assert forms(FORMATS / "two.facts") == forms(["NC=O", "CCl.[Na]"])
    assert gmpipe.read(FORMATS / "two.facts")["label"].to_pylist() == [1, 0]


def test_gspan_results_use_the_files_own_labels_and_numbers(tmp_path):
    table = gmpipe.read(FORMATS / "words.gspan")
    assert table["name"].to_pylist() == ["7", "3"]
    assert table["edge_labels"].to_pylist() == [["eats", ""], ["eats"]]
    patterns = gmpipe.mine(table, 2)
    assert patterns.select(["smarts", "code"]).to_pylist() == [{"smarts": None, "code": "[red%20fox]{eats}[hen]"}]
    assert gmpipe.locate(table, patterns)["atoms"].to_pylist() == [[1, 5], [20, 10]]
    assert gmpipe.index(table).search(patterns, atoms=True)["atoms"].to_pylist() == [[1, 5], [20, 10]]
    gmpipe.export(table, tmp_path / "again")
    assert gmpipe.read(tmp_path / "again").drop_columns("record") == table.drop_columns("record")


def test_a_tu_set_is_read_from_a_folder_or_a_zip(tmp_path):
    for source in (FORMATS / "tu", shutil.make_archive(tmp_path / "set", "zip", FORMATS, "tu")):
        rows = gmpipe.read(source).select(["vertex_labels", "edge_labels", "label"]).to_pylist()
        assert [list(row.values()) for row in rows] == [[["0", "1", "0"], ["5", "6"], 1], [["1", "1"], ["5"], -1]]


def test_exported_patterns_read_back(nci, tmp_path):
    patterns = gmpipe.mine(nci, "30%")
    gmpipe.export(patterns, tmp_path / "patterns.txt")
    assert Dataset(gmpipe.read(tmp_path / "patterns.txt"), "").graphs.spell()[0] == patterns["code"].to_pylist()
    gmpipe.export(patterns, tmp_path / "patterns.smarts")
    assert gmpipe.index(nci).search(tmp_path / "patterns.smarts", count=True)["count"] == patterns["support"]
    gmpipe.export(nci, tmp_path / "graphs.txt", "gspan-numbered")
    assert sorted(s for _, s in pairs(gmpipe.mine(tmp_path / "graphs.txt", "30%"))) == sorted(
        patterns["support"].to_pylist()
    )


@pytest.mark.parametrize(
    "pack",
    [gzip.compress, bz2.compress, lzma.compress, ncompress.compress, lambda data: gzip.compress(bz2.compress(data))],
)
def test_compression_is_told_from_the_content(file, awkward, pack):
    assert forms(file(pack((awkward / "clean.sdf").read_bytes()), "set.csv")) == forms(awkward / "clean.sdf")


def test_a_cut_archive_is_refused_and_not_half_read(file, awkward):
    with pytest.raises(gmpipe.InputError, match="input cannot be unpacked"):
        gmpipe.read(file(gzip.compress((awkward / "clean.sdf").read_bytes())[:-30]))


def test_a_member_is_named_after_a_colon_and_its_name_chooses_no_path(tmp_path):
    (tmp_path / "inner").mkdir()
    with zipfile.ZipFile(path := tmp_path / "inner" / "two.zip", "w") as archive:
        archive.writestr("../escaped.smi", "CCO\n")
        archive.writestr("deep/b.smi", "CCN\n")
    with pytest.raises(gmpipe.InputError, match="name one"):
        gmpipe.read(path)
    assert [gmpipe.read(f"{path}:{name}")["smiles"][0].as_py() for name in ("escaped.smi", "b.smi")] == ["CCO", "CCN"]
    assert [found.name for found in tmp_path.rglob("*")] == ["inner", "two.zip"]


def test_past_a_limit_the_refusal_names_it(file, monkeypatch):
    monkeypatch.setattr(sources, "FREE_GROWTH_BYTES", 1000)
    for pack in (gzip.compress, ncompress.compress):
        with pytest.raises(gmpipe.InputError, match="200 times"):
            gmpipe.read(file(pack(b"\n" * 10**7)))
    with pytest.raises(gmpipe.InputError, match=r"line 2.*8 MB"):
        gmpipe.read(file("CCO\n" + "C" * 9 * 2**20))
    assert "10,000 atoms" in gmpipe.parse(["CC", "C" * 10_001]).rejects["reason"][0].as_py()


def test_tables_with_structures_are_read_from_parquet_frames_and_mol_block_cells(file, tmp_path):
    frame = pa.table(
        {"Structure": ["CCO", None, "c1ccccc1"], "Compound ID": ["a", "b", "007"], "warning": [1.5, 2, None]}
    )
    pq.write_table(frame, tmp_path / "own.parquet")
    for source in (frame, tmp_path / "own.parquet"):
        graphs, rejects = gmpipe.parse(source)
        assert graphs.select(["name", "source_warning"]).to_pydict() == {
            "name": ["a", "007"],
            "source_warning": [1.5, None],
        }
        assert rejects["name"].to_pylist() == ["b"]
    block = Chem.MolToMolBlock(Chem.MolFromSmiles("CCO"))
    assert forms(file(f'id,molblock\n1,"{block}"\n2,"{block}"\n')) == forms(["CCO"] * 2)


def test_where_two_columns_would_do_the_option_is_named(file):
    path = file("id,reactant,product\n1,CCCO,CCC=O\n2,CCCN,CCC#N\n")
    with pytest.raises(gmpipe.InputError, match=r"'reactant' and 'product'.*--structure-column"):
        gmpipe.read(path)
    assert gmpipe.read(path, structure_column="product")["smiles"].to_pylist() == ["CCC=O", "CCC#N"]


@pytest.mark.parametrize(
    ("text", "names", "rejected"),
    [
        ("C1CC( broken\nCCO ethanol\nCCCO propanol\n", ["ethanol", "propanol"], [1]),
        ('name,smiles\n"open,CCO\nb,CCCO\nc,CCCCO\n', ["open", "b", "c"], []),
        ("name,smiles,y\n1,2-diol,OCCO,1\nb,CCCO,0\n", ["1,2-diol", "b"], []),
        ("smiles,name\nCCCO,a\nsmiles,name\nCCCN,b\n", ["a", "b"], []),
        ("sep=;\nname;smiles\na;CCCO\n", ["a"], []),
        ("CCCO\ta b\nCCCN\tc d\n", ["a b", "c d"], []),
        ("x1 CCCO\nx2 CCCN\nx3 CCCS\n", ["x1", "x2", "x3"], []),
        ("CCCO a\nCCCé b\n", ["a"], [2]),
        ("#smiles id\nCCCO 1\rCCCN 2\r", ["1", "2"], []),
        ("name,smiles\n#1,CCCO\n#2,C(C\n3,CCCN\n", ["#1", "3"], [2]),
    ],
)
def test_no_row_of_untidy_text_is_lost(file, text, names, rejected):
    graphs, rejects = gmpipe.parse(file(text))
    assert (graphs["name"].to_pylist(), rejects["record"].to_pylist()) == (names, rejected)


def test_joined_sd_files_and_several_inputs_make_one_set(file, awkward):
    joined = (awkward / "no-last-delimiter.sdf").read_bytes() + (awkward / "clean.sdf").read_bytes()
    table = gmpipe.read([file(joined), awkward / "plain.smi"])
    assert table["name"].to_pylist() == gmpipe.read(awkward / "clean.sdf")["name"].to_pylist() * 3
    assert table["record"].to_pylist() == list(range(1, 25))
    assert table["active"].null_count == 8


@pytest.mark.parametrize("size", [1, 7, 150, 2000])
def test_records_and_their_lines_do_not_depend_on_where_a_read_ends(file, awkward, monkeypatch, size):
    names = "windows", "no-last-delimiter", "broken-record", "tight-delimiter", "v3000", "no-m-end", "cut-short"
    path = file(b"".join((awkward / f"{name}.sdf").read_bytes() for name in names))
    whole = gmpipe.parse(path)
    assert (len(whole.graphs), len(whole.rejects)) == (54, 2)
    monkeypatch.setattr(sources, "PASSAGE_BYTES", size)
    assert gmpipe.parse(path) == whole


def test_the_options_that_chemists_ask_for():
    assert gmpipe.read(["[Na+].CC(=O)[O-]"], largest_fragment=True)["smiles"].to_pylist() == ["CC(=O)[O-]"]
    _, rejects = gmpipe.parse(
        ["c1ccccc1O", "OC1=CC=CC=C1", "C[C@H](N)O", "C[C@@H](N)O", "[H]Oc1ccccc1"], deduplicate=True
    )
    assert rejects.select(["record", "reason"]).to_pylist() == [
        {"record": n, "reason": "duplicate of record 1"} for n in (2, 5)
    ]
    assert sorted(gmpipe.read(["[2H]OC"], keep_hydrogens=True)["vertex_labels"][0].as_py()) == list("CHHHHO")
    assert graphs_of(gmpipe.read(["[2H]O*", "N->[Pt]"])) == [
        (["O", "*"], [0], [1], ["single"], None),
        (["N", "Pt"], [0], [1], ["single"], None),
    ]
    assert set(gmpipe.read(["c1ccccc1-c1ccccc1"], labels="as-written")["edge_labels"][0].as_py()) == {"aromatic"}


def test_the_rows_do_not_depend_on_the_number_of_processes():
    assert gmpipe.read("rdkit-nci", threads=1) == gmpipe.read("rdkit-nci", threads=2)


@pytest.mark.parametrize(
    "sample", sorted(path for path in SAMPLES.glob("[af]*/*") if path.is_file()), ids=lambda path: path.name
)
def test_damaged_files_end_only_in_graphs_rejects_or_our_own_error(file, sample):
    rng = random.Random(sample.name)
    for _ in range(25):
        data = bytearray(sample.read_bytes())
        for _ in range(rng.randint(1, 4)):
            at, other = rng.randrange(len(data) + 1), rng.randrange(len(data) + 1)
            pieces = [
                b"",
                b"\n",
                b'"',
                b"-1",
                b"999",
                b"\0",
                b" ",
                b",",
                "²".encode(),
                rng.randbytes(2),
                data[other : other + 40],
            ]
            data[at : at + rng.choice([0, 1, 1, 3, 60])] = rng.choice(pieces)
        try:
            graphs, rejects = gmpipe.parse(file(bytes(data)))
        except gmpipe.InputError as error:
            assert "input" in str(error)
        else:
            numbers = sorted(graphs["record"].to_pylist() + rejects["record"].to_pylist())
            assert numbers == list(range(1, gmpipe.info_of(graphs)["records"] + 1))
