"""Finds many patterns in a set of graphs."""

from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from gmpipe.formats.loading import labelled_like
from gmpipe.formats.options import ParseOptions
from gmpipe.graphs.dataset import Dataset
from gmpipe.graphs.graph_set import GraphSet
from gmpipe.graphs.patterns import Patterns, pattern_graphs
from gmpipe.graphs.pieces import Pieces
from gmpipe.indexing.method import method_named
from gmpipe.matching.switches import match_params
from gmpipe.matching.targets import Found, Targets
from gmpipe.native.control import control
from gmpipe.runtime.phases import phase
from gmpipe.runtime.progress import progress

Loaded = TypeVar("Loaded", Dataset, Pieces)

_PATTERNS_AT_ONCE = 512
# With fewer patterns or graphs than this, an index costs more than it saves.
_WORTH_AN_INDEX = 200


def load_both(
    graphs: Any, source: Any, options: ParseOptions, loader: Callable[[Any, ParseOptions], Loaded]
) -> tuple[Loaded, Patterns]:
    """Compounds that are not parsed yet get the labels that the patterns have."""
    patterns = Patterns.load(source)
    dataset = loader(graphs, labelled_like(patterns.scheme, options))
    patterns.check_scheme(dataset.scheme, dataset.name)
    return dataset, patterns


class Finder:
    def __init__(
        self, graphs: GraphSet, patterns: int, threads: int | None, induced: bool = False, timeout: float | None = None
    ) -> None:
        """`patterns` is about how many will be looked for."""
        method = method_named("fingerprint" if min(patterns, len(graphs)) >= _WORTH_AN_INDEX else "scan")
        self._watch, self._params = control(threads, timeout=timeout), match_params(induced=induced)
        with phase("index"):
            self._method = method(Targets(graphs), method.build(graphs, threads))

    def find(self, codes: list[str], max_matches: int | None = 1, record: bool = False) -> Iterator[Found]:
        with progress("Counting", "patterns", len(codes)) as update:
            for first in range(0, len(codes), _PATTERNS_AT_ONCE):
                with phase("search"):
                    graphs = pattern_graphs(codes[first : first + _PATTERNS_AT_ONCE])
                    candidates = self._method.candidates(graphs)
                    found = self._method.targets.find(
                        graphs,
                        candidates,
                        params=self._params,
                        watch=self._watch,
                        max_matches=max_matches,
                        record=record,
                    )
                update(first + len(found))
                yield from found

    def symmetries(self, code: str) -> int:
        """The number of mappings of a pattern onto itself, and so onto each of its occurrences."""
        graph = pattern_graphs([code])
        return int(Targets(graph).find(graph, watch=self._watch, max_matches=None)[0].counts[0])
