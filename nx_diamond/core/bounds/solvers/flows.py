"""The exact value of vertex cover's LP, as half a maximum flow."""

import cython
import numpy as np

from nx_diamond.core.bounds.solvers.dual import DualValues
from nx_diamond.core.budget import Budget
from nx_diamond.core.support.arrays import Array, ints, records

UNREACHED = -1


class Terminal:
    demand: float
    sender_level: int
    receiver_level: int
    sender_slot: int  # the slots before it lead nowhere in this phase
    receiver_slot: int


class Flows:
    """Dinic's method for a graph of triple links. Each vertex sends, and receives, its slack.

    A link has an arc each way, and its value is the mean of their flows. An augmenting path goes
    from a sender to any neighbour as a receiver, and from there back against a flow to a sender.
    """

    def __init__(self, dual: DualValues, budget: Budget) -> None:
        self.dual, self.links = dual, dual.links
        self.supplies = dual.rows.slack
        self.terminals = records(Terminal, dual.links.vertex_count)
        self.flows: Array[float] = np.zeros(2 * dual.links.count)
        self.senders = ints(dual.links.vertex_count + 1)  # a queue, or the path's senders
        self.receivers = ints(dual.links.vertex_count + 1)
        with cython.nogil:
            self._start()
        self.links.charge(budget, self.links.vertex_count + 2 * self.links.count)

    def advance(self, budget: Budget) -> bool:
        """One phase, which sets the dual's link values from the slack that its rows have left.

        False if the flow was maximal or the budget is over. The slack is then used up.
        """
        with cython.nogil:
            goes_on = self._label(budget)
            for source in range(self.links.vertex_count if goes_on else 0):
                if self.supplies[source] > 0 and not self._drain(source, budget):
                    break
            for link in range(self.links.count):
                self.dual.link_values[link] = (self.flows[2 * link] + self.flows[2 * link + 1]) / 2
            for v in range(0 if goes_on else self.links.vertex_count):
                self.supplies[v] = (self.supplies[v] + self.terminals[v].demand) / 2
        return goes_on

    def _start(self) -> None:
        """Fill the links greedily."""
        for v in range(self.links.vertex_count):
            self.terminals[v].demand = self.supplies[v]
        for link in range(self.links.count):
            u, v = self.links.lows[link], self.links.highs[link]
            amount = min(self.supplies[u], self.supplies[v])
            self.flows[2 * link] = self.flows[2 * link + 1] = amount
            self.supplies[u] = self.terminals[u].demand = self.supplies[u] - amount
            self.supplies[v] = self.terminals[v].demand = self.supplies[v] - amount

    def _label(self, budget: Budget) -> bool:
        """Find each level, the distance from a supply. True if a demand can be reached."""
        count, head, found = 0, 0, False
        for v in range(self.links.vertex_count):
            self.terminals[v].sender_level = self.terminals[v].receiver_level = UNREACHED
            self.terminals[v].sender_slot = self.terminals[v].receiver_slot = self.links.offsets[v]
            if self.supplies[v] > 0:
                self.terminals[v].sender_level, self.senders[count] = 0, v
                count += 1
        self.links.charge(budget, self.links.vertex_count // 2)
        while head < count:
            u = self.senders[head]
            head += 1
            if not self.links.charge(budget, 2 + self.links.offsets[u + 1] - self.links.offsets[u]):
                return False
            for slot in range(self.links.offsets[u], self.links.offsets[u + 1]):
                v = self.links.neighbours[slot]
                if self.terminals[v].receiver_level == UNREACHED:
                    self.terminals[v].receiver_level = self.terminals[u].sender_level
                    found = found or self.terminals[v].demand > 0
                    count = self._label_senders(v, count)
        return found

    def _label_senders(self, v: int, count: int) -> int:
        for slot in range(self.links.offsets[v], self.links.offsets[v + 1]):
            u = self.links.neighbours[slot]
            if self.flows[self._arc(slot, u, v)] > 0 and self.terminals[u].sender_level < 0:
                self.terminals[u].sender_level = self.terminals[v].receiver_level + 1
                self.senders[count] = u
                count += 1
        return count

    def _drain(self, source: int, budget: Budget) -> bool:
        """Augment along the levels until the source is empty or cut off. False if out of budget."""
        self.senders[0], last = source, 0
        while last >= 0 and self.supplies[source] > 0:
            if not self.links.charge(budget, 4):
                return False
            u = self.senders[last]
            v = self.receivers[last] = self._next_receiver(u)
            if v < 0:
                self.terminals[u].sender_level = UNREACHED
                last -= 1
            elif self.terminals[v].demand > 0:
                self._augment(last)
                last = 0
            else:
                self.senders[last + 1] = self._next_sender(v)
                if self.senders[last + 1] < 0:
                    self.terminals[v].receiver_level = UNREACHED
                else:
                    last += 1
        return True

    def _next_receiver(self, u: int) -> int:
        for slot in range(self.terminals[u].sender_slot, self.links.offsets[u + 1]):
            v = self.links.neighbours[slot]
            if self.terminals[v].receiver_level == self.terminals[u].sender_level:
                self.terminals[u].sender_slot = slot
                return v
        self.terminals[u].sender_slot = self.links.offsets[u + 1]
        return -1

    def _next_sender(self, v: int) -> int:
        level = self.terminals[v].receiver_level + 1
        for slot in range(self.terminals[v].receiver_slot, self.links.offsets[v + 1]):
            u = self.links.neighbours[slot]
            if self.terminals[u].sender_level == level and self.flows[self._arc(slot, u, v)] > 0:
                self.terminals[v].receiver_slot = slot
                return u
        return -1

    def _augment(self, last: int) -> None:
        source, sink = self.senders[0], self.receivers[last]
        amount = min(self.supplies[source], self.terminals[sink].demand)
        for place in range(last):
            amount = min(amount, self.flows[self._backward(place)])
        self.supplies[source] -= amount
        self.terminals[sink].demand -= amount
        for place in range(last):
            self.flows[self._backward(place)] -= amount
        for place in range(last + 1):
            self.flows[self._forward(place)] += amount

    def _forward(self, place: int) -> int:
        u = self.senders[place]
        return self._arc(self.terminals[u].sender_slot, u, self.receivers[place])

    def _backward(self, place: int) -> int:
        v = self.receivers[place]
        return self._arc(self.terminals[v].receiver_slot, self.senders[place + 1], v)

    def _arc(self, slot: int, sender: int, receiver: int) -> int:
        return 2 * self.links.link_at[slot] + (sender > receiver)
