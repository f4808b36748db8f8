"""SD and mol files, V2000 and V3000. We cut out and mend each record; RDKit reads its connection table."""

import re
from collections.abc import Iterator

from rdkit import Chem

from gmpipe.formats.options import ParseOptions
from gmpipe.formats.records import MAX_RECORD_BYTES, Record, too_long
from gmpipe.formats.sources import Source
from gmpipe.graphs.molecules import MAX_ATOMS, Molecule
from gmpipe.runtime.errors import RecordError

_VERSIONS = ("V2000", "V3000")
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


def _cut(source: Source) -> Iterator[tuple[int, list[str]]]:
    block: list[str] = []
    first, size, has_table = 1, 0, False
    for line in source.lines():
        if line.startswith("$$$$"):
            yield first, block
            first, block, size, has_table = first + len(block) + 1, [], 0, False
            continue
        # A second connection table means that a delimiter is missing, as when files are joined.
        if line.endswith(_VERSIONS) and _COUNTS.match(line):
            if has_table and len(block) > 6:
                yield first, block[:-3]
                first, block, size = first + len(block) - 3, block[-3:], 0
            has_table = True
        block.append(line)
        size += len(line) + 1
        if size > MAX_RECORD_BYTES:
            raise too_long(source.name, first)
    yield first, block


def _counts_line(lines: list[str]) -> int | None:
    """It should be the fourth, but headers lose and gain lines."""
    for index in (3, 4, 2, 1, 0, *range(5, 12)):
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
    for first, lines in _cut(source):
        text = "\n".join(lines)
        if not text.strip():
            continue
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
    try:
        mol = Chem.MolFromMolBlock(block, sanitize=False, removeHs=False, strictParsing=False)
    except (ValueError, RuntimeError):
        mol = None
    if mol is None:
        raise RecordError(reason or _diagnosis(atoms, bonds, promised))
    return Molecule(mol, None, warning)
