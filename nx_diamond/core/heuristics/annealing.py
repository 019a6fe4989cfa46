"""The workers of the local search. docs/auto.md describes them."""

import math
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.heuristics.annealer import Annealer
from nx_diamond.core.heuristics.decimation import decimate
from nx_diamond.core.incumbent import Incumbent

# A cooling is set by its work for each edge, between these marks. A quick one has no time to regain
# what more heat would melt, and gains by the discount of prices.py.
PACES = 800, 1400, 4000
HOT = 0.19, 0.2, 0.33  # the first temperature, as a share of the mean weight in the set
COLD = 0.05, 0.06, 0.08  # the last; below it, hardly a move is made that costs more
DISCOUNTS = 0.06, 0.0, 0.0
STAGES = 16  # of the cooling, at least
FEWEST_FOR_MESSAGES = 1500  # edges; on fewer, cooling is as good
QUICK_MESSAGES, MOST_MESSAGES = 60, 1500  # work for each edge; more gains next to nothing
# Slower cooling gains less than regions do: work for each edge, of a small and of a large graph.
MOST_COOLING, MOST_LARGE_COOLING, LARGE_COOLING_FROM = 15_000, 2500, 500_000_000
LONGEST_STAGE = 10_000_000  # work between two hand-ins
SETUP_WORK = 4  # for each vertex and edge


class LocalSearch:
    """Searches on from its own last set, or from the incumbent's if that is cheaper."""

    def __init__(self, incumbent: Incumbent, seed: int) -> None:
        self.incumbent, self.seed = incumbent, seed
        self.annealer: Annealer | None = None
        self.cost = incumbent.cost  # of the annealer's best set
        self.messages_win = False

    def exchange(self, budget: Budget) -> None:
        """Take each dear vertex that keeps out cheaper ones of more weight."""
        weights = self.incumbent.problem.weights
        if weights.min() < weights.max():
            with self._searching(budget) as annealer:
                annealer.take_dear_vertices(budget)

    def race(self, budget: Budget) -> None:
        """Cool quickly, and see whether quick message passing does better."""
        self.cool(budget.share(0.5))
        if self.incumbent.edge_count < FEWEST_FOR_MESSAGES:
            self.reheat(budget)
        elif not (self.incumbent.closed or budget.without_limit().is_over()):
            self.seed += 1
            cost = self.incumbent.cost
            decimate(
                self.incumbent,
                budget.share(1, QUICK_MESSAGES * self.incumbent.edge_count),
                self.seed,
            )
            self.messages_win = self.incumbent.cost < cost

    def restart(self, budget: Budget) -> None:
        """Go over the whole graph once more, slowly, in the way that won the race."""
        edges = self.incumbent.edge_count
        if self.messages_win:
            self.seed += 1
            decimate(self.incumbent, budget.share(1, MOST_MESSAGES * edges), self.seed)
            if budget.expected_work() < MOST_MESSAGES * edges:
                return
        most = min(MOST_COOLING * edges, max(MOST_LARGE_COOLING * edges, LARGE_COOLING_FROM))
        self.cool(budget.share(min(most / max(budget.expected_work(), 1), 1)))

    def cool(self, budget: Budget) -> None:
        """Anneal the whole graph once, as slowly as the budget allows."""
        pace = budget.expected_work() / self.incumbent.edge_count
        hot, cold, discount = (_between(pace, marks) for marks in (HOT, COLD, DISCOUNTS))
        count = max(STAGES, math.ceil(budget.expected_work() / LONGEST_STAGE))
        for stage in range(count):
            if self.incumbent.closed or budget.is_over():
                return
            with self._searching(budget, discount) as annealer:
                temperature = 1 / (1 / hot + (1 / cold - 1 / hot) * stage / (count - 1))
                annealer.sweep(temperature, budget.share(1 / (count - stage)))

    def reheat(self, budget: Budget) -> None:
        """Anneal one small region of the best set after another."""
        while not (self.incumbent.closed or budget.is_over()):
            with self._searching(budget) as annealer:
                annealer.reheat(budget.share(1, LONGEST_STAGE))

    @contextmanager
    def _searching(self, budget: Budget, discount: float = 0.0) -> Iterator[Annealer]:
        """The annealer, for one stage. Its gain is handed in afterwards, on Ctrl-C too."""
        problem, best = self.incumbent.problem, self.incumbent.best
        if self.annealer is None or best.cost < self.cost:
            self.seed += 1
            scale = float(best.cost) / max(int(np.count_nonzero(problem.weights[best.vertices])), 1)
            self.annealer = Annealer(problem, best.vertices, scale, self.seed)
            self.cost = best.cost
            budget.spend(SETUP_WORK * (problem.graph.vertex_count + problem.graph.edge_count))
        mover = self.annealer.mover
        mover.set_discount(discount, budget)
        saved = mover.saved
        self.annealer.enough = saved + float(self.cost - self.incumbent.bound)
        try:
            yield self.annealer
        finally:
            if mover.saved > saved:
                found = np.flatnonzero(np.asarray(mover.best)).astype(np.int32)
                self.cost = self.incumbent.offer(found)


def _between(pace: float, marks: tuple[float, ...]) -> float:
    """Rounded, since the last bit of an interpolation may differ between machines."""
    return round(float(np.interp(pace, PACES, marks)), 3)
