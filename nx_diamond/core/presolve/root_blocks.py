"""The edges that lie in some diamond, and the independent parts that they form."""

import cython
import numpy as np

from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.interrupts import Interrupts
from nx_diamond.core.support.arrays import Array, Vertices, records

NONE = -1


class Visit:
    vertex: int
    parent: int  # a rank
    slot: int  # the next one to scan
    low: int  # the least rank that an edge from its subtree reaches
    block: int  # the rank of the first vertex below the top of the block of its edge to the parent
    excess: int  # at that first vertex: the block's edges, less its vertices other than the top


class Blocks:
    """The biconnected blocks, by a depth-first search in which a vertex's place is its *rank*.

    A diamond lies within one block. With each edge counted `copies` times, a block has none if it
    has no more edges than vertices, and otherwise each of its edges is in one.
    """

    def __init__(self, graph: Graph, copies: int) -> None:
        self.graph = graph
        self.copies = copies
        self.ranks: Array[int] = np.full(graph.vertex_count, NONE, np.int32)
        self.visits = records(Visit, graph.vertex_count)
        self.size = 0
        self.interrupts = Interrupts()
        self._search_all()
        self._weigh_blocks()

    def parts(self) -> tuple[Vertices, Vertices, Vertices]:
        """By rank: each vertex, and its part or -1. Then the kept edges, as pairs of ranks."""
        vertices, parts = np.empty(self.size, np.int32), np.full(self.size, NONE, np.int32)
        self._label_parts(vertices, parts)
        ends = np.empty(2 * self.graph.edge_count, np.int32)
        return vertices, parts, ends[: self._list_edges(ends)]

    def _search_all(self) -> None:
        with cython.nogil:
            for root in range(self.graph.vertex_count):
                has_edges = self.graph.offsets[root] < self.graph.offsets[root + 1]
                if has_edges and self.ranks[root] == NONE:
                    self._search(root)

    def _search(self, root: int) -> None:
        rank = self._reach(root, NONE)
        while rank != NONE:
            self.interrupts.poll(2)
            slot = self.visits[rank].slot
            if slot == self.graph.offsets[self.visits[rank].vertex + 1]:
                low, rank = self.visits[rank].low, self.visits[rank].parent
            else:
                self.visits[rank].slot += 1
                low = self.ranks[self.graph.neighbours[slot]]
            if low == NONE:
                rank = self._reach(self.graph.neighbours[slot], rank)
            elif rank != NONE:
                self.visits[rank].low = min(self.visits[rank].low, low)

    def _reach(self, vertex: int, parent: int) -> int:
        rank = self.ranks[vertex] = self.size
        self.size += 1
        self.visits[rank].vertex = vertex
        self.visits[rank].parent = parent
        self.visits[rank].slot = self.graph.offsets[vertex]
        self.visits[rank].low = rank
        return rank

    def _weigh_blocks(self) -> None:
        """An edge belongs to the block of its end of higher rank."""
        with cython.nogil:
            for rank in range(self.size):
                vertex, parent = self.visits[rank].vertex, self.visits[rank].parent
                starts = parent == NONE or self.visits[rank].low >= parent
                block = self.visits[rank].block = rank if starts else self.visits[parent].block
                excess = self.visits[block].excess - 1
                first, end = self.graph.offsets[vertex], self.graph.offsets[vertex + 1]
                self.interrupts.poll(2 + end - first)
                for slot in range(first, end):
                    if excess < 2 and self.ranks[self.graph.neighbours[slot]] < rank:
                        excess += self.copies
                self.visits[block].excess = excess

    def _label_parts(self, vertices: Array[int], parts: Array[int]) -> None:
        count = 0
        with cython.nogil:
            for rank in range(self.size):
                self.interrupts.poll(1)
                vertices[rank], parent = self.visits[rank].vertex, self.visits[rank].parent
                if self._matters(rank):
                    if parts[parent] == NONE:
                        parts[parent] = count
                        count += 1
                    parts[rank] = parts[parent]

    def _list_edges(self, ends: Array[int]) -> int:
        count = 0
        with cython.nogil:
            for rank in range(self.size):
                vertex = self.visits[rank].vertex
                first, end = self.graph.offsets[vertex], self.graph.offsets[vertex + 1]
                self.interrupts.poll(2 + end - first)
                for slot in range(first, end if self._matters(rank) else first):
                    if (other := self.ranks[self.graph.neighbours[slot]]) < rank:
                        ends[count], ends[count + 1] = other, rank
                        count += 2
        return count

    def _matters(self, rank: int) -> bool:
        """Whether the edges from this rank to lower ones are in diamonds."""
        return self.visits[self.visits[rank].block].excess >= 2
