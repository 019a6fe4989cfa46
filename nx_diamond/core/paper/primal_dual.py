"""Sections 5.2 and 6.1: Algorithms 2 and 3, which differ only in the inequality that they raise."""

from collections import deque
from collections.abc import Callable
from itertools import chain

import numpy as np

from nx_diamond.core.cactus.growing_cactus import GrowingCactus
from nx_diamond.core.paper.bonds import Piece, ReducedGraph
from nx_diamond.core.paper.certificate import Dual
from nx_diamond.core.paper.diamond_search import Edges, small_diamond, tiny_diamond
from nx_diamond.core.paper.handles import Cycle, HandleList
from nx_diamond.core.paper.inequalities import (
    blended_diamond_inequality,
    extended_sparsity_inequality,
    sparsity_inequality,
)
from nx_diamond.core.paper.shaving import ShavedGraph
from nx_diamond.core.paper.support import Support, make_consistent, support_graph
from nx_diamond.core.problem import DualRow, Options, Problem, Result
from nx_diamond.core.support.arrays import Vertices, mask_of


def algorithm_2(problem: Problem, options: Options) -> Result:
    """A minimal hitting set that costs at most 12 log₁.₅ n + 16 times the dual's value."""
    state = PrimalDual(problem, options)
    while state.H:
        reduced = ReducedGraph(state.H)
        state.raise_blended(state.support(reduced, small_diamond(reduced)))
    return state.result()


def algorithm_3(problem: Problem, options: Options) -> Result:
    """A minimal hitting set that costs at most 9 times the dual's value."""
    state = PrimalDual(problem, options)
    roots = deque(state.H)
    while state.H:
        reduced = ReducedGraph(state.H)
        if diamond := tiny_diamond(reduced, roots):
            state.raise_blended(state.support(reduced, diamond))
        else:
            state.raise_sparsity(reduced)
    return state.result()


class PrimalDual:
    """The paper's X, y and L, and the graph H that shaving G − X leaves.

    X lists the tight vertices in the order of their insertion. Those that cost nothing are tight
    from the start, so every residual cost in H is positive.
    """

    def __init__(self, problem: Problem, options: Options) -> None:
        self.problem = problem
        self.progress = options.progress
        self.dual = Dual(problem.weights.tolist())
        self.L = HandleList()
        self.H = ShavedGraph(problem.graph)
        self.first_size = len(self.H)
        self.X = [v for v in self.H if self.dual.residual[v] == 0]
        self.H.remove(self.X)

    def support(self, reduced: ReducedGraph, diamond: Edges) -> Support:
        return make_consistent(support_graph(reduced, diamond), self.L)

    def raise_blended(self, S: Support) -> None:
        self._raise(S.pieces, lambda cycles: blended_diamond_inequality(S, list(chain(*cycles))))

    def raise_sparsity(self, reduced: ReducedGraph) -> None:
        sparsity = sparsity_inequality(reduced)
        pieces = [reduced.piece(v, w) for v in reduced for w in reduced.primitive(v) if v < w]
        self._raise(pieces, lambda cycles: extended_sparsity_inequality(sparsity, pieces, cycles))

    def result(self) -> Result:
        return Result(reverse_delete(self.problem, self.X), self.dual.value, self.dual.rows)

    def _raise(
        self, pieces: list[Piece], inequality: Callable[[list[list[Cycle]]], DualRow]
    ) -> None:
        """The iterations on one support graph. After a collision it is kept (section 5.2.4)."""
        tight: list[int] = []
        while not tight:
            cycles = [self.L.label(piece, self.dual.residual) for piece in pieces]
            tight = self.dual.increase(inequality(cycles), chain(*cycles))
            self.L.update(chain(*cycles))
            self._report()
        tight.sort(key=lambda v: -len(self.H[v]))  # reverse delete then tries to spare hubs last
        self.X += self.L.insertion_order(tight)
        self.H.remove(tight)
        self.L.re_update(self.H)

    def _report(self) -> None:
        if self.progress:
            self.progress(1 - len(self.H) / self.first_size, None, self.dual.value)


def reverse_delete(problem: Problem, X: list[int]) -> Vertices:
    """Go through X from its last vertex to its first, and drop each that it can do without."""
    last_first = np.array(X[::-1], np.int32)
    in_X = mask_of(last_first, problem.graph.vertex_count)
    GrowingCactus(problem.graph, in_X).restore_all(last_first)
    return np.flatnonzero(in_X).astype(np.int32)
