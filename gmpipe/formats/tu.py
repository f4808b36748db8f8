"""The TU Dortmund format: a folder of files with a line for each edge, vertex or graph of the whole set."""

from collections.abc import Iterator
from itertools import groupby, islice, repeat

from gmpipe.formats.options import ParseOptions
from gmpipe.formats.records import Record
from gmpipe.formats.sources import Source
from gmpipe.graphs.graph import Graph, GraphBuilder
from gmpipe.runtime.errors import InputError

_EDGES, _OWNERS = "_A.txt", "_graph_indicator.txt"
_Content = tuple[int, list[str], list[tuple[int, int, str]]]


def prefixes(source: Source) -> list[str]:
    stems = [name.removesuffix(_EDGES) for name in source.members if name.endswith(_EDGES)]
    return [stem for stem in stems if stem + _OWNERS in source.members]


def _values(source: Source, member: str) -> Iterator[str]:
    if member not in source.members:
        yield from repeat("")
    yield from (line.strip() for line in source.members[member]().lines() if line.strip())


def _edges(source: Source, stem: str) -> Iterator[tuple[int, int, str]]:
    labels = _values(source, f"{stem}_edge_labels.txt")
    for number, line in enumerate(_values(source, stem + _EDGES), 1):
        try:
            first, second = map(int, line.replace(",", " ").split())
            yield first, second, next(labels)
        except (ValueError, StopIteration):
            raise InputError(
                f"{source.name}:{stem}{_EDGES}, edge {number}: it needs two vertices and a label"
            ) from None


def records(source: Source, options: ParseOptions) -> Iterator[Record]:
    if len(stems := prefixes(source)) != 1:
        raise InputError(f"{source.name} must hold one TU set (NAME{_EDGES} and NAME{_OWNERS}), not {len(stems)}")
    stem = stems[0]
    labels, classes = _values(source, f"{stem}_node_labels.txt"), _values(source, f"{stem}_graph_labels.txt")
    edges = _edges(source, stem)
    edge, first = next(edges, None), 1
    for name, members in groupby(_values(source, stem + _OWNERS)):
        count = sum(1 for _ in members)
        own_labels, own_edges = list(islice(labels, count)), []
        if len(own_labels) < count:
            raise InputError(f"{source.name}:{stem}_node_labels.txt ends before graph {name} does")
        while edge is not None and edge[0] < first + count:
            if edge[0] < first:
                raise InputError(f"{source.name}:{stem}{_EDGES} is not in the order of the graphs, at vertex {edge[0]}")
            own_edges.append(edge)
            edge = next(edges, None)
        fields = {"label": label} if (label := next(classes, "")) else {}
        text = f"vertices {first} to {first + count - 1}"
        yield Record(first, text, build, (first, own_labels, own_edges), name, fields)
        first += count
    if edge is not None:
        raise InputError(f"{source.name}:{stem}{_EDGES} names vertex {edge[0]}, which is in no graph")


def build(content: _Content, directed: bool) -> Graph:
    first, labels, edges = content
    builder = GraphBuilder(directed)
    for vertex, label in enumerate(labels, first):
        builder.add_vertex(vertex, label)
    for edge in edges:
        builder.add_edge(*edge)
    return builder.graph()
