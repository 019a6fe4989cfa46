"""The linear-time test for a forest of cacti."""

import cython
import numpy as np
from cython.cimports.nx_diamond.core.graphs.constants import NONE
from cython.cimports.nx_diamond.core.support.prefetch import prefetch
from numpy.typing import NDArray

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.support.arrays import Array, Mask, Vertices, backing, ints, records

UNSEEN = -2
AHEAD = 4  # prefetch so many vertices ahead: their scans last about as long as one load


class Visit:
    vertex: int
    parent: int  # a rank
    chord: int  # the chord whose cycle holds the edge to the parent, or NONE


class SpanningForest:
    """A breadth-first spanning forest of a graph without its `removed` vertices.

    A vertex's *rank* is its place in the search, or -1 if it is removed. Parents rank before their
    children, and walking by rank is kind to the cache whatever the order of the vertices.

    An edge outside the forest is a *chord*, known by one of its slots. It closes one cycle, and
    claims that cycle's tree edges. The graph is a forest of cacti exactly if no edge is claimed
    twice. The search stops at the first two chords that clash.
    """

    def __init__(self, graph: Graph, removed: Mask) -> None:
        if len(removed) != graph.vertex_count:
            raise ValueError("the mask needs one entry for each vertex")
        self.graph = graph
        self.ranks = ints(graph.vertex_count)
        self.visits = records(Visit, graph.vertex_count)
        self.size = 0
        self.first_branch = self.first_chord = NONE  # slots: a forest edge, and a chord
        self.first_clash = self.second_clash = NONE
        self.budget = Budget()
        self._grow(removed)

    def is_cactus_forest(self) -> bool:
        return self.first_clash == NONE

    def is_free(self, copies: int) -> bool:
        """Whether there is no diamond if each edge counts 1, 2 or 3 times."""
        if copies == 1:
            return self.is_cactus_forest()
        return (self.first_chord if copies == 2 else self.first_branch) == NONE

    def vertex(self, rank: int) -> int:
        return self.visits[rank].vertex

    def parent(self, rank: int) -> int:
        """The parent's rank, or -1 at a root."""
        return self.visits[rank].parent

    def hangs_on_bridge(self, rank: int) -> bool:
        """Whether the edge to the parent is on no cycle."""
        return self.visits[rank].chord == NONE

    def are_bridges(self, edges: Vertices) -> NDArray[np.bool_]:
        """Whether each of these edges between vertices that are not removed is on no cycle."""
        visits, ranks = backing(self.visits), np.asarray(self.ranks)[edges]
        lower = visits[ranks.max(axis=1)]
        return np.asarray((lower["parent"] == ranks.min(axis=1)) & (lower["chord"] == NONE))

    def _grow(self, removed: Array[int]) -> None:
        with cython.nogil:
            for vertex in range(self.graph.vertex_count):
                self.ranks[vertex] = NONE if removed[vertex] else UNSEEN
            scanned = 0
            for root in range(self.graph.vertex_count):
                if self.ranks[root] == UNSEEN:
                    self._reach(root, NONE)
                    while scanned < self.size and self.is_cactus_forest():
                        self._look_ahead(scanned + AHEAD)
                        self._scan(scanned)
                        scanned += 1

    def _look_ahead(self, rank: int) -> None:
        if rank < self.size:  # a vertex that waits in the queue has a neighbour
            first = self.graph.offsets[self.vertex(rank)]
            prefetch(cython.address(self.graph.neighbours[first]))

    def _scan(self, rank: int) -> None:
        vertex = self.vertex(rank)
        first, end = self.graph.offsets[vertex], self.graph.offsets[vertex + 1]
        self.budget.spend(2 + end - first)
        for slot in range(first, end):
            neighbour = self.graph.neighbours[slot]
            if self.ranks[neighbour] == UNSEEN:
                self._reach(neighbour, rank)
                if self.first_branch == NONE:
                    self.first_branch = slot
            elif self.ranks[neighbour] > rank and self.is_cactus_forest():
                self._claim_path(rank, self.ranks[neighbour], slot)

    def _reach(self, vertex: int, parent: int) -> None:
        prefetch(cython.address(self.graph.offsets[vertex]))
        self.ranks[vertex] = self.size
        self.visits[self.size].vertex = vertex
        self.visits[self.size].parent = parent
        self.visits[self.size].chord = NONE
        self.size += 1

    def _claim_path(self, first: int, second: int, chord: int) -> None:
        if self.first_chord == NONE:
            self.first_chord = chord
        while first != second:
            self.budget.spend(1)
            if first < second:
                first, second = second, first
            if self.visits[first].chord != NONE:
                self.first_clash, self.second_clash = self.visits[first].chord, chord
                break
            self.visits[first].chord = chord
            first = self.visits[first].parent
