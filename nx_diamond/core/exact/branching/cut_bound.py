"""A lower bound from the LP of degrees and ranks, solved roughly at each node of the search."""

from typing import Any

import cython
import numpy as np
from cython.cimports.nx_diamond.core.graphs.constants import INFINITE, NONE

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.branching.degree_bound import DegreeBound
from nx_diamond.core.exact.branching.link_rows import LinkRows
from nx_diamond.core.exact.branching.rank_cuts import RankCuts
from nx_diamond.core.exact.branching.subgraphs import Subgraphs
from nx_diamond.core.support.arrays import backing, ints, records

SWEEPS_IN_A_ROUND = 3
MOST_SEPARATIONS, MOST_SETTLING = 5, 10  # rounds of a node, with and without new rows
STEP = 0.3  # of x, for a reduced cost as high as the vertex's weight
LIGHTEST, HEAVIEST = 0.1, 2.0  # in typical weights; the steps are as if none lay beyond
DAMPING = 0.7  # full steps overshoot, as rows overlap so much
NEARLY_TIGHT = 0.2  # a row with more to spare sits a round out

ERROR = 2.0**-28  # of the sum of all terms: the rounding of 2**25 of them


class Line:
    """What a row asks of the undecided vertices, whose places are a run of `entries`."""

    response: float
    row: int
    need: int
    first: int
    end: int


