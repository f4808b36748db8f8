"""The `code` of a pattern: SMILES's branches and ring numbers, with every label written out.

The kernels write codes from the tokens given here, and `read_code` reads them back.
"""

import re
from functools import lru_cache
from urllib.parse import quote, unquote

from gmpipe.graphs.graph import Graph, disjoint_union
from gmpipe.graphs.labels import BOND_SYMBOLS, atom_smarts, bond_smarts
from gmpipe.runtime.errors import InputError

Alphabet = tuple[list[str], list[str]]

_EDGE_TOKENS = {**BOND_SYMBOLS, "": "~"}
_EDGE_LABELS = {token: label for label, token in _EDGE_TOKENS.items()}
_BARE = r"[A-Z][a-z]?|\*"
_TOKEN = re.compile(rf"(?P<vertex>{_BARE}|\[[^\]]*\])|(?P<edge>[-=#:~]|\{{[^}}]*\}})|(?P<ring>\d|%\d\d|%\(\d+\))|.")


def _escaped(label: str) -> str:
    return quote(label, safe=";+").replace(".", "%2E")


def vertex_token(label: str) -> str:
    return label if re.fullmatch(_BARE, label) else f"[{_escaped(label)}]"


def edge_token(label: str) -> str:
    return _EDGE_TOKENS.get(label) or f"{{{_escaped(label)}}}"


def alphabets(vertex_labels: list[str], edge_labels: list[str], smarts: bool) -> list[Alphabet]:
    """The tokens of the code, and then those of SMARTS if wanted."""
    found = [([vertex_token(label) for label in vertex_labels], [edge_token(label) for label in edge_labels])]
    if smarts:
        found.append(([atom_smarts(label) for label in vertex_labels], [bond_smarts(label) for label in edge_labels]))
    return found


@lru_cache(maxsize=1 << 17)
def read_component(code: str) -> Graph:
    """The graph is shared between callers, who must not change it."""
    graph = Graph([], [], [], [])
    current, edge = -1, None
    branches: list[int] = []
    rings: dict[str, int] = {}

    def join(other: int, label: str) -> None:
        graph.sources.append(current)
        graph.targets.append(other)
        graph.edge_labels.append(label)

    for token in _TOKEN.finditer(code):
        text, kind, pending = token[0], token.lastgroup, edge
        edge = None
        if kind == "vertex" and (pending is None) == (current < 0):
            graph.labels.append(unquote(text[1:-1]) if text[0] == "[" else text)
            if pending is not None:
                join(len(graph.labels) - 1, pending)
            current = len(graph.labels) - 1
        elif kind == "edge" and pending is None:
            edge = unquote(text[1:-1]) if text[0] == "{" else _EDGE_LABELS[text]
        elif kind == "ring" and pending is None:
            rings[text] = current
        elif kind == "ring" and pending is not None and text in rings:
            join(rings.pop(text), pending)
        elif text == "(":
            branches.append(current)
        elif text == ")" and branches:
            current = branches.pop()
        else:
            raise InputError(f"{code!r} is not a pattern's code")
    ends = {(a, b) if a < b else (b, a) for a, b in zip(graph.sources, graph.targets) if a != b and min(a, b) >= 0}
    if branches or rings or edge is not None or current < 0 or len(ends) < len(graph.sources):
        raise InputError(f"{code!r} is not a pattern's code")
    return graph


def read_code(code: str) -> Graph:
    """Vertices are numbered as they are written, which is also the order of the atoms in `smarts`."""
    return disjoint_union([read_component(part) for part in code.split(".")])
