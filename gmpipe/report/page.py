"""The report stage: one HTML file that needs nothing else, and its tables as files."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from markupsafe import Markup

from gmpipe.graphs.pieces import Pieces
from gmpipe.graphs.tables import Info, open_parquet, read_batches
from gmpipe.report import charts
from gmpipe.report.discovery import DataSet, Stored, discover
from gmpipe.report.pictures import Gallery
from gmpipe.report.rendering import render
from gmpipe.report.run_section import RunSection, run_section
from gmpipe.report.sheets import Sheet
from gmpipe.report.statistics import set_statistics
from gmpipe.runtime.files import PathLike, slug, write_text
from gmpipe.runtime.phases import phase

MAX_LISTED = 200
# The pictures of this many runs fit the page at full length; more runs share the room.
_FULL_RUNS = 2


@dataclass
class SetSection:
    name: str
    anchor: str
    info: Info
    statistics: dict[str, Any]
    runs: list[RunSection]
    sheets: list[Sheet]
    provenance: Sheet


def _listed(name: str, title: str, table: Stored, columns: list[str], total: int, needed: str | None = None) -> Sheet:
    batches = (batch.drop_null() if needed else batch for batch in read_batches(table.path, columns, 4096))
    rows = list(islice((row for batch in batches for row in batch.to_pylist()), min(total, MAX_LISTED)))
    note = f"The first {len(rows)} of {total:,}; {table.path.name} has all." if total > len(rows) else ""
    return Sheet.of(name, title, rows, columns, note)


def _multisets(table: Stored, anchor: str) -> Sheet:
    count, total = table.info["min_count"], open_parquet(table.path).metadata.num_rows
    title = f"Maximal multisets of edge descriptors, in at least {count:,} graphs"
    sheet = _listed(f"{anchor}-multisets-{count}", title, table, ["descriptors", "size", "support"], total)
    sheet.rows = [[", ".join(f"{n} {text}" for text, n in Counter(row[0]).items()), *row[1:]] for row in sheet.rows]
    return sheet


def _provenance(one: DataSet, anchor: str) -> Sheet:
    rows = [("input", entry["name"], f"SHA-256 {entry['sha256']}") for entry in one.graphs.info["inputs"]]
    stages = [("parse", one.graphs), *((f"mine {i}", run.patterns) for i, run in enumerate(one.runs, 1))]
    for stage, table in stages:
        settled = {
            key: table.info[key] for key in ("min_count", "max_edges", "max_components", "within") if key in table.info
        }
        values = {**table.info["parameters"], **((table.info["scheme"] or {}) if stage == "parse" else settled)}
        rows += [(stage, key, str(value)) for key, value in values.items() if value not in (None, False, [])]
        rows.append(
            (stage, "versions", ", ".join(f"{name} {version}" for name, version in table.info["versions"].items()))
        )
    return Sheet(f"{anchor}-parameters", "Parameters, versions and checksums", ["stage", "name", "value"], rows)


def _set_section(one: DataSet, anchor: str, gallery: Gallery, folder: Path, share: float) -> SetSection:
    pieces, info = Pieces(str(one.graphs.path)), one.graphs.info
    statistics, runs = set_statistics(pieces), list[RunSection]()
    for run in one.runs:
        parameters = run.patterns.info["parameters"]
        own = _unused(f"{anchor}-{slug(str(parameters['support']))}-{parameters['algorithm']}", runs)
        runs.append(run_section(run, own, pieces, gallery, folder, share))
    sheets = [Sheet.of(f"{anchor}-statistics", "Statistics", [{"records": info["records"], **statistics}])]
    sheets += [_multisets(table, anchor) for table in one.multisets]
    if one.rejects:
        sheets.append(
            _listed(
                f"{anchor}-rejects",
                "Rejected records",
                one.rejects,
                ["record", "line", "name", "reason"],
                info["rejects"],
            )
        )
    sheets.append(
        _listed(
            f"{anchor}-warnings",
            "Kept with a warning",
            one.graphs,
            ["record", "name", "warning"],
            info["warnings"],
            "warning",
        )
    )
    return SetSection(one.name, anchor, info, statistics, runs, sheets, _provenance(one, anchor))


def _unused(anchor: str, sections: Sequence[SetSection | RunSection]) -> str:
    taken = {section.anchor.casefold() for section in sections}
    return f"{anchor}-{len(sections) + 1}" if anchor.casefold() in taken else anchor


def _comparison(sections: list[SetSection]) -> tuple[list[Sheet], list[Markup]]:
    runs = [(section, run) for section in sections for run in section.runs]
    if len(sections) < 2 and len(runs) < 2:
        return [], []
    sets = [{"set": one.name, "rejects": one.info["rejects"], **one.statistics} for one in sections]
    rows = [
        {"set": section.name}
        | {key: str(run.info["parameters"][key]) for key in ("support", "algorithm")}
        | {key: run.info[key] for key in ("min_count", "patterns", "connected")}
        | {"findings": len(run.findings) if run.selection else None}
        for section, run in runs
    ]
    series = {f"{section.name}, {run.title.lower()}": run.by_edges for section, run in runs[: len(charts.COLOURS)]}
    sheets = [Sheet.of("comparison-sets", "The sets", sets), Sheet.of("comparison-runs", "Their patterns", rows)]
    return sheets, [charts.lines("Patterns by size", "edges", "patterns", series, log="y")]


def write_report(folder: PathLike, tables: Sequence[PathLike] = ()) -> Path:
    """Writes `report.html` and `tables/` in a folder, from the tables under it or those named."""
    root = Path(folder)
    sets, gallery = discover(root, [Path(table) for table in tables]), Gallery()
    share = min(1.0, _FULL_RUNS / max(sum(len(one.runs) for one in sets), 1))
    with phase("report"):
        sections: list[SetSection] = []
        for one in sets:
            sections.append(_set_section(one, _unused(slug(one.name), sections), gallery, root / "tables", share))
        comparison, comparison_charts = _comparison(sections)
        for section in sections:
            for sheet in (
                *section.sheets,
                section.provenance,
                *(sheet for run in section.runs for sheet in run.sheets),
            ):
                sheet.write(root / "tables")
        for sheet in comparison:
            sheet.write(root / "tables")
        page = render(
            "report.html", sections=sections, comparison=comparison, charts=comparison_charts, gallery=gallery
        )
        write_text(root / "report.html", page)
    return root / "report.html"
