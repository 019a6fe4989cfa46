"""Rank inequalities: a hitting set has as many vertices of a small set as that set alone needs."""

import cython
import numpy as np
from cython.cimports.libc.math import sqrt
from cython.cimports.nx_diamond.core.support.bits import BITS

from nx_diamond.core.bounds.cuts.cut_pool import CutPool
from nx_diamond.core.bounds.cuts.russian_doll import RussianDoll
from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.links import Links
from nx_diamond.core.support.arrays import Array, ints
from nx_diamond.core.support.random_bits import RandomBits

CAPACITY = 256  # of the subgraph and the vertices next to it
WINDOW = 64  # of a hub's links
FEW_LINKS = 6  # as in roads and meshes; around a hub, looking ahead costs more than it gains
# A vertex's claim to join is its pull, less its value in the point times a fussiness from 1 to 5.
LEAST_FUSSINESS, FUSSINESS_RANGE = 1.0, 4.0
NOISE = 0.2  # in a pull, to break ties
HOPELESS = 1.2  # a subgraph stops growing when the point exceeds its need by this much
SEED_PULL = 1000.0  # so that the seeds join first, and in their order


class Ranks:
    """Grows a subgraph from a seed, by vertices with many links into it that the point keeps.

    `vertices` lists the subgraph, then the vertices next to it. `pulls` are their links into it.
    A vertex that `is_fixed` cannot be removed, and is in no row. See `RussianDoll.add_fixed`.
    """

    def __init__(self, links: Links, rows: CutPool, most_size: int = 63) -> None:
        self.links, self.rows, self.most_size = links, rows, min(most_size, BITS - 1)
        self.random, self.cursor = RandomBits(0), -1
        self.subgraph = RussianDoll()
        self.most_members: Array[int] = np.full(BITS, BITS, np.int32)  # of a row, by its need
        self.places = ints(links.vertex_count)  # in `vertices`, if that names the vertex back
        self.vertices = ints(CAPACITY)
        self.pulls: Array[float] = np.zeros(CAPACITY)
        self.order, self.members = ints(BITS), ints(BITS)
        self.is_fixed: Array[int] = np.zeros(links.vertex_count, np.uint8)
        self.count = self.work = self.tried = 0

    def separate(self, budget: Budget, allowance: int) -> None:
        """Offer rows from one subgraph for each vertex, each with `allowance` of work."""
        with cython.nogil:
            for _ in range(self.links.vertex_count):
                self.subgraph.clear(allowance)
                self.count, self.work = 0, 2
                for place in range(self._list_seeds()):
                    self.pulls[place] = SEED_PULL * (BITS - place)
                self._grow(allowance)
                self.tried += 1
                self.links.charge(budget, self.work)
                if not budget.spend(self.subgraph.work * 2 // 3):
                    break

    def _list_seeds(self) -> int:
        """List the next vertex or, more often, the members of a row. Returns how many."""
        row = self.random.below(4 * self.rows.count // 3 + 1)
        if row < self.rows.count and self.rows.values[row] > 0:
            first, end = self.rows.starts[row], self.rows.starts[row + 1]
            for place in range(first, min(end, first + BITS)):
                self._place(self.rows.members[place])
        else:
            self.cursor = (self.cursor + 1) % self.links.vertex_count
            self._place(self.cursor)
        return self.count

    def _grow(self, allowance: int) -> None:
        """Grow the subgraph, and offer the stage at which it was most violated for its size."""
        fussiness = LEAST_FUSSINESS + FUSSINESS_RANGE * self.random.uniform()
        removed, free, need, best, best_size, best_need = 0.0, 0, 0, 0.0, 0, 0
        while (
            self.subgraph.size < min(self.count, self.most_size) and self.subgraph.work < allowance
        ):
            u = self.vertices[self._choose(fussiness)]
            if not self.is_fixed[u]:
                self._add_fixed_neighbours(u)
            size = self.subgraph.size
            new_need = self._add(self.places[u])
            removed += self.rows.point[u]
            free += not self.is_fixed[u]
            score = (new_need - removed) / sqrt(max(free, 1))
            if new_need > need and score > best:
                best, best_size, best_need = score, size + 1, new_need
            need = new_need
            if removed - need > HOPELESS:
                break
        if best_size:
            self._offer(best_size, best_need, allowance)

    def _choose(self, fussiness: float) -> int:
        chosen, most = self.subgraph.size, -1e9
        self.work += (self.count - self.subgraph.size) // 4
        for place in range(self.subgraph.size, self.count):
            score = self.pulls[place] - fussiness * self.rows.point[self.vertices[place]]
            if score > most:
                chosen, most = place, score
        return chosen

    def _add(self, place: int) -> int:
        """Move a vertex into the subgraph. Returns what the subgraph then needs."""
        size, u = self.subgraph.size, self.vertices[place]
        self.vertices[place], self.pulls[place] = self.vertices[size], self.pulls[size]
        self.places[self.vertices[size]] = place
        self.vertices[size], self.places[u] = u, size
        first, degree = self.links.offsets[u], self.links.offsets[u + 1] - self.links.offsets[u]
        if degree > WINDOW:
            self.work += 2 * size
            for earlier in range(size):
                strength = self.links.strength(u, self.vertices[earlier])
                if strength:
                    self.subgraph.join(earlier, strength)
            first += self.random.below(degree - WINDOW + 1)
            degree = WINDOW
        self.work += 3 + degree
        pull, listed = 1 - self.rows.point[u] / 2, self.count
        for slot in range(first, first + degree):
            other = self._place(self.links.neighbours[slot])
            if other > size:
                self.pulls[other] += pull * self.links.strengths[slot]
            elif other >= 0:
                self.subgraph.join(other, self.links.strengths[slot])
        for new in range(listed, self.count if degree <= FEW_LINKS else listed):
            self._look_ahead(new)
        return self.subgraph.add_fixed() if self.is_fixed[u] else self.subgraph.add()

    def _add_fixed_neighbours(self, u: int) -> None:
        """They join before u, so that the ranks so far stay tight."""
        first = self.links.offsets[u]
        for slot in range(first, min(first + WINDOW, self.links.offsets[u + 1])):
            v = self.links.neighbours[slot]
            if self.is_fixed[v] and self.subgraph.size < BITS - 2:
                place = self._place(v)
                if place >= self.subgraph.size:
                    self._add(place)
                    self._add_fixed_neighbours(v)

    def _look_ahead(self, place: int) -> None:
        """Two linked vertices next to the subgraph would close a cycle, so each pulls the other."""
        u = self.vertices[place]
        first, end = self.links.offsets[u], self.links.offsets[u + 1]
        for slot in range(first, end if end - first <= FEW_LINKS else first):
            v, strength = self.links.neighbours[slot], self.links.strengths[slot]
            other = self.places[v]
            self.work += 1
            if self.subgraph.size < other < place and self.vertices[other] == v:
                self.pulls[place] += strength * (1 - self.rows.point[v])
                self.pulls[other] += strength * (1 - self.rows.point[u])

    def _place(self, vertex: int) -> int:
        """Where a vertex is listed, or -1 if there is no room or the point removes it."""
        place = self.places[vertex]
        if place < self.count and self.vertices[place] == vertex:
            return place
        if self.count == CAPACITY or self.rows.point[vertex] >= 1:
            return -1
        place = self.places[vertex] = self.count
        self.vertices[place], self.pulls[place] = vertex, NOISE * self.random.uniform()
        self.count += 1
        return place

    def _offer(self, size: int, need: int, allowance: int) -> None:
        """Offer the first vertices, without those that add nothing, the most removed first."""
        for place in range(size):
            key, hole = self.rows.point[self.vertices[place]], place
            while hole and self.rows.point[self.vertices[self.order[hole - 1]]] <= key:
                self.order[hole] = self.order[hole - 1]
                hole -= 1
            self.order[hole] = place
        self.work += size * size // 16
        members, count = self.subgraph.trim(size, self.order, allowance), 0
        for place in range(size):
            if members >> place & 1:
                self.members[count] = self.vertices[place]
                count += 1
        if count <= self.most_members[need]:
            self.rows.offer(self.members, count, need)
