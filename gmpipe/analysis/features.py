"""The features stage: the compound by pattern matrix."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from gmpipe.analysis.counting import Finder, load_both
from gmpipe.analysis.options import FeatureOptions
from gmpipe.formats.loading import load
from gmpipe.graphs.arrays import integers, to_numpy
from gmpipe.graphs.dataset import Dataset
from gmpipe.graphs.graph_set import Ints
from gmpipe.graphs.patterns import Patterns
from gmpipe.graphs.tables import new_info, with_info
from gmpipe.runtime.errors import LimitError
from gmpipe.runtime.machine import memory_limit
from gmpipe.runtime.options import own_fields, takes_two

MAX_COLUMNS = 100_000


def pattern_columns(
    dataset: Dataset, patterns: Patterns, options: FeatureOptions
) -> Iterator[tuple[Ints, NDArray[Any]]]:
    """For each pattern: the rows that hold it, and their values. An occurrence is a distinct set of bonds."""
    finder = Finder(dataset.graphs, len(patterns), options.threads, patterns.induced, options.timeout)
    for code, found in zip(patterns.codes, finder.find(patterns.codes, None if options.counts else 1)):
        repeats = finder.symmetries(code) if options.counts and len(found.graphs) else 1
        yield found.graphs, (found.counts // np.uint64(repeats)).astype(np.int64 if options.counts else np.uint8)


@takes_two(FeatureOptions)
def features(graphs: Any, patterns: Any, options: FeatureOptions) -> pa.Table:
    """A row a compound, and a column `pattern_N` for each pattern. The compounds may be new ones.

    >>> import gmpipe
    >>> features(["OCCO", "CC"], gmpipe.mine(["CO"], 1), counts=True)["pattern_0"].to_pylist()
    [2, 0]
    """
    dataset, mined = load_both(graphs, patterns, options, load)
    has_ids = "graph_id" in dataset.table.column_names
    ids = to_numpy(dataset.table["graph_id"]) if has_ids else np.arange(len(dataset))
    kind = np.int64 if options.counts else np.uint8
    found = pattern_columns(dataset, mined, options)
    if options.long:
        pairs = list(found)
        rows, values = (np.concatenate([np.empty(0, np.int64), *(pair[i] for pair in pairs)]) for i in (0, 1))
        order = np.argsort(rows, kind="stable")
        pattern_ids = np.repeat(mined.ids, [len(pair[0]) for pair in pairs])
        columns = {"graph_id": integers(ids[rows[order]]), "pattern_id": integers(pattern_ids[order])}
        columns["value"] = integers(values[order], kind)
    else:
        if len(mined) > MAX_COLUMNS or len(mined) * len(dataset) * np.dtype(kind).itemsize > memory_limit(None) // 2:
            raise LimitError(
                f"a matrix of {len(dataset):,} by {len(mined):,} is too large; use --long, or fewer patterns"
            )
        columns = {"graph_id": integers(ids), "name": dataset.texts("name")}
        for pattern_id, (rows, values) in zip(mined.ids, found):
            column = np.zeros(len(dataset), kind)
            column[rows] = values
            columns[f"pattern_{pattern_id}"] = integers(column, kind)
    info = new_info("features", parameters=options.recorded(own_fields(FeatureOptions)), patterns=len(mined))
    return with_info(pa.Table.from_arrays(list(columns.values()), list(columns)), info | dataset.provenance())
