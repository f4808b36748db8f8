"""The part of a report about one patterns table: its findings, a selection of its rows, and its charts."""

from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
from markupsafe import Markup

from gmpipe.graphs.arrays import integers, to_numpy
from gmpipe.graphs.graph_set import GraphSet
from gmpipe.graphs.notation import read_code
from gmpipe.graphs.pieces import Pieces
from gmpipe.graphs.tables import Info, Stream, open_parquet, read_batches, read_table
from gmpipe.matching.targets import Targets
from gmpipe.report import charts
from gmpipe.report.discovery import Run, Stored
from gmpipe.report.pictures import Gallery, broken_ring_layouts
from gmpipe.report.sheets import Sheet

MAX_CSV_ROWS = 1_000_000
_MAX_POINTS = 50_000
_SHOWN = ("pattern_id", "smarts", "support", "frequency", "n_edges", "n_components")
_SHOWN_BY_TEST = {
    "fisher": ("actives", "inactives", "odds_ratio", "p_value", "q_value", "gain_q_value"),
    "mann-whitney": ("mean_with", "mean_without", "effect_size", "p_value", "q_value", "gain_q_value"),
}


@dataclass
class RunSection:
    title: str
    info: Info
    anchor: str
    tested: Info | None = None  # the enrichment table's
    selection: Info | None = None  # the findings table's options
    findings: list[dict[str, Any]] = field(default_factory=list)
    table: Sheet | None = None
    pictures: list[Markup] = field(default_factory=list)
    charts: list[Markup] = field(default_factory=list)
    counts: list[Sheet] = field(default_factory=list)
    sheets: list[Sheet] = field(default_factory=list)
    by_edges: tuple[list[int], list[int]] = field(default_factory=lambda: ([], []))


def _light_columns(table: Stored) -> list[str]:
    return [name for name in open_parquet(table.path).schema_arrow.names if name != "graph_ids"]


def _most_frequent_of_each_shape(patterns: Stored, limit: int) -> list[dict[str, Any]]:
    """The rows with the highest support for their number of edges and of components, so that the few shown vary."""
    kept: list[pa.Table] = []
    for batch in read_batches(patterns.path, _light_columns(patterns)):
        table = pa.concat_tables([*kept, pa.Table.from_batches([batch])])
        support, edges, components = (
            to_numpy(table[name]).astype(np.int64) for name in ("support", "n_edges", "n_components")
        )
        shape = edges << 20 | components
        order = np.lexsort((-support, shape))
        rank = np.empty(len(order), np.int64)
        rank[order] = np.arange(len(order)) - np.searchsorted(shape[order], shape[order])
        kept = [table.take(integers(np.lexsort((-support, (rank + 1) * components))[:limit]))]
    return kept[0].sort_by([("support", "descending"), ("n_edges", "ascending")]).to_pylist() if kept else []


def _first_rows(table: Stored, limit: int) -> list[dict[str, Any]]:
    return next((batch.to_pylist() for batch in read_batches(table.path, _light_columns(table), limit)), [])


def _add_counts(section: RunSection, patterns: Stored) -> None:
    shapes: Counter[tuple[int, int]] = Counter()
    for batch in read_batches(patterns.path, ["n_edges", "n_components"]):
        keys, counts = np.unique(
            to_numpy(batch["n_edges"]).astype(np.int64) << 32 | to_numpy(batch["n_components"]), return_counts=True
        )
        shapes.update({divmod(key, 2**32): count for key, count in zip(keys.tolist(), counts.tolist())})
    if not shapes:
        return
    sizes, parts = (sorted({shape[i] for shape in shapes}) for i in (0, 1))
    connected = [shapes[size, 1] for size in sizes]
    every = [sum(count for (edges, _), count in shapes.items() if edges == size) for size in sizes]
    by_parts = [sum(count for (_, components), count in shapes.items() if components == number) for number in parts]
    series = {"connected": (sizes, connected), "combinations": (sizes, [a - b for a, b in zip(every, connected)])}
    section.by_edges = sizes, every
    section.charts += [
        charts.bars("Patterns by size", "edges", "patterns", series),
        charts.bars("Patterns by number of components", "components", "patterns", {"": (parts, by_parts)}),
    ]
    section.counts = [
        Sheet(
            f"{section.anchor}-by-size", "By size", ["edges", "connected", "all"], list(zip(sizes, connected, every))
        ),
        Sheet(
            f"{section.anchor}-by-components", "By components", ["components", "patterns"], list(zip(parts, by_parts))
        ),
    ]


