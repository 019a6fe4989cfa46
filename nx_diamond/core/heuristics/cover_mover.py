"""The moves of the search where all links are triple, so that no edge is left."""

import cython
import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.heuristics.mover import Mover
from nx_diamond.core.problem import Problem
from nx_diamond.core.support.arrays import Array, Vertices, ints
from nx_diamond.core.support.random_bits import RandomBits

HOPELESS = 20.0  # halvings of a move's chance, beyond which no random number is drawn for it


class CoverMover(Mover):
    """A vertex's victims are its neighbours that are not removed. blocking[v] is their weight.

    So one look tells what a move would cost, and the search is many times faster than in a forest.
    A neighbour counts once for each edge.
    """

    def __init__(self, problem: Problem, vertices: Vertices, random: RandomBits) -> None:
        Mover.__init__(self, problem, vertices, random)
        self.removed = np.ones(self.graph.vertex_count, np.uint8)
        self.victims = ints(self.graph.edge_count + 1)
        self.blocking: Array[float] = np.zeros(self.graph.vertex_count)
        self._fill(Budget())

    def _fill(self, budget: Budget) -> None:
        with cython.nogil:
            for vertex in range(self.graph.vertex_count):
                if not self.best[vertex]:
                    self._insert(vertex)
                budget.spend(1 + self.take_work())

    def _is_accepted(self, vertex: int, scale: float, temperature: float) -> bool:
        weight, heat = self.weights[vertex], temperature * scale
        if weight == 0 or self.blocking[vertex] > weight + HOPELESS * heat:
            return False
        return self._choose(vertex, heat * self.random.halvings())

    def _fits(self, vertex: int) -> bool:
        return self._choose(vertex, 0)

    def _choose(self, vertex: int, rise: float) -> bool:
        self.work += 1
        if self.blocking[vertex] > self.weights[vertex] + rise:
            return False
        first, end, count = self.graph.offsets[vertex], self.graph.offsets[vertex + 1], 0
        for slot in range(first, end):
            self.victims[count] = self.graph.neighbours[slot]
            count += 1 - self.removed[self.victims[count]]
        self.victim_count = count
        self.work += 2 + (end - first) // 8
        return True

    def _insert(self, vertex: int) -> None:
        self.removed[vertex] = False
        self._charge(vertex, self.weights[vertex])

    def _evict(self, vertex: int) -> None:
        self.removed[vertex] = True
        self._charge(vertex, -self.weights[vertex])

    def _charge(self, vertex: int, amount: float) -> None:
        first, end = self.graph.offsets[vertex], self.graph.offsets[vertex + 1]
        for slot in range(first, end):
            self.blocking[self.graph.neighbours[slot]] += amount
        self.work += 1 + (end - first) // 10
