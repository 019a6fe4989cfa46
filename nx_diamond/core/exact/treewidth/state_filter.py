"""Collecting the states of a new table, and keeping only those that can matter."""

import cython
from cython.cimports.nx_diamond.core.exact.treewidth.slots import SLOTS
from cython.cimports.nx_diamond.core.graphs.constants import INFINITE, NONE
from cython.cimports.nx_diamond.core.support.bits import lowest, scatter, size_of

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.treewidth.dominance import Host
from nx_diamond.core.exact.treewidth.states import States
from nx_diamond.core.support.arrays import Array, Long, doubled, ints, records
from nx_diamond.core.support.heap import Heap


class Group:
    """The states of the new table that keep the same slots."""

    cheapest: Long  # the least cost of those that are stored
    kept: int
    found: int  # the first of a list, or NONE
    first: int  # those that are stored
    end: int
    chain: int  # the next group in its bucket
    following: int  # the next that keeps as many slots


class StateFilter:
    """Passes the states `found` on to the `store`, without those that are dominated.

    A state dominates another if it costs no more, keeps no other slots, and fits into its forest.
    The optimal set that removes the latest vertices of the order is never lost in this way.
    A rival is looked for only among those that keep at most two slots fewer: others seldom win.
    """

    firsts: Array[int]  # for each number of slots, the first group that is still to be sifted
    rivals: Array[int]  # the group in hand, and those whose states may dominate its own

    def __init__(self, store: States) -> None:
        self.store = store
        self.found = States()
        self.host = Host()
        self.buckets = ints(256)
        self.heap = Heap(256)
        self.groups = records(Group, 256)
        self.steps = 0

    def start(self, most_states: int) -> None:
        self.found.count = self.found.mark_count = 0
        self.bits = 1
        while self.bits < 20 and 1 << self.bits < most_states:
            self.bits += 1
        while len(self.buckets) < 1 << self.bits:
            with cython.gil:
                self.buckets = doubled(self.buckets)
        self._clear_buckets()

    def merge_last(self) -> None:
        """If the last state found is like an earlier one, let only the cheaper stay."""
        new = self.found.count - 1
        bucket = scatter(self.found.hash(new), self.bits)
        old = self.buckets[bucket]
        while old != NONE and not self.found.are_alike(old, new):
            old = self.found.states[old].chain
        if old == NONE:
            self.found.states[new].chain = self.buckets[bucket]
            self.buckets[bucket] = new
            return
        if self.found.states[new].cost < self.found.states[old].cost:
            self.found.states[old].cost = self.found.states[new].cost
            self.found.states[old].waste = self.found.states[new].waste
            self.found.states[old].left = self.found.states[new].left
            self.found.states[old].right = self.found.states[new].right
        self.found.drop_last()

    def sort(self) -> None:
        """Put the states found into groups."""
        if self.found.count > len(self.groups):
            with cython.gil:
                self.heap = Heap(2 * self.found.count)
                self.groups = records(Group, 2 * self.found.count)
        self._clear_buckets()
        for size in range(SLOTS):
            self.firsts[size] = NONE
        self.size = count = 0
        for state in range(self.found.count):
            kept = self.found.states[state].kept
            group = self._find(kept)
            if group == NONE:
                group, bucket, size = count, scatter(kept, self.bits), size_of(kept)
                count += 1
                self.groups[group].kept, self.groups[group].found = kept, NONE
                self.groups[group].chain, self.buckets[bucket] = self.buckets[bucket], group
                self.groups[group].following, self.firsts[size] = self.firsts[size], group
            self.found.states[state].chain = self.groups[group].found
            self.groups[group].found = state

    def sift(self, budget: Budget, limit: int) -> bool:
        """After `sort`: go on until the budget has spent `limit`. True once all is done."""
        while self.size < SLOTS:
            group = self.firsts[self.size]
            if group == NONE:
                self.size += 1
                continue
            self.firsts[self.size] = self.groups[group].following
            self._sift_group(group)
            steps, self.steps = self.steps, 0
            if not budget.spend(steps // 6) or budget.spent >= limit:
                return False
        return True

    def _clear_buckets(self) -> None:
        for bucket in range(1 << self.bits):
            self.buckets[bucket] = NONE

    def _find(self, kept: int) -> int:
        group = self.buckets[scatter(kept, self.bits)]
        while group != NONE and self.groups[group].kept != kept:
            group = self.groups[group].chain
        return group

    def _sift_group(self, group: int) -> None:
        """Store a group's states that are not dominated. The cheap and simple ones go first."""
        index, dearest = self.groups[group].found, 0
        base = self.found.states[index].cost
        while index != NONE:
            state = self.found.states[index]
            self.heap.push(index, state.cost - base + (state.end - state.first) / 128.0)
            index, dearest = state.chain, max(dearest, state.cost)
        self.groups[group].first = self.groups[group].end = self.store.count
        self.groups[group].cheapest = INFINITE
        self._list_rivals(group, dearest)
        while self.heap.size:
            index = self.heap.top()
            self.heap.pop()
            self.steps += 40
            if not self._is_dominated(index):
                self.store.copy(self.found, index)
                self.groups[group].end = self.store.count
                cost = self.found.states[index].cost
                self.groups[group].cheapest = min(self.groups[group].cheapest, cost)

    def _list_rivals(self, group: int, dearest: int) -> None:
        """The group itself, then those that keep one slot fewer, and then two."""
        kept = self.groups[group].kept
        self.rivals[0], self.rival_count = group, 1
        for lacks_two in range(2):
            rest = kept
            while rest:
                fewer = kept ^ 1 << lowest(rest)
                others = rest = rest & rest - 1
                if not lacks_two:
                    self._add_rival(fewer, dearest)
                while lacks_two and others:
                    self._add_rival(fewer ^ 1 << lowest(others), dearest)
                    others &= others - 1

    def _add_rival(self, kept: int, dearest: int) -> None:
        self.steps += 5
        rival = self._find(kept)
        if rival != NONE and self.groups[rival].cheapest <= dearest:
            self.rivals[self.rival_count] = rival
            self.rival_count += 1

    def _is_dominated(self, state: int) -> bool:
        cost, pairs = self.found.states[state].cost, self.found.states[state].pairs
        is_read = False
        for index in range(self.rival_count):
            group = self.groups[self.rivals[index]]
            self.steps += 2
            for rival in range(group.first, group.end if group.cheapest <= cost else 0):
                if self.store.states[rival].cost > cost:
                    break
                self.steps += 1
                if self.store.states[rival].pairs & ~pairs:
                    continue
                if not is_read:
                    self.host.read(self.found, state)
                    is_read = True
                self.steps += 24
                if self.host.contains(self.store, rival):
                    return True
        return False
