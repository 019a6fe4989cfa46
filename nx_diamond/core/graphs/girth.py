"""A lower bound on the shortest cycle through each simple link, from short searches."""

import cython
from cython.cimports.nx_diamond.core.graphs.constants import SIMPLE, share_for_girth
from cython.cimports.nx_diamond.core.support.prefetch import prefetch

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.links import Links
from nx_diamond.core.support.arrays import ints, records

NO_CYCLE = 1 << 24
FEWEST_STEPS = 30  # enough to rule out the shortest cycles of a sparse graph, which count most
MOST_STEPS = 2000  # of one search; a cycle beyond them is so long that its length hardly counts
STEPS_PER_VERTEX = 2  # besides one for each slot
STEP_WORK = 0.5
TABLE_SIZE = 4096  # a power of two, and never half full
AHEAD = 4  # prefetch the data of the root so many places ahead


class Sighting:
    stamp: int  # of the search that made this entry
    vertex: int
    branch: int  # the place in the queue of the root's neighbour that it came through
    depth: int


class GirthSearch:
    """Breadth-first searches along simple links: a cycle through any other is an obstacle.

    The *branch* of the root's neighbour w is all that the search reaches through w. A cycle through
    the root's link to w must leave that branch by some link, so it is longer than the depths of
    that link's ends together. `visits` is a hash table that is small enough to stay in the cache.
    """

    def __init__(self, links: Links) -> None:
        self.links = links
        self.visits = records(Sighting, TABLE_SIZE)
        self.queue = ints(MOST_STEPS)  # of places in `visits`
        self.girths = ints(MOST_STEPS)  # of the branches
        self.root = self.size = self.unknown = self.steps = self.stamp = 0
        self.steps_left = 0.0

    def raise_shares(self, budget: Budget, work: float) -> None:
        """Search from every vertex, with about `work` units in all."""
        self.begin(work)
        self.search(budget)

    def begin(self, work: float) -> None:
        """Start a pass with about `work` units."""
        self.root = 0 if self.links.has(SIMPLE) else self.links.vertex_count
        self.steps_left = work / (STEP_WORK * self.links.slowdown)

    def search(self, budget: Budget) -> bool:
        """Go on with the pass. False once it has ended."""
        count, goes_on = self.links.vertex_count, True
        with cython.nogil:
            while goes_on and self.root < count:
                self.steps = 0
                self._look_ahead()
                each = self.steps_left / (count - self.root)
                self._search(cython.cast(cython.int, min(max(each, FEWEST_STEPS), MOST_STEPS)))
                self.steps_left -= self.steps
                self.root += 1
                goes_on = self.links.charge(budget, 1 + STEP_WORK * self.steps)
        return self.root < count

    def _look_ahead(self) -> None:
        if self.root + AHEAD < self.links.vertex_count:
            ahead = self.root + AHEAD
            for slot in range(self.links.offsets[ahead], self.links.offsets[ahead + 1]):
                self.links.prefetch_slots(self.links.neighbours[slot])
                prefetch(cython.address(self.links.shares[self.links.link_at[slot]]))

    def _search(self, allowance: int) -> None:
        """Raise the shares of the root's links, in at most `allowance` steps."""
        first, end = self.links.offsets[self.root], self.links.offsets[self.root + 1]
        if end - first > allowance:
            return
        self.size, self.steps = 0, end - first
        self.stamp += 1
        for slot in range(first, end):
            if self.links.strengths[slot] == SIMPLE:
                self.girths[self.size] = NO_CYCLE
                self._visit(self.links.neighbours[slot], self.size, 1)
        unseen, branch = self._spread(allowance), 0
        for slot in range(first, end):
            if self.links.strengths[slot] == SIMPLE:
                share = share_for_girth(min(self.girths[branch], unseen))
                link = self.links.link_at[slot]
                self.links.shares[link] = max(self.links.shares[link], share)
                branch += 1

    def _spread(self, allowance: int) -> int:
        """Search until each branch has a cycle, or the steps run out.

        Returns a lower bound on the length of the cycles that the search has not seen.
        """
        self.unknown = self.size
        head, last_depth = 0, NO_CYCLE
        while head < self.size:
            u, depth = self.visits[self.queue[head]].vertex, self.visits[self.queue[head]].depth
            steps = STEPS_PER_VERTEX + self.links.offsets[u + 1] - self.links.offsets[u]
            if depth > last_depth or self.steps + steps > allowance:
                return 2 * depth + 1  # both ends of an unseen link are at least this deep
            if head + 2 < self.size:
                self.links.prefetch_slots(self.visits[self.queue[head + 2]].vertex)
            self.steps += steps
            self._scan(u, self.visits[self.queue[head]].branch, depth)
            head += 1
            if self.unknown == 0:
                last_depth = depth
        return NO_CYCLE

    def _scan(self, u: int, branch: int, depth: int) -> None:
        for slot in range(self.links.offsets[u], self.links.offsets[u + 1]):
            if self.links.strengths[slot] == SIMPLE and self.links.neighbours[slot] != self.root:
                self._visit(self.links.neighbours[slot], branch, depth + 1)

    def _visit(self, v: int, branch: int, depth: int) -> None:
        """Enter a vertex, or close the cycle with the branch that came to it before."""
        place = (v * cython.cast(cython.longlong, 2654435761) >> 20) & (TABLE_SIZE - 1)
        while self.visits[place].stamp == self.stamp:
            if self.visits[place].vertex == v:
                if self.visits[place].branch != branch:
                    self._close(branch, depth + self.visits[place].depth)
                    self._close(self.visits[place].branch, depth + self.visits[place].depth)
                return
            place = (place + 1) & (TABLE_SIZE - 1)
        self.visits[place].stamp, self.visits[place].vertex = self.stamp, v
        self.visits[place].branch, self.visits[place].depth = branch, depth
        self.queue[self.size] = place
        self.size += 1

    def _close(self, branch: int, length: int) -> None:
        self.unknown -= self.girths[branch] == NO_CYCLE
        self.girths[branch] = min(self.girths[branch], length)
