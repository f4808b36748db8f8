"""The options of `multisets`, `mine` and `common`."""

from dataclasses import KW_ONLY, dataclass

from gmpipe.formats.options import ParseOptions
from gmpipe.matching.options import MATCHERS, SWITCH_HELP, Switches
from gmpipe.mining.support import AUTO, Support, read_support
from gmpipe.runtime.errors import InputError
from gmpipe.runtime.options import option

CONNECTED_MINERS = ("gspan", "gaston", "ffsm", "mofa", "fsg")
MINERS = ("ufc", "ugm", "ufc-matcher", "gspan-unconnected", "ugm-on-virtual", *CONNECTED_MINERS, "agm")
# These, whose steps are whole levels, are modules of this package. The others are kernels.
LEVEL_WISE_MINERS = ("fsg", "agm")
DEFAULT_MAX_PATTERNS = 10_000_000


@dataclass(frozen=True, kw_only=True)
class BoundedOptions(ParseOptions):
    max_patterns: int = option(
        DEFAULT_MAX_PATTERNS, "Stop, with no table, past this many.", minimum=1, shapes_result=False
    )
    max_memory: str | int | None = option(
        None, "Stop past this much memory, such as 4G.  [default: most of it]", metavar="SIZE", shapes_result=False
    )
    timeout: float | None = option(None, "Stop after this long.", minimum=0.001, metavar="SECONDS", shapes_result=False)


@dataclass(frozen=True)
class SupportOptions(BoundedOptions):
    support: Support = option(AUTO, "A count (17), a share (5% or 0.05), or auto.", metavar="S")
    _: KW_ONLY
    rounding: str = option("up", "How a share becomes a count.", choices=("up", "nearest"))

    def __post_init__(self) -> None:
        super().__post_init__()
        read_support(self.support)


@dataclass(frozen=True, kw_only=True)
class MiningOptions(SupportOptions):
    algorithm: str = option("ufc", "The miner.", choices=MINERS)
    connected: bool = option(False, "Only connected patterns.")
    closed: bool = option(False, "Only patterns with no super-pattern of the same support.")
    maximal: bool = option(False, "Only patterns with no frequent super-pattern.")
    min_edges: int = option(1, "Leave out smaller patterns.", minimum=1)
    max_edges: int | None = option(None, "Do not grow patterns beyond this.", minimum=1)
    max_components: int | None = option(None, "Combine at most so many components.", minimum=1)
    min_component_edges: int = option(1, "Combine only components of at least this size.", minimum=1)
    complete_rings: bool = option(False, "Only patterns in which no aromatic or ring-labelled bond is outside a ring.")
    containing: str | None = option(None, "Only patterns that hold this core.", metavar="SMARTS")
    within: str | None = option(
        None, "The class in which patterns must be frequent; they are then counted in the rest.",
        choices=("all", "actives", "inactives"),
    )  # fmt: skip
    max_rest_support: Support | None = option(None, "With --within: the most support outside the class.", metavar="S")
    hold_out: Support | None = option(
        None, "A share of compounds that mining does not see, for enrich to test on.", metavar="S"
    )
    occurrences: bool = option(False, "List each pattern's graphs, as graph_ids.")
    sort: bool = option(False, "Order the rows by size, support and code, whatever the miner.")
    matcher: str = option("csp", "The matcher of the miners that count support with one.", choices=MATCHERS)
    switch: Switches = option(None, SWITCH_HELP, metavar="NAME=VALUE")
    multisets: str | None = option(
        None, "The multisets table for ugm, if it is made already.", metavar="FILE", shapes_result=False
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.closed and self.maximal:
            raise InputError("choose either --closed or --maximal")
        if self.max_edges is not None and max(self.min_edges, self.min_component_edges) > self.max_edges:
            raise InputError("--max-edges is below the least size that is asked for")
        if self.max_rest_support is not None and self.within in (None, "all"):
            raise InputError("--max-rest-support needs --within actives or inactives")

    @property
    def keep(self) -> str:
        return "closed" if self.closed else "maximal" if self.maximal else "all"

    @property
    def components(self) -> int | None:
        return 1 if self.connected or self.algorithm in CONNECTED_MINERS else self.max_components


@dataclass(frozen=True, kw_only=True)
class CommonOptions(BoundedOptions):
    min_edges: int = option(1, "Leave out smaller subgraphs.", minimum=1)
    max_edges: int | None = option(None, "Do not grow subgraphs beyond this.", minimum=1)
    maximal: bool = option(False, "Only subgraphs that are in no larger common one.")
    all_places: bool = option(False, "A row for each place of a subgraph in the target, not only for the first.")
