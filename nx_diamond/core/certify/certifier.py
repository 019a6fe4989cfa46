"""Proves a bound for exact costs, in steps that the checker can replay."""

import math
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import repeat
from typing import Any

import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.certify.proof_tree import ProofTree
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.parameters import Parameters
from nx_diamond.core.presolve.units import COST_BITS, INFINITE
from nx_diamond.core.primal_dual.approximation import primal_dual
from nx_diamond.core.problem import Kind, Problem
from nx_diamond.core.stop import OutOfTime
from nx_diamond.core.support.rounding import Scale, round_up

MOST_UNIT_BITS = 1100  # any float has fewer, and the checker takes a few more


class Certifier:
    """A proof tree in whole units of the `costs`. Some set of finite cost must hit the graph."""

    def __init__(
        self, graph: Graph, costs: Sequence[Any], kind: Kind, parameters: Parameters
    ) -> None:
        self.graph, self.kind, self.parameters = graph, kind, parameters
        self.proof: ProofTree | None = None
        self.kernel_edges = 0
        self._count_in_units(costs)

    def presolve(self, most_parts: int, budget: Budget) -> int:
        """The first step. Returns the number of edges that are left."""
        self.proof = ProofTree(
            self.graph, self.weights, self.kind, self.parameters, budget, most_parts
        )
        self.kernel_edges = 1 + sum(part.size for part in self.proof.parts)
        return self.kernel_edges

    def relax(self, goal: Fraction, work: float, later: float, budget: Budget) -> bool:
        """Give the LPs some work, with `later` to come. False if more is of no use."""
        assert self.proof
        edges = self.kernel_edges
        return self.proof.relax(math.ceil(goal / self.unit), work / edges, later / edges, budget)

    def branch(self, goal: Fraction, work: float, budget: Budget) -> bool:
        """Split the components that the LP leaves open. False if more work is of no use."""
        assert self.proof
        with suppress(OutOfTime):
            return self.proof.branch(math.ceil(goal / self.unit), budget.part(1, work))
        return False

    def close(self) -> None:
        """Free the LPs, but not what they have proven."""
        if self.proof:
            self.proof.close()

    def bound(self) -> Fraction:
        return self._in_costs(self.proof.bound() if self.proof else 0)

    def write(self) -> tuple[Fraction, list[Any]]:
        """The bound so far, exactly as the checker will find it, and its steps."""
        units, steps = self.proof.write() if self.proof else (0, [])
        return self._in_costs(units), [["unit", *self.unit.as_integer_ratio(), self.ceiling, steps]]

    def _in_costs(self, units: int) -> Fraction:
        return round_up(min(units, self.ceiling) * self.unit, self.gcd)

    def _count_in_units(self, costs: Sequence[Any]) -> None:
        """The unit is the costs' gcd, unless they span too many bits. Then some are rounded down.

        The `ceiling` is above the optimum. What costs that much is kept.
        """
        ratios = {cost: cost.as_integer_ratio() for cost in set(costs) if cost != math.inf}
        self.unit = self.gcd = Fraction(
            math.gcd(*(top for top, _ in ratios.values())) or 1,
            math.lcm(*(bottom for _, bottom in ratios.values())),
        )
        largest = Fraction(max(ratios, default=0))
        upper = largest * len(costs)
        bits = max(number.bit_length() for number in self.gcd.as_integer_ratio())
        if largest > self.gcd * 2**COST_BITS or bits > MOST_UNIT_BITS:
            problem = Problem(self.graph, Scale(np.array(costs, float)).weights, self.kind)
            upper = sum((Fraction(costs[v]) for v in primal_dual(problem).vertices), Fraction(0))
            top, bottom = min(largest, upper).as_integer_ratio()
            bits = top.bit_length() - bottom.bit_length() + 1
            self.unit = Fraction(2) ** max(bits - COST_BITS, -MOST_UNIT_BITS)
        self.ceiling, (top, bottom) = upper // self.unit + 1, self.unit.as_integer_ratio()
        units = {cost: n * bottom // (d * top) for cost, (n, d) in ratios.items()}
        units = {cost: whole for cost, whole in units.items() if whole < self.ceiling}
        self.weights = np.fromiter(map(units.get, costs, repeat(INFINITE)), np.int64, len(costs))
