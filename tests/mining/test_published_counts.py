import csv
from functools import cache

import pytest
from judges import pairs

import gmpipe
from gmpipe.mining.options import CONNECTED_MINERS

SETS = [
    "mutag/",
    "rdkit:",
    "PTC_pn_FM",
    "PTC_pn_MM",
    "PTC_pn_MR",
    "nci-screens/",
    "nci-gi50/",
    "aids/",
    "Chemical_340",
    "Compound_422",
]


@cache
def graphs(source, labels="perceived", on_invalid="keep"):
    return gmpipe.read(source, labels=labels, on_invalid=on_invalid)


def rows_of(shared, key):
    with (shared / "expected.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if key in row["file"]]
    assert rows
    source = "rdkit-nci" if key == "rdkit:" else f"{shared}/data/{rows[0]['file']}"
    return graphs(source, rows[0]["labels"], rows[0]["on_invalid"]), rows


@pytest.mark.parametrize("key", SETS)
def test_counts_and_sums_of_supports_are_the_independent_miners(shared, key):
    table, rows = rows_of(shared, key)
    for row in rows:
        assert len(table) == int(row["graphs"])
        for kind in filter(row.get, ("connected", "all")):
            if int(row[kind]) > 10**6 or (key == "aids/" and int(row[kind]) > 5000):
                continue  # benchmarks/mining.py checks these
            stream = gmpipe.stream_patterns(table, row["min_count"], connected=kind == "connected")
            sums = [(len(piece), piece["support"].to_numpy().sum()) for piece in stream.pieces]
            assert [sum(column) for column in zip(*sums)] == [int(row[kind]), int(row[f"{kind}_support_sum"])], row


@pytest.mark.parametrize("key", ["mutag/", "rdkit:", "PTC_pn_FM", "PTC_pn_MM", "Chemical_340"])
def test_ugm_agrees_with_ufc_at_the_highest_threshold(shared, key):
    table, rows = rows_of(shared, key)
    for count in (rows[0]["min_count"], *["56"] * (key == "mutag/")):
        assert pairs(gmpipe.mine(table, count, algorithm="ugm")) == pairs(gmpipe.mine(table, count))


@pytest.mark.parametrize("algorithm", [*CONNECTED_MINERS, "ufc-matcher", "gspan-unconnected", "ugm-on-virtual"])
def test_the_miners_of_a_kind_agree_on_mutag_and_ptc(shared, algorithm):
    options = {"connected": algorithm in CONNECTED_MINERS, "max_edges": 5 if algorithm == "ugm-on-virtual" else None}
    for table, count in ((graphs("mutag", "as-written"), 94), (graphs("ptc-fm"), 35)):
        assert pairs(gmpipe.mine(table, count, algorithm=algorithm, **options)) == pairs(
            gmpipe.mine(table, count, **options)
        )


@pytest.mark.parametrize(("count", "expected"), [(94, [324, 27, 86, 17]), (56, [1108, 309, 336, 90])])
def test_mutag_has_the_stated_numbers_of_closed_and_maximal_patterns(shared, count, expected):
    table = graphs("mutag", "as-written")
    options = [{"connected": connected, keep: True} for connected in (False, True) for keep in ("closed", "maximal")]
    assert [len(gmpipe.mine(table, count, **one)) for one in options] == expected
