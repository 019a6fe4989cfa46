"""From a dual optimum of vertex cover's LP to the primal optimum with the fewest halves."""

import cython
import numpy as np
from cython.cimports.nx_diamond.core.graphs.constants import NONE

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.links import Links
from nx_diamond.core.support.arrays import Array, ints


class Implications:
    """Complementary slackness as a 2-SAT formula. Literal 2v keeps v, and 2v + 1 removes it.

    A kept vertex removes its neighbours. A removed one keeps those across its links that have a
    value, and itself if it has slack. `ranks` numbers the strong components, the implied ones
    first. Of a vertex's two literals the lower rank holds, and a tie is a half. Whatever the dual
    is, all neighbours of a kept vertex are then removed.
    """

    def __init__(self, links: Links, has_value: Array[int], has_slack: Array[int]) -> None:
        count = 2 * links.vertex_count
        self.links, self.has_value, self.has_slack = links, has_value, has_slack
        self.ranks: Array[int] = np.full(count, NONE, np.int32)
        self.lowest: Array[int] = np.full(
            count, NONE, np.int32
        )  # place in `waiting` that it reaches
        self.waiting, self.path, self.cursors = ints(count), ints(count), ints(count)
        self.waiting_count = self.depth = self.rank_count = 0

    def rank(self, budget: Budget) -> bool:
        """Tarjan's method. False if the budget ends first."""
        goes_on = True
        with cython.nogil:
            for root in range(2 * self.links.vertex_count):
                if goes_on and self.lowest[root] == NONE:
                    self._enter(root)
                while goes_on and self.depth:
                    self._advance(self.path[self.depth - 1])
                    goes_on = self.links.charge(budget, 1)
        return goes_on

    def _advance(self, literal: int) -> None:
        implied = self._next_implied(literal)
        if implied == NONE:
            self._leave(literal)
        elif self.lowest[implied] == NONE:
            self._enter(implied)
        else:
            self._reach(literal, implied)

    def _next_implied(self, literal: int) -> int:
        """The slot after a vertex's last stands for its slack."""
        vertex, removes = literal // 2, literal % 2
        end = self.links.offsets[vertex + 1]
        for slot in range(self.cursors[literal], end):
            if not removes or self.has_value[self.links.link_at[slot]]:
                self.cursors[literal] = slot + 1
                return 2 * self.links.neighbours[slot] + 1 - removes
        is_due = removes and self.has_slack[vertex] and self.cursors[literal] <= end
        self.cursors[literal] = end + 1
        return 2 * vertex if is_due else NONE

    def _enter(self, literal: int) -> None:
        self.cursors[literal] = self.links.offsets[literal // 2]
        self.lowest[literal] = self.waiting_count
        self.waiting[self.waiting_count] = self.path[self.depth] = literal
        self.waiting_count += 1
        self.depth += 1

    def _leave(self, literal: int) -> None:
        self.depth -= 1
        first = self.lowest[literal]
        if self.waiting[first] != literal:
            self._reach(self.path[self.depth - 1], literal)
            return
        for place in range(first, self.waiting_count):
            self.ranks[self.waiting[place]] = self.rank_count
        self.waiting_count = first
        self.rank_count += 1

    def _reach(self, literal: int, implied: int) -> None:
        if self.ranks[implied] == NONE:
            self.lowest[literal] = min(self.lowest[literal], self.lowest[implied])
