"""What the search of a whole component does in each epoch. docs/auto.md describes it."""

import math
from collections.abc import Iterator

from nx_diamond.core.budget import Budget
from nx_diamond.core.heuristics import cooling
from nx_diamond.core.heuristics.cooling import LONGEST_STEP, STAGES, Cooler, Temperatures
from nx_diamond.core.heuristics.dear_hubs import favour_hubs
from nx_diamond.core.heuristics.first_sets import FirstSets
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.parameters import DEFAULTS, Parameters
from nx_diamond.core.problem import Kind
from nx_diamond.core.stepwise import Stepwise

# A cover of a dense graph has no small regions. It is cooled many times instead.
DENSE_EDGES, DENSE_COOLING = 15, 6000  # the edges and the work, for each vertex
MOST_MESSAGES = 1500  # work for each edge; more gains next to nothing
COOLING_PART = 0.6  # of an epoch, on a graph that is not large; reheating has the rest
LONGER = 1.4  # a cooling or a run of messages is repeated only with so many times the work


class LocalSearch(Stepwise):
    """Goes over the whole graph anew in each epoch that has the work to do so more slowly.

    With the rest of the epoch it reheats small regions. If it only `mends`, it does just that.
    """

    def __init__(
        self,
        incumbent: Incumbent,
        seed: int,
        parameters: Parameters = DEFAULTS,
        mends: bool = False,
    ) -> None:
        super().__init__(incumbent)
        self.parameters, self.mends = parameters, mends
        self.cooler = Cooler(incumbent, seed)
        self.first_sets = FirstSets(self.cooler, parameters)
        self.end = 0.0  # of the epoch, in the work that is spent
        self.is_new_epoch = False
        self.cooled = 0.0  # the work of the longest cooling after the first epoch
        self.slice = Budget()
        problem, edges = incumbent.problem, incumbent.edge_count
        finite = problem.weights[problem.weights < math.inf]
        self.is_weighted = bool(finite.min(initial=math.inf) < finite.max(initial=0))
        self.is_large = edges >= parameters.large_edges
        is_cover = problem.kind is Kind.VERTEX_COVER
        self.is_dense = is_cover and edges > DENSE_EDGES * len(problem.weights)
        if not self.is_large:
            self.most_cooling = edges * parameters.most_cooling
        elif self.is_weighted:
            self.most_cooling = edges * parameters.most_weighted_cooling
        else:
            self.most_cooling = edges * parameters.most_large_cooling

    @property
    def only_reheats(self) -> bool:
        """Whether no longer epoch would change more than small regions."""
        if self.mends or self.is_dense:
            return self.mends
        most_messages = MOST_MESSAGES * self.incumbent.edge_count
        if self.first_sets.messages_win and LONGER * self.first_sets.message_work <= most_messages:
            return False
        return LONGER * self.cooled > self.most_cooling

    def begin_epoch(self, work: float) -> None:
        self.end, self.is_new_epoch = self.spent + work, True

    def work(self, budget: Budget) -> bool:
        self.slice = budget
        return super().work(budget)

    def _steps(self) -> Iterator[None]:
        if self.is_weighted:
            self._take_dear_vertices(self.budget.part(1, max(self._left(), LONGEST_STEP)))
        if not (self.mends or self.is_dense):
            yield from self._first_epoch()
        while True:
            if self.is_dense and not self.mends:
                work = DENSE_COOLING * self.incumbent.problem.graph.vertex_count
                yield from self._cool(min(work, max(self._left(), work / STAGES)))
            elif self.is_new_epoch and not self.mends:
                self.is_new_epoch = False
                yield from self._start_again()
            else:
                self.cooler.reheat(self.budget.part(1, min(self.slice.work_left(), LONGEST_STEP)))
                yield

    def _take_dear_vertices(self, budget: Budget) -> None:
        if self.parameters.dear_hubs:
            favour_hubs(self.incumbent, budget)
        if self.parameters.exchanges:
            self.cooler.take_dear_vertices(budget)

    def _first_epoch(self) -> Iterator[None]:
        """The cooling gets the epoch's work, whatever the first sets take.

        It is one step: on one job, the messages then free their arrays before the LP makes its own.
        """
        work, self.is_new_epoch = max(self._left(), 0), False
        self.first_sets.try_layers(self.budget)
        for _ in self._cool(work):
            if self.budget.is_over() or self.incumbent.closed:
                break
        else:
            self.first_sets.try_messages(work / 2, self._temperatures(work / 2), self)
        yield

    def _start_again(self) -> Iterator[None]:
        if self.first_sets.messages_win:
            most_messages = MOST_MESSAGES * self.incumbent.edge_count
            work = min(self._left(), most_messages)
            if work > LONGER * self.first_sets.message_work:
                self.first_sets.pass_messages(work, self.budget)
                yield
            if self._left() < most_messages:
                return
        work = min(self._left() * (1 if self.is_large else COOLING_PART), self.most_cooling)
        if work > LONGER * self.cooled:
            yield from self._cool(work)
            self.cooled = work

    def _cool(self, work: float) -> Iterator[None]:
        return self.cooler.cool(work, self._temperatures(work), self)

    def _temperatures(self, work: float) -> Temperatures:
        if self.is_dense:
            return cooling.DENSE
        if self.first_sets.messages_win:
            return cooling.GENTLE
        work_an_edge = 0 if self.is_large else work / self.incumbent.edge_count
        return cooling.temperatures_for(work_an_edge, self.parameters.discount)

    def _left(self) -> float:
        """The work that is left of the epoch."""
        return self.end - self.spent - self.budget.spent
