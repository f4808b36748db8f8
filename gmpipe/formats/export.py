"""Graphs and patterns as text for other programs."""

from collections.abc import Iterator
from pathlib import Path

import pyarrow as pa

from gmpipe.formats import gspan
from gmpipe.graphs.dataset import Dataset
from gmpipe.graphs.graph import Graph
from gmpipe.graphs.notation import read_code
from gmpipe.graphs.tables import read_table
from gmpipe.runtime.errors import InputError, suggest
from gmpipe.runtime.files import PathLike, whole_file

STYLES = ("gspan", "gspan-numbered", "smarts")


def _graphs(table: pa.Table, name: str) -> Iterator[tuple[str, Graph]]:
    if "code" in table.column_names:
        for row in table.select(["pattern_id", "support", "code"]).to_pylist():
            yield f"{row['pattern_id']} * {row['support']}", read_code(row["code"])
        return
    dataset = Dataset(table, name)
    for row, title in enumerate(dataset.texts("name").to_pylist()):
        yield (str(row), dataset.graphs[row]) if dataset.scheme else (title or str(row), dataset.graph(row))


def _gspan(table: pa.Table, name: str, numbered: bool) -> Iterator[str]:
    numbers: dict[str, dict[str, int]] = {"v": {}, "e": {}}

    def renamed(kind: str, labels: list[str]) -> list[str]:
        return [str(numbers[kind].setdefault(label, len(numbers[kind]))) for label in labels]

    for row, (title, graph) in enumerate(_graphs(table, name)):
        if numbered:
            title = title if "*" in title else str(row)
            graph = Graph(renamed("v", graph.labels), graph.sources, graph.targets, renamed("e", graph.edge_labels))
        yield from gspan.lines_of(graph, title)


def _smarts(table: pa.Table, name: str) -> Iterator[str]:
    if "smarts" not in table.column_names or table["smarts"].null_count:
        raise InputError(f"{name} has no SMARTS: only patterns of molecules do")
    for row in table.select(["smarts", "pattern_id"]).to_pylist():
        yield f"{row['smarts']}\t{row['pattern_id']}"


def export(table: "pa.Table | PathLike", path: PathLike, style: str | None = None) -> int:
    """Writes graphs or patterns as gSpan text, or patterns as a SMARTS list. Returns how many.

    `gspan` keeps the labels, and `gspan-numbered` puts numbers for them, as other miners need. By default a name that
    ends in .smarts or .sma gets `smarts`, and any other `gspan`.
    """
    style = style or ("smarts" if Path(path).suffix.lower() in (".smarts", ".sma") else "gspan")
    if style not in STYLES:
        raise InputError(f"--style cannot be {style!r}: {suggest(style, STYLES)}")
    loaded, name = (table, "the table") if isinstance(table, pa.Table) else (read_table(table), str(table))
    lines = _smarts(loaded, name) if style == "smarts" else _gspan(loaded, name, style == "gspan-numbered")
    with whole_file(path) as draft, draft.open("w", encoding="utf-8") as file:
        file.writelines(f"{line}\n" for line in lines)
    return len(loaded)
