"""The tree of a proof: presolve, then the LP on each component, and branches where it falls short.

Weights are whole numbers. The tree keeps its state, so more work goes on where the last ended.
"""

import math
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nx_diamond.core.budget import Budget
from nx_diamond.core.certify.lp_proof import NOTHING, LpProof
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.obstacles import Path, find_obstacle
from nx_diamond.core.parameters import Parameters
from nx_diamond.core.presolve.export import Export, Kernel
from nx_diamond.core.presolve.presolver import Presolver
from nx_diamond.core.presolve.units import INFINITE
from nx_diamond.core.problem import Kind
from nx_diamond.core.stop import OutOfTime
from nx_diamond.core.support.arrays import Vertices, Weights

Whole = NDArray[np.int64]

NODE_WORK = 50_000  # the Python around a presolve, or around an LP
FIRST_LP_WORK = 20_000  # for any component, on top of the work for its edges
BUNDLE_WORK = 20_000  # for each edge, to take a bundle apart
LEAST_NODES = 20  # a component is split only if the work is enough for so many like it
MOST_VERTICES = 1024  # of a component that is split, so that any obstacle of it fits a row
LEAST_DOUBT = 0.1  # about a vertex that the LP removes or keeps whole
DEAD_END = 2**80  # more than any set costs
MOST_DEPTH = 70  # each takes two of the checker's levels, and four of JSON's


class ProofTree:
    """What presolve pays for, and the components that it leaves, smallest first."""

    def __init__(
        self,
        graph: Graph,
        weights: Whole,
        kind: Kind,
        parameters: Parameters,
        budget: Budget,
        most_parts: int = 2**31,
    ) -> None:
        """Further components share a bundle. If the budget ends first, all are given up."""
        presolver = Presolver(graph.vertex_count, graph.edge_count)
        is_read = presolver.load(graph, weights, kind, budget)
        self.first_steps = presolver.reduce_on_trail(budget) if is_read else []
        self.paid = presolver.total_paid()
        self.parts: list[Part] = []
        with suppress(OutOfTime):
            if not budget.is_over():
                kernel = Export(presolver.graph, kind, budget).kernel()
                self._split(kernel, kind, parameters, most_parts)

    def _split(self, kernel: Kernel, kind: Kind, parameters: Parameters, most_parts: int) -> None:
        order = np.argsort(np.diff(kernel.edge_starts), kind="stable")
        if len(order) > most_parts:
            smallest, order = order[:-most_parts], order[-most_parts:]
            sizes = np.diff(kernel.vertex_starts)
            is_in = np.repeat(np.isin(np.arange(len(sizes)), smallest), sizes)
            edges = np.cumsum(is_in, dtype=np.int32)[kernel.edges[is_in[kernel.edges[:, 0]]]] - 1
            graph = Graph(int(is_in.sum()), edges.ravel())
            weights, labels = kernel.weights[is_in], kernel.labels[is_in]
            self.parts.append(Bundle(graph, weights, kind, labels, parameters))
        for index in order:
            own = slice(*kernel.vertex_starts[index : index + 2])
            edges = kernel.edges[slice(*kernel.edge_starts[index : index + 2])] - own.start
            graph = Graph(own.stop - own.start, edges.ravel())
            self.parts.append(
                Part(graph, kernel.weights[own], kind, kernel.labels[own], parameters)
            )

    def bound(self) -> int:
        return self.paid + sum(part.bound for part in self.parts)

    def write(self) -> tuple[int, list[Any]]:
        """The steps, with what they prove. They agree wherever the work was interrupted."""
        bound, steps = self.paid, self.first_steps.copy()
        for part in self.parts:
            gain, own = part.write()
            bound += gain
            steps += [["part", part.labels.tolist(), own]] if gain else []
        return bound, steps

    def relax(self, goal: float, work: float, later: float, budget: Budget) -> bool:
        """Give the LPs `work` for each edge, with `later` to come. False if more is of no use."""
        is_of_use, lack = False, goal - self.bound()
        for part in self.parts:
            if lack > 0 and not budget.is_over():
                before = part.bound
                is_of_use |= part.relax(before + lack, work, later, budget)
                lack -= part.bound - before
        return is_of_use

    def branch(self, goal: float, budget: Budget, depth: int = 0) -> bool:
        """Reach the goal or the optimum, if the budget allows. False if more is of no use."""
        is_of_use, lack = False, goal - self.bound()
        for part in self.parts:
            if lack > 0 and part.may_split:
                before = part.bound
                part.branch(before + lack, budget, depth)
                lack -= part.bound - before
                is_of_use |= part.may_split
        return is_of_use

    def close(self) -> None:
        """Free the LPs, but not what they have proven."""
        for part in self.parts:
            if part.lp:
                part.lp.close()


class DeadEnd(ProofTree):
    """A branch whose kept vertices hold an obstacle. Its row proves any bound."""

    def __init__(self, paths: list[Path]) -> None:
        members = sorted({vertex for path in paths for vertex in path})
        self.paid, self.parts = DEAD_END, []
        self.first_steps = [["row", members, 1, DEAD_END]]


