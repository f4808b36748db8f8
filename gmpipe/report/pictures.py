"""Pictures of patterns and compounds, as SVG. RDKit draws them."""

import re
from collections.abc import Mapping, Sequence
from itertools import groupby, islice

from markupsafe import Markup
from rdkit import Chem, rdBase
from rdkit.Chem import rdDepictor
from rdkit.Chem.Draw import rdMolDraw2D

from gmpipe.graphs.graph import Graph
from gmpipe.graphs.labels import Scheme, read_atom_label
from gmpipe.graphs.molecules import fragment_molecule, stored_molecule
from gmpipe.graphs.notation import read_component

MAX_DRAWN_VERTICES = 250
_MAX_KEKULE_ATOMS = 40
_HYDRIDE_FORMERS = (6, 7, 8, 9, 16, 17, 35, 53)
_HIGHLIGHTS = ((1.0, 0.78, 0.45), (0.62, 0.83, 1.0), (0.68, 0.9, 0.62), (0.9, 0.72, 0.95))
_TOO_LARGE = Markup('<span class="quiet">too large to draw</span>')

Layout = tuple[tuple[float, float], ...]  # where each vertex is drawn


def _pair_up(atoms: frozenset[int], bonds: list[tuple[int, int]]) -> list[tuple[int, int]] | None:
    if not atoms:
        return []
    for bond in bonds:
        if (
            min(atoms) in bond
            and atoms.issuperset(bond)
            and (rest := _pair_up(atoms.difference(bond), bonds)) is not None
        ):
            return [bond, *rest]
    return None


def _kekulise_whole_rings(mol: Chem.Mol) -> None:
    """Whole aromatic six-rings get alternating bonds. Other aromatic bonds stay dashed, since which of their atoms
    has a double bond is not known."""
    rings = [[mol.GetBondWithIdx(i) for i in ring] for ring in mol.GetRingInfo().BondRings() if len(ring) == 6]
    bonds = {bond.GetIdx(): bond for ring in rings if all(bond.GetIsAromatic() for bond in ring) for bond in ring}
    ends = [(bond.GetBeginAtomIdx(), bond.GetEndAtomIdx()) for bond in bonds.values()]
    atoms = frozenset(atom for pair in ends for atom in pair)

    def takes_double(atom: Chem.Atom) -> bool:
        has_one = any(bond.GetBondType() == Chem.BondType.DOUBLE for bond in atom.GetBonds())
        return not has_one and (atom.GetAtomicNum() == 6 or (atom.GetAtomicNum() == 7 and atom.GetDegree() == 2))

    if len(atoms) > _MAX_KEKULE_ATOMS or not all(takes_double(mol.GetAtomWithIdx(atom)) for atom in atoms):
        return
    if doubles := _pair_up(atoms, ends):
        for pair, bond in zip(ends, bonds.values()):
            bond.SetBondType(Chem.BondType.DOUBLE if pair in doubles else Chem.BondType.SINGLE)
            bond.SetIsAromatic(False)


def _labelled_dummies(graph: Graph) -> Chem.Mol:
    """Any graph, as a molecule that RDKit can lay out."""
    mol = fragment_molecule(
        graph._replace(labels=["*"] * len(graph.labels), edge_labels=["single"] * len(graph.sources))
    )
    for atom, label in zip(mol.GetAtoms(), graph.labels):
        atom.SetProp("_displayLabel", re.sub(r"[^ -;=?-~]", "?", label[:12]) or "o")
    for bond, label in zip(mol.GetBonds(), graph.edge_labels):
        if label:
            bond.SetProp("bondNote", re.sub(r"[^ -;=?-~]", "?", label[:12]))
    return mol


def _lay_out(mol: Chem.Mol, layout: Layout = ()) -> None:
    rdDepictor.Compute2DCoords(mol, useRingTemplates=True)
    for atom, (x, y) in enumerate(layout):
        mol.GetConformer().SetAtomPosition(atom, (x, y, 0))


def _compound_molecule(graph: Graph, smiles: str | None, scheme: Scheme | None) -> Chem.Mol:
    mol = stored_molecule(smiles, scheme) if smiles and scheme else _labelled_dummies(graph)
    Chem.KekulizeIfPossible(mol)
    for atom in mol.GetAtoms():
        if not atom.GetDegree() and atom.GetAtomicNum() not in _HYDRIDE_FORMERS:
            atom.SetNoImplicit(True)  # a counter-ion that has lost its charge is no hydride
            atom.SetNumExplicitHs(0)
            atom.UpdatePropertyCache(strict=False)
    _lay_out(mol)
    return mol


def broken_ring_layouts(
    graph: Graph, smiles: str | None, scheme: Scheme | None, code: str, place: Sequence[int]
) -> dict[str, Layout]:
    """For each component of a pattern that has only a part of an aromatic ring: how it lies in this compound. On its
    own it would be drawn as a zigzag, which reads as a chain."""
    if not smiles or not scheme or len(graph.labels) > MAX_DRAWN_VERTICES:
        return {}
    with rdBase.BlockLogs():
        points = _compound_molecule(graph, smiles, scheme).GetConformer().GetPositions().tolist()
    layouts, atoms = {}, iter(place)
    for part in code.split("."):
        mol = fragment_molecule(read_component(part))
        layout = tuple((points[atom][0], points[atom][1]) for atom in islice(atoms, mol.GetNumAtoms()))
        if any(bond.GetIsAromatic() and not bond.IsInRing() for bond in mol.GetBonds()):
            layouts[part] = layout
    return layouts


