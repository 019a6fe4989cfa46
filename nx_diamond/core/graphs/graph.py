"""The core's graph: sorted adjacency lists in two arrays."""

import cython
import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.support.arrays import Array, Mask, Vertices, ints
from nx_diamond.core.support.limits import check_size


class Graph:
    """An undirected multigraph without loops, on the vertices 0 to vertex_count - 1.

    The neighbours of v fill the *slots* offsets[v] to offsets[v + 1] - 1 of `neighbours`, one slot
    an edge. They ascend, so parallel edges lie side by side, and no answer depends on the order
    in which a library lists the edges.
    """

    def __init__(self, vertex_count: int, ends: Array[int]) -> None:
        """`ends` is an int32 array in which each edge has two entries, one after the other."""
        check_size(vertex_count, "nodes")
        check_size(len(ends) // 2, "edges")
        self.vertex_count = vertex_count
        self.edge_count = len(ends) // 2
        self.budget = Budget()
        self.offsets = ints(vertex_count + 1)
        self.neighbours = ints(2 * self.edge_count)
        unsorted = ints(2 * self.edge_count)
        self._count(ends)
        cursor = ints(vertex_count)
        self._scatter(ends, cursor, unsorted)
        self._sort(unsorted, cursor)

    def __reduce__(self) -> tuple[object, ...]:
        return Graph, (self.vertex_count, self.edges().ravel())

    def degrees(self) -> Vertices:
        """Parallel edges count one by one."""
        return np.diff(np.asarray(self.offsets))

    def edges(self) -> Vertices:
        """One row an edge, the lower end first, in ascending order."""
        rows = np.empty((self.edge_count, 2), np.int32)
        self._list_edges(rows.reshape(-1))
        return rows

    def without(self, removed: Mask) -> "Graph":
        """The same vertices, without the edges at the removed ones."""
        edges = self.edges()
        return Graph(self.vertex_count, edges[~removed[edges].any(axis=1)].ravel())

    def _list_edges(self, ends: Array[int]) -> None:
        end = 0
        with cython.nogil:
            for u in range(self.vertex_count):
                self.budget.spend(1 + self.offsets[u + 1] - self.offsets[u])
                for slot in range(self.offsets[u], self.offsets[u + 1]):
                    if u < self.neighbours[slot]:
                        ends[end], ends[end + 1] = u, self.neighbours[slot]
                        end += 2

    def _count(self, ends: Array[int]) -> None:
        with cython.nogil:
            for edge in range(self.edge_count):
                self.budget.spend(2)
                u, v = ends[2 * edge], ends[2 * edge + 1]
                if u == v or min(u, v) < 0 or max(u, v) >= self.vertex_count:
                    with cython.gil:
                        raise ValueError(f"edge ({u}, {v}) is a loop or has an unknown end")
                self.offsets[u + 1] += 1
                self.offsets[v + 1] += 1
            for u in range(self.vertex_count):
                self.offsets[u + 1] += self.offsets[u]

    def _scatter(self, ends: Array[int], cursor: Array[int], unsorted: Array[int]) -> None:
        with cython.nogil:
            for vertex in range(self.vertex_count):
                cursor[vertex] = self.offsets[vertex]
            for end in range(2 * self.edge_count):
                self.budget.spend(1)
                vertex = ends[end]
                unsorted[cursor[vertex]] = ends[end ^ 1]
                cursor[vertex] += 1

    def _sort(self, unsorted: Array[int], cursor: Array[int]) -> None:
        """Enter each vertex, in ascending order, in the lists of its neighbours."""
        with cython.nogil:
            for vertex in range(self.vertex_count):
                cursor[vertex] = self.offsets[vertex]
            for vertex in range(self.vertex_count):
                self.budget.spend(1 + self.offsets[vertex + 1] - self.offsets[vertex])
                for slot in range(self.offsets[vertex], self.offsets[vertex + 1]):
                    neighbour = unsorted[slot]
                    self.neighbours[cursor[neighbour]] = vertex
                    cursor[neighbour] += 1
