"""What the steps of an LP know of the work that they have."""

from nx_diamond.core.budget import Budget
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.parameters import DEFAULTS, Parameters
from nx_diamond.core.stepwise import Stepwise

STEP_WORK = 5  # for each vertex and link


class LpTechnique(Stepwise):
    """Sweeps are of no use until a bound is made of them. So a budget is overdrawn for that."""

    def __init__(
        self,
        incumbent: Incumbent,
        _seed: int = 0,
        parameters: Parameters = DEFAULTS,
        keeps_dual: bool = True,
    ) -> None:
        """Unless it `keeps_dual`, only the rows are left of the dual that gave the best bound."""
        super().__init__(incumbent)
        self.parameters, self.keeps_dual = parameters, keeps_dual
        self.bound_due = 0.0  # in the work that is spent
        self.may_pause = True

    def begin_epoch(self, work: float) -> None:
        self.bound_due = self.spent + work

    def work(self, budget: Budget) -> bool:
        if budget.is_over():
            return self._is_of_use()
        self.bound_due = max(self.bound_due, self.spent + budget.work_left())
        super().work(budget)
        while not self.may_pause and self._is_of_use() and not self.budget.is_over():
            self._step(budget)
        return self._is_of_use()

    def all_work(self) -> int:
        """Of the steps so far, with the present one."""
        return self.spent + self.budget.spent

    def part(self, size: float) -> Budget:
        """For one step of a pass that can pause, over a graph of this size."""
        return self.budget.part(1, STEP_WORK * size)
