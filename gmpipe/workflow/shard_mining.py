"""Exact mining in shards, in two rounds (Savasere, Omiecinski and Navathe's partitioning).

Compounds are dealt to shards by a hash of their ids. A pattern that is frequent in the whole set is frequent, at the
same share, in some shard; so each shard is mined, and the union of their patterns is then counted wherever it is not
known. Shards are mined a little below that share, which leaves few patterns to count.

A class that is too small for all the shards is dealt to the first few. The compounds outside it are still dealt to
all, and a later shard borrows an earlier one's part of the class, because mining counts faster than searching does.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from gmpipe.analysis.counting import Finder
from gmpipe.graphs.arrays import floats, integers, list_rows, row_lists, to_numpy
from gmpipe.graphs.pieces import Pieces, Rows
from gmpipe.graphs.tables import Info, Stream, info_of, open_parquet, read_batches, read_table, with_info
from gmpipe.mining import filters
from gmpipe.mining.brief import Brief, core_of, recorded_options
from gmpipe.mining.limits import bounded
from gmpipe.mining.mine import ADVICE, mined_tables, numbered, patterns_schema
from gmpipe.mining.options import DEFAULT_MAX_PATTERNS, MiningOptions
from gmpipe.mining.order import in_order
from gmpipe.mining.population import scrambled
from gmpipe.runtime.progress import log
from gmpipe.workflow.shards import Shard, check_complete

# At a lower threshold than this, chance alone would make a shard's patterns explode. Such shards are merged.
MIN_SHARD_THRESHOLD = 30

_SHAPE = ["smarts", "n_vertices", "n_edges", "n_components", "code"]
_IDS_AT_ONCE = 20_000_000


class _Share(NamedTuple):
    members: Rows
    rest: Rows
    borrowed: bool  # the members are another shard's

    @classmethod
    def of(cls, brief: Brief, shard: Shard, used: int) -> "_Share":
        def dealt(rows: Rows, hands: int) -> Rows:
            return rows[scrambled(rows) % np.uint64(hands) == shard.number % hands]

        rest, borrowed = dealt(brief.rest, shard.count), shard.number >= used
        return cls(rest if borrowed and not len(rest) else dealt(brief.members, used), rest, borrowed)


def mine_shard(graphs: str, shard: Shard, options: MiningOptions) -> Stream:
    brief = Brief(Pieces(graphs), options)
    count = brief.settled.min_count
    used = max(1, min(shard.count, count // MIN_SHARD_THRESHOLD))
    if used < shard.count and not shard.number:
        log.info("A support of %d is too low for %d shards, so they are merged into %d", count, shard.count, used)
    members, rest, _ = _Share.of(brief, shard, used)
    scaled = -(-count * len(members) // max(len(brief.members), 1))
    local = max(1, scaled if used == 1 else math.ceil(scaled - min(4 * math.sqrt(scaled), scaled / 10)))
    task = replace(brief.task(members, rest), min_count=local, keep="all", max_rest=None, multisets=None)
    limit = max(options.max_patterns, DEFAULT_MAX_PATTERNS)
    found = mined_tables(brief, task, np.concatenate([members, rest]), "all", limit)
    info = found.info | shard.mark() | {"min_count": local, "used": used, "whole_count": count}
    return Stream(found.schema, numbered(found.pieces, info, limit), info)


def _class_column(info: Info) -> str:
    return "support" if info["within"] == "all" else "class_support"


def _union(paths: Sequence[str]) -> pa.Table:
    """The candidates that may be frequent: a shard that did not report one holds it less often than its threshold."""
    infos = [info_of(path) for path in paths]
    check_complete(infos, paths)
    infos, tables = infos[: infos[0]["used"]], []
    for path, info in zip(paths, infos):
        table = read_table(path, "patterns", [*_SHAPE, _class_column(info)]).replace_schema_metadata()
        surplus = integers(to_numpy(table[_class_column(info)]) - (info["min_count"] - 1))
        tables.append(table.select(_SHAPE).append_column("surplus", surplus))
        summed = pa.concat_tables(tables).group_by(_SHAPE).aggregate([("surplus", "sum")])
        tables = [summed.select([*_SHAPE, "surplus_sum"]).rename_columns([*_SHAPE, "surplus"])]
    most = to_numpy(tables[0]["surplus"]) + sum(info["min_count"] - 1 for info in infos)
    return tables[0].take(integers(np.flatnonzero(most >= infos[0]["whole_count"]))).select(_SHAPE).sort_by("code")


def count_shard(graphs: str, candidates: Sequence[str], shard: Shard, threads: int | None) -> pa.Table:
    """Every candidate, in the same order for each shard, with its support among the compounds that are this one's."""
    union, own = _union(candidates), read_table(candidates[shard.number])
    info, listed = info_of(own), "graph_ids" in own.column_names
    asked = {key: info["parameters"][key] for key in ("hold_out", "containing")}
    options = MiningOptions(1, within=info["within"], activity=info["activity"], threads=threads, **asked)
    brief = Brief(Pieces(graphs), options)
    members, rest, borrowed = _Share.of(brief, shard, info["used"])
    members = members[:0] if borrowed else members

    codes, known = union["code"].to_pylist(), own["code"].to_pylist()
    in_class = to_numpy(own[_class_column(info)])
    counts = dict(zip(known, zip((in_class * (not borrowed)).tolist(), (to_numpy(own["support"]) - in_class).tolist())))
    holders = dict(zip(known, list_rows(own["graph_ids"]))) if listed else {}
    if borrowed:
        holders = {code: ids[np.isin(ids, rest)] for code, ids in holders.items()}
    if (missing := [code for code in codes if code not in counts]) and len(rows := np.concatenate([members, rest])):
        finder = Finder(brief.pieces.graphs_at(rows), len(missing), threads, info["induced"])
        for code, found in zip(missing, finder.find(missing)):
            own_count = int(np.searchsorted(found.graphs, len(members)))
            counts[code] = own_count, len(found.graphs) - own_count
            holders |= {code: rows[found.graphs]} if listed else {}

    in_class, in_rest = np.array([counts.get(code, (0, 0)) for code in codes], np.int64).reshape(-1, 2).T
    table = union.append_column("support", integers(in_class + in_rest))
    table = table.append_column("class_support", integers(in_class))
    if listed:
        table = table.append_column("graph_ids", row_lists([holders.get(code, rest[:0]) for code in codes]))
    return with_info(table, info)


