"""Makes the dual pay for every cycle, and lists those that it had not paid for."""

import cython
import numpy as np
from cython.cimports.nx_diamond.core.bounds.cuts.cycle_pool import LONGEST
from cython.cimports.nx_diamond.core.bounds.solvers.dual import clean
from cython.cimports.nx_diamond.core.graphs.constants import NONE

from nx_diamond.core.bounds.cuts.cycle_pool import CyclePool
from nx_diamond.core.bounds.solvers.dual import DualValues
from nx_diamond.core.budget import Budget
from nx_diamond.core.support.arrays import Array, Long, records
from nx_diamond.core.support.heap import Heap

CAPACITY = 512  # labels of one search
MARGIN = 1 + 2.0**-36  # more than the rounding of the longest path
NOTABLE = 1.2  # of the price; a longer cycle is not worth a variable yet


class Junction:
    """What the searches read of a vertex, in one place."""

    price: float
    fee: float
    label: Long  # in the present search, if that label names the vertex back


class Label:
    distance: float
    vertex: int
    parent: int
    slot: int  # the parent's, that leads here
    branch: int  # its ancestor next to the root
    depth: int
    is_settled: int


class CycleSearch:
    """Dijkstra's method from each vertex, among the vertices of higher price.

    A link's length is the lower price of its ends less its value, and a vertex's is its fee. If a
    cycle through the root is shorter than the root's price, the root's fee makes up the rest. Such
    a cycle lies within half that price of the root, and has a link between two branches.
    """

    def __init__(self, dual: DualValues, pool: CyclePool) -> None:
        self.dual, self.pool, self.links = dual, pool, pool.links
        self.lengths: Array[float] = np.zeros(len(self.links.strengths))  # by slot
        self.junctions = records(Junction, self.links.vertex_count)
        self.heap = Heap(CAPACITY)
        self.labels = records(Label, CAPACITY)
        self.root = self.count = self.work = self.wanted = 0
        self.price = self.shortest = 0.0
        self.unseen = 0.0  # the fees of the last pass for cycles beyond the reach of its searches

    def advance(self, budget: Budget) -> bool:
        """Go on with a pass, during which the dual must not change. False once it has ended."""
        goes_on = True
        with cython.nogil:
            if self.root == 0:
                self._measure(budget)
            while goes_on and self.root < self.links.vertex_count:
                self.price, self.work = self.junctions[self.root].price * MARGIN, 1
                if self.price > 0:
                    self._search()
                    self.junctions[self.root].fee += self.price - self.shortest
                self.root += 1
                goes_on = self.links.charge(budget, self.work)
        return self.root < self.links.vertex_count

    def finish(self, budget: Budget) -> Array[float]:
        """End the pass. Returns each vertex's fee for all the cycles that it can be on."""
        while self.advance(budget):
            pass
        self.root = 0
        fees: Array[float] = np.zeros(self.links.vertex_count)
        for v in range(self.links.vertex_count):
            fees[v] = self.junctions[v].fee * self.pool.capacity(v)
        return fees

    def _measure(self, budget: Budget) -> None:
        self.unseen = 0
        for v in range(self.links.vertex_count):
            self.junctions[v].price = self.dual.prices[v] = clean(self.dual.prices[v])
            self.junctions[v].fee = clean(self.pool.fees[v])
        for u in range(self.links.vertex_count):
            self.links.charge(budget, 1 + (self.links.offsets[u + 1] - self.links.offsets[u]) // 2)
            for slot in range(self.links.offsets[u], self.links.offsets[u + 1]):
                price = min(self.dual.prices[u], self.dual.prices[self.links.neighbours[slot]])
                self.lengths[slot] = price - self.dual.link_value(self.links.link_at[slot])

    def _search(self) -> None:
        """Set `shortest` to at most the price, and at most the length of any cycle."""
        self.count, self.heap.size, self.shortest = 1, 0, self.price
        self.junctions[self.root].label, self.labels[0].vertex = 0, self.root
        self.labels[0].parent = NONE
        if self._has_two_ways():
            self.heap.push(0, 0)
        while self.heap.size:
            label, reach = self.heap.top(), 2 * self.heap.top_key()
            if self.wanted <= 0 and reach >= self.shortest:
                break
            self.heap.pop()
            if not self._settle(label):
                self.unseen += max(self.shortest - reach, 0.0) * self.pool.capacity(self.root)
                self.shortest = min(self.shortest, reach)
                break
            if label == 0:
                self.wanted = self.count  # one more cycle than branches

    def _has_two_ways(self) -> bool:
        ways = 0
        for slot in range(self.links.offsets[self.root], self.links.offsets[self.root + 1]):
            ways += self._is_above(self.links.neighbours[slot])
            self.work += 1
        return ways > 1

    def _is_above(self, v: int) -> bool:
        price, least = self.junctions[v].price, self.junctions[self.root].price
        return price > least or (price == least and v >= self.root)

    def _settle(self, label: int) -> bool:
        """Follow a vertex's links. False if there is no room for that."""
        u = self.labels[label].vertex
        first, end = self.links.offsets[u], self.links.offsets[u + 1]
        if self.count + end - first > CAPACITY:
            return False
        self.labels[label].is_settled = True
        self.work += 4 + end - first
        start = self.labels[label].distance + self.junctions[u].fee / 2
        for slot in range(first, end):
            v = self.links.neighbours[slot]
            if self._is_above(v):
                self._follow(label, slot, start + self.lengths[slot] + self.junctions[v].fee / 2)
        return True

    def _follow(self, label: int, slot: int, distance: float) -> None:
        v = self.links.neighbours[slot]
        other = self.junctions[v].label
        if other >= self.count or self.labels[other].vertex != v:
            if 2 * distance < self.price:
                other = self.junctions[v].label = self.count
                self.count += 1
                self.labels[other].vertex, self.labels[other].is_settled = v, False
                self.heap.push(other, distance)
                self._attach(other, label, slot, distance)
                self.work += 2
        elif not self.labels[other].is_settled:
            if distance < self.labels[other].distance:
                self.heap.lower(other, distance)
                self._attach(other, label, slot, distance)
        elif other != self.labels[label].parent:
            self._close(label, other, slot, distance + self.labels[other].distance)

    def _attach(self, label: int, parent: int, slot: int, distance: float) -> None:
        self.labels[label].distance, self.labels[label].slot = distance, slot
        self.labels[label].parent, self.labels[label].depth = parent, self.labels[parent].depth + 1
        self.labels[label].branch = self.labels[parent].branch if parent else label

    def _close(self, label: int, other: int, slot: int, length: float) -> None:
        """List a cycle if more are wanted, or if it is the shortest so far."""
        if self.labels[other].branch != self.labels[label].branch:
            size = self.labels[label].depth + self.labels[other].depth + 1
            is_wanted = self.wanted > 0 or length < self.shortest
            self.shortest = min(self.shortest, length)
            if is_wanted and length < NOTABLE * self.price and size <= LONGEST:
                self.pool.extend(0, self.root, self.links.link_at[slot])
                self.pool.close(self._trace(other, self._trace(label, 1)))
                self.work += 8 + size
                self.wanted -= 1

    def _trace(self, label: int, place: int) -> int:
        """Write down the path to the root. Returns the next place."""
        while label:
            link = self.links.link_at[self.labels[label].slot]
            self.pool.extend(place, self.labels[label].vertex, link)
            label, place = self.labels[label].parent, place + 1
        return place
