"""The records of one or more inputs, as one numbered series of chunks."""

import os
from collections.abc import Iterable, Iterator
from typing import Any

from rdkit import rdBase

from gmpipe.formats.building import Chunk
from gmpipe.formats.columns import is_structure
from gmpipe.formats.detect import read_records, sole_member
from gmpipe.formats.joining import ActivityFile
from gmpipe.formats.locate import Located, is_local, is_remote, locate
from gmpipe.formats.objects import frame_records, is_network, object_record
from gmpipe.formats.options import ParseOptions
from gmpipe.formats.records import Record
from gmpipe.formats.sources import open_source
from gmpipe.graphs.graph import Graph
from gmpipe.graphs.tables import Info
from gmpipe.runtime.errors import InputError

_CHUNK_RECORDS = 500
_CHUNK_BYTES = 2**22


def names_input(value: Any) -> bool:
    """Whether it stands for a file, and is not itself a compound."""
    return isinstance(value, os.PathLike) or (isinstance(value, str) and (is_local(value) or is_remote(value)))


class Inputs:
    """`info` gains the inputs' checksums, the activity that they come with, and the counts of a join."""

    def __init__(self, source: Any, options: ParseOptions) -> None:
        self._options = options
        self._objects: Iterable[Record] | None = None
        self._files: list[Located] = []
        self.name = "the compounds"
        self.info: Info = {"activity": options.activity}
        with rdBase.BlockLogs():
            self._take(source)
        self.info["inputs"] = [file.described() for file in self._files]

    def _take(self, source: Any) -> None:
        if hasattr(source, "columns") and hasattr(source, "__arrow_c_stream__"):
            self._objects = frame_records(source, self._options)
            return
        single = isinstance(source, (str, os.PathLike, Graph)) or is_network(source) or not isinstance(source, Iterable)
        items = [source] if single else list(source)
        if items and (names_input(items[0]) or (single and isinstance(source, str) and not is_structure(source))):
            self._files = [locate(item, self._options.sha256) for item in items]
            self.name = ", ".join(file.name for file in self._files[:3]) + ", ..." * (len(self._files) > 3)
        else:
            self._objects = map(object_record, items)

    def _activity_file(self, file: Located, join_on: str | None) -> ActivityFile:
        with open_source(file.path, file.name, file.member, self._options.encoding) as source:
            joined = ActivityFile(sole_member(source), join_on, self._options.activity)
        self.info["inputs"].append(file.described())
        return joined

    def _finish(self, joined: ActivityFile) -> None:
        for key, count in joined.finish().items():
            self.info[key] = self.info.get(key, 0) + count

    def _file_records(self, file: Located) -> Iterator[Record]:
        self.info["activity"] = self.info["activity"] or file.activity
        labels = file.activity_file
        joined = self._activity_file(Located(labels.name, labels), file.join_on) if labels else None
        with open_source(file.path, file.name, file.member, self._options.encoding) as source:
            number = 0
            for number, record in enumerate(read_records(source, self._options), 1):
                if joined:
                    joined.join(record, number)
                if len(self._files) > 1:
                    record.fields["source_file"] = file.name
                yield record
        if not number:
            raise InputError(f"{file.name} holds no records")
        if joined:
            self._finish(joined)

    def _rename(self, record: Record) -> None:
        wanted = (self._options.name_column or "").casefold()
        for field, value in record.fields.items():
            if field.casefold() == wanted:
                record.name = value

    def chunks(self) -> Iterator[Chunk]:
        options, joined = self._options, None
        if options.activity_file:
            joined = self._activity_file(locate(options.activity_file), options.join_on)
            self.info["activity"] = options.activity or joined.only_column
        series = [(self.name, self._objects)] if self._objects is not None else []
        number = 0
        with rdBase.BlockLogs():
            for name, records in series or [(file.name, self._file_records(file)) for file in self._files]:
                chunk, size = Chunk(name, number + 1, []), 0
                for record in records:
                    number += 1
                    if options.name_column:
                        self._rename(record)
                    if joined:
                        joined.join(record, number)
                    chunk.records.append(record)
                    size += len(record.text)
                    if len(chunk.records) == _CHUNK_RECORDS or size > _CHUNK_BYTES:
                        yield chunk
                        chunk, size = Chunk(name, number + 1, []), 0
                if chunk.records:
                    yield chunk
        if joined:
            self._finish(joined)
