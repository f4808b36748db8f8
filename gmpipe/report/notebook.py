"""Patterns as pictures in a notebook."""

from dataclasses import dataclass
from typing import Any

from gmpipe.graphs.patterns import Patterns
from gmpipe.report.pictures import Gallery
from gmpipe.report.rendering import render

_CAPTION = ("pattern_id", "support", "actives", "inactives", "odds_ratio", "effect_size", "q_value")


@dataclass(frozen=True, repr=False)
class Drawing:
    html: str

    def _repr_html_(self) -> str:
        return self.html


def draw(patterns: Any, limit: int = 24) -> Drawing:
    """The first rows of a table of patterns, enrichment or findings. A notebook shows it; `.html` is its text."""
    table, gallery = Patterns.load(patterns).table, Gallery(inline=True)
    cards = [
        (
            gallery.pattern(row["code"], bool(row.get("smarts"))),
            {key: row[key] for key in _CAPTION if row.get(key) is not None},
        )
        for row in table.slice(0, limit).to_pylist()
    ]
    return Drawing(render("notebook.html", cards=cards, total=len(table)))
