"""The moves of the search where a forest of cacti is left."""

import cython
import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.cactus.rooted_cacti import RootedCacti
from nx_diamond.core.heuristics.evictions import Evictions
from nx_diamond.core.heuristics.mover import Mover
from nx_diamond.core.heuristics.prices import Prices
from nx_diamond.core.heuristics.tree_paths import TreePaths
from nx_diamond.core.problem import Problem
from nx_diamond.core.support.arrays import Vertices, Weights
from nx_diamond.core.support.random_bits import RandomBits

# A vertex whose return would cost one typical weight too much sits out this many turns on average.
PATIENCE = 5.0
LONGEST_REST = 20.0
# A walk of k × REACH steps is tried one time in k, so long paths take no more time than short ones.
REACH = 20.0


class ForestMover(Mover):
    """Finds a vertex's victims on the paths between its neighbours."""

    def __init__(
        self, problem: Problem, vertices: Vertices, scale: float, random: RandomBits
    ) -> None:
        """`scale` is a typical weight in the set."""
        Mover.__init__(self, problem, vertices, random)
        self.forest = RootedCacti(problem.graph, np.asarray(self.best), problem.kind)
        self.prices = Prices(problem.graph, problem.weights, self.forest.removed, scale)
        prices = np.asarray(self.prices.values)
        self.evictions = Evictions(TreePaths(self.forest), prices, _noise(problem.weights))
        self.removed, self.victims = self.forest.removed, self.evictions.victims

    def set_discount(self, discount: float, budget: Budget) -> None:
        self.prices.set_discount(discount, budget)

    def take_work(self) -> int:
        work = self.work + self.forest.work + self.evictions.work
        self.work = self.forest.work = self.evictions.work = 0
        return work

    def _is_accepted(self, vertex: int, scale: float, temperature: float) -> bool:
        if self.weights[vertex] == 0:
            return False
        rise = temperature * scale * self.random.halvings()
        most_steps = cython.cast(cython.int, REACH / (self.random.uniform() + 1 / 4096.0))
        if self._choose(vertex, rise, most_steps):
            return True
        if scale:
            rise = max(self.evictions.price - self.prices.values[vertex], 0.0)
            rest = min(PATIENCE * rise / scale, LONGEST_REST)
            self.rests[vertex] = cython.cast(cython.int, 2 * rest * self.random.uniform())
        return False

    def _fits(self, vertex: int) -> bool:
        return self._choose(vertex, 0, self.graph.vertex_count)

    def _choose(self, vertex: int, rise: float, most_steps: int) -> bool:
        limit = self.prices.values[vertex] + rise
        is_found = self.evictions.choose(vertex, limit, most_steps, self.random.draw())
        self.victim_count = self.evictions.victim_count
        return is_found

    def _evict(self, vertex: int) -> None:
        self.forest.evict(vertex)
        self.prices.count(vertex, -1)

    def _insert(self, vertex: int) -> None:
        self.forest.insert(vertex)
        self.prices.count(vertex, 1)


def _noise(weights: Weights) -> float:
    """Enough to let the dearest vertex be chosen now and then; otherwise it could never leave."""
    positive = weights[(weights > 0) & (weights < np.inf)]
    return min(1.05 - float(positive.min() / positive.max()), 0.92) if len(positive) else 0.0
