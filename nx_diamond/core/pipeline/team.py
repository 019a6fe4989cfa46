"""The workers of one component. docs/architecture.md shows how to add one."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import count
from typing import Any

from nx_diamond.core.allocation import Allocation
from nx_diamond.core.bounds.solvers.cover_lp import CoverLp
from nx_diamond.core.bounds.solvers.lp_bounds import LpBound
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.parameters import Parameters
from nx_diamond.core.pipeline.cluster_search import Clusters
from nx_diamond.core.pipeline.effort import Round, lp_weight
from nx_diamond.core.pipeline.jobs import Task
from nx_diamond.core.pipeline.proving import Proving
from nx_diamond.core.pipeline.search import Search
from nx_diamond.core.pipeline.workers import TechniqueWorker, Worker
from nx_diamond.core.problem import Kind

FLOW_WORK = 1000  # for each edge, in advance: a cover's LP mends the set only once it is solved
MEMORY = 0.7  # of a worker's gains, from round to round


def workers_for(
    component: Incumbent, seeds: Iterator[int], parameters: Parameters, is_exact: bool
) -> list[Worker]:
    """In the order of their turns. The search is first, as a good set lets a bound close sooner."""
    workers: list[Worker] = []
    if parameters.search:
        workers.append(Search(component, next(seeds), parameters))
    if parameters.cover_lp and component.problem.kind is Kind.VERTEX_COVER:
        workers.append(flows := TechniqueWorker(component, CoverLp, next(seeds), 1.0))
        flows.credit = FLOW_WORK * component.edge_count
    if parameters.prover:
        workers.append(Proving(component, next(seeds), is_exact, parameters))
    weight = lp_weight(component.edge_count, parameters)
    if not parameters.lp:
        # The LP's part stays unused, so that a certificate, with its own LP, changes no search.
        idle = Worker(component, weight, fills_jobs=False)
        return [*workers, idle]
    make = partial(LpBound, parameters=parameters, keeps_dual=False)
    lp = TechniqueWorker(component, make, next(seeds), weight)
    workers.append(lp)
    if parameters.clusters:
        workers.append(Clusters(lp, next(seeds), parameters))
    return workers


class Team:
    """Divides a component's part of each round among its workers.

    After the default work that goes by the `Allocation` rule, and a gain is a smaller gap. Before,
    it goes by the weights alone: the bound starts far further from the optimum than the set does,
    so the rule would starve the search. Likewise under "exact", as a proof gains little until done.
    """

    def __init__(
        self, component: Incumbent, seed: int, parameters: Parameters, is_exact: bool
    ) -> None:
        self.component, self.is_exact = component, is_exact
        self.workers = workers_for(component, count(seed, 1 << 24), parameters, is_exact)
        self.allocation: Allocation[Worker] = Allocation(parameters.fixed_part, MEMORY)
        self.gains: dict[Worker, float] = {}  # in the last round
        self.parts: dict[Worker, Round] = {}  # of the last round

    def can_prove(self) -> bool:
        return any(isinstance(each, Proving) and each.weight for each in self.workers)

    def divide(self, round_: Round, job_work: float) -> list[tuple["Turn", Round]]:
        """What a worker cannot do on its one job, which does `job_work`, goes to the others."""
        for worker, part in self.parts.items():
            if not part.is_default:
                self.allocation.note(worker, self.gains[worker], part.work)
        for worker in self.workers:
            worker.prepare(round_)
        weights = {each: each.weight for each in self.workers if each.weight}
        if not (round_.is_default or self.is_exact):
            weights = self.allocation.parts(weights)
        self.gains, self.parts = dict.fromkeys(weights, 0.0), {}
        work_left, weight_left = round_.work, sum(weights.values())
        for worker in sorted(weights, key=lambda each: (each.fills_jobs, -weights[each])):
            work = work_left * weights[worker] / weight_left
            if not worker.fills_jobs:
                work = min(work, job_work)
            jobs = math.ceil(work / job_work - 0.01) or 1
            self.parts[worker] = round_._replace(work=work, jobs=jobs)
            work_left, weight_left = work_left - work, weight_left - weights[worker]
        return [(Turn(worker, self.gains), self.parts[worker]) for worker in weights]

    def close(self) -> None:
        for worker in self.workers:
            worker.close()


class Turn:
    """A worker in one round. What its tasks take off the component's gap is added to `gains`."""

    def __init__(self, worker: Worker, gains: dict[Worker, float]) -> None:
        self.worker, self.component, self.gains = worker, worker.component, gains

    def plan(self, round_: Round) -> list[Task]:
        tasks = self.worker.plan(round_)
        return [task._replace(merge=partial(self._merge, task)) for task in tasks]

    def _merge(self, task: Task, result: Any) -> None:
        gap = self.component.cost - self.component.bound
        task.merge(result)
        self.gains[self.worker] += float(gap - (self.component.cost - self.component.bound))
