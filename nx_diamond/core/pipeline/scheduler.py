"""The one scheduler: it gives the next share of work to the worker that lately gained the most."""

import math
from dataclasses import dataclass
from fractions import Fraction
from itertools import count
from typing import Any

from nx_diamond.core.budget import Budget
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.pipeline import shares
from nx_diamond.core.pipeline.shares import Stage
from nx_diamond.core.pipeline.workers import COMPETITION, WORKERS, Role, Worker
from nx_diamond.core.presolve.units import COST_BITS

# A gap of this share of the cost is less than a float can show, and so is not worth any work.
NEGLIGIBLE = Fraction(1, 2**55)


def is_open(incumbent: Incumbent) -> bool:
    """Whether a worker could gain. A prover that rounds the weights loses a unit at each vertex."""
    cost, share = incumbent.cost, NEGLIGIBLE
    if cost > incumbent.step * 2**COST_BITS:
        share = max(share, Fraction(2 * incumbent.problem.graph.vertex_count, 2**COST_BITS))
    return cost - incumbent.bound > cost * share


@dataclass
class Task:
    """Some roles for one component."""

    incumbent: Incumbent
    roles: Role
    stage: Stage
    seed: int


@dataclass
class Entry:
    """One worker on one task, with its last gain and its work from the start of that gain on."""

    task: Task
    worker: Worker
    states: dict[Any, Any]  # the task's objects, by what made them
    gain: float = 0.0
    work: int = 0
    all_work: int = 0

    @property
    def opening(self) -> float:
        return self.worker.openings[self.task.stage]

    def rate(self) -> float:
        return self.gain / (self.work + 1)

    def neglect(self) -> float:
        """Highest for the worker that has had the least work for its opening."""
        return -self.all_work / self.opening / self.task.incumbent.edge_count

    def run(self, share: Budget) -> None:
        incumbent, start = self.task.incumbent, self.worker.start
        if start not in self.states:
            self.states[start] = start(incumbent, self.task.seed)
        cost, bound = incumbent.cost, incumbent.bound
        self.worker.work(self.states[start], share)
        saved = 0 if self.worker.role is Role.BOUND else cost - incumbent.cost
        raised = 0 if Role.SET in self.worker.role else incumbent.bound - bound
        if saved or raised:
            self.gain, self.work = float(shares.COST_WORTH * saved + raised), 0
        self.work += share.spent
        self.all_work += share.spent
        if not is_open(incumbent):
            self.states.clear()


class Scheduler:
    """Runs the workers of some tasks in *epochs*. It counts work, and looks at no clock itself."""

    def __init__(self, tasks: list[Task]) -> None:
        self.entries: list[Entry] = []
        for task in sorted(tasks, key=lambda task: task.incumbent.edge_count):
            states: dict[Any, Any] = {}
            rows = (row for row in WORKERS if row.role & task.roles and row.openings[task.stage])
            self.entries += (Entry(task, row, states) for row in rows)

    def run_epoch(self, budget: Budget) -> bool:
        """Spend a budget that is not endless. False if another would be of no use."""
        whole = budget.expected_work()
        provers = [(e, e.all_work) for e in self.entries if e.worker.role is Role.PROOF]
        self._open(budget)
        if any(entry.task.stage is not Stage.PROOF for entry in self.entries):
            self._compete(budget, whole)
        # Provers that have worked and now decline are out of memory, so no proof will come.
        if provers and all(0 < entry.all_work == before for entry, before in provers):
            return budget.deadline < math.inf and budget.spent > 0
        return budget.spent > 0

    def _open(self, budget: Budget) -> None:
        """Give each worker its opening. What one leaves goes to the later ones."""
        entries = [entry for entry in self.entries if is_open(entry.task.incumbent)]
        claims = [entry.opening * entry.task.incumbent.edge_count for entry in entries]
        tasks = {id(entry.task): entry.task for entry in entries}.values()
        left = sum(claims) + sum(COMPETITION[t.stage] * t.incumbent.edge_count for t in tasks)
        for entry, claim in zip(entries, claims, strict=True):
            if budget.is_over():
                return
            if is_open(entry.task.incumbent):
                entry.run(budget.share(claim / max(left, claim)))
                entry.gain *= shares.FIRST_GAIN_WORTH
            left -= claim

    def _compete(self, budget: Budget, whole: float) -> None:
        """Some turns go by neglect alone, so that a worker can show that it gains again."""
        entries = [entry for entry in self.entries if entry.worker.repeats]
        for turn in count():
            entries = [entry for entry in entries if is_open(entry.task.incumbent)]
            if not entries or budget.is_over():
                return
            if turn % shares.TRIAL_PERIOD == 0:
                entry = max(entries, key=Entry.neglect)
            else:
                entry = max(entries, key=lambda each: (each.rate(), each.neglect()))
            sizes = {id(e.task): e.task.incumbent.edge_count for e in entries}
            work = shares.SLICE * whole * sizes[id(entry.task)] / sum(sizes.values())
            share = budget.share(1, max(work, shares.COMPONENT_WORK / 10))
            entry.run(share)
            if not share.spent:
                entries = [other for other in entries if other is not entry]
