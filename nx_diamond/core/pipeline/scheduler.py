"""The one scheduler: it gives the next share of work to the worker that lately gained the most."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from nx_diamond.core.budget import Budget
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.pipeline import shares
from nx_diamond.core.pipeline.shares import Stage
from nx_diamond.core.pipeline.workers import WORKERS, Role, Worker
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

    @property
    def opening(self) -> float:
        return self.worker.openings[self.task.stage] / 100

    def priority(self) -> tuple[float, float]:
        """Its gain for each unit of work. Those without any go by their openings."""
        return self.gain / (
            self.work + 1
        ), -self.work / self.opening / self.task.incumbent.edge_count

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
        """Spend a budget that is not endless. False if no worker had any use for it."""
        whole = budget.expected_work()
        self._open(budget)
        if any(entry.task.stage is not Stage.PROOF for entry in self.entries):
            self._compete(budget, whole)
        return budget.spent > 0

    def _open(self, budget: Budget) -> None:
        """Give each worker its opening. What one leaves goes to the later ones."""
        entries = [entry for entry in self.entries if is_open(entry.task.incumbent)]
        claims = [entry.opening * entry.task.incumbent.edge_count for entry in entries]
        whole_tasks = {id(e.task): e.task for e in entries if e.task.roles is Role.ALL}.values()
        left = max(sum(claims), sum(task.incumbent.edge_count for task in whole_tasks))
        for entry, claim in zip(entries, claims, strict=True):
            if budget.is_over():
                return
            if is_open(entry.task.incumbent):
                entry.run(budget.share(claim / max(left, claim)))
                entry.gain = 0.0  # a first gain says little about the next
            left -= claim

    def _compete(self, budget: Budget, whole: float) -> None:
        entries = [entry for entry in self.entries if entry.worker.repeats]
        while not budget.is_over():
            entries = [entry for entry in entries if is_open(entry.task.incumbent)]
            if not entries:
                return
            entry = max(entries, key=Entry.priority)
            sizes = {id(e.task): e.task.incumbent.edge_count for e in entries}
            work = shares.SLICE * whole * sizes[id(entry.task)] / sum(sizes.values())
            share = budget.share(1, max(work, shares.COMPONENT_WORK / 10))
            entry.run(share)
            if not share.spent:
                entries = [other for other in entries if other is not entry]
