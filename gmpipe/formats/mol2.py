"""Tripos Mol2. RDKit's own reader refuses molecules without hydrogens and many charged groups, so we build them."""

from collections.abc import Iterator

from gmpipe.formats import tripos
from gmpipe.formats.options import ParseOptions
from gmpipe.formats.records import Record, blocks
from gmpipe.formats.sources import Source
from gmpipe.graphs.graph import GraphBuilder
from gmpipe.graphs.molecules import Molecule
from gmpipe.runtime.errors import RecordError

_START = "@<TRIPOS>MOLECULE"


def recognises(sample: str) -> bool:
    return _START in sample.upper()


def _starts(line: str) -> bool:
    return line.strip().upper() == _START


def records(source: Source, options: ParseOptions) -> Iterator[Record]:
    for first, lines in blocks(source.lines(), _starts, source.name):
        if _starts(lines[0]) or any("@<TRIPOS>" in line for line in lines):
            yield Record(first, "\n".join(lines), build, name="".join(lines[1:2]).strip().strip("*"))


def build(text: str, directed: bool) -> Molecule:
    lines = text.split("\n")
    sections: dict[str, list[list[str]]] = {"ATOM": [], "BOND": []}
    rows: list[list[str]] = []
    counts = next((line.split() for line in lines[2:] if line.strip()), [])
    for line in map(str.strip, lines[2:]):
        if line.startswith("@<"):
            rows = sections.setdefault(line.partition(">")[2].upper(), [])
        elif line and not line.startswith("#"):
            rows.append(line.split())
    if not counts or not counts[0].isdecimal():
        raise RecordError("it has no line of counts")
    for kind, promised, width in zip(("ATOM", "BOND"), [*counts, ""], (6, 4)):
        found = sum(len(row) >= width for row in sections[kind])
        if found < len(sections[kind]) or promised.lstrip("0") not in (str(found), ""):
            raise RecordError(f"it promises {promised} {kind.lower()} lines, but has {found} whole ones")
    builder = GraphBuilder()
    for row in sections["ATOM"]:
        builder.add_vertex(row[0], row[5])
    for row in sections["BOND"]:
        builder.add_edge(row[1], row[2], row[3])
    return tripos.molecule(builder.graph())
