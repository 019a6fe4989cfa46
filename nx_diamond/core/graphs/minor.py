"""The graph that the prover works on: it shrinks by deletion and contraction."""

from cython.cimports.nx_diamond.core.graphs.constants import NONE, SIMPLE, TRIPLE, WHOLE
from cython.cimports.nx_diamond.core.support.bits import scatter

from nx_diamond.core.budget import Budget
from nx_diamond.core.support.arrays import Array, Long, ints, records

# A step takes a unit of work, and one more each time the graph outgrows the cache again.
LINKS_IN_CACHE, SLOWEST_PACE = 25_000, 5


class Vertex:
    weight: Long  # INFINITE for a *kept* vertex, which may not be removed
    label: int  # its number in the problem
    first: int  # arc
    degree: int  # how many links it has,
    simples: int  # how many of them are simple,
    triples: int  # and how many triple
    present: int
    waiting: int  # whether it is among the touched


class Arc:
    head: int
    strength: int
    next: int
    previous: int


class Link:
    key: Long
    chain: int  # the next link in its bucket, or the next spare one
    share: int


class Minor:
    """Weighted vertices, of which any two have at most one link, of strength 1, 2 or 3.

    An obstacle is a triple link, a cycle through a double link, or a diamond of simple links.
    Link i has the arcs 2i and 2i + 1, one in the list of each end. Link 0 has strength 0 and
    stands for no link, so arc 0 ends a list. A hash table finds a link by its ends.

    The *shares* of any cycle of simple links sum to at least WHOLE. A vertex is *touched* when its
    links change. `steps` counts the work that has not been charged to a budget yet.
    """

    def __init__(self, most_vertices: int, most_links: int) -> None:
        self.vertices = records(Vertex, most_vertices)
        self.arcs = records(Arc, 2 * most_links + 2)
        self.links = records(Link, most_links + 1)
        self.buckets = ints(8 * most_links + 2)
        self.touched = ints(most_vertices)
        self.steps = 0
        self.clear(most_links)

    def clear(self, links: int) -> None:
        """Start an empty graph, which is to have at most this many links."""
        self.size = self.link_count = self.spare = self.touched_count = self.first_touched = 0
        bits = 1
        while bits < 30 and (1 << bits) // 4 < links:
            bits += 1
        self.bits = bits
        for bucket in range(1 << bits):
            self.buckets[bucket] = 0

    def add_vertex(self, label: int, weight: int) -> None:
        vertex = self.size
        self.size += 1
        self.vertices[vertex].weight = weight
        self.vertices[vertex].label = label
        self.vertices[vertex].first = self.vertices[vertex].degree = 0
        self.vertices[vertex].simples = self.vertices[vertex].triples = 0
        self.vertices[vertex].present = True
        self.vertices[vertex].waiting = False

    def strength(self, u: int, v: int) -> int:
        return self.arcs[self.find(u, v)].strength

    def find(self, u: int, v: int) -> int:
        """One of the two arcs between the vertices, or 0."""
        self.steps += 1
        key = self._key(u, v)
        link = self.buckets[scatter(key, self.bits)]
        while link and self.links[link].key != key:
            link = self.links[link].chain
        return 2 * link

    def join(self, u: int, v: int, strength: int, share: int) -> None:
        """Add a link, or add its strength to the link that is there."""
        arc = self.find(u, v)
        if arc:
            self.strengthen(arc, min(self.arcs[arc].strength + strength, TRIPLE))
        else:
            self.add_link(u, v, strength, share)
            self.touch(u)
            self.touch(v)

    def add_link(self, u: int, v: int, strength: int, share: int) -> None:
        """Link two vertices that have no link, without touching them."""
        self.steps += 1
        link = self.spare
        if link:
            self.spare = self.links[link].chain
        else:
            self.link_count += 1
            link = self.link_count
        key = self._key(u, v)
        bucket = scatter(key, self.bits)
        self.links[link].key = key
        self.links[link].share = share
        self.links[link].chain = self.buckets[bucket]
        self.buckets[bucket] = link
        self._attach(2 * link, u, v, strength)
        self._attach(2 * link + 1, v, u, strength)

    def strengthen(self, arc: int, strength: int) -> None:
        for side in range(2):
            end = self.arcs[arc ^ side].head
            self._count(end, self.arcs[arc ^ side].strength, -1)
            self._count(end, strength, 1)
            self.arcs[arc ^ side].strength = strength
            self.touch(end)

    def cut(self, arc: int) -> None:
        """Delete a link. Its arcs can still be read until a link is added."""
        self.steps += 2
        self._detach(arc)
        self._detach(arc ^ 1)
        link = arc >> 1
        bucket = scatter(self.links[link].key, self.bits)
        before = self.buckets[bucket]
        if before == link:
            self.buckets[bucket] = self.links[link].chain
        else:
            while self.links[before].chain != link:
                before = self.links[before].chain
            self.links[before].chain = self.links[link].chain
        self.links[link].chain = self.spare
        self.spare = link

    def delete(self, vertex: int) -> None:
        while self.vertices[vertex].first:
            self.cut(self.vertices[vertex].first)
        self.vertices[vertex].present = False

    def contract(self, vertex: int, target: int) -> None:
        """Hand a vertex's links to `target`, and delete it. The shares are then void."""
        while self.vertices[vertex].first:
            arc = self.vertices[vertex].first
            self.cut(arc)
            if self.arcs[arc].head != target:
                self.join(target, self.arcs[arc].head, self.arcs[arc].strength, WHOLE)
        self.vertices[vertex].present = False

    def touch(self, vertex: int) -> None:
        if not self.vertices[vertex].waiting:
            self.vertices[vertex].waiting = True
            place = self.first_touched + self.touched_count
            self.touched[place - len(self.touched) * (place >= len(self.touched))] = vertex
            self.touched_count += 1

    def next_touched(self) -> int:
        """The vertex that has waited longest, or NONE. So a hub sees many changes at once."""
        while self.touched_count:
            self.steps += 1
            self.touched_count -= 1
            vertex = self.touched[self.first_touched]
            self.first_touched += 1
            if self.first_touched == len(self.touched):
                self.first_touched = 0
            self.vertices[vertex].waiting = False
            if self.vertices[vertex].present:
                return vertex
        return NONE  # type: ignore[no-any-return]

    def copy_weights(self, by_label: Array[int]) -> None:
        for vertex in range(self.size):
            by_label[self.vertices[vertex].label] = self.vertices[vertex].weight

    def has_room(self, links: int) -> bool:
        """Whether this many more links are sure to fit."""
        return self.link_count + links < len(self.links)

    def charge(self, budget: Budget) -> bool:
        """Spend the steps that were taken. False once the budget is over."""
        steps, self.steps = self.steps, 0
        return budget.spend(steps * min(1 + self.link_count // LINKS_IN_CACHE, SLOWEST_PACE))

    def _key(self, u: int, v: int) -> int:
        return min(u, v) << 32 | max(u, v)

    def _attach(self, arc: int, tail: int, head: int, strength: int) -> None:
        first = self.vertices[tail].first
        self.arcs[arc].head = head
        self.arcs[arc].strength = strength
        self.arcs[arc].next = first
        self.arcs[arc].previous = 0
        self.arcs[first].previous = arc
        self.vertices[tail].first = arc
        self._count(tail, strength, 1)

    def _detach(self, arc: int) -> None:
        tail = self.arcs[arc ^ 1].head
        before, after = self.arcs[arc].previous, self.arcs[arc].next
        self.arcs[after].previous = before
        if before:
            self.arcs[before].next = after
        else:
            self.vertices[tail].first = after
        self._count(tail, self.arcs[arc].strength, -1)
        self.touch(tail)

    def _count(self, vertex: int, strength: int, change: int) -> None:
        self.vertices[vertex].degree += change
        self.vertices[vertex].simples += change * (strength == SIMPLE)
        self.vertices[vertex].triples += change * (strength == TRIPLE)
