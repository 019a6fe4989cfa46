"""The prover, as a worker that goes on where its last budget ended."""

from collections.abc import Iterator

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.proof import Proof
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.parameters import DEFAULTS, Parameters
from nx_diamond.core.stepwise import Technique

WORK_TO_BEGIN = 10_000


class Prover(Technique):
    """Finds an optimal set and closes the incumbent, or proves that none is within its limit."""

    def __init__(
        self, incumbent: Incumbent, _seed: int = 0, parameters: Parameters = DEFAULTS
    ) -> None:
        self.incumbent, self.parameters = incumbent, parameters
        self.proof: Proof | None = None

    def work(self, budget: Budget) -> bool:
        """Go on for a budget, unless it is too small to begin. False once the proof has ended."""
        if self.steps is None:
            if budget.work_left() < self.parameters.least_proof_work * self.incumbent.edge_count:
                return True
            self.budget = budget.without_limit()  # a proof outlives the budget
            self.steps = self._turns()
        self.slice, goes_on = budget, True
        while goes_on and not (self.incumbent.closed or budget.is_over()):
            before = self.budget.spent
            goes_on = next(self.steps, False) is None
            budget.spend(self.budget.spent - before)
        return goes_on

    def close(self) -> None:
        super().close()
        self.proof = None

    def _turns(self) -> Iterator[None]:
        while True:
            self.budget.spend(WORK_TO_BEGIN + self.incumbent.problem.graph.vertex_count)
            proof = self.proof = Proof(self.incumbent, self.parameters, self.budget)
            proof.most_work = self.slice.work_left()
            for _ in proof.turns():
                yield
                proof.most_work = self.slice.work_left()
            # Rounded weights prove only the set that they were rounded for.
            if proof.units.is_exact or self.incumbent.cost == proof.units.cost:
                return
            yield
