"""Solving one block: the search and the dynamic programme take turns."""

import math
from dataclasses import dataclass

from nx_diamond.core.arrays import Vertices
from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.minor import Minor
from nx_diamond.core.exact.pieces import Pieces
from nx_diamond.core.exact.plan import Plan
from nx_diamond.core.exact.programme import Programme
from nx_diamond.core.exact.reducer import Reducer
from nx_diamond.core.exact.search import Search

# For each of the two techniques. While an array is being enlarged it takes twice its size.
MOST_BYTES = 2**28

WIDEST_BOUNDARY = 29  # a bag's slots are the bits of an int
WORK_TO_BEGIN = 2000  # what the Python around a search or a plan takes
FIRST_TURN_FOR_A_LINK = 100  # about ten nodes of the search, or a plan and narrow tables
SHARE_FOR_A_PROOF = 0.9  # the rest of a budget goes to the bound
MOST_PLANS = 30  # later ones seldom gain


@dataclass
class Outcome:
    """A bound that is at most the optimum and the cutoff, and the best set below the cutoff."""

    lower: int
    upper: int  # the cost of the set, or else the cutoff
    labels: Vertices | None = None


class Portfolio:
    """Neither technique can tell how long it will take, so each gets half of the work."""

    def __init__(self, reducer: Reducer, pieces: Pieces) -> None:
        self.pieces = pieces
        self.search = Search(reducer, pieces, MOST_BYTES)

    def solve(self, piece: int, cutoff: int, budget: Budget) -> Outcome:
        budget.spend(WORK_TO_BEGIN)
        outcome = self._take_turns(piece, cutoff, budget.share(SHARE_FOR_A_PROOF))
        if outcome.lower < outcome.upper:
            self._deepen(piece, outcome, budget)
        return outcome

    def _take_turns(self, piece: int, cutoff: int, budget: Budget) -> Outcome:
        self.search.start(piece, cutoff, budget)
        links = self.pieces.link_count(piece)
        turn = WORK_TO_BEGIN + FIRST_TURN_FOR_A_LINK * links
        rival = Decomposer(self.pieces, piece, cutoff, budget)
        while self.search.lower() < self.search.upper() and not budget.is_over():
            is_searching = self.search.run(turn)
            if self.search.lower() == self.search.upper():
                break
            if outcome := rival.run(turn):
                return outcome
            if rival.has_failed and not is_searching:
                break
            turn += turn // 4
        return self._stop_search(piece, cutoff)

    def _stop_search(self, piece: int, cutoff: int) -> Outcome:
        lower = self.search.lower()
        upper = self.search.stop()
        return Outcome(lower, upper, self.pieces.chosen(piece) if upper < cutoff else None)

    def _deepen(self, piece: int, outcome: Outcome, budget: Budget) -> None:
        """Raise the bound by searches with ever higher cutoffs, each of which must end."""
        stride = max((outcome.upper - outcome.lower) // 16, 1)
        while outcome.lower < outcome.upper and budget.spend(WORK_TO_BEGIN):
            cutoff = min(outcome.lower + stride, outcome.upper)
            self.search.start(piece, cutoff, budget)
            while self.search.run(2**40):
                pass
            result = self._stop_search(piece, cutoff)
            outcome.lower = max(outcome.lower, result.lower)
            if result.labels is not None:
                outcome.upper, outcome.labels = result.upper, result.labels
            if result.lower < cutoff:
                return


class Decomposer:
    """Plans a tree decomposition of a piece, and runs the dynamic programme on it."""

    def __init__(self, pieces: Pieces, piece: int, cutoff: int, budget: Budget) -> None:
        self.pieces, self.piece, self.cutoff, self.budget = pieces, piece, cutoff, budget
        self.plan: Plan | None = None
        self.programme: Programme | None = None
        self.plan_count = self.credit = self.planning = self.solving = 0
        self.has_failed = False

    def run(self, work: int) -> Outcome | None:
        """Go on for some work, and what earlier turns left over."""
        self.credit += work
        while self.credit > 0 and self._wants_plan() and not self.budget.is_over():
            self._draw_plan()
        if self.programme is None or self.credit <= 0:
            self.has_failed = self.programme is None and not self._wants_plan()
            return None
        before = self.budget.spent
        is_done = self.programme.run(self.credit)
        self.credit -= self.budget.spent - before
        if is_done:
            cost = self.programme.optimum()
            return Outcome(cost, cost, self.programme.chosen() if cost < self.cutoff else None)
        if self.programme.has_failed():
            self.programme, self.plan_count = None, MOST_PLANS
        return None

    def _wants_plan(self) -> bool:
        """Another plan is worth its work while that is a small part of what the tables take."""
        if self.plan is None:
            return self.plan_count < 2
        return self.plan_count < MOST_PLANS and 10 * self.planning < self.plan.effort

    def _draw_plan(self) -> None:
        before = self.budget.spent
        self.budget.spend(2 * WORK_TO_BEGIN)
        room = 2 * self.pieces.link_count(self.piece) + WIDEST_BOUNDARY**2
        graph = Minor(self.pieces.size(self.piece), room)
        self.pieces.load(self.piece, graph)
        plan = Plan(graph, WIDEST_BOUNDARY, self.plan_count)
        if plan.draw_up(self.plan.effort if self.plan else math.inf, self.budget):
            self.pieces.load(self.piece, graph)
            self.plan = plan
            self.programme = Programme(graph, plan, self.cutoff, MOST_BYTES, self.budget)
        self.plan_count += 1
        self.planning += self.budget.spent - before
        self.credit -= self.budget.spent - before