def _volcano(enrichment: Stored) -> Markup:
    binary = enrichment.info["test"] == "fisher"
    cells = ["actives", "inactives", "actives_without", "inactives_without"] if binary else ["effect_size"]
    table = read_table(enrichment.path, columns=[*cells, "log10_p", "n_components"]).drop_null()
    table = table.take(integers(np.unique(np.linspace(0, len(table) - 1, min(len(table), _MAX_POINTS)).astype(int))))
    values = [to_numpy(table[name]) for name in cells]
    effect = (
        np.log2((values[0] + 0.5) * (values[3] + 0.5) / (values[1] + 0.5) / (values[2] + 0.5)) if binary else values[0]
    )
    strength, single = -to_numpy(table["log10_p"]), to_numpy(table["n_components"]) == 1
    series: Any = {
        "connected": (effect[single], strength[single]),
        "combinations": (effect[~single], strength[~single]),
    }
    return charts.points("Enrichment", "log2 odds ratio" if binary else "rank-biserial correlation", "-log10 p", series)


def _add_findings(section: RunSection, findings: Stored, pieces: Pieces, gallery: Gallery, limit: int) -> None:
    rows, scheme = read_table(findings.path).to_pylist(), pieces.first.scheme
    section.selection = findings.info["selection"]
    headers = [name for name in _light_columns(findings) if name != "code" or scheme is None]
    section.sheets.append(Sheet.of(f"{section.anchor}-findings", "Findings", rows, headers))
    ids = sorted({graph for row in rows[:limit] for graph in row["examples"]})
    examples = pieces.take(np.array(ids, np.int64))
    targets, names, smiles = (
        Targets(examples.graphs),
        *(examples.texts(column).to_pylist() for column in ("name", "smiles")),
    )
    for row in rows[:limit]:
        pattern, places = read_code(row["code"]), [ids.index(graph) for graph in row["examples"]]
        (found,) = targets.find(GraphSet.of([pattern]), [np.array(places, np.uint32)], record=True)
        matches = [
            (names[at], (examples.graphs[at], smiles[at], scheme), mapping.tolist())
            for at, mapping in zip(found.graphs.tolist(), found.mappings.reshape(-1, len(pattern.labels)))
        ]
        drawn = [(name, gallery.compound(*compound, pattern, place)) for name, compound, place in matches]
        layouts = broken_ring_layouts(*matches[0][1], row["code"], matches[0][2]) if matches else {}
        picture = gallery.pattern(row["code"], scheme is not None, 1.25, layouts)
        best = row["best_component"] and gallery.pattern(row["best_component"], scheme is not None, 0.6, layouts)
        section.findings.append(row | {"picture": picture, "drawn": drawn, "best": best})


def _write_whole(table: Stored, path: Path) -> None:
    file, columns = open_parquet(table.path), _light_columns(table)
    if file.metadata.num_rows <= MAX_CSV_ROWS:
        schema = pa.schema([file.schema_arrow.field(name) for name in columns])
        Stream(schema, (pa.Table.from_batches([batch]) for batch in read_batches(table.path, columns)), {}).write(path)
    else:
        path.unlink(missing_ok=True)


def run_section(run: Run, anchor: str, pieces: Pieces, gallery: Gallery, folder: Path, share: float) -> RunSection:
    """`share` is how much of the usual number of pictures this section may have."""
    info, molecular = run.patterns.info, pieces.first.scheme is not None
    parameters = info["parameters"]
    section = RunSection(f"Support {parameters['support']}, {parameters['algorithm']}", info, anchor)
    _add_counts(section, run.patterns)
    limit, headers = max(20, int(400 * share)), [name if molecular or name != "smarts" else "code" for name in _SHOWN]
    _write_whole(run.patterns, folder / f"{anchor}-patterns.csv")
    if run.enrichment:
        section.tested = run.enrichment.info
        rows, which = _first_rows(run.enrichment, limit), "with the lowest p"
        headers = [name for name in headers if name != "frequency"] + list(_SHOWN_BY_TEST[run.enrichment.info["test"]])
        section.charts += [_volcano(run.enrichment)] if rows else []
        _write_whole(run.enrichment, folder / f"{anchor}-enrichment.csv")
    else:
        rows, which = _most_frequent_of_each_shape(run.patterns, limit), "that are most frequent for their size"
    note = f"The {len(rows):,} patterns {which}, of {info['patterns']:,}." if len(rows) < info["patterns"] else ""
    section.table = Sheet.of(f"{anchor}-top-patterns", "Patterns", rows, headers, note)
    section.pictures = [gallery.pattern(row["code"], molecular) for row in rows]
    section.sheets += [section.table, *section.counts]
    if run.findings:
        _add_findings(section, run.findings, pieces, gallery, max(3, int(20 * share)))
    return section
