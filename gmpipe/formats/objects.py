"""Records from Python objects: SMILES, RDKit molecules, NetworkX graphs and data frames."""

from collections.abc import Iterator
from typing import Any

import pyarrow as pa
from rdkit import Chem

from gmpipe.formats.columns import read_structure
from gmpipe.formats.options import ParseOptions
from gmpipe.formats.records import Record
from gmpipe.formats.rows import arrow_rows, cell_text
from gmpipe.formats.tabular import row_records
from gmpipe.graphs.graph import Graph, GraphBuilder
from gmpipe.graphs.molecules import Molecule
from gmpipe.runtime.errors import InputError


def is_network(value: Any) -> bool:
    return hasattr(value, "nodes") and hasattr(value, "is_directed")


def _build_molecule(mol: Chem.Mol, directed: bool) -> Molecule:
    return Molecule(mol)


def _build_graph(content: tuple[list[Any], list[Any]], directed: bool) -> Graph:
    builder = GraphBuilder(directed)
    for vertex in content[0]:
        builder.add_vertex(*vertex)
    for edge in content[1]:
        builder.add_edge(*edge)
    return builder.graph()


def object_record(value: Any) -> Record:
    """The labels of a NetworkX graph are the attribute `label` of its nodes and edges."""
    if isinstance(value, Chem.Mol):
        name = value.GetProp("_Name") if value.HasProp("_Name") else ""
        fields = {key: value.GetProp(key) for key in value.GetPropNames()}
        return Record(None, "", _build_molecule, value, name, fields)
    if isinstance(value, Graph):
        return Record(None, "", _build_graph, (list(enumerate(value.labels)), value.edges()))
    if is_network(value):
        vertices = [(vertex, cell_text(label)) for vertex, label in value.nodes(data="label")]
        edges = [(source, target, cell_text(label)) for source, target, label in value.edges(data="label")]
        both_ways = [] if value.is_directed() else [(target, source, label) for source, target, label in edges]
        return Record(None, "", _build_graph, (vertices, edges + both_ways), str(value.name))
    if value is None or isinstance(value, (str, float)):
        smiles, *name = cell_text(value).split(None, 1) or [""]
        if "\n" in cell_text(value).strip() or "".join(name).startswith("|"):
            smiles, name = cell_text(value), []
        return Record(None, cell_text(value), read_structure, smiles, "".join(name).strip())
    raise InputError(f"a compound must be a SMILES, an RDKit molecule or a graph, not {type(value).__name__}")


def frame_records(frame: Any, options: ParseOptions) -> Iterator[Record]:
    table = pa.table(frame)
    return row_records(arrow_rows(table.column_names, table.to_batches(4096)), options, "the table", headed=True)
