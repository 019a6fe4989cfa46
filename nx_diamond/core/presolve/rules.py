"""The fast reductions: each looks at one vertex and its neighbours, and keeps the optimum."""

import numpy as np
from cython.cimports.nx_diamond.core.graphs.constants import (
    DOUBLE,
    INFINITE,
    NONE,
    SIMPLE,
    TRIPLE,
    WHOLE,
)
from cython.cimports.nx_diamond.core.presolve.rule_numbers import (
    BYPASS,
    CONTRACT,
    DELETE,
    DOMINATE,
    DOMINATION,
    DOUBLE_LAST,
    FOLD,
    FOLDING,
    FREE_VERTEX,
    KEPT_MERGER,
    LAST_SIMPLE_LINK,
    LEAF,
    MEMBER,
    NEIGHBOURHOOD,
    ROW,
    RULE_COUNT,
    SIMPLICIAL,
    TIED_TO_KEPT,
)

from nx_diamond.core.graphs.minor import Minor
from nx_diamond.core.presolve.postsolve import Postsolve
from nx_diamond.core.presolve.trail import Trail
from nx_diamond.core.support.arrays import Array

# A vertex with more links is seldom dominated, and a hub would be scanned whenever it is touched.
MOST_LINKS_TO_COMPARE = 32
LOW_HALF = 2**32 - 1


