"""The mine stage: runs a miner, and gives the patterns table piece by piece."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from gmpipe.formats.loading import load
from gmpipe.graphs.arrays import floats, integers, lists, to_numpy
from gmpipe.graphs.patterns import PATTERNS_SCHEMA
from gmpipe.graphs.pieces import Pieces, Rows
from gmpipe.graphs.tables import Info, Stream
from gmpipe.mining import filters
from gmpipe.mining.brief import Brief
from gmpipe.mining.foresight import Foresight
from gmpipe.mining.limits import bounded, too_much
from gmpipe.mining.miners import batches
from gmpipe.mining.options import DEFAULT_MAX_PATTERNS, MiningOptions
from gmpipe.mining.order import in_order
from gmpipe.mining.task import Batch, Task
from gmpipe.runtime.options import takes
from gmpipe.runtime.phases import phase
from gmpipe.runtime.progress import counted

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


def numbered(pieces: Iterable[pa.Table], info: Info, max_patterns: int) -> Iterator[pa.Table]:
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


def mined_tables(brief: Brief, task: Task, rows: Rows, keep: str, max_patterns: int) -> Stream:
    """The task's patterns that pass the brief's filters, not yet numbered. `rows` has the id of each of its graphs."""
    options, schema = brief.options, patterns_schema(brief.seen.within != "all", task.occurrences)
    order = None if np.array_equal(rows, np.arange(len(rows))) else rows
    reports_all = not (
        keep != "all" or brief.core or options.complete_rings or task.max_rest is not None or task.min_edges > 1
    ) and (task.min_component_edges == 1 and task.algorithm == "ufc")
    visits = max_patterns if reports_all else max(max_patterns, DEFAULT_MAX_PATTERNS)

    def pieces() -> Iterator[pa.Table]:
        with bounded(options, "Mining", ADVICE, visits, Foresight(task, visits)) as watch:
            found = (batch_table(batch, schema, len(brief.seen), order) for batch in batches(task, watch))
            tables = (filters.passing(table, brief.core, options.complete_rings, watch) for table in found)
            if task.keep == keep:
                yield from tables
                return
            table = Stream(schema, tables, {}).collect()
            with phase("mine"):
                table = filters.uncovered(table, keep, watch, options.algorithm == "agm")
            yield table.replace_schema_metadata()

    return Stream(schema, pieces(), brief.info())


def pattern_stream(graphs: Any, options: MiningOptions) -> tuple[Stream, dict[str, float]]:
    """Also gives the miner's counters, which are filled once the stream has run."""
    brief = Brief(Pieces(load(graphs, options)), options)
    task, rows = brief.task(brief.members, brief.rest), np.concatenate([brief.members, brief.rest])
    found = mined_tables(brief, task, rows, options.keep, options.max_patterns)
    info = found.info | brief.pieces.provenance()
    pieces = numbered(in_order(found.pieces) if options.sort else found.pieces, info, options.max_patterns)
    return Stream(found.schema, pieces, info), task.counters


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
