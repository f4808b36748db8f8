"""The parse stage: records in, graphs and rejects out, and never a record lost.

A source's fields and their types are known only at its end. So the pieces of the table wait in a
temporary file until then, and memory does not grow with the input.
"""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple, Protocol

import numpy as np
import pyarrow as pa

from gmpipe.formats.building import Built, Outcome, build_chunk
from gmpipe.formats.fields import FieldType
from gmpipe.formats.inputs import Inputs
from gmpipe.formats.options import ParseOptions
from gmpipe.graphs.activity import split_condition
from gmpipe.graphs.arrays import floats, integer_lists, integers, strings
from gmpipe.graphs.dataset import GRAPHS_SCHEMA, graph_columns
from gmpipe.graphs.tables import Info, Stream, check_suffix, new_info
from gmpipe.runtime.errors import InputError
from gmpipe.runtime.files import PathLike, Spool
from gmpipe.runtime.machine import map_in_order
from gmpipe.runtime.options import own_fields, takes
from gmpipe.runtime.phases import phase
from gmpipe.runtime.progress import counted, log, progress

REJECTS_SCHEMA = pa.schema(
    {"record": pa.int64(), "line": pa.int64(), "name": pa.string(), "reason": pa.string(), "text": pa.string()}
)
_PIECES_IN_GROUP = 32


class _Assembler:
    def __init__(self, options: ParseOptions) -> None:
        self._options = options
        self.graphs, self.rejects = Spool(), Spool()
        self.counts = {"records": 0, "graphs": 0, "rejects": 0, "warnings": 0}
        self.types: dict[str, FieldType] = {}
        self.kinds: set[bool] = set()  # whether the graphs are molecules
        self.first_reject = ""
        self._first_with: dict[bytes, int] = {}

    def add(self, built: Built) -> None:
        graphs, kept = built.graphs, [outcome for outcome in built.outcomes if not outcome.reason]
        for outcome in built.outcomes:
            if outcome.reason and (self._options.on_invalid == "fail" or not self.first_reject):
                line = f" (line {outcome.line})" if outcome.line else ""
                self.first_reject = f"{built.source}, record {outcome.number}{line}: {outcome.reason}"
                if self._options.on_invalid == "fail":
                    raise InputError(self.first_reject)
        if self._options.deduplicate:
            for outcome in kept:
                if (first := self._first_with.setdefault(outcome.identity, outcome.number)) != outcome.number:
                    outcome.reason = f"duplicate of record {first}"
            graphs = graphs.take([i for i, outcome in enumerate(kept) if not outcome.reason])
            kept = [outcome for outcome in kept if not outcome.reason]
        self._add_rejects([outcome for outcome in built.outcomes if outcome.reason])
        fields = {name: [one.fields.get(name) for one in kept] for name in {n: 0 for one in kept for n in one.fields}}
        for name, values in fields.items():
            self.types.setdefault(name, FieldType(self._options.decimal)).see(values)
        columns = [
            integers(np.arange(len(kept)) + self.counts["graphs"]),
            strings([outcome.name for outcome in kept]),
            integers([outcome.number for outcome in kept]),
            strings([outcome.smiles for outcome in kept]),
            *graph_columns(graphs),
            strings([outcome.warning for outcome in kept]),
            integer_lists([outcome.vertex_ids for outcome in kept]),
        ]
        self.graphs.add((columns, fields))
        self.kinds |= {outcome.smiles is not None for outcome in kept}
        self.counts["records"] += len(built.outcomes)
        self.counts["graphs"] += len(kept)
        self.counts["warnings"] += sum(outcome.warning is not None for outcome in kept)

    def _add_rejects(self, rejected: list[Outcome]) -> None:
        if not rejected:
            return
        columns = [
            integers([outcome.number for outcome in rejected]),
            floats([np.nan if outcome.line is None else outcome.line for outcome in rejected]).cast(pa.int64()),
            *(strings([getattr(outcome, key) for outcome in rejected]) for key in ("name", "reason", "text")),
        ]
        self.rejects.add(pa.Table.from_arrays(columns, schema=REJECTS_SCHEMA))
        self.counts["rejects"] += len(rejected)

    def schema(self) -> pa.Schema:
        """Readers such as DuckDB ignore case, so a field's name must differ from the others in more than that."""
        schema = GRAPHS_SCHEMA
        for name, kind in self.types.items():
            while not name or name.casefold() in map(str.casefold, schema.names):
                name = f"source_{name}"
            schema = schema.append(pa.field(name, kind.type))
        return schema

    def pieces(self) -> Iterator[pa.Table]:
        schema, group = self.schema(), []
        for columns, fields in self.graphs:
            absent = [None] * len(columns[0])
            typed = [kind.convert(fields.get(name, absent)) for name, kind in self.types.items()]
            group.append(pa.Table.from_arrays([*columns, *typed], schema=schema))
            if len(group) == _PIECES_IN_GROUP:
                yield pa.concat_tables(group)
                group = []
        if group:
            yield pa.concat_tables(group)


