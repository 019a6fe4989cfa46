"""The dynamic program's side of the contest for one block."""

import math

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.branching.subgraphs import Subgraphs
from nx_diamond.core.exact.treewidth.dynamic_program import DynamicProgram
from nx_diamond.core.exact.treewidth.elimination import EliminationOrder
from nx_diamond.core.graphs.minor import Minor

WIDEST_BOUNDARY = 29  # a bag's slots are the bits of an int
WORK_TO_BEGIN = 4000  # the Python around an order
OVERDRAFT = 10_000_000  # work beyond the credit, after which an order is cut short
MOST_FAILURES, MOST_ORDERS = 2, 60  # later orders seldom gain
SHARE_FOR_ORDERS = 0.1  # of the effort that the best order promises
TRUST = 0.01  # of the effort: once so much is done, the work so far counts as much as the guess


class Decomposer:
    """Finds elimination orders for a block, and runs the dynamic program on the best one so far."""

    def __init__(
        self, subgraphs: Subgraphs, subgraph: int, cutoff: int, most_bytes: int, budget: Budget
    ) -> None:
        self.subgraphs, self.subgraph = subgraphs, subgraph
        self.cutoff, self.most_bytes, self.budget = cutoff, most_bytes, budget
        self.program: DynamicProgram | None = None
        self.effort = math.inf
        self.order_count = self.ordering = self.running = self.credit = 0
        self.needed = 0  # the credit for which it is worth trying an order that was cut short

    @property
    def has_given_up(self) -> bool:
        return self.program is None and not self._wants_order()

    def expected_rest(self) -> float:
        """About how much work is left: the effort, at the rate that the program has kept so far."""
        if self.program is None:
            return math.inf if self.order_count >= MOST_FAILURES else 0.0
        done, guess = self.program.effort_done, TRUST * self.effort
        return max(self.effort - done, 0) * (self.running + guess) / (done + guess)

    def run(self, turn: int) -> DynamicProgram | None:
        """Work for a turn, and what earlier ones left over. Returns the program once it ends."""
        self.credit += turn
        while self.credit > self.needed and self._wants_order() and not self.budget.is_over():
            self._find_order()
        if self.program is None or self.credit <= 0:
            return None
        before = self.budget.spent
        if self.program.run(self.credit):
            return self.program
        self.credit -= self.budget.spent - before
        self.running += self.budget.spent - before
        if self.program.has_failed():
            self.program, self.order_count = None, MOST_ORDERS
        return None

    def _wants_order(self) -> bool:
        if self.program is None:
            return self.order_count < MOST_FAILURES
        return self.order_count < MOST_ORDERS and self.ordering < SHARE_FOR_ORDERS * self.effort

    def _find_order(self) -> None:
        before = self.budget.spent
        self.budget.spend(WORK_TO_BEGIN)
        room = 2 * self.subgraphs.link_count(self.subgraph) + WIDEST_BOUNDARY**2
        graph = Minor(self.subgraphs.size(self.subgraph), room)
        self.subgraphs.load(self.subgraph, graph)
        elimination = EliminationOrder(graph, WIDEST_BOUNDARY, self.order_count)
        share = self.budget.share(1, self.credit + OVERDRAFT)
        if elimination.find(self.effort, share):
            self.subgraphs.load(self.subgraph, graph)
            self.effort, self.running = elimination.effort, 0
            self.program = DynamicProgram(
                graph, elimination, self.cutoff, self.most_bytes, self.budget
            )
        self.needed = 2 * share.spent if share.is_over() else 0
        self.order_count += not self.needed
        self.ordering += self.budget.spent - before
        self.credit -= self.budget.spent - before
