"""A forest that gains edges and loses paths, and knows which vertices it connects."""

import cython
from cython.cimports.nx_diamond.core.graphs.constants import NONE

from nx_diamond.core.budget import Budget
from nx_diamond.core.support.arrays import ints, records


class BridgeNode:
    label: int
    parent: int
    child: int  # the first of its children, which `next` and `previous` chain together
    next: int
    previous: int
    mark: int  # the last search that passed here


class BridgeForest:
    """Rooted trees on the vertices 0 to count - 1, for at most `count` calls of `link`.

    Two vertices have the same label exactly if they are in one tree, and roots[label] is its root.
    A cut relabels the smaller of the two trees that it makes.
    """

    def __init__(self, count: int) -> None:
        self.nodes = records(BridgeNode, count)
        self.roots = ints(2 * count)  # each cut takes a new label
        self.label_count = count
        self.search_count = 0
        self.budget = Budget()
        with cython.nogil:
            for vertex in range(self.label_count):
                self.budget.spend(1)
                self.nodes[vertex].label = self.roots[vertex] = vertex
                self.nodes[vertex].parent = self.nodes[vertex].child = NONE
                self.nodes[vertex].next = self.nodes[vertex].previous = NONE

    def connected(self, u: int, v: int) -> bool:
        return self.nodes[u].label == self.nodes[v].label

    def link(self, u: int, v: int) -> None:
        """Join two trees by an edge, in time linear in the size of u's."""
        self._relabel(self.roots[self.nodes[u].label], self.nodes[v].label)
        while u != NONE:  # turn the path from u to its root upside down
            parent = self.nodes[u].parent
            if parent != NONE:
                self._unhang(u)
            self._hang(u, v)
            u, v = parent, u

    def cut_path(self, u: int, v: int) -> None:
        """Remove the edges of the path between two connected vertices."""
        top = self._meeting_point(u, v)
        self._cut_up_to(u, top)
        self._cut_up_to(v, top)

    def _meeting_point(self, u: int, v: int) -> int:
        """The lowest common ancestor. Climbing in turns overshoots by at most the path's length."""
        self.search_count += 1
        while True:
            if u != NONE:
                if self.nodes[u].mark == self.search_count:
                    return u
                self.nodes[u].mark = self.search_count
                u = self.nodes[u].parent
            u, v = v, u

    def _cut_up_to(self, vertex: int, top: int) -> None:
        while vertex != top:
            parent = self.nodes[vertex].parent
            self._cut(vertex)
            vertex = parent

    def _cut(self, vertex: int) -> None:
        """Cut the edge above a vertex. Walking both trees in step finds the smaller one."""
        self._unhang(vertex)
        label = self.nodes[vertex].label
        small, large = vertex, self.roots[label]
        in_small, in_large = small, large
        while in_small != NONE and in_large != NONE:
            self.budget.spend(2)
            in_small, in_large = self._successor(in_small), self._successor(in_large)
        if in_small != NONE:
            small, large = large, small
        self.roots[label] = large
        self.roots[self.label_count] = small
        self._relabel(small, self.label_count)
        self.label_count += 1

    def _relabel(self, root: int, label: int) -> None:
        vertex = root
        while vertex != NONE:
            self.budget.spend(1)
            self.nodes[vertex].label = label
            vertex = self._successor(vertex)

    def _successor(self, vertex: int) -> int:
        """The next vertex of the tree in preorder, or NONE."""
        if self.nodes[vertex].child != NONE:
            return self.nodes[vertex].child
        while vertex != NONE and self.nodes[vertex].next == NONE:
            vertex = self.nodes[vertex].parent
        return NONE if vertex == NONE else self.nodes[vertex].next

    def _hang(self, vertex: int, parent: int) -> None:
        sibling = self.nodes[parent].child
        self.nodes[vertex].parent = parent
        self.nodes[vertex].next = sibling
        self.nodes[parent].child = vertex
        if sibling != NONE:
            self.nodes[sibling].previous = vertex

    def _unhang(self, vertex: int) -> None:
        before, after = self.nodes[vertex].previous, self.nodes[vertex].next
        if before == NONE:
            self.nodes[self.nodes[vertex].parent].child = after
        else:
            self.nodes[before].next = after
        if after != NONE:
            self.nodes[after].previous = before
        self.nodes[vertex].parent = self.nodes[vertex].next = self.nodes[vertex].previous = NONE
