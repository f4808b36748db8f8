import enum
from collections.abc import Sequence
from typing import Annotated

import numpy
from numpy.typing import NDArray

NONE: int = 4294967295

class LimitReached(Exception):
    pass

class Graphs:
    def __init__(
        self,
        vertex_start: Annotated[
            NDArray[numpy.uint32], {"shape": (None,), "order": "C", "device": "cpu", "writable": False}
        ],
        labels: Annotated[NDArray[numpy.uint32], {"shape": (None,), "order": "C", "device": "cpu", "writable": False}],
        edge_start: Annotated[
            NDArray[numpy.uint32], {"shape": (None,), "order": "C", "device": "cpu", "writable": False}
        ],
        edges: Annotated[NDArray[numpy.uint32], {"shape": (None,), "order": "C", "device": "cpu", "writable": False}],
        directed: bool = False,
    ) -> None: ...

class Control:
    def __init__(
        self, threads: int = 1, max_found: int | None = None, max_work: int | None = None, on_tick: object | None = None
    ) -> None: ...
    def uncounted(self, max_found: int | None = None) -> Control:
        """A control with the same threads and watcher, and counts of its own."""

    def count(self, patterns: int, supports: int) -> None:
        """For a search that runs in Python: counts, and lets the watcher look."""

    @property
    def found(self) -> int: ...
    @property
    def threads(self) -> int: ...
    @property
    def paused(self) -> bool: ...
    @paused.setter
    def paused(self, arg: bool, /) -> None: ...

class VariableOrder(enum.Enum):
    first = 0

    degree = 1

    domain = 2

class MatchParams:
    def __init__(self) -> None: ...
    @property
    def algorithm(self) -> str: ...
    @algorithm.setter
    def algorithm(self, arg: str, /) -> None: ...
    @property
    def induced(self) -> bool: ...
    @induced.setter
    def induced(self, arg: bool, /) -> None: ...
    @property
    def variable_order(self) -> VariableOrder: ...
    @variable_order.setter
    def variable_order(self, arg: VariableOrder, /) -> None: ...
    @property
    def variable_symmetry(self) -> bool: ...
    @variable_symmetry.setter
    def variable_symmetry(self, arg: bool, /) -> None: ...
    @property
    def value_symmetry(self) -> bool: ...
    @value_symmetry.setter
    def value_symmetry(self, arg: bool, /) -> None: ...
    @property
    def arc_consistency(self) -> bool: ...
    @arc_consistency.setter
    def arc_consistency(self, arg: bool, /) -> None: ...
    @property
    def backjumping(self) -> bool: ...
    @backjumping.setter
    def backjumping(self, arg: bool, /) -> None: ...
    @property
    def stored_context(self) -> bool: ...
    @stored_context.setter
    def stored_context(self, arg: bool, /) -> None: ...
    @property
    def random_sequence(self) -> bool: ...
    @random_sequence.setter
    def random_sequence(self, arg: bool, /) -> None: ...

class Targets:
    def __init__(self, graphs: Graphs) -> None: ...
    def search(
        self,
        patterns: Graphs,
        which: Sequence[int],
        candidates: Sequence[
            Annotated[NDArray[numpy.uint32], {"shape": (None,), "order": "C", "device": "cpu", "writable": False}]
        ],
        params: MatchParams,
        control: Control,
        max_hits: int | None = None,
        max_matches: int | None = None,
        record: bool = False,
    ) -> list[
        tuple[
            Annotated[NDArray[numpy.uint32], {"shape": (None,)}],
            Annotated[NDArray[numpy.uint64], {"shape": (None,)}],
            Annotated[NDArray[numpy.uint32], {"shape": (None,)}],
        ]
    ]: ...

def matcher_names() -> list[str]: ...

class Keep(enum.Enum):
    all = 0

    closed = 1

    maximal = 2

