"""Solving one block: branch and reduce and the dynamic program take turns."""

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.branching.branch_and_reduce import BranchAndReduce
from nx_diamond.core.exact.branching.cut_bound import CutBound
from nx_diamond.core.exact.branching.rank_cuts import WORK_FOR_A_ROUND
from nx_diamond.core.exact.treewidth.decomposer import Decomposer
from nx_diamond.core.presolve.units import INFINITE
from nx_diamond.core.support.arrays import Vertices

# For each of the two techniques. While an array is being enlarged it takes twice its size.
MOST_BYTES = 2**28

WORK_TO_BEGIN = 2000  # the Python around a search
FIRST_TURN_FOR_A_LINK = 100  # about ten nodes of the search, or an order and narrow tables
TURN_GROWTH = 1.25

# The plain search gets this many times the work that the first rank inequalities will take.
PATIENCE = 1

# The dynamic program gets half of a turn if it expects to need this many more, and else its part
# is in proportion. Its estimate can be a hundred times too high, so it always gets a little.
PROMISING, LEAST_PART, MOST_PART = 25, 0.05, 0.85


class Portfolio:
    """Neither technique can tell how long it will take, so they share the work.

    `lower` is at most the optimum and at most `upper`. That is the cost of the set `labels` or,
    while there is none, the cutoff.
    """

    def __init__(self, search: BranchAndReduce, block: int, cutoff: int, budget: Budget) -> None:
        self.search, self.subgraphs, self.block = search, search.subgraphs, block
        self.budget = budget
        self.lower, self.upper = 0, cutoff
        self.labels: Vertices | None = None
        self.turn = WORK_TO_BEGIN + FIRST_TURN_FOR_A_LINK * self.subgraphs.link_count(block)
        self.rival = Decomposer(self.subgraphs, block, cutoff, MOST_BYTES, budget)
        self.cuts_due = budget.spent + PATIENCE * WORK_FOR_A_ROUND * self.subgraphs.size(block)
        self.cuts: CutBound | None = None  # while they warm up
        self.is_stuck = False  # both have run out of memory
        self._start_search(None)

    @property
    def is_open(self) -> bool:
        return self.lower < self.upper

    def lower_cutoff(self, cutoff: int) -> None:
        if cutoff < self.upper:
            self.upper, self.labels, self.lower = cutoff, None, min(self.lower, cutoff)
            self.search.lower_cutoff(cutoff)

    def take_turn(self, most_work: float) -> None:
        turn = int(min(2 * self.turn, most_work)) + 2
        self.turn = max(self.turn, int(TURN_GROWTH * turn / 2))
        part = PROMISING * turn / (PROMISING * turn + self.rival.expected_rest())
        rivals = int(turn * min(max(part, LEAST_PART), MOST_PART)) + 1
        is_searching = True
        if self.budget.spent >= self.cuts_due:
            self._try_cuts(turn - rivals + 1)
        else:
            try:
                is_searching = self.search.run(turn - rivals + 1)
            finally:  # on Ctrl-C too
                self._read_search()
        if self.is_open and (program := self.rival.run(rivals)):
            if program.optimum() < self.upper:
                self.upper, self.labels = program.optimum(), program.chosen()
            self.lower = self.upper
        self.is_stuck = self.rival.has_given_up and not is_searching

    def _try_cuts(self, work: int) -> None:
        """Start the search again with the LP, if that raises its bound."""
        if self.cuts is None:
            self.cuts = CutBound(self.search.degrees, self.subgraphs, self.block, self.budget)
        if self.cuts.warm_up(self.upper, work, self.budget):
            if (lower := self.cuts.lower(self.upper)) > self.lower:
                self.lower = lower
                self._start_search(self.cuts)
            self.cuts, self.cuts_due = None, INFINITE

    def _start_search(self, cuts: CutBound | None) -> None:
        self.budget.spend(WORK_TO_BEGIN)
        self.search.start(self.block, self.upper, cuts)
        self._read_search()

    def _read_search(self) -> None:
        cost = self.search.collect()
        if cost < self.upper:
            members = self.subgraphs.list_members(self.block)
            self.upper, self.labels = cost, members["label"][members["chosen"] != 0]
        self.lower = max(self.lower, self.search.lower())
