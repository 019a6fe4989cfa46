"""What the steps of an LP know of the slice of work that they are in."""

from nx_diamond.core.budget import Budget
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.stepwise import Stepwise

STEP_WORK = 5  # for each vertex and link
OVERDRAFT = 0.2  # of a slice, so that it can end with a bound


class LpWorker(Stepwise):
    def __init__(self, incumbent: Incumbent) -> None:
        super().__init__(incumbent)
        self.slice = Budget()
        self.is_certifying = False

    def work(self, budget: Budget) -> bool:
        self.slice = budget
        super().work(budget)
        while self.is_certifying and budget.spent < (1 + OVERDRAFT) * budget.work:
            if self.budget.is_over() or not self._is_of_use():  # by the deadline
                break
            self._step(budget)
        return self._is_of_use()

    def all_work(self) -> int:
        """Of the steps so far, with the present one."""
        return self.spent + self.budget.spent

    def part(self, size: float) -> Budget:
        """For one step of a pass that can pause, over a graph of this size."""
        return self.budget.share(1, STEP_WORK * size)
