"""Many graphs in flat arrays, as the kernels take them."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from gmpipe.graphs.graph import Graph
from gmpipe.native import _kernels
from gmpipe.runtime.errors import InputError

if TYPE_CHECKING:
    import pyarrow as pa

Ints = NDArray[np.uint32]
GRAPH_COLUMNS = ("vertex_labels", "edge_sources", "edge_targets", "edge_labels")


def offsets(lengths: Any) -> Ints:
    return np.concatenate([[0], np.cumsum(lengths, dtype=np.int64)]).astype(np.uint32)


def numbered_labels(labels: list[str]) -> tuple[Ints, list[str]]:
    names = sorted(set(labels))
    number = {name: i for i, name in enumerate(names)}
    return np.fromiter(map(number.__getitem__, labels), np.uint32, len(labels)), names


def _renumbered(numbers: Any, names: Sequence[str], new_names: Sequence[str]) -> Ints:
    """A name that is not among the new ones gets the number after the last."""
    number = {name: i for i, name in enumerate(new_names)}
    return np.array([number.get(name, len(new_names)) for name in names], np.uint32)[numbers]


def gather(start: NDArray[Any], which: NDArray[Any]) -> tuple[Ints, NDArray[np.int64]]:
    """For lists that lie end to end: the offsets of the chosen ones, and the places of their items."""
    begins = start[:-1][which].astype(np.int64)
    lengths = start[1:][which] - begins
    new_start = offsets(lengths)
    return new_start, np.repeat(begins - new_start[:-1], lengths) + np.arange(new_start[-1])


@dataclass(frozen=True, eq=False)
class GraphSet:
    """Labels are numbered in the order of their names, so canonical forms agree between sets."""

    vertex_start: Ints
    labels: Ints
    edge_start: Ints
    edges: Ints  # a row an edge: source, target, label
    vertex_names: list[str]
    edge_names: list[str]
    directed: bool = False

    @classmethod
    def of(cls, graphs: Sequence[Graph], directed: bool = False) -> "GraphSet":
        def joined(field: int) -> list[Any]:
            return list(chain.from_iterable(graph[field] for graph in graphs))  # type: ignore[misc]

        labels, vertex_names = numbered_labels(joined(0))
        edge_labels, edge_names = numbered_labels(joined(3))
        edges = np.column_stack([np.array(joined(1), np.uint32), np.array(joined(2), np.uint32), edge_labels])
        vertex_start, edge_start = offsets([len(g.labels) for g in graphs]), offsets([len(g.sources) for g in graphs])
        return cls(vertex_start, labels, edge_start, edges, vertex_names, edge_names, directed)

    @classmethod
    def from_table(cls, table: "pa.Table", directed: bool = False) -> "GraphSet":
        import pyarrow as pa

        from gmpipe.graphs.arrays import to_numpy

        def column(name: str) -> tuple[Ints, "pa.Array"]:
            lists = table[name].combine_chunks()
            values = lists.flatten()
            if lists.null_count or values.null_count:
                raise InputError(f"the graphs table has empty cells in {name}")
            return offsets(np.diff(to_numpy(lists.offsets)) if len(lists) else []), values

        def numbered(values: "pa.Array") -> tuple[Ints, list[str]]:
            encoded = values if pa.types.is_dictionary(values.type) else values.dictionary_encode()
            names = [str(name) for name in encoded.dictionary.to_pylist()]
            return _renumbered(to_numpy(encoded.indices), names, sorted(names)), sorted(names)

        (vertex_start, labels), *edge_columns = map(column, GRAPH_COLUMNS)
        (edge_start, sources), (_, targets), (_, edge_labels) = edge_columns
        if not all(np.array_equal(edge_start, start) for start, _ in edge_columns):
            raise InputError("the edge columns of the graphs table differ in length")
        (numbers, vertex_names), (edge_numbers, edge_names) = numbered(labels), numbered(edge_labels)
        edges = np.column_stack([to_numpy(sources), to_numpy(targets), edge_numbers]).astype(np.uint32)
        return cls(vertex_start, numbers, edge_start, edges, vertex_names, edge_names, directed)

    @classmethod
    def concatenate(cls, sets: Sequence["GraphSet"]) -> "GraphSet":
        vertex_names = sorted({name for one in sets for name in one.vertex_names})
        edge_names = sorted({name for one in sets for name in one.edge_names})
        parts = [one.numbered_as(vertex_names, edge_names) for one in sets]
        return cls(
            offsets(np.concatenate([part.orders for part in parts])),
            np.concatenate([part.labels for part in parts]),
            offsets(np.concatenate([part.sizes for part in parts])),
            np.concatenate([part.edges for part in parts]),
            vertex_names,
            edge_names,
            sets[0].directed,
        )

    def __len__(self) -> int:
        return len(self.vertex_start) - 1

    def __getitem__(self, index: int) -> Graph:
        labels = self.labels[self.vertex_start[index] : self.vertex_start[index + 1]].tolist()
        sources, targets, kinds = self.edges[self.edge_start[index] : self.edge_start[index + 1]].T.tolist()
        return Graph([self.vertex_names[i] for i in labels], sources, targets, [self.edge_names[i] for i in kinds])

    def __iter__(self) -> Iterator[Graph]:
        return map(self.__getitem__, range(len(self)))

    @property
    def orders(self) -> Ints:
        return np.diff(self.vertex_start)

    @property
    def sizes(self) -> Ints:
        return np.diff(self.edge_start)

    @cached_property
    def native(self) -> _kernels.Graphs:
        try:
            return _kernels.Graphs(self.vertex_start, self.labels, self.edge_start, self.edges.ravel(), self.directed)
        except ValueError as error:
            raise InputError(f"the graphs are not simple: {error}") from None

    def take(self, which: Any) -> "GraphSet":
        which = np.asarray(which, np.int64)
        (vertex_start, vertices), (edge_start, edges) = (
            gather(self.vertex_start, which),
            gather(self.edge_start, which),
        )
        return replace(
            self,
            vertex_start=vertex_start,
            labels=self.labels[vertices],
            edge_start=edge_start,
            edges=self.edges[edges],
        )

    def joined(self, counts: Sequence[int]) -> "GraphSet":
        """Each run of so many graphs becomes one graph, their disjoint union."""
        cuts = offsets(counts)
        shift = self.vertex_start[:-1] - np.repeat(self.vertex_start[cuts[:-1]], np.diff(cuts))
        edges = self.edges.copy()
        edges[:, :2] += np.repeat(shift, self.sizes)[:, None]
        return replace(self, vertex_start=self.vertex_start[cuts], edge_start=self.edge_start[cuts], edges=edges)

    def numbered_as(self, vertex_names: list[str], edge_names: list[str]) -> "GraphSet":
        """The same graphs under another set's numbers. Labels that it lacks share one number, which matches nothing."""
        edges = self.edges.copy()
        edges[:, 2] = _renumbered(edges[:, 2], self.edge_names, edge_names)
        labels = _renumbered(self.labels, self.vertex_names, vertex_names)
        return replace(self, labels=labels, edges=edges, vertex_names=vertex_names, edge_names=edge_names)

    def unlabelled(self) -> "GraphSet":
        return replace(self.numbered_as([], []), vertex_names=[""], edge_names=[""])

    def label_hashes(self) -> tuple[NDArray[np.uint64], NDArray[np.uint64]]:
        """Odd numbers for the vertex labels and the edge labels, which are the same in every set."""

        def hashes(kind: bytes, names: list[str]) -> NDArray[np.uint64]:
            digests = b"".join(hashlib.blake2b(name.encode(), digest_size=8, person=kind).digest() for name in names)
            return np.frombuffer(digests, "<u8").astype(np.uint64) | np.uint64(1)

        return hashes(b"vertex", self.vertex_names), hashes(b"edge", self.edge_names)

    def spell(self, smarts: bool = False, threads: int | None = 1) -> list[list[str]]:
        """The canonical code of each graph; and then, if wanted, the SMARTS of each."""
        from gmpipe.graphs.notation import alphabets
        from gmpipe.native.control import control

        tokens = alphabets(self.vertex_names, self.edge_names, smarts)
        columns = []
        for start, data in _kernels.spell_graphs(self.native, tokens, control(threads)):
            text, cuts = data.tobytes().decode(), start.tolist()
            columns.append([text[begin:end] for begin, end in zip(cuts, cuts[1:])])
        return columns
