"""One greedy pass of dual ascent on the sparsity inequalities."""

import cython
from cython.cimports.nx_diamond.core.support.bits import bits_of
from cython.cimports.nx_diamond.core.support.signals import heed_signals

from nx_diamond.core.bounds.solvers.component_tree import ComponentTree
from nx_diamond.core.bounds.solvers.dual import DualValues
from nx_diamond.core.budget import Budget
from nx_diamond.core.support.arrays import ints, records

LEAST_RATE = 1e-6  # a vertex with a lower rate adds nothing to the right side

# Times within 1/64 of each other share a bucket, and count as equal.
DROPPED_BITS = 46
EARLIEST = 2.0**-70
BUCKET_COUNT = 92 * 64  # up to a time of 2**22; the last takes all later ones
AHEAD = 6  # how many vertices early their data is asked for


class Balance:
    rate: float  # the shares of its links within the set, less one; zero once it has left
    slack: float  # at time t, slack − rate·t is left
    behind: int  # 1 + the next vertex in its bucket


class Peeling:
    """Raises the inequality of a shrinking set. A vertex's price is the time at which it leaves.

    It leaves when its slack is gone, or when its rate is. `order` fills from the back. Rates only
    fall, so no vertex is due before the time of its bucket.
    """

    def __init__(self, dual: DualValues) -> None:
        self.dual = dual
        self.links = dual.links
        self.balances = records(Balance, dual.links.vertex_count)
        self.buckets = ints(BUCKET_COUNT)  # 1 + the first vertex
        self.order = ints(dual.links.vertex_count)
        self.left = self.passed_on = dual.links.vertex_count
        self.clock = 0.0

    def run(self, budget: Budget) -> ComponentTree:
        """Set the dual's prices and link values from the slack that its rows have left."""
        self._open_balances(budget)
        self._raise(budget)
        tree = ComponentTree(self.links, self.order, budget)
        self._skip_losses(tree, budget)
        return tree

    def _open_balances(self, budget: Budget) -> None:
        with cython.nogil:
            for link in range(self.links.count):
                heed_signals(link)
                self.balances[self.links.lows[link]].rate += self.links.shares[link]
                self.balances[self.links.highs[link]].rate += self.links.shares[link]
            self.links.charge(budget, self.links.count // 2 + self.links.vertex_count)
            for v in range(self.links.vertex_count):
                self.balances[v].rate -= 1
                self.balances[v].slack = self.dual.rows.slack[v]
                if self.balances[v].rate < LEAST_RATE or self.balances[v].slack == 0:
                    self._leave(v)
            self._pass_on(budget)
            for v in range(self.links.vertex_count):
                if self.balances[v].rate > 0:
                    self._queue(v, 0)

    def _raise(self, budget: Budget) -> None:
        with cython.nogil:
            for bucket in range(BUCKET_COUNT):
                if self.buckets[bucket] and self.left:
                    if not self.links.charge(budget, self._empty(bucket)):
                        break
                    self._pass_on(budget)
            for v in range(self.links.vertex_count):
                if self.balances[v].rate > 0:
                    self._leave(v)

    def _queue(self, v: int, current: int) -> bool:
        """Put a vertex in its bucket. False if that is not after the current one."""
        due = max(self.balances[v].slack / self.balances[v].rate, EARLIEST)
        bucket = min(((bits_of(due) - bits_of(EARLIEST)) >> DROPPED_BITS) + 1, BUCKET_COUNT - 1)
        if bucket <= current:
            return False
        self.balances[v].behind, self.buckets[bucket] = self.buckets[bucket], v + 1
        return True

    def _empty(self, bucket: int) -> int:
        """Let those that are due leave together, at the time of the first. Returns the work."""
        v, left_before, first_due, work = self.buckets[bucket] - 1, self.left, 1 / LEAST_RATE, 0
        while v >= 0:
            following = self.balances[v].behind - 1
            if self.balances[v].rate > 0 and not self._queue(v, bucket):
                first_due = min(first_due, self.balances[v].slack / self.balances[v].rate)
                self._leave(v)
            v = following
            work += 1
        if self.left < left_before:
            self.clock = max(self.clock, first_due)
        for place in range(self.left, left_before):
            self.dual.prices[self.order[place]] = self.clock
        return work

    def _leave(self, vertex: int) -> None:
        self.balances[vertex].rate = 0
        self.dual.prices[vertex] = self.clock
        self.left -= 1
        self.order[self.left] = vertex

    def _pass_on(self, budget: Budget) -> None:
        """Lower the rates of the neighbours of those that have left."""
        while self.passed_on > self.left > 0:
            self.passed_on -= 1
            if self.passed_on - AHEAD >= self.left:
                self.links.prefetch_slots(self.order[self.passed_on - AHEAD])
            u = self.order[self.passed_on]
            self.links.charge(budget, 1 + self.links.offsets[u + 1] - self.links.offsets[u])
            for slot in range(self.links.offsets[u], self.links.offsets[u + 1]):
                v = self.links.neighbours[slot]
                if self.balances[v].rate > 0:
                    share = self.links.shares[self.links.link_at[slot]]
                    self.balances[v].rate -= share
                    self.balances[v].slack -= share * self.clock
                    if self.balances[v].rate < LEAST_RATE:
                        self._leave(v)

    def _skip_losses(self, tree: ComponentTree, budget: Budget) -> None:
        """Take back the time spent on components whose right side was not positive.

        A balance's rate now sums the shares less the vertices of its set in the tree, and
        its slack is the time for which that set was raised.
        """
        prices, order = self.dual.prices, self.order
        with cython.nogil:
            for link in range(self.links.count):
                u, v = self.links.lows[link], self.links.highs[link]
                self.balances[u if prices[u] < prices[v] else v].rate += self.links.shares[link]
            for place in range(len(order)):
                v, parent = order[place], tree.parents[order[place]]
                self.balances[v].slack = prices[v] - (prices[parent] if parent >= 0 else 0)
                if parent >= 0:
                    self.balances[parent].rate += self.balances[v].rate - 1
            self.links.charge(budget, self.links.count // 2 + len(order))
            for place in range(len(order) - 1, -1, -1):
                v, parent = order[place], tree.parents[order[place]]
                gain = self.balances[v].slack if self.balances[v].rate > 0 else 0
                prices[v] = gain + (prices[parent] if parent >= 0 else 0)
            for link in range(self.links.count):
                price = min(prices[self.links.lows[link]], prices[self.links.highs[link]])
                self.dual.link_values[link] = self.links.shares[link] * price
            self.links.charge(budget, self.links.count // 2 + len(order))
