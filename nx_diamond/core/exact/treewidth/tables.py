"""The one operation of the dynamic program: joining two tables of states."""

import cython
from cython.cimports.nx_diamond.core.graphs.constants import INFINITE, NONE, TRIPLE, WHOLE
from cython.cimports.nx_diamond.core.support.bits import lowest, scatter

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.branching.degree_bound import DegreeBound
from nx_diamond.core.exact.treewidth.boundary import Boundary
from nx_diamond.core.exact.treewidth.state_filter import StateFilter
from nx_diamond.core.exact.treewidth.states import States
from nx_diamond.core.support.arrays import Array, doubled, records

WORK_FOR_A_PAIR = 20
ERROR = 2.0**-24  # of the sum of all terms of a waste: far more than their rounding


class StateTable:
    """A run of stored states. They solve one subgraph, whose boundary has the slots `scope`."""

    scope: int
    first: int
    end: int


class Bucket:
    first: int
    count: int


class Tables:
    """Makes tables of the states that cost less than `cutoff`. State 0 is the empty one.

    A set costs the value of the degree bound, plus its *waste* at the bound's price: the reduced
    costs of its vertices, the links that it covers twice, and the links that would fit into what
    it keeps. A state holds the part that lies in its subgraph, and later links win back at most
    one link for each of its openings. So where the bound is close, few states are left.

    `failed` is set, and all later tables are void, once the memory has run out.
    """

    left: StateTable
    right: StateTable
    weights: Array[int]  # of the vertex that is in each slot now,
    if_kept: Array[float]  # and its waste
    if_removed: Array[float]

    def __init__(self, degrees: DegreeBound, cutoff: int, most_bytes: int, budget: Budget) -> None:
        """`degrees` is for the graph that the tables are to solve."""
        self.degrees, self.graph, self.cutoff = degrees, degrees.graph, cutoff
        self.degrees.compute()
        self.link_price = self.degrees.price * WHOLE
        terms = self.link_price * (self.graph.size + 4.0 * self.graph.live_count) + self.cutoff
        self.most_waste = self.cutoff - 1 - self.degrees.value + ERROR * terms
        self.most_bytes = most_bytes
        self.budget = budget
        self.store = States()
        self.store.begin(0, 0, 0.0, NONE, NONE)
        self.state_filter = StateFilter(self.store)
        self.boundary = Boundary()
        self.buckets = records(Bucket, 256)
        self.failed = False

    def seat(self, vertex: int, slot: int) -> None:
        self.weights[slot] = self.graph.vertices[vertex].weight
        reduced = self.weights[slot] - self.degrees.price * self.degrees.gains[vertex]
        self.if_kept[slot] = max(-reduced, 0.0) + self.link_price
        self.if_removed[slot] = max(reduced, 0.0)

    def set_right(self, scope: int, first: int, end: int) -> None:
        self.right.scope, self.right.first, self.right.end = scope, first, end

    def set_link(self, a: int, b: int, arc: int) -> None:
        """Make the table of one link between two slots the right one."""
        scope, first, strength = 1 << a | 1 << b, self.store.count, self.graph.arcs[arc].strength
        load = self.degrees.price * self.degrees.load_of(arc)
        for choice in range(3 if strength == TRIPLE else 4):
            kept = (choice & 1) << a | (choice >> 1) << b
            cost = self._weight(scope & ~kept)
            if cost < self.cutoff:
                waste = self._waste(scope, kept) + load * (1 - (choice & 1) - (choice >> 1))
                self.store.begin(kept, cost, waste, NONE, NONE)
                if kept == scope:
                    self.store.add_mark(strength, a, b, 0)
        self.set_right(scope, first, self.store.count)

    def start_join(self, dropped: int) -> bool:
        """Begin to make the left table that of both subgraphs, with `dropped` off the boundary.

        False if it is that already.
        """
        if not (self.left.scope or dropped):
            self.left = self.right
            return False
        self.shared = shared = self.left.scope & self.right.scope
        self.left.scope = (self.left.scope | self.right.scope) & ~dropped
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
        pairs = 0
        for state in range(self.left.first, self.left.end):
            bucket = scatter(self.store.states[state].kept & shared, self.bits)
            pairs += self.buckets[bucket].count
        self.budget.spend(10 + (1 << self.bits) + self.left.end - self.left.first)
        self.state_filter.start(pairs)
        self.is_sifting = False
        return True

    def join(self, limit: int) -> bool:
        """Go on with the join, until the budget has spent `limit`. True once it has ended."""
        while not self.is_sifting and self.left.first < self.left.end:
            work = WORK_FOR_A_PAIR * self._pair_up(self.left.first)
            self.left.first += 1
            needed = self.store.bytes_used() + 4 * self.state_filter.found.bytes_used()
            self.failed = needed > self.most_bytes
            if not self.budget.spend(work + 6) or self.budget.spent >= limit or self.failed:
                return False
        if not self.is_sifting:
            self.state_filter.sort()
            self.left.first, self.is_sifting = self.store.count, True
        has_ended = self.state_filter.sift(self.budget, limit)
        self.left.end = self.store.count
        return has_ended

    def _pair_up(self, left: int) -> int:
        """Glue a state to each that keeps the same shared slots. Returns how many there were."""
        state, pairs = self.store.states[left], 0
        state.cost -= self._weight(self.shared & ~state.kept)
        state.waste -= self._waste(self.shared, state.kept)
        self.boundary.set_base(self.store, left)
        following = self.buckets[scatter(state.kept & self.shared, self.bits)].first
        while following != NONE:
            right, other = following, self.store.states[following]
            following, cost = other.chain, state.cost + other.cost
            if (state.kept ^ other.kept) & self.shared or cost >= self.cutoff:
                continue
            pairs += 1
            if self.boundary.glue(self.store, right):
                kept, waste = (state.kept | other.kept) & self.left.scope, state.waste + other.waste
                self.state_filter.found.begin(kept, cost, waste, left, right)
                self.boundary.write(self.state_filter.found, kept)
                if waste - self.link_price * max(self.boundary.openings, 1) > self.most_waste:
                    self.state_filter.found.drop_last()
                else:
                    self.state_filter.merge_last()
        return pairs

    def _waste(self, slots: int, kept: int) -> float:
        total = 0.0
        while slots:
            slot = lowest(slots)
            total += self.if_kept[slot] if kept >> slot & 1 else self.if_removed[slot]
            slots &= slots - 1
        return total

    def _weight(self, slots: int) -> int:
        total = 0
        while slots:
            total = min(total + self.weights[lowest(slots)], INFINITE)
            slots &= slots - 1
        return total
