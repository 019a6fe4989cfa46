"""Lowering the links' shares as the search destroys the short cycles."""

from cython.cimports.nx_diamond.core.graphs.constants import SIMPLE, WHOLE

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.minor import Minor
from nx_diamond.core.support.arrays import Long, ints, records
from nx_diamond.core.support.heap import Heap

LONGEST = 4  # in WHOLE; a longer cycle counts as this long
MOST_STEPS = 1000  # of the search from one vertex


class Reached:
    search: Long  # the last one that came here
    distance: int
    branch: int  # the arc by which its shortest path leaves the root


class CycleShares:
    """Divides each share by the least sum of shares on a cycle through its link.

    Every cycle then still has shares of at least 1. The sums come from Dijkstra's search: a link
    between two branches of its tree closes a cycle through the first links of both.
    """

    def __init__(self, graph: Minor) -> None:
        self.graph, self.search = graph, 0
        self.heap = Heap(len(self.graph.vertices))
        self.reached = records(Reached, len(self.graph.vertices))
        self.lengths = ints(len(self.graph.arcs))

    def renew(self, budget: Budget) -> bool:
        """False, with nothing changed, if the budget runs out."""
        for vertex in range(self.graph.size):
            if self.graph.vertices[vertex].simples:
                if not self.graph.charge(budget):
                    return False
                self._measure(vertex)
        for vertex in range(self.graph.size):
            arc = self.graph.vertices[vertex].first
            while arc:
                if arc & 1 and self.graph.arcs[arc].strength == SIMPLE:
                    length = max(self.lengths[arc], self.lengths[arc ^ 1], WHOLE)
                    share = self.graph.links[arc >> 1].share
                    self.graph.links[arc >> 1].share = (share * WHOLE + length - 1) // length
                arc = self.graph.arcs[arc].next
        return True

    def _measure(self, root: int) -> None:
        """Give each arc of the root a length that no cycle through it undercuts."""
        self.search += 1
        arc = self.graph.vertices[root].first
        while arc:
            self.lengths[arc] = 0
            if self.graph.arcs[arc].strength == SIMPLE:
                self.lengths[arc] = LONGEST * WHOLE
                self._reach(self.graph.arcs[arc].head, self.graph.links[arc >> 1].share, arc)
            arc = self.graph.arcs[arc].next
        longest = LONGEST * WHOLE
        while self.heap.size:
            vertex = self.heap.top()
            self.heap.pop()
            diameter = 2 * self.reached[vertex].distance  # no shorter cycle is still unseen
            if diameter < longest:
                has_closed = self._scan(vertex, root)
                if self.graph.steps > MOST_STEPS:
                    longest = self._cap(root, diameter)
                elif has_closed:
                    longest = self._cap(root, longest)

    def _scan(self, vertex: int, root: int) -> bool:
        """Whether it found a shorter cycle."""
        here, has_closed = self.reached[vertex], False
        self.graph.steps += 3 + 3 * self.graph.vertices[vertex].degree // 2
        arc = self.graph.vertices[vertex].first
        while arc:
            if self.graph.arcs[arc].strength == SIMPLE and arc ^ 1 != here.branch:
                distance = here.distance + self.graph.links[arc >> 1].share
                if self.graph.arcs[arc].head == root:
                    has_closed |= self._close(here.branch, arc ^ 1, distance)
                else:
                    has_closed |= self._reach(self.graph.arcs[arc].head, distance, here.branch)
            arc = self.graph.arcs[arc].next
        return has_closed

    def _reach(self, vertex: int, distance: int, branch: int) -> bool:
        old = self.reached[vertex]
        if old.search != self.search or distance < old.distance:
            self.reached[vertex].search = self.search
            self.reached[vertex].distance, self.reached[vertex].branch = distance, branch
            if old.search != self.search:
                self.heap.push(vertex, distance)
                return False
            self.heap.lower(vertex, distance)
        return old.branch != branch and self._close(branch, old.branch, distance + old.distance)

    def _close(self, first: int, last: int, length: int) -> bool:
        """Note a cycle through two arcs of the root. Whether it is the shortest through either."""
        is_shorter = length < max(self.lengths[first], self.lengths[last])
        self.lengths[first] = min(self.lengths[first], length)
        self.lengths[last] = min(self.lengths[last], length)
        return is_shorter

    def _cap(self, root: int, most: int) -> int:
        """Lower the lengths of the root's arcs to `most`, and return the greatest."""
        longest, arc = 0, self.graph.vertices[root].first
        self.graph.steps += self.graph.vertices[root].degree // 2
        while arc:
            self.lengths[arc] = min(self.lengths[arc], most)
            longest, arc = max(longest, self.lengths[arc]), self.graph.arcs[arc].next
        return longest
