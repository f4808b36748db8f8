"""What an experiment is: a module with `jobs`, `run` and `section`, found by its name."""

import csv
import fnmatch
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cache
from statistics import geometric_mean
from typing import TYPE_CHECKING, Any

from gmpipe.formats.catalogue import catalogue
from gmpipe.runtime.errors import InputError, suggest
from gmpipe.runtime.files import bundled

if TYPE_CHECKING:
    from markupsafe import Markup

    from gmpipe.report.sheets import Sheet

Row = dict[str, Any]
Settings = dict[str, Any]
OVER_LIMIT = "over the limit"


@dataclass(frozen=True)
class Job:
    name: str
    settings: Settings
    dataset: str | None = None
    timed: bool = True


class AtLeast(float):
    """A lower bound, from a run that met its time limit."""


@dataclass(frozen=True)
class Verdict:
    claim: str
    holds: bool | None  # None if the numbers cannot tell
    evidence: str

    @classmethod
    def on(cls, claim: str, value: float | None, what: str, low: float = -1e300, high: float = 1e300) -> "Verdict":
        """It holds if the value is within the bounds."""
        if value is None:
            return cls(claim, None, "no case finished that would tell")
        bounds = [f"{word} {bound:g}" for word, bound in (("at least", low), ("at most", high)) if abs(bound) < 1e300]
        evidence = f"{what}: {'over ' * isinstance(value, AtLeast)}{value:.3g} (needs {' and '.join(bounds)})"
        undecided = isinstance(value, AtLeast) and value <= high and (value < low or high < 1e300)
        return cls(claim, None if undecided else low <= value <= high, evidence)


@dataclass
class Section:
    title: str
    text: str
    sheets: list["Sheet"]
    charts: list["Markup"] = field(default_factory=list)
    verdicts: list[Verdict] = field(default_factory=list)


def set_jobs(settings: Settings, timed: bool = True) -> list[Job]:
    """A job for each set that `cases` names."""
    supports: dict[str, list[float]] = {}
    for pattern, percents in settings["cases"].items():
        if not (names := fnmatch.filter(catalogue(), pattern)):
            raise InputError(f"config: the catalogue has no set {pattern!r}; {suggest(pattern, catalogue())}")
        supports |= dict.fromkeys(names, sorted(percents, reverse=True))
    return [
        Job(name, {"supports": own, "time_limit": settings.get("time_limit")}, name, timed)
        for name, own in supports.items()
    ]


def _our_name(theirs: str) -> str:
    name = theirs.lower().replace("_", "-")
    special = {"mutag-188": "mutag", "mda-mb-231": "gi50-mda-mb-231-atcc"}
    return special.get(name, name if name.startswith("ptc") else f"gi50-{name}")


@cache
def published(table: str, *keys: str) -> dict[tuple[Any, ...], Row]:
    """The rows of a file of data/published, by these columns. Sets have our names."""

    def value(column: str, text: str) -> Any:
        if column == "dataset":
            return _our_name(text)
        return int(text) if text.isdecimal() else float(text) if text.replace(".", "").isdecimal() else text

    with bundled(f"data/published/{table}.csv").open(encoding="utf-8") as file:
        rows = [{column: value(column, text) for column, text in row.items()} for row in csv.DictReader(file)]
    return {tuple(row[key] for key in keys): row for row in rows}


def beside(name: str, ours: float | None, theirs: float | None, otherwise: str | None = OVER_LIMIT) -> Row:
    """Three cells: ours, theirs and the difference."""
    difference = None if ours is None or theirs is None else ours - theirs
    return {name: otherwise if ours is None else ours, f"{name}, published": theirs, f"{name}, difference": difference}


def grouped(rows: Iterable[Row], *keys: str) -> dict[tuple[Any, ...], list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[tuple(row[key] for key in keys)].append(row)
    return groups


def typical(values: Iterable[float]) -> float | None:
    """The geometric mean."""
    positive = [value for value in values if value > 0]
    return geometric_mean(positive) if positive else None


def ratio(
    rows: Sequence[Row], measure: str, top: Row, bottom: Row, case: Sequence[str] = ("dataset", "support")
) -> float | None:
    """The typical ratio between two kinds of row, over the cases that have both. For seconds, a top that passed the
    time limit counts as the limit, so the ratio is then a lower bound."""

    ratios, bounded = [], False
    for group in grouped(rows, *case).values():
        above, below = (next((row for row in group if kind.items() <= row.items()), {}) for kind in (top, bottom))
        value = above.get(measure) or (above.get("over_limit") if measure == "seconds" else None)
        if value and below.get(measure):
            ratios.append(value / below[measure])
            bounded |= measure not in above
    return AtLeast(typical(ratios) or 0) if bounded else typical(ratios)


def curves(rows: Iterable[Row], name: str, x: str, y: str) -> dict[str, tuple[list[float], list[float]]]:
    """A line for each value of the column `name`."""
    groups = grouped((row for row in rows if isinstance(row.get(y), int | float) and row[y] > 0), name)
    return {str(key): ([row[x] for row in own], [row[y] for row in own]) for (key,), own in groups.items()}
