"""The workers of the local search. docs/auto.md describes them."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction

import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.heuristics.annealer import Annealer
from nx_diamond.core.heuristics.dear_hubs import favour_hubs
from nx_diamond.core.heuristics.decimation import decimate
from nx_diamond.core.heuristics.layering import remove_layers, thin_levels
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.problem import Kind

# A cooling is set by its work for each edge, between these marks. A quick one has no time to regain
# what more heat would melt, and gains by the discount of prices.py.
PACES = 800, 1400, 4000
HOT = 0.19, 0.2, 0.33  # the first temperature, as a share of the mean weight in the set
COLD = 0.05, 0.06, 0.08  # the last; below it, hardly a move is made that costs more
DISCOUNTS = 0.06, 0.0, 0.0
GENTLE_HOT = 0.11  # after messages, whose set is better than any that more heat would bring back
# A cover of a dense graph has no regions to speak of, and freezes sooner. It is cooled many times.
DENSE, DENSE_HOT, DENSE_COLD = 15, 0.28, 0.12  # edges for each vertex, and the temperatures
DENSE_COOLING = 6000  # work for each vertex
STAGES = 16  # of the cooling, at least
FEWEST_FOR_FIRST_SETS = 1500  # edges; on fewer, cooling is as good
QUICK_MESSAGES, MOST_MESSAGES = 60, 1500  # work for each edge; more gains next to nothing
CLEAR_WIN, SLIGHT_GAIN = Fraction(98, 100), Fraction(99, 100)  # times the cost before
MOST_COOLING, MOST_LARGE_COOLING = 15_000, 1400  # work for each edge; beyond, regions gain more
ALWAYS_QUICK = 50_000  # edges; so large a graph never has the time for a slow cooling
LONGEST_STAGE = 10_000_000  # work between two hand-ins
SETUP_WORK = 4  # for each vertex and edge


class LocalSearch:
    """Searches on from its own last set, or from the incumbent's if that is cheaper."""

    def __init__(self, incumbent: Incumbent, seed: int) -> None:
        self.incumbent, self.seed = incumbent, seed
        self.annealer: Annealer | None = None
        self.cost = incumbent.cost  # of the annealer's best set
        self.messages_win = False
        graph, is_cover = incumbent.problem.graph, incumbent.problem.kind is Kind.VERTEX_COVER
        self.dense_cooling = math.inf  # the work of one
        if is_cover and graph.edge_count > DENSE * graph.vertex_count:
            self.dense_cooling = DENSE_COOLING * graph.vertex_count

    def exchange(self, budget: Budget) -> None:
        """Take each dear vertex that keeps out cheaper ones of more weight."""
        weights = self.incumbent.problem.weights
        if weights.min() < weights.max():
            favour_hubs(self.incumbent, budget)
            with self._searching(budget) as annealer:
                annealer.take_dear_vertices(budget)

    def begin(self, budget: Budget) -> None:
        """Make the first sets that suit the shape of the graph, and cool quickly."""
        if self.incumbent.edge_count < FEWEST_FOR_FIRST_SETS or self._is_dense():
            self.cool(budget.share(0.5))
            self.reheat(budget)
            return
        # The cooling gets its half even if the first sets need more than theirs.
        cooling = budget.without_limit().share(1, budget.expected_work() / 2)
        levels = thin_levels(self.incumbent.problem.graph, budget)
        if levels is not None:
            remove_layers(self.incumbent, levels, budget)
            self.cool(cooling)
        else:
            self._try_messages(budget.share(0.5), cooling)
        budget.spend(cooling.spent)

    def restart(self, budget: Budget) -> None:
        """Go over the whole graph once more, slowly: with messages if they won, and by cooling."""
        edges = self.incumbent.edge_count
        if self.messages_win:
            self._decimate(budget, MOST_MESSAGES)
            if budget.expected_work() < MOST_MESSAGES * edges:
                return
        most = edges * (MOST_COOLING if edges < ALWAYS_QUICK else MOST_LARGE_COOLING)
        self.cool(budget.share(min(most / max(budget.expected_work(), 1), 1)))

    def cool(self, budget: Budget) -> None:
        """Anneal the whole graph once, as slowly as the budget allows."""
        edges = self.incumbent.edge_count
        pace = budget.expected_work() / edges if edges < ALWAYS_QUICK else 0
        hot, cold, discount = (_between(pace, marks) for marks in (HOT, COLD, DISCOUNTS))
        if self._is_dense():
            hot, cold = DENSE_HOT, DENSE_COLD
        elif self.messages_win:
            hot, cold, discount = GENTLE_HOT, COLD[0], 0.0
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
            if budget.expected_work() >= self.dense_cooling / 4:
                self.cool(budget.share(1, self.dense_cooling))
                continue
            with self._searching(budget) as annealer:
                annealer.reheat(budget.share(1, LONGEST_STAGE))

    def _is_dense(self) -> bool:
        return self.dense_cooling < math.inf

    def _try_messages(self, budget: Budget, cooling: Budget) -> None:
        """They win if they beat the engine clearly, and a quick cooling adds little to that."""
        trial = self._decimate(budget, QUICK_MESSAGES)
        if trial is None or trial.cost > CLEAR_WIN * self.incumbent.first_cost:
            self.cool(cooling)
            return
        trial.on_gain = lambda: self.incumbent.offer(trial.best.vertices)
        LocalSearch(trial, self.seed).cool(cooling)
        self.messages_win = trial.cost > SLIGHT_GAIN * trial.first_cost

    def _decimate(self, budget: Budget, work_an_edge: int) -> Incumbent | None:
        """Offer the set that messages find, and return it in an incumbent of its own."""
        self.seed += 1
        problem = self.incumbent.problem
        share = budget.share(1, work_an_edge * problem.graph.edge_count)
        if (found := decimate(problem, share, self.seed)) is None:
            return None
        self.incumbent.offer(found)
        return Incumbent(problem, found, self.incumbent.bound)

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
