"""What is known of a whole problem while its components are worked on."""

from collections.abc import Callable
from fractions import Fraction

import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.cactus.minimal import reverse_delete
from nx_diamond.core.exact.branching.small_components import SmallComponents
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.pipeline import shares
from nx_diamond.core.pipeline.scheduler import is_open
from nx_diamond.core.presolve.components import Reduction
from nx_diamond.core.primal_dual.approximation import first_incumbent
from nx_diamond.core.problem import Problem
from nx_diamond.core.support.arrays import Vertices
from nx_diamond.core.support.rounding import exact_sum

ROUNDING = Fraction(1, 2**50)  # of the cost; more than presolve's rounding of the weights hides


class Decomposition:
    """The kernel's components. The small ones are solved at once, and each other has an incumbent.

    Many components share one incumbent, in a *bundle*, since each costs some Python calls.
    """

    def __init__(self, problem: Problem, reduction: Reduction, budget: Budget) -> None:
        """Raises TimeoutError if the budget's deadline passes first."""
        self.problem, self.reduction, kernel = problem, reduction, reduction.kernel
        self.count = len(kernel.vertex_starts) - 1
        self.chosen = np.zeros(len(kernel.labels), np.uint8)
        unsolved = np.arange(self.count, dtype=np.int32)
        if self.count > 1:  # a single one is better served by all the workers
            work = shares.SMALL_PROOFS_WORK_AN_EDGE * len(kernel.edges) + shares.SMALL_WORK
            small = SmallComponents(
                kernel, problem.kind, budget.share(shares.SMALL_PROOFS_TIME, work)
            )
            small.solve_all()
            self.chosen, unsolved = (
                np.asarray(small.chosen),
                unsolved[np.asarray(small.is_solved) == 0],
            )
        self.paid = reduction.paid + exact_sum(reduction.weights[self.chosen > 0])
        self.incumbents: list[Incumbent] = []
        self.members: list[tuple[int, Vertices]] = []  # how many components, and which vertices
        for bundle in _bundles(unsolved, np.diff(kernel.edge_starts)[unsolved]):
            if budget.is_over():
                raise TimeoutError
            component, vertices = reduction.problem(bundle)
            self.incumbents.append(first_incumbent(component))
            self.members.append((len(bundle), vertices))

    def report_to(self, on_gain: Callable[[], None]) -> None:
        for incumbent in self.incumbents:
            incumbent.on_gain = on_gain

    def open_incumbents(self) -> list[Incumbent]:
        return list(filter(is_open, self.incumbents))

    def cost(self) -> Fraction:
        """At least what `lift` costs."""
        units = self.paid + _sum([incumbent.cost for incumbent in self.incumbents])
        if not self.reduction.is_exact:
            units = units * (1 + ROUNDING) + self.reduction.size
        return units * self.reduction.unit

    def bound(self) -> Fraction:
        return (self.paid + _sum([each.bound for each in self.incumbents])) * self.reduction.unit

    def limit_to(self, target: Fraction) -> None:
        """Tell each component how much it may cost, if the whole is to cost at most `target`."""
        bounds = [incumbent.bound for incumbent in self.incumbents]
        spare = target / self.reduction.unit - self.paid - _sum(bounds)
        for incumbent, bound in zip(self.incumbents, bounds, strict=True):
            incumbent.limit = bound + spare

    def counts(self) -> tuple[int, int]:
        """The components, and those of them that are proven."""
        pairs = zip(self.incumbents, self.members, strict=True)
        return self.count, self.count - sum(count for each, (count, _) in pairs if is_open(each))

    def lift(self) -> Vertices:
        """A minimal hitting set of the problem, from the best sets of the components."""
        chosen = self.chosen.copy()
        for incumbent, (_, vertices) in zip(self.incumbents, self.members, strict=True):
            chosen[vertices[incumbent.best.vertices]] = True
        lifted, weights = self.reduction.lift(chosen), self.problem.weights
        if self.reduction.is_exact and not self.open_incumbents() and weights[lifted].all():
            return lifted  # an optimal set has nothing to spare
        return reverse_delete(self.problem, lifted[np.argsort(weights[lifted], kind="stable")])


def _sum(amounts: list[Fraction]) -> int:
    """A component's weights are whole numbers, and so are its cost and its bound."""
    return sum(amount.numerator for amount in amounts)


def _bundles(components: Vertices, edge_counts: Vertices) -> list[Vertices]:
    if len(components) <= shares.MOST_COMPONENTS:
        return list(components[:, None])
    is_small = edge_counts < shares.BUNDLE_EDGES
    totals = np.cumsum(edge_counts[is_small], dtype=np.int64)
    size = max(shares.BUNDLE_EDGES, int(totals.max(initial=0)) // shares.MOST_COMPONENTS)
    bundles = np.split(components[is_small], np.flatnonzero(np.diff(totals // size)) + 1)
    return [*filter(len, bundles), *components[~is_small, None]]
