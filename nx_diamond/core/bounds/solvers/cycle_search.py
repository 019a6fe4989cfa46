"""Makes a whole dual pay for every cycle, and lists the cycles that it had not paid for."""

import cython
import numpy as np
from cython.cimports.nx_diamond.core.bounds.cuts.cycle_pool import LONGEST
from cython.cimports.nx_diamond.core.graphs.constants import NONE, SIMPLE

from nx_diamond.core.bounds.cuts.cycle_pool import CyclePool
from nx_diamond.core.bounds.solvers.whole_dual import WholeDual
from nx_diamond.core.budget import Budget
from nx_diamond.core.support.arrays import Array, Long, ints, records
from nx_diamond.core.support.heap import Heap

# The labels of one search. From a root of many links, the labels and the work are multiplied by its
# links over MANY_LINKS. The checker allows twice as many labels.
CAPACITY, MANY_LINKS = 512, 64
NOTABLE = 1.2  # of the price; a longer cycle is not worth a variable yet


class Label:
    distance: Long  # twice the length of the path from the root, but with each end's fee once
    shortest: Long  # for a branch: the length of the shortest cycle that was seen to leave it
    vertex: int
    parent: int
    link: int  # from the parent
    branch: int  # its ancestor next to the root
    depth: int
    is_settled: int


