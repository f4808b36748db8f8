"""Atoms and bonds by their Tripos types, as Mol2 files and the GI50 facts give them."""

from rdkit import Chem

from gmpipe.graphs.graph import Graph
from gmpipe.graphs.labels import ATOMIC_NUMBERS
from gmpipe.graphs.molecules import BOND_TYPES, MAX_ATOMS, Molecule
from gmpipe.runtime.errors import RecordError

_ORDERS = {
    "1": "single",
    "2": "double",
    "3": "triple",
    "am": "single",
    "ar": "aromatic",
    "du": "single",
    "un": "single",
}
_ELEMENTS = ATOMIC_NUMBERS | {"Du": 0, "Any": 0, "Het": 0, "Hev": 0, "Hal": 0, "R": 0, "D": 1, "T": 1}


def molecule(typed: Graph) -> Molecule:
    """`typed` has labels such as `C.ar` and `am`."""
    if len(typed.labels) > MAX_ATOMS:
        raise RecordError(f"it is beyond the limit of {MAX_ATOMS:,} atoms")
    mol, place = Chem.RWMol(), {}
    for vertex, kind in enumerate(typed.labels):
        symbol = kind.partition(".")[0].capitalize()
        if symbol == "Lp":
            continue
        if symbol not in _ELEMENTS:
            raise RecordError(f"{kind!r} is not an atom type")
        atom = Chem.Atom(_ELEMENTS[symbol])
        atom.SetFormalCharge(int(kind.upper() == "N.4"))
        place[vertex] = mol.AddAtom(atom)
    for source, target, kind in typed.edges():
        if kind.lower() == "nc" or source not in place or target not in place:
            continue
        if kind.lower() not in _ORDERS:
            raise RecordError(f"{kind!r} is not a bond type")
        mol.AddBond(place[source], place[target], BOND_TYPES[_ORDERS[kind.lower()]])
    return Molecule(mol.GetMol())
