"""Edge descriptors: an edge's label with the labels of its ends, written as in `C=O`."""

from collections import Counter
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from gmpipe.graphs.graph_set import GraphSet
from gmpipe.graphs.notation import edge_token, vertex_token
from gmpipe.runtime.errors import InputError

MAX_COUNT = 2**16 - 1


def descriptor_text(graphs: GraphSet, low: int, edge: int, high: int) -> str:
    """From label numbers, the lower end first."""
    return (
        vertex_token(graphs.vertex_names[low])
        + edge_token(graphs.edge_names[edge])
        + vertex_token(graphs.vertex_names[high])
    )


def _tally(graphs: GraphSet) -> tuple[list[str], NDArray[np.int64], NDArray[np.int64], NDArray[np.int64]]:
    """The descriptors; and for each pair of a graph and a descriptor in it: the graph, the descriptor and its count."""
    owners = np.repeat(np.arange(len(graphs)), graphs.sizes)
    ends = np.sort(graphs.labels[graphs.edges[:, :2] + graphs.vertex_start[owners, None]], axis=1).astype(np.int64)
    keys, numbers = np.unique(
        ends[:, 0] << 42 | graphs.edges[:, 2].astype(np.int64) << 21 | ends[:, 1], return_inverse=True
    )
    texts = [descriptor_text(graphs, key >> 42, key >> 21 & 2**21 - 1, key & 2**21 - 1) for key in keys.tolist()]
    pairs, counts = np.unique(owners << 32 | numbers, return_counts=True)
    return texts, pairs >> 32, pairs & 2**32 - 1, counts


def descriptor_supports(parts: Iterable[GraphSet]) -> Counter[str]:
    supports: Counter[str] = Counter()
    for graphs in parts:
        texts, _, numbers, _ = _tally(graphs)
        supports.update(dict(zip(texts, np.bincount(numbers).tolist())))
    return supports


def descriptor_counts(graphs: GraphSet, wanted: list[str]) -> NDArray[np.uint16]:
    """A row a graph, and a column a wanted descriptor."""
    texts, owners, numbers, counts = _tally(graphs)
    if counts.max(initial=0) > MAX_COUNT:
        raise InputError(f"a graph has more than the limit of {MAX_COUNT:,} edges with one descriptor")
    column = {text: i for i, text in enumerate(wanted)}
    matrix = np.zeros((len(graphs), len(wanted) + 1), np.uint16)
    matrix[owners, np.array([column.get(text, -1) for text in texts], np.int64)[numbers]] = counts
    return matrix[:, :-1]
