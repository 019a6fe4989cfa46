"""A tree decomposition, as an order in which to eliminate the vertices."""

import cython
import numpy as np
from cython.cimports.nx_diamond.core.graphs.constants import NONE, SIMPLE

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.minor import Minor
from nx_diamond.core.support.arrays import Array, doubled, ints
from nx_diamond.core.support.heap import Heap

GROWTH = 3.0  # about how many times more work one more vertex in a bag makes
NOISE = 0.5  # how far a seed may raise a score, as a share of it
SLOPES = 1.0, 0.25, 0.5, 2.0  # of a sweep: how many neighbours a unit of height is worth


class EliminationOrder:
    """Eliminates the vertex whose neighbours lack the fewest links, and adds those links.

    An odd seed makes a *sweep* instead, which suits meshes (Sloan, 1986): one front moves from end
    to end, and takes the vertex that is far behind and widens it least. The graph is connected.

    Step i eliminates order[i]. Its neighbours by then are bags[starts[i]:starts[i + 1]], and with
    them it forms a *bag*. The vertices of a bag have different `slots`, from 0 to `widest`.
    """

    def __init__(self, graph: Minor, widest: int, seed: int) -> None:
        self.graph = graph
        self.widest = widest
        self.seed = seed * 0x9E3779B97F4A7C15 % 2**64
        self.heap = Heap(self.graph.size)
        self.order = ints(self.graph.size)
        self.starts = ints(self.graph.size + 1)
        self.bags = ints(4 * self.graph.size + widest)
        self.slots = ints(self.graph.size)
        self.is_sweep = seed % 2
        self.slope = SLOPES[seed // 2 % len(SLOPES)]
        self.heights, self.distances = ints(self.graph.size), ints(self.graph.size)
        self.is_reached: Array[int] = np.zeros(self.graph.size, np.uint8)
        self.size = 0
        self.effort = 0.0

    def find(self, most_effort: float, budget: Budget) -> bool:
        """Empty the graph. False if a bag is too wide, or `most_effort` or the budget is passed."""
        with cython.nogil:
            if self.is_sweep:
                self._tilt()
            if self._eliminate_all(most_effort, budget):
                self._assign_slots()
        return self.size == self.graph.size and self.effort <= most_effort

    def effort_of(self, step: int) -> float:
        """A guess at the dynamic program's work on a step's bag."""
        effort = GROWTH
        for _ in range(self.starts[step], self.starts[step + 1]):
            effort *= GROWTH
        return effort

    def _tilt(self) -> None:
        """Give each vertex a height, which rises from one end of the graph to the other."""
        start = self._farthest((self.seed >> 32) % self.graph.size)
        end = self._farthest(start)
        for vertex in range(self.graph.size):
            self.heights[vertex] = self.distances[vertex]
        self._farthest(end)
        for vertex in range(self.graph.size):
            self.heights[vertex] -= self.distances[vertex]
        self.is_reached[start] = True

    def _farthest(self, root: int) -> int:
        """Find the `distances` from a vertex, with `order` as the queue."""
        for vertex in range(self.graph.size):
            self.distances[vertex] = NONE
        self.order[0], self.distances[root], end = root, 0, 1
        for index in range(self.graph.size):
            vertex = self.order[index]
            arc = self.graph.vertices[vertex].first
            while arc:
                head = self.graph.arcs[arc].head
                if self.distances[head] == NONE:
                    self.order[end], self.distances[head] = head, self.distances[vertex] + 1
                    end += 1
                arc = self.graph.arcs[arc].next
        self.graph.steps += self.graph.size + self.graph.live_count
        return self.order[end - 1]

    def _eliminate_all(self, most_effort: float, budget: Budget) -> bool:
        for vertex in range(self.graph.size):
            self.heap.push(vertex, 1e300)
            self.graph.touch(vertex)
        while self.heap.size:
            if not self.graph.charge(budget) or self.effort > most_effort:
                return False
            vertex = self.graph.next_touched()
            if vertex != NONE:
                self.heap.lower(vertex, self._score(vertex))
                continue
            vertex = self.heap.top()
            score, degree = self._score(vertex), self.graph.vertices[vertex].degree
            if score > self.heap.top_key():
                self.heap.raise_top(score)
            elif degree > self.widest or not self.graph.has_room(degree * degree // 2):
                return False
            else:
                self.heap.pop()
                self._eliminate(vertex)
        return True

    def _score(self, vertex: int) -> float:
        """The vertex of least score is eliminated next."""
        degree = self.graph.vertices[vertex].degree
        self.graph.steps += 8
        if degree > self.widest:
            return 1e9 + degree
        mixed = (vertex + 1) * self.seed
        mixed = (mixed ^ mixed >> 29) * self.seed
        noise = (mixed >> 44) / 1048576.0
        if self.is_sweep:
            score = degree + self.slope * self.heights[vertex] + 0.01 * noise
            return score if self.is_reached[vertex] else 1e9
        missing = 0
        arc = self.graph.vertices[vertex].first
        while arc:
            other = self.graph.arcs[arc].next
            while other:
                missing += not self.graph.find(
                    self.graph.arcs[arc].head, self.graph.arcs[other].head
                )
                other = self.graph.arcs[other].next
            arc = self.graph.arcs[arc].next
        return (missing + 0.01 * degree) * (1 + NOISE * noise)

    def _eliminate(self, vertex: int) -> None:
        start = end = self.starts[self.size]
        if start + self.widest > len(self.bags):
            with cython.gil:
                self.bags = doubled(self.bags)
        arc = self.graph.vertices[vertex].first
        while arc:
            self.bags[end] = self.graph.arcs[arc].head
            self.is_reached[self.bags[end]] = True
            end += 1
            arc = self.graph.arcs[arc].next
        self.graph.delete(vertex)
        for first in range(start, end):
            for second in range(start, first):
                self._fill(self.bags[first], self.bags[second])
        self.order[self.size] = vertex
        self.size += 1
        self.starts[self.size] = end
        self.effort += self.effort_of(self.size - 1)

    def _fill(self, u: int, v: int) -> None:
        """Link two vertices, and touch their common neighbours, whose scores fall."""
        if self.graph.find(u, v):
            return
        if self.graph.vertices[u].degree > self.graph.vertices[v].degree:
            u, v = v, u
        # Between two hubs that would take too long, and a score that stays too high does no harm.
        arc = self.graph.vertices[u].first if self.graph.vertices[u].degree < 64 else 0
        while arc:
            if self.graph.find(v, self.graph.arcs[arc].head):
                self.graph.touch(self.graph.arcs[arc].head)
            arc = self.graph.arcs[arc].next
        self.graph.add_link(u, v, SIMPLE, 0)

    def _assign_slots(self) -> None:
        for step in range(self.size - 1, -1, -1):
            taken, slot = 0, 0
            for index in range(self.starts[step], self.starts[step + 1]):
                taken |= 1 << self.slots[self.bags[index]]
            while taken >> slot & 1:
                slot += 1
            self.slots[self.order[step]] = slot
