"""The cycles that the LP may keep, each of which spares a link that a forest would have to lose."""

import cython
import numpy as np
from cython.cimports.nx_diamond.core.bounds.cuts.cut_pool import LEAST_VIOLATION

from nx_diamond.core.bounds.cuts.cut_pool import CutPool
from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.links import Links
from nx_diamond.core.support.arrays import Array, Single, doubled, ints, records
from nx_diamond.core.support.int_table import IntTable

LONGEST = 256  # in links
FIRST_CAPACITY = 1024  # cycles
MIXER = 0x9E3779B97F4A7C15


class PooledCycle:
    first: int  # its places in `vertices` and `joins`
    end: int
    anchor: int  # its vertex of least price
    worth: Single  # 1, less what the shares of its links allow for already
    centre: Single  # how much of it the LP keeps
    surplus: Single  # by how much its dual constraint holds
    removed: Single  # how much of it the point removed when last seen


class CyclePool:
    """Distinct cycles of `links`. Each lists its `vertices`, and as many links in `joins`.

    The duals of the constraints on them are a *relief* for each link, and a *fee* for each vertex.
    """

    def __init__(self, links: Links, rows: CutPool) -> None:
        self.links, self.rows = links, rows
        self.count = self.size = self.cursor = 0
        self.cycles = records(PooledCycle, min(links.vertex_count, FIRST_CAPACITY))
        self.vertices, self.joins = ints(2 * LONGEST), ints(2 * LONGEST)
        self.room = len(self.cycles)  # of the table
        self.known = IntTable(self.room)
        self.reliefs: Array[float] = np.zeros(links.count, np.float32)
        self.fees: Array[float] = np.zeros(links.vertex_count)
        self.ways = ints(links.vertex_count)  # how many of a vertex's links a cycle here may use
        self.lightest = ints(links.count)  # 1 + the cycle through each link that is removed least
        self.is_member: Array[int] = np.zeros(links.vertex_count, np.uint8)
        self.members = ints(2 * LONGEST)

    def extend(self, place: int, vertex: int, link: int) -> None:
        """Write down a part of the next cycle."""
        self.vertices[self.size + place], self.joins[self.size + place] = vertex, link

    def close(self, length: int) -> None:
        """Take the cycle that was written down, unless it is known. Its anchor comes first."""
        cycle = self.count
        self.cycles[cycle].first, self.cycles[cycle].end = self.size, self.size + length
        key = self._key(cycle)
        if self._appraise(cycle) and self.known.get(key) < 0:
            self.known.put(key, cycle)
            self.cycles[cycle].anchor = self.vertices[self.size]
            self.cycles[cycle].centre = self.cycles[cycle].surplus = 0
            self.count, self.size = cycle + 1, self.size + length
            if self.count == self.room or self.size + LONGEST > len(self.vertices):
                self._grow()

    def renew(self, prices: Array[float], budget: Budget) -> None:
        """Heed new shares. Drop the cycles far from being kept, and anchor the rest."""
        count = self.count
        self.links.charge(budget, 2 * self.links.count + 3 * count + self.size // 2)
        self.lightest = ints(len(self.lightest))  # a new array takes no memory until it is used
        np.asarray(self.ways)[:] = 0
        with cython.nogil:
            self.count = self.size = self.cursor = 0
            self.known.clear()
            for link in range(self.links.count):
                if self.links.is_simple(link):
                    self.ways[self.links.lows[link]] += 1
                    self.ways[self.links.highs[link]] += 1
            for cycle in range(count):
                price = prices[self.cycles[cycle].anchor]
                is_near = self.cycles[cycle].centre > 0 or self.cycles[cycle].surplus <= price
                if is_near and self._appraise(cycle):
                    self._move_up(cycle, prices)

    def spread_worth(self) -> None:
        """Set reliefs that pay for each cycle at a price of 1, in equal parts from its links."""
        with cython.nogil:
            for cycle in range(self.count):
                first, end = self.cycles[cycle].first, self.cycles[cycle].end
                relief = self.cycles[cycle].worth / (end - first)
                for place in range(first, end):
                    self.reliefs[self.joins[place]] = max(self.reliefs[self.joins[place]], relief)

    def separate(self, budget: Budget) -> None:
        """Offer the diamonds that two cycles with a common link make."""
        with cython.nogil:
            for _ in range(self.count):
                cycle = self.cursor = (self.cursor + 1) % self.count
                if not self.links.charge(budget, self._pair(cycle)):
                    break

    def _appraise(self, cycle: int) -> bool:
        """Set a cycle's worth from the shares. False if they allow for the cycle in full."""
        worth = 1.0
        for place in range(self.cycles[cycle].first, self.cycles[cycle].end):
            worth -= 1 - self.links.shares[self.joins[place]]
        self.cycles[cycle].worth = worth
        return worth > 0

    def _pair(self, cycle: int) -> int:
        """Offer a cycle with the best partner that its links know of. Returns the work."""
        first, end = self.cycles[cycle].first, self.cycles[cycle].end
        removed, partner, least = 0.0, -1, 1 - LEAST_VIOLATION
        for place in range(first, end):
            removed += self.rows.point[self.vertices[place]]
        self.cycles[cycle].removed = removed
        if removed >= least:
            return 1 + (end - first) // 4
        for place in range(first, end):
            link = self.joins[place]
            other = self.lightest[link] - 1
            if other >= 0 and other != cycle:
                common = self.rows.point[self.links.lows[link]]
                common += self.rows.point[self.links.highs[link]]
                if removed + self.cycles[other].removed - common < least:
                    partner, least = other, removed + self.cycles[other].removed - common
            if other < 0 or removed <= self.cycles[other].removed or other < cycle:
                self.lightest[link] = cycle + 1
        if partner < 0:
            return 2 + end - first
        size = self._include(partner, self._include(cycle, 0))
        for place in range(size):
            self.is_member[self.members[place]] = False
        self.rows.offer(self.members, size, 1)
        return 2 + end - first + size

    def _include(self, cycle: int, size: int) -> int:
        for place in range(self.cycles[cycle].first, self.cycles[cycle].end):
            v = self.members[size] = self.vertices[place]
            size += not self.is_member[v]
            self.is_member[v] = True
        return size

    def _move_up(self, old: int, prices: Array[float]) -> None:
        cycle, first, end = self.count, self.cycles[old].first, self.cycles[old].end
        self.cycles[cycle] = self.cycles[old]
        self.cycles[cycle].first, self.cycles[cycle].end = self.size, self.size + end - first
        for place in range(first, end):
            self.extend(place - first, self.vertices[place], self.joins[place])
            if prices[self.vertices[place]] < prices[self.cycles[cycle].anchor]:
                self.cycles[cycle].anchor = self.vertices[place]
        self.known.put(self._key(cycle), cycle)
        self.count, self.size = cycle + 1, self.size + end - first

    def _key(self, cycle: int) -> int:
        """A hash of its links in any order. A clash only keeps a cycle out of the LP."""
        key: int = 0
        for place in range(self.cycles[cycle].first, self.cycles[cycle].end):
            mixed: int = (self.joins[place] + 1) * MIXER
            key += (mixed ^ mixed >> 29) * MIXER
        return key

    def _grow(self) -> None:
        if self.size + LONGEST > len(self.vertices):
            self.vertices, self.joins = doubled(self.vertices), doubled(self.joins)
        if self.count == self.room:
            self.room += 1 + self.room // 2  # only by half, as a table's free room takes memory too
            if self.room > len(self.cycles):
                self.cycles = doubled(self.cycles)
            self.known = IntTable(self.room)
            for cycle in range(self.count):
                self.known.put(self._key(cycle), cycle)
