"""The biconnected blocks of a minor."""

from cython.cimports.nx_diamond.core.graphs.constants import NONE
from cython.cimports.nx_diamond.core.support.signals import heed_signals

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.minor import Minor
from nx_diamond.core.support.arrays import ints, records


class LowPoint:
    rank: int  # from 1; or 0 if it has not been reached
    low: int  # the least rank to which its subtree has a link
    parent: int
    arc: int  # the next to follow
    place: int  # on the stack


class Blocks:
    """Lists each block after the blocks that hang on it. A block hangs on its first member.

    Block i has members[starts[i]:starts[i + 1]]. Those of component j end before block ends[j].
    """

    def __init__(self, graph: Minor) -> None:
        self.graph = graph
        self.visits = records(LowPoint, graph.size)
        self.stack = ints(graph.size)
        self.members = ints(2 * graph.size)
        self.starts, self.ends = ints(graph.size + 1), ints(graph.size)
        self.count = self.component_count = self.rank_count = 0

    def find(self, centred: bool, budget: Budget) -> bool:
        """List the blocks. False if the budget ran out.

        If `centred`, each component is rooted at a vertex of its largest block. That takes one more
        search.
        """
        for root in range(self.graph.size):
            if self.graph.vertices[root].degree and not self.visits[root].rank:
                self.largest, self.centre = 0, root
                if centred and not self._walk(root, False, budget):
                    return False
                if not self._walk(self.centre, True, budget):
                    return False
                self.ends[self.component_count] = self.count
                self.component_count += 1
        return True

    def _walk(self, root: int, store: bool, budget: Budget) -> bool:
        """Hopcroft and Tarjan's depth-first search. It ignores the ranks of earlier searches."""
        before, self.height = self.rank_count, 0
        self._enter(root, NONE)
        vertex = root
        while vertex != root or self.visits[root].arc:
            if self.graph.steps and not self.graph.charge(budget):
                return False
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
            heed_signals(self.visits[vertex].rank)
            parent = self.visits[vertex].parent
            self.visits[parent].low = min(self.visits[parent].low, self.visits[vertex].low)
            if self.visits[vertex].low >= self.visits[parent].rank:
                self._close_block(vertex, store)
            vertex = parent
        return True

    def _enter(self, vertex: int, parent: int) -> None:
        self.graph.steps += self.graph.vertices[vertex].degree
        self.rank_count += 1
        self.visits[vertex].rank = self.visits[vertex].low = self.rank_count
        self.visits[vertex].parent = parent
        self.visits[vertex].arc = self.graph.vertices[vertex].first
        self.visits[vertex].place = self.height
        self.stack[self.height] = vertex
        self.height += 1

    def _close_block(self, vertex: int, store: bool) -> None:
        """The vertex's parent and the stack from the vertex up are a block."""
        bottom, parent = self.visits[vertex].place, self.visits[vertex].parent
        if store:
            start = self.starts[self.count]
            self.members[start] = parent
            for place in range(bottom, self.height):
                self.members[start + 1 + place - bottom] = self.stack[place]
            self.count += 1
            self.starts[self.count] = start + 1 + self.height - bottom
        elif self.height - bottom > self.largest:
            self.largest, self.centre = self.height - bottom, parent
        self.height = bottom
