"""A lower bound from counting links: what remains is sparse, so the set must cover many."""

import cython
import numpy as np
from cython.cimports.nx_diamond.core.graphs.constants import INFINITE, SIMPLE, WHOLE

from nx_diamond.core.presolve.rules import Rules
from nx_diamond.core.support.arrays import Array
from nx_diamond.core.support.heap import Heap

# Far more than the few roundings, of 2**-53 each, in the prices and in the last fraction.
ERROR = 2.0**-40


class DegreeBound:
    """A simple link has the *load* 1 − share, and any other link the load 1.

    The cycles of a cactus are disjoint, and each has shares of at least 1. So the links that
    remain have less load than there are vertices, by at least 1. Hence, over the removed vertices,

        Σ (load at v − 1) ≥ all load − vertices + 1,

    and the bound is the cheapest fractional way to meet that.

    A vertex with three simple links is on at most one cycle, which uses only two of them. So it
    takes over a *credit* from the share of each, and counts for two credits more itself.
    """

    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self.graph = self.rules.graph
        size = len(self.graph.vertices)
        self.heap = Heap(size)
        self.gains: Array[int] = np.zeros(size, np.int64)
        self.credits: Array[int] = np.zeros(size, np.int64)

    def compute(self) -> int:
        loads = capacity = 0
        for vertex in range(self.graph.size):
            if self.graph.vertices[vertex].present:
                self.credits[vertex] = self._credit(vertex)
        for vertex in range(self.graph.size):
            if self.graph.vertices[vertex].present:
                load, room = self._load(vertex), self.room_of(vertex)
                loads += load
                capacity += room
                self.gains[vertex] = load - room
                weight = self.graph.vertices[vertex].weight
                if load > room and weight < INFINITE:
                    self.heap.push(vertex, cython.cast(cython.double, weight) / (load - room))
        self.graph.steps += 4 * self.graph.present_count
        # With less load than 1 in all, the set of all vertices would break the inequality.
        return self._cheapest_cover(loads // 2 - capacity + min(WHOLE, loads // 2))

    def decide_vertices(self, cutoff: int) -> None:
        """After `compute`: decide each vertex whose other choice lifts the bound to `cutoff`."""
        for vertex in range(self.graph.size):
            if (
                self.graph.vertices[vertex].present
                and self.graph.vertices[vertex].weight < INFINITE
            ):
                weight, worth = self.graph.vertices[vertex].weight, self.price * self.gains[vertex]
                error = ERROR * (self.value + weight + max(worth, -worth))
                if self.value + weight - worth - error > cutoff - 1:
                    self.rules.keep(vertex)
                elif self.value + worth - weight - error > cutoff - 1:
                    self.rules.remove(vertex)

    def _credit(self, vertex: int) -> int:
        """What a vertex takes over of each of its simple links' shares."""
        if self.graph.vertices[vertex].simples != 3:
            return 0
        least: int = WHOLE
        arc = self.graph.vertices[vertex].first
        while arc:
            if self.graph.arcs[arc].strength == SIMPLE:
                least = min(least, self.graph.links[arc >> 1].share)
            arc = self.graph.arcs[arc].next
        self.graph.steps += 3
        return least // 2

    def room_of(self, vertex: int) -> int:
        """What a vertex that stays counts for, with the credit that `compute` gave it."""
        room: int = WHOLE + 2 * self.credits[vertex]
        return room

    def load_of(self, arc: int) -> int:
        """The load of a link, with the credits that `compute` gave its ends."""
        load: int = WHOLE
        if self.graph.arcs[arc].strength == SIMPLE:
            load += self.credits[self.graph.arcs[arc].head] - self.graph.links[arc >> 1].share
            load += self.credits[self.graph.arcs[arc ^ 1].head]
        return load

    def _load(self, vertex: int) -> int:
        load: int = self.graph.vertices[vertex].degree
        load *= WHOLE
        if self.graph.vertices[vertex].simples:
            self.graph.steps += self.graph.vertices[vertex].degree // 2
            arc = self.graph.vertices[vertex].first
            while arc:
                load += self.load_of(arc) - WHOLE
                arc = self.graph.arcs[arc].next
        return load

    def _cheapest_cover(self, need: int) -> int:
        """Empty the heap, buying gain at the lowest prices until there is enough."""
        cost = 0
        self.value = self.price = 0.0
        while self.heap.size:
            vertex = self.heap.top()
            if need > 0:
                self.price = self.heap.top_key()
                self.value = cost + need * self.price
                cost = min(cost + self.graph.vertices[vertex].weight, INFINITE)
                need -= self.gains[vertex]
            self.heap.pop()
        lower: int = INFINITE
        if need <= 0 and self.value < INFINITE:
            lower = cython.cast(cython.longlong, self.value * (1 - ERROR)) + (self.value > 0)
        return lower
