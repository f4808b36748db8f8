import math

import numpy as np
import pytest
from judges import graphs_of, molecules, pairs, rdkit_hits

import gmpipe
from gmpipe.graphs.graph_set import GraphSet
from gmpipe.matching.targets import Targets
from gmpipe.mining import foresight
from gmpipe.mining.task import Task
from gmpipe.native.control import control

DRUG = "CC(C)c1c(C(=O)Nc2ccccc2)c(-c2ccccc2)c(-c2ccc(F)cc2)n1CCC(O)CC(O)CC(=O)O"


@pytest.mark.parametrize("limit", [{"max_patterns": 5000}, {"max_memory": "1M"}, {"timeout": 0.05}])
def test_an_explosion_stops_at_a_limit_and_leaves_no_table(tmp_path, limit):
    with pytest.raises(gmpipe.LimitError, match="--" + next(iter(limit)).replace("_", "-")):
        gmpipe.stream_patterns([DRUG] * 20, "50%", **limit).write(tmp_path / "patterns.parquet")
    assert not list(tmp_path.iterdir())


def test_limits_on_size_prune_a_search_that_would_explode():
    assert 100 < len(gmpipe.mine([DRUG] * 20, "50%", max_edges=4, max_patterns=5000)) < 5000


def test_an_automatic_support_repeats_and_tames_a_series_of_analogues():
    series = [DRUG.replace("(F)", f"({group})") for group in ("F", "Cl", "Br", "C", "O")] * 4
    first, second = (gmpipe.mine(series, threads=threads) for threads in (1, 2))
    assert first == second
    assert 1000 < len(first) <= 250_000
    info = gmpipe.info_of(first)
    assert pairs(first) == pairs(
        gmpipe.mine(series, info["min_count"], max_edges=info["max_edges"], max_components=info["max_components"])
    )


@pytest.mark.parametrize("most", [1, None])
def test_the_patterns_that_foresight_grows_are_frequent_in_the_class(nci, most):
    graphs, mols, rng = GraphSet.of(graphs_of(nci)), molecules(nci)[:200], np.random.default_rng(0)
    task = Task(graphs, 12, class_size=200, max_components=most)
    grown = [foresight.large_pattern(task, Targets(graphs), rng, math.inf) for _ in range(15)]
    assert max(len(one.sources) for one in grown) > 9
    for smarts in GraphSet.of([one for one in grown if one.sources]).spell(smarts=True)[1]:
        assert len(rdkit_hits(smarts, mols)) >= 12


@pytest.mark.parametrize("limits", [{}, {"max_components": 2}, {"max_edges": 6}, {"min_component_edges": 3}])
def test_foresight_counts_no_pattern_that_the_limits_keep_from_the_search(limits):
    aspirin = gmpipe.read(["CC(=O)Oc1ccccc1C(=O)O"])
    watch = control()
    foresight.count_parts(Task(GraphSet.of([]), 5, **limits), graphs_of(aspirin), watch)
    # Small connected patterns are visited on the way to large ones.
    small = gmpipe.mine(aspirin, 1, connected=True, max_edges=2) if "min_component_edges" in limits else []
    assert watch.found == len(gmpipe.mine(aspirin, 1, algorithm="ugm", **limits)) + len(small)


@pytest.fixture
def eager(monkeypatch):
    """Foresight looks at once, whatever that costs. Gives the control of each look."""
    looks, look = [], foresight.Foresight._look
    for name, value in {"PATIENCE_SECONDS": 0, "_GROWING_SHARE": 1000, "_SLOW_SECONDS": 1e-12}.items():
        monkeypatch.setattr(foresight, name, value)
    monkeypatch.setattr(foresight, "_LEAST_EDGE_SETS", 0)
    monkeypatch.setattr(foresight, "_GRACE_SECONDS", math.inf)
    monkeypatch.setattr(foresight.Foresight, "_look", lambda *args: looks.append(args[2]) or look(*args))
    return looks


def test_foresight_stops_a_search_that_is_far_from_its_limit(eager):
    with pytest.raises(gmpipe.LimitError, match="more than 300,000 patterns"):
        gmpipe.mine([DRUG] * 50, "50%", max_patterns=300_000, threads=1)
    assert eager[-1].found > 300_000


def test_a_search_that_just_fits_goes_on_after_a_look(eager):
    copies = ["CC(C)Cc1ccc(cc1)C(C)C(=O)O"] * 400
    expected = gmpipe.mine(copies[:1], 1, algorithm="ugm", sort=True)["code"]
    eager.clear()
    assert gmpipe.mine(copies, "50%", max_patterns=len(expected), sort=True, threads=2)["code"] == expected
    assert eager[0].found == len(expected)
