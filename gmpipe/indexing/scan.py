"""No filter: every graph is verified. The other methods are judged by it."""

from gmpipe.graphs.graph_set import GraphSet, Ints
from gmpipe.indexing.method import Arrays, Method


class Filter(Method):
    @staticmethod
    def build(graphs: GraphSet, threads: int | None) -> Arrays:
        return {}

    def candidates(self, queries: GraphSet) -> list[Ints]:
        return [self.targets.everything] * len(queries)
