"""The dynamic program on one block, with the search for a good elimination order."""

import math

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.branching.subgraphs import Subgraphs
from nx_diamond.core.exact.treewidth.dynamic_program import DynamicProgram
from nx_diamond.core.exact.treewidth.elimination import EliminationOrder
from nx_diamond.core.graphs.minor import Minor

WIDEST_BOUNDARY = 29  # a bag's slots are the bits of an int
WORK_TO_BEGIN = 4000  # the Python around an order
OVERDRAFT = 10_000_000  # the search for an order stops once it has overdrawn its work by this
MOST_FAILURES, MOST_ORDERS = 2, 60  # orders to try: if none is narrow enough, and in all
PART_FOR_ORDERS = 0.1  # of the program's expected work, that may go into finding a better order

# An order's *effort* is a guess at the program's work. Once this part of it is done, the pace that
# the program has really kept counts as much as the guess.
TRUST = 0.01


class Decomposer:
    """Finds elimination orders for a block, and runs the dynamic program on the best one so far."""

    def __init__(
        self, subgraphs: Subgraphs, subgraph: int, cutoff: int, most_bytes: int, budget: Budget
    ) -> None:
        self.subgraphs, self.subgraph = subgraphs, subgraph
        self.cutoff, self.most_bytes, self.budget = cutoff, most_bytes, budget
        self.program: DynamicProgram | None = None
        self.effort = math.inf
        self.order_count = 0
        self.ordering = self.running = 0  # the work so far: on all orders, and on this program
        self.credit = 0  # the work that it was given and has not used
        self.needed = 0  # the credit to save up before an order that was cut short is tried again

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
            self.give_up()
        return None

    def give_up(self) -> None:
        self.program, self.order_count = None, MOST_ORDERS

    def _wants_order(self) -> bool:
        if self.program is None:
            return self.order_count < MOST_FAILURES
        return self.order_count < MOST_ORDERS and self.ordering < PART_FOR_ORDERS * self.effort

    def _find_order(self) -> None:
        before = self.budget.spent
        self.budget.spend(WORK_TO_BEGIN)
        room = 2 * self.subgraphs.link_count(self.subgraph) + WIDEST_BOUNDARY**2
        graph = Minor(self.subgraphs.size(self.subgraph), room)
        self.subgraphs.load(self.subgraph, graph)
        elimination = EliminationOrder(graph, WIDEST_BOUNDARY, self.order_count)
        share = self.budget.part(1, self.credit + OVERDRAFT)
        if elimination.find(self.effort, share):
            self.subgraphs.load(self.subgraph, graph)
            self.effort, self.running = elimination.effort, 0
            self.program = DynamicProgram(
                graph, elimination, self.cutoff, self.most_bytes, self.budget
            )
        if share.is_over():
            self.needed = 2 * share.spent
        else:
            self.needed, self.order_count = 0, self.order_count + 1
        self.ordering += self.budget.spent - before
        self.credit -= self.budget.spent - before
