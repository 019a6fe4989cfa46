"""Shrinking a problem to independent parts, and lifting their hitting sets back."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

import numpy as np

from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.presolve.root_blocks import Blocks
from nx_diamond.core.presolve.root_rules import Reducer, replay
from nx_diamond.core.problem import Problem
from nx_diamond.core.support.arrays import Vertices
from nx_diamond.core.support.rounding import exact_sum

# A further round must be worth its pass over the graph: the last one took this share of the edges.
LEAST_GAIN = 0.03
# Each part costs some Python calls. Beyond this many, the smaller ones are solved in bundles.
MOST_PARTS = 200
BUNDLE_EDGES = 2000


class Reduction:
    """A problem whose optimum is `paid` less than the original's, and the way back."""

    def __init__(self, original: Problem) -> None:
        self.size = original.graph.vertex_count
        self.problem = original
        self.paid = Fraction(0)
        self.names = np.arange(self.size, dtype=np.int32)  # the original vertex for each of ours
        self.part_of = np.zeros(self.size, np.int32)  # ascending
        self.choices: list[tuple[Vertices, Vertices]] = []

    def shrink(self) -> bool:
        """One round of the local rules, then of dropping edges. True if another may be worth it."""
        before, kind = self.problem.graph.edge_count, self.problem.kind
        reducer = Reducer(self.problem.graph, self.problem.weights, kind)
        graph, weights = reducer.rest()
        choices, partners, paid = reducer.decisions()
        del reducer
        self.paid += exact_sum(paid)
        self.choices.append((self.names[choices], np.where(partners < 0, -1, self.names[partners])))

        vertices, parts, ends = Blocks(graph, kind).parts()
        order = np.argsort(parts, kind="stable")[np.count_nonzero(parts < 0) :]
        places = np.empty(len(parts), np.int32)
        places[order] = np.arange(len(order))
        kept = vertices[order]
        self.names, self.part_of = self.names[kept], parts[order]
        self.problem = Problem(Graph(len(kept), places[ends]), weights[kept], kind)
        return 0 < self.problem.graph.edge_count < (1 - LEAST_GAIN) * before

    def parts(self) -> list[Problem]:
        """Problems that share no edge. In order, their vertices are those of `problem`."""
        whole = self.problem
        cuts = self._cuts()
        if len(cuts) == 2:
            return [whole]
        edges = whole.graph.edges()
        edge_cuts = np.asarray(whole.graph.offsets)[cuts] // 2
        return [
            Problem(Graph(b - a, (edges[i:j] - a).ravel()), whole.weights[a:b], whole.kind)
            for (a, b), (i, j) in zip(pairwise(cuts), pairwise(edge_cuts), strict=True)
        ]

    def lift(self, sets: Sequence[tuple[Problem, Vertices]]) -> Vertices:
        """A hitting set of the original from one of each part. It costs at most `paid` more."""
        removed, first = np.zeros(self.size, np.uint8), 0
        for part, vertices in sets:
            removed[self.names[first + vertices]] = True
            first += part.graph.vertex_count
        for choices, partners in reversed(self.choices):
            replay(choices, partners, removed)
        return np.flatnonzero(removed).astype(np.int32)

    def _cuts(self) -> list[int]:
        """The first vertex of each part or bundle, and the end of the last."""
        starts = np.flatnonzero(np.diff(self.part_of, prepend=-1, append=-1))
        if len(starts) > MOST_PARTS:
            slots = np.asarray(self.problem.graph.offsets)[starts]
            is_large = np.diff(slots) >= 2 * BUNDLE_EDGES
            opens = np.diff(slots // (2 * BUNDLE_EDGES), prepend=-1) > 0
            opens[:-1] |= is_large
            opens[-1] = True
            starts = starts[opens]
        return [int(start) for start in starts]
