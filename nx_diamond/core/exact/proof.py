"""One attempt at a proof: reduce, split at the cut vertices, and solve the blocks in turn."""

from itertools import pairwise

import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.cactus.minimal import reverse_delete
from nx_diamond.core.exact.blocks import Blocks
from nx_diamond.core.exact.branching.node_presolve import NodePresolve
from nx_diamond.core.exact.branching.subgraphs import Subgraphs
from nx_diamond.core.exact.portfolio import Outcome, Portfolio
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.presolve.units import INFINITE, Units
from nx_diamond.core.support.arrays import Vertices

# A block that is not the last leaves some of the budget, for the bounds of the others.
SHARE_FOR_A_BLOCK = 0.5


class Proof:
    """Solves a block that hangs on a cut vertex twice: with that vertex removed, and kept.

    What the removal saves is taken from the vertex's weight, and the block is gone. The same is
    done with bounds where a block is not solved, so `paid` is a lower bound at all times.
    """

    def __init__(self, incumbent: Incumbent, units: Units) -> None:
        self.incumbent = incumbent
        self.units = units
        graph = incumbent.problem.graph
        self.presolve = NodePresolve(graph.vertex_count, graph.edge_count)
        self.subgraphs = Subgraphs(self.presolve.graph)
        self.weights = units.weights.copy()
        self.paid = 0
        # For each block: its first vertex, and its best sets with that vertex removed and kept.
        self.choices: list[tuple[int, Vertices | None, Vertices | None]] = []

    def run(self, budget: Budget) -> None:
        problem = self.incumbent.problem
        is_read = self.presolve.read(problem.graph, self.weights, problem.kind, budget)
        self.paid = self.presolve.rules.paid
        self._report()
        blocks = Blocks(self.subgraphs)
        if not (is_read and self.paid < self.units.cutoff and blocks.split(budget)):
            return
        removals = self.presolve.rules.list_removals()
        self.presolve.graph.copy_weights(self.weights)
        try:
            is_complete = self._solve_blocks(blocks.ends, budget)
        finally:
            self._report()
        if is_complete:
            self._offer(removals)

    def _solve_blocks(self, ends: list[int], budget: Budget) -> bool:
        """False if there is no cheaper set, or no time to find one."""
        size = self.subgraphs.size
        centres = [self._centre(range(*span)) for span in pairwise([0, *ends])]
        order = sorted(set(range(self.subgraphs.count)) - set(centres))
        portfolio = Portfolio(self.presolve, self.subgraphs)
        for index, subgraph in enumerate([*order, *sorted(centres, key=size)]):
            if self.paid >= self.units.cutoff or budget.is_over():
                return False
            is_last = index == ends[-1] - 1
            share = budget if is_last else budget.share(SHARE_FOR_A_BLOCK)
            if index < len(order):
                self._fold_block(portfolio, subgraph, share)
            else:
                portfolio.on_bound = self._report
                outcome = self._solve(portfolio, subgraph, INFINITE, share)
                self.paid += outcome.lower
                self.choices.append(
                    (self.subgraphs.label(subgraph, 0), outcome.labels, outcome.labels)
                )
        return True

    def _centre(self, component: range) -> int:
        """The largest block at the root. It is solved last, and only once."""
        root = self.subgraphs.label(component[-1], 0)
        at_root = (subgraph for subgraph in component if self.subgraphs.label(subgraph, 0) == root)
        return max(at_root, key=self.subgraphs.size)

    def _fold_block(self, portfolio: Portfolio, subgraph: int, budget: Budget) -> None:
        joint = self.subgraphs.label(subgraph, 0)
        weight = int(self.weights[joint])
        removed = Outcome(0, 0)
        if weight < INFINITE:
            self.weights[joint] = 0
            removed = self._solve(portfolio, subgraph, INFINITE, budget.share(SHARE_FOR_A_BLOCK))
        self.weights[joint] = INFINITE
        kept = self._solve(portfolio, subgraph, removed.upper + weight, budget)
        saving = min(max(kept.lower - removed.lower, 0), weight)
        self.paid += removed.lower + saving
        self.weights[joint] = weight - saving if weight < INFINITE else INFINITE
        self.choices.append((joint, removed.labels, kept.labels))

    def _solve(self, portfolio: Portfolio, subgraph: int, cutoff: int, budget: Budget) -> Outcome:
        self.subgraphs.reweigh(subgraph, self.weights)
        return portfolio.solve(subgraph, min(cutoff, self.units.cutoff - self.paid), budget)

    def _report(self, more: int = 0) -> None:
        self.incumbent.raise_bound(self.units.true_bound(self.paid + more))

    def _offer(self, removals: list[tuple[int, int]]) -> None:
        """Put the sets of the blocks together, undo the reductions, and hand in the result."""
        chosen = np.zeros(len(self.weights), bool)
        for joint, if_removed, if_kept in reversed(self.choices):
            labels = if_removed if chosen[joint] or if_kept is None else if_kept
            if labels is None:
                return
            chosen[labels] = True
            chosen[joint] |= labels is not if_kept
        for label, unless in reversed(removals):
            chosen[label] = unless < 0 or not chosen[unless]
        vertices = np.flatnonzero(chosen).astype(np.int32)
        self.incumbent.offer(reverse_delete(self.incumbent.problem, vertices))
