"""Thresholds of support, computed exactly."""

import math
import re
from fractions import Fraction

from gmpipe.runtime.errors import InputError

Support = str | int | float
AUTO = "auto"


def read_support(support: Support, name: str = "--support", zero: bool = False) -> int | Fraction | None:
    """A count, a share, or None for `auto`."""
    text = str(support).strip().lower()
    if text == AUTO and not zero:
        return None
    if parts := re.fullmatch(r"([0-9]{1,18}[.]?[0-9]{0,30}(?:e-?[0-9]{1,2})?|[.][0-9]{1,30}) ?(%?)", text):
        value = int(text) if text.isdecimal() else Fraction(parts[1]) / (100 if parts[2] else 1)
        if (value > 0 or zero) and (isinstance(value, int) or value <= 1):
            return value
    raise InputError(
        f"{name} must be a count from {0 if zero else 1}, or a share up to 100% such as 5% or 0.05, not {support}"
    )


def threshold(support: Support, graphs: int, rounding: str = "up") -> int:
    value = read_support(support)
    assert value is not None
    if isinstance(value, int):
        return value
    return max(1, math.ceil(value * graphs) if rounding == "up" else math.floor(value * graphs + Fraction(1, 2)))


def ceiling(support: Support, graphs: int, name: str) -> int:
    """The largest count that does not pass it."""
    value = read_support(support, name, zero=True)
    assert value is not None
    return value if isinstance(value, int) else math.floor(value * graphs)
