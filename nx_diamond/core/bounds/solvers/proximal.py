"""A first-order method for the LP: coordinate ascent on its dual, around a moving centre."""

import cython
import numpy as np
from cython.cimports.nx_diamond.core.bounds.cuts.local_cuts import pairs
from cython.cimports.nx_diamond.core.support.signals import heed_signals

from nx_diamond.core.bounds.cuts.cycle_pool import CyclePool
from nx_diamond.core.bounds.solvers.dual import DualValues
from nx_diamond.core.budget import Budget
from nx_diamond.core.support.arrays import Array, Single, records

HALF_STEP = 2.0  # of a link's halves, against its ends together; from 1 to 3 does about as well

# Duals move further than they need, which saves sweeps. The centres must not, nor may the value of
# a triple link, which has no halves to damp it: either could swing for ever.
OVERSHOOT = 1.3
# The duals of a cycle's links and vertices all move at once. With under 1.5 they swing.
CROWDING = 2.0
MOVING_HALVES = 1.5  # of a link's two, on average: a half at zero may not respond


class Variable:
    pull: float  # centre + step·(load − weight); x is this, clipped to lie between 0 and 1
    centre: Single
    step: Single
    usage: Single  # the sum of its halves, each times its link's share
    norm: Single  # how fast its constraint responds to its price


class Traffic:
    """Of the cycles through a link or a vertex."""

    kept: Single
    norm: Single  # how fast that responds to the relief or the fee


def _positive(value: float) -> float:
    """max(value, 0) without a branch, which here no processor could predict."""
    return (value + abs(value)) / 2


def _clip(value: float) -> float:
    return 1 - _positive(1 - _positive(value))


