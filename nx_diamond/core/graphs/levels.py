"""What a breadth-first search finds: levels, and components."""

import cython
import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.support.arrays import Array, Mask, Vertices, ints


def find_levels(graph: Graph, most_degree: int, budget: Budget) -> Vertices:
    """One more than each vertex's distance from the first vertex of its component.

    A vertex with more than `most_degree` edges is left out of the graph, and gets the level -1.
    """
    levels = np.where(graph.degrees() > most_degree, np.int32(-1), np.int32(0))
    _spread(graph, levels, 1, budget)
    return levels


def find_components(graph: Graph, removed: Mask) -> Vertices:
    """A number from 1 on for each vertex's component, or -1 if the vertex is removed."""
    components = np.where(removed, np.int32(-1), np.int32(0))
    _spread(graph, components, 0, Budget())
    return components


def _spread(graph: Graph, labels: Array[int], step: int, budget: Budget) -> None:
    """Replace each label 0 by `step` more than that of the neighbour that reaches it.

    A search starts with the label 1 or, if `step` is 0, with the number of its component.
    """
    queue = ints(graph.vertex_count)
    place = end = roots = 0
    with cython.nogil:
        for root in range(graph.vertex_count):
            if not labels[root]:
                roots += 1
                labels[root], queue[end] = 1 if step else roots, root
                end += 1
            while place < end:
                vertex = queue[place]
                place += 1
                budget.spend(1 + (graph.offsets[vertex + 1] - graph.offsets[vertex]) // 4)
                for slot in range(graph.offsets[vertex], graph.offsets[vertex + 1]):
                    other = graph.neighbours[slot]
                    if not labels[other]:
                        labels[other], queue[end] = labels[vertex] + step, other
                        end += 1
