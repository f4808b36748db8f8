"""The GI50 facts: a compound a line, as its label and then terms such as `c_ar(7), bond(7, 4, b_38), ar(b_38)`."""

import re
from collections.abc import Iterator

from gmpipe.formats import tripos
from gmpipe.formats.options import ParseOptions
from gmpipe.formats.records import Record
from gmpipe.formats.sources import Source
from gmpipe.graphs.graph import GraphBuilder
from gmpipe.graphs.molecules import Molecule
from gmpipe.runtime.errors import RecordError

_TERM = re.compile(r"(\w+)\(([\w ,]*)\)")


def recognises(sample: str) -> bool:
    return bool(re.search(r"\bbond\(\w+, ?\w+, ?\w+\)", sample))


def records(source: Source, options: ParseOptions) -> Iterator[Record]:
    for number, line in enumerate(source.lines(), 1):
        if line.strip() and not line.lstrip().startswith(("#", "%")):
            label, *terms = line.split(None, 1)
            if "(" in label:
                yield Record(number, line, build)
            else:
                yield Record(number, line, build, "".join(terms), fields={"label": label})


def build(text: str, directed: bool) -> Molecule:
    if _TERM.sub("", text).strip(" ,.\t"):
        raise RecordError("it holds something that is not a fact, or is cut short")
    bonds, types = [], {}
    for predicate, arguments in _TERM.findall(text):
        if predicate == "bond":
            bonds.append(arguments.replace(",", " ").split())
        else:
            types[arguments.strip()] = predicate
    if any(len(bond) != 3 or bond[2] not in types for bond in bonds):
        raise RecordError("a bond lacks its two atoms or its type")
    builder, bond_names = GraphBuilder(), {bond[2] for bond in bonds}
    for atom in sorted(types.keys() - bond_names, key=lambda name: (len(name), name)):
        builder.add_vertex(atom, types[atom].replace("_", "."))
    for source, target, name in bonds:
        builder.add_edge(source, target, types[name])
    return tripos.molecule(builder.graph())
