"""Joins a second file's activities to the records, by a key or by line."""

from collections import Counter

from gmpipe.formats.columns import is_number, names_compounds, unique_headers
from gmpipe.formats.records import Record
from gmpipe.formats.rows import DELIMITERS, delimited_rows, parquet_rows, sheets
from gmpipe.formats.sources import Source
from gmpipe.graphs.dataset import find_column
from gmpipe.runtime.errors import InputError
from gmpipe.runtime.progress import counted, log


def _key(text: str) -> str:
    text = text.strip()
    return text.lstrip("0") if text.isdecimal() else text


def _cells(source: Source, by_line: bool) -> list[list[str]]:
    if source.head().startswith(b"PK"):
        return [cells for _, cells in next(sheets(source), iter(()))]
    if source.head().startswith(b"PAR1"):
        return [cells for _, cells in parquet_rows(source)]
    lines = [line for line in source.lines() if not line.startswith("#")]
    filled = [line for line in lines if line.strip()][:200]
    for delimiter in DELIMITERS:
        # Among bare numbers a comma is a decimal comma, if the header has none or no key is needed.
        if filled and sum(delimiter in line for line in filled) > len(filled) - (len(filled) > 5) * 2 - 1:
            if delimiter == "," and (by_line or "," not in filled[0]) and all(map(is_number, filled[1:])):
                continue
            return [cells for _, cells in delimited_rows(lines, delimiter)]
    if filled and all(len(line.split()) > 1 for line in filled):
        widths = {len(line.split()) for line in filled}
        return [line.split() if len(widths) == 1 else line.rsplit(None, 1) for line in lines if line.strip()]
    while lines and not lines[-1].strip():
        lines.pop()
    return [[line] for line in lines]  # here an empty line is a missing activity


class ActivityFile:
    def __init__(self, source: Source, join_on: str | None, activity: str | None) -> None:
        self._name, self._field = source.name, join_on or "name"
        rows = [[cell.strip() for cell in cells] for cells in _cells(source, join_on == "line")]
        if not rows:
            raise InputError(f"{source.name} is empty")
        width = Counter(map(len, rows)).most_common(1)[0][0]
        while len(rows) > 1 and sum(map(bool, rows[0])) == 1 < width and sum(map(bool, rows[1])) > 1:
            del rows[0]  # a title
        later = {cells[-1] for cells in rows[1:]}
        has_header = any((cell and cell in (activity, join_on)) or names_compounds(cell) for cell in rows[0]) or (
            not any(map(is_number, rows[0])) and rows[0][-1] not in later and (len(later) > 1 or len(rows) > 2)
        )
        label = activity if activity and activity.isidentifier() else "label"
        self._headers = unique_headers(rows.pop(0) if has_header else [*[""] * (width - 1), label])
        self._rows, self._used, self._unmatched = rows, set[int](), 0
        self._key_column: int | None = None
        self._by_key: dict[str, int] = {}
        if join_on != "line" and len(self._headers) > 1:
            same = [i for i, header in enumerate(self._headers) if header.casefold() == self._field.casefold()]
            keys = same or [i for i, header in enumerate(self._headers) if names_compounds(header)]
            self._key_column = column = (keys or [0])[0]
            for index, cells in enumerate(rows):
                key = _key("".join(cells[column : column + 1]))
                if rows[self._by_key.setdefault(key, index)] != cells:
                    log.warning("%s gives %r different rows; the first is used", source.name, key)

    @property
    def only_column(self) -> str | None:
        columns = [header for i, header in enumerate(self._headers) if i != self._key_column]
        return columns[0] if len(columns) == 1 else None

    def join(self, record: Record, number: int) -> None:
        if self._key_column is None:
            index = number - 1 if number <= len(self._rows) else None
        elif self._field == "name":
            index = self._by_key.get(_key(record.name))
        else:
            known = [name for name in record.fields if name.casefold() == self._field.casefold()]
            index = self._by_key.get(_key(record.fields[known[0]] if known else record.name))
            if not known and index is None and number == 1 and record.fields:
                find_column(self._field, list(record.fields), "the first record")
        if index is None:
            self._unmatched += 1
            return
        self._used.add(index)
        for column, (header, cell) in enumerate(zip(self._headers, self._rows[index])):
            if column != self._key_column:
                record.fields[header] = cell

    def finish(self) -> dict[str, int]:
        """Reports what found no partner."""
        unused = len(self._rows) - len(self._used)
        if not self._used:
            raise InputError(f"no row of {self._name} matches a record by {self._field}; see --join-on")
        if unused or self._unmatched:
            way = self._field if self._key_column is not None else "line, so the rest may be shifted"
            rows, records = counted(unused, "row"), counted(self._unmatched, "record")
            log.warning("%s: %s with no record, and %s with no row (joined by %s)", self._name, rows, records, way)
        return {"activity_rows_unmatched": unused, "records_without_activity_row": self._unmatched}