class CycleSearch:
    """One pass of Dijkstra's method from each vertex, among the vertices of higher price.

    A simple link's length is the lesser price of its ends less its value, and a vertex's length is
    its fee. No cycle through the root may be shorter than the root's price. One that is lies within
    half that price of the root, and has a link between two branches of the search. The values of
    the root's links are then lowered, which makes no other cycle shorter.
    """

    def __init__(self, dual: WholeDual, pool: CyclePool, most_work: int) -> None:
        """A search gives up after `most_work`, and assumes the shortest cycle that it may miss."""
        self.dual, self.pool, self.links = dual, pool, pool.links
        self.most_work = most_work
        self.label_of = ints(self.links.vertex_count)  # if that label names the vertex back
        degrees = np.diff(np.asarray(self.links.offsets))
        capacity = CAPACITY * max(int(degrees.max()) // MANY_LINKS, 1)
        self.heap, self.labels = Heap(capacity), records(Label, capacity)
        self.is_dead_end: Array[int] = (degrees > MANY_LINKS).view(np.uint8)
        for v in np.flatnonzero(degrees > MANY_LINKS).tolist():
            self.is_dead_end[v] = self._has_only_long_links(v)
        self.root = self.count = self.capacity = self.work = self.wanted = self.price = 0
        self.unseen = 0  # what the values lost to cycles that were only assumed
        self.all_settled = self.near_settled = 0  # the latter within half of the radius

    def growth(self) -> float:
        """How many times the vertices the searches met that half their radius would have."""
        return (self.all_settled + 1.0) / (self.near_settled + 1.0)

    def advance(self, budget: Budget) -> bool:
        """Go on with the pass. False once it has ended."""
        goes_on = True
        with cython.nogil:
            while goes_on and self.root < self.links.vertex_count:
                self.price, self.work = self.dual.prices[self.root], 1
                if self.price > self.dual.fees[self.root] and self._has_two_ways():
                    self._search()
                self.root += 1
                goes_on = self.links.charge(budget, self.work)
        return self.root < self.links.vertex_count

    def _has_only_long_links(self, v: int) -> bool:
        """With a third of the price on each link, no path within the radius goes on from v."""
        for slot in range(self.links.offsets[v], self.links.offsets[v + 1]):
            link = self.links.link_at[slot]
            is_short = 3 * self.dual.link_values[link] > 2 * self.dual.lesser_price(link)
            if is_short and self.links.strengths[slot] == SIMPLE:
                return False
        return True

    def _has_two_ways(self) -> bool:
        ways = 0
        for slot in range(self.links.offsets[self.root], self.links.offsets[self.root + 1]):
            ways += self._leads_up(slot)
        self.work += (self.links.offsets[self.root + 1] - self.links.offsets[self.root]) // 2
        return ways > 1

    def _leads_up(self, slot: int) -> bool:
        """Whether a link is simple, and leads to the root or to a vertex after it by price."""
        v = self.links.neighbours[slot]
        is_after = self.dual.prices[v] > self.price or (
            self.dual.prices[v] == self.price and v >= self.root
        )
        return is_after and self.links.strengths[slot] == SIMPLE

    def _search(self) -> None:
        self.count, self.heap.size, self.wanted = 1, 0, 0
        self.label_of[self.root], self.labels[0].vertex = 0, self.root
        self.labels[0].parent = NONE
        self.heap.push(0, 0)
        degree = self.links.offsets[self.root + 1] - self.links.offsets[self.root]
        factor = max(degree // MANY_LINKS, 1)
        self.capacity = factor * CAPACITY
        reach = self.price  # each cycle that is shorter has been seen
        while self.heap.size:
            label = self.heap.top()
            self.heap.pop()
            if self.work // factor > self.most_work or not self._settle(label):
                reach = self.labels[label].distance
                break
            if label == 0:
                self.wanted = self.count  # one more cycle than branches
        self._lengthen_branches(reach)

    def _lengthen_branches(self, reach: int) -> None:
        """Each of the two links by which a cycle meets the root makes up half of what it lacks."""
        for slot in range(self.links.offsets[self.root], self.links.offsets[self.root + 1]):
            if not self._leads_up(slot):
                continue
            v, link = self.links.neighbours[slot], self.links.link_at[slot]
            label, shortest = self.label_of[v], reach
            if self._has_label(v) and self.labels[label].parent == 0:
                shortest = min(shortest, self.labels[label].shortest)
            length = self.dual.lesser_price(link) - self.dual.link_values[link]
            # A link needs no more than half the price, whatever cycles pass through it.
            lack = (min(self.price - shortest, self.price - 2 * length) + 1) // 2
            if lack > 0:
                self.dual.add_to_link(link, -lack)
                if shortest == reach:
                    self.unseen += lack

    def _has_label(self, v: int) -> bool:
        return self.label_of[v] < self.count and self.labels[self.label_of[v]].vertex == v

    def _settle(self, label: int) -> bool:
        """Follow a vertex's links. False if there is no room for that."""
        u = self.labels[label].vertex
        first, end = self.links.offsets[u], self.links.offsets[u + 1]
        self.labels[label].is_settled = True
        self.all_settled += 1
        self.near_settled += 2 * self.labels[label].distance < self.price
        if label and self.is_dead_end[u] and 4 * self.count < end - first:
            # Its links can only close cycles, so it is quicker to look up those to the labels.
            self.work += 4 * self.count
            for other in range(self.count):
                slot = self.links.slot(u, self.labels[other].vertex)
                if slot >= 0 and self._leads_up(slot):
                    self._follow(label, slot)
            return True
        self.work += 2 + end - first
        for slot in range(first, end):
            if self._leads_up(slot):
                if self.count == self.capacity:
                    return False
                self._follow(label, slot)
        return True

    def _follow(self, label: int, slot: int) -> None:
        u, v, link = (
            self.labels[label].vertex,
            self.links.neighbours[slot],
            self.links.link_at[slot],
        )
        length = min(self.dual.prices[u], self.dual.prices[v]) - self.dual.link_values[link]
        distance = self.labels[label].distance + self.dual.fees[u] + 2 * length + self.dual.fees[v]
        other = self.label_of[v]
        if not self._has_label(v):
            if distance < self.price:
                other = self.label_of[v] = self.count
                self.count += 1
                self.labels[other].vertex, self.labels[other].is_settled = v, False
                self.labels[other].shortest = self.price
                self.heap.push(other, distance)
                self._attach(other, label, link, distance)
                self.work += 2
        elif not self.labels[other].is_settled:
            if distance < self.labels[other].distance:
                self.heap.lower(other, distance)
                self._attach(other, label, link, distance)
        elif other != self.labels[label].parent and self._branches_differ(label, other):
            self._close(label, other, link, (distance + self.labels[other].distance) // 2)

    def _branches_differ(self, label: int, other: int) -> bool:
        return self.labels[other].branch != self.labels[label].branch

    def _attach(self, label: int, parent: int, link: int, distance: int) -> None:
        self.labels[label].distance, self.labels[label].link = distance, link
        self.labels[label].parent, self.labels[label].depth = parent, self.labels[parent].depth + 1
        self.labels[label].branch = self.labels[parent].branch if parent else label

    def _close(self, label: int, other: int, link: int, length: int) -> None:
        """Note a cycle. List it if more are wanted, or if it is the shortest of a branch."""
        one, another = self.labels[label].branch, self.labels[other].branch
        is_shortest = length < self.labels[one].shortest
        if other:
            is_shortest = is_shortest or length < self.labels[another].shortest
            self.labels[one].shortest = min(self.labels[one].shortest, length)
            self.labels[another].shortest = min(self.labels[another].shortest, length)
        elif length < self.price:
            # This link of the root begins no branch. No cycle through it is shorter than this one.
            self.dual.add_to_link(link, length - self.price)
        size = self.labels[label].depth + self.labels[other].depth + 1
        if (self.wanted > 0 or is_shortest) and length < NOTABLE * self.price and size <= LONGEST:
            self.pool.extend(0, self.root, link)
            self.pool.close(self._trace(other, self._trace(label, 1)))
            self.work += 8 + size
            self.wanted -= 1

    def _trace(self, label: int, place: int) -> int:
        """Write down the path to the root. Returns the next place."""
        while label:
            self.pool.extend(place, self.labels[label].vertex, self.labels[label].link)
            label, place = self.labels[label].parent, place + 1
        return place
