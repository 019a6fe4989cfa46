"""Simulated annealing, of the whole graph or of one small region after another."""

import cython
import numpy as np
from cython.cimports.libc.math import INFINITY

from nx_diamond.core.budget import Budget
from nx_diamond.core.heuristics.cover_mover import CoverMover
from nx_diamond.core.heuristics.forest_mover import ForestMover
from nx_diamond.core.heuristics.mover import Mover
from nx_diamond.core.incumbent import PricedSet
from nx_diamond.core.problem import Kind, Problem
from nx_diamond.core.support.arrays import Array, ints
from nx_diamond.core.support.random_bits import RandomBits

# No one setting suits all graphs, so each region draws its own from these ranges.
FEWEST, MOST = 10, 120  # removed vertices
QUICKEST, SLOWEST = 6, 40  # sweeps
WARM, HOTTEST = 0.2, 0.8  # the first temperature
COOL = 0.13  # the last; a region keeps the best set that it meets, so it need not freeze
STRIDE = 16  # vertices of a sweep between two looks at the budget
FAN = 8  # a region takes in at most this many neighbours of a vertex, so that a hub cannot fill it
HOP = 2  # regions; the next centre lies at most this far on, where the cache still holds the graph


class Annealer:
    """Chooses the vertices and the temperatures for a Mover, until it has saved `enough`."""

    def __init__(self, problem: Problem, best: PricedSet, seed: int) -> None:
        self.graph, self.random = problem.graph, RandomBits(seed)
        paying = int(np.count_nonzero(problem.weights[best.vertices]))
        self.scale = float(best.cost) / max(paying, 1)
        if problem.kind is Kind.VERTEX_COVER:
            self.mover: Mover = CoverMover(problem, best.vertices, self.random)
        else:
            self.mover = ForestMover(problem, best.vertices, self.scale, self.random)
        self.enough = INFINITY
        self.region = ints(self.graph.vertex_count)
        self.inside: Array[int] = np.zeros(self.graph.vertex_count, np.uint8)
        self.cursor = self.region_size = 0

    def sweep(self, temperature: float, budget: Budget) -> None:
        """Try the removed vertices round and round. Their order keeps the search in the cache."""
        with cython.nogil:
            while self._goes_on(budget, STRIDE // 4):
                end = min(self.cursor + STRIDE, self.graph.vertex_count)
                for vertex in range(self.cursor, end):
                    if self.mover.removed[vertex]:
                        self.mover.try_to_return(vertex, self.scale, temperature)
                self.cursor = end if end < self.graph.vertex_count else 0

    def take_dear_vertices(self, budget: Budget) -> None:
        """Try each vertex once in exchange for its cheaper neighbours."""
        with cython.nogil:
            self.mover.rewind()
            for vertex in range(self.graph.vertex_count):
                self.mover.try_to_take(vertex)
                if not self._goes_on(budget, 0):
                    break

    def reheat(self, budget: Budget) -> None:
        """Anneal random regions of the best set, and undo each that ends worse than it began.

        Cooling the whole graph leaves chance defects everywhere. This mends them one at a time.
        """
        with cython.nogil:
            self.mover.rewind()
            while self._goes_on(budget, 1 + 4 * self.region_size):
                scale = self._gather(cython.cast(cython.int, self._spread(FEWEST, MOST)))
                sweeps = cython.cast(cython.int, self._spread(QUICKEST, SLOWEST))
                if scale > 0:
                    self._anneal_region(scale, sweeps, self._spread(WARM, HOTTEST), budget)

    def _anneal_region(self, scale: float, sweeps: int, hot: float, budget: Budget) -> None:
        """The region grows by each vertex that is taken out, so that it may come back."""
        for sweep in range(sweeps + 1):
            temperature = 1 / (1 / hot + (1 / COOL - 1 / hot) * sweep / sweeps)
            for index in range(self.region_size):
                vertex = self.region[index]
                if not self.mover.removed[vertex]:
                    continue
                if self.mover.try_to_return(vertex, scale, temperature):
                    for victim in range(self.mover.victim_count):
                        self._enter(self.mover.victims[victim])
            if not self._goes_on(budget, 1 + self.region_size // 4):
                break
        self.mover.rewind()

    def _gather(self, wanted: int) -> float:
        """Grow a region until it has `wanted` removed vertices, and return their mean weight."""
        for index in range(self.region_size):
            self.inside[self.region[index]] = False
        self.cursor += 1 + self.random.below(HOP * self.region_size + 2)
        centre = self.cursor = self.cursor % self.graph.vertex_count
        self.region_size = index = count = 0
        total = 0.0
        if 0 < self.mover.weights[centre] < INFINITY:
            self._enter(centre)
        while index < self.region_size and count < wanted:
            vertex = self.region[index]
            index += 1
            first = self.graph.offsets[vertex]
            degree = self.graph.offsets[vertex + 1] - first
            if degree > FAN and self.mover.weights[vertex] == INFINITY:
                continue  # its neighbours need not lie near each other
            for turn in range(min(degree, FAN)):
                slot = first + (turn if degree <= FAN else self.random.below(degree))
                other = self.graph.neighbours[slot]
                if self.mover.removed[other] and not self.inside[other]:
                    count += self.mover.weights[other] > 0
                    total += self.mover.weights[other]
                self._enter(other)
        return total / max(count, 1)

    def _enter(self, vertex: int) -> None:
        if not self.inside[vertex]:
            self.inside[vertex] = True
            self.region[self.region_size] = vertex
            self.region_size += 1

    def _spread(self, least: float, most: float) -> float:
        """A random number in a range. The low ones, which cost less time, are the more likely."""
        return 1 / (1 / most + (1 / least - 1 / most) * self.random.uniform())

    def _goes_on(self, budget: Budget, work: int) -> bool:
        return budget.spend(work + self.mover.take_work()) and self.mover.saved < self.enough
