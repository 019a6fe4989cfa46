"""What the dynamic program remembers of a partial solution."""

import cython
import numpy as np
from cython.cimports.nx_diamond.core.exact.treewidth.slots import SLOTS
from cython.cimports.nx_diamond.core.graphs.constants import NONE

from nx_diamond.core.support.arrays import Array, Long, doubled, records

UNUSED, ORIGIN, NEEDED = 0, 1, 2


class State:
    cost: Long  # of all removed vertices, those on the boundary too
    waste: float  # by how much it passes what the degree bound allows for its subgraph
    pairs: Long  # for each two connected slots, some bits that depend only on them
    kept: int  # a bit for each slot whose vertex stays
    first: int  # its marks
    end: int
    left: int  # the states that it was made from, or NONE
    right: int
    chain: int  # the next state in a hash table's bucket; while tidying, UNUSED, ORIGIN or NEEDED


class ForestMark:
    """A link of strength `kind` from a to b; or the next FORK, where slots a, b and c meet."""

    kind: int
    a: int
    b: int
    c: int


MARK_IN_BYTES = np.dtype([(field, np.uint8) for field in ForestMark.__annotations__])


class States:
    """A stack of states. Each has a small forest that stands for all that a partial solution keeps.

    The forest's *points* are the kept slots and, numbered from SLOTS, the forks between them.
    """

    def __init__(self) -> None:
        self.states = records(State, 256)
        self.marks: Array[ForestMark] = np.zeros(1024, MARK_IN_BYTES)
        self.count = self.mark_count = 0

    def begin(self, kept: int, cost: int, waste: float, left: int, right: int) -> int:
        """Push a state without marks, and make room for as many as it can have."""
        state = self.count
        if state == len(self.states):
            with cython.gil:
                self.states = doubled(self.states)
        if self.mark_count + 3 * SLOTS > len(self.marks):
            with cython.gil:
                self.marks = doubled(self.marks)
        self.count += 1
        self.states[state].cost, self.states[state].waste = cost, waste
        self.states[state].pairs = 0
        self.states[state].kept = kept
        self.states[state].first = self.states[state].end = self.mark_count
        self.states[state].left, self.states[state].right = left, right
        return state

    def add_mark(self, kind: int, a: int, b: int, c: int) -> None:
        """Add a mark to the last state."""
        mark = self.mark_count
        self.marks[mark].kind = kind
        self.marks[mark].a, self.marks[mark].b, self.marks[mark].c = a, b, c
        self.mark_count = self.states[self.count - 1].end = mark + 1

    def drop_last(self) -> None:
        self.count -= 1
        self.mark_count = self.states[self.count].first

    def copy(self, source: "States", state: int) -> None:
        old = source.states[state]
        new = self.begin(old.kept, old.cost, old.waste, old.left, old.right)
        self.states[new].pairs = old.pairs
        for index in range(old.first, old.end):
            mark = source.marks[index]
            self.add_mark(mark.kind, mark.a, mark.b, mark.c)

    def clear_needs(self) -> None:
        for state in range(self.count):
            self.states[state].chain = UNUSED

    def need(self, first: int, end: int) -> None:
        for state in range(first, end):
            self.states[state].chain = NEEDED

    def trace_origins(self) -> None:
        """Mark in `chain` the states from which the needed ones were made."""
        for state in range(self.count - 1, 0, -1):
            left, right = self.states[state].left, self.states[state].right
            if self.states[state].chain != UNUSED and left != NONE:
                self.states[left].chain = max(self.states[left].chain, ORIGIN)
                self.states[right].chain = max(self.states[right].chain, ORIGIN)

    def compact(self, places: Array[int]) -> None:
        """Drop the unused states and the origins' marks. `places` gets each state's new number."""
        count, self.count, self.mark_count = self.count, 0, 0
        for index in range(count):
            state = self.states[index]
            places[index] = new = self.count
            if state.chain == UNUSED:
                continue
            if state.left != NONE:
                state.left, state.right = places[state.left], places[state.right]
            self.states[new] = state
            self.states[new].first = self.mark_count
            for mark in range(state.first, state.end if state.chain == NEEDED else 0):
                self.marks[self.mark_count] = self.marks[mark]
                self.mark_count += 1
            self.states[new].end = self.mark_count
            self.count += 1
        places[count] = self.count

    def hash(self, state: int) -> int:
        value = self.states[state].kept
        for index in range(self.states[state].first, self.states[state].end):
            mark = self.marks[index]
            value = value * 1000003 + (mark.kind << 16 | mark.a << 8 | mark.b)
        return value

    def are_alike(self, first: int, second: int) -> bool:
        """Whether two states keep the same slots and have the same forest."""
        one, other = self.states[first], self.states[second]
        if one.kept != other.kept or one.end - one.first != other.end - other.first:
            return False
        for index in range(one.end - one.first):
            x, y = self.marks[one.first + index], self.marks[other.first + index]
            if x.kind != y.kind or x.a != y.a or x.b != y.b:
                return False
        return True

    def bytes_used(self) -> int:
        count, marks = self.count, self.mark_count
        return 48 * count + 4 * marks
