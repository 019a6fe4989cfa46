"""The graph that presolve and the prover work on: it shrinks by deletion and contraction."""

import cython
from cython.cimports.nx_diamond.core.graphs.constants import NONE, SIMPLE, TRIPLE, WHOLE
from cython.cimports.nx_diamond.core.support.bits import scatter
from cython.cimports.nx_diamond.core.support.prefetch import prefetch
from cython.cimports.nx_diamond.core.support.signals import heed_signals

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.graphs.links import Links
from nx_diamond.core.support.arrays import Array, Long, ints, records

# A step costs one unit of work, plus one for each LINKS_IN_CACHE links, up to SLOWEST_PACE.
LINKS_IN_CACHE, SLOWEST_PACE = 25_000, 5
LONGEST = 24.0  # a longer cycle counts as this long
AHEAD = 4  # prefetch the data of the vertex so many places ahead


class Vertex:
    weight: Long  # INFINITE for a *kept* vertex, which may not be removed
    label: int  # its number in the problem
    first: int  # arc
    degree: int  # how many links it has,
    simples: int  # how many of them are simple,
    triples: int  # and how many triple
    present: int
    waiting: int  # whether it is in the queue of touched vertices
    logged: int


class Arc:
    head: int
    strength: int
    next: int
    previous: int


class MinorLink:
    key: Long
    chain: int  # the next link in its bucket, or the next spare one
    share: int


class Minor:
    """Weighted vertices, of which any two have at most one link, of strength 1, 2 or 3.

    An obstacle is a triple link, a cycle through a double link, or a diamond of simple links.
    Link i has the arcs 2i and 2i + 1, one in the list of each end. Link 0 has strength 0 and
    stands for no link, so arc 0 ends a list. A hash table finds a link by its ends.

    The *shares* of any cycle of simple links sum to at least WHOLE. A vertex is *touched* when its
    links change, and is then in the `log` until that is cleared. `steps` counts the work that has
    not been charged to a budget yet.
    """

    def __init__(self, most_vertices: int, most_links: int) -> None:
        self.vertices = records(Vertex, most_vertices)
        self.arcs = records(Arc, 2 * most_links + 2)
        self.links = records(MinorLink, most_links + 1)
        self.buckets = ints(4 * most_links + 2)
        self.touched, self.log = ints(most_vertices), ints(most_vertices)
        self.steps = 0
        self.clear(most_links)

    def clear(self, links: int) -> None:
        """Start an empty graph, which is to have at most this many links."""
        self.size = self.link_count = self.spare = self.touched_count = self.first_touched = 0
        self.present_count = self.log_count = 0
        self.live_count = self.triple_count = 0  # of the links that are there now
        bits = 1
        while bits < 30 and (1 << bits) // 2 < links:
            bits += 1
        self.bits = bits
        for bucket in range(1 << bits):
            self.buckets[bucket] = 0

    def add_vertex(self, label: int, weight: int) -> None:
        vertex = self.size
        self.size += 1
        self.present_count += 1
        self.vertices[vertex].weight = weight
        self.vertices[vertex].label = label
        self.vertices[vertex].first = self.vertices[vertex].degree = 0
        self.vertices[vertex].simples = self.vertices[vertex].triples = 0
        self.vertices[vertex].present = True
        self.vertices[vertex].waiting = self.vertices[vertex].logged = False

    def read(self, graph: Graph, weights: Array[int], kind: int, budget: Budget) -> bool:
        """Fill an empty minor, with every vertex touched. False if the budget ran out."""
        for vertex in range(graph.vertex_count):
            heed_signals(vertex)
            self.add_vertex(vertex, weights[vertex])
            self.touch(vertex)
        for u in range(graph.vertex_count):
            if u + AHEAD < graph.vertex_count:
                for slot in range(graph.offsets[u + AHEAD], graph.offsets[u + AHEAD + 1]):
                    v = graph.neighbours[slot]
                    prefetch(cython.address(self.vertices[v]))
                    key = self._key(u + AHEAD, v)
                    prefetch(cython.address(self.buckets[scatter(key, self.bits)]))
            for slot in range(graph.offsets[u], graph.offsets[u + 1]):
                v = graph.neighbours[slot]
                if v > u:
                    break
                if slot > graph.offsets[u] and v == graph.neighbours[slot - 1]:
                    self.join(u, v, kind, WHOLE)
                else:
                    self.add_link(u, v, kind, WHOLE // 3)
            if not self.charge(budget):
                return False
        return True

    def copy_shares(self, links: Links) -> None:
        """Right after `read`: lower each share to 1 / the girth that the same link has there."""
        for link in range(links.count):
            if 0 < links.shares[link] < 1:
                girth = cython.cast(cython.int, min(1 / (1 - links.shares[link]) + 0.5, LONGEST))
                arc = self.find(links.lows[link], links.highs[link])
                self.links[arc >> 1].share = (WHOLE + girth - 1) // girth

    def revive(self, vertex: int, label: int, weight: int) -> None:
        """Let a new vertex take the place of a deleted one."""
        self.vertices[vertex].weight = weight
        self.vertices[vertex].label = label
        self.vertices[vertex].present = True
        self.present_count += 1
        self.touch(vertex)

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
        self.live_count += 1
        self.triple_count += strength == TRIPLE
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
        self.triple_count += (strength == TRIPLE) - (self.arcs[arc].strength == TRIPLE)
        for side in range(2):
            end = self.arcs[arc ^ side].head
            self._count(end, self.arcs[arc ^ side].strength, -1)
            self._count(end, strength, 1)
            self.arcs[arc ^ side].strength = strength
            self.touch(end)

    def cut(self, arc: int) -> None:
        """Delete a link. Its arcs can still be read until a link is added."""
        self.steps += 2
        self.live_count -= 1
        self.triple_count -= self.arcs[arc].strength == TRIPLE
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
        self.present_count -= 1

    def contract(self, vertex: int, target: int) -> None:
        """Hand a vertex's links to `target`, and delete it. The shares are then void."""
        while self.vertices[vertex].first:
            arc = self.vertices[vertex].first
            self.cut(arc)
            if self.arcs[arc].head != target:
                self.join(target, self.arcs[arc].head, self.arcs[arc].strength, WHOLE)
        self.vertices[vertex].present = False
        self.present_count -= 1

    def touch(self, vertex: int) -> None:
        if not self.vertices[vertex].waiting:
            self.vertices[vertex].waiting = True
            place = self.first_touched + self.touched_count
            self.touched[place - len(self.touched) * (place >= len(self.touched))] = vertex
            self.touched_count += 1
            if not self.vertices[vertex].logged:
                self.vertices[vertex].logged, self.log[self.log_count] = True, vertex
                self.log_count += 1

    def clear_log(self) -> None:
        """Empty the log. The queue of touched vertices must be empty already."""
        for index in range(self.log_count):
            self.vertices[self.log[index]].logged = False
        self.log_count = 0

    def next_touched(self) -> int:
        """The touched vertex that has waited longest, or NONE.

        In this order a hub is looked at once for many changes, and not after each.
        """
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
        """Whether this many more links fit."""
        return self.live_count + links < len(self.links)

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
