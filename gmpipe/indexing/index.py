"""The index and search stages."""

import os
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow as pa

from gmpipe.formats.loading import labelled_like, load
from gmpipe.graphs.arrays import integers, lists
from gmpipe.graphs.dataset import Dataset
from gmpipe.graphs.graph_set import offsets
from gmpipe.graphs.labels import Scheme
from gmpipe.graphs.tables import Info, new_info, versions, with_info
from gmpipe.indexing.options import IndexOptions, SearchOptions
from gmpipe.indexing.queries import read_queries
from gmpipe.indexing.segment import Segment
from gmpipe.indexing.store import StoredIndex, write_index
from gmpipe.matching.targets import Found
from gmpipe.native.control import control
from gmpipe.runtime.errors import InputError
from gmpipe.runtime.files import PathLike
from gmpipe.runtime.options import own_fields, takes, takes_two
from gmpipe.runtime.phases import phase

# Beyond this many graphs, a stored index's segments are read for each search and then let go.
MAX_GRAPHS_HELD = 2_000_000


class Index:
    """Holds an index open between queries.

    >>> compounds = index(["CCO", "CCN", "OCCN"])
    >>> compounds.search("CO.N")["graph_id"].to_pylist()
    [2]
    """

    def __init__(self, source: "PathLike | Segment", method: str = "fingerprint") -> None:
        """Opens a stored index. To make one, use `gmpipe.index`."""
        self._segments: list[Segment | None]
        self._stored: StoredIndex | None = None
        if isinstance(source, Segment):
            self.name, self.method, self._headers, self._segments = "the index", method, [source.header], [source]
        else:
            self._stored = StoredIndex(source)
            self.name, self.method = os.fspath(source), self._stored.header["method"]
            self._headers = list(self._stored.header["segments"])
            self._segments = [None] * len(self._headers)
        self.scheme = Scheme.from_info(self._headers[0])

    def __len__(self) -> int:
        return sum(header["graphs"] for header in self._headers)

    def __repr__(self) -> str:
        return f"<gmpipe.Index of {len(self):,} graphs, {self.method}, {self.scheme or 'non-chemical'} labels>"

    def segments(self) -> Iterator[Segment]:
        for number, segment in enumerate(self._segments):
            if segment is None:
                assert self._stored
                with phase("read"):
                    segment = self._stored.segment(number)
                self._segments[number] = segment if len(self) <= MAX_GRAPHS_HELD else None
            yield segment

    def sources(self) -> list[Info]:
        """What each segment was made from."""
        return [{key: header[key] for key in ("graphs", "graphs_sha256", "inputs")} for header in self._headers]

    def header(self) -> Info:
        return {"method": self.method, "scheme": vars(self.scheme) if self.scheme else None, "versions": versions()}

    def save(self, path: PathLike) -> None:
        with phase("write"):
            write_index(path, self.header(), self.segments())

    @takes_two(IndexOptions)
    def append(self, graphs: Any, settings: IndexOptions) -> None:
        """Adds compounds, labelled as the others were, with the next ids."""
        dataset = load(graphs, labelled_like(self.scheme, settings))
        if dataset.scheme != self.scheme or settings.labels not in (None, self.scheme and self.scheme.labels):
            raise InputError(
                f"{self.name} has {self.scheme or 'non-chemical'} labels, and {dataset.name} must have the same"
            )
        with phase("index"):
            self._segments.append(segment := Segment.build(dataset, self.method, settings.threads))
        self._headers.append(segment.header)

    def check(self, graphs: Any) -> None:
        """Refuses a graphs table other than the one that is indexed."""
        dataset, first = load(graphs, labelled_like(self.scheme, IndexOptions())), 0
        for header in self._headers:
            part = Dataset(dataset.table.slice(first, header["graphs"]), dataset.name)
            if len(dataset) != len(self) or part.fingerprint != header["graphs_sha256"]:
                raise InputError(f"{self.name} was not made from {dataset.name}; make it again with gmpipe index")
            first += header["graphs"]

    @takes_two(SearchOptions)
    def search(self, queries: Any, options: SearchOptions) -> pa.Table:
        """As `gmpipe.search`."""
        return _search(self, queries, options)


@takes(IndexOptions)
def index(graphs: Any, options: IndexOptions) -> Index:
    """Indexes a graphs table, or anything that `read` takes. Store it with `.save(path)`."""
    dataset = load(graphs, options)
    with phase("index"):
        return Index(Segment.build(dataset, options.method, options.threads), options.method)


def _hit_columns(segment: Segment, first_id: int, places: list[int], found: list[Found], atoms: bool) -> list[pa.Array]:
    counts = [len(one.graphs) for one in found]
    rows = np.concatenate([np.empty(0, np.int64), *(one.graphs for one in found)])
    columns = [
        integers(np.repeat(places, counts)),
        integers(rows + first_id),
        segment.texts("name", rows),
    ]
    if atoms:
        widths = np.repeat([len(one.mappings) // max(len(one.graphs), 1) for one in found], counts)
        vertices = np.concatenate([np.empty(0, np.int64), *map(segment.source_vertices, found)])
        columns.append(lists(offsets(widths), integers(vertices)))
    return columns


@takes_two(SearchOptions)
def search(source: Any, queries: Any, options: SearchOptions) -> pa.Table:
    """The hits of one query or many, in an `Index` or a stored one.

    A query is SMILES, SMARTS or an RDKit molecule; many are a list, a file or a patterns table.
    """
    if not isinstance(source, Index):
        source = Index(source) if isinstance(source, (str, os.PathLike)) else index(source)
    return _search(source, queries, options)


def _search(opened: Index, queries: Any, options: SearchOptions) -> pa.Table:
    with phase("read"):
        wanted = read_queries(queries, opened.scheme, options.syntax, opened.name)
    watch, options = (
        control(options.threads, timeout=options.timeout),
        replace(options, atoms=options.atoms and not options.count),
    )
    names = ["query", "graph_id", "name", *["atoms"] * options.atoms]
    pieces, totals, candidates, first_id = [], np.zeros(len(wanted.queries), np.int64), 0, 0
    for segment in opened.segments():
        found = []
        with phase("search"):
            for number, (one, tried) in enumerate(segment.find(wanted.queries, options, watch)):
                one = one.first(options.limit and options.limit - int(totals[number]))
                totals[number] += len(one.graphs)
                candidates += tried
                found += [] if options.count else [one]
        if not options.count:
            with phase("write"):
                pieces.append(
                    pa.Table.from_arrays(_hit_columns(segment, first_id, wanted.places, found, options.atoms), names)
                )
        first_id += segment.header["graphs"]
    if options.count:
        table = pa.Table.from_arrays([integers(wanted.places), integers(totals)], ["query", "count"])
    else:
        table = pieces[0] if len(pieces) == 1 else pa.concat_tables(pieces).sort_by("query")
    counts = {
        "queries": len(wanted),
        "bad_queries": len(wanted.faults),
        "candidates": candidates,
        "hits": int(totals.sum()),
    }
    info = new_info(
        "hits", parameters=options.recorded(own_fields(SearchOptions)), method=opened.method, segments=opened.sources()
    )
    return with_info(table, info | counts)
