"""Settles the options of `mine` for a graphs table: which graphs count, the threshold, and the limits."""

from dataclasses import replace
from functools import partial

import numpy as np

from gmpipe.graphs.graph import Graph
from gmpipe.graphs.graph_set import GraphSet
from gmpipe.graphs.labels import Scheme
from gmpipe.graphs.pieces import Pieces, Rows
from gmpipe.graphs.tables import Info, new_info
from gmpipe.mining import auto, filters
from gmpipe.mining.limits import bounded
from gmpipe.mining.multisets import stored_rows
from gmpipe.mining.options import LEVEL_WISE_MINERS, MiningOptions, SupportOptions
from gmpipe.mining.population import population
from gmpipe.mining.support import ceiling, read_support, threshold
from gmpipe.mining.task import Task
from gmpipe.native.control import control
from gmpipe.runtime.machine import memory_limit
from gmpipe.runtime.options import own_fields
from gmpipe.runtime.progress import log


def recorded_options(options: MiningOptions) -> Info:
    return options.recorded([*own_fields(SupportOptions), *own_fields(MiningOptions)])


def core_of(options: MiningOptions, scheme: Scheme | None) -> Graph | None:
    if not options.containing:
        return None
    from gmpipe.matching.query import read_fragment

    return read_fragment(options.containing, scheme, "--containing")


class Brief:
    """It reads the table in pieces, so each shard can settle the same options in the same way."""

    def __init__(self, pieces: Pieces, options: MiningOptions) -> None:
        self.pieces, self.options = pieces, options
        self.seen = population(pieces, options)
        self.core = core_of(options, pieces.scheme)
        self.members, self.rest = self.seen.members, self.seen.rest  # the graphs to mine
        if self.core:
            # A graph without the core supports no pattern that has it.
            holds, watch = [], control(options.threads)
            for graphs in pieces.graph_sets:
                holds.append(np.isin(np.arange(len(graphs)), filters.holders(graphs, self.core, watch)))
            self.members, self.rest = (rows[np.concatenate(holds)[rows]] for rows in (self.members, self.rest))
        self.settled = self._settle()  # a task with no graphs

    def task(self, members: Rows, rest: Rows, settled: Task | None = None) -> Task:
        """For these graphs of the class, and then these of the rest."""
        return replace(
            settled or self.settled,
            graphs=self.pieces.graphs_at(np.concatenate([members, rest])),
            class_size=None if self.seen.within == "all" else len(members),
        )

    def _settle(self) -> Task:
        options, seen = self.options, self.seen
        # Whole rings change what a pattern is judged against, so closedness is then judged afterwards, as it
        # is for the miners that do not judge it themselves.
        late = options.complete_rings or options.algorithm in LEVEL_WISE_MINERS
        rest = options.max_rest_support
        task = Task(
            GraphSet.of([]),
            0,
            options.algorithm,
            max_rest=None if rest is None else ceiling(rest, len(seen.rest), "--max-rest-support"),
            min_edges=options.min_edges,
            max_edges=options.max_edges,
            max_components=options.components,
            min_component_edges=options.min_component_edges,
            keep="all" if late else options.keep,
            occurrences=options.occurrences,
            smarts=self.pieces.scheme is not None,
            matcher=options.matcher,
            switches=options.switch,
            max_memory=memory_limit(options.max_memory),
        )
        task.params()
        if read_support(options.support) is None:
            return self._automatic(task)
        count = threshold(options.support, len(seen.members), options.rounding)
        stored = partial(stored_rows, options.multisets, self.pieces, count) if options.multisets else None
        return replace(task, min_count=count, multisets=stored)

    def _automatic(self, task: Task) -> Task:
        options, seen = self.options, self.seen
        # Enrichment needs each pattern's graphs, unless the counts by class are in the table.
        task = replace(task, occurrences=task.occurrences or bool(seen.activity and seen.within == "all"))
        if self.core and not task.max_edges:
            task = replace(task, min_edges=max(task.min_edges, len(self.core.sources)))
        sample, members = self.task(auto.sample(self.members), auto.sample(self.rest), task), len(self.members)
        with bounded(options, "Choosing a support", "Limit --max-edges"):
            chosen = auto.choose(sample, members, members + len(self.rest), options.threads, options.max_patterns)
        whom = "compounds" if seen.within == "all" else seen.within
        log.info(
            "Support auto: in %d of the %d %s, with up to %d edges and %d components",
            *(chosen.min_count, len(seen.members), whom, chosen.max_edges, chosen.max_components),
        )
        return replace(chosen, graphs=task.graphs)

    def info(self) -> Info:
        """All but the table's provenance."""
        options, task, seen = self.options, self.settled, self.seen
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
        )