def _svg(mol: Chem.Mol, bond_pixels: int, **highlights: object) -> tuple[int, int, str]:
    """The width, the height and the shapes of a molecule that is laid out."""
    drawer = rdMolDraw2D.MolDraw2DSVG(-1, -1)
    options = drawer.drawOptions()
    options.prepareMolsBeforeDrawing = options.clearBackground = options.includeRadicals = False
    options.scalingFactor, options.bondLineWidth, options.padding = bond_pixels / 1.5, 1.4, 0.06
    options.highlightBondWidthMultiplier, options.annotationFontScale = 12, 0.7
    options.minFontSize = min(13, bond_pixels // 2)
    options.updateAtomPalette({16: (0.7, 0.55, 0), 9: (0.1, 0.55, 0.55), 17: (0, 0.55, 0), 0: (0.1, 0.1, 0.1)})
    drawer.DrawMolecule(mol, **highlights)
    drawer.FinishDrawing()
    shapes = drawer.GetDrawingText().partition("<!-- END OF HEADER -->")[2].rpartition("</svg>")[0]
    # These are the page's defaults, and most of the text.
    plain = r" class='[^']*'|fill-rule:evenodd;|;stroke-line(cap:butt|join:miter)|;stroke-opacity:1\b|\n"
    return drawer.Width(), drawer.Height(), re.sub(plain, " ", shapes)


class Gallery:
    """The pictures of one page. Each component is drawn once, and used wherever it occurs."""

    def __init__(self, inline: bool = False) -> None:
        self._inline = inline  # repeat the shapes in place, for output that has no page around it
        self._drawn: dict[tuple[str, bool, Layout], tuple[str, int, int, str]] = {}

    def _component(self, code: str, molecular: bool, scale: float, layout: Layout) -> Markup:
        if (key := (code, molecular, layout)) not in self._drawn:
            graph = read_component(code)
            if len(graph.labels) > MAX_DRAWN_VERTICES:
                return _TOO_LARGE
            mol = fragment_molecule(graph) if molecular else _labelled_dummies(graph)
            _kekulise_whole_rings(mol)
            for atom, label in zip(mol.GetAtoms(), graph.labels):
                if molecular and read_atom_label(label).element == 6 and atom.GetDegree() == 1:
                    atom.SetProp("_displayLabel", "C")  # a bare end would read as a methyl group
            with rdBase.BlockLogs():
                _lay_out(mol, layout)
                self._drawn[key] = f"c{len(self._drawn)}", *_svg(mol, 28 if molecular else 42)
        name, width, height, shapes = self._drawn[key]
        return self._framed(width, height, scale, shapes if self._inline else f'<use href="#{name}"/>')

    @staticmethod
    def _framed(width: int, height: int, scale: float, shapes: str) -> Markup:
        size = f'width="{width * scale:.0f}" height="{height * scale:.0f}" viewBox="0 0 {width} {height}"'
        return Markup(f'<svg class="picture" role="img" {size}>{shapes}</svg>')

    def pattern(
        self, code: str, molecular: bool, scale: float = 1.0, layouts: Mapping[str, Layout] | None = None
    ) -> Markup:
        """Components stand apart, with a plus between them, and equal ones with their number."""
        parts = []
        for part, copies in groupby(code.split(".")):
            count, picture = len(list(copies)), self._component(part, molecular, scale, (layouts or {}).get(part, ()))
            parts.append(Markup(f"<b>{count} ×</b>" if count > 1 else "") + picture)
        return Markup('<span class="pattern">{}</span>').format(Markup("<b>+</b>").join(parts))

    def compound(
        self, graph: Graph, smiles: str | None, scheme: Scheme | None, pattern: Graph, place: Sequence[int]
    ) -> Markup:
        """With the pattern marked where `place` puts its vertices, a colour for each component."""
        if len(graph.labels) > MAX_DRAWN_VERTICES:
            return _TOO_LARGE
        with rdBase.BlockLogs():
            mol = _compound_molecule(graph, smiles, scheme)
            colour = {
                place[vertex]: _HIGHLIGHTS[i % len(_HIGHLIGHTS)]
                for i, part in enumerate(pattern.components())
                for vertex in part
            }
            bonds = {
                mol.GetBondBetweenAtoms(place[a], place[b]).GetIdx(): colour[place[a]] for a, b, _ in pattern.edges()
            }
            width, height, shapes = _svg(
                mol,
                20 if scheme else 36,
                highlightAtoms=list(colour),
                highlightAtomColors=colour,
                highlightBonds=list(bonds),
                highlightBondColors=bonds,
            )
        return self._framed(width, height, 1.0, shapes)

    def definitions(self) -> Markup:
        groups = "".join(f'<g id="{name}">{shapes}</g>' for name, _, _, shapes in self._drawn.values())
        return Markup(
            f'<svg width="0" height="0" style="position:absolute" aria-hidden="true"><defs>{groups}</defs></svg>'
        )
