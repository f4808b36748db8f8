"""The errors that a user is meant to see."""

import difflib
from collections.abc import Iterable


class GmpipeError(Exception):
    """A failure whose message is all that the user needs."""

    exit_code = 1


class InputError(GmpipeError, ValueError):
    """Bad usage, or bad input."""

    exit_code = 2


class LimitError(GmpipeError):
    """A limit on patterns, memory or time was reached, so there is no result."""

    exit_code = 3


class RecordError(InputError):
    """One record cannot be read; the rest of its file may be."""


def suggest(word: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown word: the nearest known one, or the first few."""
    names = list(known)
    if close := difflib.get_close_matches(word, names, n=1):
        return f"did you mean {close[0]!r}?"
    if not names:
        return "there are none"
    return "choose from " + ", ".join(names[:20]) + (", ..." if len(names) > 20 else "")
