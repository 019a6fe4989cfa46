"""The connected sets that arise as vertices are added one by one."""

import cython
import numpy as np
from cython.cimports.nx_diamond.core.graphs.constants import TRIPLE

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.links import Links
from nx_diamond.core.support.arrays import Array

AHEAD = 8  # how many vertices early their data is asked for


class ComponentTree:
    """A forest on the vertices of `order`, in which a root has the parent -1.

    The subtree of v is its component among the vertices up to v, without the triple links. So
    of the two ends of any other link, the later is an ancestor of the earlier.
    """

    def __init__(self, links: Links, order: Array[int], budget: Budget) -> None:
        self.order = order
        self.parents: Array[int] = np.full(links.vertex_count, -1, np.int32)
        self.tops: Array[int] = np.full(links.vertex_count, -1, np.int32)  # some ancestor
        self._build(links, budget)

    def _build(self, links: Links, budget: Budget) -> None:
        with cython.nogil:
            for place in range(len(self.order)):
                u = self.order[place]
                self.tops[u] = u
                if place + AHEAD < len(self.order):
                    links.prefetch_slots(self.order[place + AHEAD])
                links.charge(budget, 2 + links.offsets[u + 1] - links.offsets[u])
                for slot in range(links.offsets[u], links.offsets[u + 1]):
                    v = links.neighbours[slot]
                    if self.tops[v] >= 0 and links.strengths[slot] != TRIPLE:
                        top = self._top(v)
                        if top != u:
                            self.parents[top] = self.tops[top] = u

    def _top(self, vertex: int) -> int:
        while self.tops[vertex] != vertex:
            self.tops[vertex] = self.tops[self.tops[vertex]]
            vertex = self.tops[vertex]
        return vertex
