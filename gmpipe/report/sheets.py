"""A small table for people: shown in a page, and written as CSV, Markdown and LaTeX. Text stays text in each."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pyarrow as pa

from gmpipe.graphs.arrays import floats, strings
from gmpipe.graphs.tables import write_table
from gmpipe.runtime.files import write_text

_LATEX = {character: f"\\{character}" for character in "&%$#_{}"} | {
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "<": r"\textless{}",
    ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "]": "{]}", "*": "{*}", "∞": r"$\infty$",
}  # fmt: skip


def is_number(value: Any) -> bool:
    return isinstance(value, (int, float)) and not isinstance(value, bool)


def shown(value: Any) -> str:
    if value is None or value != value:
        return ""
    if isinstance(value, (list, tuple)):
        return " ".join(map(shown, value))
    if not is_number(value):
        return " ".join(str(value).split())
    if math.isinf(value):
        return "∞"
    if isinstance(value, int) or abs(value) >= 1000:
        return f"{value:,.0f}"
    return f"{value:.1e}" if 0 < abs(value) < 1e-3 else f"{value:.4g}" if abs(value) >= 10 else f"{value:.3g}"


def _markdown(text: str) -> str:
    return re.sub(r"([\\`*_\[\]|~$!#])", r"\\\1", text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"))


def _latex(text: str) -> str:
    return "".join(_LATEX.get(character, character) for character in text)


@dataclass
class Sheet:
    name: str  # of its files
    title: str
    headers: Sequence[str]
    rows: Sequence[Sequence[Any]]
    note: str = ""

    @classmethod
    def of(
        cls, name: str, title: str, rows: Sequence[dict[str, Any]], headers: Sequence[str] = (), note: str = ""
    ) -> "Sheet":
        """From rows with named cells. By default, every name is a column."""
        headers = headers or list({header: 0 for row in rows for header in row})
        return cls(name, title, headers, [[row.get(header) for header in headers] for row in rows], note)

    def numeric(self) -> list[bool]:
        return [any(is_number(row[i]) for row in self.rows) for i in range(len(self.headers))]

    def markdown(self) -> str:
        rule = ["--:" if numeric else "---" for numeric in self.numeric()]
        head, *body = ([_markdown(shown(cell)) for cell in row] for row in (self.headers, *self.rows))
        return "".join(f"| {' | '.join(cells)} |\n" for cells in (head, rule, *body))

    def latex(self) -> str:
        columns = "".join("r" if numeric else "l" for numeric in self.numeric()) or "l"
        head, *body = (" & ".join(_latex(shown(cell)) for cell in row) + r" \\" for row in (self.headers, *self.rows))
        return "\n".join(
            [rf"\begin{{tabular}}{{{columns}}}", r"\hline", head, r"\hline", *body, r"\hline", "\\end{tabular}\n"]
        )

    def _column(self, index: int) -> pa.Array:
        cells = [row[index] for row in self.rows]
        if all(cell is None or is_number(cell) for cell in cells):
            return floats([math.nan if cell is None else cell for cell in cells])
        return strings(
            [None if cell is None else shown(cell) if isinstance(cell, list) else str(cell) for cell in cells]
        )

    def write(self, folder: Path) -> None:
        columns = [self._column(index) for index in range(len(self.headers))]
        write_table(pa.Table.from_arrays(columns, list(self.headers)), folder / f"{self.name}.csv")
        write_text(folder / f"{self.name}.md", self.markdown())
        write_text(folder / f"{self.name}.tex", self.latex())
