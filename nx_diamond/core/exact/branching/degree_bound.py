"""A lower bound from counting links: what remains is sparse, so the set must cover many."""

import cython
import numpy as np
from cython.cimports.nx_diamond.core.graphs.constants import INFINITE, SIMPLE, WHOLE

from nx_diamond.core.presolve.rules import Rules
from nx_diamond.core.support.arrays import Array, ints, records
from nx_diamond.core.support.heap import Heap

# Enough to measure the girth of any graph that is small enough for the search to gain by it.
MOST_STEPS_FOR_A_CYCLE = 2000
LONGEST_CYCLE = 24

# Far more than the few roundings, of 2**-53 each, in the prices and in the last fraction.
ERROR = 2.0**-40


class Sighting:
    source: int  # 1 + the vertex from which the search began
    depth: int
    branch: int  # the source's neighbour by which it came


class DegreeBound:
    """Give a simple link the load 1 − share, and any other the load 1.

    The cycles of a cactus are disjoint, and each has shares of at least 1. So the links that
    remain have less load than there are vertices, by at least 1. Hence, over the removed vertices,

        Σ (load at v − 1) ≥ all load − vertices + 1,

    and the bound is the cheapest fractional way to meet that.
    """

    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self.graph = self.rules.graph
        size = len(self.graph.vertices)
        self.heap = Heap(size)
        self.gains: Array[int] = np.zeros(size, np.int64)
        self.sightings = records(Sighting, size)
        self.queue = ints(size)

    def compute(self) -> int:
        loads = count = 0
        for vertex in range(self.graph.size):
            if self.graph.vertices[vertex].present:
                load = self._load(vertex)
                loads += load
                count += 1
                self.gains[vertex] = load - WHOLE
                weight = self.graph.vertices[vertex].weight
                if load > WHOLE and weight < INFINITE:
                    self.heap.push(vertex, cython.cast(cython.double, weight) / (load - WHOLE))
        self.graph.steps += 4 * count
        # With less load than 1 in all, the set of all vertices would break the inequality.
        return self._cheapest_cover(loads // 2 - count * WHOLE + min(WHOLE, loads // 2))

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

    def _load(self, vertex: int) -> int:
        load: int = self.graph.vertices[vertex].degree
        load *= WHOLE
        if self.graph.vertices[vertex].simples:
            self.graph.steps += self.graph.vertices[vertex].degree // 2
            arc = self.graph.vertices[vertex].first
            while arc:
                if self.graph.arcs[arc].strength == SIMPLE:
                    load -= self.graph.links[arc >> 1].share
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

    def lower_shares(self, vertex: int) -> None:
        """Lower the shares at a vertex to 1 / the length of the shortest cycle through it.

        All shares must have been set in this way, or to a third, since the graph last changed.
        """
        if not self.graph.vertices[vertex].simples:
            return
        length = self._shortest_cycle(vertex)
        share = (WHOLE + length - 1) // length
        arc = self.graph.vertices[vertex].first
        while arc:
            self.graph.links[arc >> 1].share = min(self.graph.links[arc >> 1].share, share)
            arc = self.graph.arcs[arc].next

    def _shortest_cycle(self, source: int) -> int:
        """At least 3, and at most the length of any cycle of simple links through a vertex."""
        shortest, steps = LONGEST_CYCLE, 0
        self._sight(source, source, 0, source)
        self.queue[0], index, count = source, 0, 1
        while index < count:
            vertex = self.queue[index]
            index += 1
            depth, branch = self.sightings[vertex].depth, self.sightings[vertex].branch
            steps += self.graph.vertices[vertex].degree
            if 2 * depth + 1 >= shortest or steps > MOST_STEPS_FOR_A_CYCLE:
                return max(3, min(shortest, 2 * depth + 1))
            self.graph.steps += self.graph.vertices[vertex].degree
            arc = self.graph.vertices[vertex].first
            while arc:
                head = self.graph.arcs[arc].head
                if self.graph.arcs[arc].strength != SIMPLE or head == source:
                    pass
                elif self.sightings[head].source != source + 1:
                    self._sight(head, source, depth + 1, branch if depth else head)
                    self.queue[count] = head
                    count += 1
                elif self.sightings[head].branch != branch:
                    shortest = min(shortest, depth + 1 + self.sightings[head].depth)
                arc = self.graph.arcs[arc].next
        return shortest

    def _sight(self, vertex: int, source: int, depth: int, branch: int) -> None:
        self.sightings[vertex].source = source + 1
        self.sightings[vertex].depth = depth
        self.sightings[vertex].branch = branch
