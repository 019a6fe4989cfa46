"""The LP of docs/bounds.md, on the search's working graph."""

import numpy as np
from cython.cimports.nx_diamond.core.graphs.constants import INFINITE, NONE, SIMPLE, TRIPLE, WHOLE

from nx_diamond.core.bounds.cuts.cycle_pool import CyclePool
from nx_diamond.core.bounds.cuts.ranks import Ranks
from nx_diamond.core.bounds.solvers.dual import DualValues
from nx_diamond.core.bounds.solvers.proximal import ProximalSolver
from nx_diamond.core.graphs.links import Links
from nx_diamond.core.presolve.rules import Rules
from nx_diamond.core.support.arrays import Array, ints

# The place of a label that has left the working graph: whether its vertex can be in the set.
STAYS, MAY_GO = -1, -2

# The steps of x, of a kept vertex's x and of a cycle, for a reduced cost of one weight. A node
# starts near its optimum, so they are longer than those of the default method.
STEP, KEPT_STEP, CYCLE_STEP = 1.0, 0.3, 5.0
LIGHTEST, HEAVIEST = 0.1, 2.0  # in typical weights; the steps are as if none lay beyond
FORBIDDING = 1e6  # in typical weights; the solver sees no greater one
FIRST_POINT = 0.2

SHARE_WITH_CYCLES = 0.99  # which allows for the cycles of 100 links or more
SINGLE_ERROR = 2.0**-23  # more than a share gains by being rounded to 32 bits


