"""Local cuts: the vertices that stay of a small clique keep the links between them."""

import cython
import numpy as np
from cython.cimports.nx_diamond.core.support.bits import highest

from nx_diamond.core.bounds.cuts.cut_pool import CutPool
from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.links import Links
from nx_diamond.core.support.arrays import Array, doubled, ints, records
from nx_diamond.core.support.random_bits import RandomBits

MOST_MEMBERS, MOST_JOINS = 6, 15  # of a clique: its vertices, and its links
MOST_SLOPE = 2  # a cactus keeps at most three vertices of a clique
MOST_CANDIDATES = 256  # of a hub's neighbours
NEARLY_REMOVED = 0.95  # such a vertex adds next to nothing to a violation
NOISE = 0.1  # added to the point, so that each visit to a seed may find another clique
LEAST_DEPTH = 3e-4  # a cut that is less deep costs more than it gains
FIRST_CAPACITY = 64


class LocalCut:
    size: int
    slope: int
    value: float  # its dual


class LocalCuts:
    """Each cut says: if j vertices of a clique stay, so do at least s·j − s(s + 1)/2 of its links.

    That holds for any whole *slope* s, since j(j − 1)/2 links stay. Without these cuts, the LP can
    remove half of each vertex of a clique, and keep none of its links.

    The point that they cut off is that of the rows, with the two halves that it keeps of each link.
    A link's *boost* is the sum of the values of its cuts.
    """

    def __init__(self, links: Links, rows: CutPool) -> None:
        self.links, self.rows = links, rows
        self.count = self.join_count = self.tried = self.work = 0
        self.cuts = records(LocalCut, FIRST_CAPACITY)
        self.members = ints(MOST_MEMBERS * FIRST_CAPACITY)
        self.joins = ints(MOST_JOINS * FIRST_CAPACITY)
        self.low_halves: Array[float] = np.zeros(links.count, np.float32)
        self.high_halves: Array[float] = np.zeros(links.count, np.float32)
        self.boosts: Array[float] = np.zeros(links.count, np.float32)
        self.random, self.candidates = RandomBits(0), ints(MOST_CANDIDATES)
        self.costs: Array[float] = np.zeros(MOST_CANDIDATES)  # what each would take off a violation

    def member(self, cut: int, place: int) -> int:
        return self.members[MOST_MEMBERS * cut + place]

    def join(self, cut: int, place: int) -> int:
        """The links of the first k members come first, for each k."""
        return self.joins[MOST_JOINS * cut + place]

    def extend(self, place: int, vertex: int) -> bool:
        """Write down a member of the next cut. False if it lacks a link to an earlier one."""
        first = MOST_JOINS * self.count + pairs(place)
        for earlier in range(place):
            slot = self.links.slot(vertex, self.member(self.count, earlier))
            if slot < 0:
                return False
            self.joins[first + earlier] = self.links.link_at[slot]
        self.members[MOST_MEMBERS * self.count + place] = vertex
        return True

    def close(self, size: int, slope: int, value: float) -> None:
        """Take the cut on the first `size` members that were written down."""
        cut = self.count
        self.cuts[cut].size, self.cuts[cut].slope, self.cuts[cut].value = size, slope, value
        for place in range(pairs(size)):
            self.boosts[self.join(cut, place)] += value
        self.count, self.join_count = cut + 1, self.join_count + pairs(size)
        if self.count == len(self.cuts):
            self._grow()

    def clear(self) -> None:
        """Drop all cuts. Their members stay written down."""
        for cut in range(self.count):
            for place in range(pairs(self.cuts[cut].size)):
                self.boosts[self.join(cut, place)] = 0
        self.count = self.join_count = 0

    def drop_idle(self) -> None:
        """Drop the cuts that have no value. The others close up."""
        count = self.count
        self.clear()
        for cut in range(count):
            if self.cuts[cut].value > 0:
                for place in range(MOST_MEMBERS):
                    self.members[MOST_MEMBERS * self.count + place] = self.member(cut, place)
                for place in range(MOST_JOINS):
                    self.joins[MOST_JOINS * self.count + place] = self.join(cut, place)
                self.close(self.cuts[cut].size, self.cuts[cut].slope, self.cuts[cut].value)

    def separate(self, budget: Budget) -> None:
        """Grow a clique from each vertex in turn, going on from where the last call stopped."""
        with cython.nogil:
            for _ in range(self.links.vertex_count):
                seed = self.tried % self.links.vertex_count
                self.tried, self.work = self.tried + 1, 1
                if self.rows.point[seed] < NEARLY_REMOVED:
                    self._search(seed)
                if not self.links.charge(budget, self.work):
                    break

    def _search(self, seed: int) -> None:
        """Take the deepest cut on any of the cliques along the way."""
        self.extend(0, seed)
        count, size = self._gather(seed), 1
        kept_vertices, kept_links = 1 - self.rows.point[seed], 0.0
        best_depth, best_size, best_slope = LEAST_DEPTH, 0, 0
        while count and size < MOST_MEMBERS:
            vertex = self._cheapest(count)
            self.extend(size, vertex)
            kept_vertices += 1 - self.rows.point[vertex]
            for place in range(pairs(size), pairs(size + 1)):
                kept_links += self._kept(self.join(self.count, place))
            size += 1
            for slope in range(1, min(size - 2, MOST_SLOPE) + 1):
                violation = slope * kept_vertices - pairs(slope + 1) - kept_links
                depth = violation * abs(violation) / (slope * slope * size + 2 * pairs(size))
                if depth > best_depth:
                    best_depth, best_size, best_slope = depth, size, slope
            count = self._narrow(count, vertex)
        if best_size:
            self.rows.depth += best_depth
            self.close(best_size, best_slope, 0)

    def _gather(self, seed: int) -> int:
        """Make the seed's neighbours the candidates, and return their number."""
        first, end = self.links.offsets[seed], self.links.offsets[seed + 1]
        if end - first > MOST_CANDIDATES:
            first += self.random.below(end - first - MOST_CANDIDATES + 1)
            end = first + MOST_CANDIDATES
        self.work, count = self.work + 2 * (end - first), 0
        for slot in range(first, end):
            v = self.links.neighbours[slot]
            if self.rows.point[v] < NEARLY_REMOVED:
                cost = self.rows.point[v] + self._kept(self.links.link_at[slot])
                self.candidates[count], self.costs[count] = v, cost + NOISE * self.random.uniform()
                count += 1
        return count

    def _cheapest(self, count: int) -> int:
        best = 0
        for place in range(count):
            if self.costs[place] < self.costs[best]:
                best = place
        return self.candidates[best]

    def _narrow(self, count: int, member: int) -> int:
        """Keep the candidates that are neighbours of a new member, and return their number."""
        degree = self.links.offsets[member + 1] - self.links.offsets[member]
        self.work, left = self.work + 4 + count * (2 + highest(degree)) // 2, 0
        for place in range(count):
            slot = self.links.slot(member, self.candidates[place])
            if slot >= 0:
                self.candidates[left] = self.candidates[place]
                self.costs[left] = self.costs[place] + self._kept(self.links.link_at[slot])
                left += 1
        return left

    def _kept(self, link: int) -> float:
        return self.low_halves[link] + self.high_halves[link]

    def _grow(self) -> None:
        self.cuts = doubled(self.cuts)
        self.members, self.joins = doubled(self.members), doubled(self.joins)


def pairs(count: int) -> int:
    return count * (count - 1) // 2
