"""Local rules that shrink a problem and keep its optimum. docs/auto.md says why each is safe."""

import cython
import numpy as np
from cython.cimports.libc.math import INFINITY

from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.graphs.link_graph import LinkGraph
from nx_diamond.core.interrupts import Interrupts
from nx_diamond.core.support.arrays import Array, Vertices, Weights, ints

NONE = -1
TRIPLE = 3  # a link of this strength is a diamond: its ends are *tied*, and one must go
NARROW = 64  # a vertex with more slots is not examined anew at each change, lest time be quadratic
FEW_LINKS = 24  # the test for domination is quadratic in a vertex's links
SHRINK = 1 - 2.0**-51  # takes a rounded difference below the true one


class Reducer:
    """Applies the rules to a link graph whose labels are strengths: edges × `copies`, up to 3."""

    def __init__(self, source: Graph, weights: Weights, copies: int) -> None:
        self.source = source
        self.copies = copies
        self.graph = LinkGraph(source, copies)
        self.weights: Array[float] = weights.copy()
        # In order: a vertex that is in the set unless its partner is, and what it then costs.
        self.choices = ints(source.vertex_count)
        self.partners = ints(source.vertex_count)
        self.paid: Array[float] = np.zeros(source.vertex_count)
        self.choice_count = 0
        self.tied = ints(source.vertex_count)  # the neighbours tied to the vertex in hand
        self.tie_count = 0
        self.interrupts = Interrupts()
        self._reduce_all()

    def rest(self) -> tuple[Graph, Weights]:
        """What is left, on the same vertices."""
        ends = ints(2 * self.source.edge_count)  # no rule adds an edge
        count = self._list_edges(ends)
        return Graph(self.source.vertex_count, np.asarray(ends)[:count]), np.asarray(self.weights)

    def decisions(self) -> tuple[Vertices, Vertices, Weights]:
        """The `choices` and `partners` for `replay`, and what each choice adds to the optimum."""
        count = self.choice_count
        choices, partners = np.asarray(self.choices), np.asarray(self.partners)
        return choices[:count].copy(), partners[:count].copy(), np.asarray(self.paid)[:count]

    def _reduce_all(self) -> None:
        with cython.nogil:
            self._add_parallel_edges()
            for vertex in range(self.source.vertex_count):
                self.interrupts.poll(8 + self._width(vertex))
                if self.graph.has(vertex):
                    self._reduce(vertex)
                touched = self.graph.pop_touched()
                while touched != NONE:
                    self.interrupts.poll(16)
                    if self._width(touched) <= NARROW:
                        self._reduce(touched)
                    touched = self.graph.pop_touched()

    def _add_parallel_edges(self) -> None:
        for u in range(self.source.vertex_count):
            self.interrupts.poll(1 + self._width(u))
            for slot in range(self.source.offsets[u] + 1, self.source.offsets[u + 1]):
                v = self.source.neighbours[slot]
                if u < v and v == self.source.neighbours[slot - 1]:
                    self._strengthen(self.graph.find(u, v), self.copies)

    def _reduce(self, vertex: int) -> None:
        """Apply the first rule that fits a vertex."""
        self.tie_count = 0
        for slot in range(self.source.offsets[vertex], self.source.offsets[vertex + 1]):
            if self.graph.label(slot) == TRIPLE:
                self.tied[self.tie_count] = self.graph.target(slot)
                self.tie_count += 1
        weak = self.graph.links(vertex) - self.tie_count
        if self.tie_count == 0 and weak < 2:
            self.graph.remove(vertex)
        elif self.weights[vertex] == 0:
            self._take(vertex, NONE)
        elif self.tie_count == 0:
            if weak == 2:
                self._bypass(vertex)
        elif self.weights[vertex] == INFINITY or (weak < 2 and self._outweighs_tied(vertex)):
            for index in range(self.tie_count):
                self._take(self.tied[index], NONE)
        elif weak < 2 and self.tie_count == 1:
            self._fold(vertex, self.tied[0])
        elif self.graph.links(vertex) <= FEW_LINKS:
            for index in range(self.tie_count):
                if self._is_dominated(vertex, self.tied[index]):
                    self._take(self.tied[index], NONE)
                    break

    def _bypass(self, vertex: int) -> None:
        """Replace two weak links by one, if a neighbour would serve as well as their vertex."""
        left = self.graph.first_slot(vertex)
        right = self.graph.next_slot(left)
        u, v = self.graph.target(left), self.graph.target(right)
        if self.weights[vertex] < min(self.weights[u], self.weights[v]):
            return
        u_slot, v_slot = self.graph.twin(left), self.graph.twin(right)
        strength = max(self.graph.label(left), self.graph.label(right))
        self.graph.remove(vertex)
        old = self.graph.find(u, v)
        if old == NONE:
            self.graph.attach(u, u_slot, v, v_slot, strength)
        else:
            self._strengthen(old, strength)

    def _outweighs_tied(self, vertex: int) -> bool:
        """Whether a vertex surely weighs as much as all its tied neighbours together."""
        left = self.weights[vertex]
        for index in range(self.tie_count):
            weight = self.weights[self.tied[index]]
            if weight > left:
                return False
            rest = left - weight
            left = rest if left - rest == weight else rest * SHRINK
        return True

    def _fold(self, vertex: int, partner: int) -> None:
        """Exactly one of the two goes. Pay for the cheaper, and leave the difference to decide."""
        rest = self.weights[partner] - self.weights[vertex]
        if rest == INFINITY or self.weights[partner] - rest == self.weights[vertex]:  # not rounded
            self.weights[partner] = rest
            self._take(vertex, partner)

    def _is_dominated(self, vertex: int, partner: int) -> bool:
        """Whether keeping the partner would take all but one weak link from the vertex."""
        if self.weights[partner] > self.weights[vertex]:
            return False
        if self.graph.links(partner) < self.graph.links(vertex) - 1:
            return False
        spared, slot = 0, NONE
        for _ in range(self.graph.links(vertex)):
            slot = self.graph.first_slot(vertex) if slot == NONE else self.graph.next_slot(slot)
            if self.graph.target(slot) == partner:
                continue
            tie = self.graph.find(partner, self.graph.target(slot))
            if tie == NONE or self.graph.label(tie) != TRIPLE:
                spared += 1
                if spared > 1 or self.graph.label(slot) == TRIPLE:
                    return False
        return True

    def _take(self, vertex: int, unless: int) -> None:
        self.choices[self.choice_count] = vertex
        self.partners[self.choice_count] = unless
        self.paid[self.choice_count] = self.weights[vertex]
        self.choice_count += 1
        self.graph.remove(vertex)

    def _strengthen(self, slot: int, strength: int) -> None:
        self.graph.relabel(slot, min(self.graph.label(slot) + strength, TRIPLE))

    def _width(self, vertex: int) -> int:
        return self.source.offsets[vertex + 1] - self.source.offsets[vertex]

    def _list_edges(self, ends: Array[int]) -> int:
        count = 0
        with cython.nogil:
            for u in range(self.source.vertex_count):
                self.interrupts.poll(1 + self._width(u))
                for slot in range(self.source.offsets[u], self.source.offsets[u + 1]):
                    if u < self.graph.target(slot):
                        for _ in range((self.graph.label(slot) + self.copies - 1) // self.copies):
                            ends[count], ends[count + 1] = u, self.graph.target(slot)
                            count += 2
        return count


def replay(choices: Array[int], partners: Array[int], removed: Array[int]) -> None:
    """Add the rules' choices, the last first, to a hitting set of what they left."""
    for index in range(len(choices) - 1, -1, -1):
        removed[choices[index]] = partners[index] == NONE or not removed[partners[index]]
