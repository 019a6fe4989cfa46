"""What is left of a minor, as arrays, one connected component after another."""

from typing import NamedTuple

import cython
import numpy as np
from cython.cimports.nx_diamond.core.support.prefetch import prefetch
from numpy.typing import NDArray

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.minor import Minor
from nx_diamond.core.support.arrays import Vertices, backing, ints, records

NUMBERED = 3
AHEAD = 4  # how many vertices early their data is asked for


class Mark:
    search: int  # the last of the three that has reached the vertex
    place: int  # in that search


class Kernel(NamedTuple):
    """A reduced graph. Component i starts at vertex_starts[i], and at the row edge_starts[i]."""

    labels: Vertices
    weights: NDArray[np.int64]
    edges: Vertices
    vertex_starts: Vertices
    edge_starts: Vertices


class Export:
    """Numbers each component by its shape, so that the order of the caller's nodes matters little.

    A breadth-first search from a far end ranks the vertices. A depth-first search that prefers
    high ranks then numbers them. Neighbours get close numbers, and a lattice a regular order.
    """

    def __init__(self, graph: Minor, kind: int) -> None:
        self.graph, self.kind = graph, kind
        self.order = ints(graph.size)
        self.marks = records(Mark, graph.size)
        self.stack = ints(graph.live_count + 1)
        self.ends = ints(2 * ((2 + kind) // kind) * graph.live_count)
        self.vertex_starts, self.edge_starts = ints(graph.size + 1), ints(graph.size + 1)
        self.size = self.end_count = self.count = 0
        self.budget = Budget()
        self._number_all()

    def kernel(self) -> Kernel:
        vertices, order = backing(self.graph.vertices), np.asarray(self.order)[: self.size]
        return Kernel(
            vertices["label"][order],
            vertices["weight"][order],
            np.asarray(self.ends)[: self.end_count].reshape(-1, 2),
            np.asarray(self.vertex_starts)[: self.count + 1],
            np.asarray(self.edge_starts)[: self.count + 1],
        )

    def _number_all(self) -> None:
        with cython.nogil:
            for root in range(self.graph.size):
                if self.graph.vertices[root].degree and not self.marks[root].search:
                    far_end = self._rank(root, 1)
                    self._rank(far_end, 2)
                    self._number(far_end)
                    self.count += 1
                    self.vertex_starts[self.count] = self.size
                    self.edge_starts[self.count] = self.end_count // 2

    def _rank(self, root: int, search: int) -> int:
        """Search a component breadth-first, and return its last vertex."""
        self.order[self.size] = root
        self.marks[root].search = search
        place, end = self.size, self.size + 1
        while place < end:
            if place + 2 * AHEAD < end:
                prefetch(cython.address(self.graph.vertices[self.order[place + 2 * AHEAD]]))
                ahead = self.graph.vertices[self.order[place + AHEAD]].first
                prefetch(cython.address(self.graph.arcs[ahead]))
            self.budget.spend(4 * self.graph.vertices[self.order[place]].degree)
            arc = self.graph.vertices[self.order[place]].first
            while arc:
                head = self.graph.arcs[arc].head
                if self.marks[head].search != search:
                    self.marks[head].search, self.marks[head].place = search, end
                    self.order[end] = head
                    end += 1
                arc = self.graph.arcs[arc].next
            place += 1
        return self.order[end - 1]

    def _number(self, root: int) -> None:
        """Number a component depth-first, and list its edges."""
        self.stack[0], height = root, 1
        while height:
            height -= 1
            vertex, bottom = self.stack[height], height
            if self.marks[vertex].search == NUMBERED:
                continue
            self.budget.spend(4 * self.graph.vertices[vertex].degree)
            self.marks[vertex].search, self.marks[vertex].place = NUMBERED, self.size
            self.order[self.size] = vertex
            arc = self.graph.vertices[vertex].first
            while arc:
                head = self.graph.arcs[arc].head
                if self.marks[head].search == NUMBERED:
                    self._list_link(self.marks[head].place, self.graph.arcs[arc].strength)
                else:
                    self.stack[height] = head
                    top = self.stack[max(height - 1, bottom)]
                    if self.marks[top].place > self.marks[head].place:
                        self.stack[height - 1], self.stack[height] = head, top
                    height += 1
                arc = self.graph.arcs[arc].next
            self.size += 1

    def _list_link(self, earlier: int, strength: int) -> None:
        for _ in range((strength + self.kind - 1) // self.kind):
            self.ends[self.end_count], self.ends[self.end_count + 1] = earlier, self.size
            self.end_count += 2
