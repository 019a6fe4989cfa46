"""Splitting the working graph at its cut vertices."""

import cython
from cython.cimports.nx_diamond.core.graphs.constants import NONE

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.branching.subgraphs import Subgraphs
from nx_diamond.core.support.arrays import ints, records


class Visit:
    rank: int  # from 1; or 0 if it has not been reached
    low: int  # the least rank to which its subtree has a link
    parent: int
    arc: int  # the next to follow
    place: int  # on the stack


class Blocks:
    """Pushes each block as a subgraph, after the blocks that hang on it.

    A block hangs on its first vertex. The blocks of component i end before the entry ends[i], and
    its largest one hangs on the same vertex as its last one.
    """

    def __init__(self, subgraphs: Subgraphs) -> None:
        self.subgraphs = subgraphs
        self.graph = self.subgraphs.graph
        self.visits = records(Visit, self.graph.size)
        self.stack = ints(self.graph.size + 1)
        self.ends: list[int] = []

    def split(self, budget: Budget) -> bool:
        """False if the budget ran out. A first walk finds the root for the second."""
        with cython.nogil:
            self.count = 0
            for root in range(self.graph.size):
                if self.graph.vertices[root].present and not self.visits[root].rank:
                    self.largest = 0
                    if not (
                        self._walk(root, False, budget) and self._walk(self.centre, True, budget)
                    ):
                        break
                    with cython.gil:
                        self.ends.append(self.subgraphs.count)
        return budget.spend(0)

    def _walk(self, root: int, store: bool, budget: Budget) -> bool:
        """Hopcroft and Tarjan's depth-first search. Ranks from before it count as none."""
        before, self.height = self.count, 0
        self._enter(root, NONE)
        vertex = root
        while vertex != root or self.visits[root].arc:
            arc = self.visits[vertex].arc
            if arc:
                self.visits[vertex].arc = self.graph.arcs[arc].next
                head = self.graph.arcs[arc].head
                if self.visits[head].rank <= before:
                    self._enter(head, vertex)
                    vertex = head
                else:
                    self.visits[vertex].low = min(self.visits[vertex].low, self.visits[head].rank)
                continue
            parent = self.visits[vertex].parent
            self.visits[parent].low = min(self.visits[parent].low, self.visits[vertex].low)
            if self.visits[vertex].low >= self.visits[parent].rank:
                self._close_block(vertex, store)
            vertex = parent
            if not self.graph.charge(budget):
                return False
        return True

    def _enter(self, vertex: int, parent: int) -> None:
        self.graph.steps += self.graph.vertices[vertex].degree
        self.count += 1
        self.visits[vertex].rank = self.visits[vertex].low = self.count
        self.visits[vertex].parent = parent
        self.visits[vertex].arc = self.graph.vertices[vertex].first
        self.visits[vertex].place = self.height
        self.stack[self.height] = vertex
        self.height += 1

    def _close_block(self, vertex: int, store: bool) -> None:
        """The vertex's parent and the stack from the vertex up are a block."""
        start, parent = self.visits[vertex].place - 1, self.visits[vertex].parent
        if store:
            below, self.stack[start] = self.stack[start], parent
            self.subgraphs.push(self.stack, start, self.height)
            self.stack[start] = below
        elif self.height - start > self.largest:
            self.largest, self.centre = self.height - start, parent
        self.height = start + 1
