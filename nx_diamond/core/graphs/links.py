"""The graph as the bounds see it: one link for all the edges between two vertices."""

import cython
import numpy as np
from cython.cimports.nx_diamond.core.graphs.constants import DOUBLE, SIMPLE, TRIPLE, share_for_girth
from cython.cimports.nx_diamond.core.support.prefetch import prefetch

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.support.arrays import Array, ints

# On a large graph a step takes longer, for the data does not fit the cache, and longer still if
# neighbours lie far apart. Measured on grids, roads, networks and random graphs.
LARGE, FAR = 200_000, 16_384  # in vertices
LARGE_SLOWDOWN, FAR_SLOWDOWN = 0.7, 2.5


class Links:
    """Sorted adjacency lists without parallel edges, and without the vertices that cost nothing.

    A *slot* has a neighbour, a link and a strength: the number of edges times the problem's
    kind, but at most three. A link has a low end, a high end and a *share*. The shares of the
    links within a cactus forest sum to less than its number of vertices. A triple link is never
    within one, and its share of zero only marks it.
    """

    def __init__(self, graph: Graph, weights: Array[float], kind: int, budget: Budget) -> None:
        self.vertex_count = graph.vertex_count
        self.strengths_present = self.far_count = 0
        self.offsets = ints(graph.vertex_count + 1)
        self.neighbours = ints(2 * graph.edge_count)
        self.strengths: Array[int] = np.zeros(2 * graph.edge_count, np.uint8)
        self._merge(graph, weights, kind, budget)
        self.count = self.offsets[self.vertex_count] // 2
        self.link_at = ints(2 * self.count)
        self.lows, self.highs = ints(self.count), ints(self.count)
        self.shares: Array[float] = np.zeros(self.count, np.float32)
        self._number(np.array(self.offsets), budget)
        far = self.far_count / max(self.count, 1.0)
        self.slowdown = (
            1 + min(self.vertex_count, LARGE) * (LARGE_SLOWDOWN + FAR_SLOWDOWN * far) / LARGE
        )

    def charge(self, budget: Budget, work: float) -> bool:
        """Spend what takes `work` units on a small graph. False once the budget is used up."""
        return budget.spend(cython.cast(cython.longlong, work * self.slowdown + 0.5))

    def prefetch_slots(self, v: int) -> None:
        if self.offsets[v] < self.offsets[v + 1]:
            prefetch(cython.address(self.neighbours[self.offsets[v]]))
            prefetch(cython.address(self.strengths[self.offsets[v]]))

    def is_simple(self, link: int) -> bool:
        return 0 < self.shares[link] < 1

    def has(self, strength: int) -> bool:
        return self.strengths_present >> strength & 1 != 0

    def slot(self, u: int, v: int) -> int:
        """Where u lists v, or -1."""
        slot, size = self.offsets[u], self.offsets[u + 1] - self.offsets[u]
        while size > 1:
            half = size // 2
            slot += half if self.neighbours[slot + half] <= v else 0
            size -= half
        return slot if size and self.neighbours[slot] == v else -1

    def strength(self, u: int, v: int) -> int:
        """The strength of the link between two vertices, or zero."""
        if self.offsets[u + 1] - self.offsets[u] > self.offsets[v + 1] - self.offsets[v]:
            u, v = v, u
        slot = self.slot(u, v)
        return self.strengths[slot] if slot >= 0 else 0

    def _merge(self, graph: Graph, weights: Array[float], kind: int, budget: Budget) -> None:
        slot = 0
        with cython.nogil:
            for u in range(self.vertex_count):
                first, end = graph.offsets[u], graph.offsets[u + 1]
                budget.spend(1 + (end - first) // 2)
                previous = -1
                for edge in range(first, end if weights[u] > 0 else first):
                    v = graph.neighbours[edge]
                    if v == previous:
                        self.strengths[slot - 1] = min(self.strengths[slot - 1] + kind, TRIPLE)
                    elif weights[v] > 0:
                        self.neighbours[slot], self.strengths[slot] = v, kind
                        slot += 1
                        previous = v
                self.offsets[u + 1] = slot

    def _number(self, cursors: Array[int], budget: Budget) -> None:
        """Number the links by their low ends, which is also how each high end lists them."""
        link = 0
        with cython.nogil:
            for u in range(self.vertex_count):
                budget.spend(1 + self.offsets[u + 1] - cursors[u])
                for slot in range(cursors[u], self.offsets[u + 1]):
                    v, strength = self.neighbours[slot], self.strengths[slot]
                    self.lows[link], self.highs[link] = u, v
                    self.link_at[slot] = self.link_at[cursors[v]] = link
                    self.shares[link] = (
                        share_for_girth(3) if strength == SIMPLE else strength == DOUBLE
                    )
                    self.strengths_present |= 1 << strength
                    self.far_count += v - u > FAR
                    cursors[v] += 1
                    link += 1
