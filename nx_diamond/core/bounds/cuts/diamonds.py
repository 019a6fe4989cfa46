"""Diamond inequalities: a hitting set has a vertex of every diamond."""

import cython
from cython.cimports.nx_diamond.core.graphs.constants import DOUBLE, TRIPLE

from nx_diamond.core.bounds.cuts.cut_pool import CutPool
from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.links import Links
from nx_diamond.core.support.arrays import ints, records
from nx_diamond.core.support.heap import Heap
from nx_diamond.core.support.random_bits import RandomBits

CAPACITY = 1024  # nodes of one search
WINDOW = 48  # of a hub's links; each visit looks at others
UNSETTLED = -1


class PathEnd:
    vertex: int
    parent: int
    depth: int
    mark: int
    cycle_start: int  # with cycle_end, the link that closes the shortest cycle through the parent
    cycle_end: int
    cycle_length: float
    distance: float


class Diamonds:
    """Grows a tree of shortest paths from each seed, until two short cycles share a tree link.

    A vertex's length is its value in the point, plus a surcharge that favours small diamonds.
    Triple links are passed over, as each is an inequality of its own.
    """

    def __init__(self, links: Links, rows: CutPool) -> None:
        self.links, self.rows = links, rows
        self.random, self.tried = RandomBits(0), 0
        self.heap = Heap(CAPACITY)
        self.nodes = records(PathEnd, CAPACITY)
        self.places = ints(links.vertex_count)  # a vertex's node, if that node names it back
        self.members = ints(CAPACITY)
        self.count = self.size = self.mark = self.work = 0
        self.surcharge = self.length = 0.0

    def separate(self, budget: Budget, surcharge: float, allowance: int) -> None:
        """Offer diamonds shorter than 1 from each vertex in turn, with `allowance` for a search."""
        self.surcharge = surcharge
        with cython.nogil:
            for _ in range(self.links.vertex_count):
                seed = self.tried % self.links.vertex_count
                self.tried += 1
                self._search(seed, allowance)
                if not self.links.charge(budget, self.work):
                    break

    def _search(self, seed: int, allowance: int) -> bool:
        self.count = self.heap.size = self.mark = 0
        self.work = 1
        self._reach(seed, -1, 0)
        while self.heap.size and self.work < allowance:
            node = self.heap.top()
            self.heap.pop()
            if self._settle(node):
                return True
        return False

    def _reach(self, vertex: int, parent: int, distance: float) -> None:
        """Two vertices of a diamond share a cycle, so their middles are within half its length."""
        length = self.rows.point[vertex] + self.surcharge
        distance += length if parent >= 0 else length / 2
        if distance - length / 2 <= 0.5 and length < 1 and self.count < CAPACITY:
            node = self.places[vertex] = self.count
            self.count += 1
            self.work += 1
            self.nodes[node].vertex, self.nodes[node].parent = vertex, parent
            self.nodes[node].depth, self.nodes[node].mark = UNSETTLED, 0
            self.nodes[node].distance, self.nodes[node].cycle_length = distance, 1
            self.heap.push(node, distance)

    def _settle(self, node: int) -> bool:
        """Add a node to the tree. True if one of its links completes a row."""
        u, parent = self.nodes[node].vertex, self.nodes[node].parent
        self.nodes[node].depth = self.nodes[parent].depth + 1 if parent >= 0 else 0
        first, degree = self.links.offsets[u], self.links.offsets[u + 1] - self.links.offsets[u]
        if degree > WINDOW and self._settle_hub(node):
            return True
        slot = first + self.random.below(degree)
        self.work += 6 + min(degree, WINDOW) * 3 // 4
        for _ in range(min(degree, WINDOW)):
            slot = slot + 1 if slot + 1 < first + degree else first
            v, strength = self.links.neighbours[slot], self.links.strengths[slot]
            other = self.places[v]
            if other < self.count and self.nodes[other].vertex == v:
                if degree <= WINDOW and self._meet(node, other, strength):
                    return True
            elif strength != TRIPLE:
                self._reach(v, node, self.nodes[node].distance)
        return False

    def _settle_hub(self, node: int) -> bool:
        """Look up a hub's links into the tree, most of which its window would miss."""
        for other in range(self.count):
            if self.nodes[other].depth != UNSETTLED:
                self.work += 2
                strength = self.links.strength(self.nodes[node].vertex, self.nodes[other].vertex)
                if self._meet(node, other, strength):
                    return True
        return False

    def _meet(self, node: int, other: int, strength: int) -> bool:
        """Use the edges to another node of the tree, except the one that is in the tree."""
        if self.nodes[other].depth == UNSETTLED or strength == TRIPLE:
            return False
        edges = strength - 1 if other == self.nodes[node].parent else strength
        return edges > 0 and self._close(node, other, edges)

    def _close(self, start: int, end: int, strength: int) -> bool:
        """Offer the cycle that a link closes, together with the shortest that it overlaps."""
        self.mark += 1
        self.size, self.length = 0, 0
        self._collect(start, end)
        if self.length >= 1:
            return False
        if strength != DOUBLE:
            other = self._label(start, end)
            if other < 0:
                return False
            self._collect(self.nodes[other].cycle_start, self.nodes[other].cycle_end)
        return self.length < 1 and self.rows.offer(self.members, self.size, 1)

    def _label(self, start: int, end: int) -> int:
        """Enter a cycle at its tree links. The node of the shortest one before it, or -1."""
        a, b, other, shortest = start, end, -1, 1.0
        while a != b:
            if self.nodes[a].depth < self.nodes[b].depth:
                a, b = b, a
            if self.nodes[a].cycle_length < shortest:
                other, shortest = a, self.nodes[a].cycle_length
            elif self.nodes[a].cycle_length == 1:
                self.nodes[a].cycle_start, self.nodes[a].cycle_end = start, end
                self.nodes[a].cycle_length = self.length
            a = self.nodes[a].parent
        return other

    def _collect(self, start: int, end: int) -> None:
        """Add the tree path between two nodes to the members."""
        while start != end:
            if self.nodes[start].depth < self.nodes[end].depth:
                start, end = end, start
            self._include(start)
            start = self.nodes[start].parent
        self._include(start)

    def _include(self, node: int) -> None:
        self.work += 1
        if self.nodes[node].mark != self.mark:
            self.nodes[node].mark = self.mark
            self.members[self.size] = self.nodes[node].vertex
            self.size += 1
            self.length += self.rows.point[self.nodes[node].vertex] + self.surcharge