class WorkingLp:
    """Each graph is written over the arrays of the last. A vertex's number here is its *place*.

    The solver's weights are in units of `typical`. The `whole_weights` are the search's times
    2 to the power `shift`, rounded down.
    """

    def __init__(
        self, rules: Rules, links: Links, typical: float, shift: int, has_cycles: bool
    ) -> None:
        """`links` must have room for the largest graph. The graphs' labels must be below that."""
        self.rules, self.links = rules, links
        self.graph = self.rules.graph
        self.typical, self.shift, self.has_cycles = typical, shift, has_cycles
        size = links.vertex_count
        self.dual = DualValues(links, np.ones(size))
        self.rows = self.dual.rows
        self.rows.end_greed()
        self.pool = CyclePool(links, self.rows)
        self.ranks = Ranks(links, self.rows)
        self.solver = ProximalSolver(self.dual, np.ones(size), 0, CYCLE_STEP)
        self.solver.overshoot = 1  # with more, the values swing on a dense regular graph
        if has_cycles:
            self.solver.add_cycles(self.pool)
        self.whole_weights: Array[int] = np.zeros(size, np.int64)
        self.places: Array[int] = np.full(size, MAY_GO, np.int32)  # by label
        self.labels, self.label_count = ints(size), 0  # those whose place is not MAY_GO
        self.vertices = ints(size)  # of the working graph, by place
        self.link_of = ints(len(self.graph.links))  # by the working graph's link
        self.cursors = ints(size)

    def read_graph(self, first_entry: int) -> None:
        """Take the working graph, without cuts or cycles. The values are left to an `LpCarrier`.

        The entries for postsolve from `first_entry` on tell which of its deleted vertices may go.
        """
        self.dual.local.clear()
        self._place_vertices(first_entry)
        self._write_links()
        self.rows.count = self.pool.count = self.pool.size = self.pool.cursor = 0
        if self.has_cycles:
            self._share_with_cycles()
        elif self.links.has(SIMPLE):
            self._share_by_girths()

    def label(self, place: int) -> int:
        return self.graph.vertices[self.vertices[place]].label

    def link_between(self, u: int, v: int) -> int:
        """The link between two places, or NONE."""
        arc = self.graph.find(self.vertices[u], self.vertices[v])
        return self.link_of[arc >> 1] if arc else NONE

    def removal_of(self, label: int) -> float:
        """How much of a vertex the LP removes."""
        return self.solver.variables[self.places[label]].centre

    def point_cost(self) -> float:
        """What the solver's point costs. The LP's bound tends to that, unless rows are added."""
        cost = 0.0
        for v in range(self.links.vertex_count):
            if not self.ranks.is_fixed[v]:
                cost += self.dual.weights[v] * self.solver.variables[v].centre
        return cost * self.typical

    def decide_vertices(self, spare: Array[int], gap: int) -> None:
        """Decide each vertex whose other choice would add `gap` to the bound, by its `spare`."""
        for v in range(self.links.vertex_count):
            if self.ranks.is_fixed[v]:
                continue
            if spare[v] >= gap:
                self.rules.keep(self.vertices[v])
            elif -spare[v] >= gap:
                self.rules.remove(self.vertices[v])

    def _place_vertices(self, first_entry: int) -> None:
        for index in range(self.label_count):
            self.places[self.labels[index]] = MAY_GO
        self.label_count, count = self.graph.size, 0
        for vertex in range(self.graph.size):
            label = self.labels[vertex] = self.graph.vertices[vertex].label
            self.places[label] = STAYS
            if self.graph.vertices[vertex].present:
                self.places[label], self.vertices[count] = count, vertex
                self._weigh(count, self.graph.vertices[vertex].weight)
                count += 1
        self.links.vertex_count = count
        for entry in range(first_entry, self.rules.postsolve.count):
            self.places[self.rules.postsolve.entries[entry].label] = MAY_GO

    def _weigh(self, v: int, weight: int) -> None:
        self.ranks.is_fixed[v] = weight == INFINITE
        self.dual.prices[v] = self.pool.fees[v] = 0
        self.rows.point[v] = self.solver.variables[v].centre = FIRST_POINT * (weight < INFINITE)
        if weight == INFINITE:
            self.dual.weights[v], self.whole_weights[v] = FORBIDDING, INFINITE // 2
            self.solver.variables[v].step = KEPT_STEP
            return
        self.dual.weights[v] = min(weight / self.typical, FORBIDDING)
        self.whole_weights[v] = self._scaled(weight)
        self.solver.variables[v].step = STEP / min(max(self.dual.weights[v], LIGHTEST), HEAVIEST)

    def _scaled(self, weight: int) -> int:
        if self.shift < 0:
            return weight >> -self.shift
        return min(weight, INFINITE >> (self.shift + 1)) << self.shift

    def _write_links(self) -> None:
        """Each list of neighbours comes out sorted, since the vertices enter the lists in order."""
        end = 0
        for v in range(self.links.vertex_count):
            self.links.offsets[v] = self.cursors[v] = end
            end += self.graph.vertices[self.vertices[v]].degree
        for v in range(self.links.vertex_count, len(self.links.offsets)):
            self.links.offsets[v] = end
        self.links.count = self.links.strengths_present = 0
        for u in range(self.links.vertex_count):
            arc = self.graph.vertices[self.vertices[u]].first
            while arc:
                v = self.places[self.graph.vertices[self.graph.arcs[arc].head].label]
                if u < v:
                    self._add_link(u, v, arc)
                slot = self.cursors[v]
                self.cursors[v] += 1
                self.links.neighbours[slot] = u
                self.links.strengths[slot] = self.graph.arcs[arc].strength
                self.links.link_at[slot] = self.link_of[arc >> 1]
                arc = self.graph.arcs[arc].next

    def _add_link(self, u: int, v: int, arc: int) -> None:
        link, strength = self.links.count, self.graph.arcs[arc].strength
        self.links.count, self.link_of[arc >> 1] = link + 1, link
        self.links.lows[link], self.links.highs[link] = u, v
        self.links.strengths_present |= 1 << strength
        self.links.shares[link] = SHARE_WITH_CYCLES if strength == SIMPLE else strength != TRIPLE

    def _share_with_cycles(self) -> None:
        self.pool.known.clear()
        for v in range(self.links.vertex_count):
            self.pool.ways[v] = self.graph.vertices[self.vertices[v]].simples
        for link in range(self.links.count):
            self.pool.lightest[link] = 0

    def _share_by_girths(self) -> None:
        """Without cycles in the LP, the shares must allow for every cycle.

        The working graph's links have lengths that sum to WHOLE or more on each cycle. A cycle has
        two more links beside any one, so that one needs no more than two shortest links leave.
        """
        shortest = WHOLE // 3
        for link in range(self.links.count):
            if self.links.is_simple(link):
                shortest = min(shortest, self._length(link))
        for link in range(self.links.count):
            if self.links.is_simple(link):
                length = min(self._length(link), WHOLE - 2 * shortest)
                self.links.shares[link] = 1 - length / (1.0 * WHOLE) - SINGLE_ERROR

    def _length(self, link: int) -> int:
        u, v = self.vertices[self.links.lows[link]], self.vertices[self.links.highs[link]]
        return self.graph.links[self.graph.find(u, v) >> 1].share
