"""The best set and the best bound known for a problem, which each search tries to improve."""

from collections.abc import Callable
from fractions import Fraction
from threading import Lock
from typing import Any

from nx_diamond.core.arrays import Vertices
from nx_diamond.core.problem import Problem
from nx_diamond.core.rounding import common_step, exact_sum, round_up

_LOCK = Lock()  # several threads may work on one problem


class Incumbent:
    """A hitting set with its exact cost, and an exact lower bound on the optimum.

    A search hands in each gain as it makes it, so that Ctrl-C loses little.
    """

    def __init__(self, problem: Problem, vertices: Vertices, bound: float | Fraction = 0) -> None:
        self.problem = problem
        self.step = common_step(problem.weights)  # every cost is a whole multiple of it
        self.vertices = vertices
        self.cost = exact_sum(problem.weights[vertices])
        self.bound = round_up(bound, self.step)
        self.on_gain: Callable[[], None] | None = None

    def __getstate__(self) -> dict[str, Any]:
        """A copy, in this process or another, does not report."""
        return {**vars(self), "on_gain": None}

    @property
    def closed(self) -> bool:
        """Whether the bound meets the cost, so that nothing is left to gain."""
        return self.bound >= self.cost

    def offer(self, vertices: Vertices) -> None:
        """Keep a hitting set if it is cheaper. The array must not be changed afterwards."""
        cost = exact_sum(self.problem.weights[vertices])
        with _LOCK:
            if cost >= self.cost:
                return
            self.vertices, self.cost = vertices, cost
        self._gained()

    def raise_bound(self, bound: float | Fraction) -> None:
        """Keep a bound if it is higher. It must be true as given, rounding errors included."""
        with _LOCK:
            if not bound > self.bound:
                return
            self.bound = round_up(bound, self.step)
        self._gained()

    def _gained(self) -> None:
        if self.on_gain:
            self.on_gain()
