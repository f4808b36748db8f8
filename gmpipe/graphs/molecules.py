"""RDKit molecules: as a source wrote them, from the graphs table, and from patterns."""

import re
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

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
_NOT_CARBON = Chem.MolFromSmarts("[!#6]")

_AS_WRITTEN = Chem.SmilesParserParams()
_AS_WRITTEN.sanitize = _AS_WRITTEN.removeHs = _AS_WRITTEN.parseName = _AS_WRITTEN.strictCXSMILES = False


class Molecule(NamedTuple):
    """A molecule as its source wrote it, not yet sanitised."""

    mol: Chem.Mol
    smiles: str | None = None  # the text, if the source is SMILES
    warning: str | None = None
    read_again: Callable[[], Chem.Mol] | None = None  # lets `mol` be changed in place, which saves a copy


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
    read = partial(Chem.MolFromSmiles, smiles, _AS_WRITTEN)
    if (mol := read()) is None:
        with rdBase.CaptureErrorLog() as captured:
            read()
        raise RecordError(f"not valid SMILES: {rdkit_complaint(captured.messages, 'syntax error')}")
    return Molecule(mol, smiles, None, read)


def elements(mol: Chem.Mol) -> list[str]:
    labels = ["C"] * mol.GetNumAtoms()
    for (index,) in mol.GetSubstructMatches(_NOT_CARBON, uniquify=False, maxMatches=len(labels)):
        labels[index] = ELEMENTS[mol.GetAtomWithIdx(index).GetAtomicNum()]
    return labels


def vertex_atoms(mol: Chem.Mol, scheme: Scheme) -> list[int]:
    """The atom of each vertex."""
    return [index for index, label in enumerate(elements(mol)) if scheme.keep_hydrogens or label != "H"]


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
