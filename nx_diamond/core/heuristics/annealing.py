"""The local search of a whole component. docs/auto.md describes it."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction

import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.heuristics.annealer import Annealer
from nx_diamond.core.heuristics.dear_hubs import favour_hubs
from nx_diamond.core.heuristics.decimation import decimate, is_clustered
from nx_diamond.core.heuristics.layering import remove_layers, thin_levels
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.problem import Kind
from nx_diamond.core.stepwise import Stepwise

# A cooling is set by its work for each edge, between these marks. A quick one has no time to regain
# what more heat would melt, and gains by the discount of prices.py.
MARKS = 800, 1400, 4000
HOT = 0.18, 0.2, 0.33  # the first temperature, as a share of the mean weight in the set
COLD = 0.04, 0.06, 0.08  # the last; below it, hardly a move is made that costs more
DISCOUNTS = 0.03, 0.0, 0.0
GENTLE_HOT = 0.11  # after messages, whose set is better than any that more heat would bring back
# A cover of a dense graph has no regions to speak of, and freezes sooner. It is cooled many times.
DENSE, DENSE_HOT, DENSE_COLD = 15, 0.28, 0.12  # edges for each vertex, and the temperatures
DENSE_COOLING = 6000  # work for each vertex
STAGES = 16  # of the cooling, at least
FEWEST_FOR_FIRST_SETS = 1500  # edges; on fewer, cooling is as good
QUICK_MESSAGES, MOST_MESSAGES = 60, 1500  # work for each edge; more gains next to nothing
SLIGHT_GAIN = Fraction(99, 100)  # times the cost before
# Work for each edge, beyond which reheating gains more than cooling. It does so far sooner if the
# weights differ, and a large graph never has the time for a slow cooling.
MOST_COOLING, MOST_LARGE_COOLING, MOST_WEIGHTED_COOLING = 15_000, 1400, 150
LARGE = 50_000  # edges
COOLING_PART = 0.6  # of an epoch, on a graph that is not large; reheating has the rest
LONGER = 1.4  # a cooling or a run of messages is repeated only with so many times the work
LONGEST_STEP = 10_000_000  # work between two hand-ins
SETUP_WORK = 4  # for each vertex and edge


class LocalSearch(Stepwise):
    """Searches on from its own last set, or from the incumbent's if that is cheaper.

    In each epoch it goes over the whole graph anew, if the work suffices to do so more slowly than
    before, and then reheats small regions. If it only `mends`, it does just the latter.
    """

    def __init__(self, incumbent: Incumbent, seed: int, mends: bool = False) -> None:
        super().__init__(incumbent)
        self.seed, self.mends = seed, mends
        self.annealer: Annealer | None = None
        self.cost = incumbent.cost  # of the annealer's best set
        self.end = 0.0  # of the epoch, in the work that is spent
        self.is_new_epoch = self.messages_win = False
        self.cooled = self.messaged = 0.0  # the longest work of each so far
        self.slice = Budget()
        problem, edges = incumbent.problem, incumbent.edge_count
        finite = problem.weights[problem.weights < math.inf]
        self.is_weighted = bool(finite.min(initial=math.inf) < finite.max(initial=0))
        self.is_dense = problem.kind is Kind.VERTEX_COVER and edges > DENSE * len(problem.weights)
        self.most_cooling = edges * (MOST_COOLING if edges < LARGE else MOST_LARGE_COOLING)
        if edges >= LARGE and self.is_weighted:
            self.most_cooling = edges * MOST_WEIGHTED_COOLING

    @property
    def only_reheats(self) -> bool:
        """Whether no longer epoch would change more than small regions."""
        if self.mends or self.is_dense:
            return self.mends
        if (
            self.messages_win
            and LONGER * self.messaged <= MOST_MESSAGES * self.incumbent.edge_count
        ):
            return False
        return LONGER * self.cooled > self.most_cooling

    def begin_epoch(self, work: float) -> None:
        """Count on so much work, in however many slices it comes."""
        self.end, self.is_new_epoch = self.spent + work, True

    def work(self, budget: Budget) -> bool:
        self.slice = budget
        return super().work(budget)

    def exchange(self, budget: Budget) -> None:
        """Take each dear vertex that keeps out cheaper ones of more weight."""
        if self.is_weighted:
            favour_hubs(self.incumbent, budget)
            with self._searching(budget) as annealer:
                annealer.take_dear_vertices(budget)

    def reheat(self, budget: Budget) -> None:
        """Anneal one small region of the best set after another."""
        with self._searching(budget) as annealer:
            annealer.reheat(budget)

    def cool(self, work: float) -> Iterator[None]:
        """Anneal the whole graph once, with so much work, and pause after each stage."""
        edges = self.incumbent.edge_count
        slowness = work / edges if edges < LARGE else 0
        hot, cold, discount = (_between(slowness, marks) for marks in (HOT, COLD, DISCOUNTS))
        if self.is_dense:
            hot, cold = DENSE_HOT, DENSE_COLD
        elif self.messages_win:
            hot, cold, discount = GENTLE_HOT, COLD[0], 0.0
        count = max(STAGES, math.ceil(work / LONGEST_STEP))
        for stage in range(count):
            with self._searching(self.budget, discount) as annealer:
                temperature = 1 / (1 / hot + (1 / cold - 1 / hot) * stage / (count - 1))
                annealer.sweep(temperature, self.budget.share(1, work / count))
            yield

    def _steps(self) -> Iterator[None]:
        self.exchange(self.budget.share(1, max(self._left(), LONGEST_STEP)))
        if not (self.mends or self.is_dense or self.incumbent.edge_count < FEWEST_FOR_FIRST_SETS):
            yield from self._make_first_sets()
        while True:
            if self.is_dense and not self.mends:
                work = DENSE_COOLING * self.incumbent.problem.graph.vertex_count
                yield from self.cool(min(work, max(self._left(), work / STAGES)))
            elif self.is_new_epoch and not self.mends:
                self.is_new_epoch = False
                yield from self._start_again()
            else:
                self.reheat(self.budget.share(1, min(self.slice.work_left(), LONGEST_STEP)))
                yield

    def _make_first_sets(self) -> Iterator[None]:
        """Those that suit the shape of the graph. The cooling gets its work whatever they take."""
        work, self.is_new_epoch = max(self._left(), 0), False
        levels = thin_levels(self.incumbent.problem.graph, self.budget)
        if levels is not None:
            remove_layers(self.incumbent, levels, self.budget)
        yield from self.cool(work)
        if levels is not None or is_clustered(self.incumbent.problem.graph, self.budget):
            return
        # Messages win if they beat the engine, and a quick cooling adds little to that.
        trial = self._decimate(QUICK_MESSAGES * self.incumbent.edge_count)
        if trial is None or trial.cost > SLIGHT_GAIN * self.incumbent.first_cost:
            return
        rival = LocalSearch(trial, self.seed)
        rival.budget = self.budget
        for _ in rival.cool(work / 2):
            self.incumbent.absorb(trial)
        self.messages_win = trial.cost > SLIGHT_GAIN * trial.first_cost

    def _start_again(self) -> Iterator[None]:
        edges = self.incumbent.edge_count
        if self.messages_win:
            work = min(self._left(), MOST_MESSAGES * edges)
            if work > LONGER * self.messaged:
                self._decimate(work)
                yield
            if self._left() < MOST_MESSAGES * edges:
                return
        work = min(self._left() * (COOLING_PART if edges < LARGE else 1), self.most_cooling)
        if work > LONGER * self.cooled:
            yield from self.cool(work)
            self.cooled = work

    def _left(self) -> float:
        return self.end - self.spent - self.budget.spent

    def _decimate(self, work: float) -> Incumbent | None:
        """Offer the set that messages find, and return it in an incumbent of its own."""
        self.seed, self.messaged = self.seed + 1, work
        self.annealer = None  # to make room; it is soon made again
        problem = self.incumbent.problem
        if (found := decimate(problem, self.budget.share(1, work), self.seed)) is None:
            return None
        self.incumbent.offer(found)
        return Incumbent(problem, found, self.incumbent.bound)

    @contextmanager
    def _searching(self, budget: Budget, discount: float = 0.0) -> Iterator[Annealer]:
        """The annealer, for one step. Its gain is handed in afterwards, on Ctrl-C too."""
        problem, best = self.incumbent.problem, self.incumbent.best
        if self.annealer is None or best.cost < self.cost:
            self.seed += 1
            self.annealer, self.cost = Annealer(problem, best, self.seed), best.cost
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


def _between(slowness: float, marks: tuple[float, ...]) -> float:
    """Rounded, since the last bit of an interpolation may differ between machines."""
    return round(float(np.interp(slowness, MARKS, marks)), 3)
