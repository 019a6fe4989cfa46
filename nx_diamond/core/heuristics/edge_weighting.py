"""A search for vertex covers without weights, after NuMVC (Cai, Su, Luo and Sattar, 2013)."""

import cython
import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.support.arrays import Array, Long, Vertices, ints, mask_of
from nx_diamond.core.support.random_bits import RandomBits

FADING = 0.3  # what is left of each penalty, once their mean is half the number of vertices
NEVER = 2**62


class EdgeWeighting:
    """Keeps one vertex fewer than the best cover has, and swaps vertices until that is a cover.

    An edge's penalty grows while it is *bare*, that is, not covered. stakes[v] is the penalty of
    the edges that v alone covers, or would cover.
    """

    def __init__(self, graph: Graph, vertices: Vertices, seed: int) -> None:
        size = graph.vertex_count
        self.graph, self.random = graph, RandomBits(seed)
        tails = np.repeat(np.arange(size), graph.degrees())
        heads = np.asarray(graph.neighbours)
        # The slots that lead up, and those that lead down, both in the order of their edges.
        up, down = np.flatnonzero(tails < heads), np.flatnonzero(tails > heads)
        down = down[np.argsort(heads[down], kind="stable")]
        edge_of = np.empty(len(heads), np.int32)
        edge_of[up] = edge_of[down] = np.arange(len(up))
        self.edge_of: Array[int] = edge_of  # each slot's
        self.lows: Array[int] = tails[up].astype(np.int32)
        self.highs: Array[int] = heads[up]
        self.penalties: Array[int] = np.ones(len(up), np.int32)
        self.bare, self.places = ints(len(up)), ints(len(up))
        self.chosen: Array[int] = mask_of(vertices, size)
        self.best: Array[int] = mask_of(vertices, size)
        self.may_enter: Array[int] = np.ones(size, np.uint8)  # a neighbour has moved since it left
        self.stakes: Array[Long] = np.zeros(size, np.int64)
        self.moved: Array[Long] = np.zeros(size, np.int64)  # the step, at which it last did
        self.bare_count = self.step = self.total = 0
        self.best_size = len(vertices)
        self._count_stakes()

    def run(self, budget: Budget) -> bool:
        """Go on until the budget ends, or until `best` is a smaller cover; then return True."""
        size, entered = self.graph.vertex_count, -1
        with cython.nogil:
            if not self.bare_count:
                self._leave(self._cheapest(-1))
            while self.bare_count and budget.spend(self._step_work()):
                self.step += 1
                self._leave(self._cheapest(entered))
                entered = self._better_end(self.bare[self.random.below(self.bare_count)])
                self._enter(entered)
                self._raise_penalties()
            if not self.bare_count:
                self.best_size -= 1
                for vertex in range(size):
                    self.best[vertex] = self.chosen[vertex]
        return not self.bare_count

    def _step_work(self) -> int:
        size = self.graph.vertex_count
        return 4 + size // 10 + self.graph.edge_count // size + self.bare_count // 4

    def _cheapest(self, spared: int) -> int:
        """The chosen vertex of least stake; of several, the one that has been chosen longest."""
        cheapest, least = spared, NEVER
        for vertex in range(self.graph.vertex_count):
            if self.stakes[vertex] > least or not self.chosen[vertex] or vertex == spared:
                continue
            if self.stakes[vertex] < least or self.moved[vertex] < self.moved[cheapest]:
                cheapest, least = vertex, self.stakes[vertex]
        return cheapest

    def _better_end(self, edge: int) -> int:
        u, v = self.lows[edge], self.highs[edge]
        if self.may_enter[u] != self.may_enter[v]:
            return u if self.may_enter[u] else v
        if self.stakes[u] != self.stakes[v]:
            return u if self.stakes[u] > self.stakes[v] else v
        return u if self.moved[u] < self.moved[v] else v

    def _leave(self, vertex: int) -> None:
        self.chosen[vertex], self.may_enter[vertex], self.moved[vertex] = False, False, self.step
        for slot in range(self.graph.offsets[vertex], self.graph.offsets[vertex + 1]):
            other, edge = self.graph.neighbours[slot], self.edge_of[slot]
            self.stakes[other] += self.penalties[edge]
            self.may_enter[other] = True
            if not self.chosen[other]:
                self.bare[self.bare_count], self.places[edge] = edge, self.bare_count
                self.bare_count += 1

    def _enter(self, vertex: int) -> None:
        self.chosen[vertex], self.moved[vertex] = True, self.step
        for slot in range(self.graph.offsets[vertex], self.graph.offsets[vertex + 1]):
            other, edge = self.graph.neighbours[slot], self.edge_of[slot]
            self.stakes[other] -= self.penalties[edge]
            self.may_enter[other] = True
            if not self.chosen[other]:
                self.bare_count -= 1
                last = self.bare[self.bare_count]
                self.bare[self.places[edge]], self.places[last] = last, self.places[edge]

    def _raise_penalties(self) -> None:
        for place in range(self.bare_count):
            edge = self.bare[place]
            self.penalties[edge] += 1
            self.stakes[self.lows[edge]] += 1
            self.stakes[self.highs[edge]] += 1
        self.total += self.bare_count
        if self.total // len(self.penalties) > self.graph.vertex_count // 2:
            for edge in range(len(self.penalties)):
                self.penalties[edge] = 1 + cython.cast(cython.int, FADING * self.penalties[edge])
            self._count_stakes()

    def _count_stakes(self) -> None:
        self.total = 0
        for vertex in range(self.graph.vertex_count):
            self.stakes[vertex] = 0
        for edge in range(len(self.penalties)):
            u, v, penalty = self.lows[edge], self.highs[edge], self.penalties[edge]
            self.total += penalty
            self.stakes[u] += penalty * (not self.chosen[v])
            self.stakes[v] += penalty * (not self.chosen[u])
