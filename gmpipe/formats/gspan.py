"""gSpan text: `t # NUMBER`, `v VERTEX LABEL` and `e VERTEX VERTEX LABEL` lines."""

import re
from collections.abc import Iterator

from gmpipe.formats.options import ParseOptions
from gmpipe.formats.records import Record, blocks
from gmpipe.formats.sources import Source
from gmpipe.graphs.graph import Graph, GraphBuilder
from gmpipe.runtime.errors import RecordError

_START = re.compile(r"\s*[tT](?:\s*#\s*|\s+|$)(\S*)")
_COMMENTS = ("#", "%", "//")


def recognises(sample: str) -> bool:
    return bool(
        re.search(r"^[ \t]*t([ \t#].*)?\n([ \t]*([#%].*)?\n)*[ \t]*v[ \t]", sample, re.MULTILINE | re.IGNORECASE)
    )


def records(source: Source, options: ParseOptions) -> Iterator[Record]:
    for first, lines in blocks(source.lines(), _START.match, source.name):
        start = _START.match(lines[0])
        body = [line for line in lines[bool(start) :] if line.strip() and not line.lstrip().startswith(_COMMENTS)]
        if body or (start and start[1] != "-1"):
            yield Record(first, "\n".join(lines), build, body, name=start[1] if start else "")


def vertex_name(word: str) -> int | str:
    return int(word) if re.fullmatch(r"-?[0-9]{1,18}", word) else word


def build(lines: list[str], directed: bool) -> Graph:
    builder = GraphBuilder(directed)
    for line in lines:
        kind, *words = line.split()
        if kind in ("v", "V") and words:
            builder.add_vertex(vertex_name(words[0]), " ".join(words[1:]))
        elif kind in ("e", "E", "u") and len(words) >= 2:
            builder.add_edge(vertex_name(words[0]), vertex_name(words[1]), " ".join(words[2:]))
        elif kind != "x" and not kind.endswith(":"):  # miners list a pattern's support and graphs on such lines
            raise RecordError(f"the line {line.strip()[:40]!r} is neither a vertex nor an edge")
    return builder.graph()


def lines_of(graph: Graph, title: str) -> Iterator[str]:
    ids = graph.vertex_ids or range(len(graph.labels))
    yield f"t # {' '.join(title.split())}"
    for vertex, label in zip(ids, graph.labels):
        yield f"v {vertex} {label}".rstrip()
    for source, target, label in graph.edges():
        yield f"e {ids[source]} {ids[target]} {label}".rstrip()
