"""The numbers of connected and of all patterns: tables 6.5 to 6.8 and figure 6.1 of the mining thesis."""

from collections.abc import Iterator

import numpy as np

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
)
from gmpipe.experiments.cells import sweep
from gmpipe.graphs.dataset import Dataset
from gmpipe.report import charts
from gmpipe.report.sheets import Sheet

_TEXT = """Counted as the thesis counts: thresholds are rounded to the nearest, "connected" includes the frequent
single atoms, and "all" includes the empty graph. PTC and GI50 differ because our copies do. On MUTAG at 20% the
thesis prints one connected pattern more than gBolt and ParMol's gSpan find. A row with no published value fills a
cell that the thesis left empty."""


def jobs(settings: Settings) -> list[Job]:
    return set_jobs(settings, timed=False)


def run(settings: Settings, dataset: Dataset) -> Iterator[Row]:
    graphs = dataset.graphs
    pairs = np.unique(np.repeat(np.arange(len(graphs)), graphs.orders) << 32 | graphs.labels)
    atom_supports = np.bincount(pairs & 2**32 - 1)
    for kind, components in (("connected", 1), ("all", None)):
        for row in sweep(dataset, settings, {"kind": kind}, max_components=components):
            extra = int((atom_supports >= row["min_count"]).sum()) if components else 1
            yield row | {"count": row["patterns"] + extra if "patterns" in row else None}


def section(rows: list[Row]) -> Section:
    theirs, table = published("pattern_counts", "dataset", "support_percent", "kind"), []
    for (name, support), own in grouped(rows, "dataset", "support").items():
        cells = {"set": name, "support %": support, "count": own[0]["min_count"]}
        for row in own:
            cells |= beside(row["kind"], row["count"], theirs.get((name, support, row["kind"]), {}).get("count"))
        table.append(cells)
    plots = [
        charts.lines(name, "support %", "patterns", curves(own, "kind", "support", "count"), log="y")
        for (name,), own in list(grouped(rows, "dataset").items())[:9]
    ]
    gaps = [cells[f"{kind}, difference"] for cells in table if cells["set"] == "mutag" for kind in ("connected", "all")]
    largest = max((abs(gap) for gap in gaps if gap is not None), default=None)
    more = ratio(rows, "count", {"kind": "all"}, {"kind": "connected"})
    verdicts = [
        Verdict.on("MUTAG has the published counts, to within one", largest, "largest difference", high=1),
        Verdict.on("Disconnected patterns far outnumber connected ones", more, "all / connected", 5),
    ]
    return Section("Numbers of patterns", _TEXT, [Sheet.of("counts", "Tables 6.5 to 6.8", table)], plots, verdicts)
