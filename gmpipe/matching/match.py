"""The `match` stage: mappings of patterns into targets, by any of the matchers."""

import os
from typing import Any

import numpy as np
import pyarrow as pa

from gmpipe.formats.inputs import names_input
from gmpipe.formats.loading import labelled_like, load
from gmpipe.formats.locate import not_found
from gmpipe.graphs.arrays import integer_lists, integers, strings
from gmpipe.graphs.dataset import Dataset
from gmpipe.graphs.graph import Graph
from gmpipe.graphs.graph_set import GraphSet
from gmpipe.graphs.tables import new_info, with_info
from gmpipe.matching.options import MatchOptions
from gmpipe.matching.query import read_fragment
from gmpipe.matching.switches import match_params
from gmpipe.matching.targets import Targets
from gmpipe.native import _kernels
from gmpipe.native.control import control
from gmpipe.runtime.errors import InputError, LimitError
from gmpipe.runtime.machine import memory_limit
from gmpipe.runtime.options import own_fields, takes_two
from gmpipe.runtime.phases import phase


def _patterns(source: Any, target: Dataset, options: MatchOptions) -> list[Graph]:
    if isinstance(source, str) and not names_input(source):
        try:
            return [read_fragment(source, target.scheme, "the pattern")]
        except InputError:
            if os.path.splitext(source)[1][1:].islower():
                raise not_found(source) from None
            raise
    dataset = load(source, labelled_like(target.scheme, options), options.directed, quiet=True)
    if dataset.info.get("rejects"):
        raise InputError(f"{dataset.name} has a record that cannot be read")
    return list(dataset.graphs)


def source_vertices(dataset: Dataset, row: int, vertices: Any) -> list[int]:
    """A graph file's own vertex numbers. Atoms are numbered as in the `smiles` column."""
    ids = None if dataset.scheme else dataset.graph(row).vertex_ids
    return (np.asarray(ids)[vertices] if ids else np.asarray(vertices)).tolist()


@takes_two(MatchOptions)
def match(pattern: Any, target: Any, options: MatchOptions) -> pa.Table:
    """A row for each target graph that holds a pattern: with its first mapping, or with `count`; with `all`, a row for
    each mapping. Past `timeout` it raises `LimitError`.

    >>> match("CC", "CCC", count=True)["count"].to_pylist()
    [4]
    """
    dataset = load(target, options, options.directed, quiet=True)
    if options.directed and dataset.scheme:
        raise InputError(f"{dataset.name} holds molecules, whose bonds have no direction")
    patterns, graphs = GraphSet.of(_patterns(pattern, dataset, options), options.directed), dataset.graphs
    if options.unlabelled:
        patterns, graphs = patterns.unlabelled(), graphs.unlabelled()
    params = match_params(options.algorithm, options.induced or options.isomorphism, options.switch)
    with phase("match"):
        watch = control(
            options.threads,
            max_memory=memory_limit(options.max_memory) // 4 if options.all else None,
            timeout=options.timeout,
        )
        candidates = None
        if options.isomorphism:
            alike = [(graphs.orders == n) & (graphs.sizes == m) for n, m in zip(patterns.orders, patterns.sizes)]
            candidates = [np.flatnonzero(one).astype(np.uint32) for one in alike]
        limit = None if options.count or options.all else 1
        try:
            found = Targets(graphs).find(
                patterns, candidates, params=params, watch=watch, max_matches=limit, record=not options.count
            )
        except (_kernels.LimitReached, MemoryError):
            raise LimitError("the mappings do not fit in memory; use --count") from None

    numbers, rows, counts, mappings = [], [], [], []
    for number, (one, order) in enumerate(zip(found, patterns.orders.tolist())):
        at = 0
        for row, count in zip(one.graphs.tolist(), one.counts.tolist()):
            copies = 1 if options.count else count
            numbers += [number] * copies
            rows += [row] * copies
            counts.append(count)
            if not options.count:
                mappings += source_vertices(dataset, row, one.mappings[at : at + count * order].reshape(count, order))
                at += count * order
    names = dataset.texts("name").to_pylist()
    columns = {"pattern": integers(numbers), "graph_id": integers(rows), "name": strings([names[row] for row in rows])}
    columns |= {"count": integers(counts)} if options.count else {"mapping": integer_lists(mappings)}  # type: ignore[arg-type]
    info = new_info("matches", parameters=options.recorded(own_fields(MatchOptions)), **dataset.provenance())
    return with_info(pa.Table.from_arrays(list(columns.values()), list(columns)), {**info, "count": sum(counts)})
