"""How each round is divided among the components."""

import copy
from contextlib import closing
from fractions import Fraction
from functools import partial
from itertools import count

from nx_diamond.core.budget import Budget
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.parameters import Parameters
from nx_diamond.core.pipeline.effort import Round, default_rounds
from nx_diamond.core.pipeline.jobs import Executor, Task
from nx_diamond.core.pipeline.loop import Planner, run_rounds
from nx_diamond.core.pipeline.team import Team
from nx_diamond.core.pipeline.workers import is_open
from nx_diamond.core.support.arrays import Vertices

TEAM_PART = 1 / 3  # of the work; a component with less is one piece, for as long as that is short


class Scheduler:
    """Each open component gets a part of a round: for its `Team` or, if small, as one piece."""

    def __init__(
        self, loads: dict[Incumbent, float], seed: int, parameters: Parameters, is_exact: bool
    ) -> None:
        """`loads` are the components, each with its default work."""
        self.loads, self.total = loads, sum(loads.values())
        self.parameters, self.is_exact = parameters, is_exact
        self.seeds = count(seed << 40, 1 << 28)  # each team or piece may use those after its own
        self.teams: dict[Incumbent, Team] = {}

    def has_work(self, needs_prover: bool) -> bool:
        """Whether a component is open and, if that is needed, its prover has not given up."""
        teams = (self.teams.get(component) for component in self.loads if is_open(component))
        return any(not needs_prover or team is None or team.can_prove() for team in teams)

    def divide(self, round_: Round) -> list[tuple[Planner, Round]]:
        """The default work of a closed component is saved. After that, the others get its part."""
        self.loads = {each: load for each, load in self.loads.items() if is_open(each)}
        for component in self.teams.keys() - self.loads.keys():
            self.teams.pop(component).close()
        total = self.total if round_.is_default else sum(self.loads.values())
        parts: list[tuple[Planner, Round]] = []
        for place, (component, load) in enumerate(self.loads.items()):
            part = round_.part(load / total)
            epoch = Round(part.work * part.rounds, is_default=part.is_default)
            is_small = load < TEAM_PART * total and epoch.work <= self.parameters.round_work
            if component not in self.teams and not is_small:
                seed = next(self.seeds)
                self.teams[component] = Team(component, seed, self.parameters, self.is_exact)
            if component in self.teams:
                parts += self.teams[component].divide(part, round_.work / round_.jobs)
            elif place % round_.rounds == round_.place:
                parts.append((SmallComponent(component, self), epoch))
        return parts

    def close(self) -> None:
        while self.teams:
            self.teams.popitem()[1].close()


class SmallComponent:
    """Plans one piece, with the component's work for a whole epoch."""

    def __init__(self, component: Incumbent, scheduler: Scheduler) -> None:
        self.component = component
        self.settings = next(scheduler.seeds), scheduler.parameters, scheduler.is_exact

    def plan(self, round_: Round) -> list[Task]:
        own = copy.copy(self.component)
        run = partial(solve_component, own, *self.settings, round_.is_default)
        rescue = partial(self.component.absorb, own)
        return [Task(run, self._merge, round_.work, is_piece=True, rescue=rescue)]

    def _merge(self, result: tuple[Vertices, Fraction]) -> None:
        self.component.offer(result[0])
        self.component.raise_bound(result[1])


def solve_component(
    component: Incumbent,
    seed: int,
    parameters: Parameters,
    is_exact: bool,
    is_default: bool,
    budget: Budget,
) -> tuple[Vertices, Fraction]:
    """The piece: the same loop, on one job."""
    rounds = default_rounds(budget.work, component.edge_count, parameters)
    rounds = (each._replace(is_default=is_default) for each in rounds)
    with closing(Scheduler({component: budget.work}, seed, parameters, is_exact)) as scheduler:
        run_rounds(
            rounds, scheduler.divide, Executor.within(budget), lambda: not is_open(component)
        )
    return component.best.vertices, component.bound
