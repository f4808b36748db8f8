"""Gives a stage its graphs: from a graphs table, or by parsing anything else."""

import os
from dataclasses import replace
from typing import Any

import pyarrow as pa

from gmpipe.formats.options import ParseOptions
from gmpipe.graphs.dataset import Dataset
from gmpipe.graphs.graph_set import GRAPH_COLUMNS
from gmpipe.graphs.labels import Scheme
from gmpipe.graphs.pieces import PIECE_ROWS, Pieces
from gmpipe.graphs.tables import info_of, is_parquet, open_parquet, read_table
from gmpipe.runtime.errors import InputError
from gmpipe.runtime.options import flag, own_fields, takes
from gmpipe.runtime.phases import phase


def _stored(source: Any) -> pa.Table | str | None:
    """The graphs table that `source` is, or its path."""
    if isinstance(source, (list, tuple)) and len(source) == 1:
        source = source[0]
    if hasattr(source, "columns") and hasattr(source, "__arrow_c_stream__"):
        table = source if isinstance(source, pa.Table) else pa.table(source)
        return table if set(GRAPH_COLUMNS) <= set(table.column_names) else None
    if not (isinstance(source, (str, os.PathLike)) and os.path.isfile(source) and is_parquet(source)):
        return None
    if info_of(source) or set(GRAPH_COLUMNS) <= set(open_parquet(source).schema_arrow.names):
        return os.fspath(source)
    return None


def _check_unchanged(dataset: Dataset, options: ParseOptions) -> None:
    """An option of `parse` cannot act on a table that is parsed already, and must not seem to."""
    used = dataset.info.get("parameters", {}) | {"labels": dataset.scheme.labels if dataset.scheme else options.labels}
    for field in own_fields(ParseOptions):
        value = getattr(options, field.name)
        same_extras = (
            field.name == "extra_labels"
            and dataset.scheme
            and options.scheme.extra_labels == dataset.scheme.extra_labels
        )
        if field.name != "activity" and value not in (field.default, used.get(field.name)) and not same_extras:
            raise InputError(
                f"{dataset.name} is parsed already, without this {flag(field.name)}; parse its source again"
            )


def load(source: Any, options: ParseOptions, directed: bool = False, quiet: bool = False) -> Dataset:
    if isinstance(source, Dataset):
        return source
    with phase("read"):
        if (stored := _stored(source)) is not None:
            table, name = (
                (read_table(stored, "graphs"), stored) if isinstance(stored, str) else (stored, "the graphs table")
            )
            dataset = Dataset(table, name, directed)
            _check_unchanged(dataset, options)
        else:
            from gmpipe.formats.parsing import parsing

            with parsing(source, options, directed, quiet) as parsed:
                dataset = Dataset(parsed.graphs.collect(), parsed.name, directed)
        _ = dataset.graphs.native
    return dataset


def load_in_pieces(source: Any, options: ParseOptions) -> Pieces:
    """As `load`, but a large stored table stays on disk."""
    if isinstance(stored := _stored(source), str) and open_parquet(stored).metadata.num_rows > PIECE_ROWS:
        pieces = Pieces(stored)
        _check_unchanged(pieces.first, options)
        return pieces
    return Pieces(load(source, options))


def labelled_like(scheme: Scheme | None, options: ParseOptions) -> ParseOptions:
    """The options, changed so that molecules get the labels of `scheme`."""
    return replace(options, **vars(scheme)) if scheme else options


@takes(ParseOptions)
def read(source: Any, options: ParseOptions) -> pa.Table:
    """The graphs table of files, catalogue names, SMILES, RDKit molecules or a data frame.

    Records that cannot be read are logged; `parse` gives their table too.

    >>> read(["CCO", "[Na+].[Cl-]"])["vertex_labels"].to_pylist()
    [['C', 'C', 'O'], ['Na', 'Cl']]
    """
    return load(source, options).table