def _with_graph_ids(table: pa.Table, counts: Sequence[str]) -> Iterator[pa.Table]:
    """`pattern_id` is each pattern's row in the tables of counts."""
    rows, first = to_numpy(table["pattern_id"]), 0
    at_once = max(1, min(_IDS_AT_ONCE // int(to_numpy(table["support"]).max(initial=1)), 2**16))
    for batches in zip(*(read_batches(path, ["graph_ids"], at_once) for path in counts)):
        begin, end = np.searchsorted(rows, [first, first + len(batches[0])]).tolist()
        parts = [list_rows(batch["graph_ids"].take(integers(rows[begin:end] - first))) for batch in batches]
        joined = row_lists([np.sort(np.concatenate(ids)) for ids in zip(*parts)])
        yield table.slice(begin, end - begin).append_column("graph_ids", joined)
        first += len(batches[0])


def gather_patterns(graphs: str, counts: Sequence[str], options: MiningOptions) -> Stream:
    pieces, infos = Pieces(graphs), [info_of(path) for path in counts]
    check_complete(infos, counts)
    info = {key: value for key, value in infos[0].items() if key not in ("shard", "used", "whole_count")}
    info |= {"parameters": recorded_options(options), "min_count": infos[0]["whole_count"], **pieces.provenance()}
    support, in_class = (
        sum(to_numpy(read_table(path, columns=[name])[name]) for path in counts)
        for name in ("support", _class_column(info))
    )
    shape, schema = read_table(counts[0], columns=_SHAPE), patterns_schema(info["within"] != "all", False)
    columns = dict(zip(shape.column_names, shape.columns)) | {
        "pattern_id": integers(np.arange(len(shape))),
        "support": integers(support),
        "frequency": floats(support / max(info["class_size"] + info["rest_size"], 1)),
        "class_support": integers(in_class),
        "rest_support": integers(support - in_class),
    }
    most_rest = info["graphs"] if info["max_rest_count"] is None else info["max_rest_count"]
    table = pa.Table.from_arrays([columns[name] for name in schema.names], schema=schema)
    allowed = (support - in_class <= most_rest) & (to_numpy(table["n_edges"]) >= options.min_edges)
    table = table.take(integers(np.flatnonzero(allowed & (in_class >= info["min_count"]))))
    with bounded(options, "Gathering", ADVICE) as watch:
        table = filters.passing(table, core_of(options, pieces.scheme), options.complete_rings, watch)
        if options.keep != "all":
            table = filters.uncovered(table, options.keep, watch, info["induced"])
    listed = "graph_ids" in open_parquet(counts[0]).schema_arrow.names
    rows = in_order(_with_graph_ids(table, counts) if listed else [table])
    return Stream(patterns_schema(info["within"] != "all", listed), numbered(rows, info, options.max_patterns), info)
