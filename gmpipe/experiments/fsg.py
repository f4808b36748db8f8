"""FSG level by level: figures 5.3 and 5.4 of the German thesis."""

from collections.abc import Iterator

from gmpipe.experiments.base import OVER_LIMIT, Job, Row, Section, Settings, Verdict, grouped, set_jobs
from gmpipe.experiments.cells import sweep
from gmpipe.graphs.dataset import Dataset
from gmpipe.report import charts
from gmpipe.report.sheets import Sheet

_TEXT = "The thesis's 2,344 compounds are not public, and its figures give no numbers, so only the shapes compare."


def jobs(settings: Settings) -> list[Job]:
    return set_jobs(settings)


def run(settings: Settings, dataset: Dataset) -> Iterator[Row]:
    for cell in sweep(dataset, settings, {}, algorithm="fsg"):
        if "over_limit" in cell:
            yield {"support": cell["support"], "level": OVER_LIMIT}
        for level in range(1, 1 + sum(name.endswith(".frequent") for name in cell)):
            yield {"support": cell["support"], "level": level} | {
                name: cell[f"level.{level}.{name}"] for name in ("candidates", "frequent", "seconds")
            }


def section(rows: list[Row]) -> Section:
    plots, peaks = [], []
    for (name, support), own in grouped((row for row in rows if "frequent" in row), "dataset", "support").items():
        levels = [row["level"] for row in own]
        series = {column: (levels, [row[column] for row in own]) for column in ("candidates", "frequent")}
        plots.append(charts.lines(f"{name} at {support}%", "level (edges)", "graphs", series))
        plots.append(
            charts.bars(
                f"{name} at {support}%",
                "level (edges)",
                "milliseconds",
                {"": (levels, [1000 * row["seconds"] for row in own])},
            )
        )
        peaks.append(
            max(own, key=lambda row: row["seconds"])["level"] - max(own, key=lambda row: row["frequent"])["level"]
        )
    lag = sum(peaks) / len(peaks) if peaks else None
    verdict = Verdict.on(
        "A level's time follows the size of the level before", lag, "levels from the largest to the slowest", 0, 3
    )
    sheet = Sheet.of("fsg-levels", "Levels", rows, ["dataset", "support", "level", "candidates", "frequent", "seconds"])
    return Section("FSG by level", _TEXT, [sheet], plots, [verdict])
