"""Belief propagation for feedback vertex set (Zhou, 2013), extended to triple links."""

import cython
import numpy as np
from cython.cimports.nx_diamond.core.graphs.constants import TRIPLE
from cython.cimports.nx_diamond.core.support.signals import heed_signals

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.links import Links
from nx_diamond.core.support.arrays import Array, Single, ints, records

LIVE, DUE, GONE = 0, 1, 2
DAMPING = 0.5  # the old message's part in the new


class Message:
    """What a neighbour tells the vertex whose slot this is, as if their link were not there."""

    a: Single  # the chance that it is removed or a root; across a triple link, that it is removed
    ab: Single  # the chance that it stays, and so could be the vertex's parent
    twin: int  # the link's slot at the neighbour; or -1 once the neighbour is gone


class Site:
    activity: float  # the odds that it would stay if it had no link
    degree: int  # its live links, of which a triple one counts twice
    fate: int
    round: int  # the last in which it lost a neighbour


class Messages:
    """The kept vertices are to form rooted trees. Messages estimate each one's odds of staying.

    Only the *live* vertices take part: those that may still be on a cycle. odds[i] is of live[i].
    By the odds of the last sweep, `expected` of them are still to be removed.
    """

    def __init__(self, links: Links, activities: Array[float], budget: Budget) -> None:
        size = links.vertex_count
        self.links, self.budget = links, budget
        self.messages = records(Message, 2 * links.count)
        self.sites = records(Site, size)
        self.live, self.stack, self.removed = ints(size), ints(size), ints(size)
        self.slots = ints(size + 1)
        self.odds: Array[float] = np.zeros(size)
        self.live_count, self.removed_count, self.round = size, 0, 0
        self._start(activities, np.array(links.offsets))

    def _start(self, activities: Array[float], cursors: Array[int]) -> None:
        with cython.nogil:
            for u in range(self.links.vertex_count):
                self.live[u], self.sites[u].activity = u, activities[u]
                self.budget.spend(2 + self.links.offsets[u + 1] - self.links.offsets[u])
                for slot in range(self.links.offsets[u], self.links.offsets[u + 1]):
                    is_tie = self.links.strengths[slot] == TRIPLE
                    self.sites[u].degree += 1 + is_tie
                    self.messages[slot].a, self.messages[slot].ab = 0.5, 0.0 if is_tie else 0.5
                    self.messages[slot].twin = cursors[self.links.neighbours[slot]]
                    cursors[self.links.neighbours[slot]] += 1
            for u in range(self.links.vertex_count):
                if self.sites[u].degree < 2 and self.sites[u].fate == LIVE:
                    self._drop(u)
            self._close_up()

    def sweep(self, count: int) -> None:
        """Let each live vertex send its messages, `count` times over."""
        with cython.nogil:
            for _ in range(count):
                self.expected = 0.0
                for place in range(self.live_count):
                    vertex = self.live[place]
                    self.odds[place] = self._update(vertex)
                    self.expected += 1 / (1 + self.odds[place])
                    width = self.links.offsets[vertex + 1] - self.links.offsets[vertex]
                    self.budget.spend(1 + (3 * self.sites[vertex].degree + width) // 4)

    def _update(self, vertex: int) -> float:
        """The vertex stays as a root with odds p, and in any way with odds p·s."""
        count, p, s = 0, self.sites[vertex].activity, 1.0
        for slot in range(self.links.offsets[vertex], self.links.offsets[vertex + 1]):
            self.slots[count] = slot
            count += self.messages[slot].twin >= 0
        for index in range(count):
            message = self.messages[self.slots[index]]
            p *= message.a
            s += message.ab / message.a
        for index in range(count):
            message = self.messages[self.slots[index]]
            root = p / message.a
            stays = root * max(s - message.ab / message.a, 1.0)
            scale = (1 - DAMPING) / (1 + stays)
            if self.links.strengths[self.slots[index]] == TRIPLE:
                root = stays = 0.0
            old = self.messages[message.twin]
            self.messages[message.twin].a = DAMPING * old.a + scale * (1 + root) + 1e-30
            self.messages[message.twin].ab = DAMPING * old.ab + scale * stays
        return p * s

    def decimate(self, threshold: float, most: int) -> None:
        """Remove up to `most` vertices with odds up to `threshold`, but no two neighbours."""
        with cython.nogil:
            self.round += 1
            most += self.removed_count
            for place in range(self.live_count):
                heed_signals(place)
                site = self.sites[self.live[place]]
                is_due = self.odds[place] <= threshold and self.removed_count < most
                if is_due and site.fate == LIVE and site.round != self.round:
                    self.removed[self.removed_count] = self.live[place]
                    self.removed_count += 1
                    self._drop(self.live[place])
            self._close_up()

    def _drop(self, vertex: int) -> None:
        """Take a vertex out of the game, and with it all that are then on no cycle."""
        self.stack[0], height = vertex, 1
        while height:
            height -= 1
            vertex = self.stack[height]
            self.sites[vertex].fate = GONE
            for slot in range(self.links.offsets[vertex], self.links.offsets[vertex + 1]):
                other = self.links.neighbours[slot]
                if self.sites[other].fate == LIVE:
                    self.messages[self.messages[slot].twin].twin = -1
                    self.sites[other].degree -= 1 + (self.links.strengths[slot] == TRIPLE)
                    self.sites[other].round = self.round
                    if self.sites[other].degree < 2:
                        self.sites[other].fate, self.stack[height] = DUE, other
                        height += 1

    def _close_up(self) -> None:
        count = 0
        for place in range(self.live_count):
            self.live[count] = self.live[place]
            count += self.sites[self.live[place]].fate == LIVE
        self.live_count = count
