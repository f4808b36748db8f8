"""The report of `reproduce`."""

import json
from collections.abc import Sequence
from pathlib import Path

from gmpipe.experiments.base import grouped
from gmpipe.experiments.plan import experiment
from gmpipe.report.rendering import render
from gmpipe.report.sheets import Sheet
from gmpipe.runtime.files import write_text

MAX_SHOWN_ROWS = 1500
_WORDS = {True: "holds", False: "does not hold", None: "cannot tell"}


def write_summary(results: Sequence[str], page: Path) -> None:
    jobs = [json.loads(Path(result).read_text(encoding="utf-8")) for result in results]
    sections = {}
    for (name,), own in grouped(jobs, "experiment").items():
        if rows := [row for job in own for row in job["rows"]]:
            sections[name] = experiment(name).section(rows)
    verdicts = [
        (name, one.claim, _WORDS[one.holds], one.evidence)
        for name, section in sections.items()
        for one in section.verdicts
    ]
    missing = {job["dataset"]: job["missing"] for job in jobs if "missing" in job}
    overview = [
        Sheet(
            "verdicts",
            "The theses' conclusions, by our numbers",
            ["experiment", "conclusion", "verdict", "evidence"],
            verdicts,
        ),
        Sheet("missing", "Sets that could not be downloaded", ["set", "why"], list(missing.items())),
    ]
    for sheet in [*overview, *(sheet for section in sections.values() for sheet in section.sheets)]:
        sheet.write(page.parent / "tables")
        if len(sheet.rows) > MAX_SHOWN_ROWS:
            sheet.note, sheet.rows = (
                f"The first {MAX_SHOWN_ROWS:,} rows; tables/{sheet.name}.csv has all.",
                sheet.rows[:MAX_SHOWN_ROWS],
            )
    write_text(page, render("reproduction.html", overview=overview, sections=sections))
