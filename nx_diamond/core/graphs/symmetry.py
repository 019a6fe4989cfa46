"""Finding the vertices that play the same part in a minor, so that a search need try only one."""

import cython
import numpy as np
from cython.cimports.nx_diamond.core.support.bits import scramble

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.minor import Minor
from nx_diamond.core.support.arrays import Array, Long, ints, records
from nx_diamond.core.support.int_table import IntTable
from nx_diamond.core.support.union_find import UnionFind

WORK_TO_BEGIN = 1500  # for making the arrays, in Python


class Level:
    """A step of the first path: one vertex gets a colour of its own, and the rest are refined."""

    colour: Long  # the vertex's colour before this step
    rounds: int
    checksum: Long  # of all colours afterwards


class Orbit:
    """Vertices to which an automorphism, which keeps the weights and strengths, maps the pivot.

    It individualises and refines, as nauty does (McKay, 1981), but never backtracks, and so may
    miss some. Colours are hashes. Each map that they suggest is checked link by link.
    """

    def __init__(self, graph: Minor, pivot: int, work: int, budget: Budget) -> None:
        """Spends at most about `work` units. The minor must have no deleted vertex."""
        self.budget, self.limit = budget, budget.spent + work
        self.graph, self.pivot, self.size = graph, pivot, graph.size
        self.classes = UnionFind(graph.size)
        self.firsts = IntTable(graph.size)  # the first vertex of each colour on the first path
        self.levels = records(Level, graph.size + 1)
        self.depth = 0
        self.counts, self.sources = ints(graph.size), ints(graph.size)
        self.start: Array[int] = np.zeros(graph.size, np.int64)
        self.colours: Array[int] = np.zeros(graph.size, np.int64)
        self.saved: Array[int] = np.zeros(graph.size, np.int64)
        self.before: Array[int] = np.zeros(graph.size, np.int64)
        budget.spend(WORK_TO_BEGIN)
        with cython.nogil:
            self._search()

    def holds(self, vertex: int) -> bool:
        return self.classes.find(vertex) == self.classes.find(self.pivot)

    def _search(self) -> None:
        for vertex in range(self.size):
            self.colours[vertex] = scramble(self.graph.vertices[vertex].weight)
        self._refine_fully()
        self._copy(self.colours, self.start)
        for vertex in range(self.size):
            if self.start[vertex] == self.start[self.pivot] and not self.holds(vertex):
                if not (self.depth or self._walk_first_path()) or not self._goes_on():
                    break
                if self._follow(vertex) and self._is_automorphism():
                    for image in range(self.size):
                        self.classes.unite(image, self.sources[image])

    def _walk_first_path(self) -> bool:
        """From the pivot, single out vertices until all colours differ. False if cut short."""
        vertex = self.pivot
        while self._goes_on():
            level = self.depth
            self.depth += 1
            self.levels[level].colour = self.colours[vertex]
            self.colours[vertex] = scramble(self.colours[vertex])
            self.levels[level].rounds = self._refine_fully()
            self.levels[level].checksum = self.checksum
            vertex = self.commonest
            if self.counts[vertex] == 1:
                return True
            if self.depth > self.size:  # only if hashes collide
                break
        return False

    def _follow(self, image: int) -> bool:
        """Walk a path like the first, but from another vertex."""
        self._copy(self.start, self.saved)
        if not self._matches(0, image):
            return False
        for level in range(1, self.depth):
            self._copy(self.colours, self.saved)
            for turn in range(self.size):
                vertex = (image + turn) % self.size
                if self.saved[vertex] == self.levels[level].colour and self._matches(level, vertex):
                    break
            else:
                return False
        return True

    def _matches(self, level: int, vertex: int) -> bool:
        """Whether singling out this vertex in the saved colours does what the first path did."""
        if not self._goes_on():
            return False
        self._copy(self.saved, self.colours)
        self.colours[vertex] = scramble(self.colours[vertex])
        for _ in range(self.levels[level].rounds):
            self._refine()
        return self.checksum == self.levels[level].checksum

    def _is_automorphism(self) -> bool:
        """Map each vertex to the one that has its colour at the end of the first path."""
        for vertex in range(self.size):
            self.counts[vertex] = 0
        for vertex in range(self.size):
            source = self.sources[vertex] = self.firsts.get(self.colours[vertex])
            if source < 0 or self.counts[source]:
                return False
            self.counts[source] = 1
            if self.graph.vertices[source].weight != self.graph.vertices[vertex].weight:
                return False
        for vertex in range(self.size):
            arc = self.graph.vertices[vertex].first
            while arc:
                u, v = self.sources[vertex], self.sources[self.graph.arcs[arc].head]
                if self.graph.strength(u, v) != self.graph.arcs[arc].strength:
                    return False
                arc = self.graph.arcs[arc].next
        return True

    def _refine_fully(self) -> int:
        """Refine until no colour splits. Returns the rounds."""
        rounds = before = 0
        while self._goes_on():
            self._refine()
            rounds += 1
            count = self._count_colours()
            if count <= before or count == self.size:
                break
            before = count
        return rounds

    def _refine(self) -> None:
        """Colour each vertex by its colour and those of its neighbours."""
        self._copy(self.colours, self.before)
        self.checksum = 0
        for vertex in range(self.size):
            total = scramble(self.before[vertex])
            arc = self.graph.vertices[vertex].first
            while arc:
                other = self.before[self.graph.arcs[arc].head]
                total += scramble(other ^ self.graph.arcs[arc].strength)
                arc = self.graph.arcs[arc].next
            self.colours[vertex] = scramble(total)
            self.checksum += scramble(self.colours[vertex])
        self.graph.steps += self.size // 2 + self.graph.live_count // 3

    def _count_colours(self) -> int:
        """Also find the first vertex of each colour, and that of the `commonest`."""
        self.firsts.clear()
        count = self.commonest = 0
        for vertex in range(self.size):
            first = self.firsts.get(self.colours[vertex])
            if first < 0:
                self.firsts.put(self.colours[vertex], vertex)
                first, self.counts[vertex] = vertex, 0
                count += 1
            self.counts[first] += 1
            if self.counts[first] > self.counts[self.commonest]:
                self.commonest = first
        self.graph.steps += self.size
        return count

    def _copy(self, source: Array[int], target: Array[int]) -> None:
        for vertex in range(self.size):
            target[vertex] = source[vertex]

    def _goes_on(self) -> bool:
        return self.graph.charge(self.budget) and self.budget.spent < self.limit
