"""How the LP is solved at a node of the search: roughly, from the solution of the node above."""

from typing import Any

import numpy as np

from nx_diamond.core.bounds.cuts.cliques import Cliques
from nx_diamond.core.bounds.cuts.diamonds import Diamonds
from nx_diamond.core.bounds.solvers.cycle_search import CycleSearch
from nx_diamond.core.bounds.solvers.whole_dual import WholeDual
from nx_diamond.core.exact.branching.lp_carrier import LpCarrier
from nx_diamond.core.exact.branching.subtree import SavedLp
from nx_diamond.core.exact.branching.working_lp import WorkingLp
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.graphs.links import Links
from nx_diamond.core.parameters import Parameters
from nx_diamond.core.presolve.units import INFINITE

MOST_SEPARATIONS = 6  # searches for rows at a node
FAR = 0.5  # in typical weights; a node that lacks more than this gets only one such search
MOST_SETTLING = 8  # bounds at a node that more sweeps alone may cut off
CLIQUE_PART, DIAMOND_PART, LOCAL_PART = 0.2, 0.5, 0.3  # the work of a search, against one sweep's
WORK_FOR_A_DIAMOND, WORK_FOR_A_CYCLE_SEARCH = 500, 1000  # from one vertex
SURCHARGE = 0.01  # on the length of each vertex of a diamond, so that small ones are found

# Ranks are looked for in bouts. At a node they end early if the rows of one cut the point off by
# less than this depth for each unit of work.
MOST_BOUTS, LEAST_DEPTH = 5, 5e-7
WORK_FOR_A_BOUT, BOUT_WORK_FOR_A_VERTEX = 5000, 10

TYPICAL_BITS = 26  # of a typical weight, when the dual is rounded to whole numbers
WORK_TO_BEGIN = 4000  # the Python around a whole dual, and around a cycle search


class NodeLp:
    """The LP bound for the search of one block, whose labels are its places.

    `path` holds the LP of each node above the one in hand, in the order from the root down.
    """

    def __init__(
        self, search: Any, has_cycles: bool, path: dict[int, SavedLp], parameters: Parameters
    ) -> None:
        """`search` is the `BranchAndReduce` whose working graph is to be bounded."""
        self.budget, self.has_cycles, self.path = search.budget, has_cycles, dict(path)
        self.parameters = parameters
        self.bytes = sum(saved.bytes for saved in path.values())
        members, links = search.subgraphs.list_members(0), search.subgraphs.list_links(0)
        weights = np.sort(members["weight"][members["weight"] < INFINITE])
        self.typical = max(int(weights[len(weights) // 2]), 1) if len(weights) else 1
        self.shift = TYPICAL_BITS - self.typical.bit_length()
        block = Graph(len(members), np.c_[links["u"], links["v"]].ravel())
        room = Links(block, np.ones(len(members)), 1, self.budget)
        self.lp = WorkingLp(search.rules, room, self.typical, self.shift, has_cycles)
        self.carrier = LpCarrier(self.lp)
        self.cliques, self.diamonds = Cliques(room, self.lp.rows), Diamonds(room, self.lp.rows)

    def solve(self, node: int, start: int, first_entry: int, target: int) -> int:
        """A bound for the working graph, of at most `target`. Decides vertices by reduced costs.

        The graph has come from that of the node `start`, by the entries from `first_entry` on.
        """
        self.carrier.load(self.leave_to(start), first_entry, self.budget)
        if not self.lp.links.count:
            return 0
        needed = self.whole(target - 1) + 1
        dual, gain = self._converge(target, needed)
        if gain >= needed:
            return target
        self.keep(node)
        self.lp.decide_vertices(dual.spare, min(needed - gain, INFINITE))
        return self.lower(gain)

    def leave_to(self, node: int) -> SavedLp:
        """Forget the LPs below a node, and return its own."""
        while next(reversed(self.path)) != node:
            self.bytes -= self.path.popitem()[1].bytes
        return self.path[node]

    def keep(self, node: int) -> None:
        """Save the LP as that of a node."""
        if node in self.path:
            self.bytes -= self.path[node].bytes
        self.path[node] = self.carrier.save(self.budget)
        self.bytes += self.path[node].bytes

    def whole(self, cost: int) -> int:
        """A cost in the unit of the whole dual, rounded down."""
        return cost << self.shift if self.shift >= 0 else cost >> -self.shift

    def lower(self, gain: int) -> int:
        """The bound that a gain of the whole dual proves."""
        lower = -(-gain >> self.shift) if self.shift >= 0 else gain << -self.shift
        return min(max(lower, 0), INFINITE)

    def sweep(self) -> None:
        self.lp.solver.run(int(self.parameters.node_sweeps), self.budget)

    def separate(self, least_depth: float) -> None:
        """Add rows that the point violates. They hold for this graph, and for all below it."""
        lp, sweep = self.lp, self.lp.solver.work()
        self.cliques.separate(self.budget.part(1, CLIQUE_PART * sweep))
        part = self.budget.part(1, DIAMOND_PART * sweep)
        if self.has_cycles:
            lp.pool.separate(part)  # two cycles with a common link are the cheapest to find
        elif lp.links.has(1) or lp.links.has(2):
            self.diamonds.separate(part, SURCHARGE, WORK_FOR_A_DIAMOND)
        if self.parameters.lp_local_cuts and (lp.links.has(1) or lp.links.has(2)):
            lp.dual.local.separate(self.budget.part(1, LOCAL_PART * sweep))
        work = WORK_FOR_A_BOUT + BOUT_WORK_FOR_A_VERTEX * lp.links.vertex_count
        for _ in range(MOST_BOUTS):
            depth, bout = lp.rows.depth, self.budget.part(1, work)
            lp.ranks.separate(bout, int(self.parameters.node_rank_work))
            if lp.rows.depth - depth < least_depth * bout.spent:
                break

    def prove(self) -> tuple[WholeDual, int]:
        """The dual in whole numbers, and its gain. The LP gets the cycles that it had missed."""
        lp, budget = self.lp, self.budget
        pool = lp.pool if self.has_cycles else None
        dual = WholeDual(lp.dual, pool, lp.whole_weights, self.typical * 2.0**self.shift)
        budget.spend(WORK_TO_BEGIN + dual.work())
        dual.mend(True, budget)
        if pool:
            budget.spend(WORK_TO_BEGIN)
            if CycleSearch(dual, pool, WORK_FOR_A_CYCLE_SEARCH).advance(budget):
                return dual, -INFINITE  # the deadline has come, and some cycles are not paid for
            dual.mend(False, budget)
        return dual, dual.gain(budget)

    def _converge(self, target: int, needed: int) -> tuple[WholeDual, int]:
        """Sweep and add rows, until the node is cut off or seems unlikely to be."""
        separations = settling = 0
        while True:
            self.sweep()
            lack = (target - 1 - self.lp.point_cost()) / self.typical
            if lack <= 0:  # more sweeps alone may do
                dual, gain = self.prove()
                settling += 1
                if gain >= needed or settling > MOST_SETTLING or self.budget.is_over():
                    return dual, gain
            elif separations < (MOST_SEPARATIONS if lack < FAR else 1):
                separations += 1
                self.separate(LEAST_DEPTH)
            else:
                return self.prove()
