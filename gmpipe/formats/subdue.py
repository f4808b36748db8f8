"""SUBDUE text: `v VERTEX LABEL`, and edges as `u` (undirected), `d` (directed) or `e`. `XP` or `XN` opens a graph."""

import re
from collections.abc import Iterator

from gmpipe.formats.gspan import vertex_name
from gmpipe.formats.options import ParseOptions
from gmpipe.formats.records import Record, blocks
from gmpipe.formats.sources import Source
from gmpipe.graphs.graph import Graph, GraphBuilder
from gmpipe.runtime.errors import RecordError

_START = re.compile(r"\s*(XP|XN|PS)\b")
_WORD = re.compile(r'"([^"]*)"|(%.*)|(\S+)')


def recognises(sample: str) -> bool:
    return bool(re.match(r"(\s*(%.*|XP|XN|PS)[ \t]*\n)*\s*v[ \t]+\d+(\s|$)", sample))


def records(source: Source, options: ParseOptions) -> Iterator[Record]:
    for first, lines in blocks(source.lines(), _START.match, source.name):
        start = _START.match(lines[0])
        rows = [[quoted or bare for quoted, comment, bare in _WORD.findall(line) if not comment] for line in lines]
        if body := [row for row in rows[bool(start) :] if row]:
            fields = {"label": "0" if start[1] == "XN" else "1"} if start else {}
            yield Record(first, "\n".join(lines), build, body, fields=fields)


def build(rows: list[list[str]], directed: bool) -> Graph:
    builder = GraphBuilder(directed)
    for kind, *words in rows:
        if kind == "v" and words:
            builder.add_vertex(vertex_name(words[0]), " ".join(words[1:]))
        elif kind in ("u", "d", "e") and len(words) >= 2:
            source, target, label = vertex_name(words[0]), vertex_name(words[1]), " ".join(words[2:])
            builder.add_edge(source, target, label)
            if kind == "u":
                builder.add_edge(target, source, label)
        else:
            raise RecordError(f"the line {' '.join([kind, *words])[:40]!r} is neither a vertex nor an edge")
    return builder.graph()
