"""The pass that proves a bound, on a thread beside the search for the set."""

import math
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from fractions import Fraction
from typing import Any

import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.certify.proof_tree import Proof
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.presolve.units import COST_BITS, INFINITE
from nx_diamond.core.primal_dual.approximation import primal_dual
from nx_diamond.core.problem import Kind, Problem
from nx_diamond.core.stop import Stop
from nx_diamond.core.support.rounding import Scale, round_up

MOST_UNIT_BITS = 1100  # any float has fewer, and the checker takes a few more
SECONDS_AN_EDGE = 1e-6  # to write the steps, which has to fit the time limit too

# The default work follows the default search's, so that the two end at about the same time.
WORK_AN_EDGE, SMALL_WORK, SMALL_EDGES = 20_000, 10_000_000, 3000
LARGE_WORK, LARGE_WORK_AN_EDGE = 200_000_000, 300
KERNEL_BONUS = 3  # times its own default work, for a small kernel of a large graph
LEAST_BRANCH_WORK = 5_000_000  # which nobody notices, and which proves most small graphs
BRANCH_SHARE = 4  # against the LP at the root


def default_work(edges: int) -> float:
    growth = math.sqrt(max(edges / SMALL_EDGES, 1.0))
    work = min(WORK_AN_EDGE * edges, SMALL_WORK * growth * math.sqrt(growth))
    return min(work, LARGE_WORK + LARGE_WORK_AN_EDGE * edges)


class Certifier:
    """Proves a bound for exact `costs`, of which some set of finite cost hits the graph.

    Without a deadline, the result depends on neither the clock nor the other thread.
    """

    def __init__(self, graph: Graph, costs: Sequence[Any], kind: Kind, deadline: float) -> None:
        self.graph, self.kind = graph, kind
        self.deadline = deadline - SECONDS_AN_EDGE * graph.edge_count
        self.work = self.first_work = default_work(graph.edge_count + 1)
        self.proof: Proof | None = None
        self._count_in_units(costs)

    @contextmanager
    def beside(self) -> Iterator[None]:
        """Presolve and solve the LP while the block runs. Only a deadline lets the LP go on."""
        abort, enough = Stop(), Stop()
        with ThreadPoolExecutor(1) as thread:
            try:
                started = thread.submit(self._begin, abort, enough)
                yield
                enough.set()
                started.result()
            finally:
                abort.set()
                enough.set()

    def finish(self, goal: Fraction, least: Fraction) -> None:
        """Branch toward the goal for the default work, and then go on until `least` is proven."""
        budget, work = Budget(deadline=self.deadline), max(self.work, LEAST_BRANCH_WORK)
        with suppress(TimeoutError):
            if self.proof:
                self.proof.branch(math.ceil(goal / self.unit), budget.share(1, work))
            self._persist(math.ceil(least / self.unit), budget)

    def write(self) -> tuple[Fraction, list[Any]]:
        """The bound so far, exactly as the checker will find it, and its steps."""
        units, steps = self.proof.write() if self.proof else (0, [])
        return self.in_costs(units), [["unit", *self.unit.as_integer_ratio(), self.ceiling, steps]]

    def in_costs(self, units: int) -> Fraction:
        return round_up(min(units, self.ceiling) * self.unit, self.gcd)

    def _begin(self, abort: Stop, enough: Stop) -> None:
        budget = Budget(deadline=self.deadline, stop=abort)
        with suppress(TimeoutError):
            self.proof = Proof(self.graph, self.weights, self.kind, budget)
            self.proof.relax(math.inf, self._work_an_edge(), budget)
            if self.deadline < math.inf:
                self._persist(math.inf, Budget(deadline=self.deadline, stop=enough))

    def _persist(self, goal: float, budget: Budget) -> None:
        """The LP and the branches take turns, with ever more work."""
        proof, is_of_use = self.proof, True
        while proof and is_of_use and proof.bound() < goal and not budget.is_over():
            before = proof.bound()
            is_of_use = proof.relax(goal, self._work_an_edge(), budget)
            is_of_use &= proof.bound() > before or self.deadline < math.inf
            is_of_use |= proof.branch(goal, budget.share(1, BRANCH_SHARE * self.work))
            self.work *= 1.5

    def _work_an_edge(self) -> float:
        assert self.proof is not None
        edges = sum(part.size for part in self.proof.parts)
        return (
            self.work * min(KERNEL_BONUS * default_work(edges) / self.first_work, 1) / max(edges, 1)
        )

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
        self.weights = np.array([units.get(cost, INFINITE) for cost in costs], np.int64)
