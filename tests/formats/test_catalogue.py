import csv

import pytest
from judges import form, graphs_of

import gmpipe
from gmpipe.formats.catalogue import catalogue

SIZES = {"mutag": 188, "ptc-fm": 348, "ptc-fr": 351, "ptc-mm": 336, "ptc-mr": 344, "nci1": 3586, "gi50-bt-549": 2776}
SIZES |= {"aids": 41127, "chemical-340": 340, "compound-422": 422, "bbbp": 2050}


def test_the_catalogue_has_each_published_file_with_its_address_and_checksum(shared):
    files = {file.path: file for entry in catalogue().values() for file in entry.files}
    with (shared / "data" / "sources.csv").open() as sources:
        for row in csv.DictReader(sources):
            assert (files[row["file"]].urls[0], files[row["file"]].sha256 or "") == (row["url"], row["sha256"])
    assert sum(name.startswith("gi50-") for name in catalogue()) == 73


@pytest.mark.parametrize("family", ["gi50-", "nci", ""])
def test_mirrored_sets_of_each_family_load_by_name_with_no_compound_lost(shared, family):
    mirrored = [entry for entry in catalogue().values() if entry.file and (shared / "data" / entry.file.path).exists()]
    chosen = [
        entry
        for entry in mirrored
        if (entry.name.startswith(family) if family else not entry.name.startswith(("gi50-", "nci")))
    ]
    assert len(chosen) >= 9
    for entry in chosen[:: 8 if family else 1]:
        graphs, rejects = gmpipe.parse(entry.name)
        assert (len(graphs), len(rejects)) == (SIZES.get(entry.name, gmpipe.info_of(graphs)["records"]), 0)
        assert not entry.activity or len(set(graphs[entry.activity].to_pylist())) == 2


def test_the_facts_and_the_sd_file_of_a_cell_line_give_the_same_graphs(shared):
    facts, sd = (
        gmpipe.read(source, labels="as-written") for source in ("gi50-bt-549", shared / "data/converted/BT_549.sdf.gz")
    )
    assert list(map(form, graphs_of(facts))) == list(map(form, graphs_of(sd)))
