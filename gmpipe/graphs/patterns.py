"""A patterns table, as the stages after mining take it."""

import os
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import pyarrow as pa

from gmpipe.graphs.graph_set import GraphSet
from gmpipe.graphs.labels import Scheme
from gmpipe.graphs.notation import read_component
from gmpipe.graphs.tables import Info, info_of, read_table
from gmpipe.runtime.errors import InputError
from gmpipe.runtime.phases import phase

PATTERNS_SCHEMA = pa.schema(
    {
        "pattern_id": pa.int64(),
        "smarts": pa.string(),
        "support": pa.int64(),
        "frequency": pa.float64(),
        "n_vertices": pa.int32(),
        "n_edges": pa.int32(),
        "n_components": pa.int32(),
        "code": pa.string(),
    }
)


def pattern_graphs(codes: list[str]) -> GraphSet:
    """Each distinct component is read once."""
    number: dict[str, int] = {}
    parts = [[number.setdefault(part, len(number)) for part in code.split(".")] for code in codes]
    pieces = GraphSet.of([read_component(code) for code in number]).take([part for one in parts for part in one])
    return pieces.joined([len(one) for one in parts])


@dataclass(frozen=True, eq=False)
class Patterns:
    table: pa.Table
    name: str

    @classmethod
    def load(cls, source: Any) -> "Patterns":
        if isinstance(source, Patterns):
            return source
        with phase("read"):
            if isinstance(source, (str, os.PathLike)):
                patterns = cls(read_table(source), os.fspath(source))
            else:
                patterns = cls(source if isinstance(source, pa.Table) else pa.table(source), "the patterns")
        if "code" not in patterns.table.column_names or patterns.table["code"].null_count:
            raise InputError(f"{patterns.name} is not a patterns table: it needs a code in each row")
        return patterns

    def __len__(self) -> int:
        return len(self.table)

    @cached_property
    def info(self) -> Info:
        return info_of(self.table)

    @cached_property
    def codes(self) -> list[str]:
        return self.table["code"].to_pylist()

    @cached_property
    def ids(self) -> list[int]:
        has_ids = "pattern_id" in self.table.column_names
        return self.table["pattern_id"].to_pylist() if has_ids else list(range(len(self)))

    @property
    def scheme(self) -> Scheme | None:
        return Scheme.from_info(self.info)

    @property
    def induced(self) -> bool:
        return bool(self.info.get("induced"))

    def check_scheme(self, scheme: Scheme | None, owner: str) -> None:
        if "scheme" in self.info and self.scheme != scheme:
            own, other = (one or "non-chemical" for one in (self.scheme, scheme))
            raise InputError(f"{self.name} has {own} labels, but {owner} has {other} ones")
