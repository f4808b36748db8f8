"""SD and mol files, V2000 and V3000. We cut out and mend each record; RDKit reads its connection table."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import chain

from rdkit import Chem

from gmpipe.formats.options import ParseOptions
from gmpipe.formats.records import MAX_RECORD_BYTES, Record, too_long
from gmpipe.formats.sources import Source
from gmpipe.graphs.molecules import MAX_ATOMS, Molecule
from gmpipe.runtime.errors import RecordError

_VERSION = re.compile(r"V[23]000$", re.MULTILINE)
_DELIMITER = re.compile(r"\n\$\$\$\$.*")
_HEADER_LINES = 12  # the most that may stand before the atoms
_COUNTS = re.compile(r"[ \d]{2}\d[ \d]{2}\d[ \d]*(V[23]000)?\s*$")
_ATOM = re.compile(r"(\s*-?\d*[.,]\d+){3} +\S")
_BOND = re.compile(r"([ \d]{2}\d){3}")
_FIELD = re.compile(r">[^<]*<(.*)>")
_PROPERTY = ("M  ", "A  ", "V  ", "G  ", "S  ")
_USUAL_CHARGE_CODES = {"", "  0", "  1", "  2", "  3", "  5", "  6", "  7"}


def recognises(sample: str) -> bool:
    lines = sample.split("\n")
    return any(line.rstrip() == "$$$$" or (_COUNTS.match(line) and "V" in line) for line in lines) or any(
        _COUNTS.match(line) and _ATOM.match(following) for line, following in zip(lines[:8], lines[1:])
    )


def _tables(text: str) -> list[str]:
    """A second connection table means that a delimiter is missing, as when files are joined. Here and in `_cut`, each
    line has its line break before it."""
    if len(ends := [found.end() for found in _VERSION.finditer(text)]) < 2:
        return [text]
    cuts, has_table = [0], False
    for end in ends:
        if _COUNTS.match(text, (start := text.rindex("\n", 0, end)) + 1, end):
            if has_table and text.count("\n", cuts[-1], start) > 6:
                for _ in range(3):
                    start = text.rindex("\n", 0, start)
                cuts.append(start)
            has_table = True
    return [text[begin:end] for begin, end in zip(cuts, [*cuts[1:], len(text)])]


def _cut(source: Source) -> Iterator[tuple[int, str]]:
    first, held, size = 1, [""], 0
    for passage in chain(source.passages(), ["$$$$"]):
        held.append(passage)
        size += len(passage) + 1
        if "$$$$" in passage or _VERSION.search(passage):
            *delimited, rest = _DELIMITER.split("\n".join(held))
            *joined, rest = _tables(rest)
            for tables, delimiters in [*((_tables(text), 1) for text in delimited), (joined, 0)]:
                for text in tables:
                    yield first, text[1:]
                    first += text.count("\n")
                first += delimiters
            held, size = [rest], len(rest)
        if size > MAX_RECORD_BYTES:
            raise too_long(source.name, first)


def _counts_line(lines: list[str]) -> int | None:
    """It should be the fourth, but headers lose and gain lines."""
    for index in (3, 4, 2, 1, 0, *range(5, _HEADER_LINES)):
        if index < len(lines) and _COUNTS.match(lines[index]):
            following = lines[index + 1] if index + 1 < len(lines) else ""
            if index == 3 or "V" in lines[index] or _ATOM.match(following):
                return index
    return None


def _fields(lines: list[str]) -> dict[str, str]:
    values: dict[str, list[str]] = {}
    current: list[str] = []
    for line in lines:
        if header := _FIELD.match(line):
            name = header[1].strip()
            while name in values:
                name += "_"
            current = values[name] = []
        else:
            current.append(line.rstrip())
    return {name: "\n".join(value).strip() for name, value in values.items()}


def records(source: Source, options: ParseOptions) -> Iterator[Record]:
    for first, text in _cut(source):
        if not text or text.isspace():
            continue
        lines = text.split("\n", _HEADER_LINES + 1)
        counts = _counts_line(lines)
        start = text.find("\n>", text.find("M  END") + 1)
        fields = _fields(text[start + 1 :].split("\n")) if start >= 0 else {}
        name = "" if counts == 0 else lines[max((counts or 3) - 3, 0)].strip()
        yield Record(first, text, build, name=name, fields=fields)


def _without_odd_charges(atoms: list[str], old_dialect: bool) -> tuple[list[str], str | None]:
    """Files with no `M  END` write code 4, a radical, for +1; and some codes have no meaning."""
    odd = {line[36:39] for line in atoms} - _USUAL_CHARGE_CODES - (set() if old_dialect else {"  4"})
    if not odd:
        return atoms, None
    mended = [
        line[:36] + ("  3" if line[36:39] == "  4" else "  0") + line[39:] if line[36:39] in odd else line
        for line in atoms
    ]
    unknown = ", ".join(sorted({code.strip() for code in odd} - {"4", "0", ""}))
    return mended, f"undefined charge code {unknown}, read as no charge" if unknown else None


def _diagnosis(atoms: list[str], bonds: list[str], promised: tuple[int, int]) -> str:
    for kind, lines, shape, count in (("atom", atoms, _ATOM, promised[0]), ("bond", bonds, _BOND, promised[1])):
        found = next((i for i, line in enumerate(lines) if not shape.match(line)), len(lines))
        if found < count:
            return f"the counts line promises {count} {kind} lines, but there are {found}"
    return (
        "RDKit cannot read its connection table: look for an unknown element, or a bond that is repeated or has no atom"
    )


def build(text: str, directed: bool = False) -> Molecule:
    lines = text.split("\n")
    index = _counts_line(lines)
    if index is None:
        raise RecordError("it has no counts line")
    counts, body, warning = lines[index], lines[index + 1 :], None
    if "V3000" in counts:
        table = [line for line in body if line.startswith("M  V30")]
        size = re.search(r"COUNTS +(\d{1,18})", text)
        if size and int(size[1]) > MAX_ATOMS:
            raise RecordError(f"it is beyond the limit of {MAX_ATOMS:,} atoms")
        reason = "RDKit cannot read its V3000 connection table" if "END CTAB" in text else "it ends too soon"
    else:
        try:
            promised = int(counts[:3]), int(counts[3:6])
        except ValueError:
            raise RecordError("its counts line is damaged") from None
        atoms, bonds, rest = body[: promised[0]], body[promised[0] : sum(promised)], body[sum(promised) :]
        end = next((i for i, line in enumerate(rest) if line.startswith(("M  END", ">"))), len(rest))
        if end and _BOND.match(rest[0]):
            raise RecordError(f"the counts line promises {promised[1]} bond lines, but there are more")
        if "," in "".join(atoms[:1]):
            atoms = [line[:30].replace(",", ".") + line[30:] for line in atoms]
        atoms, warning = _without_odd_charges(atoms, "M  END" not in text)
        kept = [line for i, line in enumerate(rest[:end]) if line.strip() or rest[i - 1].startswith(_PROPERTY[1:])]
        table, reason = [*atoms, *bonds, *kept], ""
    header = ["", lines[index - 2] if index >= 2 else "", ""]
    block = "\n".join([*header, counts, *table, "M  END", ""])
    read = partial(Chem.MolFromMolBlock, block, sanitize=False, removeHs=False, strictParsing=False)
    try:
        mol = read()
    except (ValueError, RuntimeError):
        mol = None
    if mol is None:
        raise RecordError(reason or _diagnosis(atoms, bonds, promised))
    return Molecule(mol, None, warning, read)
