"""Frequent trees, as the features of TreePi and Tree+Delta."""

import numpy as np
from numpy.typing import NDArray

from gmpipe.graphs.graph_set import GraphSet, Ints
from gmpipe.mining.limits import bounded
from gmpipe.mining.miners import batches
from gmpipe.mining.options import BoundedOptions
from gmpipe.mining.task import Task

_MAX_PATTERNS = 1_000_000


def frequent_trees(graphs: GraphSet, min_count: int, sizes: range, threads: int | None) -> dict[str, Ints]:
    """The graphs of each tree, by its code. `sizes` are in edges."""
    task = Task(graphs, min_count, min_edges=sizes[0], max_edges=sizes[-1], max_components=1, occurrences=True)
    trees = {}
    with bounded(BoundedOptions(threads=threads), "Mining trees", "Use the default --method", _MAX_PATTERNS) as watch:
        for batch in batches(task, watch):
            for code, members, is_tree in zip(
                batch.code.to_pylist(), batch.graph_lists(), batch.n_vertices > batch.n_edges
            ):
                if is_tree:
                    trees[code] = members
    return trees


def packed_codes(codes: list[str]) -> NDArray[np.uint8]:
    return np.frombuffer("\n".join(codes).encode(), np.uint8)


def unpacked_codes(data: NDArray[np.uint8]) -> list[str]:
    return data.tobytes().decode().split("\n") if len(data) else []
