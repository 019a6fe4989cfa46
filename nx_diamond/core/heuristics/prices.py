"""What the search pretends that each vertex costs."""

import cython
import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.support.arrays import Array, Mask, Weights, ints

DISCOUNT = 0.06  # of a typical weight, for each edge; from 0.03 to 0.1 does about as well
USUAL_EDGES, MOST_EDGES = 3, 8


class Prices:
    """A vertex's weight, less a discount for each edge that it has into the forest.

    Most moves trade a vertex for one as dear. The discount steers them to sets that cover more
    edges, from which a vertex can sooner be spared.
    """

    def __init__(self, graph: Graph, weights: Weights, removed: Mask, scale: float) -> None:
        self.graph, self.scale = graph, scale
        self.weights: Array[float] = weights
        self.values: Array[float] = np.zeros(graph.vertex_count)
        self.degrees = ints(graph.vertex_count)
        self._fill(removed, Budget())

    def _fill(self, removed: Array[int], budget: Budget) -> None:
        with cython.nogil:
            for vertex in range(self.graph.vertex_count):
                budget.spend(1 + self.graph.offsets[vertex + 1] - self.graph.offsets[vertex])
                for slot in range(self.graph.offsets[vertex], self.graph.offsets[vertex + 1]):
                    self.degrees[vertex] += 1 - removed[self.graph.neighbours[slot]]
                self._set(vertex)

    def count(self, vertex: int, change: int) -> None:
        """A vertex has entered the forest (1) or left it (-1)."""
        for slot in range(self.graph.offsets[vertex], self.graph.offsets[vertex + 1]):
            self.degrees[self.graph.neighbours[slot]] += change
            self._set(self.graph.neighbours[slot])

    def _set(self, vertex: int) -> None:
        edges = min(self.degrees[vertex], MOST_EDGES) - USUAL_EDGES
        weight = self.weights[vertex]
        self.values[vertex] = weight - DISCOUNT * min(weight, self.scale) * edges
