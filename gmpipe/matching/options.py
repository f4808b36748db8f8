"""The options of `match`, and the names of the matchers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from gmpipe.formats.options import ParseOptions
from gmpipe.runtime.errors import InputError
from gmpipe.runtime.options import option

MATCHERS = ("auto", "csp", "ullmann", "ullmann-depth", "ullmann-neighbour", "ri", "vf2", "quicksi")
Switches = Mapping[str, bool | int | str] | Sequence[str] | None
SWITCH_HELP = "Turn a technique on or off, as in backjumping=on. May be repeated."


@dataclass(frozen=True, kw_only=True)
class MatchOptions(ParseOptions):
    algorithm: str = option("auto", "The matcher.", choices=MATCHERS)
    induced: bool = option(False, "The target may have no further edge among the matched vertices.")
    directed: bool = option(False, "Edges have the direction in which they are written.")
    unlabelled: bool = option(False, "Ignore all labels.")
    isomorphism: bool = option(False, "The pattern must be the whole target.")
    count: bool = option(False, "Count all mappings, symmetric ones included.")
    all: bool = option(False, "List all mappings.")
    timeout: float | None = option(None, "Stop, with no answer, after this long.", minimum=0.001, metavar="SECONDS")
    max_memory: str | int | None = option(None, "Stop past this much memory.", metavar="SIZE", shapes_result=False)
    switch: Switches = option(None, SWITCH_HELP, metavar="NAME=VALUE")

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.count and self.all:
            raise InputError("choose either --count or --all")
