"""What the labels of atoms and bonds say, and how each is written in SMARTS.

An atom's label is its element, then `;a` or `;A` if aromaticity is labelled, then `;+1` and so on if
charge is. A bond's is its order, then `;ring` or `;chain` if rings are labelled.
"""

from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

ELEMENTS = (  # noqa: SIM905
    "* H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge As Se Br Kr Rb Sr Y Zr "
    "Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe Cs Ba La Ce Pr Nd Pm Sm Eu Gd Tb Dy Ho Er Tm Yb Lu Hf Ta W Re Os Ir Pt "
    "Au Hg Tl Pb Bi Po At Rn Fr Ra Ac Th Pa U Np Pu Am Cm Bk Cf Es Fm Md No Lr Rf Db Sg Bh Hs Mt Ds Rg Cn Nh Fl Mc Lv "
    "Ts Og"
).split()
ATOMIC_NUMBERS = {symbol: number for number, symbol in enumerate(ELEMENTS)}
BOND_SYMBOLS = {"single": "-", "double": "=", "triple": "#", "aromatic": ":"}
EXTRA_LABELS = ("charge", "aromatic", "ring")


@dataclass(frozen=True)
class Scheme:
    """How molecules become graphs. Graphs, patterns and queries meet only under one scheme."""

    labels: str = "perceived"
    keep_hydrogens: bool = False
    extra_labels: tuple[str, ...] = ()

    @classmethod
    def from_info(cls, info: dict[str, Any]) -> "Scheme | None":
        """None for graphs that are not molecules."""
        stored = info.get("scheme")
        return cls(stored["labels"], stored["keep_hydrogens"], tuple(stored["extra_labels"])) if stored else None

    def __str__(self) -> str:
        return " + ".join([self.labels, *self.extra_labels, *["hydrogens"] * self.keep_hydrogens])

    def atom_label(self, element: int, aromatic: bool | None, charge: int | None) -> str | None:
        """None if the label depends on something that is not known."""
        label = ELEMENTS[element]
        if "aromatic" in self.extra_labels:
            if aromatic is None:
                return None
            label += ";a" if aromatic else ";A"
        if "charge" in self.extra_labels:
            if charge is None:
                return None
            label += f";{charge:+d}"
        return label

    def bond_label(self, order: str, in_ring: bool | None) -> str | None:
        if "ring" not in self.extra_labels:
            return order
        return None if in_ring is None else order + (";ring" if in_ring else ";chain")


class Atom(NamedTuple):
    element: int
    aromatic: bool | None
    charge: int | None


@cache
def read_atom_label(label: str) -> Atom:
    symbol, *extras = label.split(";")
    aromatic = next((extra == "a" for extra in extras if extra in "aA"), None)
    return Atom(ATOMIC_NUMBERS[symbol], aromatic, next((int(extra) for extra in extras if extra not in "aA"), None))


def bond_order(label: str) -> str:
    return label.partition(";")[0]


def atom_smarts(label: str) -> str:
    symbol, *extras = label.split(";")
    return "[" + "&".join([f"#{ATOMIC_NUMBERS[symbol]}", *extras]) + "]"


def bond_smarts(label: str) -> str:
    order, _, place = label.partition(";")
    return BOND_SYMBOLS[order] + {"": "", "ring": "&@", "chain": "&!@"}[place]


def is_molecular(vertex_labels: list[str], edge_labels: list[str]) -> bool:
    return all(label.partition(";")[0] in ATOMIC_NUMBERS for label in vertex_labels) and all(
        bond_order(label) in BOND_SYMBOLS for label in edge_labels
    )