@dataclass
class Parsing:
    name: str
    graphs: Stream
    rejects: Stream

    def write(self, path: PathLike) -> None:
        # The graphs come last, so that where they exist their rejects do too.
        self.rejects.write(rejects_path(path))
        self.graphs.write(path)


class Parsed(NamedTuple):
    graphs: pa.Table
    rejects: pa.Table


def rejects_path(path: PathLike) -> Path:
    check_suffix(path)
    return Path(path).with_suffix(f".rejects{Path(path).suffix}")


def summary(info: Info) -> str:
    text = "{}: {}, {}".format(*(counted(info[f"{noun}s"], noun) for noun in ("record", "graph", "reject")))
    return text + (f"; {info['warnings']:,} kept with a warning" if info["warnings"] else "")


class Described(Protocol):
    """What is known of the inputs, once their records have all been taken."""

    name: str
    info: Info


def parsing(
    source: Any, options: ParseOptions, directed: bool = False, quiet: bool = False
) -> AbstractContextManager[Parsing]:
    with phase("parse"):
        inputs = Inputs(source, options)
    chunks = map_in_order(partial(build_chunk, options, directed), inputs.chunks(), options.threads)
    return assembled(inputs, chunks, options, quiet)


@contextmanager
def assembled(
    inputs: Described, chunks: Iterator[Built], options: ParseOptions, quiet: bool = False
) -> Iterator[Parsing]:
    assembler = _Assembler(options)
    try:
        with phase("parse"), progress("Reading", "records") as update:
            for built in chunks:
                assembler.add(built)
                update(assembler.counts["records"])
        if not assembler.counts["graphs"]:
            raise InputError(
                f"no record can be read. {assembler.first_reject}"
                if assembler.first_reject
                else "there are no compounds"
            )
        if len(assembler.kinds) > 1:
            raise InputError(f"{inputs.name}: molecules and other graphs cannot be one set")
        schema = assembler.schema()
        if activity := inputs.info["activity"]:
            split_condition(activity, schema.names[len(GRAPHS_SCHEMA) :], inputs.name)
        info = new_info(
            "graphs",
            parameters=options.recorded(own_fields(ParseOptions)),
            scheme=vars(options.scheme) if True in assembler.kinds else None,
            **inputs.info,
            **assembler.counts,
        )
        if assembler.first_reject:
            log.warning("%s; the first is %s", counted(info["rejects"], "reject"), assembler.first_reject)
        if not quiet:
            log.info("%s", summary(info))
        rejects = Stream(REJECTS_SCHEMA, assembler.rejects, {**info, "table": "rejects"})
        yield Parsing(inputs.name, Stream(schema, assembler.pieces(), info), rejects)
    finally:
        assembler.graphs.close()
        assembler.rejects.close()


@takes(ParseOptions)
def parse(source: Any, options: ParseOptions) -> Parsed:
    """The graphs and rejects tables of files, catalogue names, SMILES, RDKit molecules or a data frame.

    >>> graphs, rejects = parse(["CCO", "C1CC"])
    >>> len(graphs), len(rejects)
    (1, 1)
    """
    with parsing(source, options) as parsed:
        return Parsed(parsed.graphs.collect(), parsed.rejects.collect())
