"""What a vertex cover leaves: a forest of cacti without any link."""

import cython
import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.support.arrays import Array, Mask, Weights


class IndependentSet:
    """The vertices that are not `removed`. blocking[v] is the weight of v's neighbours among them.

    So a search sees at one look what it would cost to put a vertex back. A neighbour counts once
    for each edge. `work` counts the edges visited.
    """

    def __init__(self, graph: Graph, weights: Weights, removed: Mask) -> None:
        self.graph = graph
        self.weights: Array[float] = weights
        self.removed: Array[int] = np.ones(graph.vertex_count, np.uint8)
        self.blocking: Array[float] = np.zeros(graph.vertex_count)
        self._fill(removed, Budget())
        self.work = 0

    def _fill(self, removed: Array[int], budget: Budget) -> None:
        with cython.nogil:
            for vertex in range(self.graph.vertex_count):
                self.work = 1
                if not removed[vertex]:
                    self.insert(vertex)
                budget.spend(self.work)

    def insert(self, vertex: int) -> None:
        self.removed[vertex] = False
        self._charge(vertex, self.weights[vertex])

    def evict(self, vertex: int) -> None:
        self.removed[vertex] = True
        self._charge(vertex, -self.weights[vertex])

    def list_rivals(self, vertex: int, rivals: Array[int]) -> int:
        """Write down the vertex's neighbours in the set, and return how many there are."""
        first, end, count = self.graph.offsets[vertex], self.graph.offsets[vertex + 1], 0
        for slot in range(first, end):
            rivals[count] = self.graph.neighbours[slot]
            count += 1 - self.removed[rivals[count]]
        self.work += 2 + (end - first) // 8
        return count

    def _charge(self, vertex: int, amount: float) -> None:
        first, end = self.graph.offsets[vertex], self.graph.offsets[vertex + 1]
        for slot in range(first, end):
            self.blocking[self.graph.neighbours[slot]] += amount
        self.work += 1 + (end - first) // 10
