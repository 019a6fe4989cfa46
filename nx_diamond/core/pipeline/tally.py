"""What is known of a whole problem while its parts are worked on."""

from fractions import Fraction

import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.cactus.minimal import reverse_delete
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.presolve.components import Reduction
from nx_diamond.core.primal_dual.approximation import primal_dual
from nx_diamond.core.problem import Problem, Result

# A gap of this share of the cost is less than a float can show, and so is not worth any work.
NEGLIGIBLE = Fraction(1, 2**55)


def is_open(incumbent: Incumbent) -> bool:
    return incumbent.cost - incumbent.bound > incumbent.cost * NEGLIGIBLE


class Tally:
    """The engine's answer to the whole problem and, once it is split, the best for each part."""

    def __init__(self, problem: Problem) -> None:
        self.whole = _first_answer(problem)
        self.reduction = Reduction(problem)
        self.parts: list[Incumbent] | None = None

    def split(self, budget: Budget) -> None:
        """Reduce the problem and answer each part, unless time runs out first."""
        while not budget.is_over() and self.reduction.shrink():
            pass
        if budget.is_over():
            return
        parts = []
        for part in self.reduction.parts():
            if budget.is_over():
                return
            parts.append(_first_answer(part))
        self.parts = parts

    def open_parts(self) -> list[Incumbent]:
        """The parts that may still gain, the smallest first. None does if the whole is solved."""
        if self.parts is None or self.cost() <= self.bound():
            return []
        return sorted(filter(is_open, self.parts), key=lambda part: part.problem.graph.edge_count)

    def cost(self) -> Fraction:
        if self.parts is None:
            return self.whole.cost
        return min(self.whole.cost, self.reduction.paid + sum(part.cost for part in self.parts))

    def bound(self) -> Fraction:
        if self.parts is None:
            return self.whole.bound
        return max(self.whole.bound, self.reduction.paid + sum(part.bound for part in self.parts))

    def result(self, interrupt: KeyboardInterrupt | None) -> Result:
        """The best set, made minimal. It is never worse than the engine's, nor is the bound."""
        if self.parts is not None:
            problem = self.whole.problem
            sets = [(part.problem, part.best.vertices) for part in self.parts]
            lifted = self.reduction.lift(sets)
            by_weight = lifted[np.argsort(problem.weights[lifted], kind="stable")]
            self.whole.offer(reverse_delete(problem, by_weight))
        return Result(self.whole.best.vertices, self.bound(), interrupt=interrupt)


def _first_answer(problem: Problem) -> Incumbent:
    result = primal_dual(problem)
    return Incumbent(problem, result.vertices, result.lower_bound)
