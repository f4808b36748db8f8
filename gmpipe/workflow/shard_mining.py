"""Exact mining in shards, in two rounds (Savasere, Omiecinski and Navathe's partitioning).

Compounds are dealt to shards by a hash of their ids. A pattern that is frequent in the whole set is frequent, at the
same share, in some shard; so each shard is mined, and the union of their patterns is then counted wherever it is not
known. Shards are mined a little below that share, which leaves few patterns to count.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pyarrow as pa

from gmpipe.analysis.counting import Finder
from gmpipe.graphs.arrays import floats, integers, to_numpy
from gmpipe.graphs.dataset import Dataset
from gmpipe.graphs.patterns import PATTERNS_SCHEMA
from gmpipe.graphs.pieces import Pieces
from gmpipe.graphs.tables import Stream, info_of, read_table, with_info
from gmpipe.mining import filters
from gmpipe.mining.limits import bounded
from gmpipe.mining.mine import ADVICE, core_of, numbered, pattern_stream, recorded_options
from gmpipe.mining.options import DEFAULT_MAX_PATTERNS, MiningOptions
from gmpipe.mining.order import in_order
from gmpipe.mining.population import scrambled
from gmpipe.mining.support import read_support, threshold
from gmpipe.runtime.errors import InputError
from gmpipe.runtime.progress import log
from gmpipe.workflow.shards import Shard, check_complete

# At a lower threshold than this, chance alone would make a shard's patterns explode. Such shards are merged.
MIN_SHARD_THRESHOLD = 30


def _members(pieces: Pieces, shard: Shard, used: int) -> Dataset:
    return pieces.take(np.flatnonzero(scrambled(np.arange(len(pieces))) % np.uint64(used) == shard.number))


def mine_shard(graphs: str, shard: Shard, options: MiningOptions) -> Stream:
    if (
        read_support(options.support) is None
        or options.within not in (None, "all")
        or options.hold_out
        or options.occurrences
    ):
        raise InputError("mining in shards needs a --support, and takes no --within, --hold-out or --occurrences")
    pieces = Pieces(graphs)
    count = threshold(options.support, len(pieces), options.rounding)
    used = max(1, min(shard.count, count // MIN_SHARD_THRESHOLD))
    if used < shard.count and not shard.number:
        log.info("A support of %d is too low for %d shards, so they are merged into %d", count, shard.count, used)
    members = _members(pieces, shard, used)
    scaled = -(-count * len(members) // len(pieces))
    local = max(1, scaled if used == 1 else math.ceil(scaled - min(4 * math.sqrt(scaled), scaled / 10)))
    unfiltered = replace(
        options, support=local, closed=False, maximal=False, min_edges=1, complete_rings=False, containing=None,
        max_patterns=max(options.max_patterns, DEFAULT_MAX_PATTERNS),
    )  # fmt: skip
    stream, _ = pattern_stream(members, unfiltered)
    stream.info.update(shard.mark(), used=used, whole_count=count)
    return stream


def _union(paths: Sequence[str]) -> pa.Table:
    """The candidates that may be frequent: a shard that did not report one holds it less often than its threshold."""
    infos = [info_of(path) for path in paths]
    check_complete(infos, paths)
    union = None
    for path, info in zip(paths, infos):
        table = read_table(path, "patterns").drop_columns(["pattern_id", "frequency"]).replace_schema_metadata()
        surplus = integers(to_numpy(table["support"]) - (info["min_count"] - 1))
        table = table.drop_columns(["support"]).append_column("surplus", surplus)
        keys = table.column_names[:-1]
        table = table if union is None else pa.concat_tables([union, table])
        union = (
            table.group_by(keys)
            .aggregate([("surplus", "sum")])
            .select([*keys, "surplus_sum"])
            .rename_columns(table.column_names)
        )
    assert union is not None
    most = to_numpy(union["surplus"]) + sum(info["min_count"] - 1 for info in infos)
    return (
        union.take(integers(np.flatnonzero(most >= infos[0]["whole_count"]))).drop_columns(["surplus"]).sort_by("code")
    )


def count_shard(graphs: str, candidates: Sequence[str], shard: Shard, threads: int | None) -> pa.Table:
    """Every candidate, in the same order for each shard, with its support in this one."""
    union, own = _union(candidates), read_table(candidates[shard.number])
    info, codes = info_of(own), union["code"].to_pylist()
    support = dict(zip(own["code"].to_pylist(), own["support"].to_pylist()))
    if (missing := [code for code in codes if code not in support]) and info["min_count"] > 1:
        finder = Finder(_members(Pieces(graphs), shard, info["used"]).graphs, len(missing), threads, info["induced"])
        support.update((code, len(found.graphs)) for code, found in zip(missing, finder.find(missing)))
    return with_info(union.append_column("support", integers([support.get(code, 0) for code in codes])), info)


def gather_patterns(graphs: str, counts: Sequence[str], options: MiningOptions) -> Stream:
    pieces, infos = Pieces(graphs), [info_of(path) for path in counts]
    check_complete(infos, counts)
    support = sum(to_numpy(read_table(path, columns=["support"])["support"]) for path in counts)
    table, count = read_table(counts[0]).drop_columns(["support"]), infos[0]["whole_count"]
    added = {
        "pattern_id": pa.nulls(len(table), pa.int64()),
        "support": integers(support),
        "frequency": floats(support / len(pieces)),
    }
    table = pa.Table.from_arrays(
        [added[name] if name in added else table[name] for name in PATTERNS_SCHEMA.names], schema=PATTERNS_SCHEMA
    )
    table = table.take(integers(np.flatnonzero((support >= count) & (to_numpy(table["n_edges"]) >= options.min_edges))))
    with bounded(options, "Gathering", ADVICE) as watch:
        table = filters.passing(table, core_of(options, pieces.first.scheme), options.complete_rings, watch)
        if options.closed or options.maximal:
            table = filters.uncovered(table, "closed" if options.closed else "maximal", watch, infos[0]["induced"])
    info = {key: value for key, value in infos[0].items() if key not in ("shard", "used", "whole_count")}
    info |= {
        "parameters": recorded_options(options),
        "min_count": count,
        "class_size": len(pieces),
        **pieces.provenance(),
    }
    return Stream(PATTERNS_SCHEMA, numbered(in_order([table]), info, options.max_patterns), info)
