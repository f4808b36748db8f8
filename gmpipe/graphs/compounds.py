"""From RDKit molecules to graphs, in three steps: `perceived`, `spelled` and `graph_set`.

A call into RDKit for each atom or bond would cost more than reading the molecule did. So the elements come from its
SMILES and the bonds from its matrix, and many matrices become edges at once.
"""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain

import numpy as np
from numpy.typing import NDArray
from rdkit import Chem

from gmpipe.graphs.graph import Graph
from gmpipe.graphs.graph_set import GraphSet, numbered_labels, offsets
from gmpipe.graphs.labels import ELEMENTS, Scheme
from gmpipe.graphs.molecules import BOND_TYPES, MAX_ATOMS, MAX_RINGS, Molecule, elements
from gmpipe.graphs.sanitise import sanitised
from gmpipe.runtime.errors import RecordError

_ORDERS = list(BOND_TYPES)
_SINGLE, _AROMATIC = _ORDERS.index("single"), _ORDERS.index("aromatic")
_ORDER_OF_TYPE = {kind: _ORDERS.index(order) for order, kind in BOND_TYPES.items()}
_ORDER_OF_TYPE[Chem.BondType.QUADRUPLE] = _ORDERS.index("triple")
_MATRIX_VALUES = (1.0, 2.0, 3.0, 1.5)  # of the orders
_MAX_MATRIX_ATOMS = 200
_ATOM_TOKEN = re.compile(r"\[[^]]*]|Cl|Br|[A-Za-z*]")
_AROMATIC_ATOM = Chem.MolFromSmarts("a")

Rows = NDArray[np.int64]  # a row a bond: its compound, its two atoms, and its order


@dataclass(slots=True)
class Compound:
    mol: Chem.Mol  # sanitised, with all its hydrogens if they are kept
    objection: str | None  # why RDKit will not sanitise it
    basis: Chem.Mol  # the molecule that gives the labels: as written, or sanitised
    numbers: Sequence[int]  # what the source calls each atom
    from_smiles: bool
    smiles: str  # vertex i is its i-th atom, not counting hydrogens that the graph leaves out
    atoms: Sequence[int] = ()  # the atom of each vertex
    elements: list[str] = field(default_factory=list)  # of each vertex
    vertex_ids: list[int] = field(default_factory=list)  # empty if the SMILES is the source's own


def _largest_fragment(mol: Chem.Mol) -> set[int]:
    """Most heavy atoms; between equals, the one with more carbon, and then the first."""
    labels = elements(mol)

    def size(atoms: tuple[int, ...]) -> tuple[int, int]:
        return sum(labels[i] != "H" for i in atoms), sum(labels[i] == "C" for i in atoms)

    return set(max(Chem.GetMolFrags(mol), key=size))


def perceived(molecule: Molecule, scheme: Scheme, largest_fragment: bool = False) -> Compound:
    """Uses up a molecule that can be read again."""
    written, smiles, again = molecule.mol, molecule.smiles, molecule.read_again
    atoms = written.GetNumAtoms()
    if not atoms:
        raise RecordError("it has no atoms")
    if atoms > MAX_ATOMS or written.GetNumBonds() - atoms >= MAX_RINGS:
        raise RecordError(f"it is beyond the limits of {MAX_ATOMS:,} atoms and {MAX_RINGS:,} rings")
    numbers: Sequence[int] = range(1, atoms + 1)
    if largest_fragment and len(kept := _largest_fragment(written)) < atoms:
        written, smiles, again, numbers = Chem.RWMol(written), None, None, [index + 1 for index in sorted(kept)]
        for index in sorted(set(range(atoms)) - kept, reverse=True):
            written.RemoveAtom(index)
    as_written = scheme.labels == "as-written"
    mol, objection = sanitised(written, None if as_written else again)
    basis = written if as_written else mol
    if scheme.keep_hydrogens:
        mol, smiles = Chem.AddHs(mol), None
        numbers = [*numbers, *[0] * (mol.GetNumAtoms() - len(numbers))]
    return Compound(mol, objection, basis, numbers, molecule.smiles is not None, smiles or "")


