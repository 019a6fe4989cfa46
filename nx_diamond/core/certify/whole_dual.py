"""The LP's dual in whole numbers, and the steps of a certificate that state it."""

from typing import Any

import cython
import numpy as np
from cython.cimports.nx_diamond.core.support.signals import heed_signals

from nx_diamond.core.support.arrays import Array

HIGHEST = 2**36  # of a value, so that no sum overflows
MOST_GIRTH = 64  # as in the checker


class WholeDual:
    """Rounds a dual, and then moves each value as far as that surely gains.

    A vertex's `spare` is its weight and price, less the values of its rows and links.
    """

    def __init__(self, dual: Any, scale: float, weights: Any) -> None:
        """`weights` are whole, and `scale` turns the dual's numbers into their unit."""
        links, rows = dual.links, dual.rows
        self.lows, self.highs = links.lows, links.highs
        self.starts = np.array(rows.starts)[: rows.count + 1]
        self.members = np.array(rows.members)[: rows.starts[rows.count]]
        self.needs = np.array(rows.needs)[: rows.count]
        self.prices = _whole(dual.prices, scale)
        self.limits = _limits(links, self.prices)
        self.is_tie = np.asarray(links.shares) == 0
        self.link_values = np.minimum(_whole(dual.link_values, scale), np.asarray(self.limits))
        self.row_values = _whole(rows.values, scale)[: rows.count]
        self.spare: Array[int] = weights + self.prices
        self._mend()

    def gain(self) -> int:
        """What the checker gains from `steps`."""
        values = np.asarray(self.link_values)
        rows = np.dot(np.asarray(self.row_values), np.asarray(self.needs))
        overloads = np.minimum(np.asarray(self.spare), 0).sum()
        highest = values.max(initial=0, where=~self.is_tie)
        return int(rows + values.sum() - self.prices.sum() + highest + overloads)

    def steps(self) -> list[list[Any]]:
        """Sparsity comes first, since its prices add to the weights that the rows draw on."""
        steps: list[list[Any]] = []
        if self.prices.any() or np.any(self.link_values):
            steps.append(["sparsity", self.prices.tolist(), np.asarray(self.link_values).tolist()])
        members, starts = np.asarray(self.members).tolist(), np.asarray(self.starts).tolist()
        for row in np.flatnonzero(self.row_values).tolist():
            vertices = sorted(members[starts[row] : starts[row + 1]])
            steps.append(["row", vertices, self.needs[row], self.row_values[row]])
        return steps

    def _mend(self) -> None:
        with cython.nogil:
            for link in range(len(self.lows)):
                self._load_link(link, self.link_values[link])
            for row in range(len(self.needs)):
                self._load_row(row, self.row_values[row])
            for _ in range(2):
                for row in range(len(self.needs)):
                    heed_signals(row)
                    self._mend_row(row)
                for link in range(len(self.lows)):
                    heed_signals(link)
                    self._mend_link(link)

    def _mend_row(self, row: int) -> None:
        """Raise a row whose members all have weight to spare; lower one with many overloaded."""
        change, relief, overloaded = HIGHEST - self.row_values[row], self.row_values[row], 0
        for place in range(self.starts[row], self.starts[row + 1]):
            spare = self.spare[self.members[place]]
            change = min(change, spare)
            if spare < 0:
                relief = min(relief, -spare)
                overloaded += 1
        if change < 0:
            change = -relief if overloaded >= self.needs[row] else 0
        self.row_values[row] += change
        self._load_row(row, change)

    def _mend_link(self, link: int) -> None:
        low, high = self.spare[self.lows[link]], self.spare[self.highs[link]]
        change = min(low, high, self.limits[link] - self.link_values[link])
        if change < 0:
            change = max(min(max(low, high), 0), -self.link_values[link])
        self.link_values[link] += change
        self._load_link(link, change)

    def _load_row(self, row: int, value: int) -> None:
        for place in range(self.starts[row], self.starts[row + 1]):
            self.spare[self.members[place]] -= value

    def _load_link(self, link: int, value: int) -> None:
        self.spare[self.lows[link]] -= value
        self.spare[self.highs[link]] -= value


def _whole(values: Any, scale: float) -> Any:
    with np.errstate(over="ignore"):
        scaled = np.asarray(values) * scale
    return np.rint(np.minimum(np.fmax(scaled, 0), HIGHEST)).astype(np.int64)  # NaN becomes 0


def _limits(links: Any, prices: Any) -> Any:
    """The highest value of each link. A simple link's share is just below 1 - 1/girth."""
    shares = np.asarray(links.shares, np.float64)
    price = np.minimum(prices[np.asarray(links.lows)], prices[np.asarray(links.highs)])
    girths = np.rint(1 / np.maximum(1 - shares, 1.0 / MOST_GIRTH)).astype(np.int64)
    limits = np.where(shares == 1, price, price * (girths - 1) // girths)
    return np.where(shares == 0, HIGHEST, limits)
