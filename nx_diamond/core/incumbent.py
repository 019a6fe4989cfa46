"""The best set and the best bound known for a problem, which each search tries to improve."""

from collections.abc import Callable
from fractions import Fraction
from threading import Lock
from typing import Any, NamedTuple

from nx_diamond.core.problem import Problem
from nx_diamond.core.support.arrays import Vertices
from nx_diamond.core.support.rounding import common_step, exact_sum, round_up

_LOCK = Lock()  # several threads may work on one problem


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

    Another thread may replace `best` at any moment. Whoever needs both the set and its cost reads
    `best` once. A search hands in each gain as it makes it, so that Ctrl-C loses nothing.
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
        with _LOCK:
            if cost > self.best.cost or (cost == self.best.cost and not or_equal):
                return cost
            check_bound(self.bound, cost)
            self.best = PricedSet(vertices, cost)
        self._gained()
        return cost

    def raise_bound(self, bound: float | Fraction) -> None:
        """Keep a bound if it is higher. It must be true as given, rounding errors included."""
        with _LOCK:
            if not bound > self.bound:
                return
            bound = round_up(bound, self.step)
            check_bound(bound, self.best.cost)
            self.bound = bound
        self._gained()

    def _gained(self) -> None:
        if self.on_gain:
            self.on_gain()
