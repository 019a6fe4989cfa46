"""The local cuts of a whole dual, in the form that the checker knows.

There, a link's value includes those of its cuts. The loads then count a link twice if it loses both
ends. A cut gives a part of that back to its members: each gets `refund` times the cut's value.
"""

from typing import Any

import numpy as np
from cython.cimports.nx_diamond.core.bounds.cuts.local_cuts import MOST_JOINS, MOST_MEMBERS, pairs

from nx_diamond.core.bounds.cuts.local_cuts import LocalCuts
from nx_diamond.core.support.arrays import Array, backing, ints


class WholeCuts:
    """A copy of the cuts. Their `values` are left for the whole dual to set."""

    def __init__(self, local: LocalCuts) -> None:
        self.count = local.count
        self.values: Array[int] = np.zeros(self.count, np.int64)
        self.sizes, self.refunds = ints(self.count), ints(self.count)
        self.members: Array[int] = backing(local.members)[: MOST_MEMBERS * self.count].copy()
        self.joins: Array[int] = backing(local.joins)[: MOST_JOINS * self.count].copy()
        self._read_shapes(local)

    def boost(self, link_values: Array[int], highest: int) -> None:
        """Add each cut's value to those of its links, up to the highest that is allowed."""
        for cut in range(self.count):
            for place in range(pairs(self.sizes[cut])):
                link = self.joins[MOST_JOINS * cut + place]
                link_values[link] = min(link_values[link] + self.values[cut], highest)

    def draw_on(self, link_values: Array[int], spare: Array[int]) -> int:
        """Take each cut's value from its links. If they have less, it falls, with its refunds.

        Returns what the refunds cost the bound.
        """
        cost = 0
        for cut in range(self.count):
            value = self.values[cut]
            for place in range(pairs(self.sizes[cut])):
                value = min(value, link_values[self.joins[MOST_JOINS * cut + place]])
            self._refund(cut, spare, value - self.values[cut])
            self._add_to_links(cut, link_values, -value)
            self.values[cut] = value
            cost += pairs(self.refunds[cut] + 1) * value
        return cost

    def give_back(self, link_values: Array[int]) -> None:
        """Undo what `draw_on` has done to the links."""
        for cut in range(self.count):
            self._add_to_links(cut, link_values, self.values[cut])

    def refund(self, spare: Array[int]) -> None:
        """Add the refunds to the members' spare weights."""
        for cut in range(self.count):
            self._refund(cut, spare, self.values[cut])

    def listed(self) -> list[list[Any]]:
        """For a certificate."""
        members = np.asarray(self.members).reshape(-1, MOST_MEMBERS).tolist()
        return [
            [sorted(members[cut][: self.sizes[cut]]), self.refunds[cut], self.values[cut]]
            for cut in range(self.count)
            if self.values[cut]
        ]

    def _read_shapes(self, local: LocalCuts) -> None:
        for cut in range(self.count):
            self.sizes[cut] = local.cuts[cut].size
            self.refunds[cut] = local.cuts[cut].size - 1 - local.cuts[cut].slope

    def _add_to_links(self, cut: int, link_values: Array[int], change: int) -> None:
        for place in range(pairs(self.sizes[cut])):
            link_values[self.joins[MOST_JOINS * cut + place]] += change

    def _refund(self, cut: int, spare: Array[int], value: int) -> None:
        for place in range(self.sizes[cut]):
            spare[self.members[MOST_MEMBERS * cut + place]] += self.refunds[cut] * value
