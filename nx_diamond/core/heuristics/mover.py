"""The search's two moves, and the best hitting set that it has met."""

import cython
import numpy as np
from cython.cimports.libc.math import INFINITY

from nx_diamond.core.budget import Budget
from nx_diamond.core.cactus.independent_set import IndependentSet
from nx_diamond.core.cactus.rooted_cacti import RootedCacti
from nx_diamond.core.heuristics.evictions import Evictions
from nx_diamond.core.heuristics.prices import Prices
from nx_diamond.core.heuristics.tree_paths import TreePaths
from nx_diamond.core.problem import Kind, Problem
from nx_diamond.core.support.arrays import Array, Vertices, Weights, ints, mask_of
from nx_diamond.core.support.random_bits import RandomBits

# A vertex whose return would cost one typical weight too much sits out this many turns on average.
PATIENCE = 5.0
LONGEST_REST = 20.0
# A walk of k × REACH steps is tried one time in k, so long paths take no more time than short ones.
REACH = 20.0
HOPELESS = 20.0  # halvings of a move's chance, beyond which no random number is drawn for it


class Mover:
    """Trades one vertex of the set for others, in either direction.

    What is left is always valid. `best` differs from the `removed` vertices only on `changed`,
    costs `excess` less than they do, and costs `saved` less than the set that the search began
    with. A vertex cover needs no forest, and is searched many times faster without one.
    """

    def __init__(
        self, problem: Problem, vertices: Vertices, scale: float, random: RandomBits
    ) -> None:
        """`scale` is a typical weight in the set."""
        self.graph, size = problem.graph, problem.graph.vertex_count
        removed = mask_of(vertices, size)
        self.is_cover = problem.kind is Kind.VERTEX_COVER
        if self.is_cover:
            self.spared = IndependentSet(problem.graph, problem.weights, removed)
            self.removed, self.victims = self.spared.removed, ints(problem.graph.edge_count + 1)
        else:
            self.forest = RootedCacti(problem.graph, removed, problem.kind)
            paths = TreePaths(self.forest)
            self.prices = Prices(problem.graph, problem.weights, self.forest.removed, scale)
            prices = np.asarray(self.prices.values)
            self.evictions = Evictions(paths, prices, _noise(problem.weights))
            self.removed, self.victims = self.forest.removed, self.evictions.victims
        self.random = random
        self.weights: Array[float] = problem.weights
        self.best: Array[int] = removed
        self.rests: Array[int] = np.zeros(size, np.uint8)
        self.is_changed: Array[int] = np.zeros(size, np.uint8)
        self.changed = ints(size)
        self.changed_count = self.victim_count = self.work = 0
        self.excess = self.saved = 0.0

    def set_discount(self, discount: float, budget: Budget) -> None:
        if not self.is_cover:
            self.prices.set_discount(discount, budget)

    def try_to_return(self, vertex: int, scale: float, temperature: float) -> bool:
        """Put a removed vertex back and take out the `victims` in its way, unless that is too dear.

        `scale` is a typical weight. A rise in cost of temperature × scale halves the chance.
        """
        if self.rests[vertex]:
            self.rests[vertex] -= 1
            return False
        weight, heat = self.weights[vertex], temperature * scale
        if weight == 0 or (
            self.is_cover and self.spared.blocking[vertex] > weight + HOPELESS * heat
        ):
            return False
        if self._choose(vertex, heat * self.random.halvings()):
            self._swap(vertex)
            if self.excess <= 0:  # ties too, so that the best set drifts along a plateau
                self._keep_best()
            return True
        if not self.is_cover:
            rise = max(self.evictions.price - self.prices.values[vertex], 0.0)
            rest = min(PATIENCE * rise / scale, LONGEST_REST)
            self.rests[vertex] = cython.cast(cython.int, 2 * rest * self.random.uniform())
        return False

    def try_to_take(self, vertex: int) -> bool:
        """From the best set, take a dear vertex if that lets enough cheaper neighbours back."""
        first, end = self.graph.offsets[vertex], self.graph.offsets[vertex + 1]
        weight, freed = self.weights[vertex], 0.0
        for slot in range(first, end):
            other = self.graph.neighbours[slot]
            if self.removed[other] and self.weights[other] < weight:
                freed += self.weights[other]
        self.work += 1 + (end - first) // 4
        if self.removed[vertex] or freed <= weight or weight == INFINITY:
            return False
        self._evict(vertex)
        self._note(vertex)
        self.excess += weight
        for slot in range(first, end):
            other = self.graph.neighbours[slot]
            is_cheaper = 0 < self.weights[other] < weight
            if self.removed[other] and is_cheaper and self._choose(other, 0):
                self._swap(other)
        is_gain = self.excess < 0
        if is_gain:
            self._keep_best()
        self.rewind()
        return is_gain

    def rewind(self) -> None:
        """Go back to the best set. Each state on the way removes more, and so is valid."""
        for index in range(self.changed_count):
            vertex = self.changed[index]
            if self.best[vertex] and not self.removed[vertex]:
                self._evict(vertex)
        for index in range(self.changed_count):
            vertex = self.changed[index]
            if self.removed[vertex] and not self.best[vertex]:
                self._insert(vertex)
        self.excess = 0.0
        self._keep_best()

    def take_work(self) -> int:
        """The work done since the last call."""
        work, self.work = self.work, 0
        if self.is_cover:
            work += self.spared.work
            self.spared.work = 0
        else:
            work += self.forest.work + self.evictions.work
            self.forest.work = self.evictions.work = 0
        return work

    def _choose(self, vertex: int, rise: float) -> bool:
        """Find victims that make room for a removed vertex, and cost at most `rise` more."""
        if self.is_cover:
            self.work += 1
            if self.spared.blocking[vertex] > self.weights[vertex] + rise:
                return False
            self.victim_count = self.spared.list_rivals(vertex, self.victims)
            return True
        most_steps = cython.cast(cython.int, REACH / (self.random.uniform() + 1 / 4096.0))
        limit = self.prices.values[vertex] + rise
        is_found = self.evictions.choose(vertex, limit, most_steps, self.random.draw())
        self.victim_count = self.evictions.victim_count
        return is_found

    def _swap(self, vertex: int) -> None:
        change = -self.weights[vertex]
        for index in range(self.victim_count):
            victim = self.victims[index]
            if not self.removed[victim]:
                self._evict(victim)
                change += self.weights[victim]
                self._note(victim)
        self._insert(vertex)
        self._note(vertex)
        self.excess += change

    def _evict(self, vertex: int) -> None:
        if self.is_cover:
            self.spared.evict(vertex)
        else:
            self.forest.evict(vertex)
            self.prices.count(vertex, -1)

    def _insert(self, vertex: int) -> None:
        if self.is_cover:
            self.spared.insert(vertex)
        else:
            self.forest.insert(vertex)
            self.prices.count(vertex, 1)

    def _note(self, vertex: int) -> None:
        if not self.is_changed[vertex]:
            self.is_changed[vertex] = True
            self.changed[self.changed_count] = vertex
            self.changed_count += 1

    def _keep_best(self) -> None:
        for index in range(self.changed_count):
            vertex = self.changed[index]
            self.best[vertex] = self.removed[vertex]
            self.is_changed[vertex] = False
        self.saved -= self.excess
        self.changed_count, self.excess = 0, 0.0


def _noise(weights: Weights) -> float:
    """Enough to let the dearest vertex be chosen now and then; otherwise it could never leave."""
    positive = weights[(weights > 0) & (weights < np.inf)]
    return min(1.05 - float(positive.min() / positive.max()), 0.92) if len(positive) else 0.0
