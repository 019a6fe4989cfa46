"""A forest of cacti that vertices can both enter and leave."""

import cython
import numpy as np
from cython.cimports.nx_diamond.core.graphs.constants import NONE

from nx_diamond.core.budget import Budget
from nx_diamond.core.cactus.spanning_forest import SpanningForest
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.support.arrays import Array, Mask, records


class CactusNode:
    up: int  # NONE at a root
    strength: int  # of the link to `up`: 2 if that is a double edge, else 1
    stamp: int  # a mark for the caller's searches, kept here to be in the cache with `up`


class RingPlace:
    next: int  # round a ring
    previous: int


class Contact:
    vertex: int
    strength: int  # how many times the edges to it count


class RootedCacti:
    """The graph without its `removed` vertices, as rooted trees.

    A cycle of three or more vertices is a *ring*, a node of its own with an id from `first_ring`
    on. The ring hangs from its *top*, the vertex nearest the root. Its other vertices hang from the
    ring, and are in a circular list with it, in which the ring stands for the top.

    Each edge counts `copies` times. `work` counts the nodes and edges visited.
    """

    def __init__(self, graph: Graph, removed: Mask, copies: int) -> None:
        forest = SpanningForest(graph, removed)
        if not forest.is_free(copies):
            raise ValueError("the removed vertices are not a hitting set")
        self.graph = graph
        self.copies = copies
        self.first_ring = self.unused_ring = graph.vertex_count
        self.spare_ring = NONE  # the first ring that is free for reuse; `next` leads to more
        self.removed: Array[int] = np.ones(graph.vertex_count, np.uint8)
        self.nodes = records(CactusNode, graph.vertex_count + graph.vertex_count // 2)
        self.places = records(RingPlace, len(self.nodes))
        self.contacts = records(Contact, graph.vertex_count)
        self.contact_count = 0
        self.budget = Budget()
        self._plant(forest)
        self.work = 0

    def _plant(self, forest: SpanningForest) -> None:
        """Add the vertices by rank. Each then has at most two neighbours, and those in one tree."""
        with cython.nogil:
            for vertex in range(self.graph.vertex_count):
                self._hang(vertex, NONE, 1)
            for rank in range(forest.size):
                vertex = forest.vertex(rank)
                self.find_contacts(vertex)
                self.budget.spend(8 + self.work)
                self.removed[vertex] = self.work = 0
                if self.contact_count:
                    self._hang(vertex, self.contacts[0].vertex, self.contacts[0].strength)
                if self.contact_count == 2:
                    first, second = self.contacts[0].vertex, self.contacts[1].vertex
                    while first != second:
                        if forest.ranks[first] < forest.ranks[second]:
                            first, second = second, first
                        first = self.nodes[first].up
                    self._close_ring(vertex, self.contacts[1].vertex, first)

    def find_contacts(self, vertex: int) -> None:
        """List a vertex's neighbours in the forest, each once, in `contacts`."""
        first, end = self.graph.offsets[vertex], self.graph.offsets[vertex + 1]
        count, previous, strength = 0, NONE, 0
        for slot in range(first, end):
            neighbour = self.graph.neighbours[slot]
            if neighbour == previous:
                count -= 1 - self.removed[neighbour]
                strength = min(strength + self.copies, 3)
            else:
                strength = self.copies
            # Write even a removed neighbour, but do not count it. An `if` would be mispredicted.
            self.contacts[count].vertex = previous = neighbour
            self.contacts[count].strength = strength
            count += 1 - self.removed[neighbour]
        self.contact_count = count
        self.work += (end - first) >> 2

    def insert(self, vertex: int) -> None:
        """Put back a removed vertex, as the root of the trees that it joins. It must fit."""
        self.find_contacts(vertex)
        self.removed[vertex] = False
        for index in range(self.contact_count):
            contact = self.contacts[index].vertex
            if self.evert(contact) == vertex:
                self._close_ring(vertex, contact, contact)
                self.evert(vertex)
            else:
                self._hang(contact, vertex, self.contacts[index].strength)

    def evict(self, vertex: int) -> None:
        """Take a vertex out of the forest."""
        if self.nodes[vertex].up >= self.first_ring:
            self._open_ring(self.nodes[vertex].up, vertex)
        self.removed[vertex] = True
        self._hang(vertex, NONE, 1)
        first, end = self.graph.offsets[vertex], self.graph.offsets[vertex + 1]
        for slot in range(first, end):
            neighbour = self.graph.neighbours[slot]
            up = self.nodes[neighbour].up
            if up >= self.first_ring and self.nodes[up].up == vertex:
                self._open_ring(up, up)
            elif up == vertex:
                self._hang(neighbour, NONE, 1)
        self.work += (end - first) >> 1

    def _hang(self, node: int, up: int, strength: int) -> None:
        self.nodes[node].up = up
        self.nodes[node].strength = strength

    def evert(self, vertex: int) -> int:
        """Make a vertex the root of its tree, and return the old root."""
        node, below, strength = vertex, NONE, 1
        before, after = self.places[vertex].previous, self.places[vertex].next
        while True:
            up, strength_above = self.nodes[node].up, self.nodes[node].strength
            self._hang(node, below, strength)
            if up == NONE:
                return node
            if up < self.first_ring:
                # Its place in the ring above is read now, as the ring below will overwrite it.
                up_before, up_after = self.places[up].previous, self.places[up].next
                if node >= self.first_ring:
                    self._turn_ring(node, up, below, before, after)
                before, after = up_before, up_after
            node, below, strength = up, node, strength_above
            self.work += 1

    def _turn_ring(self, ring: int, old_top: int, top: int, before: int, after: int) -> None:
        """Give a ring a new top, which lay between `before` and `after` in its circular list.

        The ring's own entry moves to that place, and `old_top` takes the place that it leaves.
        """
        last, first = self.places[ring].previous, self.places[ring].next
        self._chain(ring if last == top else last, old_top)
        self._chain(old_top, ring if first == top else first)
        self._chain(old_top if before == ring else before, ring)
        self._chain(ring, old_top if after == ring else after)

    def _close_ring(self, first: int, second: int, top: int) -> None:
        """Make a ring of an edge between two vertices, and their paths up to `top`."""
        ring = self.spare_ring
        if ring == NONE:
            ring = self.unused_ring
            self.unused_ring += 1
        else:
            self.spare_ring = self.places[ring].next
        self._hang(ring, top, 1)
        self._chain(ring if first == top else first, ring if second == top else second)
        while first != top:
            up = self.nodes[first].up
            self._chain(ring if up == top else up, first)
            self._hang(first, ring, 1)
            first = up
        while second != top:
            up = self.nodes[second].up
            self._chain(second, ring if up == top else up)
            self._hang(second, ring, 1)
            second = up

    def _open_ring(self, ring: int, gap: int) -> None:
        """Turn a ring into the paths that are left when the vertex `gap` goes.

        If the ring's top goes, `gap` is the ring itself.
        """
        top = NONE if gap == ring else self.nodes[ring].up
        up, member = top, self.places[ring].next
        while member != gap:
            self._hang(member, up, 1)
            up, member = member, self.places[member].next
            self.work += 1
        up, member = top, self.places[ring].previous
        while gap != ring and member != gap:
            self._hang(member, up, 1)
            up, member = member, self.places[member].previous
            self.work += 1
        self.places[ring].next = self.spare_ring
        self.spare_ring = ring

    def _chain(self, first: int, second: int) -> None:
        self.places[first].next = second
        self.places[second].previous = first