class CutBound:
    """The proximal method of bounds/solvers, without cycles and with vertices decided.

    Each node goes on from the values that the last one left. They need not converge: whatever they
    are, Σ need·value less each vertex's load beyond its weight is a bound. The `link_rows` add
    to both.
    """

    def __init__(
        self, degrees: DegreeBound, subgraphs: Subgraphs, block: int, budget: Budget
    ) -> None:
        members = subgraphs.list_members(block)
        self.rules, self.subgraphs, self.block = degrees.rules, subgraphs, block
        self.graph = self.rules.graph
        self.pool = pool = RankCuts(len(members), subgraphs.list_links(block), budget)
        self.rows, self.links, self.ranks = pool.rows, pool.links, pool.ranks
        self.ranks.is_fixed = pool.is_fixed
        places = np.zeros(len(self.graph.vertices), np.int32)
        places[members["label"]] = np.arange(len(members))
        self.places, self.vertices = places, ints(len(members))
        weights = np.sort(members["weight"][members["weight"] < INFINITE])
        self.typical = max(float(weights[len(weights) // 2]), 1.0)
        self.first_rounds = len(members)  # the pool is empty, and needs rows at every vertex
        self.link_rows = LinkRows(degrees, places, len(members), subgraphs.link_count(block))
        self.columns = self.link_rows.columns
        self.lines = records(Line, 256)
        self.entries = ints(1024)

    def warm_up(self, target: int, work: int, budget: Budget) -> bool:
        """Go on finding the rows of the whole block. True once it has them, and so a bound."""
        end = budget.spent + work
        with cython.nogil:
            self.subgraphs.load(self.block, self.graph)
            self.link_rows.degrees.compute()
            self.reset()
            self._read_columns()
            while self._run_round(target, budget) and self.first_rounds:
                if budget.spent >= end:
                    return False
                self.first_rounds -= 1
                with cython.gil:
                    self.pool.make_room()
                    self.pool.separate(budget)
        return True

    def save(self, row_count: int) -> tuple[Any, ...]:
        """Arrays with the first rows, and with the values that the last node left."""
        starts = np.array(self.rows.starts[: row_count + 1])
        return (
            starts,
            np.array(self.rows.members[: starts[row_count]]),
            np.array(self.rows.needs[:row_count]),
            np.array(self.rows.values[:row_count]),
            backing(self.columns).copy(),
            backing(self.link_rows.rows)[: self.link_rows.count].copy(),
        )

    def restore(self, saved: tuple[Any, ...]) -> None:
        starts, members, needs, values, columns, links = saved
        self.rows.count = len(needs)
        self.rows.starts = np.resize(starts, 2 * len(needs) + 2)
        self.rows.members = np.resize(members, 2 * len(members) + 1)
        self.rows.needs = np.resize(needs, 2 * len(needs) + 1)
        self.rows.values = np.resize(values, 2 * len(needs) + 1)
        backing(self.columns)[:] = columns
        backing(self.link_rows.rows)[: len(links)] = links
        self.link_rows.count = len(links)

    def reset(self) -> None:
        """Count every vertex outside the working graph as kept, until told otherwise."""
        for place in range(len(self.columns)):
            self.columns[place].vertex, self.columns[place].removed = NONE, False
            self.vertices[place], self.columns[place].step, self.columns[place].pull = NONE, 0, 0

    def count_as_removed(self, label: int) -> None:
        self.columns[self.places[label]].removed = True

    def solve(self, target: int, budget: Budget) -> None:
        """Raise the bound for the working graph, which has to be fully reduced.

        New rows hold only for that graph and what becomes of it. They are the stronger for that:
        its paths are single links, and the vertices that it keeps can hit nothing.
        """
        self._read_columns()
        separations = settling = 0
        while self._run_round(target, budget) and settling < MOST_SETTLING:
            if self.primal >= target - 1:  # more sweeps alone may do
                settling += 1
            elif separations < MOST_SEPARATIONS:
                separations += 1
                self._separate(separations == 1, budget)
            else:
                break

    def lower(self, target: int) -> int:
        """After `solve`: the bound, but no more than `target`."""
        if self.value <= 0:
            return 0
        return target if self.value >= target else cython.cast(cython.longlong, self.value) + 1

    def removal_of(self, label: int) -> float:
        """After `solve`: how much of a vertex the LP removes."""
        return self.columns[self.places[label]].centre

    def decide_vertices(self, cutoff: int) -> None:
        """After `solve`: decide each vertex whose other choice lifts the bound to `cutoff`."""
        for place in range(len(self.columns)):
            vertex, spare = self.columns[place].vertex, self.columns[place].spare
            if vertex != NONE and self.value + abs(spare) * (1 - ERROR) > cutoff - 1:
                if spare > 0:
                    self.rules.keep(vertex)
                else:
                    self.rules.remove(vertex)

    def _run_round(self, target: int, budget: Budget) -> bool:
        """False if the target is reached or the budget is over."""
        self._select_rows()
        for _ in range(SWEEPS_IN_A_ROUND):
            self._sweep()
        self._evaluate()
        return self.graph.charge(budget) and self.value <= target - 1

    def _separate(self, is_first: bool, budget: Budget) -> None:
        if is_first:
            self._write_links()
        for place in range(len(self.columns)):
            if self.vertices[place] == NONE:
                self.rows.point[place] = 1  # so that no row grows from it
        with cython.gil:
            self.pool.separate(budget)

    def _write_links(self) -> None:
        """Give the pool the working graph. Each list of neighbours comes out sorted."""
        end = 0
        for place in range(len(self.columns)):
            vertex = self.vertices[place]
            self.links.offsets[place] = self.columns[place].cursor = end
            self.ranks.is_fixed[place] = vertex != NONE and self.columns[place].vertex == NONE
            end += self.graph.vertices[vertex].degree if vertex != NONE else 0
        self.links.offsets[len(self.columns)] = end
        for place in range(len(self.columns)):
            vertex = self.vertices[place]
            arc = self.graph.vertices[vertex].first if vertex != NONE else 0
            while arc:
                head = self.places[self.graph.vertices[self.graph.arcs[arc].head].label]
                slot = self.columns[head].cursor
                self.columns[head].cursor += 1
                self.links.neighbours[slot] = place
                self.links.strengths[slot] = self.graph.arcs[arc].strength
                arc = self.graph.arcs[arc].next
        self.graph.steps += end // 2 + len(self.columns)

    def _read_columns(self) -> None:
        for vertex in range(self.graph.size):
            if self.graph.vertices[vertex].present:
                place = self.places[self.graph.vertices[vertex].label]
                self.vertices[place], weight = vertex, self.graph.vertices[vertex].weight
                if weight < INFINITE:
                    scale = min(max(weight / self.typical, LIGHTEST), HEAVIEST) * self.typical
                    self.columns[place].vertex, self.columns[place].step = vertex, STEP / scale
        self.link_rows.read(STEP / HEAVIEST / self.typical)

    def _select_rows(self) -> None:
        entries = self.rows.starts[self.rows.count]
        if self.rows.count > len(self.lines) or entries > len(self.entries):
            with cython.gil:
                self.lines, self.entries = records(Line, 2 * self.rows.count), ints(2 * entries)
        for place in range(len(self.columns)):
            column = self.columns[place]
            self.rows.point[place] = column.removed
            if column.vertex != NONE:
                self.rows.point[place] = column.centre
                weight = self.graph.vertices[column.vertex].weight
                self.columns[place].pull = column.centre - column.step * weight
        self.link_rows.load()
        self.line_count = self.entry_count = 0
        for row in range(self.rows.count):
            lack = 1.0 * self.rows.needs[row]
            for index in range(self.rows.starts[row], self.rows.starts[row + 1]):
                lack -= self.rows.point[self.rows.members[index]]
            if self.rows.values[row] > 0 or lack > -NEARLY_TIGHT:
                self._select(row)
        self.graph.steps += len(self.columns) + self.rows.count // 2 + entries // 16

    def _select(self, row: int) -> None:
        first = end = self.entry_count
        need, norm = self.rows.needs[row], 0.0
        for index in range(self.rows.starts[row], self.rows.starts[row + 1]):
            place = self.rows.members[index]
            need -= self.columns[place].removed
            if self.columns[place].vertex != NONE:
                self.entries[end] = place
                end += 1
                norm += self.columns[place].step
        self.graph.steps += 2 + (end - first) // 2
        if need <= 0 or end == first:
            self.rows.values[row] = 0
            return
        line = self.line_count
        self.line_count, self.entry_count = line + 1, end
        self.lines[line].row, self.lines[line].need = row, need
        self.lines[line].first, self.lines[line].end = first, end
        self.lines[line].response = DAMPING / norm
        self._load(first, end, self.rows.values[row])

    def _sweep(self) -> None:
        self.link_rows.sweep()
        for index in range(self.line_count):
            line = self.lines[index]
            lack = 1.0 * line.need
            for entry in range(line.first, line.end):
                lack -= clip(self.columns[self.entries[entry]].pull)
            change = max(lack * line.response, -self.rows.values[line.row])
            if change != 0:
                self.rows.values[line.row] += change
                self._load(line.first, line.end, change)
        for place in range(len(self.columns)):
            if self.columns[place].vertex != NONE:
                move = clip(self.columns[place].pull) - self.columns[place].centre
                self.columns[place].centre += move
                self.columns[place].pull += move
        self.graph.steps += self.line_count + self.entry_count // 8 + len(self.columns) // 4

    def _load(self, first: int, end: int, value: float) -> None:
        for entry in range(first, end):
            place = self.entries[entry]
            self.columns[place].pull += self.columns[place].step * value

    def _evaluate(self) -> None:
        """Find the bound `value`, and the cost `primal` of the point."""
        self.primal = 0.0
        for place in range(len(self.columns)):
            if self.columns[place].vertex != NONE:
                self.columns[place].spare = self.graph.vertices[self.columns[place].vertex].weight
                self.primal += self.columns[place].spare * self.columns[place].centre
                self.rows.point[place] = self.columns[place].centre
        self.value = self.link_rows.evaluate()
        magnitude = self.link_rows.magnitude
        for index in range(self.line_count):
            line = self.lines[index]
            value = max(self.rows.values[line.row], 0.0)
            self.value += line.need * value
            magnitude += (line.need + line.end - line.first) * value
            for entry in range(line.first, line.end):
                self.columns[self.entries[entry]].spare -= value
        for place in range(len(self.columns)):
            if self.columns[place].vertex != NONE:
                self.value += min(self.columns[place].spare, 0.0)
        self.value -= ERROR * magnitude


def clip(value: float) -> float:
    """The nearest number from 0 to 1. Without a branch, and beyond 2**53 only a rough guess."""
    return (abs(value) - abs(value - 1) + 1) / 2
