"""The LP's bound on one component, as a step of a certificate."""

import math
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from nx_diamond.core.bounds.solvers.lp_bounds import LpBound
from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.parameters import Parameters
from nx_diamond.core.presolve.units import INFINITE, as_floats
from nx_diamond.core.primal_dual.approximation import primal_dual
from nx_diamond.core.problem import Kind, Problem

# Fewer bits make a certificate shorter. A small component needs more, since it may be proven.
COARSE_BITS, FINE_BITS = 11, 16
SMALL_VERTICES = 2000


class Proven(NamedTuple):
    bound: int
    steps: Callable[[], list[Any]]


NOTHING = Proven(0, list)


class LpProof(Incumbent):
    """The LP's incumbent, which keeps the steps of the best bound. No weight may be zero."""

    def __init__(
        self, graph: Graph, weights: NDArray[np.int64], kind: Kind, parameters: Parameters
    ) -> None:
        assert weights.all(), "the LP would leave out the links of a vertex that costs nothing"
        problem = Problem(graph, as_floats(weights), kind)
        super().__init__(problem, primal_dual(problem).vertices)
        self.gcd = int(np.gcd.reduce(weights[weights < INFINITE]))
        self.upper = sum(weights[self.best.vertices].tolist())
        self.proven, self.goal = NOTHING, math.inf
        self.point = np.zeros(len(weights))  # how much of each vertex the LP removes
        bits = FINE_BITS if len(weights) <= SMALL_VERTICES else COARSE_BITS
        self.lp: LpBound | None = LpBound(self, parameters=replace(parameters, lp_bits=bits))
        self.allowed = 0.0  # the work that the LP has been given so far

    @property
    def closed(self) -> bool:
        return self.proven.bound >= min(self.goal, self.upper)

    def work(self, goal: float, work: float, later: float, budget: Budget) -> bool:
        """Give the LP more work, with `later` to come. False if more work is of no use."""
        self.goal, self.allowed = goal, self.allowed + work
        if self.lp:
            credit = self.allowed - self.lp.spent
            self.lp.begin_epoch(credit + later)
            if not self.lp.work(budget.part(1, credit)) and self.proven.bound < goal:
                self.close()
        return self.lp is not None

    def close(self) -> None:
        """Free all but the proof."""
        if self.lp:
            self.lp.close()
        self.lp = None

    def raise_bound(self, bound: float | Fraction) -> None:
        """The checker rounds the bound up to a multiple of the weights' divisor, and so do we."""
        assert self.lp is not None
        assert self.lp.relaxation is not None
        assert self.lp.proven is not None
        self.point = np.asarray(self.lp.relaxation.dual.rows.point)
        proven = math.ceil(bound / self.gcd) * self.gcd
        if proven > self.proven.bound:
            self.proven = Proven(proven, self.lp.proven.steps)
