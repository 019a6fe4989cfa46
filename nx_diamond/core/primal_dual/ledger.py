"""Residual costs that all fall at once, each at its own rate, under one clock."""

import cython
from cython.cimports.libc.math import INFINITY
from cython.cimports.nx_diamond.core.support.prefetch import prefetch

from nx_diamond.core.budget import Budget
from nx_diamond.core.support.arrays import records
from nx_diamond.core.support.heap import Heap


class Account:
    base: float  # the residual cost is base - rate * clock
    rate: int  # 0 once it is closed


class Ledger:
    """The accounts 0 to count - 1, at first with nothing to pay and no rate.

    An account is *due* at the time when its residual cost reaches zero. After `start` no rate may
    rise, so only a payment brings that time nearer. The queue holds each open account under a time
    no later than its due time, and corrects an entry when it comes to the top.

    As rates only fall, `base` never exceeds the full cost. So each rounding error is small beside
    the account's own cost, however large the other costs are.
    """

    def __init__(self, count: int) -> None:
        self.clock = 0.0
        self.accounts = records(Account, count)
        self.queue = Heap(count)
        self.budget = Budget()

    def expect(self, account: int) -> None:
        """A hint that the account will soon be needed."""
        prefetch(cython.address(self.accounts[account]))

    def residual(self, account: int) -> float:
        return max(self.accounts[account].base - self.accounts[account].rate * self.clock, 0.0)

    def cheaper(self, first: int, second: int) -> int:
        """The account with less left to pay; the first on a tie."""
        return second if self.residual(second) < self.residual(first) else first

    def add(self, account: int, cost: float) -> None:
        self.accounts[account].base += cost

    def pay(self, account: int, amount: float) -> None:
        """Lower one residual cost while the clock stands still."""
        if amount > 0:
            self.accounts[account].base -= amount
            self.queue.lower(account, self._due(account))

    def set_rate(self, account: int, rate: int) -> None:
        self.accounts[account].base -= (self.accounts[account].rate - rate) * self.clock
        self.accounts[account].rate = rate

    def close(self, account: int) -> None:
        self.accounts[account].rate = 0

    def start(self) -> None:
        """Queue the open accounts. Call it once, before the first `next_tight`."""
        for account in range(len(self.accounts)):
            self.budget.spend(2)
            if self._due(account) < INFINITY:
                self.queue.push(account, self._due(account))

    def next_tight(self) -> int:
        """Run the clock until an account is paid up, and take that one off the queue."""
        while self.queue.size:
            self.budget.spend(8)
            account = self.queue.top()
            due = self._due(account)
            if due == INFINITY:
                self.queue.pop()
            elif due > self.queue.top_key():
                self.queue.raise_top(due)
            else:
                self.queue.pop()
                self.clock = max(self.clock, due)
                return account
        raise RuntimeError("no account will ever be paid up")

    def _due(self, account: int) -> float:
        rate = self.accounts[account].rate
        return self.accounts[account].base / rate if rate else INFINITY
