"""A run of an index's graphs, with their names and their filter. Appending, or a shard, adds a segment."""

from collections.abc import Iterator
from functools import cached_property, partial
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from gmpipe.graphs.arrays import integers, packed_strings
from gmpipe.graphs.dataset import Dataset
from gmpipe.graphs.graph import Graph
from gmpipe.graphs.graph_set import GraphSet, Ints, gather, offsets
from gmpipe.graphs.labels import Scheme
from gmpipe.indexing.method import Arrays, Method, method_named
from gmpipe.indexing.options import SearchOptions
from gmpipe.matching.query import Query
from gmpipe.matching.switches import match_params
from gmpipe.matching.targets import Found, Targets
from gmpipe.native import _kernels
from gmpipe.runtime.machine import map_in_order

_QUERIES_AT_ONCE = 256
_CHECKS_AT_ONCE = 1000
# Up to here, gathering texts ourselves is quicker than loading Arrow's compute functions.
_FEW_ROWS = 50_000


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
        self._searched = False

    @classmethod
    def build(cls, dataset: Dataset, method: str, threads: int | None) -> "Segment":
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

    @cached_property
    def _text_starts(self) -> dict[str, Ints]:
        return {column: offsets(self.arrays[f"{column}_lengths"]) for column in ("name", "smiles")}

    def texts(self, column: str, rows: NDArray[Any]) -> pa.Array:
        whole = packed_strings(self._text_starts[column], self.arrays[column])
        if len(rows) > _FEW_ROWS:
            return whole.take(integers(rows))
        start, places = gather(self._text_starts[column], rows)
        return packed_strings(start, self.arrays[column][places])

    def source_vertices(self, found: Found) -> NDArray[Any]:
        """The mappings, in a graph file's own vertex numbers."""
        if "vertex_ids" not in self.arrays or not len(found.graphs):
            return found.mappings
        firsts = self.targets.graphs.vertex_start[found.graphs]
        return self.arrays["vertex_ids"][found.mappings + np.repeat(firsts, len(found.mappings) // len(firsts))]

    def _checked(self, query: Query, rows: Ints, options: SearchOptions, watch: _kernels.Control) -> Found:
        scheme, graphs = self._scheme, self.targets.graphs
        assert scheme is not None
        as_written = scheme.labels == "as-written"
        chunks = (
            [
                (smiles, graphs[row] if as_written else None)
                for row, smiles in zip(some, self.texts("smiles", some).to_pylist())
            ]
            for some in np.split(rows, range(_CHECKS_AT_ONCE, len(rows), _CHECKS_AT_ONCE))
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

    def _verified(self, queries: GraphSet, candidates: list[Ints], **settings: Any) -> list[Found]:
        """A first query may be the only one, so just its candidates are made ready for the matcher."""
        first, self._searched = not self._searched, True
        if not first or len(queries) > 1 or 2 * len(candidates[0]) > len(self.targets.graphs):
            return self.targets.find(queries, candidates, **settings)
        (found,) = Targets(self.targets.graphs.take(candidates[0])).find(queries, **settings)
        return [found._replace(graphs=candidates[0][found.graphs])]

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
            found = self._verified(graphs, candidates, params=params, watch=watch, max_hits=limit, record=options.atoms)
            for query, one, tried in zip(some, found, candidates):
                if query.check is not None:
                    one = self._checked(query, one.graphs, options, watch)
                yield one.first(options.limit), len(tried)
