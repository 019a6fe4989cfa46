"""Warm starts: the LP of one node of the search is saved, and carried to the graphs below it."""

from typing import Any

import cython
import numpy as np
from cython.cimports.nx_diamond.core.exact.branching.working_lp import MAY_GO
from cython.cimports.nx_diamond.core.graphs.constants import NONE

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.branching.subtree import SavedLp
from nx_diamond.core.exact.branching.working_lp import WorkingLp
from nx_diamond.core.support.arrays import Array, backing, ints

# A row or a cycle that the LP does not use is saved too, unless its constraint has more to spare
# than this. A cycle's is in prices.
MOST_SPARE = 0.4
WORK_TO_BEGIN = 1000  # the Python around a call


def nothing_saved() -> SavedLp:
    """An LP with no vertices and no links."""
    return SavedLp(np.zeros(2, np.int32), np.zeros(0, np.float32))


class LpCarrier:
    """Writes an LP as a run of whole `numbers` and one of `values`, and reads those in that order.

    The vertices come first, then the links, and then the rows, cycles and local cuts. All go by
    their labels.

    Only the rows have to be carried with care, as all else is merely where the solver starts. A
    row holds for each hitting set of the graph that it was found in. A set of a later graph becomes
    one of those by taking some of the vertices that have left. So a row's need falls by one for
    each such member that may go.
    """

    def __init__(self, lp: WorkingLp) -> None:
        self.lp = lp
        self.links, self.dual, self.rows = self.lp.links, self.lp.dual, self.lp.rows
        self.pool, self.local, self.solver = self.lp.pool, self.dual.local, self.lp.solver
        self.scratch = ints(self.links.vertex_count)

    def load(self, saved: Any, first_entry: int, budget: Budget) -> None:
        """Give the LP the working graph, with what still applies of a `SavedLp`.

        The graph must have come from that LP's graph by the entries from `first_entry` on.
        """
        self.numbers: Array[int] = saved.numbers
        self.values: Array[float] = saved.values
        self.number_count = self.value_count = 0
        with cython.nogil:
            self.lp.read_graph(first_entry)
            for _ in range(self._number()):
                self._load_vertex()
            for link in range(self.links.count):
                self._start_link(link)
            for _ in range(self._number()):
                self._load_link()
            while self.number_count < len(self.numbers):
                need = self._number()
                if need > 0:
                    self._load_row(need)
                elif need < 0:
                    self._load_local_cut(-need)
                else:
                    self._load_cycle()
            self.solver.restart()
            work = 4 * (self.links.vertex_count + self.links.count) + self.number_count // 2
            budget.spend(WORK_TO_BEGIN + work)

    def save(self, budget: Budget) -> Any:
        lists = self.rows.count + self.pool.count + self.local.count
        labels = self.rows.starts[self.rows.count] + self.pool.size + self.local.join_count
        self.numbers = ints(2 + self.links.vertex_count + 2 * (self.links.count + lists) + labels)
        self.values = np.zeros(3 * self.links.vertex_count + 4 * self.links.count + lists, "f4")
        self.number_count = self.value_count = 0
        with cython.nogil:
            self._put_number(self.links.vertex_count)
            for v in range(self.links.vertex_count):
                self._save_vertex(v)
            self._put_number(self.links.count)
            for link in range(self.links.count):
                self._save_link(link)
            for row in range(self.rows.count):
                self._save_row(row)
            for cycle in range(self.pool.count):
                self._save_cycle(cycle)
            for cut in range(self.local.count):
                self._save_local_cut(cut)
            budget.spend(WORK_TO_BEGIN + len(self.numbers) // 2)
        numbers, values = backing(self.numbers), backing(self.values)
        return SavedLp(numbers[: self.number_count].copy(), values[: self.value_count].copy())

    def _save_vertex(self, v: int) -> None:
        self._put_number(self.lp.label(v))
        self._put_value(self.solver.variables[v].centre)
        self._put_value(self.dual.prices[v])
        self._put_value(self.pool.fees[v])

    def _load_vertex(self) -> None:
        v = self._place()
        centre = self._value()
        price = self._value()
        fee = self._value()
        if v < 0:
            return
        self.dual.prices[v] = price
        if self.lp.has_cycles:
            self.pool.fees[v] = fee
        if not self.lp.ranks.is_fixed[v]:
            self.rows.point[v] = self.solver.variables[v].centre = centre

    def _save_link(self, link: int) -> None:
        self._put_number(self.lp.label(self.links.lows[link]))
        self._put_number(self.lp.label(self.links.highs[link]))
        self._put_value(self.dual.link_values[link])
        self._put_value(self.pool.reliefs[link])
        self._put_value(self.solver.low_halves[link])
        self._put_value(self.solver.high_halves[link])

    def _start_link(self, link: int) -> None:
        """The values that a link keeps if the reductions have made it, so that none were saved."""
        u, v, share = self.links.lows[link], self.links.highs[link], self.links.shares[link]
        self.dual.link_values[link] = share * min(self.dual.prices[u], self.dual.prices[v])
        kept = max(1 - self.solver.variables[u].centre - self.solver.variables[v].centre, 0.0)
        half = kept / 2 if share > 0 else 0
        self.solver.low_halves[link] = self.solver.high_halves[link] = half
        self.pool.reliefs[link] = 0

    def _load_link(self) -> None:
        u = self._place()
        v = self._place()
        value = self._value()
        relief = self._value()
        half_at_u = self._value()
        half_at_v = self._value()
        link = self.lp.link_between(u, v) if u >= 0 and v >= 0 else NONE
        if link == NONE:
            return
        self.dual.link_values[link] = value
        if self.links.shares[link] > 0:
            self.solver.low_halves[link] = half_at_u if u < v else half_at_v
            self.solver.high_halves[link] = half_at_v if u < v else half_at_u
        if self.lp.has_cycles and self.links.is_simple(link):
            self.pool.reliefs[link] = relief

    def _save_row(self, row: int) -> None:
        first, end = self.rows.starts[row], self.rows.starts[row + 1]
        spare = -1.0 * self.rows.needs[row]
        for index in range(first, end):
            spare += self.solver.variables[self.rows.members[index]].centre
        if self.rows.values[row] <= 0 and spare >= MOST_SPARE:
            return
        self._put_number(self.rows.needs[row])
        self._put_number(end - first)
        for index in range(first, end):
            self._put_number(self.lp.label(self.rows.members[index]))
        self._put_value(self.rows.values[row])

    def _load_row(self, need: int) -> None:
        row, size = self.rows.count, self._number()
        first = end = self.rows.starts[row]
        if row == len(self.rows.needs) or first + size > len(self.rows.members):
            self.rows._grow(size)
        for _ in range(size):
            v = self._place()
            if v == MAY_GO:
                need -= 1
            elif v >= 0 and not self.lp.ranks.is_fixed[v]:
                self.rows.members[end] = v
                end += 1
        self.rows.needs[row], self.rows.values[row] = need, self._value()
        if need > 0 and end > first:
            self.rows.starts[row + 1], self.rows.count = end, row + 1

    def _save_cycle(self, cycle: int) -> None:
        """Like a row that needs 0, with its vertices in the order in which they follow each other.

        To walk around it, `scratch` gets the exclusive or of each vertex's two neighbours.
        """
        pooled = self.pool.cycles[cycle]
        if pooled.centre <= 0 and pooled.surplus > MOST_SPARE * self.dual.prices[pooled.anchor]:
            return
        for index in range(pooled.first, pooled.end):
            self.scratch[self.pool.vertices[index]] = 0
        u = v = 0
        for index in range(pooled.first, pooled.end):
            u, v = self.links.lows[self.pool.joins[index]], self.links.highs[self.pool.joins[index]]
            self.scratch[u] ^= v
            self.scratch[v] ^= u
        self._put_number(0)
        self._put_number(pooled.end - pooled.first)
        for _ in range(pooled.end - pooled.first):
            self._put_number(self.lp.label(u))
            u, v = v, self.scratch[v] ^ u
        self._put_value(pooled.centre)

    def _load_cycle(self) -> None:
        """The cycle goes on without the vertices that have been bypassed."""
        size, is_broken = 0, False
        for _ in range(self._number()):
            v = self._place()
            if v == MAY_GO:
                is_broken = True
            elif v >= 0:
                self.scratch[size] = v
                size += 1
        kept, cycle = self._value(), self.pool.count
        if self.lp.has_cycles and not is_broken and size >= 3 and self._write_cycle(size):
            self.pool.close(size)
            self.pool.cycles[cycle].centre = kept

    def _write_cycle(self, size: int) -> bool:
        """Give the pool the places in `scratch`, the cheapest first. False if they are no cycle."""
        anchor = 0
        for index in range(size):
            if self.dual.prices[self.scratch[index]] < self.dual.prices[self.scratch[anchor]]:
                anchor = index
        for index in range(size):
            u, v = self.scratch[(anchor + index) % size], self.scratch[(anchor + index + 1) % size]
            link = self.lp.link_between(u, v)
            if link == NONE or not self.links.is_simple(link):
                return False
            self.pool.extend(index, u, link)
        return True

    def _save_local_cut(self, cut: int) -> None:
        """Like a row, with minus its slope as the need."""
        if self.local.cuts[cut].value <= 0:
            return
        self._put_number(-self.local.cuts[cut].slope)
        self._put_number(self.local.cuts[cut].size)
        for index in range(self.local.cuts[cut].size):
            self._put_number(self.lp.label(self.local.member(cut, index)))
        self._put_value(self.local.cuts[cut].value)

    def _load_local_cut(self, slope: int) -> None:
        """The cut goes on with the members that still form a clique. It holds for any clique."""
        size = 0
        for _ in range(self._number()):
            v = self._place()
            if v >= 0 and self.local.extend(size, v):
                size += 1
        value = self._value()
        if size >= slope + 2:  # with fewer, the constraints of its links imply it
            self.local.close(size, slope, value)

    def _put_number(self, number: int) -> None:
        self.numbers[self.number_count] = number
        self.number_count += 1

    def _put_value(self, value: float) -> None:
        self.values[self.value_count] = value
        self.value_count += 1

    def _number(self) -> int:
        self.number_count += 1
        return self.numbers[self.number_count - 1]

    def _value(self) -> float:
        self.value_count += 1
        return self.values[self.value_count - 1]

    def _place(self) -> int:
        """Read a label, and return where its vertex is now."""
        return self.lp.places[self._number()]
