"""The experiment of the Hungarian thesis: indexes and verifiers on AIDS compounds, with query sets Q4 to Q24."""

import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from gmpipe.experiments.base import Job, Row, Section, Settings, Verdict, beside, curves, grouped, ratio
from gmpipe.experiments.queries import cut_queries
from gmpipe.graphs.arrays import integers
from gmpipe.graphs.dataset import Dataset
from gmpipe.graphs.graph_set import GraphSet
from gmpipe.indexing.index import index
from gmpipe.indexing.options import METHODS
from gmpipe.indexing.segment import Segment
from gmpipe.matching.query import read_query
from gmpipe.matching.switches import match_params
from gmpipe.mining.population import held_out
from gmpipe.native.control import control
from gmpipe.report import charts
from gmpipe.report.sheets import Sheet

_QUERIES_AT_ONCE = 20
_VERIFIERS = {"quicksi": ("quicksi", False), "quicksi, random order": ("quicksi", True), "ullmann": ("ullmann", False)}
_PUBLISHED_RATIOS = {(24, "ullmann"): 5535}
_TEXT = """Query set Qn has connected queries of n bonds, cut at random from the compounds. Every index is verified by
QuickSI, on one core. The verifiers are compared with no filter. A method that meets the time limit is judged on the
queries that it has answered."""


def jobs(settings: Settings) -> list[Job]:
    return [Job(method, {**settings, "method": method}, settings["dataset"]) for method in METHODS]


def _answer(segment: Segment, queries: GraphSet, verifier: str, time_limit: float) -> Row:
    name, random_order = _VERIFIERS[verifier]
    params, watch = match_params(name, switches={"random_sequence": random_order}), control(1)
    hits: list[int] = []
    tried, start = 0, time.perf_counter()
    while len(hits) < len(queries) and (not hits or time.perf_counter() - start < time_limit):
        some = queries.take(range(len(hits), min(len(hits) + _QUERIES_AT_ONCE, len(queries))))
        candidates = segment.method.candidates(some)
        tried += sum(map(len, candidates))
        hits += [len(found.graphs) for found in segment.targets.find(some, candidates, params=params, watch=watch)]
    milliseconds = 1000 * (time.perf_counter() - start) / len(hits)
    return {
        "verifier": verifier,
        "queries": len(hits),
        "ms": milliseconds,
        "candidates per answer": tried / sum(hits),
        "hits": hits,
    }


def run(settings: Settings, dataset: Dataset) -> Iterator[Row]:
    rows = np.flatnonzero(held_out(len(dataset), settings["compounds"]))
    sample, start = Dataset(dataset.table.take(integers(rows)), dataset.name), time.perf_counter()
    built = index(sample, method=settings["method"], threads=1)
    shared = {"method": settings["method"], "compounds": len(sample), "build seconds": time.perf_counter() - start}
    with tempfile.TemporaryDirectory() as folder:
        built.save(path := Path(folder, "index"))
        shared["MB"] = path.stat().st_size / 1e6
    (segment,) = built.segments()
    for edges in settings["edges"]:
        texts = cut_queries(sample.graphs, edges, settings["queries"], seed=settings["seed"] + edges)
        queries = GraphSet.of([read_query(text, sample.scheme).graph for text in texts])
        for verifier in _VERIFIERS if settings["method"] == "scan" else ("quicksi",):
            yield shared | {"edges": edges} | _answer(segment, queries, verifier, settings["time_limit"])


def section(rows: list[Row]) -> Section:
    filtered, scans = (
        [row for row in rows if row["verifier"] == "quicksi"],
        [row for row in rows if row["method"] == "scan"],
    )
    verifiers = [
        {"edges": edges, "verifier": row["verifier"], "queries": row["queries"], "ms": row["ms"]}
        | beside("/ quicksi", row["ms"] / own[0]["ms"], _PUBLISHED_RATIOS.get((edges, row["verifier"])))
        for (edges,), own in grouped(scans, "edges").items()
        for row in own
    ]
    builds = [own[0] for own in grouped(rows, "method").values()]
    sheets = [
        Sheet.of("index-builds", "Building", builds, ["method", "compounds", "build seconds", "MB"]),
        Sheet.of("index-queries", "Queries", filtered, ["method", "edges", "queries", "candidates per answer", "ms"]),
        Sheet.of("index-verifiers", "Verifiers", verifiers),
    ]
    plots = [
        charts.lines(
            "Filtering",
            "bonds in the query",
            "candidates per answer",
            curves(filtered, "method", "edges", "candidates per answer"),
            "y",
        ),
        charts.lines(
            "Query time", "bonds in the query", "milliseconds", curves(filtered, "method", "edges", "ms"), "y"
        ),
        charts.lines("Verifiers", "bonds in the query", "milliseconds", curves(scans, "verifier", "edges", "ms"), "y"),
    ]
    differing = sum(
        len(set(counts)) > 1 for own in grouped(rows, "edges").values() for counts in zip(*(row["hits"] for row in own))
    )

    def slower(verifier: str, among: list[Row]) -> float | None:
        return ratio(among, "ms", {"verifier": verifier}, {"verifier": "quicksi"}, ["edges"])

    trees = ratio(filtered, "candidates per answer", {"method": "graphgrep"}, {"method": "treepi"}, ["edges"])
    verdicts = [
        Verdict.on("Every method and verifier finds the same hits", differing, "queries that differ", high=0),
        Verdict.on("QuickSI is faster than Ullmann", slower("ullmann", scans), "ullmann / quicksi", 1),
        Verdict.on(
            "On Q24 it is thousands of times faster",
            slower("ullmann", [row for row in scans if row["edges"] == 24]),
            "ullmann / quicksi",
            1000,
        ),
        Verdict.on(
            "A chosen sequence about halves the cost of a random one",
            slower("quicksi, random order", scans),
            "random / chosen",
            1.5,
            4,
        ),
        Verdict.on("Trees filter better than paths", trees, "graphgrep's candidates / treepi's", 1),
    ]
    return Section("Indexes on AIDS", _TEXT, sheets, plots, verdicts)
