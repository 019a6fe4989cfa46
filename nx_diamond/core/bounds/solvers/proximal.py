"""A first-order method for the LP: coordinate ascent on its dual, around a moving centre."""

import cython
import numpy as np
from cython.cimports.nx_diamond.core.support.signals import heed_signals

from nx_diamond.core.bounds.solvers.dual import DualValues
from nx_diamond.core.budget import Budget
from nx_diamond.core.support.arrays import Array, records

HALF_STEP = 2.0  # of a link's halves, against its ends together; from 1 to 3 does about as well

# Duals move further than they need, which saves sweeps. The centres must not, nor may the value of
# a triple link, which has no halves to damp it: either could swing for ever.
OVERSHOOT = 1.3


class Variable:
    pull: float  # centre + step·(load − weight); x is this, clipped to lie between 0 and 1
    centre: float
    step: float
    usage: float  # the sum of its halves, each times its link's share
    norm: float  # how fast its constraint responds to its price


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
    converge: `DualValues.bound` makes a true bound of any values.
    """

    def __init__(self, dual: DualValues, steps: Array[float], centre: float) -> None:
        self.dual, self.links, self.rows = dual, dual.links, dual.rows
        self.variables = records(Variable, dual.links.vertex_count)
        self.low_halves: Array[float] = np.zeros(dual.links.count, np.float32)
        self.high_halves: Array[float] = np.zeros(dual.links.count, np.float32)
        self._start(steps, centre)
        self.measure_prices()

    def measure_prices(self) -> None:
        """Find how fast each vertex's constraint responds to its price, at the present shares."""
        with cython.nogil:
            for v in range(self.links.vertex_count):
                self.variables[v].norm = self.variables[v].step
            for link in range(self.links.count):
                heed_signals(link)
                norm = self._half_step(link) * self.links.shares[link] * self.links.shares[link]
                self.variables[self.links.lows[link]].norm += norm
                self.variables[self.links.highs[link]].norm += norm

    def work(self) -> int:
        """What a sweep costs."""
        entries = self.rows.starts[self.rows.count]
        work = 1.2 * self.links.count + self.links.vertex_count + self.rows.count + 0.3 * entries
        return cython.cast(cython.longlong, work * self.links.pace)  # type: ignore[no-any-return]

    def run(self, count: int, budget: Budget) -> None:
        """Make `count` sweeps, and leave the centre in the rows' point."""
        with cython.nogil:
            for _ in range(count):
                for link in range(self.links.count):
                    heed_signals(link)
                    self._sweep_link(link)
                self._sweep_prices()
                self._sweep_rows()
                self._recentre()
                if not budget.spend(self.work()):
                    break
            for v in range(self.links.vertex_count):
                self.rows.point[v] = self.variables[v].centre

    def _start(self, steps: Array[float], centre: float) -> None:
        with cython.nogil:
            for v in range(self.links.vertex_count):
                self.variables[v].step = steps[v]
                self.variables[v].centre = self.variables[v].pull = centre
                self._load(v, -self.dual.weights[v] - self.dual.prices[v])
            for link in range(self.links.count):
                heed_signals(link)
                self._start_link(link)
            for row in range(self.rows.count):
                for place in range(self.rows.starts[row], self.rows.starts[row + 1]):
                    self._load(self.rows.members[place], self.rows.values[row])

    def _start_link(self, link: int) -> None:
        """The end with fewer links has more room, and takes the greater half."""
        u, v, share = self.links.lows[link], self.links.highs[link], self.links.shares[link]
        self._load(u, self.dual.link_values[link])
        self._load(v, self.dual.link_values[link])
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
        low = step * (value - share * self.dual.prices[u])
        high = step * (value - share * self.dual.prices[v])
        self.low_halves[link] = _positive(self.low_halves[link] + low)
        self.high_halves[link] = _positive(self.high_halves[link] + high)
        low += self.low_halves[link]
        high += self.high_halves[link]
        lack = 1 - _clip(self.variables[u].pull) - _clip(self.variables[v].pull)
        lack -= _positive(low) + _positive(high)
        stride = OVERSHOOT if share > 0 else 1.0
        response = stride / (self.variables[u].step + self.variables[v].step + 2 * step)
        self.dual.link_values[link] = _positive(value + lack * response)
        change = self.dual.link_values[link] - value
        self._load(u, change)
        self._load(v, change)
        self.variables[u].usage += share * _positive(low + step * change)
        self.variables[v].usage += share * _positive(high + step * change)

    def _sweep_prices(self) -> None:
        for v in range(self.links.vertex_count):
            excess = _clip(self.variables[v].pull) + self.variables[v].usage - 1
            price = _positive(self.dual.prices[v] + OVERSHOOT * excess / self.variables[v].norm)
            self._load(v, self.dual.prices[v] - price)
            self.dual.prices[v] = price
            self.variables[v].usage = 0

    def _sweep_rows(self) -> None:
        for row in range(self.rows.count):
            heed_signals(row)
            first, end = self.rows.starts[row], self.rows.starts[row + 1]
            lack, norm = 1.0 * self.rows.needs[row], 0.0
            for place in range(first, end):
                lack -= _clip(self.variables[self.rows.members[place]].pull)
                norm += self.variables[self.rows.members[place]].step
            change = max(OVERSHOOT * lack / norm, -self.rows.values[row])
            if change != 0:
                self.rows.values[row] += change
                for place in range(first, end):
                    self._load(self.rows.members[place], change)

    def _recentre(self) -> None:
        for v in range(self.links.vertex_count):
            move = _clip(self.variables[v].pull) - self.variables[v].centre
            self.variables[v].centre += move
            self.variables[v].pull += move

    def _load(self, v: int, value: float) -> None:
        self.variables[v].pull += self.variables[v].step * value

    def _half_step(self, link: int) -> float:
        """Zero for a triple link, which has no halves."""
        u, v = self.links.lows[link], self.links.highs[link]
        steps = self.variables[u].step + self.variables[v].step
        return HALF_STEP * steps * (self.links.shares[link] > 0)
