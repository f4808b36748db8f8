"""The connected subgraphs that a sample graph and a search graph have in common.

They are the connected patterns of support 2 in the set of just those two, so the miner finds them all. The Spanish
thesis grows them from the sample's vertices by a rule that can miss some.
"""

from typing import Any

import numpy as np
import pyarrow as pa

from gmpipe.formats.loading import labelled_like, load
from gmpipe.graphs.arrays import integer_lists, integers
from gmpipe.graphs.dataset import Dataset
from gmpipe.graphs.graph_set import GraphSet
from gmpipe.graphs.patterns import PATTERNS_SCHEMA, pattern_graphs
from gmpipe.graphs.tables import Stream, new_info, with_info
from gmpipe.matching.match import source_vertices
from gmpipe.matching.targets import Targets, distinct_places
from gmpipe.mining.limits import bounded
from gmpipe.mining.mine import batch_table, numbered
from gmpipe.mining.miners import batches
from gmpipe.mining.options import CommonOptions
from gmpipe.mining.task import Task
from gmpipe.native import _kernels
from gmpipe.runtime.errors import InputError
from gmpipe.runtime.options import own_fields, takes_two
from gmpipe.runtime.phases import phase


def load_pair(sample: Any, target: Any, options: CommonOptions) -> tuple[Dataset, Dataset]:
    first = load(sample, options, quiet=True)
    second = load(target, labelled_like(first.scheme, options), quiet=True)
    for dataset in (first, second):
        if (records := dataset.info.get("records", len(dataset))) != 1:
            raise InputError(f"{dataset.name} holds {records:,} records, but common compares one graph with one other")
    if (first.scheme is None) != (second.scheme is None):
        raise InputError(f"only one of {first.name} and {second.name} is a molecule")
    return first, second


def _with_places(table: pa.Table, pair: tuple[Dataset, Dataset], every: bool, watch: _kernels.Control) -> pa.Table:
    patterns = pattern_graphs(table["code"].to_pylist())
    in_sample = Targets(pair[0].graphs).find(patterns, watch=watch, record=True)
    in_target = Targets(pair[1].graphs).find(patterns, watch=watch, record=True, max_matches=None if every else 1)
    ids = [np.array(source_vertices(one, 0, np.arange(one.graphs.orders[0]))) for one in pair]
    rows, samples, targets = [], [], []
    for row, (first, second) in enumerate(zip(in_sample, in_target)):
        places = second.mappings.reshape(-1, len(first.mappings))
        places = distinct_places(patterns[row], places) if every else places
        rows += [row] * len(places)
        samples += [ids[0][first.mappings].tolist()] * len(places)
        targets += ids[1][places].tolist()
    table = table.drop_columns(["support", "frequency"]).take(integers(rows))
    return table.append_column("sample_vertices", integer_lists(samples)).append_column(
        "target_vertices", integer_lists(targets)
    )


@takes_two(CommonOptions)
def common(sample: Any, target: Any, options: CommonOptions) -> pa.Table:
    """The connected subgraphs of both, largest first, each with its vertices in the one and in the other.

    >>> common("OCCN", "NCCCO", maximal=True)["code"].to_pylist()
    ['N-C-C', 'O-C-C']
    """
    pair = load_pair(sample, target, options)
    task = Task(
        GraphSet.concatenate([one.graphs for one in pair]),
        min_count=2,
        min_edges=options.min_edges,
        max_edges=options.max_edges,
        max_components=1,
        keep="maximal" if options.maximal else "all",
        smarts=pair[0].scheme is not None,
    )
    inputs = [entry for one in pair for entry in one.info.get("inputs", [])]
    parameters = options.recorded(own_fields(CommonOptions))
    info = new_info("common", parameters=parameters, inputs=inputs, scheme=pair[0].provenance()["scheme"])
    with bounded(options, "Comparing", "Limit --max-edges") as watch:
        pieces = (batch_table(batch, PATTERNS_SCHEMA, 2) for batch in batches(task, watch))
        table = (
            Stream(PATTERNS_SCHEMA, pieces, {}).collect().sort_by([("n_edges", "descending"), ("code", "ascending")])
        )
        (table,) = numbered(iter([table]), info, options.max_patterns)
        with phase("locate"):
            return with_info(_with_places(table, pair, options.all_places, watch), info)
