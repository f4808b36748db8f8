"""The mine stage: settles the options into a task, runs a miner, and gives the patterns table piece by piece."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from gmpipe.formats.loading import load
from gmpipe.graphs.arrays import floats, integers, lists, to_numpy
from gmpipe.graphs.dataset import Dataset
from gmpipe.graphs.graph import Graph
from gmpipe.graphs.labels import Scheme
from gmpipe.graphs.patterns import PATTERNS_SCHEMA
from gmpipe.graphs.tables import Info, Stream, new_info
from gmpipe.mining import auto, filters
from gmpipe.mining.foresight import Foresight
from gmpipe.mining.limits import bounded, too_much
from gmpipe.mining.miners import batches
from gmpipe.mining.multisets import stored_rows
from gmpipe.mining.options import DEFAULT_MAX_PATTERNS, LEVEL_WISE_MINERS, MiningOptions, SupportOptions
from gmpipe.mining.order import in_order
from gmpipe.mining.population import Population, population
from gmpipe.mining.support import ceiling, read_support, threshold
from gmpipe.mining.task import Batch, Task
from gmpipe.native import _kernels
from gmpipe.native.control import control
from gmpipe.runtime.machine import memory_limit
from gmpipe.runtime.options import own_fields, takes
from gmpipe.runtime.phases import phase
from gmpipe.runtime.progress import counted, log

ADVICE = "Raise --support or make it auto; set --max-edges, --max-components, --min-component-edges or --connected"


def patterns_schema(in_class: bool, occurrences: bool) -> pa.Schema:
    fields = [pa.field("class_support", pa.int64()), pa.field("rest_support", pa.int64())] if in_class else []
    return pa.schema([*PATTERNS_SCHEMA, *fields, *[pa.field("graph_ids", pa.list_(pa.int32()))] * occurrences])


def _graph_ids(batch: Batch, order: NDArray[np.int64] | None) -> pa.Array:
    ids: NDArray[Any] = batch.graphs
    if order is not None:
        owners = np.repeat(np.arange(len(batch), dtype=np.int64), batch.support)
        ids = np.sort(owners << 32 | order[ids], kind="stable") & 0xFFFFFFFF
    return lists(batch.graph_start, integers(ids, np.int32))


def batch_table(batch: Batch, schema: pa.Schema, graphs: int, order: NDArray[np.int64] | None = None) -> pa.Table:
    """`order` has the id of each of the miner's graphs. The patterns are not numbered yet."""
    columns = [
        pa.nulls(len(batch), pa.int64()),
        pa.nulls(len(batch), pa.string()) if batch.smarts is None else batch.smarts,
        integers(batch.support),
        floats(batch.support / max(graphs, 1)),
        *(integers(numbers, np.int32) for numbers in (batch.n_vertices, batch.n_edges, batch.n_components)),
        batch.code,
    ]
    if "class_support" in schema.names:
        columns += [integers(batch.class_support), integers(batch.support - batch.class_support)]
    if "graph_ids" in schema.names:
        columns.append(_graph_ids(batch, order))
    return pa.Table.from_arrays(columns, schema=schema)


def numbered(pieces: Iterator[pa.Table], info: Info, max_patterns: int) -> Iterator[pa.Table]:
    """Gives each pattern its id, and `info` the totals."""
    info.update(patterns=0, connected=0, support_sum=0)
    for piece in pieces:
        first = info["patterns"]
        info["patterns"] += len(piece)
        info["connected"] += int((to_numpy(piece["n_components"]) == 1).sum())
        info["support_sum"] += int(to_numpy(piece["support"]).sum())
        if info["patterns"] > max_patterns:
            raise too_much(f"there are more than {max_patterns:,} patterns", ADVICE, "--max-patterns")
        yield piece.set_column(0, piece.schema.field(0), integers(np.arange(first, info["patterns"])))


def summary(info: Info) -> str:
    if not info["patterns"]:
        return f"No pattern reaches the support of {info['min_count']:,}"
    whom = "graphs" if info["within"] == "all" else info["within"]
    patterns = counted(info["patterns"], "induced pattern" if info["induced"] else "pattern")
    threshold_text = f"{info['min_count']:,} of {info['class_size']:,} {whom}"
    return f"{patterns}, {info['connected']:,} of them connected, in at least {threshold_text}"


def recorded_options(options: MiningOptions) -> Info:
    return options.recorded([*own_fields(SupportOptions), *own_fields(MiningOptions)])


def core_of(options: MiningOptions, scheme: Scheme | None) -> Graph | None:
    if not options.containing:
        return None
    from gmpipe.matching.query import read_fragment

    return read_fragment(options.containing, scheme, "--containing")


