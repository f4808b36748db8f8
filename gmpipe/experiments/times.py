"""The times of the miners, and of their phases: tables 6.9 to 6.22 of the mining thesis."""

from collections.abc import Iterator

from gmpipe.experiments.base import (
    OVER_LIMIT,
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
from gmpipe.experiments.cells import AS_IN_THESIS, THESIS_NAMES, sweep
from gmpipe.graphs.dataset import Dataset
from gmpipe.mining.options import CONNECTED_MINERS
from gmpipe.report import charts
from gmpipe.report.sheets import Sheet

_MINERS = ("ugm", "ufc-matcher", "gspan-unconnected", "ugm-on-virtual", "ufc")
_PHASES = ("support", "infrequent_set", "multisets")
_TEXT = """Seconds on one core. The thesis's UFC is our ufc-matcher; ufc is the fast path. The published times are of
Java on another machine, so only their ratios compare. Our infrequent set is a table to look in, where the thesis's
takes subgraph tests, so its share of the time is smaller by design."""


def jobs(settings: Settings) -> list[Job]:
    return set_jobs(settings)


def run(settings: Settings, dataset: Dataset) -> Iterator[Row]:
    for miner in _MINERS:
        yield from sweep(dataset, settings, {"algorithm": miner, "kind": "all"}, algorithm=miner, switches=AS_IN_THESIS)
    for miner in (*CONNECTED_MINERS, "ufc"):
        yield from sweep(
            dataset, settings, {"algorithm": miner, "kind": "connected"}, algorithm=miner, max_components=1
        )


def _theirs(table: str, row: Row) -> Row:
    key = row["dataset"], row["support"], THESIS_NAMES.get(row["algorithm"], row["algorithm"])
    return published(table, "dataset", "support_percent", "algorithm").get(key, {})


def _case(row: Row) -> Row:
    return {"set": row["dataset"], "support %": row["support"]}


def _time_table(rows: list[Row]) -> list[Row]:
    table = []
    for own in grouped(rows, "dataset", "support").values():
        ugm = own[0].get("seconds"), _theirs("mining_seconds", own[0]).get("seconds")
        for row in own:
            times = row.get("seconds"), _theirs("mining_seconds", row).get("seconds")
            ours, theirs = (time / base if time and base else None for time, base in zip(times, ugm))
            table.append(
                _case(row)
                | {"miner": row["algorithm"]}
                | beside("seconds", *times)
                | beside("/ ugm", ours, theirs, None)
            )
    return table


def section(rows: list[Row]) -> Section:
    every = [row for row in rows if row["kind"] == "all"]
    phased = [row for row in every if "seconds.support" in row]
    phases = [_case(row) | {"miner": row["algorithm"]} for row in phased]
    for cells, row in zip(phases, phased):
        for name in _PHASES:
            cells |= beside(
                f"{name} %", 100 * row[f"seconds.{name}"] / row["seconds"], _theirs("phase_percents", row).get(name)
            )
    connected = [
        _case(own[0]) | {row["algorithm"]: row.get("seconds", OVER_LIMIT) for row in own}
        for own in grouped((row for row in rows if row["kind"] == "connected"), "dataset", "support").values()
    ]
    sheets = [
        Sheet.of("times", "Tables 6.9 to 6.16", _time_table(every)),
        Sheet.of("phases", "Tables 6.17 to 6.22: shares of the time", phases),
        Sheet.of("connected-times", "The connected miners, which the thesis does not time: seconds", connected),
    ]
    plots = [
        charts.lines(name, "support %", "seconds", curves(own, "algorithm", "support", "seconds"), log="y")
        for (name,), own in list(grouped(every, "dataset").items())[:9]
    ]
    # The highest supports are only there to give ugm-on-virtual something that it can finish.
    main = [row for row in every if row.get("patterns", 100) >= 100]

    def slower(top: str, bottom: str) -> float | None:
        return ratio(main, "seconds", {"algorithm": top}, {"algorithm": bottom})

    def share(name: str, miners: tuple[str, ...] = ("ugm", "ufc-matcher")) -> float | None:
        return typical(
            100 * row[f"seconds.{name}"] / row["seconds"]
            for row in main
            if row["algorithm"] in miners and "seconds" in row
        )

    differing = [
        len({row["patterns"] for row in own if "patterns" in row}) > 1
        for own in grouped(rows, "dataset", "support", "kind").values()
    ]
    verdicts = [
        Verdict.on(
            "The miners of a kind find the same number of patterns", sum(differing), "cases that differ", high=0
        ),
        Verdict.on("UFC is usually faster than UGM", slower("ugm", "ufc-matcher"), "ugm / ufc-matcher", 1),
        Verdict.on(
            "gSpanUnconnected is an order of magnitude slower",
            slower("gspan-unconnected", "ugm"),
            "its time / ugm's",
            5,
        ),
        Verdict.on(
            "UgmOnVirtual is of no use at ordinary supports",
            slower("ugm-on-virtual", "ugm"),
            "its time / ugm's",
            5,
        ),
        Verdict.on("Counting support takes most of the time", share("support"), "its share in %", 50),
        Verdict.on("The infrequent set is costly in UGM", share("infrequent_set", ("ugm",)), "its share in %", 10),
        Verdict.on("The multisets take a marginal share of the time", share("multisets"), "their share in %", high=5),
    ]
    return Section("Times of the miners", _TEXT, sheets, plots, verdicts)
