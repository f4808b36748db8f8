"""Records from rows with a structure column: SMILES files, CSV, TSV, workbooks and Parquet."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from gmpipe.formats.columns import (
    SAMPLE_ROWS,
    Layout,
    find_layout,
    is_structure,
    names_structures,
    read_structure,
    structure_counts,
)
from gmpipe.formats.options import ParseOptions
from gmpipe.formats.records import Record
from gmpipe.formats.rows import DELIMITERS, Row, delimited_rows, parquet_rows, sheets
from gmpipe.formats.sources import Source
from gmpipe.runtime.errors import InputError
from gmpipe.runtime.progress import log

_EXTENSION = re.compile(r"(?<=\S)[ \t]+\|[^|]*\|(?=[\s,;]|$)")


def _is_comment(cells: list[str]) -> bool:
    return cells[0].lstrip().startswith(("#", "//"))


def _fitted(cells: list[str], layout: Layout, delimiter: str) -> tuple[list[str], str | None, str | None]:
    """A row with too many cells: the cells, a warning and a fault. A name may hold a delimiter that was not quoted."""
    surplus, name = len(cells) - len(layout.headers), layout.name
    if not any(map(str.strip, cells[len(layout.headers) :])):
        return cells, None, None
    remark = f"the row has {len(cells)} cells for {len(layout.headers)} columns"
    if name is not None:
        joined = [*cells[:name], delimiter.join(cells[name : name + surplus + 1]), *cells[name + surplus + 1 :]]
        if is_structure(joined[layout.structure]) and (
            len(layout.headers) == 2 or not is_structure(cells[layout.structure]) or delimiter == " "
        ):
            return joined, None if delimiter == " " else f"{remark}; the surplus is read as part of the name", None
    return cells, None, f"{remark}; put quotes around a cell that holds {delimiter!r}"


def _records(rows: Iterable[Row], layout: Layout, delimiter: str) -> Iterator[Record]:
    fields = [(i, header) for i, header in enumerate(layout.headers) if i not in (layout.structure, layout.name)]
    width = len(layout.headers)
    for line, cells in islice(rows, layout.skipped, None):
        text, warning, fault = delimiter.join(cells), None, None
        if len(cells) < width:
            cells = cells + [""] * (width - len(cells))
        if _is_comment(cells) and (layout.structure == 0 or not cells[layout.structure].strip()):
            continue
        if len(cells) > width:
            cells, warning, fault = _fitted(cells, layout, delimiter)
        structure = cells[layout.structure]
        if layout.has_header and structure.strip() == layout.headers[layout.structure]:
            continue  # files were joined, headers and all
        name = "" if layout.name is None else cells[layout.name].strip()
        # A column with no header exists only once it has a value.
        values = {header: cells[i].strip() for i, header in fields if cells[i] or header != f"column_{i + 1}"}
        yield Record(line, text, read_structure, structure, name, values, fault, warning)


def row_records(
    rows: Iterator[Row], options: ParseOptions, owner: str, delimiter: str = ",", headed: bool = False
) -> Iterator[Record]:
    if sample := list(islice(rows, SAMPLE_ROWS)):
        layout = find_layout(sample, options, owner, delimiter == " ", headed)
        if titles := [line for line, cells in sample[: max(layout.skipped - 1, 0)] if not _is_comment(cells)]:
            log.info("%s: lines %d to %d stand above the header, and are passed over", owner, titles[0], titles[-1])
        yield from _records(chain(sample, rows), layout, delimiter)


def _word_rows(lines: Iterable[str]) -> Iterator[Row]:
    for number, line in enumerate(lines, 1):
        if words := (_EXTENSION.sub("", line) if "|" in line else line).split():
            yield number, words


def _spaced_records(source: Source, options: ParseOptions) -> Iterator[Record]:
    """With no header and the SMILES first, the rest of a line is the name."""
    sample = list(islice(_word_rows(source.lines()), SAMPLE_ROWS))
    data = [row for row in sample if not _is_comment(row[1]) or names_structures(row[1][0])]
    if not data:
        return
    layout = find_layout(data, options, source.name, spaced=True)
    rows = (row for row in _word_rows(source.lines()) if not _is_comment(row[1]) or names_structures(row[1][0]))
    if not layout.has_header and layout.structure == 0 and not options.name_column:
        layout = Layout(0, ["smiles", "name"], False, 0, 1)
        rows = ((line, [words[0], " ".join(words[1:])]) for line, words in rows)
    yield from _records(rows, layout, " ")


def _delimiter(source: Source) -> str:
    """The one that shows most structures. A space stands for any run of white space."""
    lines = [_EXTENSION.sub("", line) for line in islice(source.lines(), SAMPLE_ROWS)]

    def score(delimiter: str) -> tuple[int, int, bool]:
        rows = list(_word_rows(lines) if delimiter == " " else delimited_rows(lines, delimiter))
        long_cells = [(line, [cell if len(cell) > 3 else "" for cell in cells]) for line, cells in rows]
        divided = 2 * sum(len(cells) > 1 for _, cells in rows) > len(rows)
        long, every = (max(structure_counts(some), default=0) for some in (long_cells, rows))
        return long, every, divided or delimiter == " "

    return max([*(one for one in DELIMITERS if any(one in line for line in lines)), " "], key=score)


def text_records(source: Source, options: ParseOptions) -> Iterator[Record]:
    delimiter = _delimiter(source)
    if delimiter == " ":
        return _spaced_records(source, options)
    lines = (_EXTENSION.sub("", line) if "|" in line and delimiter != "|" else line for line in source.lines())
    return row_records(delimited_rows(lines, delimiter), options, source.name, delimiter)


def workbook_records(source: Source, options: ParseOptions) -> Iterator[Record]:
    """From the first sheet that holds structures."""
    sampled = [(list(islice(rows, SAMPLE_ROWS)), rows) for rows in sheets(source)]
    holding = [sheet for sheet in sampled if any(len(c) > 3 and is_structure(c) for _, row in sheet[0] for c in row)]
    if len(holding) > 1:
        log.warning("%s: %d sheets hold structures, and only the first is read", source.name, len(holding))
    if not sampled:
        raise InputError(f"{source.name} has no sheet")
    sample, rest = (holding or sampled)[0]
    width = max((len(cells) for _, cells in sample), default=0)
    rows = ((line, cells + [""] * (width - len(cells))) for line, cells in chain(sample, rest))
    return row_records(rows, options, source.name)


def parquet_records(source: Source, options: ParseOptions) -> Iterator[Record]:
    return row_records(parquet_rows(source), options, source.name, headed=True)
