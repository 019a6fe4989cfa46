"""Dynamic programming over a tree decomposition."""

import cython
import numpy as np
from cython.cimports.nx_diamond.core.graphs.constants import NONE

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.treewidth.elimination import EliminationOrder
from nx_diamond.core.exact.treewidth.tables import Tables
from nx_diamond.core.graphs.minor import Minor
from nx_diamond.core.support.arrays import Array, Vertices, backing, ints, records

WORK_FOR_A_PAIR = 25  # of states in a join, with its share of the sifting
TIDIES_TO_THE_CAP = 8  # so garbage takes at most an eighth of the memory


class Stage:
    """What belongs to a vertex: the table that is left when it is eliminated, and its place."""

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
        self.tables = Tables(cutoff, most_bytes, budget)
        self.stages = records(Stage, self.elimination.size)
        for step in range(self.elimination.size):
            self.stages[self.elimination.order[step]].step = step
            self.stages[step].children = NONE
        self.store = self.tables.store
        self.next_tidy = most_bytes // TIDIES_TO_THE_CAP
        self.step = 0
        self._open_stage()

    def run(self, work: int) -> bool:
        """Go on, but start no join that would pass `work`. True once the optimum is known."""
        self.limit = self.budget.spent + work
        with cython.nogil:
            while self.step < self.elimination.size and not self.tables.failed and self._advance():
                pass
        return self.step == self.elimination.size and not self.tables.failed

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
        """The optimum was made from one state of each stage, whose origins show its vertex."""
        with cython.nogil:
            self.store.clear_needs()
            self.store.need(self.tables.left.first, self.tables.left.first + 1)
            self.store.trace_origins()
            for vertex in range(self.elimination.size):
                index = self.stages[vertex].first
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
                self.store.need(self.stages[vertex].first, self.stages[vertex].end)
            self.store.trace_origins()
            self.store.compact(places)
            self.tables.left.first = places[self.tables.left.first]
            self.tables.left.end = places[self.tables.left.end]
            for vertex in range(self.elimination.size):
                self.stages[vertex].first = places[self.stages[vertex].first]
                self.stages[vertex].end = places[self.stages[vertex].end]
        self.next_tidy = self.store.bytes_used() + self.tables.most_bytes // TIDIES_TO_THE_CAP

    def _advance(self) -> bool:
        """Make one join, if the limit allows."""
        if self.store.bytes_used() > self.next_tidy:
            self._tidy()
        vertex = self.elimination.order[self.step]
        arc = self._next_link()
        if arc:
            a = self.elimination.slots[self.graph.arcs[arc].head]
            b = self.elimination.slots[self.graph.arcs[arc ^ 1].head]
            self.tables.set_link(a, b, self.graph.arcs[arc].strength)
            if not self._join(0):
                return False
            self.graph.cut(arc)
            return True
        child, following = self.stages[vertex].children, NONE
        if child == NONE:
            self.tables.set_right(0, 0, 1)  # the table of the empty graph
        else:
            stage = self.stages[child]
            self.tables.set_right(stage.scope, stage.first, stage.end)
            following = stage.sibling
        if not self._join((following == NONE) << self.elimination.slots[vertex]):
            return False
        if child != NONE:
            self.stages[vertex].children = following
            self.stages[child].end = self.stages[child].first
        if following == NONE:
            self._close_stage()
        return True

    def _next_link(self) -> int:
        """An arc within the bag, or 0."""
        size = self.elimination.starts[self.step + 1] - self.elimination.starts[self.step] + 1
        for first in range(size):
            for second in range(first):
                arc = self.graph.find(self._member(first), self._member(second))
                if arc:
                    return arc
        return 0

    def _join(self, dropped: int) -> bool:
        if not (self.tables.left.scope or dropped):
            self.tables.left = self.tables.right
            return True
        self.tables.prepare()
        if self.budget.spent + WORK_FOR_A_PAIR * self.tables.pairs > self.limit:
            return False
        self.tables.join(dropped)
        return True

    def _open_stage(self) -> None:
        self.tables.left.scope, self.tables.left.first, self.tables.left.end = 0, 0, 1
        for index in range(
            self.elimination.starts[self.step + 1] - self.elimination.starts[self.step] + 1
        ):
            vertex = self._member(index)
            self.tables.weights[self.elimination.slots[vertex]] = self.graph.vertices[vertex].weight

    def _close_stage(self) -> None:
        """Hand the table to the first vertex of its boundary that is to be eliminated."""
        vertex, parent = self.elimination.order[self.step], NONE
        self.stages[vertex].scope = self.tables.left.scope
        self.stages[vertex].first, self.stages[vertex].end = (
            self.tables.left.first,
            self.tables.left.end,
        )
        for index in range(
            self.elimination.starts[self.step], self.elimination.starts[self.step + 1]
        ):
            other = self.elimination.bags[index]
            if parent == NONE or self.stages[other].step < self.stages[parent].step:
                parent = other
        self.step += 1
        if parent != NONE:
            self.stages[vertex].sibling = self.stages[parent].children
            self.stages[parent].children = vertex
            self._open_stage()

    def _member(self, index: int) -> int:
        """A vertex of the bag. The first is the one that is eliminated."""
        if index == 0:
            return self.elimination.order[self.step]
        return self.elimination.bags[self.elimination.starts[self.step] + index - 1]
