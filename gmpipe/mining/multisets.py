"""The multisets stage: the maximal frequent multisets of edge descriptors."""

from typing import Any

import numpy as np
import pyarrow as pa

from gmpipe.formats.loading import load
from gmpipe.graphs.arrays import integers, lists, strings
from gmpipe.graphs.dataset import Dataset
from gmpipe.graphs.graph_set import GraphSet, offsets
from gmpipe.graphs.notation import edge_token, vertex_token
from gmpipe.graphs.tables import info_of, new_info, read_table, with_info
from gmpipe.mining.limits import bounded
from gmpipe.mining.options import SupportOptions
from gmpipe.mining.support import read_support, threshold
from gmpipe.native import _kernels
from gmpipe.native.control import control
from gmpipe.runtime.errors import InputError
from gmpipe.runtime.options import own_fields, takes
from gmpipe.runtime.phases import phase

_AUTO_SUPPORTS = ("50%", "30%", "20%", "10%", "5%")
_AUTO_BUDGET = 200_000
# The search also visits the closed multisets, which far outnumber the maximal ones.
_VISITS_PER_RESULT = 100


def descriptor_texts(graphs: GraphSet, descriptors: list[list[int]]) -> list[str]:
    """Such as `C=O`: the end whose label sorts first comes first."""
    vertices, edges = graphs.vertex_names, graphs.edge_names
    return [vertex_token(vertices[b]) + edge_token(edges[e]) + vertex_token(vertices[a]) for a, e, b in descriptors]


def count_rows(graphs: GraphSet, count: int, watch: _kernels.Control) -> tuple[list[str], np.ndarray, np.ndarray]:
    """The frequent descriptors, each multiset's counts of them, and its support."""
    with phase("multisets"):
        descriptors, (counts, support) = _kernels.maximal_multisets(graphs.native, min(count, len(graphs) + 1), watch)
    return descriptor_texts(graphs, descriptors), counts.reshape(len(support), len(descriptors)), support


def stored_rows(path: str, dataset: Dataset, count: int, texts: list[str]) -> list[list[int]]:
    table = read_table(path, "multisets")
    info = info_of(table)
    if info.get("graphs_sha256") != dataset.fingerprint or info["min_count"] > count:
        raise InputError(f"{path} was not made from {dataset.name} at a support of at most {count}")
    return [[row.count(text) for text in texts] for row in table["descriptors"].to_pylist()]


def _auto_threshold(graphs: GraphSet) -> int:
    chosen = len(graphs)
    for support in _AUTO_SUPPORTS:
        count = max(threshold(support, len(graphs)), min(2, len(graphs)))
        try:
            count_rows(graphs, count, control(1, max_found=_AUTO_BUDGET))
        except _kernels.LimitReached:
            break
        chosen = count
    return chosen


@takes(SupportOptions)
def multisets(graphs: Any, options: SupportOptions) -> pa.Table:
    """The maximal frequent multisets of edge descriptors, largest first. Every frequent pattern's edges fit in one.

    >>> multisets(["CCO", "CCCO", "CCN"], 2)["descriptors"].to_pylist()
    [['C-C', 'C-O']]
    """
    dataset = load(graphs, options)
    if read_support(options.support) is None:
        count = _auto_threshold(dataset.graphs)
    else:
        count = threshold(options.support, len(dataset), options.rounding)
    with bounded(options, "Multisets", "Raise --support", options.max_patterns * _VISITS_PER_RESULT) as watch:
        texts, counts, support = count_rows(dataset.graphs, count, watch)
    by_text = sorted(range(len(texts)), key=texts.__getitem__)
    sizes = counts.sum(axis=1, dtype=np.int64)
    order = np.lexsort((-support.astype(np.int64), -sizes))
    items = np.repeat(np.tile(np.array(by_text, np.int64), len(order)), counts[order][:, by_text].ravel())
    descriptors = lists(offsets(sizes[order]), strings(texts).take(integers(items)))
    columns = [descriptors, integers(sizes[order]), integers(support[order])]
    parameters = options.recorded(own_fields(SupportOptions))
    info = new_info("multisets", parameters=parameters, min_count=count, **dataset.provenance())
    return with_info(pa.Table.from_arrays(columns, ["descriptors", "size", "support"]), info)
