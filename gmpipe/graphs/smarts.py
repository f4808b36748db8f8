"""What a SMARTS makes certain about labels, and whether it asks for more than labels can say."""

import re
from typing import NamedTuple

from rdkit import Chem

from gmpipe.graphs.graph import Graph, graph_of
from gmpipe.graphs.labels import ELEMENTS, Scheme

_PRIMITIVE = re.compile(r"(\w+) (-?\d+) (!?=) val")
_ORDERS = {1: "single", 2: "double", 3: "triple", 12: "aromatic"}


class Skeleton(NamedTuple):
    graph: Graph  # every match of the SMARTS holds this
    exact: bool  # and whatever holds this is a match
    whole: bool  # it has all of the atoms and bonds


def _conjuncts(description: str) -> list[tuple[str, int, bool]]:
    """The terms that must all hold, as (name, value, wanted). One that is not a primitive has no name."""
    terms, inside = [], None
    for line in description.splitlines():
        depth, text = len(line) - len(line.lstrip()), line.strip()
        if inside is not None and depth > inside:
            continue
        inside = None
        if primitive := _PRIMITIVE.fullmatch(text):
            terms.append((primitive[1], int(primitive[2]), primitive[3] == "="))
        elif text not in ("AtomAnd", "BondAnd"):
            terms.append(("", 0, True))
            inside = depth
    return terms


def _facts(description: str) -> dict[str, int]:
    facts: dict[str, int] = {}
    for name, value, wanted in _conjuncts(description):
        match name, wanted:
            case "AtomAtomicNum", True:
                new = {"element": value}
            case "AtomType", True:
                new = {"element": value % 1000, "aromatic": value > 1000}
            case (("AtomIsAromatic" | "AtomIsAliphatic"), _):
                new = {"aromatic": (name == "AtomIsAromatic") == wanted}
            case "AtomFormalCharge", True:
                new = {"charge": value}
            case "BondOrder", True:
                new = {"order": value}
            case "SingleOrAromaticBond", True:
                new = {"implicit": True}
            case "BondInRing", _:
                new = {"ring": wanted}
            case _:
                new = {"more": True}
        contradicts = any(facts.get(key, fact) != fact for key, fact in new.items())
        facts |= {"more": True} if contradicts else new
    return facts


def skeleton(query: Chem.Mol, scheme: Scheme, guess: bool = False) -> Skeleton:
    """With `guess`, what is left open is read as in SMILES: no charge, and between aromatic atoms in a ring,
    an aromatic bond."""
    if guess:
        Chem.GetSymmSSSR(query)
    atoms = [_facts(atom.DescribeQuery()) for atom in query.GetAtoms()]
    place: dict[int, int] = {}
    labels: list[str] = []
    edges, exact = [], True
    for index, facts in enumerate(atoms):
        element, aromatic = facts.get("element", -1), facts.get("aromatic", False if guess else None)
        if not 0 <= element < len(ELEMENTS) or (element == 1 and not scheme.keep_hydrogens):
            continue
        charge = facts.get("charge", 0 if guess else None)
        if label := scheme.atom_label(element, None if aromatic is None else bool(aromatic), charge):
            place[index] = len(labels)
            labels.append(label)
    in_aromatic_bond: set[int] = set()
    for bond in query.GetBonds():
        facts, ends = _facts(bond.DescribeQuery()), (bond.GetBeginAtomIdx(), bond.GetEndAtomIdx())
        order = _ORDERS.get(facts.get("order", 0))
        if "implicit" in facts and order is None:
            kinds = [atoms[end].get("aromatic") for end in ends]
            if guess:
                order = (
                    "aromatic" if all(kinds) and (bond.IsInRing() or not query.GetRingInfo().NumRings()) else "single"
                )
            elif False in kinds:
                order = "single"
        ring = facts.get("ring", (bond.IsInRing() or order == "aromatic") if guess else None)
        label = order and scheme.bond_label(order, None if ring is None else bool(ring))
        if label and all(end in place for end in ends):
            edges.append((place[ends[0]], place[ends[1]], label))
            in_aromatic_bond.update(ends if order == "aromatic" else ())
        exact &= "more" not in facts and not facts.keys() >= {"implicit", "order"}
        exact &= "ring" not in facts or "ring" in scheme.extra_labels
    for index, (facts, atom) in enumerate(zip(atoms, query.GetAtoms())):
        unlabelled = {key for key in ("charge", "aromatic") if key in facts and key not in scheme.extra_labels}
        if facts.get("aromatic") and index in in_aromatic_bond:
            unlabelled.discard("aromatic")
        exact &= not unlabelled and "more" not in facts and atom.GetChiralTag() == Chem.ChiralType.CHI_UNSPECIFIED
    whole = len(labels) == len(atoms) and len(edges) == query.GetNumBonds()
    return Skeleton(graph_of(labels, edges), exact and whole, whole)
