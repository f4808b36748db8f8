"""Between RDKit molecules and graphs."""

import json
import re
from typing import NamedTuple

import numpy as np
from rdkit import Chem, rdBase

from gmpipe.graphs.graph import Graph
from gmpipe.graphs.labels import ELEMENTS, Scheme, bond_order, read_atom_label
from gmpipe.graphs.sanitise import sanitised
from gmpipe.runtime.errors import RecordError

MAX_ATOMS = 10_000
MAX_RINGS = 1_000
MAX_SMILES_LENGTH = 200_000

BOND_TYPES = {
    "single": Chem.BondType.SINGLE,
    "double": Chem.BondType.DOUBLE,
    "triple": Chem.BondType.TRIPLE,
    "aromatic": Chem.BondType.AROMATIC,
}
_ORDER_OF_TYPE = {kind: order for order, kind in BOND_TYPES.items()} | {Chem.BondType.QUADRUPLE: "triple"}
_ORDER_OF_VALUE = {1.0: "single", 2.0: "double", 3.0: "triple", 1.5: "aromatic"}
_NOT_CARBON = Chem.MolFromSmarts("[!#6]")
_AROMATIC = Chem.MolFromSmarts("a")
_MAX_MATRIX_ATOMS = 200

_AS_WRITTEN = Chem.SmilesParserParams()
_AS_WRITTEN.sanitize = _AS_WRITTEN.removeHs = _AS_WRITTEN.parseName = _AS_WRITTEN.strictCXSMILES = False


class Molecule(NamedTuple):
    """A molecule as its source wrote it, not yet sanitised."""

    mol: Chem.Mol
    smiles: str | None = None  # the text, if the source is SMILES
    warning: str | None = None


class Compound(NamedTuple):
    graph: Graph
    smiles: str  # vertex i is its i-th atom, not counting hydrogens that the graph leaves out
    mol: Chem.Mol
    objection: str | None  # why RDKit will not sanitise it


def rdkit_complaint(messages: str, otherwise: str) -> str:
    lines = [re.sub(r"^\[[\d:]+\] (SM\w+ Parse Error: )?", "", line).strip() for line in messages.splitlines()]
    first = next((line for line in lines if re.search("[a-z]{3}", line) and "Violation" not in line), otherwise)
    return re.split(r" (?:for input|while parsing)", first)[0][:200]


def read_smiles(text: str) -> Molecule:
    if len(text) > MAX_SMILES_LENGTH:
        raise RecordError(f"the SMILES is longer than the limit of {MAX_SMILES_LENGTH:,} characters")
    if not text:
        raise RecordError("it has no structure")
    smiles, *extension = text.split(None, 1)
    # RDKit trims what it does not know from both ends, and would read "Cé" as methane.
    if not (smiles.isascii() and smiles.isprintable()) or (extension and not extension[0].startswith("|")):
        raise RecordError("not valid SMILES: it holds a space, or a character that SMILES does not use")
    mol = Chem.MolFromSmiles(smiles, _AS_WRITTEN)
    if mol is None:
        with rdBase.CaptureErrorLog() as captured:
            Chem.MolFromSmiles(smiles, _AS_WRITTEN)
        raise RecordError(f"not valid SMILES: {rdkit_complaint(captured.messages, 'syntax error')}")
    return Molecule(mol, smiles)


def _elements(mol: Chem.Mol) -> list[str]:
    labels = ["C"] * mol.GetNumAtoms()
    for (index,) in mol.GetSubstructMatches(_NOT_CARBON, uniquify=False, maxMatches=len(labels)):
        labels[index] = ELEMENTS[mol.GetAtomWithIdx(index).GetAtomicNum()]
    return labels


def _bonds(mol: Chem.Mol) -> tuple[list[int], list[int], list[str]]:
    # One call for the whole matrix is several times as fast as visiting the bonds from Python.
    if mol.GetNumAtoms() <= _MAX_MATRIX_ATOMS:
        try:
            matrix = Chem.GetAdjacencyMatrix(mol, useBO=True, force=True)
            sources, targets = np.nonzero(matrix)
            if len(sources) == 2 * mol.GetNumBonds():
                upper = sources < targets
                sources, targets = sources[upper], targets[upper]
                orders = [_ORDER_OF_VALUE[value] for value in matrix[sources, targets].tolist()]
                return sources.tolist(), targets.tolist(), orders
        except (KeyError, RuntimeError):
            pass  # a bond of an unusual type
    bonds = list(mol.GetBonds())
    orders = [_ORDER_OF_TYPE.get(bond.GetBondType(), "single") for bond in bonds]
    return [bond.GetBeginAtomIdx() for bond in bonds], [bond.GetEndAtomIdx() for bond in bonds], orders


def _graph(mol: Chem.Mol, scheme: Scheme, aromatic_by_atoms: bool) -> Graph:
    """Every atom is a vertex, hydrogens too."""
    graph = Graph(_elements(mol), *_bonds(mol))
    if aromatic_by_atoms:
        aromatic = {index for (index,) in mol.GetSubstructMatches(_AROMATIC, maxMatches=len(graph.labels))}
        for edge, (source, target, _) in enumerate(graph.edges()):
            if source in aromatic and target in aromatic:
                graph.edge_labels[edge] = "aromatic"
    if scheme.extra_labels:
        graph.labels[:] = [
            str(scheme.atom_label(atom.GetAtomicNum(), atom.GetIsAromatic(), atom.GetFormalCharge()))
            for atom in mol.GetAtoms()
        ]
        # As in RDKit, a dative bond closes no ring.
        Chem.GetSymmSSSR(mol)
        graph.edge_labels[:] = [
            str(scheme.bond_label(order, mol.GetBondBetweenAtoms(source, target).IsInRing()))
            for source, target, order in graph.edges()
        ]
    return graph


