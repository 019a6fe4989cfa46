"""One attempt at a proof: reduce, split at the cut vertices, and solve the blocks in turn."""

import math
from collections.abc import Generator, Iterator
from itertools import pairwise

import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.cactus.minimal import reverse_delete
from nx_diamond.core.exact.branching.branch_and_reduce import BranchAndReduce
from nx_diamond.core.exact.branching.subgraphs import Subgraphs
from nx_diamond.core.exact.portfolio import Portfolio
from nx_diamond.core.graphs.blocks import Blocks
from nx_diamond.core.graphs.girth import GirthSearch
from nx_diamond.core.graphs.links import Links
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.parameters import Parameters
from nx_diamond.core.presolve.presolver import Presolver
from nx_diamond.core.presolve.units import INFINITE, Units
from nx_diamond.core.problem import Kind
from nx_diamond.core.support.arrays import Vertices, mask_of

GIRTH_WORK = 500  # for each vertex; enough for any graph that the search can gain by it
ALWAYS = -1  # the partner of a postsolve entry that has no condition


class Proof:
    """Solves the blocks from the leaves inward, and adds their costs to `paid`.

    A block that hangs on a cut vertex, its *joint*, is solved twice: with the joint removed, and
    kept. What the removal saves is taken from the joint's weight, and the block is gone. So `paid`
    is a lower bound at all times. Only sets within the incumbent's limit are looked for.
    """

    def __init__(self, incumbent: Incumbent, parameters: Parameters, budget: Budget) -> None:
        self.incumbent, self.parameters, self.budget = incumbent, parameters, budget
        self.best = incumbent.best
        self.units = Units(incumbent.problem.weights, incumbent.step, self.best)
        self.cutoff, self.weights = self.units.cutoff, self.units.weights.copy()
        graph = incumbent.problem.graph
        self.presolver = Presolver(graph.vertex_count, graph.edge_count)
        self.postsolve = self.presolver.rules.postsolve
        self.subgraphs = Subgraphs(self.presolver.graph)
        self.paid = self.settled = 0  # `settled` counts the entries for postsolve that stay
        self.most_work = math.inf  # of the next turn
        self.solver: Portfolio | None = None  # of the block in hand
        self.is_last = False  # whether a set of that block completes one of the problem
        self.offered: Vertices | None = None  # the last such set

    def review(self) -> None:
        """Hand the incumbent what has been gained on the block in hand."""
        solver = self.solver
        assert solver is not None
        if self.is_last and solver.labels is not None and solver.labels is not self.offered:
            self.offered = solver.labels
            self._offer(solver.labels)
        self._report(solver.lower)

    def take_cutoff(self) -> None:
        """Let the block in hand profit from what the incumbent has gained meanwhile."""
        assert self.solver is not None
        self.solver.lower_cutoff(self._room())

    def turns(self) -> Iterator[None]:
        """Work, and pause after each turn. Every gain is handed in at once."""
        blocks = self._reduce()
        self._report(0)
        if self._room() <= 0 or self.budget.is_over():
            return
        self.search = BranchAndReduce(
            self.presolver, self.subgraphs, int(self.parameters.stack_bytes), self.budget
        )
        ends = np.asarray(blocks.ends)[: blocks.component_count].tolist()
        centres = [self._centre(range(*span)) for span in pairwise([0, *ends])]
        for block in sorted(set(range(blocks.count)) - set(centres)):
            if not (yield from self._fold(block)):
                return
        for index, block in enumerate(sorted(centres, key=self.subgraphs.size)):
            solved = yield from self._solve(block, INFINITE, index == len(centres) - 1)
            if solved.is_open or solved.labels is None:
                return
            self._settle(solved.upper, solved.labels, solved.labels, ALWAYS)
        self._offer(np.empty(0, np.int32))

    def _reduce(self) -> Blocks:
        problem, graph = self.incumbent.problem, self.presolver.graph
        links = None
        if problem.kind is Kind.DIAMOND:
            links = Links(problem.graph, np.ones(len(self.weights)), problem.kind, self.budget)
            GirthSearch(links).raise_shares(self.budget, GIRTH_WORK * links.vertex_count)
        if self.presolver.load(problem.graph, self.weights, problem.kind, self.budget, links):
            self.presolver.reduce_fast(self.budget)
            self.paid, self.settled = self.presolver.rules.paid, self.postsolve.count
            graph.copy_weights(self.weights)
        blocks = Blocks(graph)
        if self._room() > 0 and blocks.find(True, self.budget):
            self.subgraphs.push_blocks(blocks)
        return blocks

    def _centre(self, component: range) -> int:
        """The largest block at the root. It is solved last, and only once."""
        root = self.subgraphs.label(component[-1], 0)
        at_root = (block for block in component if self.subgraphs.label(block, 0) == root)
        return max(at_root, key=self.subgraphs.size)

    def _fold(self, block: int) -> Generator[None, None, bool]:
        """Fold a block into its joint. False if the proof ends, by a bound or a lack of memory."""
        joint = self.subgraphs.label(block, 0)
        weight, cost, if_removed = int(self.weights[joint]), 0, None
        if weight < INFINITE:
            self.weights[joint] = 0
            removed = yield from self._solve(block, INFINITE)
            if removed.is_open or removed.labels is None:
                return False
            cost, if_removed = removed.upper, removed.labels
        self.weights[joint] = INFINITE
        kept = yield from self._solve(block, cost + weight)
        if kept.is_open or (kept.labels is None and kept.upper < cost + weight):
            return False
        if if_removed is None:
            if kept.labels is None:
                return False
            self._settle(kept.upper, kept.labels, kept.labels, ALWAYS)
        elif kept.labels is None:  # keeping the joint saves nothing
            self.weights[joint] = 0
            labels = np.concatenate([if_removed, [joint]], dtype=np.int32)
            self._settle(kept.upper, labels, labels, ALWAYS)
        else:
            self.weights[joint] = weight - (kept.upper - cost)
            self._settle(kept.upper, if_removed[if_removed != joint], kept.labels, joint)
        return True

    def _solve(
        self, block: int, cutoff: int, is_last: bool = False
    ) -> Generator[None, None, Portfolio]:
        self.subgraphs.reweigh(block, self.weights)
        self.postsolve.count = self.settled
        self.search.first_entry = self.settled
        cutoff = min(cutoff, self._room())
        solver = Portfolio(self.search, block, cutoff, self.parameters, self.budget)
        self.solver, self.is_last = solver, is_last
        while True:
            try:
                if solver.is_open:
                    solver.take_turn(self.most_work)
            finally:  # on Ctrl-C too
                self.review()
            if not solver.is_open or solver.is_stuck or self.budget.is_over():
                return solver
            yield
            self.take_cutoff()

    def _settle(self, cost: int, if_removed: Vertices, if_kept: Vertices, joint: int) -> None:
        """Pay for a block, and note its set for each fate of the joint."""
        self.postsolve.count = self.settled
        self.postsolve.reserve(2 * len(if_removed) + len(if_kept) + self.search.most_entries)
        for label in if_kept.tolist():
            self.postsolve.take_unless(label, joint)
        for label in if_removed.tolist() if joint != ALWAYS else ():
            self.postsolve.spare_unless(label, joint)
            self.postsolve.take_unless(label, ALWAYS)
        self.paid, self.settled = self.paid + cost, self.postsolve.count

    def _room(self) -> int:
        """The cutoff for all that is not paid yet. The incumbent may have gained meanwhile."""
        if (best := self.incumbent.best) is not self.best:
            self.best = best
            self.cutoff = min(self.cutoff, self.units.total(best.vertices))
        if (limit := self.incumbent.limit) is not None:
            self.cutoff = min(self.cutoff, self.units.least_above(limit))
        return self.cutoff - self.paid

    def _report(self, more: int) -> None:
        self.incumbent.raise_bound(self.units.true_bound(self.paid + more))

    def _offer(self, labels: Vertices) -> None:
        chosen = mask_of(labels, len(self.weights))
        self.postsolve.replay(0, self.settled, chosen)
        vertices = np.flatnonzero(chosen).astype(np.int32)
        self.incumbent.offer(reverse_delete(self.incumbent.problem, vertices))
