"""A run of an index's graphs, with their names and their filter. Appending, or a shard, adds a segment."""

from collections.abc import Iterator
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from gmpipe.graphs.graph import Graph
from gmpipe.graphs.graph_set import GraphSet, Ints, offsets
from gmpipe.graphs.labels import Scheme
from gmpipe.indexing.method import Arrays, Method, method_named
from gmpipe.indexing.options import SearchOptions
from gmpipe.matching.query import Query
from gmpipe.matching.switches import match_params
from gmpipe.matching.targets import Found, Targets
from gmpipe.native import _kernels
from gmpipe.runtime.machine import map_in_order

if TYPE_CHECKING:
    import pyarrow as pa

    from gmpipe.graphs.dataset import Dataset

_QUERIES_AT_ONCE = 256
_CHECKS_AT_ONCE = 1000


def _narrow(numbers: NDArray[Any]) -> NDArray[Any]:
    return numbers.astype(np.min_scalar_type(int(numbers.max(initial=0))))


def _text_arrays(name: str, texts: list[str | None]) -> Arrays:
    encoded = [(text or "").encode() for text in texts]
    lengths = np.array(list(map(len, encoded)), np.int64)
    return {f"{name}_lengths": _narrow(lengths), name: np.frombuffer(b"".join(encoded), np.uint8)}


def _confirmed(check: Any, scheme: Scheme, compounds: list[tuple[str, Graph | None]]) -> list[tuple[int, ...]]:
    """RDKit's match in each compound; empty where there is none."""
    from rdkit import Chem, rdBase

    from gmpipe.graphs.molecules import stored_molecule

    chiral = any(atom.GetChiralTag() != Chem.ChiralType.CHI_UNSPECIFIED for atom in check.GetAtoms())
    with rdBase.BlockLogs():
        mols = (stored_molecule(smiles, scheme, graph) for smiles, graph in compounds)
        return [mol.GetSubstructMatch(check, useChirality=chiral) for mol in mols]


class Segment:
    def __init__(self, header: dict[str, Any], arrays: Arrays, method: str, scheme: Scheme | None) -> None:
        self.header, self.arrays, self._method_name, self._scheme = header, arrays, method, scheme

    @classmethod
    def build(cls, dataset: "Dataset", method: str, threads: int | None) -> "Segment":
        graphs = dataset.graphs
        arrays = {"orders": graphs.orders, "labels": graphs.labels, "sizes": graphs.sizes, "edges": graphs.edges}
        arrays = {name: _narrow(array) for name, array in arrays.items()}
        for column in ("name", "smiles"):
            arrays |= _text_arrays(column, dataset.texts(column).to_pylist())
        if dataset.scheme is None:
            ids = [dataset.graph(row).vertex_ids or range(order) for row, order in enumerate(graphs.orders.tolist())]
            arrays["vertex_ids"] = np.array([vertex for own in ids for vertex in own], np.int64)
        arrays |= {f"filter.{name}": array for name, array in method_named(method).build(graphs, threads).items()}
        header = {"vertex_names": graphs.vertex_names, "edge_names": graphs.edge_names, **dataset.provenance()}
        return cls(header, arrays, method, dataset.scheme)

    @cached_property
    def targets(self) -> Targets:
        labels, edges = (self.arrays[name].astype(np.uint32) for name in ("labels", "edges"))
        names = self.header["vertex_names"], self.header["edge_names"]
        return Targets(GraphSet(offsets(self.arrays["orders"]), labels, offsets(self.arrays["sizes"]), edges, *names))

    @cached_property
    def method(self) -> Method:
        own = {name.removeprefix("filter."): array for name, array in self.arrays.items() if name.startswith("filter.")}
        return method_named(self._method_name)(self.targets, own)

    def texts(self, column: str) -> "pa.Array":
        from gmpipe.graphs.arrays import packed_strings

        return packed_strings(offsets(self.arrays[f"{column}_lengths"]), self.arrays[column])

    def source_vertices(self, found: Found) -> NDArray[Any]:
        """The mappings, in a graph file's own vertex numbers."""
        if "vertex_ids" not in self.arrays or not len(found.graphs):
            return found.mappings
        firsts = self.targets.graphs.vertex_start[found.graphs]
        return self.arrays["vertex_ids"][found.mappings + np.repeat(firsts, len(found.mappings) // len(firsts))]

    def _checked(self, query: Query, rows: Ints, options: SearchOptions, watch: _kernels.Control) -> Found:
        scheme, smiles, graphs = self._scheme, self.texts("smiles"), self.targets.graphs
        assert scheme is not None
        as_written = scheme.labels == "as-written"
        chunks = (
            [
                (smiles[row].as_py(), graphs[row] if as_written else None)
                for row in rows[at : at + _CHECKS_AT_ONCE].tolist()
            ]
            for at in range(0, len(rows), _CHECKS_AT_ONCE)
        )
        matches: list[tuple[int, ...]] = []
        for some in map_in_order(partial(_confirmed, query.check, scheme), chunks, options.threads):
            watch.count(0, 0)
            matches += some
            if options.limit and sum(map(bool, matches)) >= options.limit:
                break
        hits = [place for place, atoms in enumerate(matches) if atoms][: options.limit]
        mappings = np.array([atom for place in hits for atom in matches[place]], np.uint32)
        return Found(rows[hits], np.ones(len(hits), np.uint64), mappings)

    def find(
        self, queries: list[Query], options: SearchOptions, watch: _kernels.Control
    ) -> Iterator[tuple[Found, int]]:
        """For each query: its hits, and the number of candidates."""
        params = match_params(options.matcher)
        for first in range(0, len(queries), _QUERIES_AT_ONCE):
            some = queries[first : first + _QUERIES_AT_ONCE]
            graphs = GraphSet.of([query.graph for query in some])
            candidates = self.method.candidates(graphs)
            limit = None if any(query.check for query in some) else options.limit
            found = self.targets.find(
                graphs, candidates, params=params, watch=watch, max_hits=limit, record=options.atoms
            )
            for query, one, tried in zip(some, found, candidates):
                if query.check is not None:
                    one = self._checked(query, one.graphs, options, watch)
                yield one.first(options.limit), len(tried)