class Part:
    """A component. Its bound is the LP's, or else the lesser of those of two branches.

    No bound can be above `upper`: the cost of some set, or all that the branches have proven.
    """

    def __init__(
        self, graph: Graph, weights: Whole, kind: Kind, labels: Vertices, parameters: Parameters
    ) -> None:
        self.graph, self.weights, self.kind, self.labels = graph, weights, kind, labels
        self.parameters = parameters
        self.size, self.by_branches, self.upper = graph.edge_count, 0, math.inf
        self.lp: LpProof | None = None
        self.pivot = -1
        self.branches: list[ProofTree] = []  # without the pivot, and then with the pivot kept

    @property
    def bound(self) -> int:
        return max(self.by_branches, self.lp.proven.bound if self.lp else 0)

    @property
    def may_split(self) -> bool:
        return self.bound < self.upper and len(self.labels) <= MOST_VERTICES

    def relax(self, goal: float, work: float, later: float, budget: Budget) -> bool:
        if self.lp is None:
            self.lp = LpProof(self.graph, self.weights, self.kind, self.parameters)
            self.upper = self.lp.upper
        work = FIRST_LP_WORK + work * self.size
        return self.bound < self.upper and self.lp.work(goal, work, later * self.size, budget)

    def branch(self, goal: float, budget: Budget, depth: int) -> None:
        node_work = self.parameters.branch_lp_work * self.size
        is_affordable = depth or budget.work >= LEAST_NODES * node_work
        if self.lp is None or not is_affordable or budget.is_over():
            return
        goal = least = min(goal, self.upper)
        if self.pivot < 0:
            self.pivot = self._choose_pivot(self.lp.point)
        for side, paid in enumerate([int(self.weights[self.pivot]), 0]):
            if least <= self.bound or depth == MOST_DEPTH:
                least = self.bound
                break
            if side == len(self.branches):
                self.branches.append(self._start_branch(side, least - paid, budget))
            self.branches[side].branch(least - paid, budget, depth + 1)
            least = min(least, paid + self.branches[side].bound())
            if least < goal and budget.is_over():
                return
        self.by_branches = max(self.by_branches, int(least))
        if least < goal:
            self.upper = self.bound

    def write(self) -> tuple[int, list[Any]]:
        proven = self.lp.proven if self.lp else NOTHING
        if len(self.branches) == 2:
            (removed, if_removed), (kept, if_kept) = (proof.write() for proof in self.branches)
            bound = min(int(self.weights[self.pivot]) + removed, kept)
            if bound > proven.bound:
                return bound, [["branch", self.pivot, if_removed, if_kept]]
        return proven.bound, proven.steps()

    def _choose_pivot(self, point: Weights) -> int:
        """A heavy vertex that the LP half removes, with many links, above all to kept vertices."""
        is_kept, edges = self.weights == INFINITE, self.graph.edges()
        links = np.bincount(edges.ravel(), 1 + is_kept[edges[:, ::-1].ravel()])
        scores = links * self.weights * (LEAST_DOUBT + np.fmax(np.minimum(point, 1 - point), 0))
        return int(np.argmax(np.where(is_kept, -1, scores)))

    def _start_branch(self, side: int, goal: float, budget: Budget) -> ProofTree:
        weights = self.weights.copy()
        weights[self.pivot] = INFINITE
        graph = self.graph
        if side == 0:
            graph = graph.without(np.arange(len(weights)) == self.pivot)
        elif paths := find_obstacle(graph, (weights < INFINITE).view(np.uint8), self.kind):
            return DeadEnd(paths)
        return self._relaxed(graph, weights, goal, budget)

    def _relaxed(self, graph: Graph, weights: Whole, goal: float, budget: Budget) -> ProofTree:
        """A proof after one short run of the LP. If the time ends, OutOfTime leaves none."""
        unlimited = budget.without_limit()
        proof = ProofTree(graph, weights, self.kind, self.parameters, unlimited)
        proof.relax(goal, self.parameters.branch_lp_work, 0, unlimited)
        proof.close()
        if unlimited.is_over():
            raise OutOfTime
        budget.spend(NODE_WORK * (1 + len(proof.parts)) + unlimited.spent)
        return proof


class Bundle(Part):
    """Many small components with one LP, since each LP costs some Python calls.

    Once there is work to spare, it is taken apart instead of being split on a vertex.
    """

    @property
    def may_split(self) -> bool:
        return self.bound < self.upper

    def branch(self, goal: float, budget: Budget, depth: int) -> None:
        if not self.branches and budget.work_left() >= BUNDLE_WORK * self.size:
            self.branches.append(self._relaxed(self.graph, self.weights, goal, budget))
        for proof in self.branches:
            is_of_use = proof.branch(goal, budget)
            self.by_branches = proof.bound()
            self.upper = self.upper if is_of_use or self.bound >= goal else self.bound

    def write(self) -> tuple[int, list[Any]]:
        proofs = [super().write(), *(proof.write() for proof in self.branches)]
        return max(proofs, key=lambda proof: proof[0])
