"""Workers, and the kind that keeps a technique on the owner's threads from round to round."""

import copy
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from nx_diamond.core.budget import Budget
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.pipeline.effort import Round
from nx_diamond.core.pipeline.jobs import Task
from nx_diamond.core.presolve.units import COST_BITS

# A gap of this part of the cost is less than a float can show, and so is not worth any work.
NEGLIGIBLE = Fraction(1, 2**55)


def is_open(incumbent: Incumbent) -> bool:
    """Whether a worker could gain. A prover that rounds the weights loses a unit at each vertex."""
    cost, part = incumbent.cost, NEGLIGIBLE
    if cost > incumbent.step * 2**COST_BITS:
        part = max(part, Fraction(2 * incumbent.problem.graph.vertex_count, 2**COST_BITS))
    return cost - incumbent.bound > cost * part


class Worker:
    """It plans tasks for one component. The component's workers divide a round by their weights."""

    def __init__(self, component: Incumbent, weight: float, fills_jobs: bool) -> None:
        self.component = component
        self.weight = weight  # zero while it has nothing to do
        self.fills_jobs = fills_jobs  # whether it can keep any number of jobs busy, rather than one

    def prepare(self, round_: Round) -> None:
        """Update `weight` and `fills_jobs` before a round is divided."""

    def plan(self, round_: Round) -> list[Task]:
        """The tasks for its part of a round. They start from all that has been merged so far."""
        return []

    def close(self) -> None:
        """Free its arrays. No finalizer may do that, since Python drops a Ctrl-C within one."""


class TechniqueWorker(Worker):
    """Runs a technique on its own copy of the incumbent, so that no task sees another's gains.

    What the `Technique` overdraws is taken from its next budget. If it declines one by spending
    nothing, the next is the larger.
    """

    def __init__(
        self, component: Incumbent, make: Callable[[Incumbent, int], Any], seed: int, weight: float
    ) -> None:
        super().__init__(component, weight, fills_jobs=False)
        self.copy = copy.copy(component)
        self.technique = make(self.copy, seed)
        self.credit, self.spent = 0.0, 0

    def plan(self, round_: Round) -> list[Task]:
        self.credit += round_.work
        if round_.place == 0:
            self.technique.begin_epoch(self.credit + (round_.rounds - 1) * round_.work)
        self.copy.absorb(self.component)
        self.copy.limit = self.component.limit
        task = Task(self._run, self._merge, self.credit, rescue=self._hand_in)
        return [task] if self.credit > 0 else []

    def close(self) -> None:
        if self.technique:
            self.technique.close()

    def _run(self, budget: Budget) -> tuple[bool, int]:
        goes_on = is_open(self.component) and self.technique.work(budget)
        return goes_on, budget.spent

    def _merge(self, result: tuple[bool, int]) -> None:
        goes_on, spent = result
        self.spent += spent
        if not goes_on:
            self.weight = 0
            self.close()
        if spent:
            self.credit = min(self.credit - spent, 0)
        self._hand_in()

    def _hand_in(self) -> None:
        if is_open(self.component):
            self.component.absorb(self.copy)