@lru_cache(maxsize=4096)
def _element(token: str) -> str | None:
    atom = Chem.AtomFromSmiles(token)
    return None if atom is None else ELEMENTS[atom.GetAtomicNum()]


def _elements_in(smiles: str, mol: Chem.Mol, order: Sequence[int]) -> list[str]:
    """`order` has the atoms of `mol` as they stand in its SMILES."""
    found = list(map(_element, _ATOM_TOKEN.findall(smiles)))
    if len(found) == len(order) and all(found):
        return found  # type: ignore[return-value]
    return list(map(elements(mol).__getitem__, order))


def spelled(compound: Compound, scheme: Scheme) -> Compound:
    """Gives it a SMILES if it has none, and puts its vertices in the order of that."""
    mol, given, heavy = compound.mol, bool(compound.smiles), None
    order: Sequence[int] = range(len(compound.numbers))
    if not given:
        if not scheme.keep_hydrogens and mol.GetNumHeavyAtoms() < len(order) and "H" in (own := elements(mol)):
            heavy = [atom for atom, element in enumerate(own) if element != "H"]
            mol = Chem.RemoveHs(mol, sanitize=False)
        compound.smiles = Chem.MolToSmiles(mol)
        order = json.loads(mol.GetProp("_smilesAtomOutputOrder").replace(",]", "]"))
    found = _elements_in(compound.smiles, mol, order)
    if not scheme.keep_hydrogens and "H" in found:
        order = [atom for atom, element in zip(order, found) if element != "H"]
        found = [element for element in found if element != "H"]
    if heavy is not None:
        order = list(map(dict(zip(sorted(order), heavy)).__getitem__, order))
    compound.atoms, compound.elements = order, found
    if not given:
        compound.vertex_ids = list(map(compound.numbers.__getitem__, order))
    return compound


def _matrix(mol: Chem.Mol, atoms: int) -> NDArray[np.float64]:
    try:
        return Chem.GetAdjacencyMatrix(mol, True, 0, True).ravel() if atoms <= _MAX_MATRIX_ATOMS else np.empty(0)
    except RuntimeError:  # a bond of an unusual type
        return np.empty(0)


def _matrix_bonds(mols: list[Chem.Mol]) -> tuple[Rows, NDArray[np.bool_]]:
    """Also tells which molecules these are the bonds of: those whose matrix shows each bond, and only plain orders."""
    atoms, bonds = np.array([(mol.GetNumAtoms(), mol.GetNumBonds()) for mol in mols]).T
    matrices = list(map(_matrix, mols, atoms.tolist()))
    values, start = np.concatenate(matrices), offsets(list(map(len, matrices)))
    places = np.flatnonzero(values != 0)
    owner = np.searchsorted(start, places, "right") - 1
    first, second = np.divmod(places - start[owner], atoms[owner])
    fits = values[places, None] == _MATRIX_VALUES
    plain = np.bincount(owner[fits.any(axis=1)], minlength=len(mols)) == 2 * bonds
    return np.column_stack([owner, first, second, fits.argmax(axis=1)])[(first < second) & plain[owner]], plain


def _listed_bonds(compounds: Sequence[Compound], plain: NDArray[np.bool_], scheme: Scheme) -> Iterator[tuple[int, ...]]:
    """The bonds that no matrix gave."""
    for place in np.flatnonzero(~plain).tolist():
        for bond in compounds[place].basis.GetBonds():
            yield place, bond.GetBeginAtomIdx(), bond.GetEndAtomIdx(), _ORDER_OF_TYPE.get(bond.GetBondType(), _SINGLE)
    for place, compound in enumerate(compounds if scheme.keep_hydrogens else ()):
        for added in range(compound.basis.GetNumAtoms(), len(compound.numbers)):
            yield place, compound.mol.GetAtomWithIdx(added).GetNeighbors()[0].GetIdx(), added, _SINGLE


