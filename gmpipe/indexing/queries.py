"""The queries of a search, from text, molecules, a list file, a mol file or a patterns table."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from rdkit import Chem, rdBase

from gmpipe.graphs.graph import Graph
from gmpipe.graphs.labels import Scheme
from gmpipe.graphs.molecules import Molecule
from gmpipe.matching.query import Query, molecule_query, read_query
from gmpipe.runtime.errors import InputError, RecordError
from gmpipe.runtime.files import is_file
from gmpipe.runtime.progress import log

_HEADERS = {"smiles", "smarts", "query", "queries", "pattern"}
_FILE_SUFFIXES = {".mol", ".sdf", ".smi", ".txt", ".smarts", ".sma", ".csv", ".tsv", ".parquet", ".mol2"}


@dataclass
class QueryList:
    """A query that cannot be read keeps its place in the numbering."""

    queries: list[Query] = field(default_factory=list)
    places: list[int] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.queries) + len(self.faults)


def _of_object(value: Any, scheme: Scheme | None, syntax: str) -> Query:
    if isinstance(value, str):
        return read_query(value.strip(), scheme, syntax)
    if isinstance(value, Chem.Mol) and any(part.HasQuery() for part in (*value.GetAtoms(), *value.GetBonds())):
        return read_query(Chem.MolToSmarts(value), scheme, "smarts")
    if isinstance(value, Chem.Mol):
        value = Molecule(value)
    if isinstance(value, Molecule) and scheme:
        if any(atom.HasQuery() for atom in value.mol.GetAtoms()) or any(
            bond.HasQuery() for bond in value.mol.GetBonds()
        ):
            Chem.SanitizeMol(value.mol, catchErrors=True)
            return read_query(Chem.MolToSmarts(value.mol), scheme, "smarts")
        return molecule_query(value, scheme)
    if isinstance(value, Graph):
        return Query(value)
    raise RecordError("it is not a query for this kind of graph")


def _of_patterns(source: Any, scheme: Scheme | None, owner: str) -> Iterator[tuple[str, Any]]:
    from gmpipe.graphs.patterns import Patterns

    patterns = Patterns.load(source)
    patterns.check_scheme(scheme, owner)
    if patterns.induced:
        raise InputError(f"{patterns.name} holds induced patterns; count them with gmpipe features")
    for row, code in enumerate(patterns.codes, 1):
        yield f"{patterns.name}, row {row}", partial(read_query, code, scheme, "code")


def _of_file(path: str, scheme: Scheme | None, syntax: str, owner: str) -> Iterator[tuple[str, Any]]:
    from gmpipe.formats.detect import READERS, detect, sole_member
    from gmpipe.formats.options import ParseOptions
    from gmpipe.formats.sources import open_source

    def built(record: Any) -> Query:
        if record.fault:
            raise RecordError(record.fault)
        return _of_object(
            record.build(record.text if record.content is None else record.content, False), scheme, syntax
        )

    with open_source(Path(path), path) as opened:
        source = sole_member(opened)
        kind, header = detect(source), source.sample().partition("\n")[0]
        if kind == "parquet" or ("pattern_id" in header and "code" in header):
            yield from _of_patterns(path, scheme, owner)
        elif kind != "csv" or ("smiles" in header.lower() and any(mark in header for mark in ",;")):
            for number, record in enumerate(READERS[kind](source, ParseOptions()), 1):
                yield f"{path}, record {number}", partial(built, record)
        else:
            for number, line in enumerate(source.lines(), 1):
                text = "".join(line.split()[:1]).strip('"')
                if text and not text.startswith("#") and not (number == 1 and text.lower() in _HEADERS):
                    yield f"{path}, line {number}", partial(read_query, text, scheme, syntax)


def read_queries(source: Any, scheme: Scheme | None, syntax: str, owner: str) -> QueryList:
    """A bad query among others is logged, and the rest run. If none is good, that is an error."""
    if isinstance(source, os.PathLike) or (
        isinstance(source, str) and (is_file(source) or os.path.splitext(source)[1] in _FILE_SUFFIXES)
    ):
        items: Iterable[tuple[str, Any]] = _of_file(os.fspath(source), scheme, syntax, owner)
    elif hasattr(source, "columns"):
        items = _of_patterns(source, scheme, owner)
    elif isinstance(source, (str, Chem.Mol, Graph)):
        items = [(f"the query {source!r:.200}", partial(_of_object, source, scheme, syntax))]
    else:
        items = ((f"query {i}", partial(_of_object, value, scheme, syntax)) for i, value in enumerate(source))
    found = QueryList()
    with rdBase.BlockLogs():
        for place, (where, read) in enumerate(items):
            try:
                query = read()
                if query.check is None and not query.graph.labels:
                    raise RecordError("it has no atom that the graphs keep")
                found.queries.append(query)
                found.places.append(place)
            except RecordError as error:
                found.faults.append(f"{where}: {error}")
    if found.faults and not found.queries:
        raise InputError(found.faults[0])
    for fault in found.faults:
        log.warning("%s", fault)
    return found
