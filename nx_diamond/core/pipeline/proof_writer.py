"""The worker for a certificate. It takes the place of the components' LPs in each round."""

import math
from fractions import Fraction
from functools import partial
from itertools import chain, count, takewhile

from nx_diamond.core.budget import Budget
from nx_diamond.core.certify.certifier import Certifier
from nx_diamond.core.parameters import Parameters
from nx_diamond.core.pipeline import effort
from nx_diamond.core.pipeline.effort import Round
from nx_diamond.core.pipeline.jobs import Executor, Task
from nx_diamond.core.pipeline.loop import run_rounds

# The work for branches, against the LP's: once the default work is done, and in each later round.
FIRST_BRANCHING, LATER_BRANCHING = 0.25, 4.0
LEAST_BRANCH_WORK = 5_000_000  # nobody notices it, and it proves most small graphs
GROWTH = 1.5  # of the work, from round to round after the search
LEAST_PARTS, PART_WORK = 64, 2_000_000  # one more component gets an LP of its own for so much work


class ProofWriter:
    """Its kernel is not the search's. So its rounds count in parts of its own default work.

    Costs and bounds are the caller's own, with what was `paid` for the forced vertices.
    """

    def __init__(self, certifier: Certifier, paid: Fraction, parameters: Parameters) -> None:
        self.certifier, self.paid, self.parameters = certifier, paid, parameters
        self.goal = paid  # the cost of the best set, which the caller keeps up to date
        self.bound = paid  # as of the last merge
        self.done = 0.0  # the part of the default work
        self.lp_work = 0.0  # the default work, once presolve has run
        self.has_branched, self.is_of_use = False, True

    def plan(self, round_: Round) -> list[Task]:
        later = (round_.rounds - round_.place - 1) * round_.work
        run = partial(self._run, round_.work, later, self.goal - self.paid)
        return [Task(run, self._merge)] if self.is_of_use else []

    def catch_up(self, cost: Fraction, wanted: Fraction, deadline: float) -> None:
        """After the search, do what is left of the default work. Go on until `wanted` is proven."""
        self.goal = cost
        rest = [] if self.has_branched else [Round(1 - self.done)]
        growing = (Round(GROWTH**turn, is_default=False) for turn in count())
        further = takewhile(lambda _: self.is_of_use and self.bound < wanted, growing)
        executor = Executor(1, deadline)
        if not executor.is_over():
            rounds = chain(rest, further)
            run_rounds(rounds, lambda each: [(self, each)], executor, lambda: self.bound >= cost)

    def _run(self, part: float, later: float, goal: Fraction, budget: Budget) -> None:
        certifier = self.certifier
        if certifier.proof is None:
            work = effort.default_work(certifier.graph.edge_count, certifier.kind, self.parameters)
            edges = certifier.presolve(max(int(work / PART_WORK), LEAST_PARTS), budget)
            self.lp_work = effort.lp_work(
                edges, certifier.graph.edge_count, certifier.kind, self.parameters
            )
        before = certifier.bound()
        may_rise = certifier.relax(goal, part * self.lp_work, later * self.lp_work, budget)
        self.done += part
        if self.has_branched:
            may_branch = certifier.branch(goal, LATER_BRANCHING * part * self.lp_work, budget)
            # Without a deadline, an LP that has stopped rising must not hold up the call.
            may_rise &= certifier.bound() > before or budget.deadline < math.inf
            self.is_of_use = may_rise or may_branch
        elif math.isclose(self.done, 1):
            certifier.branch(goal, max(FIRST_BRANCHING * self.lp_work, LEAST_BRANCH_WORK), budget)
            self.has_branched = True

    def _merge(self, _result: None) -> None:
        self.bound = self.paid + self.certifier.bound()
