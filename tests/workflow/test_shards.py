import random

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import gmpipe
from gmpipe.formats import loading
from gmpipe.graphs import pieces


@pytest.fixture
def labelled(cli, nci, monkeypatch):
    """Writes a table with activities that follow sulfur and chlorine. It is read in several pieces."""
    rng = random.Random(0)
    levels = [rng.gauss(2 * ("S" in text) + ("Cl" in text), 1) for text in nci["smiles"].to_pylist()]
    levels = [None if row % 50 == 7 else level for row, level in enumerate(levels)]
    table = nci.append_column("level", pa.array(levels))
    pq.write_table(table, "graphs.parquet", row_group_size=170)
    for module in (pieces, loading):
        monkeypatch.setattr(module, "PIECE_ROWS", 130)
    return table


@pytest.mark.parametrize(
    ("shards", "options", "used"),
    [
        (3, "--support 16% --closed --min-edges 2", 3),
        (4, "--support 7 --max-edges 3", 1),
        (3, "--support 20% --containing CO --maximal", 3),
        (2, "--support 25% --algorithm gspan --occurrences", 2),
        (3, "--support 20% --hold-out 20% --complete-rings --closed --occurrences", 3),
        (3, "--support 64 --activity level>0 --within actives --max-rest-support 80 --occurrences", 2),
        (3, "--support 30% --activity level>1 --within actives --maximal --hold-out 100", 1),
        (2, "--activity level --max-edges 3 --max-patterns 400", 1),
        (2, "--activity level>1.7 --max-edges 4 --containing CS", 1),
    ],
)
def test_mining_in_shards_is_exact_and_small_shards_are_merged(cli, labelled, shards, options, used):
    options, numbers = [*options.split(), "--sort"], range(1, shards + 1)
    local, counts = ([f"{stem}{k}.parquet" for k in numbers] for stem in ("local", "counts"))
    for k in numbers:
        cli("shard", "mine", "graphs.parquet", "--shard", f"{k}/{shards}", *options, "-o", local[k - 1])
    assert gmpipe.info_of(local[0])["used"] == used
    for k in numbers:
        cli("shard", "count", "graphs.parquet", *local, "--shard", f"{k}/{shards}", "-o", counts[k - 1])
    gather = "gather", "mine", "graphs.parquet"
    assert "all the shards" in cli(*gather, *counts[1:], *options, "-o", "no.parquet", status=2).err
    cli(*gather, *counts, *options, "-o", "sharded.parquet")
    cli("mine", "graphs.parquet", *options, "-o", "whole.parquet")
    assert pq.read_table("sharded.parquet") == pq.read_table("whole.parquet")
    assert gmpipe.info_of("sharded.parquet") == gmpipe.info_of("whole.parquet")
    assert gmpipe.info_of("sharded.parquet")["patterns"] > 5


@pytest.mark.parametrize("activity", ["level", "level>1"])
@pytest.mark.parametrize("options", [{}, {"occurrences": True, "closed": True}, {"hold_out": "40%"}])
def test_a_table_that_is_read_in_pieces_gives_the_same_enrichment_and_findings(labelled, activity, options):
    within = {"within": "actives", "activity": "level>1"} if "hold_out" in options else {}
    patterns = gmpipe.mine(labelled, "6%", max_edges=3, **options, **within)
    whole = gmpipe.enrich(labelled, patterns, activity=activity)
    assert gmpipe.enrich("graphs.parquet", patterns, activity=activity) == whole
    assert gmpipe.findings("graphs.parquet", whole) == gmpipe.findings(labelled, whole)
    assert "S" in gmpipe.findings(labelled, whole)["code"][0].as_py()