def _atom_labels(compound: Compound, scheme: Scheme) -> list[str]:
    if not scheme.extra_labels:
        return compound.elements
    labels = [
        str(scheme.atom_label(atom.GetAtomicNum(), atom.GetIsAromatic(), atom.GetFormalCharge()))
        for atom in compound.basis.GetAtoms()
    ]
    return [labels[atom] if atom < len(labels) else str(scheme.atom_label(1, False, 0)) for atom in compound.atoms]


def _in_ring(compounds: Sequence[Compound], bonds: Rows) -> NDArray[np.bool_]:
    """As in RDKit, a dative bond closes no ring."""
    in_rings = set()
    for place, compound in enumerate(compounds):
        for ring in map(list, Chem.GetSymmSSSR(compound.basis)):
            in_rings |= {(place, *sorted(ends)) for ends in zip(ring, ring[1:] + ring[:1])}
    return np.array([(place, *sorted(ends)) in in_rings for place, *ends in bonds[:, :3].tolist()], bool)


def graph_set(compounds: Sequence[Compound], scheme: Scheme) -> GraphSet:
    """The graphs of compounds that are `spelled`."""
    if not compounds:
        return GraphSet.of([])
    bonds, plain = _matrix_bonds([compound.basis for compound in compounds])
    if listed := list(_listed_bonds(compounds, plain, scheme)):
        bonds = np.vstack([bonds, listed])
        bonds = bonds[np.argsort(bonds[:, 0], kind="stable")]
    atom_start = offsets([len(compound.numbers) for compound in compounds])
    ends = bonds[:, 1:3] + atom_start[bonds[:, :1]]
    if scheme.labels == "as-written":
        aromatic = np.zeros(atom_start[-1], bool)
        for compound, first in zip(compounds, atom_start.tolist()):
            if compound.from_smiles:
                matches = compound.basis.GetSubstructMatches(_AROMATIC_ATOM, maxMatches=MAX_ATOMS)
                aromatic[[first + atom for (atom,) in matches]] = True
        bonds[aromatic[ends].all(axis=1), 3] = _AROMATIC
    kinds = 2 * bonds[:, 3] + (_in_ring(compounds, bonds) if "ring" in scheme.extra_labels else 0)

    orders = [len(compound.atoms) for compound in compounds]
    vertex_start, vertex_of = offsets(orders), np.full(atom_start[-1], -1)
    atoms = np.fromiter(chain.from_iterable(compound.atoms for compound in compounds), np.int64, vertex_start[-1])
    vertices = np.arange(len(atoms)) - np.repeat(vertex_start[:-1], orders)
    vertex_of[atoms + np.repeat(atom_start[:-1], orders)] = vertices
    kept = (vertex_of[ends] >= 0).all(axis=1)
    labels, vertex_names = numbered_labels(list(chain.from_iterable(_atom_labels(one, scheme) for one in compounds)))
    used = np.flatnonzero(np.bincount(kinds[kept]))
    numbers, edge_names = numbered_labels([str(scheme.bond_label(_ORDERS[k // 2], k % 2 == 1)) for k in used.tolist()])
    edges = np.column_stack([vertex_of[ends[kept]], numbers[np.searchsorted(used, kinds[kept])]]).astype(np.uint32)
    edge_start = offsets(np.bincount(bonds[kept, 0], minlength=len(compounds)))
    return GraphSet(vertex_start, labels, edge_start, edges, vertex_names, edge_names)


def graph_and_smiles(molecule: Molecule, scheme: Scheme) -> tuple[Graph, str]:
    """All three steps, for one molecule."""
    compound = spelled(perceived(molecule, scheme), scheme)
    return graph_set([compound], scheme)[0], compound.smiles
