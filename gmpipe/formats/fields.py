"""Gives each of a source's other fields a type: whole numbers, numbers or text."""

import re
from collections.abc import Iterable

import numpy as np
import pyarrow as pa

from gmpipe.graphs.activity import MISSING
from gmpipe.graphs.arrays import floats, strings

# A leading zero marks an identifier, which stays text.
_WHOLE = re.compile(r"[-+]?(0|[1-9][0-9]{0,14})")
_FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}
_GROUP_MARKS = " \u00a0\u202f'"


def _number(point: str, group: str) -> re.Pattern[str]:
    whole = rf"0|[1-9][0-9]{{0,14}}|[1-9][0-9]{{0,2}}([{group}{_GROUP_MARKS}][0-9]{{3}})+"
    return re.compile(rf"[-+\u2212]?(({whole})([{point}][0-9]*)?|[{point}][0-9]+)([eE][-+]?[0-9]{{1,3}})?")


_NUMBERS = {".": _number(".", ","), ",": _number(",", ".")}


def _plain(text: str) -> str:
    return text if text.isascii() else text.translate(_FULL_WIDTH)


class FieldType:
    """Sees all of a column's values, and then converts them."""

    def __init__(self, decimal: str | None) -> None:
        self._marks = [decimal] if decimal else [".", ","]  # the decimal marks that fit every value so far
        self._whole = True
        self._has_comma = self._has_value = False

    def see(self, values: Iterable[str | None]) -> None:
        for value in {one and _plain(one) for one in set(values)} if self._marks else ():
            if value is None or value.casefold() in MISSING:
                continue
            self._has_value = True
            if not _WHOLE.fullmatch(value):
                self._whole = False
                self._has_comma |= "," in value
                self._marks = [mark for mark in self._marks if _NUMBERS[mark].fullmatch(value)]

    @property
    def type(self) -> pa.DataType:
        """A column such as `1,234` fits both marks, and stays text."""
        if not self._marks or not self._has_value or (len(self._marks) == 2 and self._has_comma):
            return pa.string()
        return pa.int64() if self._whole else pa.float64()

    def convert(self, values: list[str | None]) -> pa.Array:
        if self.type == pa.string():
            return strings([value or None for value in values])
        group = "," if self._marks[0] == "." else "."
        table = str.maketrans({",": ".", "\u2212": "-"} | dict.fromkeys(group + _GROUP_MARKS, ""))
        numbers = [
            np.nan if v is None or v.casefold() in MISSING else float(_plain(v).translate(table)) for v in values
        ]
        return floats(numbers).cast(self.type)
