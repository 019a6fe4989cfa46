"""From any dual values to a true bound. docs/bounds.md has the proof."""

import cython
import numpy as np
from cython.cimports.nx_diamond.core.support.signals import heed_signals

from nx_diamond.core.bounds.cuts.cut_pool import CutPool
from nx_diamond.core.bounds.solvers.component_tree import ComponentTree
from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.links import Links
from nx_diamond.core.support.arrays import Array, Weights

ROUNDING_ERROR = 2.0**-48  # of the magnitude, for each vertex, link and row; 32 roundings
HIGHEST_VALUE = 2.0**40  # far above any use, as the optimum is at most 1
SORT_WORK = 6  # for each vertex


def clean(value: float) -> float:
    """Zero for what is negative, absurdly high or not a number."""
    return value if 0 < value < HIGHEST_VALUE else 0


class DualValues:
    """A value for each row and link, and a price for each vertex. They need not be feasible.

    The optimum is at most 1. A vertex's load is the values of its rows and links, less its price.
    The bound is the dual objective, less each load's excess over the weight.
    """

    def __init__(self, links: Links, weights: Weights) -> None:
        self.links = links
        self.rows = CutPool(weights)
        self.weights: Array[float] = weights
        self.prices: Array[float] = np.zeros(links.vertex_count)
        self.link_values: Array[float] = np.zeros(links.count)
        self.total = self.magnitude = 0.0

    def bound(
        self, budget: Budget, tree: ComponentTree | None = None, fees: Array[float] | None = None
    ) -> float:
        """At most the optimum. A `tree` may be given in which no price is below its parent's.

        Shares that do not allow for every cycle need the `fees` that a `CycleSearch` has found.
        """
        terms = self.links.vertex_count + self.links.count + self.rows.count
        self.spare: Array[float] = np.zeros(self.links.vertex_count)  # weight less load
        with cython.nogil:
            self._start(fees)
            self._charge_links()
            self._charge_rows()
            self.links.charge(budget, terms + self.rows.starts[self.rows.count] // 4)
            self._adjust_rows()
            if fees is None:  # a higher value would shorten the cycles that they pay for
                self._adjust_links()
            self._pay_overloads()
            self.links.charge(budget, terms + self.rows.starts[self.rows.count] // 4)
        if tree is None:
            tree = ComponentTree(self.links, self._dearest_first(budget), budget)
        with cython.nogil:
            self._add_roots(tree)
        return self.total - ROUNDING_ERROR * terms * self.magnitude

    def _dearest_first(self, budget: Budget) -> Array[int]:
        """A sort by the high bits is far quicker, and leaves the stable one little to do."""
        prices = np.asarray(self.prices)
        priced = np.flatnonzero(prices)
        self.links.charge(budget, SORT_WORK * len(priced))
        low_bits = (1 << len(prices).bit_length()) - 1
        keys = ~(prices[priced].view(np.int64) | low_bits) | priced
        keys.sort()
        priced = (keys & low_bits).astype(np.int32)
        return priced[np.argsort(-prices[priced], kind="stable")]

    def _start(self, fees: Array[float] | None) -> None:
        self.total, self.magnitude = 0, 1
        for v in range(self.links.vertex_count):
            self.prices[v] = clean(self.prices[v])
            paid = self.prices[v] if fees is None else self.prices[v] + fees[v]
            self.spare[v] = self.weights[v] + paid
            self._add(-paid)

    def _charge_links(self) -> None:
        for link in range(self.links.count):
            heed_signals(link)
            self._charge_link(link, self.link_value(link))

    def _charge_rows(self) -> None:
        for row in range(self.rows.count):
            heed_signals(row)
            self._charge_row(row, clean(self.rows.values[row]))

    def _adjust_rows(self) -> None:
        """Raise a row whose members all have weight to spare; lower one with many overloaded."""
        for row in range(self.rows.count):
            heed_signals(row)
            least, relief, overloaded = HIGHEST_VALUE, clean(self.rows.values[row]), 0
            for place in range(self.rows.starts[row], self.rows.starts[row + 1]):
                spare = self.spare[self.rows.members[place]]
                least = min(least, spare)
                if spare < 0:
                    relief = min(relief, -spare)
                    overloaded += 1
            if least > 0:
                self._charge_row(row, least)
            elif overloaded > self.rows.needs[row]:
                self._charge_row(row, -relief)

    def _adjust_links(self) -> None:
        for link in range(self.links.count):
            heed_signals(link)
            spare = min(self.spare[self.links.lows[link]], self.spare[self.links.highs[link]])
            if spare > 0:
                room = self._link_limit(link) - clean(self.link_values[link])
                self._charge_link(link, min(spare, max(room, 0.0)))

    def _pay_overloads(self) -> None:
        for v in range(self.links.vertex_count):
            self._add(min(self.spare[v], 0.0))
            self.spare[v] = 0

    def _add_roots(self, tree: ComponentTree) -> None:
        """Add the 1 by which a cactus falls short of its vertices, for each set of the tree.

        `spare` now sums each set's links, by their value for each unit of price.
        """
        for link in range(self.links.count):
            heed_signals(link)
            u, v = self.links.lows[link], self.links.highs[link]
            cheaper = u if self.prices[u] < self.prices[v] else v
            if self.links.shares[link] > 0 and self.prices[cheaper] > 0:
                value = clean(self.link_values[link])
                self.spare[cheaper] += min(value / self.prices[cheaper], self.links.shares[link])
        for place in range(len(tree.order)):
            heed_signals(place)
            v = tree.order[place]
            parent, height = tree.parents[v], self.prices[v]
            if parent >= 0:
                self.spare[parent] += self.spare[v]
                height -= self.prices[parent]
            self._add(height * min(self.spare[v], 1.0))

    def link_value(self, link: int) -> float:
        """What a link's value counts as. The prices must be clean."""
        return min(clean(self.link_values[link]), self._link_limit(link))

    def _link_limit(self, link: int) -> float:
        price = min(self.prices[self.links.lows[link]], self.prices[self.links.highs[link]])
        return self.links.shares[link] * price if self.links.shares[link] > 0 else HIGHEST_VALUE

    def _charge_link(self, link: int, value: float) -> None:
        self.spare[self.links.lows[link]] -= value
        self.spare[self.links.highs[link]] -= value
        self._add(value)

    def _charge_row(self, row: int, value: float) -> None:
        for place in range(self.rows.starts[row], self.rows.starts[row + 1]):
            self.spare[self.rows.members[place]] -= value
        self._add(self.rows.needs[row] * value)
        self.magnitude += (self.rows.starts[row + 1] - self.rows.starts[row]) * abs(value)

    def _add(self, term: float) -> None:
        self.total += term
        self.magnitude += abs(term)
