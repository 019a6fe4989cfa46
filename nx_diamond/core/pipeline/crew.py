"""Who works on which component. A new heuristic or bound is one module, and one line of `staff`."""

import copy
import math
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import count

from nx_diamond.core.bounds.solvers.cover_lp import CoverLp
from nx_diamond.core.bounds.solvers.lp_bounds import LpBound
from nx_diamond.core.budget import Budget
from nx_diamond.core.heuristics.plain_covers import PlainCovers
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.pipeline.cluster_search import Clusters
from nx_diamond.core.pipeline.effort import ROUND_WORK, Round, default_rounds, lp_weight
from nx_diamond.core.pipeline.jobs import Executor, Task
from nx_diamond.core.pipeline.loop import run_rounds
from nx_diamond.core.pipeline.proving import Proving
from nx_diamond.core.pipeline.search import Search
from nx_diamond.core.pipeline.workers import Resident, Worker, is_open
from nx_diamond.core.problem import Kind
from nx_diamond.core.support.arrays import Vertices

# A worker's weight is against the search's 1.
PLAIN_COVER_WEIGHT = 4.0
FLOW_WORK = 1000  # for each edge, in advance: a cover's LP mends the set only once it is solved
RESIDENT_SHARE = 1 / 3  # of a round; a component with less travels, for as long as it fits a piece


@dataclass(frozen=True)
class Aim:
    """What the workers are for."""

    is_exact: bool = False
    needs_sets: bool = True  # not while the search works on the caller's set instead
    needs_bounds: bool = True  # not while a certificate is written, which has an LP of its own


def staff(component: Incumbent, seeds: Iterator[int], aim: Aim) -> list[Worker]:
    """The search comes first, so that a bound or a proof can end the work early."""
    workers: list[Worker] = [Search(component, next(seeds))] if aim.needs_sets else []
    if aim.needs_sets and PlainCovers.suits(component.problem):
        workers.append(Resident(component, PlainCovers, next(seeds), PLAIN_COVER_WEIGHT))
    if component.problem.kind is Kind.VERTEX_COVER:
        workers.append(flows := Resident(component, CoverLp, next(seeds), 1.0))
        flows.credit = FLOW_WORK * component.edge_count
    lp_seed = next(seeds)
    workers.append(Proving(component, next(seeds), aim.is_exact))
    lp = Resident(component, LpBound, lp_seed, lp_weight(component.edge_count))
    clusters = Clusters(lp, next(seeds))
    if aim.needs_bounds:
        return [*workers, lp, clusters]
    return [*workers, Worker(component, lp.weight, fills_jobs=False)]  # it leaves its work unused


class Crew:
    """Divides each round among the open components, and each component's part among its workers."""

    def __init__(
        self, components: list[Incumbent], loads: list[float], seed: int, aim: Aim
    ) -> None:
        """`loads` are the components' default work."""
        self.aim, self.seeds = aim, count(seed << 40, 1 << 24)  # each may use those after its own
        self.loads, self.total = dict(zip(components, loads, strict=True)), sum(loads)
        self.teams: dict[Incumbent, list[Worker]] = {}

    def has_work(self, needs_prover: bool) -> bool:
        """Whether a component is open and, if that is needed, its prover has not given up."""
        teams = (self.teams.get(component) for component in self.loads if is_open(component))
        return any(
            not (needs_prover and team) or any(isinstance(w, Proving) and w.weight for w in team)
            for team in teams
        )

    def divide(self, round_: Round) -> list[tuple[Worker, Round]]:
        """The default work of a closed component is saved. After that, the others get its part."""
        self.loads = {each: load for each, load in self.loads.items() if is_open(each)}
        for component in self.teams.keys() - self.loads.keys():
            self._dismiss(component)
        total = self.total if round_.is_default else sum(self.loads.values())
        parts: list[tuple[Worker, Round]] = []
        for place, (component, load) in enumerate(self.loads.items()):
            part = round_.part(load / total)
            whole = Round(part.work * part.rounds, is_default=part.is_default)
            is_small = load < RESIDENT_SHARE * total and whole.work <= ROUND_WORK
            if component not in self.teams and not is_small:
                self.teams[component] = staff(component, self.seeds, self.aim)
            if component in self.teams:
                parts += _divide(self.teams[component], part, round_.work / round_.jobs)
            elif place % round_.rounds == round_.place:
                parts.append((Traveller(component, next(self.seeds), self.aim), whole))
        return parts

    def close(self) -> None:
        for component in list(self.teams):
            self._dismiss(component)

    def _dismiss(self, component: Incumbent) -> None:
        for worker in self.teams.pop(component):
            worker.close()


def _divide(team: list[Worker], round_: Round, job_work: float) -> list[tuple[Worker, Round]]:
    """By the weights. What a worker cannot do on its one job goes to the others."""
    for worker in team:
        worker.prepare(round_)
    team = [worker for worker in team if worker.weight]
    left, weights, parts = round_.work, sum(worker.weight for worker in team), {}
    for worker in sorted(team, key=lambda each: (each.fills_jobs, -each.weight)):
        work = left * worker.weight / weights
        work = work if worker.fills_jobs else min(work, job_work)
        parts[worker] = round_._replace(work=work, jobs=math.ceil(work / job_work - 0.01) or 1)
        left, weights = left - work, weights - worker.weight
    return [(worker, parts[worker]) for worker in team]


class Traveller(Worker):
    """A small component as one piece, with the work of a whole epoch. Its answer comes back."""

    def __init__(self, component: Incumbent, seed: int, aim: Aim) -> None:
        super().__init__(component, 1.0, fills_jobs=False)
        self.seed, self.aim = seed, aim

    def plan(self, round_: Round) -> list[Task]:
        own = copy.copy(self.component)
        run = partial(solve_component, own, self.seed, self.aim, round_.is_default)
        rescue = partial(self.component.absorb, own)
        return [Task(run, self._merge, round_.work, is_piece=True, rescue=rescue)]

    def _merge(self, result: tuple[Vertices, Fraction]) -> None:
        self.component.offer(result[0])
        self.component.raise_bound(result[1])


def solve_component(
    component: Incumbent, seed: int, aim: Aim, is_default: bool, budget: Budget
) -> tuple[Vertices, Fraction]:
    """The piece: the same loop, on one job."""
    rounds = default_rounds(budget.work, component.edge_count)
    rounds = (each._replace(is_default=is_default) for each in rounds)
    with closing(Crew([component], [budget.work], seed, aim)) as crew:
        run_rounds(rounds, crew.divide, Executor.within(budget), lambda: not is_open(component))
    return component.best.vertices, component.bound
