"""Whether one state allows all that another allows."""

import cython
from cython.cimports.nx_diamond.core.exact.treewidth.slots import FORK, SLOTS, STATE_POINTS
from cython.cimports.nx_diamond.core.graphs.constants import DOUBLE, NONE, SIMPLE
from cython.cimports.nx_diamond.core.support.bits import lowest

from nx_diamond.core.exact.treewidth.states import States
from nx_diamond.core.support.arrays import Array


class Host:
    """A state's forest, into which the forests of other states, its *guests*, may fit.

    A graph is a forest of cacti unless three paths without a common edge join two vertices. So if
    a guest's points can go to different points of the host, and its links to paths without a
    common link, then whatever completes the host completes the guest. The host's double links
    may be moved for this, as long as they still join the trees of each component without a cycle.
    """

    parents: Array[int]
    leaders: Array[int]  # at the root of a tree: the lowest slot of its component
    joined: Array[int]  # a union-find of the trees that the guest's links have joined
    trees: Array[int]  # where a slot or a guest's fork is: the root of its tree,
    ways: Array[int]  # and a bit for each link on its way there

    def read(self, states: States, state: int) -> None:
        for point in range(STATE_POINTS):
            self.parents[point], self.leaders[point] = NONE, point
        for index in range(states.states[state].first, states.states[state].end):
            mark = states.marks[index]
            if mark.kind == SIMPLE:
                self.parents[mark.a] = mark.b
            elif mark.kind == DOUBLE:
                self.leaders[mark.a] = mark.b
        rest = states.states[state].kept
        while rest:
            slot = point = lowest(rest)
            rest &= rest - 1
            self.ways[slot] = 0
            while self.parents[point] != NONE:
                self.ways[slot] |= cython.cast(cython.longlong, 1) << point
                point = self.parents[point]
            self.trees[slot] = point

    def contains(self, states: States, state: int) -> bool:
        """Whether a guest that keeps no other slots fits. It may miss a fit, but invents none."""
        for point in range(SLOTS):
            self.joined[point] = NONE
        used, fork = 0, SLOTS
        for index in range(states.states[state].first, states.states[state].end):
            mark = states.marks[index]
            if mark.kind == FORK:
                if not self._place_fork(fork, mark.a, mark.b, mark.c, states.states[state].kept):
                    return False
                fork += 1
            elif self.trees[mark.a] != self.trees[mark.b]:
                if not self._cross(self.trees[mark.a], self.trees[mark.b]):
                    return False
            else:
                path = self.ways[mark.a] ^ self.ways[mark.b]
                if mark.kind == DOUBLE or path & used:
                    return False
                used |= path
        return True

    def _place_fork(self, fork: int, a: int, b: int, c: int, kept: int) -> bool:
        """Put a guest's fork where its three slots meet in the host, if that point is free."""
        tree = self.trees[a]
        if self.trees[b] != tree or self.trees[c] != tree:
            return False
        way = self.ways[a] & self.ways[b] | self.ways[c] & (self.ways[a] | self.ways[b])
        self.trees[fork], self.ways[fork] = tree, way
        for point in range(fork):
            if point < SLOTS and not kept >> point & 1:
                continue
            if self.trees[point] == tree and self.ways[point] == way:
                return False
        return True

    def _cross(self, first: int, second: int) -> bool:
        """Find a double link for a guest's link between two trees."""
        if self.leaders[first] != self.leaders[second]:
            return False
        while self.joined[first] != NONE:
            first = self.joined[first]
        while self.joined[second] != NONE:
            second = self.joined[second]
        if first != second:
            self.joined[first] = second
        return first != second
