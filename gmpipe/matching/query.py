"""Reads a query, as SMILES, SMARTS or a pattern's code, into the labels of the graphs that it is meant for."""

import re
from dataclasses import dataclass

from rdkit import Chem, rdBase

from gmpipe.graphs.compounds import graph_and_smiles
from gmpipe.graphs.graph import Graph
from gmpipe.graphs.labels import ELEMENTS, Scheme
from gmpipe.graphs.molecules import (
    MAX_SMILES_LENGTH,
    Molecule,
    rdkit_complaint,
    read_smiles,
    stored_molecule,
)
from gmpipe.graphs.notation import read_code
from gmpipe.graphs.sanitise import sanitised
from gmpipe.graphs.smarts import skeleton
from gmpipe.runtime.errors import InputError, RecordError

# Valid in RDKit's SMILES, but written by people who mean SMARTS: atomic numbers, wild cards, explicit aromatic
# bonds, and hydrogen counts that SMILES would not need.
_SMARTS_HABITS = re.compile(r"\[[^\]]*#|[*~]|:(?!\d+\])|\[(?:[BCNOPS]|c)H\d*\]")


_PLAIN_SMARTS = re.compile(r"(\[#([2-9]|[1-9]\d\d?)\]|[-=#:().%0-9])+")


@dataclass(frozen=True)
class Query:
    graph: Graph  # every hit holds this
    check: Chem.Mol | None = None  # set if RDKit must confirm the hits, because labels cannot say it all


def _parse_smarts(text: str) -> Chem.Mol:
    if len(text) > MAX_SMILES_LENGTH or not text.isascii() or len(text.split()) != 1:
        raise RecordError("not valid SMILES or SMARTS")
    with rdBase.CaptureErrorLog() as captured:
        query = Chem.MolFromSmarts(text)
    if query is None:
        raise RecordError(f"not valid SMILES or SMARTS: {rdkit_complaint(captured.messages, 'syntax error')}")
    return query


def _plain_graph(text: str, scheme: Scheme) -> Graph | None:
    """A SMARTS of atomic numbers and explicit bonds, as mining writes, is a code in all but its atoms. Reading it as
    one is many times faster than taking RDKit's query apart."""
    if scheme.extra_labels or not _PLAIN_SMARTS.fullmatch(text):
        return None
    try:
        return read_code(re.sub(r"\[#(\d+)\]", lambda atom: ELEMENTS[int(atom[1])], text))
    except (InputError, IndexError):
        return None


def _smarts_query(text: str, scheme: Scheme) -> Query:
    if graph := _plain_graph(text, scheme):
        return Query(graph)
    query = _parse_smarts(text)
    if not scheme.keep_hydrogens and re.search(r"#1\D|\[\d*H[\]+-]", text):
        query = Chem.MergeQueryHs(query)
    certain = skeleton(query, scheme)
    return Query(certain.graph, None if certain.exact else query)


def molecule_query(molecule: Molecule, scheme: Scheme) -> Query:
    """Labelled as the compounds were."""
    return Query(graph_and_smiles(molecule, scheme)[0])


def _charged_query(molecule: Molecule, scheme: Scheme) -> Query:
    """A SMILES whose charges or isotopes must match too."""
    graph, smiles = graph_and_smiles(molecule, scheme)
    mol = stored_molecule(smiles, scheme, graph)
    marked = [atom for atom in mol.GetAtoms() if atom.GetFormalCharge() or atom.GetIsotope()]
    if not marked:
        return Query(graph)
    query = Chem.RWMol(mol)
    for atom in marked:
        hydrogens = f"&H{atom.GetTotalNumHs()}" if atom.GetTotalNumHs() else ""
        isotope = f"&{atom.GetIsotope()}*" if atom.GetIsotope() else ""
        primitive = f"[#{atom.GetAtomicNum()}&{atom.GetFormalCharge():+d}{hydrogens}{isotope}]"
        query.ReplaceAtom(atom.GetIdx(), Chem.AtomFromSmarts(primitive))
    Chem.RemoveStereochemistry(query)
    return Query(graph, query.GetMol())


def _as_whole_molecule(text: str, scheme: Scheme) -> Molecule | None:
    if _SMARTS_HABITS.search(text):
        return None
    try:
        molecule = read_smiles(text)
    except RecordError:
        return None
    mol, objection = sanitised(molecule.mol)
    if objection:
        return molecule if scheme.labels == "as-written" and "[" not in text else None
    return None if "[" in text and any(atom.GetNumRadicalElectrons() for atom in mol.GetAtoms()) else molecule


def read_query(text: str, scheme: Scheme | None, syntax: str = "auto") -> Query:
    """Under `auto`, text that is a whole molecule is SMILES, with its charges kept; any other is SMARTS."""
    if scheme is None or syntax == "code":
        try:
            return Query(read_code(text))
        except InputError as error:
            raise RecordError(f"{error}" + ("" if scheme else ", and the graphs are not molecules")) from None
    with rdBase.BlockLogs():
        if syntax == "smiles":
            return molecule_query(read_smiles(text), scheme)
        if syntax == "auto" and (molecule := _as_whole_molecule(text, scheme)):
            return _charged_query(molecule, scheme) if "[" in text else molecule_query(molecule, scheme)
        return _smarts_query(text, scheme)


def read_fragment(text: str, scheme: Scheme | None, role: str) -> Graph:
    """For comparing with graphs that have only labels, such as patterns: every atom and bond must be definite."""
    try:
        query = read_query(text, scheme)
        if query.check is None or scheme is None:
            return query.graph
        if query.check.GetAtomWithIdx(0).HasQuery() and all(bond.HasQuery() for bond in query.check.GetBonds()):
            guessed = skeleton(query.check, scheme, guess=True)
            if not guessed.whole:
                raise RecordError("each atom needs one element, and each bond one order")
            return guessed.graph
        return query.graph
    except RecordError as error:
        raise InputError(f"{role} {text!r}: {error}") from None
