"""Unlabelled graphs as the number of vertices and then, for each, its count of successors and their numbers.

LAD writes these numbers as text, and the ARG database as 16-bit little-endian words.
"""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from gmpipe.formats.options import ParseOptions
from gmpipe.formats.records import MAX_RECORD_BYTES, Record, too_long
from gmpipe.formats.sources import Source
from gmpipe.graphs.graph import Graph, GraphBuilder
from gmpipe.runtime.errors import RecordError


def recognises_lad(sample: str) -> bool:
    return bool(re.fullmatch(r"\s*[0-9]+[ \t]*\n[0-9\s]+", sample))


def _content(source: Source) -> bytes:
    source.file.seek(0)
    if len(data := source.file.read(MAX_RECORD_BYTES + 1)) > MAX_RECORD_BYTES:
        raise too_long(source.name, 1)
    return data


def _words(data: bytes) -> list[int]:
    return np.frombuffer(data, "<u2", len(data) // 2).tolist()


def recognises_arg(source: Source) -> bool:
    if source.file.seek(0, 2) > MAX_RECORD_BYTES or 0 not in source.head():
        return False
    words, at = _words(_content(source)), 1
    for _ in range(words[0] if words else 0):
        at += 1 + (words[at] if at < len(words) else 0)
    return at == len(words)


def lad_records(source: Source, options: ParseOptions) -> Iterator[Record]:
    _content(source)
    yield Record(1, "\n".join(source.lines()), _build_lad)


def arg_records(source: Source, options: ParseOptions) -> Iterator[Record]:
    yield Record(None, "", _build, _words(_content(source)))


def _build_lad(text: str, directed: bool) -> Graph:
    try:
        numbers = [int(word) for word in text.split()]
    except ValueError:
        raise RecordError("it holds something that is not a whole number") from None
    return _build(numbers, directed)


def _build(numbers: Sequence[int], directed: bool) -> Graph:
    builder, at = GraphBuilder(directed), 1
    for vertex in range(numbers[0] if numbers else 0):
        if at >= len(numbers) or not 0 <= numbers[at] < len(numbers) - at:
            raise RecordError(f"it ends inside the neighbours of vertex {vertex}")
        builder.add_vertex(vertex)
        for other in numbers[at + 1 : at + 1 + numbers[at]]:
            builder.add_edge(vertex, other)
        at += 1 + numbers[at]
    if at != len(numbers):
        raise RecordError("numbers follow the last vertex")
    return builder.graph()
