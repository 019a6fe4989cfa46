"""The way back from a hitting set of a reduced graph to one of the graph before."""

import cython
from cython.cimports.nx_diamond.core.graphs.constants import NONE

from nx_diamond.core.support.arrays import Array, doubled, records


class Entry:
    label: int
    partner: int  # a label, or NONE, which is never in the set
    is_take: int


class Postsolve:
    """A stack of conditional choices, which `replay` makes from the last to the first.

    To pop entries, lower `count`. Whoever pushes them must have made room with `reserve`.
    """

    def __init__(self) -> None:
        self.entries = records(Entry, 64)
        self.count = 0

    def reserve(self, more: int) -> None:
        while self.count + more > len(self.entries):
            with cython.gil:
                self.entries = doubled(self.entries, self.count + more)

    def take_unless(self, label: int, partner: int) -> None:
        """The vertex joins the set, unless the partner is in it."""
        self._push(label, partner, True)

    def spare_unless(self, label: int, partner: int) -> None:
        """The vertex leaves the set, unless the partner is in it."""
        self._push(label, partner, False)

    def replay(self, first: int, end: int, chosen: Array[int]) -> None:
        """Extend the set `chosen`, which has a byte for each label, by a run of the entries."""
        for index in range(end - 1, first - 1, -1):
            entry = self.entries[index]
            if entry.partner == NONE or not chosen[entry.partner]:
                chosen[entry.label] = entry.is_take

    def _push(self, label: int, partner: int, is_take: bool) -> None:
        self.entries[self.count].label = label
        self.entries[self.count].partner = partner
        self.entries[self.count].is_take = is_take
        self.count += 1
