"""Annealing of an incumbent's set: cooling the whole graph, or reheating small regions of it."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.heuristics.annealer import Annealer
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.stepwise import Stepwise

STAGES = 16  # of a cooling, at least
LONGEST_STEP = 10_000_000  # work between two hand-ins
SETUP_WORK = 4  # for each vertex and edge


class Temperatures(NamedTuple):
    """In units of the set's mean weight. Below `cold`, hardly a move is made that costs more."""

    hot: float
    cold: float
    discount: float = 0.0  # see prices.py


GENTLE = Temperatures(0.11, 0.04)  # for a set that is better than any that more heat would bring
DENSE = Temperatures(0.28, 0.12)  # for the cover of a dense graph, which freezes sooner


def temperatures_for(work_an_edge: float, discount: float) -> Temperatures:
    """A quick cooling has no time to regain what more heat would melt, and gains by a discount."""
    marks = 800, 1400, 4000
    columns = (0.18, 0.2, 0.33), (0.04, 0.06, 0.08), (discount, 0.0, 0.0)
    # They are rounded, since the last bit of an interpolation may differ between machines.
    return Temperatures(
        *(round(float(np.interp(work_an_edge, marks, each)), 3) for each in columns)
    )


class Cooler:
    """Goes on from its own last set, or from the incumbent's if that is cheaper."""

    def __init__(self, incumbent: Incumbent, seed: int) -> None:
        self.incumbent, self.seed = incumbent, seed
        self.annealer: Annealer | None = None
        self.cost = incumbent.cost  # of the annealer's best set

    def cool(self, work: float, temperatures: Temperatures, steps: Stepwise) -> Iterator[None]:
        """Anneal the whole graph once, with so much work. Each stage is one of the `steps`."""
        hot, cold, discount = temperatures
        count = max(STAGES, math.ceil(work / LONGEST_STEP))
        for stage in range(count):
            with self._searching(steps.budget, discount) as annealer:
                temperature = 1 / (1 / hot + (1 / cold - 1 / hot) * stage / (count - 1))
                annealer.sweep(temperature, steps.budget.part(1, work / count))
            yield

    def reheat(self, budget: Budget) -> None:
        """Anneal one small region of the best set after another."""
        with self._searching(budget) as annealer:
            annealer.reheat(budget)

    def take_dear_vertices(self, budget: Budget) -> None:
        """Take each dear vertex that keeps out cheaper ones of more weight."""
        with self._searching(budget) as annealer:
            annealer.take_dear_vertices(budget)

    def next_seed(self) -> int:
        self.seed += 1
        return self.seed

    @contextmanager
    def _searching(self, budget: Budget, discount: float = 0.0) -> Iterator[Annealer]:
        """The annealer, for one step. Its gain is handed in afterwards, on Ctrl-C too."""
        problem, best = self.incumbent.problem, self.incumbent.best
        if self.annealer is None or best.cost < self.cost:
            self.annealer, self.cost = Annealer(problem, best, self.next_seed()), best.cost
            budget.spend(SETUP_WORK * (problem.graph.vertex_count + problem.graph.edge_count))
        mover = self.annealer.mover
        mover.set_discount(discount, budget)
        saved = mover.saved
        self.annealer.enough = saved + float(self.cost - self.incumbent.bound)
        try:
            yield self.annealer
        finally:
            if mover.saved > saved:
                self.cost = self.incumbent.offer(mover.best_set())