class ProximalSolver:
    """The proximal point method, with one sweep over the constraints for each of its steps.

    Given the duals, each variable is its centre moved by a step against its reduced cost. A sweep
    moves each dual in turn until its constraint would hold, and then each centre to its variable.
    The halves' centres are all that is stored of them. Nothing here needs to be exact, or even to
    converge: a `WholeDual` makes a true bound of any values.
    """

    def __init__(
        self, dual: DualValues, steps: Array[float], centre: float, cycle_step: float = 0
    ) -> None:
        self.cycle_step = cycle_step
        self.dual, self.links, self.rows = dual, dual.links, dual.rows
        self.variables = records(Variable, dual.links.vertex_count)
        self.local = dual.local
        self.low_halves, self.high_halves = self.local.low_halves, self.local.high_halves
        self.has_cycles, self.overshoot = False, OVERSHOOT
        self._start(steps, centre)

    def add_cycles(self, pool: CyclePool) -> None:
        """From now on the LP has a variable for each cycle of the pool."""
        self.pool, self.has_cycles = pool, True
        self.at_links = records(Traffic, self.links.count)
        self.at_vertices = records(Traffic, self.links.vertex_count)
        self.anchor_norms: Array[float] = np.zeros(self.links.vertex_count, np.float32)

    def scale_steps(self, factor: float) -> None:
        """Change all steps, and neither the duals nor the centres."""
        for v in range(self.links.vertex_count):
            move = self.variables[v].pull - self.variables[v].centre
            self.variables[v].pull = self.variables[v].centre + factor * move
            self.variables[v].step *= factor
            self.variables[v].norm *= factor
        self.cycle_step *= factor

    def measure_prices(self) -> None:
        """Find how fast each vertex's constraint responds to its price, at the present shares."""
        with cython.nogil:
            self._measure_prices()

    def restart(self) -> None:
        """Go on from a graph, steps, centres and duals that were written over the last ones."""
        for v in range(self.links.vertex_count):
            self.variables[v].pull = self.variables[v].centre
            self._load(v, -self.dual.weights[v] - self.dual.prices[v])
            if self.has_cycles:
                self._load(v, -self.pool.fees[v])
        for link in range(self.links.count):
            heed_signals(link)
            self._load(self.links.lows[link], self.dual.link_values[link])
            self._load(self.links.highs[link], self.dual.link_values[link])
        for row in range(self.rows.count):
            for place in range(self.rows.starts[row], self.rows.starts[row + 1]):
                self._load(self.rows.members[place], self.rows.values[row])
        for cut in range(self.local.count):
            load = self.local.cuts[cut].slope * self.local.cuts[cut].value
            for place in range(self.local.cuts[cut].size):
                self._load(self.local.member(cut, place), load)
        self._measure_prices()

    def work(self) -> int:
        """What a sweep costs."""
        entries = self.rows.starts[self.rows.count]
        work = 1.2 * self.links.count + self.links.vertex_count + self.rows.count + 0.3 * entries
        work += self.local.count + 0.8 * self.local.join_count
        if self.has_cycles:
            work += 0.8 * (self.links.count + self.links.vertex_count)
            work += self.pool.count + 0.4 * self.pool.size
        return cython.cast(cython.longlong, work * self.links.slowdown)  # type: ignore[no-any-return]

    def run(self, count: int, budget: Budget) -> None:
        """Make `count` sweeps, and leave the centre in the rows' point."""
        with cython.nogil:
            for _ in range(count):
                if self.has_cycles:
                    self._sweep_cycles()
                for link in range(self.links.count):
                    heed_signals(link)
                    self._sweep_link(link)
                self._sweep_prices()
                self._sweep_rows()
                self._sweep_local_cuts()
                self._recentre()
                if not budget.spend(self.work()):
                    break
            for v in range(self.links.vertex_count):
                self.rows.point[v] = self.variables[v].centre

    def _start(self, steps: Array[float], centre: float) -> None:
        with cython.nogil:
            for v in range(self.links.vertex_count):
                self.variables[v].step, self.variables[v].centre = steps[v], centre
            for link in range(self.links.count):
                heed_signals(link)
                self._start_link(link)
            self.restart()

    def _measure_prices(self) -> None:
        for v in range(self.links.vertex_count):
            self.variables[v].norm = self.variables[v].step
        for link in range(self.links.count):
            heed_signals(link)
            norm = self._half_step(link) * self.links.shares[link] * self.links.shares[link]
            self.variables[self.links.lows[link]].norm += norm
            self.variables[self.links.highs[link]].norm += norm

    def _start_link(self, link: int) -> None:
        """The end with fewer links has more room, and takes the greater half."""
        u, v, share = self.links.lows[link], self.links.highs[link], self.links.shares[link]
        if share > 0:
            low_degree = self.links.offsets[u + 1] - self.links.offsets[u]
            high_degree = self.links.offsets[v + 1] - self.links.offsets[v]
            kept = max(1 - self.variables[u].centre - self.variables[v].centre, 0.0)
            self.low_halves[link] = kept * high_degree / (low_degree + high_degree)
            self.high_halves[link] = kept * low_degree / (low_degree + high_degree)

    def _sweep_link(self, link: int) -> None:
        """Recentre the halves, as the last sweep left the duals, and then move the link's value."""
        u, v, share = self.links.lows[link], self.links.highs[link], self.links.shares[link]
        value, step = self.dual.link_values[link], self._half_step(link)
        both = self._link_load(link)
        low = step * (both - share * self.dual.prices[u])
        high = step * (both - share * self.dual.prices[v])
        self.low_halves[link] = _positive(self.low_halves[link] + low)
        self.high_halves[link] = _positive(self.high_halves[link] + high)
        low += self.low_halves[link]
        high += self.high_halves[link]
        kept = _positive(low) + _positive(high)
        lack = 1 - _clip(self.variables[u].pull) - _clip(self.variables[v].pull) - kept
        stride = self.overshoot if share > 0 else 1.0
        response = stride / (self.variables[u].step + self.variables[v].step + 2 * step)
        self.dual.link_values[link] = _positive(value + lack * response)
        change = self.dual.link_values[link] - value
        self._load(u, change)
        self._load(v, change)
        if self.has_cycles and share > 0:
            change += self._move_relief(link, kept + 2 * step * change, 2.5 * step)
        self.variables[u].usage += share * _positive(low + step * change)
        self.variables[v].usage += share * _positive(high + step * change)

    def _sweep_cycles(self) -> None:
        """Recentre each cycle, and count it where it passes. Its anchor may carry more."""
        for cycle in range(self.pool.count):
            heed_signals(cycle)
            first, end = self.pool.cycles[cycle].first, self.pool.cycles[cycle].end
            anchor, worth = self.pool.cycles[cycle].anchor, self.pool.cycles[cycle].worth
            surplus = -worth * self.dual.prices[anchor]
            for place in range(first, end):
                surplus += self.pool.reliefs[self.pool.joins[place]]
                surplus += self.pool.fees[self.pool.vertices[place]]
            move = -surplus * self.cycle_step / (end - first)
            self.pool.cycles[cycle].surplus = surplus
            self.pool.cycles[cycle].centre = _positive(self.pool.cycles[cycle].centre + move)
            kept, norm = self.pool.cycles[cycle].centre + move, CROWDING * self.cycle_step
            if kept > 0:
                self.variables[anchor].usage -= worth * kept
                self.anchor_norms[anchor] += worth * norm
                for place in range(first, end):
                    self.at_links[self.pool.joins[place]].kept += kept
                    self.at_links[self.pool.joins[place]].norm += norm
                    self.at_vertices[self.pool.vertices[place]].kept += kept
                    self.at_vertices[self.pool.vertices[place]].norm += norm

    def _move_relief(self, link: int, kept: float, norm: float) -> float:
        """No more cycles pass through a link than is kept of it. Returns the change."""
        excess = self.at_links[link].kept - kept
        change = self.overshoot * excess / (self.at_links[link].norm + norm)
        change = _positive(self.pool.reliefs[link] + change) - self.pool.reliefs[link]
        self.pool.reliefs[link] += change
        self.at_links[link].kept = self.at_links[link].norm = 0
        return change

    def _move_fee(self, v: int) -> None:
        """At most one cycle passes through a kept vertex of three links. More gain too little."""
        fee = 0.0
        if self.pool.ways[v] <= 3:
            excess = _clip(self.variables[v].pull) + self.at_vertices[v].kept - 1
            norm = self.variables[v].step + self.at_vertices[v].norm
            fee = _positive(self.pool.fees[v] + excess / norm)
        self._load(v, self.pool.fees[v] - fee)
        self.pool.fees[v] = fee
        self.at_vertices[v].kept = self.at_vertices[v].norm = self.anchor_norms[v] = 0

    def _sweep_prices(self) -> None:
        for v in range(self.links.vertex_count):
            excess = _clip(self.variables[v].pull) + self.variables[v].usage - 1
            norm = self.variables[v].norm + (self.anchor_norms[v] if self.has_cycles else 0)
            price = _positive(self.dual.prices[v] + self.overshoot * excess / norm)
            self._load(v, self.dual.prices[v] - price)
            self.dual.prices[v] = price
            self.variables[v].usage = 0
            if self.has_cycles:
                self._move_fee(v)

    def _sweep_rows(self) -> None:
        for row in range(self.rows.count):
            heed_signals(row)
            first, end = self.rows.starts[row], self.rows.starts[row + 1]
            lack, norm = 1.0 * self.rows.needs[row], 0.0
            for place in range(first, end):
                lack -= _clip(self.variables[self.rows.members[place]].pull)
                norm += self.variables[self.rows.members[place]].step
            change = max(self.overshoot * lack / norm, -self.rows.values[row])
            if change != 0:
                self.rows.values[row] += change
                for place in range(first, end):
                    self._load(self.rows.members[place], change)

    def _sweep_local_cuts(self) -> None:
        for cut in range(self.local.count):
            heed_signals(cut)
            size, slope = self.local.cuts[cut].size, self.local.cuts[cut].slope
            lack, norm = 1.0 * slope * size - pairs(slope + 1), 0.0
            for place in range(size):
                v = self.local.member(cut, place)
                lack -= slope * _clip(self.variables[v].pull)
                norm += slope * slope * self.variables[v].step
            for place in range(pairs(size)):
                link = self.local.join(cut, place)
                step = self._half_step(link)
                lack -= self._kept(link, step)
                norm += MOVING_HALVES * step
            change = max(self.overshoot * lack / norm, -self.local.cuts[cut].value)
            if change != 0:
                self._add_to_local_cut(cut, change)

    def _add_to_local_cut(self, cut: int, change: float) -> None:
        self.local.cuts[cut].value += change
        for place in range(self.local.cuts[cut].size):
            self._load(self.local.member(cut, place), self.local.cuts[cut].slope * change)
        for place in range(pairs(self.local.cuts[cut].size)):
            self.local.boosts[self.local.join(cut, place)] += change

    def _link_load(self, link: int) -> float:
        """The sum of the duals that gain by each half of a link."""
        load = self.dual.link_values[link]
        if self.has_cycles:
            load += self.pool.reliefs[link]
        if self.local.count:
            load += self.local.boosts[link]
        return load

    def _kept(self, link: int, step: float) -> float:
        """The sum of a link's halves, at the present duals."""
        u, v, share = self.links.lows[link], self.links.highs[link], self.links.shares[link]
        load = self._link_load(link)
        low = self.low_halves[link] + step * (load - share * self.dual.prices[u])
        high = self.high_halves[link] + step * (load - share * self.dual.prices[v])
        return _positive(low) + _positive(high)

    def _recentre(self) -> None:
        for v in range(self.links.vertex_count):
            before: float = self.variables[v].centre
            self.variables[v].centre = _clip(self.variables[v].pull)
            self.variables[v].pull += self.variables[v].centre - before

    def _load(self, v: int, value: float) -> None:
        self.variables[v].pull += self.variables[v].step * value

    def _half_step(self, link: int) -> float:
        """Zero for a triple link, which has no halves."""
        u, v = self.links.lows[link], self.links.highs[link]
        steps = self.variables[u].step + self.variables[v].step
        return HALF_STEP * steps * (self.links.shares[link] > 0)
