"""Work that pauses between its steps, so that it can be done in slices."""

from collections.abc import Iterator

from nx_diamond.core.budget import Budget
from nx_diamond.core.incumbent import Incumbent


class Technique:
    """What a `TechniqueWorker` runs. It is made from an incumbent and a seed."""

    steps: Iterator[None] | None = None  # a paused generator

    def begin_epoch(self, work: float) -> None:
        """Count on so much work, in however many budgets it comes."""

    def work(self, budget: Budget) -> bool:
        """Go on from where the last budget ended. False once more work is of no use."""
        raise NotImplementedError

    def close(self) -> None:
        """The steps refer to their maker, so its arrays would wait for the garbage collector."""
        self.steps = None


class Stepwise(Technique):
    """Its steps are the same however the work is sliced, for only a deadline cuts one short.

    A step spends from `budget`, and takes no longer than a few passes over the graph.
    """

    def __init__(self, incumbent: Incumbent) -> None:
        self.incumbent, self.budget = incumbent, Budget()
        self.spent, self.has_ended = 0, False

    def work(self, budget: Budget) -> bool:
        while self._is_of_use() and not budget.is_over():
            self._step(budget)
        return self._is_of_use()

    def _steps(self) -> Iterator[None]:
        raise NotImplementedError

    def _is_of_use(self) -> bool:
        return not (self.has_ended or self.incumbent.closed)

    def _step(self, budget: Budget) -> None:
        self.budget, self.steps = budget.without_limit(), self.steps or self._steps()
        self.has_ended = next(self.steps, True) is not None
        self.spent += self.budget.spent
        budget.spend(self.budget.spent)