class MiningParams:
    def __init__(self) -> None: ...
    @property
    def min_support(self) -> int: ...
    @min_support.setter
    def min_support(self, arg: int, /) -> None: ...
    @property
    def class_size(self) -> int: ...
    @class_size.setter
    def class_size(self, arg: int, /) -> None: ...
    @property
    def max_rest_support(self) -> int: ...
    @max_rest_support.setter
    def max_rest_support(self, arg: int, /) -> None: ...
    @property
    def min_edges(self) -> int: ...
    @min_edges.setter
    def min_edges(self, arg: int, /) -> None: ...
    @property
    def max_edges(self) -> int: ...
    @max_edges.setter
    def max_edges(self, arg: int, /) -> None: ...
    @property
    def max_components(self) -> int: ...
    @max_components.setter
    def max_components(self, arg: int, /) -> None: ...
    @property
    def min_component_edges(self) -> int: ...
    @min_component_edges.setter
    def min_component_edges(self, arg: int, /) -> None: ...
    @property
    def keep(self) -> Keep: ...
    @keep.setter
    def keep(self, arg: Keep, /) -> None: ...
    @property
    def occurrences(self) -> bool: ...
    @occurrences.setter
    def occurrences(self, arg: bool, /) -> None: ...
    @property
    def witness_megabytes(self) -> int: ...
    @witness_megabytes.setter
    def witness_megabytes(self, arg: int, /) -> None: ...
    @property
    def matcher(self) -> MatchParams: ...
    @matcher.setter
    def matcher(self, arg: MatchParams, /) -> None: ...
    @property
    def infrequent_set(self) -> bool: ...
    @infrequent_set.setter
    def infrequent_set(self, arg: bool, /) -> None: ...
    @property
    def failed_extensions(self) -> bool: ...
    @failed_extensions.setter
    def failed_extensions(self, arg: bool, /) -> None: ...
    @property
    def maximal_multisets(self) -> bool: ...
    @maximal_multisets.setter
    def maximal_multisets(self, arg: bool, /) -> None: ...
    @property
    def early_abort(self) -> bool: ...
    @early_abort.setter
    def early_abort(self, arg: bool, /) -> None: ...
    @property
    def narrowing(self) -> bool: ...
    @narrowing.setter
    def narrowing(self, arg: bool, /) -> None: ...
    @property
    def carry_solution(self) -> bool: ...
    @carry_solution.setter
    def carry_solution(self, arg: bool, /) -> None: ...
    @property
    def carry_failures(self) -> int: ...
    @carry_failures.setter
    def carry_failures(self, arg: int, /) -> None: ...
    @property
    def time_tests(self) -> bool: ...
    @time_tests.setter
    def time_tests(self, arg: bool, /) -> None: ...
    @property
    def multisets(self) -> list[list[int]]: ...
    @multisets.setter
    def multisets(self, arg: Sequence[Sequence[int]], /) -> None: ...

class MiningRun:
    def __init__(
        self,
        algorithm: str,
        graphs: Graphs,
        params: MiningParams,
        alphabets: Sequence[tuple[Sequence[str], Sequence[str]]],
        control: Control,
    ) -> None: ...
    def advance(self) -> int: ...
    def columns(
        self,
    ) -> tuple[
        dict[str, Annotated[NDArray[numpy.uint32], {"shape": (None,)}]],
        list[
            tuple[
                Annotated[NDArray[numpy.uint32], {"shape": (None,)}],
                Annotated[NDArray[numpy.uint8], {"shape": (None,)}],
            ]
        ],
    ]: ...
    def counters(self) -> dict[str, float]: ...

def spell_graphs(
    graphs: Graphs, alphabets: Sequence[tuple[Sequence[str], Sequence[str]]], control: Control
) -> list[
    tuple[Annotated[NDArray[numpy.uint32], {"shape": (None,)}], Annotated[NDArray[numpy.uint8], {"shape": (None,)}]]
]: ...
def partition_label(
    labels: Sequence[int], edges: Sequence[Sequence[int]]
) -> tuple[list[int], list[int], list[list[int]]]: ...
def frequent_descriptors(graphs: Graphs, min_support: int, class_size: int = 4294967295) -> list[list[int]]: ...
def maximal_multisets(
    counts: Annotated[NDArray[numpy.uint16], {"shape": (None,), "order": "C", "device": "cpu", "writable": False}],
    descriptors: int,
    min_support: int,
    control: Control,
) -> tuple[
    Annotated[NDArray[numpy.uint32], {"shape": (None,)}], Annotated[NDArray[numpy.uint32], {"shape": (None,)}]
]: ...

FINGERPRINT_BITS: int = 4096

def fingerprint_rows(
    graphs: Graphs,
    vertex_hashes: Annotated[
        NDArray[numpy.uint64], {"shape": (None,), "order": "C", "device": "cpu", "writable": False}
    ],
    edge_hashes: Annotated[NDArray[numpy.uint64], {"shape": (None,), "order": "C", "device": "cpu", "writable": False}],
    control: Control,
) -> Annotated[NDArray[numpy.uint64], {"shape": (None,)}]: ...
def screen(
    queries: Graphs,
    which: int,
    vertex_hashes: Annotated[
        NDArray[numpy.uint64], {"shape": (None,), "order": "C", "device": "cpu", "writable": False}
    ],
    edge_hashes: Annotated[NDArray[numpy.uint64], {"shape": (None,), "order": "C", "device": "cpu", "writable": False}],
    rows: Annotated[NDArray[numpy.uint64], {"shape": (None,), "order": "C", "device": "cpu", "writable": False}],
    weights: Annotated[NDArray[numpy.uint32], {"shape": (None,), "order": "C", "device": "cpu", "writable": False}],
    graph_count: int,
) -> Annotated[NDArray[numpy.uint32], {"shape": (None,)}]: ...
def prune_by_centres(
    graphs: Graphs,
    candidates: Annotated[NDArray[numpy.uint32], {"shape": (None,), "order": "C", "device": "cpu", "writable": False}],
    parts: Sequence[
        Annotated[NDArray[numpy.uint32], {"shape": (None,), "order": "C", "device": "cpu", "writable": False}]
    ],
    distances: Annotated[NDArray[numpy.uint32], {"shape": (None,), "order": "C", "device": "cpu", "writable": False}],
) -> Annotated[NDArray[numpy.uint32], {"shape": (None,)}]: ...
