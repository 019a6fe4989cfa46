"""Solving one block: the search and the dynamic program take turns."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.branching.branch_and_reduce import BranchAndReduce
from nx_diamond.core.exact.branching.cut_bound import CutBound
from nx_diamond.core.exact.branching.node_presolve import NodePresolve
from nx_diamond.core.exact.branching.rank_cuts import WORK_FOR_A_ROUND, RankCuts
from nx_diamond.core.exact.branching.subgraphs import Subgraphs
from nx_diamond.core.exact.treewidth.decomposer import Decomposer
from nx_diamond.core.presolve.units import INFINITE
from nx_diamond.core.support.arrays import Vertices

# For each of the two techniques. While an array is being enlarged it takes twice its size.
MOST_BYTES = 2**28

WORK_TO_BEGIN = 2000  # the Python around a search
FIRST_TURN_FOR_A_LINK = 100  # about ten nodes of the search, or an order and narrow tables
TURN_GROWTH = 1.25
SHARE_FOR_A_PROOF = 0.93  # the rest of a budget goes to the bound
STEPS_TO_THE_CUTOFF = 16  # of the searches that raise the bound

# The plain search gets this many times the work that the first rank inequalities will take.
PATIENCE = 2


@dataclass
class Outcome:
    """A bound that is at most the optimum and the cutoff, and the best set below the cutoff."""

    lower: int
    upper: int  # the cost of the set, or else the cutoff
    labels: Vertices | None = None

    @property
    def is_open(self) -> bool:
        return self.lower < self.upper


class Portfolio:
    """Neither technique can tell how long it will take, so they share the work."""

    def __init__(self, presolve: NodePresolve, subgraphs: Subgraphs) -> None:
        self.rules = presolve.rules
        self.subgraphs = subgraphs
        self.search = BranchAndReduce(presolve, subgraphs, MOST_BYTES)
        self.on_bound: Callable[[int], None] | None = None  # hears of bounds before the end

    def solve(self, subgraph: int, cutoff: int, budget: Budget) -> Outcome:
        self.subgraph, self.outcome = subgraph, Outcome(0, cutoff)
        self.turn = WORK_TO_BEGIN + FIRST_TURN_FOR_A_LINK * self.subgraphs.link_count(subgraph)
        self.search.rows = None
        proof = budget.share(SHARE_FOR_A_PROOF)
        rival = Decomposer(self.subgraphs, subgraph, cutoff, MOST_BYTES, proof)
        first_rows = WORK_FOR_A_ROUND * self.subgraphs.size(subgraph)
        has_work = budget.work_left() > 2 * PATIENCE * first_rows
        self._take_turns(rival, PATIENCE * first_rows if has_work else math.inf, proof)
        if has_work and self.outcome.is_open and not proof.is_over():
            self._try_rows(proof)
            self._take_turns(rival, math.inf, proof)
        self._deepen(budget)
        return self.outcome

    def _take_turns(self, rival: Decomposer, most_work: float, budget: Budget) -> None:
        self._start_search(self.outcome.upper, budget)
        while budget.spent < most_work and not budget.is_over():
            is_searching = self.search.run(self.turn)
            if self.search.lower() == self.search.upper():
                break
            if program := rival.run(self.turn):
                self.outcome.lower = cost = program.optimum()
                if cost < self.outcome.upper:
                    self.outcome.upper, self.outcome.labels = cost, program.chosen()
                return
            if rival.has_given_up and not is_searching:
                break
            self.turn = int(TURN_GROWTH * self.turn)
        self._stop_search(self.outcome.upper)

    def _try_rows(self, budget: Budget) -> None:
        """Give the search the rank inequalities, if they raise its first bound."""
        members = self.subgraphs.list_members(self.subgraph)
        weights = np.sort(members["weight"][members["weight"] < INFINITE])
        typical = max(float(weights[len(weights) // 2]), 1.0)
        pool = RankCuts(len(members), self.subgraphs.list_links(self.subgraph), budget)
        self.search.rows = CutBound(self.rules, pool, members["label"], typical)
        before = self.outcome.lower
        self._start_search(self.outcome.upper, budget)
        self._stop_search(self.outcome.upper)
        if self.outcome.lower == before:
            self.search.rows = None

    def _deepen(self, budget: Budget) -> None:
        """Raise the bound by searches with ever higher cutoffs, for as long as they end."""
        stride = max((self.outcome.upper - self.outcome.lower) // STEPS_TO_THE_CUTOFF, 1)
        cutoff = self.outcome.lower
        while self.outcome.is_open and self.outcome.lower >= cutoff and not budget.is_over():
            cutoff = min(self.outcome.lower + stride, self.outcome.upper)
            self._start_search(cutoff, budget)
            while self.search.run(self.turn):
                pass
            self._stop_search(cutoff)

    def _start_search(self, cutoff: int, budget: Budget) -> None:
        budget.spend(WORK_TO_BEGIN)
        self.search.start(self.subgraph, cutoff, budget)
        if self.on_bound:
            self.on_bound(max(self.outcome.lower, self.search.lower()))

    def _stop_search(self, cutoff: int) -> None:
        self.outcome.lower = max(self.outcome.lower, self.search.lower())
        cost = self.search.stop()
        if cost < cutoff:
            members = self.subgraphs.list_members(self.subgraph)
            self.outcome.upper, self.outcome.labels = cost, members["label"][members["chosen"] != 0]
