"""The search's one move, and the best hitting set that it has met."""

import cython
import numpy as np

from nx_diamond.core.cactus.rooted_cacti import RootedCacti
from nx_diamond.core.heuristics.evictions import Evictions
from nx_diamond.core.heuristics.tree_paths import TreePaths
from nx_diamond.core.problem import Problem
from nx_diamond.core.support.arrays import Array, Vertices, Weights, ints, mask_of
from nx_diamond.core.support.random_bits import RandomBits

# A vertex whose return would cost one typical weight too much sits out this many turns on average.
PATIENCE = 6.0
LONGEST_REST = 20.0
# A walk of k × REACH steps is tried one time in k, so long paths take no more time than short ones.
REACH = 24.0


class Mover:
    """Puts a removed vertex back, and takes out the cheapest ones that stand in its way.

    The forest is always valid. `best` differs from its removed vertices only on `changed`, costs
    `excess` less than they do, and costs `saved` less than the set that the search began with.
    """

    def __init__(self, problem: Problem, vertices: Vertices, random: RandomBits) -> None:
        size = problem.graph.vertex_count
        removed = mask_of(vertices, size)
        self.forest = RootedCacti(problem.graph, removed, problem.kind)
        self.evictions = Evictions(TreePaths(self.forest), problem.weights, _noise(problem.weights))
        self.random = random
        self.weights: Array[float] = problem.weights
        self.best: Array[int] = removed
        self.rests: Array[int] = np.zeros(size, np.uint8)
        self.is_changed: Array[int] = np.zeros(size, np.uint8)
        self.changed = ints(size)
        self.changed_count = 0
        self.excess = self.saved = 0.0

    def try_to_return(self, vertex: int, scale: float, temperature: float) -> bool:
        """Make the move, unless it costs too much. `scale` is a typical weight, and not zero.

        A rise in cost of temperature × scale halves its chance.
        """
        if self.rests[vertex]:
            self.rests[vertex] -= 1
            return False
        weight = self.weights[vertex]
        if weight == 0:
            return False
        limit = weight + temperature * scale * self.random.halvings()
        most_steps = cython.cast(cython.int, REACH / (self.random.uniform() + 1 / 4096.0))
        if self.evictions.choose(vertex, limit, most_steps, self.random.draw()):
            self._swap(vertex)
            return True
        rest = min(PATIENCE * max(self.evictions.price - weight, 0.0) / scale, LONGEST_REST)
        self.rests[vertex] = cython.cast(cython.int, 2 * rest * self.random.uniform())
        return False

    def rewind(self) -> None:
        """Go back to the best set. Each state on the way removes more, and so is valid."""
        for index in range(self.changed_count):
            vertex = self.changed[index]
            if self.best[vertex] and not self.forest.removed[vertex]:
                self.forest.evict(vertex)
        for index in range(self.changed_count):
            vertex = self.changed[index]
            if self.forest.removed[vertex] and not self.best[vertex]:
                self.forest.insert(vertex)
        self.excess = 0.0
        self._keep_best()

    def take_work(self) -> int:
        """The work done since the last call."""
        work = self.forest.work + self.evictions.work
        self.forest.work = self.evictions.work = 0
        return work

    def _swap(self, vertex: int) -> None:
        change = -self.weights[vertex]
        for index in range(self.evictions.victim_count):
            victim = self.evictions.victims[index]
            if not self.forest.removed[victim]:
                self.forest.evict(victim)
                change += self.weights[victim]
                self._note(victim)
        self.forest.insert(vertex)
        self._note(vertex)
        self.excess += change
        if self.excess <= 0:  # ties too, so that the best set drifts along a plateau
            self._keep_best()

    def _note(self, vertex: int) -> None:
        if not self.is_changed[vertex]:
            self.is_changed[vertex] = True
            self.changed[self.changed_count] = vertex
            self.changed_count += 1

    def _keep_best(self) -> None:
        for index in range(self.changed_count):
            vertex = self.changed[index]
            self.best[vertex] = self.forest.removed[vertex]
            self.is_changed[vertex] = False
        self.saved -= self.excess
        self.changed_count, self.excess = 0, 0.0


def _noise(weights: Weights) -> float:
    """Enough to let the dearest vertex be chosen now and then; otherwise it could never leave."""
    positive = weights[(weights > 0) & (weights < np.inf)]
    return min(1.05 - float(positive.min() / positive.max()), 0.92) if len(positive) else 0.0
