"""Solving one block: branch and reduce and the dynamic program take turns."""

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.branching.branch_and_reduce import BranchAndReduce, search_on
from nx_diamond.core.exact.branching.root_lp import RootLp
from nx_diamond.core.exact.branching.subtree import Subtree
from nx_diamond.core.exact.open_subtrees import OpenSubtrees, Outcome, best_set, search_subtree
from nx_diamond.core.exact.treewidth.decomposer import Decomposer
from nx_diamond.core.parameters import Parameters
from nx_diamond.core.support.arrays import Vertices

WORK_TO_BEGIN = 2000  # the Python around a search
FIRST_TURN_FOR_A_LINK = 100  # about ten nodes of the search, or an order and narrow tables
TURN_GROWTH = 1.25

# The dynamic program gets half of a turn if it expects to need this many more, and else its part
# is in proportion. Its estimate can be a hundred times too high, so it always gets a little.
PROMISING, LEAST_PART, MOST_PART = 25, 0.05, 0.85


class Portfolio:
    """Neither technique can tell how long it will take, so they share the work.

    The first search costs nothing to set up, and ends most blocks. If it does not end soon, the
    block's LP is solved, and the search starts again as `subtrees`, which can go to other jobs.

    `lower` is at most the optimum and at most `upper`. That is the cost of the set `labels` or,
    while there is none, the cutoff.
    """

    def __init__(
        self,
        search: BranchAndReduce,
        block: int,
        cutoff: int,
        parameters: Parameters,
        budget: Budget,
    ) -> None:
        self.search, self.subgraphs, self.block = search, search.subgraphs, block
        self.parameters, self.budget = parameters, budget
        self.lower, self.upper = 0, cutoff
        self.labels: Vertices | None = None
        self.turn = WORK_TO_BEGIN + FIRST_TURN_FOR_A_LINK * self.subgraphs.link_count(block)
        self.rival = Decomposer(self.subgraphs, block, cutoff, int(parameters.table_bytes), budget)
        if not parameters.dynamic_program:
            self.rival.give_up()
        self.lp_due = budget.spent + parameters.work_before_lp * self.subgraphs.size(block)
        self.root: RootLp | None = None  # while it is being solved
        self.subtrees: OpenSubtrees | None = None
        self.has_memory = True  # whether the search can go on
        self._start_search()

    @property
    def is_open(self) -> bool:
        return self.lower < self.upper

    @property
    def is_stuck(self) -> bool:
        """Whether both techniques have run out of memory."""
        return self.rival.has_given_up and not self.has_memory

    def lower_cutoff(self, cutoff: int) -> None:
        if cutoff < self.upper:
            self.upper, self.labels, self.lower = cutoff, None, min(self.lower, cutoff)
            self.search.lower_cutoff(cutoff)
            if self.subtrees is not None:
                self.lower = max(self.lower, self.subtrees.lower(cutoff))

    def take_turn(self, most_work: float) -> None:
        """Run both techniques here and now."""
        turn = int(min(2 * self.turn, most_work)) + 2
        self.turn = max(self.turn, int(TURN_GROWTH * turn / 2))
        rivals = int(turn * self.program_part(turn)) + 1
        if self.subtrees is not None:
            self._search_subtree(self.subtrees, turn - rivals + 1)
        elif self.budget.spent >= self.lp_due:
            self._solve_root(turn - rivals + 1)
        else:
            try:
                self.has_memory = self.search.run(turn - rivals + 1)
            finally:  # on Ctrl-C too
                self._read_search()
        self.run_program(rivals)

    def program_part(self, turn: float) -> float:
        """The part of a turn that the dynamic program gets.

        The `Allocation` rule cannot judge that, since the program gains nothing until it ends.
        """
        part = PROMISING * turn / (PROMISING * turn + self.rival.expected_rest())
        return min(max(part, LEAST_PART), MOST_PART)

    def run_program(self, work: int) -> None:
        if self.is_open and (program := self.rival.run(work)):
            if program.optimum() < self.upper:
                self.upper, self.labels = program.optimum(), program.chosen()
            self.lower = self.upper

    def take_outcome(self, subtree: Subtree | None, outcome: Outcome) -> None:
        """Merge the work on one of the `subtrees`."""
        assert self.subtrees is not None
        if outcome.places is not None and outcome.cost < self.upper:
            labels = self.subgraphs.list_members(self.block)["label"]
            self.upper, self.labels = outcome.cost, labels[outcome.places]
        self.subtrees.replace(subtree, outcome.rest)
        self.lower = max(self.lower, self.subtrees.lower(self.upper))
        self.has_memory = self.subtrees.spare_bytes() > 0

    def _search_subtree(self, subtrees: OpenSubtrees, work: int) -> None:
        """Work on the subtree with the least bound."""
        if not self.has_memory:
            return
        [subtree] = subtrees.choose(1, self.upper)
        most_bytes = subtree.bytes + subtrees.spare_bytes()
        budget = self.budget.part(1, work)
        outcome = search_subtree(subtree, self.upper, most_bytes, self.parameters, budget)
        self.take_outcome(subtree, outcome)

    def _solve_root(self, work: int) -> None:
        """Go on with the LP of the whole block. Once that is solved, start the search again."""
        most_bytes = int(self.parameters.stack_bytes)
        if self.root is None:
            search = search_on(self.subgraphs.detached(self.block), most_bytes, self.budget)
            self.root, self.has_memory = RootLp(search, self.lower, self.parameters), True
            self.root_steps = self.root.steps()
        root, end = self.root, self.budget.spent + work
        for _ in self.root_steps:
            self.lower = min(max(self.lower, root.lower), self.upper)
            if not self.is_open or self.budget.spent >= end or self.budget.is_over():
                return
        root.search.start(0, self.upper, root.lp if root.pays() else None)
        if not self.budget.is_over():
            tree, self.subtrees = root.search.save(), OpenSubtrees(most_bytes)
            self.take_outcome(None, Outcome(*best_set(root.search, self.upper), tree, 0))
            self.root = None

    def _start_search(self) -> None:
        self.budget.spend(WORK_TO_BEGIN)
        self.search.start(self.block, self.upper, None)
        self._read_search()

    def _read_search(self) -> None:
        cost = self.search.collect()
        if cost < self.upper:
            members = self.subgraphs.list_members(self.block)
            self.upper, self.labels = cost, members["label"][members["chosen"] != 0]
        self.lower = max(self.lower, self.search.lower())
