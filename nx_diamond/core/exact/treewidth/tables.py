"""The one operation of the dynamic program: joining two tables of states."""

import cython
from cython.cimports.nx_diamond.core.graphs.constants import INFINITE, NONE, TRIPLE
from cython.cimports.nx_diamond.core.support.bits import lowest, scatter

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.treewidth.boundary import Boundary
from nx_diamond.core.exact.treewidth.state_filter import StateFilter
from nx_diamond.core.exact.treewidth.states import States
from nx_diamond.core.support.arrays import Array, doubled, records

WORK_FOR_A_PAIR = 16


class Table:
    """A run of stored states. They solve one subgraph, whose boundary has the slots `scope`."""

    scope: int
    first: int
    end: int


class Bucket:
    first: int
    count: int


class Tables:
    """Makes tables of the states that cost less than `cutoff`. State 0 is the empty one.

    `failed` is set, and all later tables are void, once the budget or the memory has run out.
    """

    left: Table
    right: Table
    weights: Array[int]  # of the vertex that is in each slot now

    def __init__(self, cutoff: int, most_bytes: int, budget: Budget) -> None:
        self.cutoff = cutoff
        self.most_bytes = most_bytes
        self.budget = budget
        self.store = States()
        self.store.begin(0, 0, NONE, NONE)
        self.state_filter = StateFilter(self.store)
        self.boundary = Boundary()
        self.buckets = records(Bucket, 256)
        self.failed = False

    def set_right(self, scope: int, first: int, end: int) -> None:
        self.right.scope, self.right.first, self.right.end = scope, first, end

    def set_link(self, a: int, b: int, strength: int) -> None:
        """Make the table of one link between two slots the right one."""
        scope, first = 1 << a | 1 << b, self.store.count
        for choice in range(3 if strength == TRIPLE else 4):
            kept = (choice & 1) << a | (choice >> 1) << b
            cost = self._weight(scope & ~kept)
            if cost < self.cutoff:
                self.store.begin(kept, cost, NONE, NONE)
                if kept == scope:
                    self.store.add_mark(strength, a, b, 0)
        self.set_right(scope, first, self.store.count)

    def prepare(self) -> None:
        """Index the right table for a join, and count about how many `pairs` of states agree."""
        shared = self.left.scope & self.right.scope
        self.bits = 3
        while 1 << self.bits < self.right.end - self.right.first:
            self.bits += 1
        while len(self.buckets) < 1 << self.bits:
            with cython.gil:
                self.buckets = doubled(self.buckets)
        for bucket in range(1 << self.bits):
            self.buckets[bucket].first, self.buckets[bucket].count = NONE, 0
        for state in range(self.right.first, self.right.end):
            bucket = scatter(self.store.states[state].kept & shared, self.bits)
            self.store.states[state].chain = self.buckets[bucket].first
            self.buckets[bucket].first = state
            self.buckets[bucket].count += 1
        self.pairs = 0
        for state in range(self.left.first, self.left.end):
            bucket = scatter(self.store.states[state].kept & shared, self.bits)
            self.pairs += self.buckets[bucket].count
        self.budget.spend(10 + ((1 << self.bits) + self.left.end - self.left.first) // 2)

    def join(self, dropped: int) -> None:
        """Make the left table that of both subgraphs, with `dropped` gone from the boundary."""
        scope = (self.left.scope | self.right.scope) & ~dropped
        self.state_filter.start(self.pairs)
        for state in range(self.left.first, self.left.end):
            work = WORK_FOR_A_PAIR * self._pair_up(state, self.left.scope & self.right.scope, scope)
            needed = self.store.bytes_used() + 4 * self.state_filter.found.bytes_used()
            if needed > self.most_bytes or not self.budget.spend(work + 4):
                self.failed = True
                break
        self.left.scope, self.left.first = scope, self.store.count
        self.failed = self.failed or not self.state_filter.sift(self.budget)
        self.left.end = self.store.count

    def _pair_up(self, left: int, shared: int, scope: int) -> int:
        """Glue a state to each that keeps the same shared slots. Returns how many there were."""
        kept = self.store.states[left].kept
        base = self.store.states[left].cost - self._weight(shared & ~kept)
        self.boundary.set_base(self.store, left)
        pairs = 0
        following = self.buckets[scatter(kept & shared, self.bits)].first
        while following != NONE:
            right, following = following, self.store.states[following].chain
            cost, more = base + self.store.states[right].cost, self.store.states[right].kept
            if (kept ^ more) & shared or cost >= self.cutoff:
                continue
            pairs += 1
            if self.boundary.glue(self.store, right):
                self.state_filter.found.begin((kept | more) & scope, cost, left, right)
                self.boundary.write(self.state_filter.found, (kept | more) & scope)
                self.state_filter.merge_last()
        return pairs

    def _weight(self, slots: int) -> int:
        total = 0
        while slots:
            total = min(total + self.weights[lowest(slots)], INFINITE)
            slots &= slots - 1
        return total
