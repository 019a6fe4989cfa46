"""Clique inequalities: a cactus keeps at most 4 - s vertices of a clique of links of strength s."""

import cython
from cython.cimports.nx_diamond.core.support.bits import highest

from nx_diamond.core.bounds.cuts.cut_pool import CutPool
from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.links import Links
from nx_diamond.core.support.arrays import ints
from nx_diamond.core.support.random_bits import RandomBits

MOST_CANDIDATES = 256  # of a hub's neighbours
NOISE = 0.2  # added to the point, so that each visit to a seed may find another clique


class Cliques:
    """Grows a clique from each seed, by the common neighbour that the point removes least."""

    def __init__(self, links: Links, rows: CutPool) -> None:
        self.links, self.rows = links, rows
        self.random, self.tried = RandomBits(0), 0
        self.clique = ints(MOST_CANDIDATES + 1)
        self.candidates = ints(MOST_CANDIDATES)
        self.work = 0

    def separate(self, budget: Budget, least_need: int = 1) -> None:
        """Offer rows from each vertex in turn, going on from where the last call stopped."""
        with cython.nogil:
            for _ in range(self.links.vertex_count):
                seed = self.tried % self.links.vertex_count
                self.tried += 1
                for strength in range(3, 0, -1):
                    found = self.links.has(strength)
                    while found and self.rows.point[seed] < 1:
                        size = self._grow(seed, strength, 4 - strength + least_need)
                        need = size - (4 - strength)
                        found = need >= least_need and self.rows.offer(self.clique, size, need)
                        if not self.links.charge(budget, self.work / 2):
                            found = False
                if not self.links.charge(budget, 1):
                    break

    def _gather(self, seed: int, strength: int) -> int:
        first, degree = (
            self.links.offsets[seed],
            self.links.offsets[seed + 1] - self.links.offsets[seed],
        )
        if degree > MOST_CANDIDATES:
            first += self.random.below(degree - MOST_CANDIDATES + 1)
            degree = MOST_CANDIDATES
        self.work, count = 2 + degree, 0
        for slot in range(first, first + degree):
            v = self.links.neighbours[slot]
            if self.links.strengths[slot] >= strength and self.rows.point[v] < 1:
                self.candidates[count] = v
                count += 1
        return count

    def _grow(self, seed: int, strength: int, least_size: int) -> int:
        """The size of a maximal clique, or of a part of it if it cannot reach `least_size`."""
        count = self._gather(seed, strength)
        self.clique[0], size = seed, 1
        while count and size + count >= least_size:
            chosen = self.clique[size] = self._choose(count)
            size += 1
            degree = self.links.offsets[chosen + 1] - self.links.offsets[chosen]
            self.work += count * (2 + highest(degree))  # a binary search for each
            kept = 0
            for place in range(count):
                if self.links.strength(chosen, self.candidates[place]) >= strength:
                    self.candidates[kept] = self.candidates[place]
                    kept += 1
            count = kept
        return size

    def _choose(self, count: int) -> int:
        chosen, least = -1, 2.0
        for place in range(count):
            key = self.rows.point[self.candidates[place]] + NOISE * self.random.uniform()
            if key < least:
                chosen, least = self.candidates[place], key
        return chosen
