"""The levels of a breadth-first search."""

import cython

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.support.arrays import Array, ints


def find_levels(graph: Graph, most_degree: int, budget: Budget) -> Array[int]:
    """One more than each vertex's distance from the first vertex of its component.

    A vertex with more than `most_degree` edges is left out of the graph, and gets the level -1.
    """
    levels, queue = ints(graph.vertex_count), ints(graph.vertex_count)
    place = end = 0
    with cython.nogil:
        for vertex in range(graph.vertex_count):
            if graph.offsets[vertex + 1] - graph.offsets[vertex] > most_degree:
                levels[vertex] = -1
        for root in range(graph.vertex_count):
            if not levels[root]:
                levels[root], queue[end] = 1, root
                end += 1
            while place < end:
                vertex = queue[place]
                place += 1
                budget.spend(1 + (graph.offsets[vertex + 1] - graph.offsets[vertex]) // 4)
                for slot in range(graph.offsets[vertex], graph.offsets[vertex + 1]):
                    other = graph.neighbours[slot]
                    if not levels[other]:
                        levels[other], queue[end] = levels[vertex] + 1, other
                        end += 1
    return levels
