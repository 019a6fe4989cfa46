"""The LP's bound on one component, as a step of a certificate."""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from nx_diamond.core.bounds.solvers.lp_bounds import LpBound
from nx_diamond.core.budget import Budget
from nx_diamond.core.certify.whole_dual import WholeDual
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.presolve.units import INFINITE, as_floats
from nx_diamond.core.primal_dual.approximation import primal_dual
from nx_diamond.core.problem import Kind, Problem

# A typical weight gets so many bits. With the fewer, rounding costs about 0.1% of the bound, and
# the certificate is shorter. A small component needs the more, since it may be proven.
FEW_BITS, MANY_BITS, SMALL_VERTICES = 9, 16, 2000
LEAST_WEIGHT = 2.0**-40  # of the cost


class Proven(NamedTuple):
    bound: int
    steps: Callable[[], list[Any]]


NOTHING = Proven(0, list)


class LpProof(Incumbent):
    """The LP's incumbent. It takes no bound on trust, but rounds the dual that gave it."""

    def __init__(self, graph: Graph, weights: NDArray[np.int64], kind: Kind) -> None:
        floats = as_floats(weights)
        vertices = primal_dual(Problem(graph, floats, kind)).vertices
        # The LP would leave out a vertex of next to no weight, and its girths would then be false.
        least = max(LEAST_WEIGHT * math.fsum(floats[vertices]), 1.0)
        super().__init__(Problem(graph, np.maximum(floats, least), kind), vertices)
        self.gcd = int(np.gcd.reduce(weights[weights < INFINITE]))
        self.upper = sum(weights[vertices].tolist())
        self.proven, self.goal, self.claimed = NOTHING, math.inf, 0.0
        self.point = np.zeros(len(weights))  # how much of each vertex the LP removes
        self.lp: LpBound | None = LpBound(self, plain=True)
        bits = MANY_BITS if len(weights) <= SMALL_VERTICES else FEW_BITS
        typical = self.cost / max(len(self.best.vertices), 1)
        self.unit = Fraction(2) ** (math.frexp(typical)[1] - 1 - bits)
        # The LP, too, treats a vertex as kept if it costs as much as the incumbent's set.
        self.ceiling = math.floor(self.cost / self.unit)
        is_dear = floats >= float(self.ceiling * self.unit)
        units = np.where(is_dear, 0, weights) * self.unit.denominator // self.unit.numerator
        self.units = np.where(is_dear, INFINITE, units)

    @property
    def closed(self) -> bool:
        return self.proven.bound >= min(self.goal, self.upper)

    def work(self, goal: float, budget: Budget) -> bool:
        """Go on until the goal is proven or the budget ends. False if more work is of no use."""
        self.goal = goal
        if self.lp and not self.lp.work(budget) and self.proven.bound < goal:
            self.close()
        return self.lp is not None

    def close(self) -> None:
        """Free all but the proof."""
        if self.lp:
            self.lp.close()
        self.lp = None

    def raise_bound(self, bound: float | Fraction) -> None:
        relaxation = self.lp.relaxation if self.lp else None
        assert relaxation is not None
        self.point = np.asarray(relaxation.dual.rows.point)
        if bound <= max(self.claimed, self.proven.bound):
            return
        self.claimed = float(bound)
        dual = WholeDual(relaxation.dual, relaxation.unit / float(self.unit), self.units)
        proven = math.ceil(min(dual.gain(), self.ceiling) * self.unit / self.gcd) * self.gcd
        if proven > self.proven.bound:
            head = "unit", *self.unit.as_integer_ratio(), self.ceiling
            self.proven = Proven(proven, lambda: [[*head, dual.steps()]])
