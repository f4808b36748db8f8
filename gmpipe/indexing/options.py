"""The options of `index` and `search`."""

from dataclasses import dataclass

from gmpipe.formats.options import ParseOptions
from gmpipe.matching.options import MATCHERS
from gmpipe.runtime.options import Options, option

METHODS = ("fingerprint", "graphgrep", "treepi", "tree-delta", "scan")


@dataclass(frozen=True, kw_only=True)
class IndexOptions(ParseOptions):
    method: str = option("fingerprint", "The filter.", choices=METHODS)


@dataclass(frozen=True, kw_only=True)
class SearchOptions(Options):
    syntax: str = option("auto", "How to read a query.", choices=("auto", "smiles", "smarts", "code"))
    atoms: bool = option(False, "Give the matched atoms of each hit.")
    count: bool = option(False, "Give only the number of hits of each query.")
    limit: int | None = option(None, "Give only the first so many hits of each query.", minimum=1)
    matcher: str = option("auto", "The matcher that verifies candidates.", choices=MATCHERS)
    timeout: float | None = option(None, "Stop after this long.", minimum=0.001, metavar="SECONDS", shapes_result=False)
