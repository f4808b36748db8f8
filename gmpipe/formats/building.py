"""Builds a chunk of records into graphs and rejects. This is the part of parsing that runs on every core."""

import hashlib
from dataclasses import dataclass, field

from rdkit import Chem, rdBase

from gmpipe.formats.options import ParseOptions
from gmpipe.formats.records import Record
from gmpipe.graphs.graph import Graph
from gmpipe.graphs.graph_set import GraphSet
from gmpipe.graphs.molecules import to_compound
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


def _build(record: Record, outcome: Outcome, options: ParseOptions, directed: bool) -> Graph:
    if record.fault:
        raise RecordError(record.fault)
    built = record.build(record.text if record.content is None else record.content, directed)
    if isinstance(built, Graph):
        outcome.warning = record.warning
        if options.largest_fragment and built.labels:
            built = built.induced(max(built.components(), key=len))
        if options.deduplicate:
            outcome.identity = hashlib.md5(GraphSet.of([built]).spell()[0][0].encode(), usedforsecurity=False).digest()
        return built
    try:
        compound = to_compound(built, options.scheme, options.largest_fragment)
        if options.deduplicate:
            bare = Chem.RemoveHs(compound.mol, sanitize=False)
            bare.UpdatePropertyCache(strict=False)
            Chem.AssignStereochemistry(bare, cleanIt=True, force=True)
            outcome.identity = hashlib.md5(Chem.MolToSmiles(bare).encode(), usedforsecurity=False).digest()
    except RecordError:
        raise
    except (ValueError, RuntimeError, IndexError, OverflowError) as error:
        raise RecordError(f"RDKit cannot handle it: {' '.join(str(error).split())[:200]}") from None
    if compound.objection and options.on_invalid != "keep":
        raise RecordError(f"RDKit will not sanitise it: {compound.objection}")
    outcome.smiles = compound.smiles
    outcome.warning = "; ".join(filter(None, (compound.objection, built.warning, record.warning))) or None
    return compound.graph


def build_chunk(options: ParseOptions, directed: bool, chunk: Chunk) -> Built:
    outcomes, graphs = [], []
    with rdBase.BlockLogs():
        for number, record in enumerate(chunk.records, chunk.first_number):
            outcome = Outcome(number, record.line, record.name or str(number), record.fields)
            try:
                graphs.append(_build(record, outcome, options, directed))
                outcome.vertex_ids = graphs[-1].vertex_ids or []
            except RecordError as error:
                outcome.reason = str(error)
            if outcome.reason or options.deduplicate:
                outcome.text = record.text[:MAX_REJECTED_TEXT]
            outcomes.append(outcome)
    return Built(chunk.source, outcomes, GraphSet.of(graphs, directed))
