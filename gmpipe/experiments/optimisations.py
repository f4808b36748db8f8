"""Each optimisation alone and all together: tables 6.23 to 6.25 and figure 6.4 of the mining thesis."""

from collections.abc import Iterator
from statistics import mean

from gmpipe.experiments.base import (
    Job,
    Row,
    Section,
    Settings,
    Verdict,
    beside,
    curves,
    grouped,
    published,
    ratio,
    set_jobs,
    typical,
)
from gmpipe.experiments.cells import THESIS_NAMES, variants
from gmpipe.graphs.dataset import Dataset
from gmpipe.report import charts
from gmpipe.report.sheets import Sheet

_SWITCHES = ("early_abort", "maximal_multisets", "failed_extensions", "infrequent_set")
_VARIANTS = {variant: {name: variant in (name, "all") for name in _SWITCHES} for variant in ("none", *_SWITCHES, "all")}
_MINERS = ("ugm", "ufc-matcher")
_SET = "chemical-340"
_TEXT = """The means are over the supports on Chemical_340 that every variant finished. The thesis does not say over
which supports its means are, so the shares of positive tests compare, and the counts do not. Our infrequent set is a
table to look in: its tests are look-ups, and its size is the number of candidates that were counted and found
infrequent."""


def jobs(settings: Settings) -> list[Job]:
    return set_jobs(settings)


def run(settings: Settings, dataset: Dataset) -> Iterator[Row]:
    ablated = _VARIANTS if dataset.name == _SET else {"all": _VARIANTS["all"]}
    for miner in _MINERS:
        yield from variants(dataset, settings, miner, ablated)


def _means(rows: list[Row]) -> list[Row]:
    table = []
    for (miner, variant), own in grouped(rows, "algorithm", "variant").items():
        theirs = published("optimisations", "algorithm", "variant").get((THESIS_NAMES.get(miner, miner), variant), {})
        tests, positive = (round(mean(row[name] for row in own)) for name in ("tests", "positive_tests"))
        cells = {"miner": miner, "optimisation": variant, "seconds": mean(row["seconds"] for row in own)}
        cells |= beside("tests", tests, theirs.get("tests")) | beside(
            "positive", positive, theirs.get("positive_tests")
        )
        their_share = 100 * theirs["positive_tests"] / theirs["tests"] if theirs else None
        table.append(cells | beside("positive %", 100 * positive / max(tests, 1), their_share))
    return table


def _infrequent_sets(rows: list[Row]) -> list[Row]:
    table = []
    for row in rows:
        key = row["dataset"], row["support"], THESIS_NAMES.get(row["algorithm"], row["algorithm"])
        theirs = published("infrequent_sets", "dataset", "support_percent", "algorithm").get(key, {})
        cells = {
            "set": row["dataset"],
            "support %": row["support"],
            "miner": row["algorithm"],
            "patterns": row.get("patterns"),
        }
        for name in ("size", "tests", "positive_tests"):
            cells |= beside(name.replace("_", " "), row.get(f"infrequent_set_{name}"), theirs.get(name))
        table.append(cells)
    return table


def section(rows: list[Row]) -> Section:
    ablated = [row for row in rows if row["dataset"] == _SET]
    whole = [row for own in grouped(ablated, "support").values() if all("seconds" in row for row in own) for row in own]
    full = [row for row in rows if row["variant"] == "all"]
    sheets = [
        Sheet.of("optimisations", "Table 6.23", _means(whole)),
        Sheet.of("infrequent-set", "Tables 6.24 and 6.25", _infrequent_sets(full)),
    ]
    plots = [
        charts.lines(
            f"Figure 6.4: {miner}", "support %", "seconds", curves(own, "variant", "support", "seconds"), log="y"
        )
        for (miner,), own in grouped(ablated, "algorithm").items()
    ]

    def gain(miner: str, variant: str, measure: str, over: str = "none") -> float | None:
        return ratio(whole, measure, {"algorithm": miner, "variant": over}, {"algorithm": miner, "variant": variant})

    def least(values: list[float | None]) -> float | None:
        return min(filter(None, values), default=None)

    def per_pattern(miner: str) -> float | None:
        return typical(
            row["infrequent_set_size"] / row["patterns"]
            for row in full
            if row["algorithm"] == miner and row.get("patterns")
        )

    rivals = [(miner, other) for miner in _MINERS for other in _SWITCHES[:-1]]
    gains = [gain(miner, "all", "seconds") for miner in _MINERS]
    positive = typical(
        100 * row["positive_tests"] / row["tests"] for row in whole if row["variant"] == "all" and row["tests"]
    )
    verdicts = [
        Verdict.on(
            "Every optimisation saves tests",
            least([gain(m, s, "tests") for m in _MINERS for s in _SWITCHES]),
            "least saving, times",
            1.001,
        ),
        Verdict.on(
            "The infrequent set is the most effective optimisation",
            least([gain(miner, "infrequent_set", "tests", other) for miner, other in rivals]),
            "the tests of the next best / its tests",
            1,
        ),
        Verdict.on("All together they give about an order of magnitude", typical(filter(None, gains)), "speed-up", 5),
        Verdict.on(
            "UGM gains more from them than UFC",
            gains[0] / gains[1] if gains[0] and gains[1] else None,
            "its speed-up / UFC's",
            1,
        ),
        Verdict.on("With all of them, about three tests in four are positive", positive, "percent", 65, 85),
        Verdict.on(
            "UGM's infrequent set is about as large as the result", per_pattern("ugm"), "size / patterns", 0.3, 3
        ),
        Verdict.on("UFC's is an order of magnitude smaller", per_pattern("ufc-matcher"), "size / patterns", high=0.3),
    ]
    return Section("The optimisations", _TEXT, sheets, plots, verdicts)
