"""Parsing, indexing, search and features in shards, and the joining of their parts. Mining has a module of its own."""

import pickle
import re
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from itertools import count, islice
from typing import Any

import numpy as np
import pyarrow as pa

from gmpipe.formats.building import Built, build_chunk
from gmpipe.formats.inputs import Inputs
from gmpipe.formats.options import ParseOptions
from gmpipe.formats.parsing import assembled
from gmpipe.graphs.arrays import integers, to_numpy
from gmpipe.graphs.dataset import Dataset
from gmpipe.graphs.pieces import Pieces
from gmpipe.graphs.tables import Info, Stream, info_of, open_parquet, read_batches, read_table, with_info
from gmpipe.indexing.store import StoredIndex, write_index
from gmpipe.runtime.errors import InputError
from gmpipe.runtime.files import PathLike, whole_file

_FEATURE_CELLS_AT_ONCE = 100_000_000


@dataclass(frozen=True)
class Shard:
    number: int  # from 0
    count: int

    @classmethod
    def read(cls, text: str) -> "Shard":
        parts = re.fullmatch(r"([0-9]{1,9})/([0-9]{1,9})", text)
        if not parts or not 1 <= int(parts[1]) <= int(parts[2]):
            raise InputError(f"--shard must be as in 2/8, not {text!r}")
        return cls(int(parts[1]) - 1, int(parts[2]))

    def mark(self) -> Info:
        return {"shard": [self.number, self.count]}

    def rows_of(self, graphs: str) -> Dataset:
        """Its run of a graphs table."""
        pieces = Pieces(graphs)
        return pieces.take(np.arange(*(len(pieces) * end // self.count for end in (self.number, self.number + 1))))


def check_complete(infos: Sequence[Info], paths: Sequence[str]) -> None:
    for number, (info, path) in enumerate(zip(infos, paths)):
        if info.get("shard") != [number, len(paths)]:
            raise InputError(f"{path} is not shard {number + 1} of {len(paths)}; give all the shards, in order")


def parse_shard(source: Any, options: ParseOptions, shard: Shard, path: PathLike) -> None:
    """Cutting records out is cheap, so each shard does it for all, and builds only every n-th chunk. The part that it
    writes is a pickle, for the gather job of the same run alone."""
    inputs = Inputs(source, options)
    with whole_file(path) as draft, draft.open("wb") as file:
        pickle.dump((shard.mark(), options), file)
        for chunk in islice(inputs.chunks(), shard.number, None, shard.count):
            pickle.dump(build_chunk(options, False, chunk), file)
        pickle.dump((inputs.name, inputs.info), file)


@dataclass
class _GatheredInputs:
    name: str = ""
    info: Any = None


def gather_parsed(paths: Sequence[str], path: PathLike) -> Info:
    inputs = _GatheredInputs()
    with ExitStack() as stack:
        files = [stack.enter_context(open(part, "rb")) for part in paths]
        heads = [pickle.load(file) for file in files]
        check_complete([mark for mark, _ in heads], paths)

        def in_turn() -> Iterator[Built]:
            for turn in count():
                if not isinstance(item := pickle.load(files[turn % len(files)]), Built):
                    inputs.name, inputs.info = item
                    return
                yield item

        with assembled(inputs, in_turn(), heads[0][1]) as parsed:
            parsed.write(path)
    return parsed.graphs.info


def gather_indexes(paths: Sequence[str], path: PathLike) -> None:
    parts = [StoredIndex(part) for part in paths]
    segments = (part.segment(number) for part in parts for number in range(len(part.header["segments"])))
    write_index(path, parts[0].header, segments)


def gather_hits(paths: Sequence[str]) -> pa.Table:
    infos, tables, first_id = [info_of(path) for path in paths], [], 0
    options = infos[0]["parameters"]
    for path, info in zip(paths, infos):
        table = read_table(path, "hits")
        tables.append(
            table
            if options["count"]
            else table.set_column(1, "graph_id", integers(to_numpy(table["graph_id"]) + first_id))
        )
        first_id += sum(segment["graphs"] for segment in info["segments"])
    limit = options["limit"] or first_id
    if options["count"]:
        totals = np.minimum(sum(to_numpy(table["count"]) for table in tables), limit)
        table, hits = tables[0].set_column(1, "count", integers(totals)), int(totals.sum())
    else:
        table = pa.concat_tables(tables).sort_by("query")
        queries = to_numpy(table["query"])
        table = table.take(integers(np.flatnonzero(np.arange(len(table)) - np.searchsorted(queries, queries) < limit)))
        hits = len(table)
    joined = {
        "segments": [one for info in infos for one in info["segments"]],
        "candidates": sum(info["candidates"] for info in infos),
    }
    return with_info(table, infos[0] | joined | {"hits": hits})


def gather_features(graphs: str, paths: Sequence[str]) -> Stream:
    infos, schema = [info_of(path) for path in paths], open_parquet(paths[0]).schema_arrow
    check_complete(infos, paths)
    rows = max(1, min(_FEATURE_CELLS_AT_ONCE // len(schema), 2**20))
    pieces = (pa.Table.from_batches([batch]) for path in paths for batch in read_batches(path, rows=rows))
    return Stream(
        schema, pieces, {key: value for key, value in infos[0].items() if key != "shard"} | Pieces(graphs).provenance()
    )
