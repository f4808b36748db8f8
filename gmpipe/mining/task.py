"""What a miner is asked, once shares, classes and defaults are settled; and what it gives."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

import numpy as np
import pyarrow as pa

from gmpipe.graphs.graph_set import GraphSet, Ints
from gmpipe.matching.options import Switches
from gmpipe.matching.switches import MATCHER_SWITCHES, match_params, set_switches
from gmpipe.native import _kernels

MINER_SWITCHES = (
    "infrequent_set",
    "failed_extensions",
    "maximal_multisets",
    "early_abort",
    "narrowing",
    "carry_solution",
    "carry_failures",
    "time_tests",
    "witness_megabytes",
)


@dataclass(frozen=True)
class Task:
    graphs: GraphSet
    min_count: int
    algorithm: str = "ufc"
    class_size: int | None = None  # only the first so many graphs count towards the threshold
    max_rest: int | None = None
    min_edges: int = 1
    max_edges: int | None = None
    max_components: int | None = None
    min_component_edges: int = 1
    keep: str = "all"
    occurrences: bool = False
    smarts: bool = False
    matcher: str = "csp"
    switches: Switches = None
    max_memory: int | None = None  # bytes. UFC keeps two levels of witnesses, each in a quarter of this
    # Gives UGM's multisets as counts of the descriptors named, if they are known already.
    multisets: Callable[[list[str]], list[list[int]]] | None = None
    counters: dict[str, float] = field(default_factory=dict)  # filled by the miner

    def params(self) -> _kernels.MiningParams:
        params, matcher = _kernels.MiningParams(), match_params(self.matcher)
        numbers = {
            "min_support": min(self.min_count, len(self.graphs) + 1),
            "class_size": self.class_size,
            "max_rest_support": self.max_rest,
            "min_edges": self.min_edges,
            "max_edges": self.max_edges,
            "max_components": self.max_components,
            "min_component_edges": self.min_component_edges,
            "witness_megabytes": self.max_memory and self.max_memory >> 22,
        }
        for name, number in numbers.items():
            if number is not None:
                setattr(params, name, min(number, _kernels.NONE - 1))
        params.keep, params.occurrences = _kernels.Keep[self.keep], self.occurrences
        set_switches(self.switches, dict.fromkeys(MINER_SWITCHES, params) | dict.fromkeys(MATCHER_SWITCHES, matcher))
        params.matcher = matcher
        return params


@dataclass(frozen=True)
class Batch:
    """Some patterns. Their graphs are numbered as in the task."""

    code: pa.Array
    smarts: pa.Array | None
    support: Ints
    class_support: Ints
    n_vertices: Ints
    n_edges: Ints
    n_components: Ints
    graph_start: Ints
    graphs: Ints

    def __len__(self) -> int:
        return len(self.support)

    def graph_lists(self) -> list[Ints]:
        return np.split(self.graphs, self.graph_start[1:-1]) if len(self) else []


Miner = Callable[[Task, _kernels.Control], Iterator[Batch]]
