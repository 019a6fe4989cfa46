"""A forest of cacti that takes removed vertices back for as long as it stays one."""

import cython
from cython.cimports.nx_diamond.core.graphs.constants import NONE

from nx_diamond.core.budget import Budget
from nx_diamond.core.cactus.bridge_forest import BridgeForest
from nx_diamond.core.cactus.spanning_forest import SpanningForest
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.support.arrays import Array, Mask, ints, records
from nx_diamond.core.support.union_find import UnionFind


class Attachment:
    """The ranks of the one or two neighbours that a vertex to restore has in one component."""

    component: int
    first: int
    second: int  # or NONE


class GrowingCactus:
    """The graph without its `removed` vertices, which is always a forest of cacti.

    `components` holds its components, and `bridges` its edges that are on no cycle. A vertex fits
    if it has at most two edges into each component and, where it has two, bridges join their ends.
    Restoring any number of vertices takes O(m + n log² n) time in all.

    Both structures number a vertex by its rank in a spanning forest. A restored vertex gets the
    next free rank.
    """

    def __init__(self, graph: Graph, removed: Mask, copies: int = 1) -> None:
        """`removed` must be a hitting set if each edge counts `copies` times. It is updated."""
        forest = SpanningForest(graph, removed)
        if not forest.is_free(copies):
            raise ValueError("the removed vertices are not a hitting set")
        self.graph = graph
        self.copies = copies
        self.removed: Array[int] = removed
        self.ranks = forest.ranks
        self.size = forest.size
        self.components = UnionFind(graph.vertex_count)
        self.bridges = BridgeForest(graph.vertex_count)
        self.contacts = records(Attachment, graph.vertex_count)
        self.contact_of = ints(graph.vertex_count)  # by component; stale unless `contacts` agrees
        self.contact_count = 0
        self.budget = Budget()
        self._plant(forest)

    def _plant(self, forest: SpanningForest) -> None:
        with cython.nogil:
            for rank in range(forest.size):
                self.budget.spend(2)
                parent = forest.parent(rank)
                if parent != NONE:
                    self.components.unite(parent, rank)
                    if self.copies == 1 and forest.hangs_on_bridge(rank):
                        self.bridges.link(rank, parent)

    def restore_all(self, vertices: Array[int]) -> None:
        """Take back each of these removed vertices, in their order, if it fits by then."""
        with cython.nogil:
            for index in range(len(vertices)):
                vertex = vertices[index]
                degree = self.graph.offsets[vertex + 1] - self.graph.offsets[vertex]
                self.budget.spend(2 + 2 * degree)
                if self._fits(vertex):
                    self._restore(vertex)

    def _fits(self, vertex: int) -> bool:
        """Test a vertex, and leave its contacts for `_restore`."""
        self.contact_count = 0
        for slot in range(self.graph.offsets[vertex], self.graph.offsets[vertex + 1]):
            neighbour = self.ranks[self.graph.neighbours[slot]]
            if neighbour == NONE:
                continue
            if self.copies == 3:
                return False
            component = self.components.find(neighbour)
            index = self.contact_of[component]
            if index >= self.contact_count or self.contacts[index].component != component:
                self.contact_of[component] = index = self.contact_count
                self.contact_count += 1
                self.contacts[index].component = component
                self.contacts[index].first = neighbour
                self.contacts[index].second = NONE
            elif self.copies == 2 or self.contacts[index].second != NONE:
                return False
            elif self.bridges.connected(self.contacts[index].first, neighbour):
                self.contacts[index].second = neighbour
            else:
                return False
        return True

    def _restore(self, vertex: int) -> None:
        rank = self.size
        self.size += 1
        self.ranks[vertex] = rank
        self.removed[vertex] = False
        for index in range(self.contact_count):
            neighbour = self.contacts[index].first
            if self.copies == 2:  # a doubled edge is no bridge
                pass
            elif self.contacts[index].second != NONE:
                self.bridges.cut_path(neighbour, self.contacts[index].second)
            elif self.components.size(rank) <= self.components.size(neighbour):
                self.bridges.link(rank, neighbour)
            else:
                self.bridges.link(neighbour, rank)
            self.components.unite(neighbour, rank)
