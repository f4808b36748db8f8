"""Finds the substructures, and the combinations of substructures, that recur in a set of compounds."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__version__ = "0.1.0"

# Each name is imported on first use, which keeps the command line quick to start.
_HOMES = {
    "GmpipeError": "runtime.errors",
    "InputError": "runtime.errors",
    "LimitError": "runtime.errors",
    "info_of": "graphs.tables",
    "read_table": "graphs.tables",
    "write_table": "graphs.tables",
    "download": "formats.download",
    "export": "formats.export",
    "parse": "formats.parsing",
    "read": "formats.loading",
    "match": "matching.match",
    "common": "mining.common",
    "mine": "mining.mine",
    "multisets": "mining.multisets",
    "stream_patterns": "mining.mine",
    "Index": "indexing.index",
    "index": "indexing.index",
    "search": "indexing.index",
    "enrich": "analysis.enrich",
    "features": "analysis.features",
    "findings": "analysis.findings",
    "locate": "analysis.locate",
    "PatternTransformer": "analysis.transformer",
    "draw": "report.notebook",
    "write_report": "report.page",
}
__all__ = [name for name in _HOMES if name != "PatternTransformer"]  # that one needs an extra

if TYPE_CHECKING:
    from gmpipe.analysis.enrich import enrich as enrich
    from gmpipe.analysis.features import features as features
    from gmpipe.analysis.findings import findings as findings
    from gmpipe.analysis.locate import locate as locate
    from gmpipe.analysis.transformer import PatternTransformer as PatternTransformer
    from gmpipe.formats.download import download as download
    from gmpipe.formats.export import export as export
    from gmpipe.formats.loading import read as read
    from gmpipe.formats.parsing import parse as parse
    from gmpipe.graphs.tables import info_of as info_of
    from gmpipe.graphs.tables import read_table as read_table
    from gmpipe.graphs.tables import write_table as write_table
    from gmpipe.indexing.index import Index as Index
    from gmpipe.indexing.index import index as index
    from gmpipe.indexing.index import search as search
    from gmpipe.matching.match import match as match
    from gmpipe.mining.common import common as common
    from gmpipe.mining.mine import mine as mine
    from gmpipe.mining.mine import stream_patterns as stream_patterns
    from gmpipe.mining.multisets import multisets as multisets
    from gmpipe.report.notebook import draw as draw
    from gmpipe.report.page import write_report as write_report
    from gmpipe.runtime.errors import GmpipeError as GmpipeError
    from gmpipe.runtime.errors import InputError as InputError
    from gmpipe.runtime.errors import LimitError as LimitError


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return list(_HOMES)
