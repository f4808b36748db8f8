"""The statistics of a set of graphs, as the mining thesis gives them."""

from collections import Counter
from typing import Any

from gmpipe.graphs.descriptors import descriptor_supports
from gmpipe.graphs.pieces import Pieces


def set_statistics(pieces: Pieces) -> dict[str, Any]:
    """`mean_descriptors` counts the distinct descriptors of a graph."""
    supports: Counter[str] = Counter()
    vertices = edges = largest = 0
    for graphs in pieces.graph_sets:
        supports += descriptor_supports([graphs])
        vertices, edges = vertices + len(graphs.labels), edges + len(graphs.edges)
        largest = max(largest, int(graphs.orders.max(initial=0)))
    count = max(len(pieces), 1)
    return {
        "graphs": len(pieces),
        "mean_vertices": vertices / count,
        "mean_edges": edges / count,
        "descriptors": len(supports),
        "mean_descriptors": supports.total() / count,
        "most_vertices": largest,
    }
