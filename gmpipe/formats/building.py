"""Builds a chunk of records into graphs and rejects. This is the part of parsing that runs on every core."""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from rdkit import Chem, rdBase

from gmpipe.formats.options import ParseOptions
from gmpipe.formats.records import Record
from gmpipe.graphs.compounds import Compound, graph_set, perceived, spelled
from gmpipe.graphs.graph import Graph
from gmpipe.graphs.graph_set import GraphSet
from gmpipe.graphs.molecules import Molecule
from gmpipe.runtime.errors import RecordError

MAX_REJECTED_TEXT = 100_000


@dataclass(slots=True)
class Outcome:
    """What became of one record."""

    number: int
    line: int | None
    name: str
    fields: dict[str, str]
    reason: str | None = None  # set if it is rejected
    text: str = ""
    smiles: str | None = None
    warning: str | None = None
    vertex_ids: list[int] = field(default_factory=list)
    identity: bytes = b""  # equal for duplicates


Pending = list[tuple[Any, Outcome]]  # records that are not rejected, each as far as it is built


@dataclass
class Chunk:
    source: str
    first_number: int
    records: list[Record]


@dataclass
class Built:
    source: str
    outcomes: list[Outcome]
    graphs: GraphSet  # of the outcomes that are not rejected


def _digest(text: str) -> bytes:
    return hashlib.md5(text.encode(), usedforsecurity=False).digest()


def _each(step: Callable[[Any, Outcome], Any], items: Pending) -> Pending:
    """One step for all records, which keeps its code in the processor's cache. Those that fail it are rejected."""
    passed = []
    for item, outcome in items:
        try:
            passed.append((step(item, outcome), outcome))
        except RecordError as error:
            outcome.reason = str(error)
        except (ValueError, RuntimeError, IndexError, OverflowError) as error:
            outcome.reason = f"RDKit cannot handle it: {' '.join(str(error).split())[:200]}"
    return passed


class _Builder:
    def __init__(self, options: ParseOptions, directed: bool) -> None:
        self._options, self._scheme, self._directed = options, options.scheme, directed

    def _read(self, record: Record, outcome: Outcome) -> Molecule | Graph:
        if record.fault:
            raise RecordError(record.fault)
        outcome.warning = record.warning
        return record.build(record.text if record.content is None else record.content, self._directed)

    def _graph(self, graph: Graph, outcome: Outcome) -> Graph:
        if self._options.largest_fragment and graph.labels:
            graph = graph.induced(max(graph.components(), key=len))
        if self._options.deduplicate:
            outcome.identity = _digest(GraphSet.of([graph]).spell()[0][0])
        outcome.vertex_ids = graph.vertex_ids or []
        return graph

    def _perceive(self, molecule: Molecule, outcome: Outcome) -> Compound:
        compound = perceived(molecule, self._scheme, self._options.largest_fragment)
        if compound.objection and self._options.on_invalid != "keep":
            raise RecordError(f"RDKit will not sanitise it: {compound.objection}")
        if compound.objection or molecule.warning:
            outcome.warning = "; ".join(filter(None, (compound.objection, molecule.warning, outcome.warning)))
        return compound

    def _spell(self, compound: Compound, outcome: Outcome) -> Compound:
        compound = spelled(compound, self._scheme)
        if self._options.deduplicate:
            bare = Chem.RemoveHs(compound.mol, sanitize=False)
            bare.UpdatePropertyCache(strict=False)
            Chem.AssignStereochemistry(bare, cleanIt=True, force=True)
            outcome.identity = _digest(Chem.MolToSmiles(bare))
        outcome.smiles, outcome.vertex_ids = compound.smiles, compound.vertex_ids
        return compound

    def graphs(self, records: Pending) -> GraphSet:
        """If molecules and other graphs are mixed their order is lost, but such a set is refused anyway."""
        read = _each(self._read, records)
        graphs = [self._graph(*one) for one in read if isinstance(one[0], Graph)]
        compounds = _each(self._spell, _each(self._perceive, [one for one in read if isinstance(one[0], Molecule)]))
        molecular = graph_set([compound for compound, _ in compounds], self._scheme)
        return GraphSet.concatenate([GraphSet.of(graphs), molecular]) if graphs else molecular


def build_chunk(options: ParseOptions, directed: bool, chunk: Chunk) -> Built:
    pending = [
        (record, Outcome(number, record.line, record.name or str(number), record.fields))
        for number, record in enumerate(chunk.records, chunk.first_number)
    ]
    with rdBase.BlockLogs():
        graphs = _Builder(options, directed).graphs(pending)
    for record, outcome in pending:
        if outcome.reason or options.deduplicate:
            outcome.text = record.text[:MAX_REJECTED_TEXT]
    return Built(chunk.source, [outcome for _, outcome in pending], replace(graphs, directed=directed))