def _is_hydrogen(label: str) -> bool:
    return label == "H" or label.startswith("H;")


def _largest_fragment(mol: Chem.Mol) -> set[int]:
    """Most heavy atoms; between equals, the one with more carbon, and then the first."""
    labels = _elements(mol)

    def size(atoms: tuple[int, ...]) -> tuple[int, int]:
        return sum(labels[i] != "H" for i in atoms), sum(labels[i] == "C" for i in atoms)

    return set(max(Chem.GetMolFrags(mol), key=size))


def to_compound(molecule: Molecule, scheme: Scheme, largest_fragment: bool = False) -> Compound:
    written, smiles = molecule.mol, molecule.smiles
    atoms = written.GetNumAtoms()
    if not atoms:
        raise RecordError("it has no atoms")
    if atoms > MAX_ATOMS or written.GetNumBonds() - atoms >= MAX_RINGS:
        raise RecordError(f"it is beyond the limits of {MAX_ATOMS:,} atoms and {MAX_RINGS:,} rings")
    numbers = list(range(1, atoms + 1))
    if largest_fragment and len(kept := _largest_fragment(written)) < atoms:
        written, smiles, numbers = Chem.RWMol(written), None, [index + 1 for index in sorted(kept)]
        for index in sorted(set(range(atoms)) - kept, reverse=True):
            written.RemoveAtom(index)
    mol, objection = sanitised(written)
    as_written = scheme.labels == "as-written"
    graph = _graph(written if as_written else mol, scheme, as_written and molecule.smiles is not None)

    if scheme.keep_hydrogens:
        mol, smiles = Chem.AddHs(mol), None
        for atom in list(mol.GetAtoms())[len(graph.labels) :]:
            graph.sources.append(atom.GetNeighbors()[0].GetIdx())
            graph.targets.append(atom.GetIdx())
            graph.edge_labels.append(str(scheme.bond_label("single", False)))
            graph.labels.append(str(scheme.atom_label(1, False, 0)))
            numbers.append(0)
    elif any(map(_is_hydrogen, set(graph.labels))):
        heavy = [index for index, label in enumerate(graph.labels) if not _is_hydrogen(label)]
        graph, numbers = graph.induced(heavy), [numbers[index] for index in heavy]
        mol = Chem.RemoveHs(mol, sanitize=False)
    if smiles is None:
        smiles = Chem.MolToSmiles(mol)
        order = json.loads(mol.GetProp("_smilesAtomOutputOrder").replace(",]", "]"))
        if len(order) > len(graph.labels):
            place = {atom: vertex for vertex, atom in enumerate(vertex_atoms(mol, scheme))}
            order = [place[atom] for atom in order if atom in place]
        graph = graph._replace(vertex_ids=numbers).induced(order)
    return Compound(graph, smiles, mol, objection)


def vertex_atoms(mol: Chem.Mol, scheme: Scheme) -> list[int]:
    """The atom of each vertex."""
    return [index for index, label in enumerate(_elements(mol)) if scheme.keep_hydrogens or label != "H"]


def stored_molecule(smiles: str, scheme: Scheme, graph: Graph | None = None) -> Chem.Mol:
    """The molecule of a row of the graphs table, its atoms in the order of the vertices. With `graph`, its bonds are
    the graph's, as they may not be under `as-written` labels."""
    mol, _ = sanitised(read_smiles(smiles).mol)
    if not scheme.keep_hydrogens and mol.GetNumHeavyAtoms() < mol.GetNumAtoms():
        mol = Chem.RemoveAllHs(mol, sanitize=False)
        mol.UpdatePropertyCache(strict=False)
        Chem.GetSymmSSSR(mol)
    if graph is not None:
        _set_bonds(mol, graph)
    return mol


def _set_bonds(mol: Chem.Mol, graph: Graph) -> None:
    aromatic: set[int] = set()
    for source, target, label in graph.edges():
        bond = mol.GetBondBetweenAtoms(source, target)
        bond.SetBondType(BOND_TYPES[bond_order(label)])
        bond.SetIsAromatic(bond_order(label) == "aromatic")
        if bond.GetIsAromatic():
            aromatic |= {source, target}
    for atom in mol.GetAtoms():
        atom.SetIsAromatic(atom.GetIdx() in aromatic)


def fragment_molecule(graph: Graph) -> Chem.Mol:
    """A pattern as a molecule with no hydrogens and no radicals, for drawing."""
    mol = Chem.RWMol()
    for label in graph.labels:
        element, _, charge = read_atom_label(label)
        atom = Chem.Atom(element)
        atom.SetFormalCharge(charge or 0)
        atom.SetNoImplicit(True)
        mol.AddAtom(atom)
    for source, target, _ in graph.edges():
        mol.AddBond(source, target, Chem.BondType.SINGLE)
    _set_bonds(mol, graph)
    mol.UpdatePropertyCache(strict=False)
    Chem.GetSymmSSSR(mol)
    return mol.GetMol()
