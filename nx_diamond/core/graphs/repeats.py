"""Dropping parallel edges beyond the number that already makes an obstacle."""

import cython

from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.support.arrays import Array, ints


def thinned(graph: Graph, most: int) -> Graph:
    """The graph with at most this many edges between any two vertices. It may be `graph` itself."""
    count = _list_edges(graph, most, None)
    if count == graph.edge_count:
        return graph
    ends = ints(2 * count)
    _list_edges(graph, most, ends)
    return Graph(graph.vertex_count, ends)


def _list_edges(graph: Graph, most: int, ends: Array[int] | None) -> int:
    count = 0
    with cython.nogil:
        for u in range(graph.vertex_count):
            first, end = graph.offsets[u], graph.offsets[u + 1]
            graph.budget.spend(1 + (end - first) // 4)
            for slot in range(first, end):
                v = graph.neighbours[slot]
                if u < v and (slot - most < first or graph.neighbours[slot - most] != v):
                    if ends is not None:
                        ends[2 * count], ends[2 * count + 1] = u, v
                    count += 1
    return count
