"""A lower bound on the shortest cycle through each simple link, from short searches."""

import cython
from cython.cimports.nx_diamond.core.bounds.strengths import SIMPLE, share_for_girth

from nx_diamond.core.arrays import ints, records
from nx_diamond.core.bounds.links import Links
from nx_diamond.core.budget import Budget

NO_CYCLE = 1 << 24
SLOTS_PER_UNIT = 2
MOST_SLOTS = 2000  # for one search; cycles beyond that are so long that their length hardly counts


class Visit:
    root: int  # 1 + the root of the last search that came here
    branch: int  # the place in the queue of the root's neighbour that it came through
    depth: int


class GirthSearch:
    """Breadth-first searches along simple links, for a cycle of a cactus has no other links.

    A cycle through the root's link to w leaves the branch of w by some link, and is longer than
    the depths of that link's ends together.
    """

    def __init__(self, links: Links) -> None:
        self.links = links
        self.visits = records(Visit, links.vertex_count)
        self.queue = ints(MOST_SLOTS)
        self.girths = ints(MOST_SLOTS)
        self.size = self.unknown = self.work = 0

    def raise_shares(self, budget: Budget, work: float) -> None:
        """Search from every vertex, with about `work` units in all."""
        count = self.links.vertex_count
        left = work * SLOTS_PER_UNIT
        with cython.nogil:
            for root in range(count):
                self._search(root, cython.cast(cython.int, min(left / (count - root), MOST_SLOTS)))
                left -= self.work
                if not budget.spend(1 + self.work // SLOTS_PER_UNIT):
                    break

    def _search(self, root: int, allowance: int) -> None:
        """Scan at most `allowance` slots, and raise the shares of the root's links."""
        first, end = self.links.offsets[root], self.links.offsets[root + 1]
        self.size = self.work = 0
        if end - first > allowance:
            return
        self.work = end - first
        for slot in range(first, end):
            if self.links.strengths[slot] == SIMPLE:
                self.girths[self.size] = NO_CYCLE
                self._visit(self.links.neighbours[slot], root, self.size, 1)
        self.unknown = self.size
        head, unseen, last_depth = 0, NO_CYCLE, NO_CYCLE
        while head < self.size:
            u = self.queue[head]
            slots = self.links.offsets[u + 1] - self.links.offsets[u]
            depth = self.visits[u].depth
            if depth > last_depth or self.work + slots > allowance:
                unseen = 2 * depth + 1  # both ends of an unseen link are at least this deep
                break
            self.work += slots
            self._scan(root, u)
            head += 1
            if self.unknown == 0:
                last_depth = depth
        branch = 0
        for slot in range(first, end):
            if self.links.strengths[slot] == SIMPLE:
                link, share = (
                    self.links.link_at[slot],
                    share_for_girth(min(self.girths[branch], unseen)),
                )
                self.links.shares[link] = max(self.links.shares[link], share)
                branch += 1

    def _scan(self, root: int, u: int) -> None:
        branch, depth = self.visits[u].branch, self.visits[u].depth
        for slot in range(self.links.offsets[u], self.links.offsets[u + 1]):
            v = self.links.neighbours[slot]
            if self.links.strengths[slot] != SIMPLE or v == root:
                continue
            if self.visits[v].root != root + 1:
                self._visit(v, root, branch, depth + 1)
            elif self.visits[v].branch != branch:
                self._close(branch, depth + self.visits[v].depth + 1)
                self._close(self.visits[v].branch, depth + self.visits[v].depth + 1)

    def _visit(self, v: int, root: int, branch: int, depth: int) -> None:
        self.visits[v].root, self.visits[v].branch, self.visits[v].depth = root + 1, branch, depth
        self.queue[self.size] = v
        self.size += 1

    def _close(self, branch: int, length: int) -> None:
        self.unknown -= self.girths[branch] == NO_CYCLE
        self.girths[branch] = min(self.girths[branch], length)
