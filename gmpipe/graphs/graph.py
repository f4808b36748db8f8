"""One labelled graph, in plain lists."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from gmpipe.runtime.errors import RecordError

MAX_VERTICES = 1_000_000


class Graph(NamedTuple):
    labels: list[str]
    sources: list[int]
    targets: list[int]
    edge_labels: list[str]
    vertex_ids: list[int] | None = None  # what the source calls each vertex

    def edges(self) -> list[tuple[int, int, str]]:
        return list(zip(self.sources, self.targets, self.edge_labels))

    def neighbours(self) -> list[list[tuple[int, int]]]:
        """For each vertex: its (neighbour, edge number) pairs."""
        lists: list[list[tuple[int, int]]] = [[] for _ in self.labels]
        for edge, (source, target) in enumerate(zip(self.sources, self.targets)):
            lists[source].append((target, edge))
            lists[target].append((source, edge))
        return lists

    def induced(self, vertices: Sequence[int]) -> "Graph":
        """The graph on these vertices, numbered in their order."""
        place = {vertex: i for i, vertex in enumerate(vertices)}
        edges = [(place[a], place[b], label) for a, b, label in self.edges() if a in place and b in place]
        ids = [self.vertex_ids[vertex] for vertex in vertices] if self.vertex_ids else None
        return graph_of([self.labels[vertex] for vertex in vertices], edges, ids)

    def of_edges(self, edges: Sequence[int]) -> "Graph":
        """The graph of these edges. Its `vertex_ids` are the vertices' numbers here."""
        builder = GraphBuilder()
        for edge in edges:
            for vertex in (self.sources[edge], self.targets[edge]):
                if vertex not in builder:
                    builder.add_vertex(vertex, self.labels[vertex])
            builder.add_edge(self.sources[edge], self.targets[edge], self.edge_labels[edge])
        return builder.graph()

    def components(self) -> list[list[int]]:
        neighbours, seen, found = self.neighbours(), set(), []
        for root in range(len(self.labels)):
            if root in seen:
                continue
            seen.add(root)
            members = [root]
            for vertex in members:
                fresh = [other for other, _ in neighbours[vertex] if other not in seen]
                seen.update(fresh)
                members += fresh
            found.append(sorted(members))
        return found

    def ring_edges(self) -> set[int]:
        """The edges that lie on a cycle: each edge outside a spanning forest, and the tree paths that it closes."""
        neighbours, rings = self.neighbours(), set()
        parent: dict[int, tuple[int, int, int]] = {}  # vertex: depth, parent, edge
        for root in range(len(self.labels)):
            queue = [] if root in parent else [root]
            parent.setdefault(root, (0, root, -1))
            for vertex in queue:
                for other, edge in neighbours[vertex]:
                    if other not in parent:
                        parent[other] = (parent[vertex][0] + 1, vertex, edge)
                        queue.append(other)
        for edge in set(range(len(self.sources))) - {link[2] for link in parent.values()}:
            rings.add(edge)
            first, second = self.sources[edge], self.targets[edge]
            while first != second:
                if parent[first][0] < parent[second][0]:
                    first, second = second, first
                rings.add(parent[first][2])
                first = parent[first][1]
        return rings


def graph_of(labels: list[str], edges: Sequence[tuple[int, int, str]], vertex_ids: list[int] | None = None) -> Graph:
    return Graph(labels, [e[0] for e in edges], [e[1] for e in edges], [e[2] for e in edges], vertex_ids)


def disjoint_union(graphs: Sequence[Graph]) -> Graph:
    union = Graph([], [], [], [])
    for graph in graphs:
        shift = len(union.labels)
        union.labels.extend(graph.labels)
        union.sources.extend(vertex + shift for vertex in graph.sources)
        union.targets.extend(vertex + shift for vertex in graph.targets)
        union.edge_labels.extend(graph.edge_labels)
    return union


class GraphBuilder:
    """Collects vertices and edges under the names that a file gives them, and checks that the graph is simple."""

    def __init__(self, directed: bool = False) -> None:
        self._directed = directed
        self._labels: dict[Hashable, str] = {}
        self._edges: dict[tuple[Hashable, Hashable], str] = {}

    def __contains__(self, vertex: Hashable) -> bool:
        return vertex in self._labels

    def add_vertex(self, vertex: Hashable, label: str = "") -> None:
        if vertex in self._labels:
            raise RecordError(f"vertex {vertex} is defined twice")
        if len(self._labels) == MAX_VERTICES:
            raise RecordError(f"it has more than the limit of {MAX_VERTICES:,} vertices")
        self._labels[vertex] = label

    def add_edge(self, source: Hashable, target: Hashable, label: str = "") -> None:
        """An edge may be given again, or both ways, with the same label."""
        if source == target:
            raise RecordError(f"vertex {source} has an edge to itself")
        ends = (target, source) if not self._directed and (target, source) in self._edges else (source, target)
        if self._edges.setdefault(ends, label) != label:
            raise RecordError(f"the edge from {source} to {target} is given with two labels")

    def graph(self) -> Graph:
        place = {vertex: i for i, vertex in enumerate(self._labels)}
        try:
            edges = [(place[source], place[target], label) for (source, target), label in self._edges.items()]
        except KeyError as error:
            raise RecordError(f"an edge names vertex {error.args[0]}, which is not defined") from None
        ids = [vertex for vertex in place if isinstance(vertex, int) and abs(vertex) < 2**63]
        return graph_of(list(self._labels.values()), edges, ids if len(ids) == len(place) else None)
