"""Common subgraphs by topology: chapter 4 of the Spanish thesis."""

import random
import time
from collections.abc import Iterator
from itertools import combinations, product

from gmpipe.experiments.base import OVER_LIMIT, Job, Row, Section, Settings, Verdict
from gmpipe.graphs.graph import Graph, graph_of
from gmpipe.mining.common import common
from gmpipe.report.sheets import Sheet
from gmpipe.runtime.errors import LimitError

_MESH = [(v, v + step) for v in range(9) for step in (1, 3) if v + step < 9 and (step == 3 or v % 3 < 2)]
TOPOLOGIES = {
    "star": [(0, leaf) for leaf in range(1, 9)],
    "tree": [((vertex - 1) // 2, vertex) for vertex in range(1, 12)],
    "cycles": [*((v, (v + 1) % 10) for v in range(10)), (0, 5)],
    "mesh": _MESH,
    "hybrid": [*_MESH[:7], (4, 9), (9, 10), (9, 11), (10, 11), (0, 12), (0, 13)],
    "complete": list(combinations(range(7), 2)),
}
# The labels from which the sample and the target draw.
_LABELLINGS = {"equal": ("a", "a"), "mixed": ("aab", "aab"), "disjoint": ("ab", "cd")}
_TEXT = """The thesis shows its graphs only as drawings, so these are ours, of the same topologies: each against
itself and against the hybrid. Its method misses some common subgraphs, and ours does not."""


def jobs(settings: Settings) -> list[Job]:
    return [Job("topologies", settings)]


def _graph(topology: str, labels: str, rng: random.Random) -> Graph:
    edges = TOPOLOGIES[topology]
    return graph_of([rng.choice(labels) for _ in range(max(map(max, edges)) + 1)], [(a, b, "") for a, b in edges])


def run(settings: Settings, dataset: None) -> Iterator[Row]:
    rng = random.Random(settings["seed"])
    for sample, labelling in product(TOPOLOGIES, _LABELLINGS):
        for target in dict.fromkeys((sample, "hybrid")):
            pair = [_graph(name, labels, rng) for name, labels in zip((sample, target), _LABELLINGS[labelling])]
            row: Row = {"sample": sample, "target": target, "labels": labelling}
            try:
                start = time.perf_counter()
                every = common(pair[0], pair[1], threads=1, timeout=settings["time_limit"])
                row |= {"ms": 1000 * (time.perf_counter() - start), "common": len(every)}
                row["maximal"] = len(common(pair[0], pair[1], maximal=True, timeout=settings["time_limit"]))
                yield row | {"largest": max(every["n_edges"].to_pylist(), default=0)}
            except LimitError:
                yield row | {"ms": OVER_LIMIT}


def section(rows: list[Row]) -> Section:
    done = [row for row in rows if "largest" in row]
    alike = {row["sample"]: row for row in done if row["labels"] == "equal" and row["sample"] == row["target"]}
    short = sum(len(TOPOLOGIES[name]) - row["largest"] for name, row in alike.items()) if alike else None
    others = max((row["ms"] for name, row in alike.items() if name != "complete"), default=0)
    verdicts = [
        Verdict.on(
            "Graphs with no label in common share nothing",
            sum(r["common"] for r in done if r["labels"] == "disjoint"),
            "subgraphs",
            high=0,
        ),
        Verdict.on("With equal labels and topology, the whole sample is found", short, "edges missed", high=0),
        Verdict.on(
            "Complete graphs cost the most",
            alike["complete"]["ms"] / others if others and "complete" in alike else None,
            "time / the next",
            1,
        ),
    ]
    return Section("Common subgraphs by topology", _TEXT, [Sheet.of("common", "Pairs", rows)], verdicts=verdicts)
