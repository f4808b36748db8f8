"""Perceives aromaticity as far as it can be in a molecule that RDKit will not sanitise."""

from collections.abc import Callable
from itertools import combinations, islice

from rdkit import Chem

_STEPS = Chem.SanitizeFlags
_MAX_HYDROGEN_TRIALS = 200
# The charge that makes a valence right: by atomic number and valence.
_LOST_CHARGES = {(7, 4): 1, (8, 3): 1, (5, 4): -1}


def sanitised(written: Chem.Mol, read_again: Callable[[], Chem.Mol] | None = None) -> tuple[Chem.Mol, str | None]:
    """With the same atoms and bonds, and RDKit's objection if it had one. A copy, unless it can be read again."""
    mol = written if read_again else Chem.Mol(written)
    try:
        Chem.SanitizeMol(mol)
    except (ValueError, RuntimeError) as error:
        return _mended(read_again() if read_again else written), " ".join(str(error).split())
    return mol, None


def _mended(written: Chem.Mol) -> Chem.Mol:
    mol = Chem.Mol(written)
    mol.UpdatePropertyCache(strict=False)
    Chem.SanitizeMol(mol, _STEPS.SANITIZE_CLEANUP | _STEPS.SANITIZE_SYMMRINGS, catchErrors=True)
    _localise_chain_bonds(mol)
    for atom in mol.GetAtoms():
        aromatic = sum(bond.GetBondType() == Chem.BondType.AROMATIC for bond in atom.GetBonds())
        atom.SetIsAromatic(aromatic > 0)
        valence = sum(bond.GetValenceContrib(atom) for bond in atom.GetBonds()) + atom.GetNumExplicitHs()
        if not aromatic and not atom.GetFormalCharge():
            atom.SetFormalCharge(_LOST_CHARGES.get((atom.GetAtomicNum(), round(valence)), 0))
    mol.UpdatePropertyCache(strict=False)
    lenient = _STEPS.SANITIZE_ALL ^ _STEPS.SANITIZE_PROPERTIES

    # A ring that is written aromatic does not say which nitrogen has a hydrogen or a charge.
    nitrogens = [a.GetIdx() for a in mol.GetAtoms() if a.GetIsAromatic() and a.GetAtomicNum() == 7]
    nitrogens.sort(key=lambda index: mol.GetAtomWithIdx(index).GetDegree())
    choices = (chosen for count in range(len(nitrogens) + 1) for chosen in combinations(nitrogens, count))
    for chosen in islice(choices, _MAX_HYDROGEN_TRIALS):
        trial = Chem.Mol(mol)
        for atom in map(trial.GetAtomWithIdx, chosen):
            if atom.GetDegree() == 2:
                atom.SetNumExplicitHs(1)
            else:
                atom.SetFormalCharge(1)
        if not Chem.SanitizeMol(trial, lenient, catchErrors=True):
            return trial
    Chem.SanitizeMol(mol, lenient ^ _STEPS.SANITIZE_KEKULIZE ^ _STEPS.SANITIZE_FINDRADICALS, catchErrors=True)
    mol.UpdatePropertyCache(strict=False)
    return mol


def _localise_chain_bonds(mol: Chem.Mol) -> None:
    """Tripos files call the bonds of a carboxylate aromatic. Each atom of such a chain gets one double bond at most."""
    doubled: set[int] = set()
    for bond in mol.GetBonds():
        if bond.GetBondType() != Chem.BondType.AROMATIC or bond.IsInRing():
            continue
        ends = bond.GetBeginAtom(), bond.GetEndAtom()
        double = not any(atom.IsInRing() or atom.GetIdx() in doubled for atom in ends)
        bond.SetBondType(Chem.BondType.DOUBLE if double else Chem.BondType.SINGLE)
        bond.SetIsAromatic(False)
        if double:
            doubled.update(atom.GetIdx() for atom in ends)
