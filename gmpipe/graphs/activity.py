"""What `--activity` means: a column of two classes or of numbers, or a condition on a column."""

import operator
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gmpipe.graphs.dataset import find_column
from gmpipe.graphs.pieces import Pieces
from gmpipe.runtime.errors import InputError

MISSING = {"", "na", "n/a", "n.a.", "nan", "null", "none", "nd", "n.d.", "-", "?"}
MISSING |= {"#n/a", "#div/0!", "#value!", "#num!", "#ref!"}  # a spreadsheet's errors
_WORDS = [
    ("active", "inactive"), ("true", "false"), ("yes", "no"), ("y", "n"), ("t", "f"), ("positive", "negative"),
    ("pos", "neg"), ("p", "n"), ("+", "-"), ("1", "0"), ("1", "-1"), ("wahr", "falsch"), ("ja", "nein"),
]  # fmt: skip
_COMPARISONS = {">=": operator.ge, "<=": operator.le, ">": operator.gt, "<": operator.lt}


@dataclass(frozen=True, eq=False)
class Activity:
    column: str
    values: NDArray[np.float64]  # NaN where missing; 1 and 0 for classes
    binary: bool
    meaning: str  # which compounds count as active
    text: str = ""  # the --activity that gave it

    @property
    def known(self) -> NDArray[np.bool_]:
        return ~np.isnan(self.values)


def split_condition(text: str, columns: Sequence[str], owner: str) -> tuple[str, str, str]:
    """The column, and the comparison and its right side if there is one."""
    parts = re.fullmatch(r"(.+?)\s*(>=|<=|==?|>|<)\s*([^<>=]+)", text)
    if parts is None or text.casefold() in map(str.casefold, columns):
        return find_column(text, columns, owner), "", ""
    return find_column(parts[1], columns, owner), parts[2], parts[3].strip()


def _number(text: str, column: str) -> float:
    try:
        return float(text)
    except ValueError:
        raise InputError(f"--activity compares the numbers in {column} with {text!r}, which is not one") from None


def _active_word(words: set[str]) -> str | None:
    for active, inactive in _WORDS:
        if words == {active, inactive}:
            return active
    plain = [word for word in words for other in words if re.fullmatch(rf"(non|not|in)[-_ ]?{re.escape(word)}", other)]
    return plain[0] if len(words) == 2 and plain else None


def _from_words(cells: list[Any], column: str, wanted: str, dataset: Pieces) -> Activity:
    words = ["" if cell is None else str(cell).strip().casefold() for cell in cells]
    seen = set(words) - {""}
    if seen != {"+", "-"}:
        seen -= MISSING
    actives = {word.strip().casefold() for word in wanted.split(",")} if wanted else {_active_word(seen)}
    if not actives <= seen:
        odd = [row for row, word in enumerate(words) if word in seen and not re.fullmatch(r"[-+]?[\d.]+", word)]
        if not wanted and odd and (len(seen) > 10 or re.fullmatch(r"[-+<>=~ \d.,]+", words[odd[0]])):
            record = dataset.column("record")[odd[0]] if dataset.has("record") else odd[0] + 1
            raise InputError(
                f"{dataset.name}, record {record}: {column} holds {cells[odd[0]]!r}, which is not plainly a number; "
                "mend the cell, or give --decimal if a comma is the cause"
            )
        shown = sorted({str(cell) for cell, word in zip(cells, words) if word in seen})[:10]
        raise InputError(
            f"{dataset.name}: {column} holds {', '.join(shown) or 'nothing'}; "
            f"say which values are active, as in --activity '{column}={shown[0] if shown else 'yes'}'"
        )
    values = np.array([word in actives if word in seen else np.nan for word in words], float)
    return Activity(column, values, True, f"{column} is {wanted or actives.pop()}")


def read_activity(dataset: Pieces, text: str | None) -> Activity | None:
    """With no `text`, the activity that the table was parsed with, if any."""
    text = text or dataset.info.get("activity")
    return replace(_from_column(dataset, text), text=text) if text else None


def _from_column(dataset: Pieces, text: str) -> Activity:
    column, comparison, right = split_condition(text, dataset.fields, dataset.name)
    cells = dataset.column(column).to_pylist()
    if any(isinstance(cell, str) for cell in cells):
        if comparison in _COMPARISONS:
            _from_words(cells, column, "", dataset)
            raise InputError(f"{dataset.name}: {column} holds words, which {comparison} cannot compare")
        return _from_words(cells, column, right, dataset)
    values = np.array([np.nan if cell is None else float(cell) for cell in cells], float)
    distinct = np.unique(values[~np.isnan(values)])
    if comparison in _COMPARISONS:
        active, meaning = _COMPARISONS[comparison](values, _number(right, column)), f"{column} {comparison} {right}"
    elif comparison:
        active, meaning = np.isin(values, [_number(one, column) for one in right.split(",")]), f"{column} is {right}"
    elif len(distinct) > 2:
        return Activity(column, values, False, f"{column} is higher")
    elif len(distinct) == 2:
        active, meaning = values == distinct[1], f"{column} is {distinct[1]:g}"
    else:
        raise InputError(f"{dataset.name}: {column} does not vary, so nothing can go with it")
    if active.sum() in (0, (~np.isnan(values)).sum()):
        raise InputError(f"{dataset.name}: {meaning} for {'every' if active.any() else 'no'} compound")
    return Activity(column, np.where(np.isnan(values), np.nan, active), True, meaning)
