"""The harness of the Slovene thesis: every matcher counts the induced mappings of pairs of ARG graphs."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from statistics import mean

from gmpipe.experiments import arg_graphs
from gmpipe.experiments.base import Job, Row, Section, Settings, Verdict, beside, grouped, published, ratio
from gmpipe.experiments.contest import attempt, own_matcher, with_absolute_path
from gmpipe.formats.loading import load
from gmpipe.formats.options import ParseOptions
from gmpipe.graphs.graph import Graph
from gmpipe.matching.options import MATCHERS
from gmpipe.report import charts
from gmpipe.report.sheets import Sheet
from gmpipe.runtime.errors import InputError
from gmpipe.runtime.files import slug

_TEXT = """Each pattern is an induced subgraph of its target, so an answer is wrong if it is zero, or if most matchers
give another. Times are the mean, over the solved pairs, of the least of the repeats. The thesis used the ARG database
itself, with targets of up to 512 vertices, a limit of 60 s, and Java."""


def settled(settings: Settings) -> Settings:
    """With every path made absolute."""
    folder = settings["folder"] and str(Path(settings["folder"]).resolve())
    return settings | {"matchers": list(map(with_absolute_path, settings["matchers"])), "folder": folder}


def _files(folder: str) -> dict[str, list[Path]]:
    """The patterns, by family. In the database, the target of si2_r001_s20.A00 is si2_r001_s20.B00."""
    families: dict[str, list[Path]] = {}
    for path in sorted(Path(folder).rglob("*.A[0-9]*")):
        families.setdefault(slug(re.sub(r"^(si\d|iso)_|_[sm]\d+$", "", path.stem)), []).append(path)
    if not families:
        raise InputError(f"{folder} holds no ARG pairs, such as si2_r001_s20.A00 and si2_r001_s20.B00")
    return families


def jobs(settings: Settings) -> list[Job]:
    for name in set(settings["matchers"]) - set(MATCHERS):
        own_matcher(name)
    families = _files(settings["folder"]) if settings["folder"] else settings["families"]
    return [Job(family, {**settings, "families": [family]}) for family in families]


def _pairs(settings: Settings, family: str) -> Iterator[tuple[str, Graph, Graph]]:
    for path in _files(settings["folder"])[family] if settings["folder"] else ():
        paths = path, path.with_suffix(".B" + path.suffix[2:])
        pattern, target = (load(one, ParseOptions(format="arg"), directed=True, quiet=True).graphs[0] for one in paths)
        yield path.name, pattern, target
    if not settings["folder"]:
        for size, percent, number in product(settings["sizes"], settings["pattern_percents"], range(settings["pairs"])):
            yield f"{size}/{percent}%/{number}", *arg_graphs.pair(family, size, percent, (settings["seed"], number))


def _timed(name: str, pattern: Graph, target: Graph, settings: Settings) -> Row:
    attempts = []
    for _ in range(settings["repeats"]):
        if (done := attempt(name, pattern, target, settings["time_limit"])) is None:
            return {"over_limit": settings["time_limit"]}
        attempts.append(done)
    counts, seconds = zip(*attempts)
    steady = len(set(counts)) == 1
    return {
        "count": counts[0] if steady else -1,
        "seconds": min(seconds),
        "mean_seconds": mean(seconds),
        "max_seconds": max(seconds),
    }


def run(settings: Settings, dataset: None) -> Iterator[Row]:
    (family,) = settings["families"]
    for case, pattern, target in _pairs(settings, family):
        results = {name: _timed(name, pattern, target, settings) for name in settings["matchers"]}
        # Our own matchers vote twice, so that a tie does not go against one that the test suite has judged.
        votes = Counter(
            row["count"]
            for name, row in results.items()
            if row.get("count", 0) > 0
            for _ in range(1 + (name in MATCHERS))
        )
        for name, row in results.items():
            right = bool(votes) and row.get("count") == votes.most_common(1)[0][0]
            status = "solved" if right else "wrong" if "count" in row else "over the limit"
            yield {"family": family, "case": case, "matcher": Path(name).name, "status": status, **row}


def _summary(rows: list[Row], key: str) -> list[Row]:
    table = []
    for (name, matcher), own in grouped(rows, key, "matcher").items():
        solved = [row["seconds"] for row in own if row["status"] == "solved"]
        share, milliseconds = 100 * len(solved) / len(own), 1000 * mean(solved) if solved else None
        cells = {
            key: name,
            "matcher": matcher,
            "pairs": len(own),
            "wrong": sum(row["status"] == "wrong" for row in own),
        }
        if key == "group":
            theirs = published("arg_results", "group", "matcher").get((name, matcher), {})
            table.append(
                cells
                | beside("solved %", share, theirs.get("solved_percent"))
                | beside("ms", milliseconds, theirs.get("milliseconds"))
            )
        else:
            table.append(cells | {"solved %": share, "ms": milliseconds})
    return table


def section(rows: list[Row]) -> Section:
    kinds = {"r": "random", "m": "mesh", "v": "valence", "b": "valence"}
    rows = [row | {"group": kinds.get(row["family"][0], "other")} for row in rows]
    plots = []
    for (group,), own in grouped(rows, "group").items():
        times = {
            name: sorted(1000 * row["seconds"] for row in one if row["status"] == "solved")
            for (name,), one in grouped(own, "matcher").items()
        }
        series = {name: (solved, range(1, len(solved) + 1)) for name, solved in times.items()}
        plots.append(
            charts.lines(f"Solved against time: {group}", "milliseconds", "pairs solved", series, log="x", steps=True)
        )
    columns = "family", "case", "matcher", "status", "count", "seconds", "mean_seconds", "max_seconds"
    sheets = [
        Sheet.of("arg-groups", "Tables 5.1 to 5.3", _summary(rows, "group")),
        Sheet.of("arg-families", "By family", _summary(rows, "family")),
        Sheet.of("arg-pairs", "Every pair: the least, mean and most seconds", rows, columns),
    ]

    def verdict(claim: str, slower: tuple[str, ...], faster: tuple[str, ...]) -> Verdict:
        ratios = [
            ratio(rows, "seconds", {"matcher": a}, {"matcher": b}, ("family", "case"))
            for a, b in product(slower, faster)
        ]
        return Verdict.on(claim, min(filter(None, ratios), default=None), "the least ratio of times", 1)

    improved = "ullmann-neighbour", "ullmann-depth"
    verdicts = [
        Verdict.on(
            "The matchers agree on every count", sum(row["status"] == "wrong" for row in rows), "wrong answers", high=0
        ),
        verdict("RI is faster than every Ullmann", ("ullmann", *improved), ("ri",)),
        verdict("Both improved variants beat Ullmann's own", ("ullmann",), improved),
        verdict("Ordering by neighbours beats ordering by depth", improved[1:], improved[:1]),
    ]
    return Section("Matchers on the ARG families", _TEXT, sheets, plots, verdicts)
