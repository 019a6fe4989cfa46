"""The pass that proves a bound, on a thread beside the search for the set."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from fractions import Fraction
from itertools import repeat, takewhile
from typing import Any

import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.certify.proof_tree import ProofTree
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.pipeline.effort import component_work, default_work
from nx_diamond.core.presolve.units import COST_BITS, INFINITE, as_floats
from nx_diamond.core.primal_dual.approximation import primal_dual
from nx_diamond.core.problem import Kind, Problem
from nx_diamond.core.stop import OutOfTime, Stop
from nx_diamond.core.support.rounding import Scale, round_up
from nx_diamond.core.threads import NOTHING, Threads

MOST_UNIT_BITS = 1100  # any float has fewer, and the checker takes a few more

LP_SHARE = 0.67  # of the default search's work, so that the proof ends about when that does
# The work for branches, against the LP's: beside the search, after it, and in each later turn.
FIRST_SHARE, LAST_SHARE, LATER_SHARE = 0.15, 0.1, 4
LEAST_PARTS, PART_WORK = 64, 2_000_000  # one more component gets an LP of its own for so much work
LEAST_BRANCH_WORK = 5_000_000  # nobody notices it, and it proves most small graphs
GROWTH = 1.5  # of the work, from turn to turn
PATIENCE = 0.01  # seconds between two looks at the other thread


class Certifier:
    """Proves a bound for exact `costs`, of which some set of finite cost hits the graph.

    Without a deadline, the result depends on neither the clock nor the other thread.
    """

    def __init__(self, graph: Graph, costs: Sequence[Any], kind: Kind, deadline: float) -> None:
        self.graph, self.kind, self.deadline = graph, kind, deadline
        self.proof: ProofTree | None = None
        self._count_in_units(costs)

    @contextmanager
    def beside(self) -> Iterator[None]:
        """Do the default work while the block runs. With a deadline, go on until the block ends."""
        self.abort, self.enough = Stop(), Stop()
        self.thread = Threads([self._begin])
        try:
            self.thread.start(1)
            yield
        finally:
            self.abort.set()
            self.enough.set()
            self.thread.join()
            if self.proof:
                self.proof.close()

    def finish(self, cost: Fraction, goal: Fraction, least: Fraction) -> None:
        """Within `beside`, once a set of this cost is found: branch a little toward the goal.

        Then go on until `least` is proven, if there is a way.
        """
        self.enough.set()
        # A proof that meets the cost can change no more, so it does not matter when we see that.
        while self.thread.next_result(PATIENCE) is NOTHING:
            if self.proof and self.proof.bound() * self.unit >= cost:
                self.abort.set()
        budget = Budget(deadline=self.deadline)
        with suppress(OutOfTime):
            if self.proof:
                work = max(LAST_SHARE * self.work, LEAST_BRANCH_WORK)
                self.proof.branch(math.ceil(goal / self.unit), budget.share(1, work))
                self._persist(self.proof, math.ceil(least / self.unit), budget)

    def bound(self) -> Fraction:
        return self._in_costs(self.proof.bound() if self.proof else 0)

    def write(self) -> tuple[Fraction, list[Any]]:
        """The bound so far, exactly as the checker will find it, and its steps."""
        units, steps = self.proof.write() if self.proof else (0, [])
        return self._in_costs(units), [["unit", *self.unit.as_integer_ratio(), self.ceiling, steps]]

    def _in_costs(self, units: int) -> Fraction:
        return round_up(min(units, self.ceiling) * self.unit, self.gcd)

    def _begin(self) -> None:
        """The largest component gets no branches yet, since only the set's cost gives it a goal."""
        budget = Budget(deadline=self.deadline, stop=self.abort)
        most_parts = max(
            int(default_work(self.graph.edge_count, self.kind) / PART_WORK), LEAST_PARTS
        )
        proof = self.proof = ProofTree(self.graph, self.weights, self.kind, budget, most_parts)
        edges = 1 + sum(part.size for part in proof.parts)
        problem = Problem(self.graph, as_floats(self.weights), self.kind)
        self.work = LP_SHARE * component_work([edges], problem)[0]
        self.work_an_edge = self.work / edges
        branching = budget.share(1, FIRST_SHARE * self.work)
        with suppress(OutOfTime):
            for part in takewhile(lambda _: not budget.is_over(), proof.parts):
                part.relax(math.inf, self.work_an_edge, budget)
                if part.may_split and part is not proof.parts[-1]:
                    part.branch(math.inf, branching, 0)
            if self.deadline < math.inf:
                self._persist(proof, math.inf, Budget(deadline=self.deadline, stop=self.enough))

    def _persist(self, proof: ProofTree, goal: float, budget: Budget) -> None:
        """The LP and the branches take turns, with ever more work."""
        is_of_use, growth = True, 1.0
        while is_of_use and (before := proof.bound()) < goal and not budget.is_over():
            is_of_use = proof.relax(goal, growth * self.work_an_edge, budget)
            is_of_use &= proof.bound() > before or self.deadline < math.inf
            is_of_use |= proof.branch(goal, budget.share(1, growth * LATER_SHARE * self.work))
            growth *= GROWTH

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
