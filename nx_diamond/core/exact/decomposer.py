"""The dynamic programme's side of the contest for one block."""

import math

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.minor import Minor
from nx_diamond.core.exact.pieces import Pieces
from nx_diamond.core.exact.plan import Plan
from nx_diamond.core.exact.programme import Programme

WIDEST_BOUNDARY = 29  # a bag's slots are the bits of an int
WORK_TO_BEGIN = 4000  # the Python around a plan
MOST_FAILURES, MOST_PLANS = 2, 30  # later plans seldom gain
SHARE_FOR_PLANS = 0.1  # of the effort that the best plan promises

# Dominance can make the tables a hundred times smaller than a plan's effort says. So a plan whose
# effort is more than PROMISING turns still gets a little of each.
PROMISING, LITTLE = 50, 0.1


class Decomposer:
    """Draws up plans for a piece, and runs the dynamic programme on the best one so far."""

    def __init__(
        self, pieces: Pieces, piece: int, cutoff: int, most_bytes: int, budget: Budget
    ) -> None:
        self.pieces, self.piece = pieces, piece
        self.cutoff, self.most_bytes, self.budget = cutoff, most_bytes, budget
        self.programme: Programme | None = None
        self.effort = math.inf
        self.plan_count = self.planning = self.credit = 0

    @property
    def has_given_up(self) -> bool:
        return self.programme is None and not self._wants_plan()

    def run(self, turn: int) -> Programme | None:
        """Work for a turn, and what earlier ones left over. Returns the programme once it ends."""
        is_promising = self.programme is None or self.effort <= PROMISING * turn
        self.credit += turn if is_promising else int(LITTLE * turn)
        while self.credit > 0 and self._wants_plan() and not self.budget.is_over():
            self._draw_plan()
        if self.programme is None or self.credit <= 0:
            return None
        before = self.budget.spent
        if self.programme.run(self.credit):
            return self.programme
        self.credit -= self.budget.spent - before
        if self.programme.has_failed():
            self.programme, self.plan_count = None, MOST_PLANS
        return None

    def _wants_plan(self) -> bool:
        if self.programme is None:
            return self.plan_count < MOST_FAILURES
        return self.plan_count < MOST_PLANS and self.planning < SHARE_FOR_PLANS * self.effort

    def _draw_plan(self) -> None:
        before = self.budget.spent
        self.budget.spend(WORK_TO_BEGIN)
        room = 2 * self.pieces.link_count(self.piece) + WIDEST_BOUNDARY**2
        graph = Minor(self.pieces.size(self.piece), room)
        self.pieces.load(self.piece, graph)
        plan = Plan(graph, WIDEST_BOUNDARY, self.plan_count)
        if plan.draw_up(self.effort, self.budget):
            self.pieces.load(self.piece, graph)
            self.effort = plan.effort
            self.programme = Programme(graph, plan, self.cutoff, self.most_bytes, self.budget)
        self.plan_count += 1
        self.planning += self.budget.spent - before
        self.credit -= self.budget.spent - before
