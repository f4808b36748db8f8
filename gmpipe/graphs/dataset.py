"""A graphs table in memory, with what it records about itself."""

import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyarrow as pa

from gmpipe.graphs.arrays import integers, lists, strings
from gmpipe.graphs.graph import Graph
from gmpipe.graphs.graph_set import GRAPH_COLUMNS, GraphSet
from gmpipe.graphs.labels import Scheme, is_molecular
from gmpipe.graphs.tables import Info, info_of
from gmpipe.runtime.errors import InputError, suggest

GRAPHS_SCHEMA = pa.schema(
    {
        "graph_id": pa.int64(),
        "name": pa.string(),
        "record": pa.int64(),
        "smiles": pa.string(),
        "vertex_labels": pa.list_(pa.string()),
        "edge_sources": pa.list_(pa.int32()),
        "edge_targets": pa.list_(pa.int32()),
        "edge_labels": pa.list_(pa.string()),
        "warning": pa.string(),
        "vertex_ids": pa.list_(pa.int64()),
    }
)


def graph_columns(graphs: GraphSet) -> list[pa.Array]:
    """The arrays of `GRAPH_COLUMNS`."""

    def named(numbers: np.ndarray, names: list[str]) -> pa.Array:
        return strings(names).take(integers(numbers, np.int32))

    return [
        lists(graphs.vertex_start, named(graphs.labels, graphs.vertex_names)),
        lists(graphs.edge_start, integers(graphs.edges[:, 0], np.int32)),
        lists(graphs.edge_start, integers(graphs.edges[:, 1], np.int32)),
        lists(graphs.edge_start, named(graphs.edges[:, 2], graphs.edge_names)),
    ]


def find_column(wanted: str, names: Sequence[str], owner: str) -> str:
    """The column of that name, or the only one that differs from it just in case or outer spaces."""
    close = [name for name in names if name == wanted] or [
        name for name in names if name.strip().casefold() == wanted.strip().casefold()
    ]
    if len(close) != 1:
        raise InputError(f"{owner} has no column {wanted!r}: {suggest(wanted, names)}")
    return close[0]


def fingerprint(parts: Iterable[GraphSet]) -> str:
    """A checksum of graphs in their order, however they are cut into parts."""
    digests = [hashlib.sha256() for _ in range(5)]
    for graphs in parts:
        vertices, edges = (hashes.astype("<u4") for hashes in graphs.label_hashes())
        arrays = graphs.orders, vertices[graphs.labels], graphs.sizes, graphs.edges[:, :2], edges[graphs.edges[:, 2]]
        for digest, array in zip(digests, arrays):
            digest.update(np.ascontiguousarray(array, "<u4").tobytes())
    return hashlib.sha256(b"".join(digest.digest() for digest in digests)).hexdigest()


@dataclass(frozen=True, eq=False)
class Dataset:
    table: pa.Table
    name: str
    directed: bool = False

    def __post_init__(self) -> None:
        if missing := [column for column in GRAPH_COLUMNS if column not in self.table.column_names]:
            raise InputError(f"{self.name} is not a graphs table: it has no column {missing[0]}")

    def __len__(self) -> int:
        return len(self.table)

    @cached_property
    def info(self) -> Info:
        return info_of(self.table)

    @cached_property
    def graphs(self) -> GraphSet:
        return GraphSet.from_table(self.table, self.directed)

    @cached_property
    def scheme(self) -> Scheme | None:
        """None for graphs that are not molecules. A table that has lost its metadata is judged by its labels."""
        if "scheme" in self.info:
            return Scheme.from_info(self.info)
        return Scheme() if is_molecular(self.graphs.vertex_names, self.graphs.edge_names) else None

    @cached_property
    def fingerprint(self) -> str:
        return fingerprint([self.graphs])

    def provenance(self) -> Info:
        """What a table that is made from this one records about it."""
        return {
            "graphs": len(self),
            "graphs_sha256": self.fingerprint,
            "inputs": self.info.get("inputs", []),
            "scheme": vars(self.scheme) if self.scheme else None,
        }

    def texts(self, column: str) -> pa.Array:
        """`name` or `smiles`, which a table that was made elsewhere may lack."""
        if column in self.table.column_names:
            return self.table[column].cast(pa.string()).combine_chunks()
        return pa.nulls(len(self), pa.string())

    def graph(self, row: int) -> Graph:
        """With the source's vertex numbers, where it has its own."""
        ids = self.table["vertex_ids"][row].as_py() if "vertex_ids" in self.table.column_names else None
        return self.graphs[row]._replace(vertex_ids=ids or None)

    @property
    def fields(self) -> list[str]:
        return [name for name in self.table.column_names if name not in GRAPHS_SCHEMA.names]
