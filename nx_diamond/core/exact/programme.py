"""Dynamic programming over a tree decomposition."""

import cython
import numpy as np
from cython.cimports.nx_diamond.core.exact.constants import NONE

from nx_diamond.core.arrays import Array, Vertices, records
from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.memory import backing
from nx_diamond.core.exact.minor import Minor
from nx_diamond.core.exact.plan import Plan
from nx_diamond.core.exact.tables import Tables


class Stage:
    """What belongs to a vertex: the table that is left when it is eliminated, and its place."""

    scope: int
    first: int
    end: int
    children: int  # the first of the vertices whose tables it has yet to join, or NONE
    sibling: int
    step: int


class Programme:
    """Finds the cheapest set of a connected graph, if one costs less than `cutoff`.

    For each vertex of the plan it joins the tables of its children and the links within its bag,
    and then drops the vertex from the boundary. Each link is used once, and cut from the graph.
    """

    def __init__(
        self, graph: Minor, plan: Plan, cutoff: int, most_bytes: int, budget: Budget
    ) -> None:
        self.graph = graph
        self.plan = plan
        self.budget = budget
        self.tables = Tables(cutoff, most_bytes, budget)
        self.stages = records(Stage, self.plan.size)
        for step in range(self.plan.size):
            self.stages[self.plan.order[step]].step = step
            self.stages[step].children = NONE
        self.step = 0
        self._open_stage()

    def run(self, work: int) -> bool:
        """Go on, but start no join that would pass `work`. True when the programme has ended."""
        self.limit = self.budget.spent + work
        with cython.nogil:
            while self.step < self.plan.size and not self.tables.failed and self._advance():
                pass
        return self.step == self.plan.size and not self.tables.failed

    def has_failed(self) -> bool:
        return self.tables.failed

    def optimum(self) -> int:
        """At the end: the least cost, or the cutoff if that is less."""
        if self.tables.left.first == self.tables.left.end:
            return self.tables.cutoff
        return self.tables.store.states[self.tables.left.first].cost

    def chosen(self) -> Vertices:
        """At the end, if the optimum is below the cutoff: the labels of a cheapest set."""
        chosen = np.zeros(self.plan.size, np.uint8)
        self._trace_back(chosen)
        labels: Vertices = backing(self.graph.vertices)["label"][np.flatnonzero(chosen)]
        return labels

    def _trace_back(self, chosen: Array[int]) -> None:
        """Follow the final state back to those it was made from. `chain` marks them."""
        with cython.nogil:
            for state in range(self.tables.store.count):
                self.tables.store.states[state].chain = state == self.tables.left.first
            step = self.plan.size - 1
            for state in range(self.tables.store.count - 1, 0, -1):
                used = self.tables.store.states[state]
                if not used.chain or used.left == NONE:
                    continue
                self.tables.store.states[used.left].chain = True
                self.tables.store.states[used.right].chain = True
                if used.right == 0:  # each step ends in one join with the empty state
                    vertex = self.plan.order[step]
                    kept = self.tables.store.states[used.left].kept
                    chosen[vertex] = not kept >> self.plan.slots[vertex] & 1
                    step -= 1

    def _advance(self) -> bool:
        """Make one join, if the limit allows."""
        vertex = self.plan.order[self.step]
        child = self.stages[vertex].children
        if child != NONE:
            stage = self.stages[child]
            self.tables.set_right(stage.scope, stage.first, stage.end)
            if not self._join(0):
                return False
            self.stages[vertex].children = self.stages[child].sibling
            return True
        arc = self._next_link()
        if arc:
            a = self.plan.slots[self.graph.arcs[arc].head]
            b = self.plan.slots[self.graph.arcs[arc ^ 1].head]
            self.tables.set_link(a, b, self.graph.arcs[arc].strength)
            if not self._join(0):
                return False
            self.graph.cut(arc)
            return True
        self.tables.set_right(0, 0, 1)
        if not self._join(1 << self.plan.slots[vertex]):
            return False
        self._close_stage()
        return True

    def _next_link(self) -> int:
        """An arc within the bag, or 0."""
        size = self.plan.starts[self.step + 1] - self.plan.starts[self.step] + 1
        for first in range(size):
            for second in range(first):
                arc = self.graph.find(self._member(first), self._member(second))
                if arc:
                    return arc
        return 0

    def _join(self, dropped: int) -> bool:
        if not self.tables.left.scope:
            self.tables.left = self.tables.right
            return True
        self.tables.prepare()
        if self.budget.spent + 20 * self.tables.pairs > self.limit:
            return False
        self.tables.join(dropped)
        return True

    def _open_stage(self) -> None:
        self.tables.left.scope = 0
        for index in range(self.plan.starts[self.step + 1] - self.plan.starts[self.step] + 1):
            vertex = self._member(index)
            self.tables.weights[self.plan.slots[vertex]] = self.graph.vertices[vertex].weight

    def _close_stage(self) -> None:
        """Hand the table to the first vertex of its boundary that is to be eliminated."""
        vertex, parent = self.plan.order[self.step], NONE
        self.stages[vertex].scope = self.tables.left.scope
        self.stages[vertex].first, self.stages[vertex].end = (
            self.tables.left.first,
            self.tables.left.end,
        )
        for index in range(self.plan.starts[self.step], self.plan.starts[self.step + 1]):
            other = self.plan.bags[index]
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
            return self.plan.order[self.step]
        return self.plan.bags[self.plan.starts[self.step] + index - 1]
