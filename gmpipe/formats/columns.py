"""Finds the header, the structures and the names among the first rows of a table."""

import re
from dataclasses import dataclass

from rdkit import Chem

from gmpipe.formats import sdf
from gmpipe.formats.options import ParseOptions
from gmpipe.formats.rows import Row
from gmpipe.graphs.dataset import find_column
from gmpipe.graphs.molecules import Molecule, read_smiles
from gmpipe.runtime.errors import InputError, RecordError
from gmpipe.runtime.progress import log

SAMPLE_ROWS = 200

_STRUCTURE_HEADER = re.compile(r"[\w ().:-]*smiles[\w ().:-]*|smi|structure|mol|molecule|mol_?(block|file)|ctab|inchi")
_NAME_HEADERS = [
    re.compile(r"name|title"),
    re.compile(r"(compound|cmpd|cpd|mol|molecule|drug|chemical|substance)[ _.-]?name"),
    re.compile(r"id|identifier|compound|molecule|drug|nsc|cid|cas(rn|no)?"),
    re.compile(r".*[ _.-]id|(compound|cmpd|mol|chembl|zinc)id|.*name"),
]


def read_structure(text: str, directed: bool = False) -> Molecule:
    """A cell's SMILES, mol block or InChI."""
    if "\n" in text.strip():
        return sdf.build(text)
    if text.strip().startswith("InChI="):
        if (mol := Chem.MolFromInchi(text.strip(), logLevel=None)) is None:
            raise RecordError("not a valid InChI")
        return Molecule(mol)
    return read_smiles(text.strip())


def is_structure(cell: str) -> bool:
    try:
        return len(cell) < 20_000 and read_structure(cell).mol.GetNumAtoms() > 0
    except RecordError:
        return False


def names_structures(cell: str) -> bool:
    return bool(_STRUCTURE_HEADER.fullmatch(cell.strip().lstrip("#").strip().casefold()))


def names_compounds(cell: str) -> bool:
    return any(pattern.fullmatch(cell.strip().casefold()) for pattern in _NAME_HEADERS)


def is_number(cell: str) -> bool:
    return bool(re.fullmatch(r"\s*[-+]?[\d.,]+([eE][-+]?\d+)?\s*", cell))


def structure_counts(rows: list[Row]) -> list[int]:
    """For each column, the number of its cells that are structures."""
    counts = [0] * max((len(cells) for _, cells in rows), default=0)
    known: dict[str, bool] = {}
    for _, cells in rows:
        for column, cell in enumerate(cells):
            if cell not in known:
                known[cell] = not is_number(cell) and is_structure(cell)
            counts[column] += known[cell]
    return counts


@dataclass(frozen=True)
class Layout:
    skipped: int  # rows before the data: titles, and then the header
    headers: list[str]
    has_header: bool
    structure: int
    name: int | None


def _header_row(rows: list[Row], known_words_only: bool) -> int | None:
    """Among the rows above the first structure."""
    above: list[list[str]] = []
    for _, cells in rows[:50]:
        if any(len(cell) > 3 and is_structure(cell) for cell in cells):
            break
        above.append([cell for cell in cells if cell.strip()])
    width = max((sum(bool(cell.strip()) for cell in cells) for _, cells in rows[len(above) :][:20]), default=0)
    named = [i for i, cells in enumerate(above) if any(map(names_structures, cells))]
    if named:
        return min(named, key=lambda i: (-min(len(above[i]), width), -i))
    for index, cells in enumerate(above):
        wordy = all(re.fullmatch(r"[^\W\d][\w ]*|.*[^\W\d]{3} .*", cell.strip()) for cell in cells)
        plausible = len(cells) >= width and not any(is_number(cell) or is_structure(cell) for cell in cells)
        if plausible and (any(map(names_compounds, cells)) or (wordy and width > 1 and not known_words_only)):
            return index
    return None


def _place(wanted: str, headers: list[str], owner: str) -> int:
    if wanted not in headers and wanted.isdecimal() and 1 <= int(wanted) <= len(headers):
        return int(wanted) - 1
    return headers.index(find_column(wanted, headers, owner))


def _structure_column(data: list[Row], headers: list[str], owner: str) -> int:
    counts = structure_counts(data) + [0] * len(headers)
    named = [i for i, header in enumerate(headers) if names_structures(header)]
    found = [i for i in range(len(headers)) if counts[i] and 2 * counts[i] >= max(counts)]
    # Flags such as N, P and CI are SMILES too, but short.
    long = [i for i in found if any(len(cell) > 3 and is_structure(cell) for _, row in data for cell in row[i : i + 1])]
    candidates = [i for i in named if i in found] or long or [i for i in named if "smi" in headers[i].lower()] or found
    if not candidates:
        raise InputError(f"{owner}: no structures found; is it a compound file? See --format and --structure-column")
    if len(candidates) > 1 and (long or named):
        both = " and ".join(repr(headers[i]) for i in candidates)
        raise InputError(f"{owner}: the columns {both} all hold structures; choose one with --structure-column")
    return max(candidates, key=lambda i: counts[i])


def _name_column(headers: list[str], structure: int, owner: str) -> int | None:
    others = [i for i in range(len(headers)) if i != structure]
    ranked = [i for pattern in _NAME_HEADERS for i in others if pattern.fullmatch(headers[i].casefold())]
    if len(set(ranked)) > 1:
        second = next(headers[i] for i in ranked if i != ranked[0])
        log.warning("%s: names come from %r; %r would do too: see --name-column", owner, headers[ranked[0]], second)
    return ranked[0] if ranked else None


def unique_headers(cells: list[str]) -> list[str]:
    headers: list[str] = []
    for number, cell in enumerate(cells, 1):
        header = " ".join(cell.split()) or f"column_{number}"
        headers.append(f"{header}_{number}" if header in headers else header)
    return headers


def find_layout(
    rows: list[Row], options: ParseOptions, owner: str, spaced: bool = False, headed: bool = False
) -> Layout:
    """`spaced`: the cells are the words of a SMILES file. `headed`: the first row is known to be the header."""
    header = 0 if headed else _header_row(rows, spaced)
    for wanted in filter(None, (options.structure_column, options.name_column)):
        if header is None and wanted in map(str.strip, rows[0][1]):
            header = 0
    skipped = 0 if header is None else header + 1
    data = [row for row in rows[skipped:] if not row[1][0].startswith("#")] or rows[skipped:]
    if header is None:
        widths = sorted(len(cells) for _, cells in data)
        headers = unique_headers([""] * widths[len(widths) // 2])
    else:
        headers = unique_headers([rows[header][1][0].lstrip("# "), *rows[header][1][1:]])
    wanted_structure = options.structure_column
    structure = (
        _place(wanted_structure, headers, owner) if wanted_structure else _structure_column(data, headers, owner)
    )
    others = [i for i in range(len(headers)) if i != structure]
    if options.name_column:
        name: int | None = _place(options.name_column, headers, owner)
    elif header is not None:
        name = _name_column(headers, structure, owner)
    else:
        # A column of two values among many rows is a class, not a name.
        varied = [i for i in others if len({"".join(cells[i : i + 1]) for _, cells in data}) > min(2, len(data) - 1)]
        name = next(iter(varied or [i for i in others if not is_number("".join(data[0][1][i : i + 1]))]), None)
    if header is None and len(rest := [i for i in others if i != name]) == 1:
        headers[rest[0]] = "label"
    return Layout(skipped, headers, header is not None, structure, name)
