"""What the search pretends that each vertex costs."""

import cython

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.support.arrays import Array, Weights, ints

USUAL_EDGES, MOST_EDGES = 3, 8


class Prices:
    """A vertex's weight, less a discount for each edge that it has into the forest.

    Most moves trade a vertex for one as dear. The discount steers them to sets that cover more
    edges, from which a vertex can sooner be spared. A long search does better without it.
    """

    def __init__(self, graph: Graph, weights: Weights, removed: Array[int], scale: float) -> None:
        """`removed` is the forest's own array. At first there is no discount."""
        self.graph, self.removed, self.scale = graph, removed, scale
        self.weights: Array[float] = weights
        self.values: Array[float] = weights.copy()
        self.degrees = ints(graph.vertex_count)  # kept up only while there is a discount
        self.discount = 0.0

    def set_discount(self, discount: float, budget: Budget) -> None:
        """For each edge, as a part of a typical weight."""
        count = 0 if discount == self.discount else self.graph.vertex_count
        self.discount = discount
        with cython.nogil:
            for vertex in range(count):
                budget.spend(1 + (self.graph.offsets[vertex + 1] - self.graph.offsets[vertex]) // 4)
                self.degrees[vertex] = 0
                for slot in range(self.graph.offsets[vertex], self.graph.offsets[vertex + 1]):
                    self.degrees[vertex] += 1 - self.removed[self.graph.neighbours[slot]]
                self._set(vertex)

    def count(self, vertex: int, change: int) -> None:
        """A vertex has entered the forest (1) or left it (-1)."""
        if self.discount:
            for slot in range(self.graph.offsets[vertex], self.graph.offsets[vertex + 1]):
                self.degrees[self.graph.neighbours[slot]] += change
                self._set(self.graph.neighbours[slot])

    def _set(self, vertex: int) -> None:
        edges = min(self.degrees[vertex], MOST_EDGES) - USUAL_EDGES
        weight = self.weights[vertex]
        self.values[vertex] = weight - self.discount * min(weight, self.scale) * edges
