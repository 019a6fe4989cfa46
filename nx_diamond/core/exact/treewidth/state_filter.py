"""Collecting the states of a new table, and keeping only those that can matter."""

import cython
from cython.cimports.nx_diamond.core.graphs.constants import NONE
from cython.cimports.nx_diamond.core.support.bits import scatter

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.treewidth.dominance import Host
from nx_diamond.core.exact.treewidth.states import States
from nx_diamond.core.support.arrays import doubled, ints, records
from nx_diamond.core.support.heap import Heap


class Run:
    """The stored states of the new table that keep the same slots."""

    kept: int
    first: int
    end: int


class StateFilter:
    """Passes the states `found` on to the `store`, without those that are dominated.

    A state dominates another if it costs no more, keeps no other slots, and fits into its forest.
    The optimal set that removes the latest vertices of the order is never lost in this way.
    """

    def __init__(self, store: States) -> None:
        self.store = store
        self.found = States()
        self.host = Host()
        self.buckets = ints(256)
        self.heap = Heap(256)
        self.runs = records(Run, 256)
        self.rivals = ints(256)  # the runs that keep no slot that the last run does not
        self.steps = 0

    def start(self, most_states: int) -> None:
        self.found.count = self.found.mark_count = 0
        self.bits = 1
        while self.bits < 20 and 1 << self.bits < most_states:
            self.bits += 1
        while len(self.buckets) < 1 << self.bits:
            with cython.gil:
                self.buckets = doubled(self.buckets)
        for bucket in range(1 << self.bits):
            self.buckets[bucket] = NONE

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
            self.found.states[old].left = self.found.states[new].left
            self.found.states[old].right = self.found.states[new].right
        self.found.drop_last()

    def sift(self, budget: Budget) -> bool:
        """False if the budget ran out."""
        self._sort()
        self.run_count = 0
        while self.heap.size:
            state = self.heap.top()
            self.heap.pop()
            kept = self.found.states[state].kept
            if not self.run_count or self.runs[self.run_count - 1].kept != kept:
                self._start_run(kept)
            if not self._is_dominated(state):
                self.store.copy(self.found, state)
                self.runs[self.run_count - 1].end = self.store.count
            steps, self.steps = self.steps, 0
            if not budget.spend(10 + steps // 8):
                return False
        return True

    def _sort(self) -> None:
        """By slots, then cost, then marks: a state comes after those that may dominate it."""
        if self.found.count > len(self.rivals):
            with cython.gil:
                self.heap = Heap(2 * self.found.count)
                self.runs = records(Run, 2 * self.found.count)
                self.rivals = ints(2 * self.found.count)
        cheapest = dearest = self.found.states[0].cost
        for index in range(self.found.count):
            cheapest = min(cheapest, self.found.states[index].cost)
            dearest = max(dearest, self.found.states[index].cost)
        span = dearest - cheapest + 1
        for index in range(self.found.count):
            state = self.found.states[index]
            rank = state.cost - cheapest + (state.end - state.first) / 128.0
            self.heap.push(index, state.kept + 0.5 * rank / span)

    def _start_run(self, kept: int) -> None:
        if self.run_count and self.runs[self.run_count - 1].first == self.store.count:
            self.run_count -= 1
        run = self.run_count
        self.run_count += 1
        self.runs[run].kept = kept
        self.runs[run].first = self.runs[run].end = self.store.count
        self.rival_count = 0
        for rival in range(run, -1, -1):
            self.rivals[self.rival_count] = rival
            self.rival_count += not self.runs[rival].kept & ~kept
        self.steps += run

    def _is_dominated(self, state: int) -> bool:
        cost, pairs = self.found.states[state].cost, self.found.states[state].pairs
        is_read = False
        for index in range(self.rival_count):
            run = self.runs[self.rivals[index]]
            self.steps += 3
            for rival in range(run.first, run.end):
                if self.store.states[rival].cost > cost:
                    break
                self.steps += 1
                if self.store.states[rival].pairs & ~pairs:
                    continue
                if not is_read:
                    self.host.read(self.found, state)
                    is_read = True
                self.steps += 16
                if self.host.contains(self.store, rival):
                    return True
        return False
