"""The linear-time test for a forest of cacti."""

import cython

from nx_diamond.core.arrays import Array, Mask, ints, records
from nx_diamond.core.graph import Graph
from nx_diamond.core.interrupts import Interrupts

NONE = -1


class Visit:
    rank: int  # 1 + its place in `order`, or 0 until it is reached
    parent: int
    chord: int  # the chord whose cycle holds the edge to the parent, or NONE


class SpanningForest:
    """A breadth-first spanning forest of a graph without its `removed` vertices.

    An edge outside the forest is a *chord*, known by one of its slots. It closes one cycle, and
    claims that cycle's tree edges. The graph is a forest of cacti exactly if no edge is claimed
    twice. The search stops at the first two chords that clash.
    """

    def __init__(self, graph: Graph, removed: Mask) -> None:
        if len(removed) != graph.vertex_count:
            raise ValueError("the mask needs one entry for each vertex")
        self.graph = graph
        self.removed: Array[int] = removed
        self.visits = records(Visit, graph.vertex_count)
        self.order = ints(graph.vertex_count)  # the first `size` entries: parents before children
        self.size = 0
        self.first_clash = self.second_clash = NONE
        self.interrupts = Interrupts()
        with cython.nogil:
            self._grow()

    def is_cactus_forest(self) -> bool:
        return self.first_clash == NONE

    def parent(self, vertex: int) -> int:
        """A reached vertex's parent, or -1 at a root."""
        return self.visits[vertex].parent

    def hangs_on_bridge(self, vertex: int) -> bool:
        """Whether the edge to a vertex's parent is on no cycle."""
        return self.visits[vertex].chord == NONE

    def _grow(self) -> None:
        scanned = 0
        for root in range(self.graph.vertex_count):
            if not self.removed[root] and not self.visits[root].rank:
                self._reach(root, NONE)
                while scanned < self.size and self.is_cactus_forest():
                    self._scan(self.order[scanned])
                    scanned += 1

    def _scan(self, vertex: int) -> None:
        first, end = self.graph.offsets[vertex], self.graph.offsets[vertex + 1]
        self.interrupts.poll(2 + end - first)
        for slot in range(first, end):
            neighbour = self.graph.neighbours[slot]
            if self.removed[neighbour]:
                continue
            if not self.visits[neighbour].rank:
                self._reach(neighbour, vertex)
            elif self.visits[neighbour].rank > self.visits[vertex].rank and self.is_cactus_forest():
                self._claim_path(vertex, neighbour, slot)

    def _reach(self, vertex: int, parent: int) -> None:
        self.order[self.size] = vertex
        self.size += 1
        self.visits[vertex].rank = self.size
        self.visits[vertex].parent = parent
        self.visits[vertex].chord = NONE

    def _claim_path(self, u: int, v: int, chord: int) -> None:
        while u != v:
            self.interrupts.poll(1)
            if self.visits[u].rank < self.visits[v].rank:
                u, v = v, u
            if self.visits[u].chord != NONE:
                self.first_clash, self.second_clash = self.visits[u].chord, chord
                break
            self.visits[u].chord = chord
            u = self.visits[u].parent
