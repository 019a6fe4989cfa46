"""What is left of a minor, as arrays, one connected component after another."""

from typing import NamedTuple

import cython
import numpy as np
from cython.cimports.nx_diamond.core.support.prefetch import prefetch
from numpy.typing import NDArray

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.minor import Minor
from nx_diamond.core.stop import OutOfTime
from nx_diamond.core.support.arrays import Array, Vertices, backing, ints, records

NUMBERED = 3
AHEAD = 4  # prefetch the data of the vertex so many places ahead


class Visit:
    search: int  # the last search to reach the vertex: 1, 2 or NUMBERED
    place: int  # its place in the order of that search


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

    OutOfTime is raised if the budget ends first.
    """

    def __init__(self, graph: Minor, kind: int, budget: Budget) -> None:
        self.kind, self.budget = kind, budget
        self.offsets = ints(graph.size + 1)
        self.heads = ints(2 * graph.live_count + 1)
        self.strengths: Array[int] = np.zeros(2 * graph.live_count, np.uint8)
        self._copy(graph)

    def kernel(self) -> Kernel:
        count, links = len(self.labels), len(self.strengths) // 2
        self.order, self.marks = ints(count), records(Visit, count)
        self.stack = ints(links + 1)
        self.ends = ints(2 * ((2 + self.kind) // self.kind) * links)
        self.vertex_starts, self.edge_starts = ints(count + 1), ints(count + 1)
        self.size = self.end_count = self.count = 0
        self._number_all()
        order = np.asarray(self.order)[: self.size]
        return Kernel(
            self.labels[order],
            self.weights[order],
            np.asarray(self.ends)[: self.end_count].reshape(-1, 2),
            np.asarray(self.vertex_starts)[: self.count + 1],
            np.asarray(self.edge_starts)[: self.count + 1],
        )

    def _copy(self, graph: Minor) -> None:
        """Copy the minor's linked lists to arrays, which are far quicker to search."""
        vertices = backing(graph.vertices)[: graph.size]
        self.labels, self.weights = vertices["label"].copy(), vertices["weight"].copy()
        slot = 0
        with cython.nogil:
            for vertex in range(graph.size):
                if vertex + 2 * AHEAD < graph.size:
                    prefetch(cython.address(graph.arcs[graph.vertices[vertex + 2 * AHEAD].first]))
                    second = graph.arcs[graph.vertices[vertex + AHEAD].first].next
                    prefetch(cython.address(graph.arcs[second]))
                self._spend(1 + 2 * graph.vertices[vertex].degree)
                arc = graph.vertices[vertex].first
                while arc:
                    self.heads[slot] = graph.arcs[arc].head
                    self.strengths[slot] = graph.arcs[arc].strength
                    slot += 1
                    arc = graph.arcs[arc].next
                self.offsets[vertex + 1] = slot

    def _number_all(self) -> None:
        with cython.nogil:
            for root in range(len(self.marks)):
                if self.offsets[root] < self.offsets[root + 1] and not self.marks[root].search:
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
                prefetch(cython.address(self.offsets[self.order[place + 2 * AHEAD]]))
                prefetch(cython.address(self.heads[self.offsets[self.order[place + AHEAD]]]))
            vertex = self.order[place]
            self._spend(2 * (self.offsets[vertex + 1] - self.offsets[vertex]))
            for slot in range(self.offsets[vertex], self.offsets[vertex + 1]):
                head = self.heads[slot]
                if self.marks[head].search != search:
                    self.marks[head].search, self.marks[head].place = search, end
                    self.order[end] = head
                    end += 1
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
            self._spend(4 * (self.offsets[vertex + 1] - self.offsets[vertex]))
            self.marks[vertex].search, self.marks[vertex].place = NUMBERED, self.size
            self.order[self.size] = vertex
            for slot in range(self.offsets[vertex], self.offsets[vertex + 1]):
                head = self.heads[slot]
                if self.marks[head].search == NUMBERED:
                    self._list_link(self.marks[head].place, self.strengths[slot])
                else:
                    prefetch(cython.address(self.heads[self.offsets[head]]))
                    self.stack[height] = head
                    top = self.stack[max(height - 1, bottom)]
                    if self.marks[top].place > self.marks[head].place:
                        self.stack[height - 1], self.stack[height] = head, top
                    height += 1
            self.size += 1

    def _spend(self, work: int) -> None:
        if not self.budget.spend(work):
            with cython.gil:
                raise OutOfTime

    def _list_link(self, earlier: int, strength: int) -> None:
        for _ in range((strength + self.kind - 1) // self.kind):
            self.ends[self.end_count], self.ends[self.end_count + 1] = earlier, self.size
            self.end_count += 2