class Rules:
    """Shrinks a graph so that `paid` plus its optimum stays the same.

    `paid` is capped at INFINITE. At the root the true sum may be greater, so the high and low 32
    bits of the costs are also summed, in `high_paid` and `low_paid`.

    The ends of a triple link are *tied*. Postsolve gets at most one entry for each vertex or link
    that goes. If there is a `trail`, `apply` notes each of its changes there.
    """

    def __init__(self, graph: Minor) -> None:
        self.graph = graph
        self.postsolve = Postsolve()
        self.postsolve.reserve(len(self.graph.vertices) + len(self.graph.links))
        self.counts: Array[int] = np.zeros(RULE_COUNT, np.int64)
        self.high_paid = self.low_paid = 0
        self.trail: Trail | None = None
        self.restart()

    def restart(self) -> None:
        self.paid, self.is_infeasible = 0, False

    def pay(self, cost: int) -> None:
        self.paid = min(self.paid + cost, INFINITE)
        self.is_infeasible |= cost == INFINITE
        self.tally(cost)

    def tally(self, cost: int) -> None:
        """Add a cost, which may be negative, to `high_paid` and `low_paid` but not to `paid`."""
        self.high_paid += cost >> 32
        self.low_paid += cost & LOW_HALF

    def note(self, step: int, first: int, second: int, amount: int) -> None:
        if self.trail is not None:
            self.trail.note(step, first, second, amount)

    def remove(self, vertex: int) -> None:
        self.pay(self.graph.vertices[vertex].weight)
        self.postsolve.take_unless(self.graph.vertices[vertex].label, NONE)
        self.graph.delete(vertex)

    def keep(self, vertex: int) -> None:
        self.graph.vertices[vertex].weight = INFINITE
        self.graph.touch(vertex)

    def keep_with_dominated(self, pivot: int) -> None:
        """Keep the pivot, and each vertex that a set could swap for it at no extra cost.

        That is safe once all the sets that remove the pivot have been searched.
        """
        for vertex in range(self.graph.size):
            if vertex != pivot and self._can_replace(vertex, pivot):
                self.keep(vertex)
        self.keep(pivot)

    def apply(self, vertex: int) -> None:
        """Apply a rule to a vertex, if one fits. Whatever changes is touched."""
        degree = self.graph.vertices[vertex].degree
        triples = self.graph.vertices[vertex].triples
        if degree <= 1 and not triples:
            self.counts[LEAF] += 1
            if degree:
                self.note(DELETE, vertex, NONE, 0)
            self.graph.delete(vertex)
        elif self.graph.vertices[vertex].weight == 0:
            self.counts[FREE_VERTEX] += 1
            self.note(DELETE, vertex, NONE, 0)
            self.remove(vertex)
        elif degree == 2 and not triples and self._bypass(vertex):
            self.counts[BYPASS] += 1
        elif self.graph.vertices[vertex].simples == 1:
            self.counts[LAST_SIMPLE_LINK] += 1
            self.note(DOUBLE_LAST, vertex, NONE, 0)
            self._double_last_simple(vertex)
        elif self.graph.vertices[vertex].weight == INFINITE:
            self._settle_kept(vertex)
        elif triples:
            self._settle_triples(vertex)

    def _can_replace(self, vertex: int, other: int) -> bool:
        """Whether a set that holds `vertex` but not `other` may swap them, at no extra cost.

        It may if `other` has each link of `vertex`, at no less strength.
        """
        if self.graph.vertices[vertex].weight < self.graph.vertices[other].weight:
            return False
        if self.graph.vertices[vertex].degree > self.graph.vertices[other].degree:
            return False
        arc = self.graph.vertices[vertex].first
        while arc:
            head = self.graph.arcs[arc].head
            if head != other and self.graph.strength(other, head) < self.graph.arcs[arc].strength:
                return False
            arc = self.graph.arcs[arc].next
        return True

    def _take_unless(self, vertex: int, partner: int) -> None:
        label = self.graph.vertices[vertex].label
        self.postsolve.take_unless(label, self.graph.vertices[partner].label)

    def _settle_kept(self, vertex: int) -> None:
        """Remove the neighbours across triple links, or else merge with a kept neighbour.

        Merging needs a vertex without simple links: every cycle through it is an obstacle already.
        """
        if self.graph.vertices[vertex].triples:
            self.counts[TIED_TO_KEPT] += 1
            self._remove_tied(vertex)
            return
        arc = 0 if self.graph.vertices[vertex].simples else self.graph.vertices[vertex].first
        while arc and self.graph.vertices[self.graph.arcs[arc].head].weight < INFINITE:
            self.graph.steps += 1
            arc = self.graph.arcs[arc].next
        if arc:
            self.counts[KEPT_MERGER] += 1
            self._merge(vertex, self.graph.arcs[arc].head)

    def _merge(self, vertex: int, other: int) -> None:
        """Contract two kept vertices. Either may survive, so move the one with fewer links."""
        if self.graph.vertices[vertex].degree >= self.graph.vertices[other].degree:
            vertex, other = other, vertex
        self.note(CONTRACT, vertex, other, 0)
        self.graph.contract(vertex, other)

    def _settle_triples(self, vertex: int) -> None:
        degree, triples = self.graph.vertices[vertex].degree, self.graph.vertices[vertex].triples
        if degree <= MOST_LINKS_TO_COMPARE and self._remove_dominating(vertex):
            self.counts[DOMINATION] += 1
        elif degree > triples + 1:  # it may be in an obstacle even without its ties
            return
        elif self._outweighs_tied(vertex):
            self.counts[NEIGHBOURHOOD] += 1
            self._remove_tied(vertex)
            if self.trail is not None:  # its rows have changed the weight of what is now a leaf
                self.apply(vertex)
        elif degree <= MOST_LINKS_TO_COMPARE and self._is_simplicial(vertex):
            self.counts[SIMPLICIAL] += 1
            self._transfer(vertex)
        elif degree == triples == 2:
            self._fold(vertex)

    def _remove_dominating(self, vertex: int) -> bool:
        """Remove a tied neighbour if that is no worse than removing the vertex."""
        arc = self.graph.vertices[vertex].first
        while arc:
            self.graph.steps += 1
            head = self.graph.arcs[arc].head
            if (
                self.graph.arcs[arc].strength == TRIPLE
                and self.graph.vertices[head].weight <= self.graph.vertices[vertex].weight
                and (self._fits_without(vertex, head) or self._can_replace(vertex, head))
            ):
                self.note(DOMINATE, head, vertex, 0)
                self.remove(head)
                return True
            arc = self.graph.arcs[arc].next
        return False

    def _fits_without(self, vertex: int, other: int) -> bool:
        """Whether a vertex is in no obstacle once `other` and its triple neighbours are gone."""
        if self.graph.vertices[vertex].degree > self.graph.vertices[other].triples + 1:
            return False
        left = 0
        arc = self.graph.vertices[vertex].first
        while arc:
            head = self.graph.arcs[arc].head
            if head != other and self.graph.strength(other, head) != TRIPLE:
                left += 1
                if left > 1 or self.graph.arcs[arc].strength == TRIPLE:
                    return False
            arc = self.graph.arcs[arc].next
        return True

    def _outweighs_tied(self, vertex: int) -> bool:
        """Whether a vertex weighs as much as all its tied neighbours together."""
        left = self.graph.vertices[vertex].weight
        arc = self.graph.vertices[vertex].first
        while arc and left >= 0:
            if self.graph.arcs[arc].strength == TRIPLE:
                self.graph.steps += 1
                left -= self.graph.vertices[self.graph.arcs[arc].head].weight
            arc = self.graph.arcs[arc].next
        return left >= 0

    def _remove_tied(self, vertex: int) -> None:
        following = self.graph.vertices[vertex].first
        while following:
            self.graph.steps += 1
            arc, following = following, self.graph.arcs[following].next
            if self.graph.arcs[arc].strength == TRIPLE:
                head = self.graph.arcs[arc].head
                self.note(MEMBER, head, NONE, 0)
                self.note(ROW, vertex, NONE, self.graph.vertices[head].weight)
                self.note(DELETE, head, NONE, 0)
                self.remove(head)

    def _is_simplicial(self, vertex: int) -> bool:
        """Whether the tied neighbours are tied to each other, and all dearer than the vertex."""
        arc = self.graph.vertices[vertex].first
        while arc:
            head, other = self.graph.arcs[arc].head, self.graph.arcs[arc].next
            if self.graph.arcs[arc].strength == TRIPLE:
                if self.graph.vertices[head].weight <= self.graph.vertices[vertex].weight:
                    return False
                while other:
                    is_tied = self.graph.arcs[other].strength == TRIPLE
                    if is_tied and self.graph.strength(head, self.graph.arcs[other].head) != TRIPLE:
                        return False
                    other = self.graph.arcs[other].next
            arc = self.graph.arcs[arc].next
        return True

    def _transfer(self, vertex: int) -> None:
        """Delete a simplicial vertex, and take its weight off each of its tied neighbours.

        A minimal set holds all of the clique but one, so that weight is paid once for each
        neighbour.
        """
        weight = self.graph.vertices[vertex].weight
        arc = self.graph.vertices[vertex].first
        while arc:
            head = self.graph.arcs[arc].head
            if self.graph.arcs[arc].strength == TRIPLE:
                self.pay(weight)
                if self.graph.vertices[head].weight < INFINITE:
                    self.graph.vertices[head].weight -= weight
                self._take_unless(vertex, head)
                self.note(MEMBER, head, NONE, 0)
            arc = self.graph.arcs[arc].next
        self.note(ROW, vertex, NONE, weight)
        self.note(DELETE, vertex, NONE, 0)
        self.graph.delete(vertex)

    def _fold(self, vertex: int) -> None:
        """Vertex cover's folding: either the vertex is removed, or both its neighbours are."""
        arc = self.graph.vertices[vertex].first
        a, b = self.graph.arcs[arc].head, self.graph.arcs[self.graph.arcs[arc].next].head
        weight = self.graph.vertices[vertex].weight
        if (
            max(self.graph.vertices[a].weight, self.graph.vertices[b].weight) > weight
            or self.graph.vertices[a].triples < self.graph.vertices[a].degree
            or self.graph.vertices[b].triples < self.graph.vertices[b].degree
        ):
            return
        extra = self.graph.vertices[a].weight + self.graph.vertices[b].weight - weight
        if self.graph.vertices[a].degree < self.graph.vertices[b].degree:
            a, b = b, a
        self.counts[FOLDING] += 1
        self.note(FOLD, vertex, a, 0)
        self.pay(weight)
        self._take_unless(b, vertex)
        self._take_unless(vertex, a)
        self.graph.delete(vertex)
        self.graph.contract(b, a)
        self.graph.vertices[a].weight = extra
        self.graph.touch(a)

    def _bypass(self, vertex: int) -> bool:
        """Turn a vertex with two links into one link, if a neighbour is no dearer than it."""
        first = self.graph.vertices[vertex].first
        second = self.graph.arcs[first].next
        a, b = self.graph.arcs[first].head, self.graph.arcs[second].head
        cheaper = min(self.graph.vertices[a].weight, self.graph.vertices[b].weight)
        if self.graph.vertices[vertex].weight < cheaper:
            return False
        strength = max(self.graph.arcs[first].strength, self.graph.arcs[second].strength)
        if self.trail is not None:
            self._note_bypass(vertex, first if self.graph.vertices[a].weight == cheaper else second)
        share = self.graph.links[first >> 1].share + self.graph.links[second >> 1].share
        self.graph.delete(vertex)
        self.graph.join(a, b, strength, min(share, WHOLE))
        return True

    def _note_bypass(self, vertex: int, arc: int) -> None:
        """Note a bypass as a contraction along the arc.

        The other link is what remains, so it is doubled first if it is the weaker of the two.
        """
        if self.graph.vertices[vertex].simples and self.graph.arcs[arc].strength == DOUBLE:
            self.note(DOUBLE_LAST, vertex, NONE, 0)
        self.note(CONTRACT, vertex, self.graph.arcs[arc].head, 0)

    def _double_last_simple(self, vertex: int) -> None:
        """Every cycle through a vertex's only simple link is an obstacle, as if it were double."""
        arc = self.graph.vertices[vertex].first
        while self.graph.arcs[arc].strength != SIMPLE:
            self.graph.steps += 1
            arc = self.graph.arcs[arc].next
        self.graph.strengthen(arc, DOUBLE)
