"""Gluing the forests of two states, and writing the result in a normal form."""

from cython.cimports.nx_diamond.core.exact.treewidth.slots import FORK, GLUED_POINTS, SLOTS
from cython.cimports.nx_diamond.core.graphs.constants import DOUBLE, NONE, SIMPLE
from cython.cimports.nx_diamond.core.support.bits import lowest, rotate

from nx_diamond.core.exact.treewidth.states import States
from nx_diamond.core.support.arrays import Array


class Boundary:
    """A forest of cacti, as far as later links can tell: its components and its trees of bridges.

    `groups` is a union-find of the components, and `parents` holds the bridges. The shape of a
    tree of bridges matters, as two later cycles may both use it only along disjoint paths.

    In the normal form a tree has only its kept slots and its forks, and is rooted at its lowest
    slot. A double link joins that root to the lowest slot of its component.
    """

    parents: Array[int]
    groups: Array[int]
    saved_parents: Array[int]
    saved_groups: Array[int]
    markers: Array[int]  # for a point, the lowest slot whose way to the root passes it
    names: Array[int]  # its number in the normal form, or NONE
    leaders: Array[int]  # at the root of a group: its lowest slot,
    members: Array[int]  # and all its slots
    forks: Array[int]

    def set_base(self, states: States, state: int) -> None:
        for point in range(GLUED_POINTS):
            self.parents[point] = self.groups[point] = NONE
        self._add_marks(states, state, 0)
        for point in range(GLUED_POINTS):
            self.saved_parents[point] = self.parents[point]
            self.saved_groups[point] = self.groups[point]

    def glue(self, states: States, state: int) -> bool:
        """Become the union of the base and another state. False if that holds an obstacle."""
        for point in range(GLUED_POINTS):
            self.parents[point] = self.saved_parents[point]
            self.groups[point] = self.saved_groups[point]
        return self._add_marks(states, state, SLOTS)

    def write(self, states: States, kept: int) -> None:
        """Give the last state the normal form for the slots `kept`.

        Its `openings` are its components and its bridges: each can serve one later link.
        """
        for point in range(GLUED_POINTS):
            self.markers[point] = self.names[point] = self.leaders[point] = NONE
        self.fork_count = self.openings = 0
        rest = kept
        while rest:
            self._trace(states, lowest(rest), kept)
            rest &= rest - 1
        rest = kept
        while rest:
            self._write_link_up(states, lowest(rest))
            rest &= rest - 1
        for fork in range(self.fork_count):
            self._write_link_up(states, self.forks[fork])
        states.states[states.count - 1].pairs = self._write_groups(states, kept)

    def _add_marks(self, states: States, state: int, shift: int) -> bool:
        """Add a state's links, with its forks renumbered by `shift`."""
        for index in range(states.states[state].first, states.states[state].end):
            mark = states.marks[index]
            a, b = mark.a + shift * (mark.a >= SLOTS), mark.b + shift * (mark.b >= SLOTS)
            if mark.kind != FORK and not self._add_link(a, b, mark.kind):
                return False
        return True

    def _add_link(self, a: int, b: int, strength: int) -> bool:
        first, second = self._group(a), self._group(b)
        if first != second:
            self.groups[first] = second
            if strength == SIMPLE:
                self._make_root(a)
                self.parents[a] = b
            return True
        if strength != SIMPLE:
            return False
        self._make_root(a)
        while self.parents[b] != NONE:  # the links of the new cycle are bridges no more
            above = self.parents[b]
            self.parents[b] = NONE
            b = above
        return a == b

    def _group(self, point: int) -> int:
        while self.groups[point] != NONE:
            point = self.groups[point]
        return point

    def _make_root(self, point: int) -> None:
        below = NONE
        while point != NONE:
            above = self.parents[point]
            self.parents[point] = below
            below, point = point, above

    def _trace(self, states: States, slot: int, kept: int) -> None:
        """Mark the way from a slot to those before it. Where it meets them there may be a fork."""
        self.names[slot] = point = slot
        while point != NONE and self.markers[point] == NONE:
            point = self.parents[point]
        if point == NONE:  # the first slot of its tree
            self._make_root(slot)
        below = slot
        while below != point:
            self.markers[below] = slot
            below = self.parents[below]
        if point == NONE or (point < SLOTS and kept >> point & 1):
            return
        if self.names[point] == NONE:
            root = point
            while self.parents[root] != NONE:
                root = self.parents[root]
            states.add_mark(FORK, root, self.markers[point], slot)
            self.names[point] = SLOTS + self.fork_count
            self.forks[self.fork_count] = point
            self.fork_count += 1

    def _write_link_up(self, states: States, point: int) -> None:
        above = self.parents[point]
        if above != NONE:
            while self.names[above] == NONE:
                above = self.parents[above]
            self.openings += 1
            states.add_mark(SIMPLE, self.names[point], self.names[above], 0)

    def _write_groups(self, states: States, kept: int) -> int:
        """Write the double links, and return the state's `pairs`."""
        pairs = 0
        while kept:
            slot = lowest(kept)
            kept &= kept - 1
            group = self._group(slot)
            if self.leaders[group] == NONE:
                self.leaders[group], self.members[group] = slot, 0
                self.openings += 1
            elif self.parents[slot] == NONE:
                states.add_mark(DOUBLE, slot, self.leaders[group], 0)
            pairs |= rotate(self.members[group], slot * (slot - 1) // 2)
            self.members[group] |= 1 << slot
        return pairs
