"""Finds the tables under a folder, and which belong together. Their metadata tells, not their names."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from gmpipe.graphs.tables import Info, info_of, is_parquet
from gmpipe.runtime.errors import InputError
from gmpipe.runtime.progress import log


@dataclass(frozen=True)
class Stored:
    path: Path
    info: Info


@dataclass
class Run:
    patterns: Stored
    enrichment: Stored | None = None
    findings: Stored | None = None


@dataclass
class DataSet:
    name: str
    graphs: Stored
    rejects: Stored | None = None
    multisets: list[Stored] = field(default_factory=list)
    runs: list[Run] = field(default_factory=list)


def _nearest(table: Stored, others: Sequence[Stored], keys: Sequence[str]) -> int | None:
    """The place of the table that agrees in `keys`, and has most of its path in common."""
    agreeing = [i for i, other in enumerate(others) if all(other.info.get(key) == table.info.get(key) for key in keys)]
    return max(
        agreeing, key=lambda i: len(os.path.commonprefix([table.path.parts, others[i].path.parts])), default=None
    )


def _name(graphs: Stored, folder: Path) -> str:
    if graphs.path.stem != "graphs":
        return graphs.path.stem
    inputs = graphs.info.get("inputs")
    return Path(inputs[0]["name"]).name if graphs.path.parent == folder and inputs else graphs.path.parent.name


def discover(folder: Path, paths: Sequence[Path] = ()) -> list[DataSet]:
    """With `paths`, just those tables."""
    if not folder.is_dir():
        raise InputError(f"{folder}: no such folder")
    found = [path for path in sorted(folder.rglob("*.parquet")) if is_parquet(path)]
    tables = [Stored(path, info_of(path)) for path in paths or found]
    tables = [table for table in tables if "shard" not in table.info]

    def of_kind(kind: str) -> list[Stored]:
        return [table for table in tables if table.info.get("table") == kind]

    sets = [DataSet(_name(graphs, folder), graphs) for graphs in of_kind("graphs")]
    if not sets:
        raise InputError(f"{folder} holds no graphs table; make one with gmpipe run, or with gmpipe parse")
    for kind in ("rejects", "multisets", "patterns"):
        for table in of_kind(kind):
            if (place := _nearest(table, of_kind("graphs"), ("inputs", "scheme", "graphs"))) is None:
                log.warning("%s is left out: its graphs table is not in %s", table.path, folder)
            elif kind == "rejects":
                sets[place].rejects = table
            elif kind == "multisets":
                sets[place].multisets.append(table)
            else:
                sets[place].runs.append(Run(table))
    runs = [run for one in sets for run in one.runs]
    for kind in ("enrichment", "findings"):
        for table in of_kind(kind):
            if (place := _nearest(table, [run.patterns for run in runs], ("graphs_sha256", "parameters"))) is not None:
                setattr(runs[place], kind, table)
    return sets
