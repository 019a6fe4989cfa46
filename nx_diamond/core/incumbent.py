"""The best set and the best bound known for a problem, which each search tries to improve."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

from nx_diamond.core.problem import Problem
from nx_diamond.core.support.arrays import Vertices
from nx_diamond.core.support.rounding import common_step, exact_sum, round_up


class PricedSet(NamedTuple):
    """A hitting set and its exact cost. Neither is ever changed."""

    vertices: Vertices
    cost: Fraction


def check_bound(bound: Fraction, cost: Fraction) -> None:
    """A lower bound above the cost of a hitting set is false, or else the set is."""
    if bound > cost:
        raise RuntimeError(
            f"nx-diamond found the lower bound {bound} and a set of cost {cost}. "
            "This is a bug: please report it."
        )


class Incumbent:
    """The `best` hitting set, and an exact lower bound on the optimum.

    A search hands in each gain as it makes it, so that Ctrl-C loses nothing. An incumbent belongs
    to one thread; a worker on another has a copy.
    """

    def __init__(self, problem: Problem, vertices: Vertices, bound: float | Fraction = 0) -> None:
        self.problem = problem
        self.step = common_step(problem.weights)  # every cost is a whole multiple of it
        self.best = PricedSet(vertices, exact_sum(problem.weights[vertices]))
        self.first_cost = self.best.cost
        self.bound = round_up(bound, self.step)
        self.limit: Fraction | None = None  # a dearer set is of no use to the caller
        self.on_gain: Callable[[], object] | None = None
        check_bound(self.bound, self.best.cost)

    def __getstate__(self) -> dict[str, Any]:
        """A copy, in this process or another, does not report."""
        return {**vars(self), "on_gain": None}

    @property
    def cost(self) -> Fraction:
        return self.best.cost

    @property
    def edge_count(self) -> int:
        return self.problem.graph.edge_count

    @property
    def closed(self) -> bool:
        """Whether the bound meets the cost, so that nothing is left to gain."""
        return self.bound >= self.best.cost

    def offer(self, vertices: Vertices, or_equal: bool = False) -> Fraction:
        """Keep a hitting set if it is cheaper, and return its cost. The array must not change."""
        cost = exact_sum(self.problem.weights[vertices])
        self._keep(PricedSet(vertices, cost), or_equal)
        return cost

    def raise_bound(self, bound: float | Fraction) -> None:
        """Keep a bound if it is higher. It must be true as given, rounding errors included."""
        if bound > self.bound:
            bound = round_up(bound, self.step)
            check_bound(bound, self.best.cost)
            self.bound = bound
            self._gained()

    def absorb(self, other: "Incumbent") -> None:
        """Take what is better in another incumbent of the same problem."""
        self._keep(other.best, or_equal=False)
        self.raise_bound(other.bound)

    def _keep(self, found: PricedSet, or_equal: bool) -> None:
        if found.cost < self.best.cost or (or_equal and found.cost == self.best.cost):
            check_bound(self.bound, found.cost)
            self.best = found
            self._gained()

    def _gained(self) -> None:
        if self.on_gain:
            self.on_gain()
