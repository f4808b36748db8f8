"""What every filter offers. Each is a module of this package, with a class called `Filter`."""

from abc import ABC, abstractmethod
from importlib import import_module
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gmpipe.graphs.graph_set import GraphSet, Ints
from gmpipe.matching.targets import Targets

Arrays = dict[str, NDArray[Any]]


class Method(ABC):
    def __init__(self, targets: Targets, arrays: Arrays) -> None:
        self.targets, self.arrays = targets, arrays

    @staticmethod
    @abstractmethod
    def build(graphs: GraphSet, threads: int | None) -> Arrays:
        """What is stored with the graphs."""

    @abstractmethod
    def candidates(self, queries: GraphSet) -> list[Ints]:
        """For each query, in ascending order, some graphs that include all those which hold it."""


def method_named(name: str) -> type[Method]:
    return import_module(f"gmpipe.indexing.{name.replace('-', '_')}").Filter


def bit_rows(lists: list[Ints], graphs: int) -> NDArray[np.uint8]:
    """A row of bits for each list of graphs."""
    rows = np.zeros((len(lists), (graphs + 7) // 8), np.uint8)
    for row, members in zip(rows, lists):
        flags = np.zeros(graphs, bool)
        flags[members] = True
        row[:] = np.packbits(flags)
    return rows


def in_all(rows: NDArray[np.uint8], graphs: int) -> Ints:
    """The graphs that are in every row: all of them if there is no row."""
    return np.flatnonzero(np.unpackbits(np.bitwise_and.reduce(rows, axis=0), count=graphs)).astype(np.uint32)
