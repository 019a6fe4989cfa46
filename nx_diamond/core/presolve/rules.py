"""Reductions that look at one vertex and its neighbours, and keep the optimum."""

from typing import cast

from cython.cimports.nx_diamond.core.graphs.constants import (
    DOUBLE,
    INFINITE,
    NONE,
    SIMPLE,
    TRIPLE,
    WHOLE,
)

from nx_diamond.core.graphs.minor import Minor
from nx_diamond.core.support.arrays import backing, records

# A vertex with more links is seldom dominated, and a hub would be scanned whenever it is touched.
MOST_LINKS_TO_COMPARE = 32


class Removal:
    """The vertex `label` is in the set, unless the vertex `unless` is."""

    label: int
    unless: int  # or NONE


class Rules:
    """Shrinks a graph so that `paid` plus its optimum stays the same.

    `removals`, read from last to first, extend a set of the smaller graph to one of the larger.
    """

    def __init__(self, graph: Minor) -> None:
        self.graph = graph
        self.removals = records(Removal, len(self.graph.vertices))
        self.restart()

    def restart(self) -> None:
        self.paid = self.removal_count = 0

    def pay(self, cost: int) -> None:
        self.paid = min(self.paid + cost, INFINITE)

    def remove(self, vertex: int) -> None:
        self.pay(self.graph.vertices[vertex].weight)
        self._note(vertex, NONE)
        self.graph.delete(vertex)

    def keep(self, vertex: int) -> None:
        self.graph.vertices[vertex].weight = INFINITE
        self.graph.touch(vertex)

    def keep_with_dominated(self, pivot: int) -> None:
        """Keep a vertex, when the sets that remove it have been searched already."""
        for vertex in range(self.graph.size):
            if vertex != pivot and self._can_replace(vertex, pivot):
                self.keep(vertex)
        self.keep(pivot)

    def list_removals(self) -> list[tuple[int, int]]:
        return cast(list[tuple[int, int]], backing(self.removals)[: self.removal_count].tolist())

    def apply(self, vertex: int) -> None:
        """Apply a rule to a vertex, if one fits. Whatever changes is touched."""
        degree = self.graph.vertices[vertex].degree
        triples = self.graph.vertices[vertex].triples
        if degree <= 1 and not triples:
            self.graph.delete(vertex)
        elif self.graph.vertices[vertex].weight == 0:
            self.remove(vertex)
        elif degree == 2 and not triples and self._bypass(vertex):
            pass
        elif self.graph.vertices[vertex].simples == 1:
            self._double_last_simple(vertex)
        elif self.graph.vertices[vertex].weight == INFINITE:
            self._settle_kept(vertex)
        elif triples and degree <= MOST_LINKS_TO_COMPARE:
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

    def _note(self, vertex: int, unless: int) -> None:
        label = NONE if unless == NONE else self.graph.vertices[unless].label
        self.removals[self.removal_count].label = self.graph.vertices[vertex].label
        self.removals[self.removal_count].unless = label
        self.removal_count += 1

    def _settle_kept(self, vertex: int) -> None:
        """Remove the neighbours across triple links, or else merge with a kept neighbour.

        Merging needs a vertex without simple links: every cycle through it is an obstacle already.
        """
        triples = self.graph.vertices[vertex].triples
        if not triples and self.graph.vertices[vertex].simples:
            return
        arc = self.graph.vertices[vertex].first
        while arc:
            self.graph.steps += 1
            head, strength = self.graph.arcs[arc].head, self.graph.arcs[arc].strength
            arc = self.graph.arcs[arc].next
            if strength == TRIPLE:
                self.remove(head)
            elif not triples and self.graph.vertices[head].weight == INFINITE:
                self._merge(vertex, head)
                return

    def _merge(self, vertex: int, other: int) -> None:
        """The two labels are both kept, so move whichever vertex has fewer links."""
        if self.graph.vertices[vertex].degree < self.graph.vertices[other].degree:
            self.graph.contract(vertex, other)
        else:
            self.graph.contract(other, vertex)

    def _settle_triples(self, vertex: int) -> None:
        """Remove a neighbour across a triple link if that is no worse than removing the vertex."""
        arc = self.graph.vertices[vertex].first
        while arc:
            self.graph.steps += 1
            head = self.graph.arcs[arc].head
            if (
                self.graph.arcs[arc].strength == TRIPLE
                and self.graph.vertices[head].weight <= self.graph.vertices[vertex].weight
                and (self._fits_without(vertex, head) or self._can_replace(vertex, head))
            ):
                self.remove(head)
                return
            arc = self.graph.arcs[arc].next
        if self.graph.vertices[vertex].degree == 1:
            self._transfer(vertex, self.graph.arcs[self.graph.vertices[vertex].first].head)
        elif self.graph.vertices[vertex].degree == self.graph.vertices[vertex].triples == 2:
            self._fold(vertex)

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

    def _transfer(self, vertex: int, neighbour: int) -> None:
        """Pay for a vertex whose only link is triple. Removing the neighbour gets that back."""
        weight = self.graph.vertices[vertex].weight
        self.pay(weight)
        if self.graph.vertices[neighbour].weight < INFINITE:
            self.graph.vertices[neighbour].weight -= weight
        self._note(vertex, neighbour)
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
        if extra <= 0:
            self.remove(a)
            self.remove(b)
            return
        if self.graph.vertices[a].degree < self.graph.vertices[b].degree:
            a, b = b, a
        self.pay(weight)
        self._note(b, vertex)
        self._note(vertex, a)
        self.graph.delete(vertex)
        self.graph.contract(b, a)
        self.graph.vertices[a].weight = extra

    def _bypass(self, vertex: int) -> bool:
        """Turn a vertex with two links into one link, if a neighbour is no dearer than it."""
        first = self.graph.vertices[vertex].first
        second = self.graph.arcs[first].next
        a, b = self.graph.arcs[first].head, self.graph.arcs[second].head
        cheaper = min(self.graph.vertices[a].weight, self.graph.vertices[b].weight)
        if self.graph.vertices[vertex].weight < cheaper:
            return False
        strength = max(self.graph.arcs[first].strength, self.graph.arcs[second].strength)
        share = self.graph.links[first >> 1].share + self.graph.links[second >> 1].share
        self.graph.delete(vertex)
        self.graph.join(a, b, strength, min(share, WHOLE))
        return True

    def _double_last_simple(self, vertex: int) -> None:
        """Every cycle through a vertex's only simple link is an obstacle, as if it were double."""
        arc = self.graph.vertices[vertex].first
        while self.graph.arcs[arc].strength != SIMPLE:
            self.graph.steps += 1
            arc = self.graph.arcs[arc].next
        self.graph.strengthen(arc, DOUBLE)
