"""The multisets stage: the maximal frequent multisets of edge descriptors."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pyarrow as pa

from gmpipe.formats.loading import load_in_pieces
from gmpipe.graphs.arrays import integers, lists, strings
from gmpipe.graphs.descriptors import descriptor_counts, descriptor_supports
from gmpipe.graphs.graph_set import GraphSet, Ints, offsets
from gmpipe.graphs.pieces import Pieces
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


def count_rows(parts: Iterable[GraphSet], count: int, watch: _kernels.Control) -> tuple[list[str], Ints, Ints]:
    """The frequent descriptors, each multiset's counts of them, and its support. `parts` is read twice."""
    with phase("multisets"):
        supports = descriptor_supports(parts)
        texts = sorted((text for text in supports if supports[text] >= count), key=lambda text: (supports[text], text))
        matrix = np.concatenate([descriptor_counts(graphs, texts) for graphs in parts])
        counts, support = _kernels.maximal_multisets(matrix.ravel(), len(texts), min(count, len(matrix) + 1), watch)
    return texts, counts.reshape(len(support), len(texts)), support


def stored_rows(path: str, dataset: Pieces, count: int, texts: list[str]) -> list[list[int]]:
    table = read_table(path, "multisets")
    info = info_of(table)
    if info.get("graphs_sha256") != dataset.fingerprint or info["min_count"] > count:
        raise InputError(f"{path} was not made from {dataset.name} at a support of at most {count}")
    return [[row.count(text) for text in texts] for row in table["descriptors"].to_pylist()]


def _auto_threshold(pieces: Pieces) -> int:
    chosen = len(pieces)
    for support in _AUTO_SUPPORTS:
        count = max(threshold(support, len(pieces)), min(2, len(pieces)))
        try:
            count_rows(pieces.graph_sets, count, control(1, max_found=_AUTO_BUDGET))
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
    pieces = load_in_pieces(graphs, options)
    if read_support(options.support) is None:
        count = _auto_threshold(pieces)
    else:
        count = threshold(options.support, len(pieces), options.rounding)
    with bounded(options, "Multisets", "Raise --support", options.max_patterns * _VISITS_PER_RESULT) as watch:
        texts, counts, support = count_rows(pieces.graph_sets, count, watch)
    by_text = sorted(range(len(texts)), key=texts.__getitem__)
    sizes = counts.sum(axis=1, dtype=np.int64)
    order = np.lexsort((-support.astype(np.int64), -sizes))
    items = np.repeat(np.tile(np.array(by_text, np.int64), len(order)), counts[order][:, by_text].ravel())
    descriptors = lists(offsets(sizes[order]), strings(texts).take(integers(items)))
    columns = [descriptors, integers(sizes[order]), integers(support[order])]
    parameters = options.recorded(own_fields(SupportOptions))
    info = new_info("multisets", parameters=parameters, min_count=count, **pieces.provenance())
    return with_info(pa.Table.from_arrays(columns, ["descriptors", "size", "support"]), info)
