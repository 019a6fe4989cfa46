"""What the moves of the search have in common, and the best hitting set that it has met."""

import numpy as np
from cython.cimports.libc.math import INFINITY

from nx_diamond.core.budget import Budget
from nx_diamond.core.problem import Problem
from nx_diamond.core.support.arrays import Array, Vertices, ints, mask_of
from nx_diamond.core.support.random_bits import RandomBits


class Mover:
    """Trades one vertex of the set for others, in either direction.

    What is left is always valid. `best` differs from the `removed` vertices only on `changed`,
    costs `excess` less than they do, and costs `saved` less than the set that the search began
    with. A subclass holds what is left, and finds the `victims` that are in a vertex's way.
    """

    removed: Array[int]
    victims: Array[int]

    def __init__(self, problem: Problem, vertices: Vertices, random: RandomBits) -> None:
        self.graph, size = problem.graph, problem.graph.vertex_count
        self.random = random
        self.weights: Array[float] = problem.weights
        self.best: Array[int] = mask_of(vertices, size)
        self.is_changed: Array[int] = np.zeros(size, np.uint8)
        self.rests: Array[int] = np.zeros(size, np.uint8)  # the turns that a vertex sits out
        self.changed = ints(size)
        self.changed_count = self.victim_count = self.work = 0
        self.excess = self.saved = 0.0

    def best_set(self) -> Vertices:
        return np.flatnonzero(np.asarray(self.best)).astype(np.int32)

    def set_discount(self, discount: float, budget: Budget) -> None:
        """See prices.py. It concerns only a forest."""

    def try_to_return(self, vertex: int, scale: float, temperature: float) -> bool:
        """Put a removed vertex back and take out the `victims` in its way, unless that is too dear.

        `scale` is a typical weight. A rise in cost of temperature × scale halves the chance.
        A victim sits out its next turn, or else a sweep would push the set along ahead of it.
        """
        if self.rests[vertex]:
            self.rests[vertex] -= 1
            return False
        if not self._is_accepted(vertex, scale, temperature):
            return False
        for index in range(self.victim_count):
            self.rests[self.victims[index]] = 1
        self._swap(vertex)
        if self.excess <= 0:  # ties too, so that the best set drifts along a plateau
            self._keep_best()
        return True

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
        self._take(vertex)
        for slot in range(first, end):
            other = self.graph.neighbours[slot]
            is_cheaper = 0 < self.weights[other] < weight
            if self.removed[other] and is_cheaper and self._is_accepted(other, 0, 0):
                self._swap(other)
        is_gain = self.excess < 0
        if is_gain:
            self._keep_best()
        self.rewind()
        return is_gain

    def try_to_adopt(self, taken: Array[int], returned: Array[int]) -> bool:
        """Change the best set as another search did, and mend it, unless that makes it dearer.

        The other may have known an older set. So a vertex comes back only if it fits, or for
        victims that cost no more than it does.
        """
        for index in range(len(taken)):
            if not self.removed[taken[index]]:
                self._take(taken[index])
        for index in range(len(returned)):
            if self.removed[returned[index]] and self._fits(returned[index]):
                self._swap(returned[index])
        is_kept = self.excess <= 0
        if is_kept:
            self._keep_best()
        self.rewind()
        return is_kept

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
        return work

    def _is_accepted(self, vertex: int, scale: float, temperature: float) -> bool:
        """Find victims that the Metropolis rule accepts. A long search may be skipped."""
        return self._fits(vertex)

    def _fits(self, vertex: int) -> bool:
        """Find victims for a removed vertex that cost no more than it does."""
        return False

    def _evict(self, vertex: int) -> None:
        pass

    def _insert(self, vertex: int) -> None:
        pass

    def _take(self, vertex: int) -> None:
        self._evict(vertex)
        self._note(vertex)
        self.excess += self.weights[vertex]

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
