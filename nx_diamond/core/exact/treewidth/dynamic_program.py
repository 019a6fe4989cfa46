"""Dynamic programming over a tree decomposition."""

import cython
import numpy as np
from cython.cimports.nx_diamond.core.graphs.constants import NONE

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.branching.degree_bound import DegreeBound
from nx_diamond.core.exact.treewidth.elimination import EliminationOrder
from nx_diamond.core.exact.treewidth.tables import Tables
from nx_diamond.core.graphs.minor import Minor
from nx_diamond.core.presolve.rules import Rules
from nx_diamond.core.support.arrays import Array, Vertices, backing, ints, records

TIDIES_TO_THE_CAP = 8  # so garbage takes at most an eighth of the memory


class Bag:
    """The table that is left when a vertex is eliminated, and the vertex's place in the tree."""

    scope: int
    first: int
    end: int
    children: int  # the first of the vertices whose tables it has yet to join, or NONE
    sibling: int
    step: int


class DynamicProgram:
    """Finds the cheapest set of a connected graph, if one costs less than `cutoff`.

    For each vertex of the order it joins the links within its bag, and then the tables of its
    children, which are far larger. The last join drops the vertex from the boundary. Each link is
    used once, and cut from the graph.
    """

    def __init__(
        self,
        graph: Minor,
        elimination: EliminationOrder,
        cutoff: int,
        most_bytes: int,
        budget: Budget,
    ) -> None:
        self.graph = graph
        self.elimination = elimination
        self.budget = budget
        self.tables = Tables(DegreeBound(Rules(graph)), cutoff, most_bytes, budget)
        self.bags = records(Bag, self.elimination.size)
        for step in range(self.elimination.size):
            self.bags[self.elimination.order[step]].step = step
            self.bags[step].children = NONE
        self.store = self.tables.store
        self.next_tidy = most_bytes // TIDIES_TO_THE_CAP
        self.step, self.is_joining, self.is_last_join = 0, False, False
        self.effort_done = 0.0
        self._open_bag()

    def run(self, work: int) -> bool:
        """Go on for some work. True once the optimum is known."""
        limit: int = self.budget.spent + work
        with cython.nogil:
            while self.step < self.elimination.size and not self.tables.failed:
                if self.budget.spent >= limit or not self.budget.spend(1):
                    break
                if self.is_joining:
                    self.is_joining = not self.tables.join(limit)
                elif self.is_last_join:
                    self._close_bag()
                else:
                    self.is_joining = self._start_join()
        return self.step == self.elimination.size

    def has_failed(self) -> bool:
        return self.tables.failed

    def optimum(self) -> int:
        """At the end: the least cost, or the cutoff if that is less."""
        if self.tables.left.first == self.tables.left.end:
            return self.tables.cutoff
        return self.store.states[self.tables.left.first].cost

    def chosen(self) -> Vertices:
        """At the end, if the optimum is below the cutoff: the labels of a cheapest set."""
        chosen = np.zeros(self.elimination.size, np.uint8)
        self._trace_back(chosen)
        labels: Vertices = backing(self.graph.vertices)["label"][np.flatnonzero(chosen)]
        return labels

    def _trace_back(self, chosen: Array[int]) -> None:
        """The optimum was made from one state of each bag, whose origins show its vertex."""
        with cython.nogil:
            self.store.clear_needs()
            self.store.need(self.tables.left.first, self.tables.left.first + 1)
            self.store.trace_origins()
            for vertex in range(self.elimination.size):
                index = self.bags[vertex].first
                while not self.store.states[index].chain:
                    index += 1
                state = self.store.states[index]
                kept = self.store.states[state.left].kept | self.store.states[state.right].kept
                chosen[vertex] = not kept >> self.elimination.slots[vertex] & 1

    def _tidy(self) -> None:
        """Free the states that no table in use was made from."""
        self.budget.spend(self.store.count + self.elimination.size)
        places = ints(self.store.count + 1)
        with cython.nogil:
            self.store.clear_needs()
            self.store.need(0, 1)
            self.store.need(self.tables.left.first, self.tables.left.end)
            for vertex in range(self.elimination.size):
                self.store.need(self.bags[vertex].first, self.bags[vertex].end)
            self.store.trace_origins()
            self.store.compact(places)
            self.tables.left.first = places[self.tables.left.first]
            self.tables.left.end = places[self.tables.left.end]
            for vertex in range(self.elimination.size):
                self.bags[vertex].first = places[self.bags[vertex].first]
                self.bags[vertex].end = places[self.bags[vertex].end]
        self.next_tidy = self.store.bytes_used() + self.tables.most_bytes // TIDIES_TO_THE_CAP

    def _start_join(self) -> bool:
        """Begin the bag's next join. False if it needs no work, since the table is empty."""
        if self.store.bytes_used() > self.next_tidy:
            self._tidy()
        vertex = self.elimination.order[self.step]
        arc = self._next_link()
        if arc:
            a = self.elimination.slots[self.graph.arcs[arc].head]
            b = self.elimination.slots[self.graph.arcs[arc ^ 1].head]
            self.tables.set_link(a, b, arc)
            self.graph.cut(arc)
            return self.tables.start_join(0)
        child, following = self.bags[vertex].children, NONE
        if child == NONE:
            self.tables.set_right(0, 0, 1)  # the table of the empty graph
        else:
            bag = self.bags[child]
            self.tables.set_right(bag.scope, bag.first, bag.end)
            following = bag.sibling
            self.bags[vertex].children = following
            self.bags[child].end = self.bags[child].first
        self.is_last_join = following == NONE
        dropped = 1 << self.elimination.slots[vertex] if self.is_last_join else 0
        return self.tables.start_join(dropped)

    def _next_link(self) -> int:
        """An arc within the bag, or 0."""
        size = self.elimination.starts[self.step + 1] - self.elimination.starts[self.step] + 1
        for first in range(size):
            for second in range(first):
                arc = self.graph.find(self._member(first), self._member(second))
                if arc:
                    return arc
        return 0

    def _open_bag(self) -> None:
        self.tables.left.scope, self.tables.left.first, self.tables.left.end = 0, 0, 1
        for index in range(
            self.elimination.starts[self.step + 1] - self.elimination.starts[self.step] + 1
        ):
            vertex = self._member(index)
            self.tables.seat(vertex, self.elimination.slots[vertex])

    def _close_bag(self) -> None:
        """Hand the table to the first vertex of its boundary that is to be eliminated."""
        vertex, parent = self.elimination.order[self.step], NONE
        self.bags[vertex].scope = self.tables.left.scope
        self.bags[vertex].first, self.bags[vertex].end = (
            self.tables.left.first,
            self.tables.left.end,
        )
        for index in range(
            self.elimination.starts[self.step], self.elimination.starts[self.step + 1]
        ):
            other = self.elimination.bags[index]
            if parent == NONE or self.bags[other].step < self.bags[parent].step:
                parent = other
        self.effort_done += self.elimination.effort_of(self.step)
        self.step, self.is_last_join = self.step + 1, False
        if parent != NONE:
            self.bags[vertex].sibling = self.bags[parent].children
            self.bags[parent].children = vertex
            self._open_bag()

    def _member(self, index: int) -> int:
        """A vertex of the bag. The first is the one that is eliminated."""
        if index == 0:
            return self.elimination.order[self.step]
        return self.elimination.bags[self.elimination.starts[self.step] + index - 1]