class _Mining:
    def __init__(self, dataset: Dataset, options: MiningOptions) -> None:
        self._dataset, self._options = dataset, options
        self._seen: Population = population(dataset, options)
        self._core = core_of(options, dataset.scheme)
        members, rest = self._seen.members, self._seen.rest
        if self._core:
            # A graph without the core supports no pattern that has it.
            holders = filters.holders(dataset.graphs, self._core, control(options.threads))
            members, rest = np.intersect1d(members, holders), np.intersect1d(rest, holders)
        whole = len(members) == len(dataset)
        self._order = None if whole else np.concatenate([members, rest]).astype(np.int64)
        self._keep = "closed" if options.closed else "maximal" if options.maximal else "all"
        self.task = self._task(len(members))
        self.schema = patterns_schema(self._seen.within != "all", self.task.occurrences)

    def _task(self, class_size: int) -> Task:
        dataset, options, seen = self._dataset, self._options, self._seen
        # Whole rings change what a pattern is judged against, so closedness is then judged afterwards, as it
        # is for the miners that do not judge it themselves.
        late = options.complete_rings or options.algorithm in LEVEL_WISE_MINERS
        rest = options.max_rest_support
        task = Task(
            dataset.graphs if self._order is None else dataset.graphs.take(self._order),
            0,
            options.algorithm,
            class_size=None if seen.within == "all" else class_size,
            max_rest=None if rest is None else ceiling(rest, len(seen.rest), "--max-rest-support"),
            min_edges=options.min_edges,
            max_edges=options.max_edges,
            max_components=options.components,
            min_component_edges=options.min_component_edges,
            keep="all" if late else self._keep,
            occurrences=options.occurrences,
            smarts=dataset.scheme is not None,
            matcher=options.matcher,
            switches=options.switch,
            max_memory=memory_limit(options.max_memory),
        )
        task.params()
        if read_support(options.support) is None:
            return self._automatic(task)
        count = threshold(options.support, len(seen.members), options.rounding)
        stored = partial(stored_rows, options.multisets, dataset, count) if options.multisets else None
        return replace(task, min_count=count, multisets=stored)

    def _automatic(self, task: Task) -> Task:
        options, seen = self._options, self._seen
        # Enrichment needs each pattern's graphs, unless the counts by class are in the table.
        task = replace(task, occurrences=task.occurrences or bool(seen.activity and seen.within == "all"))
        if self._core and not task.max_edges:
            task = replace(task, min_edges=max(task.min_edges, len(self._core.sources)))
        with bounded(options, "Choosing a support", "Limit --max-edges"):
            task = auto.choose(task, options.threads, options.max_patterns)
        whom = "compounds" if seen.within == "all" else seen.within
        log.info(
            "Support auto: in %d of the %d %s, with up to %d edges and %d components",
            *(task.min_count, len(seen.members), whom, task.max_edges, task.max_components),
        )
        return task

    def info(self) -> Info:
        options, task, seen = self._options, self.task, self._seen
        return new_info(
            "patterns",
            parameters=recorded_options(options),
            min_count=task.min_count,
            max_edges=task.max_edges,
            max_components=task.max_components,
            within=seen.within,
            activity=seen.activity,
            class_size=len(seen.members),
            rest_size=len(seen.rest),
            max_rest_count=task.max_rest,
            held_out=seen.held_out,
            induced=options.algorithm == "agm",
            **self._dataset.provenance(),
        )

    def _tables(self, watch: _kernels.Control) -> Iterator[pa.Table]:
        for batch in batches(self.task, watch):
            table = batch_table(batch, self.schema, len(self._seen), self._order)
            yield filters.passing(table, self._core, self._options.complete_rings, watch)

    def pieces(self) -> Iterator[pa.Table]:
        options, task = self._options, self.task
        reports_all = not (
            self._keep != "all"
            or self._core
            or options.complete_rings
            or task.max_rest is not None
            or task.min_edges > 1
        ) and (task.min_component_edges == 1 and task.algorithm == "ufc")
        visits = options.max_patterns if reports_all else max(options.max_patterns, DEFAULT_MAX_PATTERNS)
        with bounded(options, "Mining", ADVICE, visits, Foresight(task, visits)) as watch:
            if task.keep == self._keep:
                yield from self._tables(watch)
                return
            table = Stream(self.schema, self._tables(watch), {}).collect()
            with phase("mine"):
                table = filters.uncovered(table, self._keep, watch, options.algorithm == "agm")
            yield table.replace_schema_metadata()


def pattern_stream(graphs: Any, options: MiningOptions) -> tuple[Stream, dict[str, float]]:
    """Also gives the miner's counters, which are filled once the stream has run."""
    mining = _Mining(load(graphs, options), options)
    info = mining.info()
    return Stream(
        mining.schema,
        numbered(in_order(mining.pieces()) if options.sort else mining.pieces(), info, options.max_patterns),
        info,
    ), mining.task.counters


@takes(MiningOptions)
def stream_patterns(graphs: Any, options: MiningOptions) -> Stream:
    """As `mine`, in flat memory: call `.write(path)`, or go through `.pieces`."""
    return pattern_stream(graphs, options)[0]


@takes(MiningOptions)
def mine(graphs: Any, options: MiningOptions) -> pa.Table:
    """The frequent patterns, connected or not, of a graphs table or of anything that `read` takes.

    >>> sorted(mine(["OCCN", "OCCCN"], 2)["code"].to_pylist())
    ['C-C', 'N-C', 'N-C-C', 'N-C.O-C', 'O-C', 'O-C-C']
    """
    return pattern_stream(graphs, options)[0].collect()
