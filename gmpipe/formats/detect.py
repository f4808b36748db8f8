"""Tells a file's format from its content."""

import re
from collections.abc import Callable, Iterator
from pathlib import PurePosixPath

from gmpipe.formats import adjacency, facts, gspan, mol2, sdf, subdue, tabular, tu
from gmpipe.formats.options import ParseOptions
from gmpipe.formats.records import Record
from gmpipe.formats.sources import Source
from gmpipe.runtime.errors import InputError

READERS: dict[str, Callable[[Source, ParseOptions], Iterator[Record]]] = {
    "sdf": sdf.records,
    "smiles": tabular.text_records,
    "csv": tabular.text_records,
    "xlsx": tabular.workbook_records,
    "parquet": tabular.parquet_records,
    "mol2": mol2.records,
    "facts": facts.records,
    "gspan": gspan.records,
    "tu": tu.records,
    "subdue": subdue.records,
    "lad": adjacency.lad_records,
    "arg": adjacency.arg_records,
}
_TEXT_SIGNS = {
    "mol2": mol2.recognises,
    "sdf": sdf.recognises,
    "facts": facts.recognises,
    "gspan": gspan.recognises,
    "subdue": subdue.recognises,
    "lad": adjacency.recognises_lad,
}
_DOCUMENT = re.compile(r"(readme|licen[cs]e|changes|citation)\b.*|.*\.(md|pdf|html?|docx?|png|jpe?g)", re.IGNORECASE)


def is_web_page(text: str) -> bool:
    return text.lstrip().lower().startswith(("<!doctype html", "<html", "<head", "<body", "<?xml"))


def detect(source: Source) -> str:
    if source.members:
        return "tu"
    head = source.head()
    if head.startswith(b"PK\x03\x04"):
        return "xlsx"
    if head.startswith(b"PAR1"):
        return "parquet"
    if adjacency.recognises_arg(source):
        return "arg"
    sample = source.sample()
    if not sample.strip() and len(head) < 2**16:
        raise InputError(f"{source.name} is empty")
    if sample.count("\0") > len(sample) // 100:
        raise InputError(f"{source.name} is binary data of no format that gmpipe reads")
    if is_web_page(sample):
        raise InputError(f"{source.name} is a web page or XML, not a compound file")
    found = next((name for name, recognises in _TEXT_SIGNS.items() if recognises(sample)), "csv")
    return "csv" if found == "sdf" and re.search(r'^M  END\s*"', sample, re.MULTILINE) else found


def sole_member(source: Source) -> Source:
    """An archive or a folder stands for the one compound file in it."""
    while source.members and not tu.prefixes(source):
        names = [name for name in source.members if not _DOCUMENT.fullmatch(PurePosixPath(name).name)]
        if len(names) != 1:
            shown = names or list(source.members)
            raise InputError(
                f"{source.name} holds several files ({', '.join(shown[:10])}); name one, as in {source.name}:{shown[0]}"
            )
        source = source.members[names[0]]()
    return source


def read_records(source: Source, options: ParseOptions) -> Iterator[Record]:
    source = sole_member(source)
    return READERS[options.format or detect(source)](source, options)
