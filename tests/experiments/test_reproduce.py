import csv
import json
import random
import struct

import pytest
import yaml

from gmpipe.experiments import arg, arg_graphs, jobs
from gmpipe.experiments.base import Verdict, ratio
from gmpipe.experiments.plan import Plan
from gmpipe.experiments.summary import write_summary

OWN_MATCHERS = """
import time
import igraph

def lad(pattern, target, induced, directed):
    arcs = [list(zip(graph.sources, graph.targets)) for graph in (pattern, target)]
    small, large = (igraph.Graph(edges=own, directed=directed) for own in arcs)
    return len(large.get_subisomorphisms_lad(small, induced=induced))

def wrong(pattern, target, induced, directed):
    return lad(pattern, target, induced, directed) + 1

def endless(pattern, target, induced, directed):
    time.sleep(1000)
"""


def table(path):
    with open(path, encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_mutag_comes_out_as_published_and_a_set_that_cannot_be_had_is_listed(cli, shared, tmp_path):
    settings = {"sets": {"cases": {"mutag": [], "gi50-786-0": []}}, "counts": {"cases": {"mutag": [50, 40, 30]}}}
    (tmp_path / "own.yaml").write_text(yaml.safe_dump({"settings": settings}))
    cli("reproduce", "sets", "counts", "--config", "own.yaml", "--out", "out")
    rows = table("out/tables/statistics.csv") + table("out/tables/counts.csv")
    assert [float(cell) for row in rows for name, cell in row.items() if name.endswith("difference")] == [0] * 11
    assert [row["all"] for row in rows[1:]] == ["3966", "4893", "31758"]
    assert [row["set"] for row in table("out/tables/missing.csv")] == ["gi50-786-0"]
    assert {row["verdict"] for row in table("out/tables/verdicts.csv")} == {"holds"}


@pytest.mark.parametrize("time_limit", [60, 0.001])
def test_each_experiment_reports_its_cells_or_marks_them(shared, tmp_path, monkeypatch, time_limit):
    monkeypatch.chdir(tmp_path)
    # With no time at all, the cases are such that none can finish.
    cases = {"ptc-fm": [50, 40]} if time_limit == 60 else {"ptc-fm": [1]}
    settings = {name: {"cases": cases} for name in ("counts", "times", "matcher", "fsg")}
    settings |= {
        "optimisations": {"cases": {"chemical-340": [50] if time_limit == 60 else [1]}},
        "arg": {"families": ["mesh2-0.2"], "sizes": [16], "pairs": 1},
        "indexes": {"dataset": "ptc-fm", "compounds": 100, "edges": [4, 8], "queries": 20},
        "common": {},
    }
    plan = Plan(
        {
            "experiments": list(settings),
            "settings": {name: own | {"time_limit": time_limit} for name, own in settings.items()},
        }
    )
    for name in ("ptc-fm", "chemical-340"):
        jobs.prepare_set(name, tmp_path / "sets" / f"{name}.json")
    for result in plan.results():
        _, experiment, job = result.removesuffix(".json").split("/")
        jobs.run_job(plan.job_text(type("Wildcards", (), {"experiment": experiment, "job": job})), tmp_path / result)
    write_summary(plan.results(), tmp_path / "report.html")
    verdicts = {row["conclusion"]: row["verdict"] for row in table("tables/verdicts.csv")}
    assert (
        verdicts["Every method and verifier finds the same hits"]
        == verdicts["The matchers agree on every count"]
        == "holds"
    )
    if time_limit == 60:
        assert verdicts["The miners of a kind find the same number of patterns"] == "holds"
        assert [row["level"] for row in table("tables/fsg-levels.csv")][:2] == ["1", "2"]
    else:
        assert {row["seconds"] for row in table("tables/matcher.csv")} == {"over the limit"}
        assert verdicts["Variable symmetry saves much time"] == "cannot tell"


def test_a_verdict_follows_the_numbers():
    rows = [
        {"dataset": "a", "support": s, "variant": v, "seconds": t}
        for s, v, t in [(1, "x", 8), (1, "y", 1), (2, "x", 2), (2, "y", 1)]
    ]
    value = ratio(rows, "seconds", {"variant": "x"}, {"variant": "y"})
    assert value == pytest.approx(4)
    assert [Verdict.on("", value, "", low).holds for low in (3, 5)] == [True, False]
    rows[0] = {"dataset": "a", "support": 1, "variant": "x", "over_limit": 8}
    bound = ratio(rows, "seconds", {"variant": "x"}, {"variant": "y"})
    assert [Verdict.on("", bound, "", low).holds for low in (3, 5)] == [True, None]


def test_a_users_matcher_is_timed_checked_and_stopped(tmp_path):
    (tmp_path / "mine.py").write_text(OWN_MATCHERS)
    for suffix, graph in zip(("A00", "B00"), arg_graphs.pair("random-0.1", 20, 40, 0)):
        lists = [[b for a, b, _ in graph.edges() if a == vertex] for vertex in range(len(graph.labels))]
        words = [len(lists), *(word for own in lists for word in (len(own), *own))]
        (tmp_path / f"si4_r01_s20.{suffix}").write_bytes(struct.pack(f"<{len(words)}H", *words))
    matchers = ["ri", *(f"{tmp_path}/mine.py:{name}" for name in ("lad", "wrong", "endless"))]
    (job,) = arg.jobs({"matchers": matchers, "folder": str(tmp_path), "repeats": 2, "time_limit": 2})
    rows = json.loads(json.dumps(list(arg.run(job.settings, None))))
    assert [(row["family"], row["status"]) for row in rows] == [
        ("r01", one) for one in ("solved", "solved", "wrong", "over the limit")
    ]
    assert rows[1]["seconds"] <= rows[1]["mean_seconds"] <= rows[1]["max_seconds"]


@pytest.mark.parametrize(
    ("family", "order", "arcs"),
    [("random-0.1", 81, 648), ("mesh2-0", 81, 144), ("mesh4-0.2", 81, 232), ("valence6-0", 81, 243)],
)
def test_the_families_have_their_shapes_and_repeat(family, order, arcs):
    graph = arg_graphs.target_graph(family, 81, random.Random(1))
    assert (len(graph.labels), len(graph.sources)) == (order, pytest.approx(arcs, abs=2 * family.startswith("valence")))
    assert graph == arg_graphs.target_graph(family, 81, random.Random(1))
