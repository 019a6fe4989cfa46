"""The slower reductions from the literature on vertex cover, stated for triple links."""

import numpy as np
from cython.cimports.nx_diamond.core.graphs.constants import INFINITE, NONE, TRIPLE, WHOLE
from cython.cimports.nx_diamond.core.presolve.rule_numbers import STRUCTION, TWINS, UNCONFINED

from nx_diamond.core.presolve.rules import Rules
from nx_diamond.core.support.arrays import Array, Long, ints, records

# Beyond these sizes a rule seldom fits. Halving them leaves much of a road network unreduced.
MOST_TIES = 25  # of a vertex, for the struction
MOST_SETS = 256  # independent sets among its neighbours
MOST_AROUND = 1000  # links at all its neighbours together
MOST_LINKS_TO_SCAN = 64  # at a vertex that any of the rules looks at
MOST_CONFINING = 6  # vertices in the set that confines one

EXTRA_LINKS = 12  # that a struction may add for each vertex that it saves

TIED, CONFINING = 1, 2


class Stamped:
    stamp: Long  # `value` is valid only while this equals CoverRules.stamp
    value: int


class CoverRules:
    """Twins, unconfined vertices and the struction. A *tie* is a triple link.

    The struction makes vertices with new labels, so these rules serve only where labels may change.
    Its `members` are the neighbours of the vertex in hand, and then that vertex.
    """

    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self.graph = self.rules.graph
        self.marks = records(Stamped, len(self.graph.vertices))
        self.queue = ints(max(MOST_CONFINING * MOST_LINKS_TO_SCAN, MOST_AROUND + 1))
        self.members, self.labels = ints(MOST_TIES + 1), ints(MOST_TIES + 1)
        self.homes = ints(MOST_SETS)  # the vertex that each heavy set becomes
        self.sets = ints(MOST_SETS)  # independent sets, each with one bit for each member
        self.set_weights: Array[int] = np.zeros(MOST_SETS, np.int64)  # minus the vertex's
        self.label_count = len(self.graph.vertices)
        self.makes_structions = True
        self.stamp = 0
        self.cursor = 0

    def apply(self, vertex: int) -> None:
        """Apply a rule to a vertex, if one fits. Whatever changes is touched."""
        links = self.graph.vertices[vertex]
        if not links.triples or links.degree > MOST_LINKS_TO_SCAN or links.weight == INFINITE:
            return
        if self._is_unconfined(vertex):
            self.rules.counts[UNCONFINED] += 1
            self.rules.remove(vertex)
        elif not self._has_only_ties(vertex):
            return
        elif self._merge_twin(vertex):
            self.rules.counts[TWINS] += 1
        elif not (self.makes_structions and self._read_neighbours(vertex)):
            return
        elif self._find_heavy_sets(vertex, 0):
            saved = links.degree + 1 - self.heavy_count
            growth = self._link_growth()
            if growth < EXTRA_LINKS * saved and self.graph.has_room(growth):
                self.rules.counts[STRUCTION] += 1
                self._replace_by_sets(vertex)

    def blow_up(self, vertex: int, growth: int) -> bool:
        """Make a struction even if it adds up to `growth` vertices. False if there is none."""
        if self.graph.vertices[vertex].weight == INFINITE or not self._has_only_ties(vertex):
            return False
        growth = min(growth, (self.graph.size - self.graph.present_count) // 2)
        if not (self._read_neighbours(vertex) and self._find_heavy_sets(vertex, growth)):
            return False
        if not self.graph.has_room(self._link_growth()):
            return False
        self._replace_by_sets(vertex)
        return True

    # Twins: two vertices with the same ties, and no other links, stay or go together.

    def _merge_twin(self, vertex: int) -> bool:
        arc = self.graph.vertices[vertex].first
        common = self.graph.arcs[arc].head
        while arc:
            head = self.graph.arcs[arc].head
            if self.graph.vertices[head].degree < self.graph.vertices[common].degree:
                common = head
            arc = self.graph.arcs[arc].next
        arc = self.graph.vertices[common].first
        for _ in range(min(self.graph.vertices[common].degree, MOST_LINKS_TO_SCAN)):
            self.graph.steps += 1
            twin = self.graph.arcs[arc].head
            weight = self.graph.vertices[vertex].weight + self.graph.vertices[twin].weight
            if twin != vertex and weight < INFINITE and self._has_same_ties(vertex, twin):
                label = self.graph.vertices[vertex].label
                self.rules.postsolve.spare_unless(label, self.graph.vertices[twin].label)
                self.rules.postsolve.take_unless(label, NONE)
                self.graph.vertices[twin].weight = weight
                self.graph.delete(vertex)
                self.graph.touch(twin)
                return True
            arc = self.graph.arcs[arc].next
        return False

    def _has_same_ties(self, vertex: int, other: int) -> bool:
        if self.graph.vertices[other].degree != self.graph.vertices[vertex].degree:
            return False
        arc = self.graph.vertices[vertex].first
        while arc and self.graph.strength(other, self.graph.arcs[arc].head) == TRIPLE:
            arc = self.graph.arcs[arc].next
        return not arc

    # Unconfined vertices (Xiao and Nagamochi, 2013; with weights, Xiao and others, 2021).

    def _is_unconfined(self, vertex: int) -> bool:
        """Suppose that every optimal set spares the vertex. True if that leads to a contradiction.

        The *confining* vertices must then be spared too, and those tied to them removed.
        """
        self.stamp += 1
        self.size = 0
        self._confine(vertex)
        for _ in range(MOST_CONFINING):
            spared = NONE
            for index in range(self.size):
                way_out = self._way_out(self.queue[index])
                if way_out == self.queue[index]:
                    return True
                if way_out != NONE and self.graph.vertices[way_out].degree <= MOST_LINKS_TO_SCAN:
                    spared = way_out
            if spared == NONE or self.size + MOST_LINKS_TO_SCAN > len(self.queue):
                break
            self._confine(spared)
        return False

    def _confine(self, vertex: int) -> None:
        self._mark(vertex, CONFINING)
        arc = self.graph.vertices[vertex].first
        while arc:
            self.graph.steps += 1
            head = self.graph.arcs[arc].head
            if self.graph.arcs[arc].strength == TRIPLE and not self._mark_of(head):
                self._mark(head, TIED)
                self.queue[self.size] = head
                self.size += 1
            arc = self.graph.arcs[arc].next

    def _way_out(self, child: int) -> int:
        """Try to put the removed `child` back, and remove its neighbours, at no extra cost.

        Returns the child if that works, which is the contradiction. Returns a neighbour if it fails
        only while that one neighbour is spared. Otherwise returns NONE.
        """
        surplus, outside, way_out = self.graph.vertices[child].weight, 0, child
        if surplus == INFINITE or self.graph.vertices[child].degree > MOST_LINKS_TO_SCAN:
            return NONE  # type: ignore[no-any-return]
        arc = self.graph.vertices[child].first
        while arc:
            self.graph.steps += 1
            head = self.graph.arcs[arc].head
            if self._mark_of(head) == CONFINING:
                surplus -= self.graph.vertices[head].weight
            elif not self._mark_of(head):
                outside = min(outside + self.graph.vertices[head].weight, INFINITE)
                way_out = head if way_out == child else NONE
            if surplus < 0 or (way_out == NONE and outside > surplus):
                return NONE  # type: ignore[no-any-return]
            arc = self.graph.arcs[arc].next
        return child if outside <= surplus else way_out

    # The struction (Ebenegger, Hammer and de Werra, 1984; with weights, Gellner and others, 2021).

    def _read_neighbours(self, vertex: int) -> bool:
        """List the members. False unless they are few, and have few links, all of them ties."""
        if self.graph.vertices[vertex].degree > MOST_TIES:
            return False
        self.size = around = 0
        arc = self.graph.vertices[vertex].first
        while arc:
            head = self.members[self.size] = self.graph.arcs[arc].head
            self.labels[self.size] = self.graph.vertices[head].label
            self.size += 1
            around += self.graph.vertices[head].degree
            if around > MOST_AROUND or not self._has_only_ties(head):
                return False
            arc = self.graph.arcs[arc].next
        self.members[self.size] = vertex
        self.labels[self.size] = self.graph.vertices[vertex].label
        return True

    def _find_heavy_sets(self, vertex: int, growth: int) -> bool:
        """Put the *heavy* sets first in `sets`: independent members that outweigh the vertex.

        Each becomes a vertex. False if the graph would gain more than `growth` vertices by that.
        """
        self.sets[0] = self.heavy_count = 0
        self.set_weights[0], count = -self.graph.vertices[vertex].weight, 1
        for place in range(self.size):
            member, rivals = self.members[place], 0
            for earlier in range(place):
                rivals |= (self.graph.find(member, self.members[earlier]) != 0) << earlier
            self.graph.steps += count // 4
            for index in range(count):
                if not self.sets[index] & rivals:
                    weight = self.set_weights[index] + self.graph.vertices[member].weight
                    self.heavy_count += weight > 0
                    is_huge = max(weight, self.graph.vertices[member].weight) >= INFINITE
                    if count == MOST_SETS or self.heavy_count > self.size + 1 + growth or is_huge:
                        return False
                    self.sets[count] = self.sets[index] | 1 << place
                    self.set_weights[count] = weight
                    count += 1
        self.heavy_count = 0
        for index in range(count):
            if self.set_weights[index] > 0:
                self.sets[self.heavy_count] = self.sets[index]
                self.set_weights[self.heavy_count] = self.set_weights[index]
                self.heavy_count += 1
        return True

    def _link_growth(self) -> int:
        """By how many links the struction would make the graph grow.

        This also lists in `queue` the members' other neighbours, and marks each with the bits of
        the members that it is tied to.
        """
        self.stamp += 1
        for place in range(self.size + 1):
            self._mark(self.members[place], NONE)
        count = inner = 0
        growth = self.heavy_count * (self.heavy_count - 1) // 2
        for place in range(self.size + 1):
            arc = self.graph.vertices[self.members[place]].first
            while arc:
                self.graph.steps += 1
                head = self.graph.arcs[arc].head
                if self._mark_of(head) == NONE:
                    inner += 1
                else:
                    growth -= 1
                    self.queue[count] = head
                    count += not self._mark_of(head)
                    self._mark(head, self._mark_of(head) | 1 << place)
                arc = self.graph.arcs[arc].next
        self.queue[count] = NONE
        for index in range(count):
            for heavy in range(self.heavy_count):
                growth += self.sets[heavy] & self._mark_of(self.queue[index]) != 0
        return growth - inner // 2

    def _replace_by_sets(self, vertex: int) -> None:
        """Either the vertex stays, or one heavy set does. Each such set becomes one vertex."""
        for heavy in range(self.heavy_count):
            self.rules.postsolve.take_unless(self.labels[self.size], self.label_count + heavy)
            for place in range(self.size):
                if self.sets[heavy] >> place & 1:
                    self.rules.postsolve.spare_unless(self.labels[place], self.label_count + heavy)
        for place in range(self.size):
            self.rules.remove(self.members[place])
        self.graph.delete(vertex)
        # All members are paid for. Sparing a set saves its excess over the vertex, and no more.
        for heavy in range(self.heavy_count):
            new = self.homes[heavy] = (
                self.members[heavy] if heavy <= self.size else self._free_place()
            )
            self.rules.tally(-self.set_weights[heavy])
            self.graph.revive(new, self.label_count, self.set_weights[heavy])
            self.label_count += 1
            for earlier in range(heavy):
                self.graph.add_link(self.homes[earlier], new, TRIPLE, WHOLE)
            index = 0
            while self.queue[index] != NONE:
                if self.sets[heavy] & self._mark_of(self.queue[index]):
                    self.graph.add_link(self.queue[index], new, TRIPLE, WHOLE)
                index += 1

    def _free_place(self) -> int:
        while self.graph.vertices[self.cursor].present:
            self.graph.steps += 1
            self.cursor = self.cursor + 1 if self.cursor + 1 < self.graph.size else 0
        return self.cursor

    def _mark_of(self, vertex: int) -> int:
        return self.marks[vertex].value if self.marks[vertex].stamp == self.stamp else 0

    def _mark(self, vertex: int, value: int) -> None:
        self.marks[vertex].stamp, self.marks[vertex].value = self.stamp, value

    def _has_only_ties(self, vertex: int) -> bool:
        return self.graph.vertices[vertex].triples == self.graph.vertices[vertex].degree
