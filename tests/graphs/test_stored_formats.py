"""Files as each format version wrote them. They are never written again: every later release must open them."""

import shutil
from pathlib import Path

import pytest
from judges import molecules, pairs, rdkit_hits

import gmpipe
from gmpipe.graphs import tables
from gmpipe.indexing import store
from gmpipe.indexing.options import METHODS

STORED = Path(__file__).parents[1] / "samples" / "stored"
VERSIONS = sorted(STORED.iterdir())


def test_the_current_versions_have_samples():
    assert {str(tables.FORMAT_VERSION), str(store.FORMAT_VERSION)} <= {folder.name for folder in VERSIONS}


@pytest.mark.parametrize("folder", VERSIONS, ids=lambda folder: folder.name)
def test_stored_tables_are_still_mined_tested_and_reported(folder, tmp_path):
    graphs, patterns = folder / "graphs.parquet", folder / "patterns.parquet"
    assert pairs(gmpipe.mine(graphs, 5)) == pairs(gmpipe.read_table(patterns))
    assert gmpipe.enrich(graphs, patterns)["actives"] == gmpipe.read_table(folder / "enrichment.parquet")["actives"]
    page = gmpipe.write_report(shutil.copytree(folder, tmp_path / "copy")).read_text(encoding="utf-8")
    assert "Goes with" in page
    assert "indole" in page


@pytest.mark.parametrize("folder", VERSIONS, ids=lambda folder: folder.name)
@pytest.mark.parametrize("method", METHODS)
def test_stored_indexes_still_find_what_rdkit_finds(folder, method):
    index, mols = gmpipe.Index(folder / f"{method}.index"), molecules(gmpipe.read_table(folder / "graphs.parquet"))
    index.check(folder / "graphs.parquet")
    for smarts in gmpipe.mine(folder / "graphs.parquet", 1, connected=True, max_edges=8)["smarts"].to_pylist()[::15]:
        assert index.search(smarts)["graph_id"].to_pylist() == rdkit_hits(smarts, mols)


def test_a_newer_format_and_a_damaged_table_are_refused(tmp_path):
    table = gmpipe.read_table(VERSIONS[0] / "graphs.parquet")
    tables.Stream(table.schema, [table], gmpipe.info_of(table) | {"format_version": 99}).write(tmp_path / "new.parquet")
    with pytest.raises(gmpipe.InputError, match="needs a newer gmpipe"):
        gmpipe.mine(tmp_path / "new.parquet", 2)
    (tmp_path / "bad.parquet").write_bytes(
        (VERSIONS[0] / "graphs.parquet").read_bytes().replace(b"aspirin", b"aspiron")
    )
    with pytest.raises(gmpipe.InputError, match=r"bad\.parquet is damaged"):
        gmpipe.mine(tmp_path / "bad.parquet", 2)
