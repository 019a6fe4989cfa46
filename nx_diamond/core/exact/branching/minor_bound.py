"""A lower bound from a minor of the graph, in which obstacles are easy to find."""

from cython.cimports.nx_diamond.core.graphs.constants import DOUBLE, INFINITE, NONE, SIMPLE, TRIPLE

from nx_diamond.core.budget import Budget
from nx_diamond.core.presolve.rules import Rules
from nx_diamond.core.support.arrays import ints
from nx_diamond.core.support.heap import Heap

# A smaller clique pays no more than contraction gets out of the same vertices.
FEWEST_IN_DOUBLE_CLIQUE = 4
FEWEST_IN_SIMPLE_CLIQUE = 6

MOST_TARGETS = 16  # to compare for one vertex; each takes a pass over its links

# The merit of a contraction. The search's work changes little when any of these is halved.
NEW_TRIPLE = 2.0  # each will pay
LOST_STRENGTH = 3.0  # for each unit beyond a triple link
BUSY_TARGET = 5.0  # a target of high degree will pay without help
LOST_WEIGHT = 20.0  # for the share of its weight that the target loses


class MinorBound:
    """Contracts links until there are triple links or cliques, and charges those to their weights.

    A minor of a forest of cacti is one too. So a contraction that keeps the lesser weight does not
    raise the optimum. The rules run between the steps, and lose nothing.
    """

    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self.graph = self.rules.graph
        self.heap = Heap(len(self.graph.vertices))
        self.clique = ints(len(self.graph.vertices))
        self.candidates = ints(len(self.graph.vertices))

    def raise_to(self, target: int, budget: Budget) -> None:
        """Empty the graph, and leave the bound in `rules.paid`. Stops early at `target`."""
        self.rules.restart()
        for vertex in range(self.graph.size):
            if self.graph.vertices[vertex].present:
                self.heap.push(vertex, self._rank(vertex))
        while self.heap.size and self.rules.paid < target:
            vertex = self.graph.next_touched()
            if vertex != NONE:
                self.rules.apply(vertex)
                if self.graph.vertices[vertex].present:
                    self.heap.lower(vertex, self._rank(vertex))
                continue
            vertex = self.heap.top()
            self.graph.steps += 3
            if not self.graph.vertices[vertex].present:
                self.heap.pop()
            elif self.heap.top_key() < self._rank(vertex):
                self.heap.raise_top(self._rank(vertex))
            elif self.graph.charge(budget):
                self._relax(vertex)
            else:
                break
        while self.heap.size:
            self.heap.pop()

    def _rank(self, vertex: int) -> float:
        """The vertex of least rank goes first, since the least is lost with it."""
        links = self.graph.vertices[vertex]
        return links.degree + 0.5 * (links.degree - links.simples) - links.triples

    def _relax(self, vertex: int) -> None:
        if self.graph.vertices[vertex].triples:
            if not self._charge_pair(vertex):
                self._charge_clique(vertex, TRIPLE, 2)
        elif not (
            self._charge_clique(vertex, DOUBLE, FEWEST_IN_DOUBLE_CLIQUE)
            or self._charge_clique(vertex, SIMPLE, FEWEST_IN_SIMPLE_CLIQUE)
        ):
            self._contract(vertex)

    def _charge_pair(self, vertex: int) -> bool:
        """Pay for one end of a triple link, if there is one whose ends weigh the same.

        The vertex then stands for the other end, whichever that is, with the links that both have.
        """
        weight = self.graph.vertices[vertex].weight
        best, best_merit, tried = NONE, 0.0, 0
        arc = self.graph.vertices[vertex].first
        while arc and tried < MOST_TARGETS:
            head = self.graph.arcs[arc].head
            if self.graph.arcs[arc].strength == TRIPLE:
                merit = self._common_strength(vertex, head) - self._rank(head)
                tried += 1
                if best == NONE or merit > best_merit:
                    best, best_merit = head, merit
            arc = self.graph.arcs[arc].next
        if self.graph.vertices[best].weight != weight:
            return False
        following = self.graph.vertices[vertex].first
        while following:
            arc, following = following, self.graph.arcs[following].next
            strength = self.graph.strength(best, self.graph.arcs[arc].head)
            if not strength:
                self.graph.cut(arc)
            elif strength < self.graph.arcs[arc].strength:
                self.graph.strengthen(arc, strength)
        self.rules.remove(best)
        return True

    def _common_strength(self, vertex: int, other: int) -> int:
        """The strength of the links that both have. A triple link counts twice, as it will pay."""
        total = 0
        arc = self.graph.vertices[vertex].first
        while arc:
            strength = self.graph.strength(other, self.graph.arcs[arc].head)
            strength = min(strength, self.graph.arcs[arc].strength)
            total += 2 * strength if strength == TRIPLE else strength
            arc = self.graph.arcs[arc].next
        return total

    def _charge_clique(self, vertex: int, strength: int, fewest: int) -> bool:
        """Take the least weight from each vertex of a clique. At most 4 − strength can stay."""
        size = self._grow_clique(vertex, strength)
        if size < fewest:
            return False
        least = INFINITE
        for index in range(size):
            least = min(least, self.graph.vertices[self.clique[index]].weight)
        for index in range(size):
            member = self.clique[index]
            if self.graph.vertices[member].weight < INFINITE:
                self.graph.vertices[member].weight -= least
                self.graph.touch(member)
            if index >= 4 - strength:
                self.rules.pay(least)
        return True

    def _grow_clique(self, vertex: int, strength: int) -> int:
        """Put a clique whose links have at least this strength into `clique`. Returns its size."""
        count = 0
        arc = self.graph.vertices[vertex].first
        while arc:
            if self.graph.arcs[arc].strength >= strength:
                self.candidates[count] = self.graph.arcs[arc].head
                count += 1
            arc = self.graph.arcs[arc].next
        self.clique[0], size = vertex, 1
        if count < 2 * (TRIPLE - strength) + 1:  # too few for a clique that is worth a charge
            return size
        while count:
            best = self.candidates[0]
            for index in range(1, count):
                if self._rank(self.candidates[index]) < self._rank(best):
                    best = self.candidates[index]
            self.clique[size] = best
            size += 1
            left = 0
            for index in range(count):
                if self.graph.strength(best, self.candidates[index]) >= strength:
                    self.candidates[left] = self.candidates[index]
                    left += 1
            count = left
        return size

    def _contract(self, vertex: int) -> None:
        best, best_merit, tried = NONE, 0.0, 0
        arc = self.graph.vertices[vertex].first
        while arc and tried < MOST_TARGETS:
            merit = self._merit(vertex, arc)
            tried += 1
            if best == NONE or merit > best_merit:
                best, best_merit = self.graph.arcs[arc].head, merit
            arc = self.graph.arcs[arc].next
        weight = min(self.graph.vertices[vertex].weight, self.graph.vertices[best].weight)
        self.graph.vertices[best].weight = weight
        self.graph.contract(vertex, best)

    def _merit(self, vertex: int, arc: int) -> float:
        """How good it is to contract a vertex along an arc."""
        target = self.graph.arcs[arc].head
        degree, weight = self.graph.vertices[target].degree, self.graph.vertices[target].weight
        merit = -1.0 * self.graph.arcs[arc].strength
        merit -= BUSY_TARGET * degree / (degree + self.graph.vertices[vertex].degree)
        merit -= LOST_WEIGHT * max(0.0, 1 - self.graph.vertices[vertex].weight / weight)
        if self.graph.vertices[vertex].weight == self.graph.vertices[target].weight == INFINITE:
            merit += LOST_WEIGHT  # no vertex that could pay is used up
        other = self.graph.vertices[vertex].first
        while other:
            there = self.graph.strength(target, self.graph.arcs[other].head)
            if there == TRIPLE:
                merit -= LOST_STRENGTH * self.graph.arcs[other].strength
            elif there + self.graph.arcs[other].strength >= TRIPLE:
                merit += NEW_TRIPLE
            other = self.graph.arcs[other].next
        return merit
