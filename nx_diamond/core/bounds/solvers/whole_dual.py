"""The dual in whole numbers: the one way from a solver's floats to a bound.

docs/bounds.md has the proof, and so has the checker's step `cycles`.
"""

from typing import Any

import cython
import numpy as np
from cython.cimports.nx_diamond.core.support.signals import heed_signals

from nx_diamond.core.bounds.cuts.cycle_pool import CyclePool
from nx_diamond.core.bounds.solvers.dual import DualValues
from nx_diamond.core.bounds.solvers.whole_cuts import WholeCuts
from nx_diamond.core.budget import Budget
from nx_diamond.core.support.arrays import Array, ints

LEAST_RATE = 0.3  # a higher price makes more cycles too short, so it has to gain clearly


def highest_value(dual: DualValues) -> int:
    """With no weight or value above this, no sum overflows, and a float holds a path's length."""
    terms = dual.links.vertex_count + 4 * dual.links.count + 2 * dual.rows.starts[dual.rows.count]
    terms += 4 * dual.local.join_count
    return 1 << min(60 - int(terms).bit_length(), 48)


class WholeDual:
    """A proposal, rounded. A vertex's `spare` is its weight less its load, and may be negative.

    The load is the values of the vertex's rows and links, less its price, fees and refunds. The
    `gain` is a true bound once a `CycleSearch` has passed over the values, or if no link is simple.
    """

    def __init__(
        self, dual: DualValues, pool: CyclePool | None, weights: Array[int], scale: float
    ) -> None:
        """`weights` are whole, and `scale` turns the proposal's numbers into their unit."""
        links, rows = dual.links, dual.rows
        self.links, self.pool, self.weights = links, pool, weights
        self.scale, self.highest = scale, highest_value(dual)
        self.starts: Array[int] = np.asarray(rows.starts)[: rows.count + 1].copy()
        self.members: Array[int] = np.asarray(rows.members)[: rows.starts[rows.count]].copy()
        self.needs: Array[int] = np.asarray(rows.needs)[: rows.count].copy()
        self.row_values: Array[int] = np.zeros(rows.count, np.int64)
        self.link_values: Array[int] = np.zeros(links.count, np.int64)
        self.prices: Array[int] = np.zeros(links.vertex_count, np.int64)
        self.fees: Array[int] = np.zeros(links.vertex_count, np.int64)
        self.spare: Array[int] = np.zeros(links.vertex_count, np.int64)
        self.local = WholeCuts(dual.local)
        self._round(dual)

    def work(self) -> int:
        """Of one pass over the values."""
        entries = len(self.needs) + len(self.members) // 4 + 4 * self.local.count
        return self.links.vertex_count + self.links.count + entries

    def mend(self, may_shorten: bool, budget: Budget) -> None:
        """Move each value as far as that surely gains.

        A higher value makes a simple link shorter, so that is only for before the cycle search.
        """
        with cython.nogil:
            self.local.draw_on(self.link_values, self.spare)
            self.local.give_back(self.link_values)
            for row in range(len(self.needs)):
                heed_signals(row)
                self._mend_row(row)
            for link in range(self.links.count):
                heed_signals(link)
                self._mend_link(link, may_shorten)
            for v in range(self.links.vertex_count if may_shorten else 0):
                heed_signals(v)
                if self.spare[v] > 0:
                    self._raise_price(v)
        self.links.charge(budget, (1 if may_shorten else 0.6) * self.work())

    def gain(self, budget: Budget) -> int:
        """What the checker gains from `steps`. It is computed afresh, and so is `spare`."""
        capacities = self._capacities()
        gain, highest = 0, 0
        with cython.nogil:
            for v in range(self.links.vertex_count):
                paid = self.prices[v] + capacities[v] * self.fees[v]
                self.spare[v] = self.weights[v] + paid
                gain -= paid
            for link in range(self.links.count):
                heed_signals(link)
                self._load_link(link, self.link_values[link])
                gain += self.link_values[link]
            self.local.refund(self.spare)
            gain -= self.local.draw_on(self.link_values, self.spare)
            for link in range(self.links.count):
                if self.links.shares[link] > 0:
                    highest = max(highest, self.link_values[link])
            self.local.give_back(self.link_values)
            for row in range(len(self.needs)):
                heed_signals(row)
                self._load_row(row, self.row_values[row])
                gain += self.needs[row] * self.row_values[row]
            for v in range(self.links.vertex_count):
                gain += min(self.spare[v], 0)
        self.links.charge(budget, self.work())
        return gain + highest

    def steps(self) -> list[list[Any]]:
        """For a certificate. Prices come first, as they add to the weights that rows draw on."""
        steps: list[list[Any]] = []
        prices, values = np.asarray(self.prices), np.asarray(self.link_values)
        if prices.any() or values.any():
            fees = np.asarray(self.fees).tolist()
            steps.append(["cycles", prices.tolist(), values.tolist(), fees, self.local.listed()])
        members, starts = np.asarray(self.members).tolist(), np.asarray(self.starts).tolist()
        for row in np.flatnonzero(np.asarray(self.row_values)).tolist():
            vertices = sorted(members[starts[row] : starts[row + 1]])
            steps.append(["row", vertices, self.needs[row], self.row_values[row]])
        return steps

    def keep_only_rows(self) -> None:
        """Free the other values, which only a certificate needs."""
        self.prices = self.fees = self.link_values = self.spare = np.zeros(0, np.int64)
        self.local = None  # type: ignore[assignment]

    def lesser_price(self, link: int) -> int:
        return min(self.prices[self.links.lows[link]], self.prices[self.links.highs[link]])

    def add_to_link(self, link: int, change: int) -> None:
        self.link_values[link] += change
        self._load_link(link, change)

    def _round(self, dual: DualValues) -> None:
        with cython.nogil:
            for v in range(self.links.vertex_count):
                self.prices[v] = self._whole(dual.prices[v])
                self.spare[v] = self.weights[v] + self.prices[v]
                if self.pool is not None:
                    self.fees[v] = self._whole(self.pool.fees[v])
                    self.spare[v] += self.fees[v]
            for link in range(self.links.count):
                heed_signals(link)
                self.link_values[link] = self._whole(dual.link_values[link])
            for cut in range(self.local.count):
                self.local.values[cut] = self._whole(dual.local.cuts[cut].value)
            self.local.boost(self.link_values, self.highest)
            self.local.refund(self.spare)
            for link in range(self.links.count):
                heed_signals(link)
                self.link_values[link] = min(self.link_values[link], self._limit(link))
                self._load_link(link, self.link_values[link])
            for row in range(len(self.needs)):
                heed_signals(row)
                self.row_values[row] = self._whole(dual.rows.values[row])
                self._load_row(row, self.row_values[row])

    def _whole(self, value: float) -> int:
        """The nearest whole number of units, within the limits. What is not a number becomes 0."""
        if not value > 0:
            return 0
        return cython.cast(cython.longlong, min(value * self.scale + 0.5, self.highest))  # type: ignore[no-any-return]

    def _limit(self, link: int) -> int:
        """The highest value that a link's share allows. A triple link has no share."""
        share: float = self.links.shares[link]
        if share == 0:
            return self.highest
        return cython.cast(cython.longlong, share * self.lesser_price(link))  # type: ignore[no-any-return]

    def _mend_row(self, row: int) -> None:
        """Raise a row whose members all have weight to spare; lower one with many overloaded."""
        change, relief, overloaded = self.highest - self.row_values[row], self.row_values[row], 0
        for place in range(self.starts[row], self.starts[row + 1]):
            spare = self.spare[self.members[place]]
            change = min(change, spare)
            if spare < 0:
                relief = min(relief, -spare)
                overloaded += 1
        if change < 0:
            change = -relief if overloaded >= self.needs[row] else 0
        if change:
            self.row_values[row] += change
            self._load_row(row, change)

    def _mend_link(self, link: int, may_shorten: bool) -> None:
        """Raise a link whose ends have weight to spare; lower one whose ends are overloaded."""
        low, high = self.spare[self.links.lows[link]], self.spare[self.links.highs[link]]
        if low < 0 and high < 0:
            self.add_to_link(link, max(low, high, -self.link_values[link]))
        elif low > 0 and high > 0 and (may_shorten or not self.links.is_simple(link)):
            self.add_to_link(link, max(min(low, high, self._room(link)), 0))

    def _room(self, link: int) -> int:
        """How far a link's value may rise, without cutting into its relief for the cycles."""
        relief = self._whole(self.pool.reliefs[link]) if self.pool is not None else 0
        return self._limit(link) - relief - self.link_values[link]

    def _raise_price(self, v: int) -> None:
        """Spend a vertex's spare weight on its price, if that holds down its links' values."""
        rate, rise = -1.0, 1.0 * self.highest  # the gain for each unit of the rise
        for slot in range(self.links.offsets[v], self.links.offsets[v + 1]):
            link, u = self.links.link_at[slot], self.links.neighbours[slot]
            share, above = self.links.shares[link], self.prices[u] - self.prices[v]
            is_tight = 100 * self._room(link) <= self.prices[v]
            if share > 0 and is_tight and self.spare[u] > 0 and above > 0:
                rate += share
                rise = min(rise, self.spare[u] / share, 1.0 * above)
        if rate > LEAST_RATE:
            change = cython.cast(cython.longlong, min(rise, self.spare[v] / rate))
            self.prices[v] += change
            self.spare[v] += change
            for slot in range(self.links.offsets[v], self.links.offsets[v + 1]):
                self._mend_link(self.links.link_at[slot], True)

    def _capacities(self) -> Array[int]:
        """How many cycles of a cactus can pass through each vertex, but through no hub.

        A hub has no simple link whose value is above half its lesser price.
        """
        ways = ints(self.links.vertex_count)
        is_plain: Array[int] = np.zeros(self.links.vertex_count, np.uint8)  # not a hub
        with cython.nogil:
            for link in range(self.links.count if self.pool is not None else 0):
                heed_signals(link)
                if self.links.is_simple(link) and 2 * self.link_values[link] > self.lesser_price(
                    link
                ):
                    is_plain[self.links.lows[link]] = is_plain[self.links.highs[link]] = True
            for link in range(self.links.count if self.pool is not None else 0):
                u, v = self.links.lows[link], self.links.highs[link]
                if self.links.is_simple(link) and is_plain[u] and is_plain[v]:
                    ways[u] += 1
                    ways[v] += 1
            for v in range(self.links.vertex_count):
                ways[v] //= 2
        return ways

    def _load_row(self, row: int, value: int) -> None:
        for place in range(self.starts[row], self.starts[row + 1]):
            self.spare[self.members[place]] -= value

    def _load_link(self, link: int, value: int) -> None:
        self.spare[self.links.lows[link]] -= value
        self.spare[self.links.highs[link]] -= value
