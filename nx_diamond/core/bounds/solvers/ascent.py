"""Dual ascent: sweeps, searches for rows and bounds, in turn."""

import math
from collections.abc import Iterator

import numpy as np

from nx_diamond.core.bounds.solvers.cycle_search import CycleSearch
from nx_diamond.core.bounds.solvers.lp_relaxation import Relaxation
from nx_diamond.core.bounds.solvers.lp_worker import LpWorker
from nx_diamond.core.bounds.solvers.proximal import ProximalSolver
from nx_diamond.core.bounds.solvers.separator import Separator
from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.links import Links

# These were tuned on many kinds of graph. Half or twice as much loses under 2% of the bound.
STEP, CYCLE_STEP = 0.5, 2.5  # of x and of a cycle, for a reduced cost of one weight
HEAVIEST, LIGHTEST = 2.0, 0.2  # in typical weights; the steps are as if none lay beyond
STEP_GROWTH, GROWING_CLIMBS = 1.22, 7  # short steps let the duals move, and long ones settle them
CENTRE = 0.2  # where x starts: about what the LP removes of a sparse graph
# The work of the search for rows, against the sweeps. It gets less once there are cycles, which
# give diamonds cheaply, and where it finds few rows for each vertex.
MUCH_SEPARATION, LITTLE_SEPARATION, FEW_ROWS = 3.5, 0.7, 0.03
# The sweeps of a climb. Each bound brings new cycles, so then the first come sooner.
FIRST_SWEEPS, FIRST_WITH_CYCLES, SWEEP_GROWTH, MOST_SWEEPS = 10, 4, 1.3, 32
LEAST_SWEEPING = 0.2  # against the work of a bound
SMALL_LINKS = 5000  # with fewer, the least search for rows would dwarf a sweep, so two follow it
STEEP = 1e-5  # the depth of new rows for each unit of work, while they gain more than girths would
STALL, STALL_CLIMBS = 0.03, 2  # of the gap, closed in so many climbs

# New rows need about this many sweeps to pay. So a slice ends without any, but for at most a part.
LAST_SWEEPS, LAST_PART = 12, 0.2
# In units of the relaxation's size: the work of a bound, and the least that is worth another.
BOUND_WORK, LEAST_CLIMB = 6, 15

# The shares allow for the cycles from some length on. The longer, the stronger is the LP, but the
# further must the searches go. So the length changes by a factor that follows the part of the cost
# that they lose by stopping short. It creeps if they take much work for the size and for the run.
FIRST_LENGTH, LEAST_LENGTH, MOST_LENGTH = 16, 6, 256
LENGTH_FACTORS = (1e-5, 2), (0.002, 1.2), (0.01, 1), (math.inf, 0.7)
CREEP, DEAR_WORK, DEAR_PART = 1.1, 50, 0.05


class Ascent:
    """Goes on from the dual as it is, in the steps of a `worker`."""

    def __init__(self, relaxation: Relaxation, worker: LpWorker, plain: bool) -> None:
        self.relaxation, self.worker = relaxation, worker
        typical = relaxation.typical_weight()
        steps = STEP / np.clip(relaxation.weights, LIGHTEST * typical, HEAVIEST * typical)
        self.solver = ProximalSolver(relaxation.dual, steps, CENTRE, CYCLE_STEP / typical)
        self.separator = Separator(relaxation, plain)
        self.separation = MUCH_SEPARATION
        self.round = 2 if relaxation.links.count < SMALL_LINKS else 1  # in sweeps
        self.sweeps, self.period = 0, float(FIRST_SWEEPS)
        self.counted_sweeps = 0  # those before the last bound
        self.bounds: list[float] = []  # the best one after each climb
        self.bound_work, self.length = BOUND_WORK * relaxation.size, 0.0
        worker.budget.spend(2 * self.solver.work())  # for setting up
        self.solver.run(2 * self.round, worker.budget)

    def is_steep(self) -> bool:
        """Whether the point still moves much."""
        is_gaining = self.separator.gain() > STEEP and not self.separator.exhausted
        return self.sweeps < FIRST_SWEEPS or is_gaining

    def has_stalled(self) -> bool:
        before, now = self.bounds[-STALL_CLIMBS - 1 :][0], self.bounds[-1]
        return now - before <= STALL * max(self.relaxation.ceiling / self.relaxation.unit - now, 0)

    def heed_shares(self) -> None:
        """To be called after the shares have changed."""
        self.solver.measure_prices()
        self.period = FIRST_SWEEPS

    def add_cycles(self, links: Links, length: float = FIRST_LENGTH) -> None:
        """Give variables to the cycles of these links, at first to those below a length."""
        search = self.relaxation.add_cycles(links)
        self.solver.add_cycles(search.pool)
        self.separator.add_cycles(search.pool)
        self.separation, self.period = LITTLE_SEPARATION, FIRST_WITH_CYCLES
        self._set_length(search, min(length, FIRST_LENGTH))

    def climb(self) -> Iterator[None]:
        """Some sweeps with searches for rows, and then a bound."""
        relaxation, worker, search = self.relaxation, self.worker, self.relaxation.cycle_search
        yield from self._sweep()
        before, worker.is_certifying = worker.all_work(), True
        while search and search.advance(worker.part(relaxation.size)):
            yield
        relaxation.certify(worker.budget)
        self.bound_work, worker.is_certifying = worker.all_work() - before, False
        self.bounds.append(relaxation.best)
        self.counted_sweeps = self.sweeps
        self.separator.review(worker.all_work())
        relaxation.drop_idle_rows()
        self.period = min(SWEEP_GROWTH * self.period, MOST_SWEEPS)
        if len(self.bounds) <= GROWING_CLIMBS:
            self.solver.scale_steps(STEP_GROWTH)
        if search:
            self._set_length(search, self._length_factor(search) * self.length)
        elif self.sweeps >= FIRST_SWEEPS:
            has_few = relaxation.dual.rows.count < FEW_ROWS * relaxation.links.vertex_count
            self.separation = LITTLE_SEPARATION if has_few else MUCH_SEPARATION

    def conclude(self) -> None:
        """At the deadline, turn the last sweeps into a bound, unless that needs a long search."""
        if self.sweeps > self.counted_sweeps and not self.relaxation.cycle_search:
            self.counted_sweeps = self.sweeps
            self.relaxation.certify(Budget())

    def _sweep(self) -> Iterator[None]:
        """Until a bound is due, or the slice has just the work left for one."""
        worker, work, end = self.worker, self.solver.work(), self.sweeps + self.period
        earliest = worker.all_work() + self.bound_work + LEAST_CLIMB * self.relaxation.size
        while True:
            yield
            left = worker.slice.work_left() - self.bound_work
            if worker.all_work() + max(left, 0) < earliest:
                left = math.inf
            if left < 0 or (self.sweeps >= end and left > self.bound_work + LAST_SWEEPS * work):
                return
            if left > min(LAST_SWEEPS * work, LAST_PART * worker.slice.work):
                self.separator.separate(worker.budget, self.separation * self.round * work)
            self.solver.run(self.round, worker.budget)
            self.sweeps += self.round

    def _length_factor(self, search: CycleSearch) -> float:
        unseen = search.unseen * self.relaxation.unit / self.relaxation.ceiling
        factor = next(factor for most, factor in LENGTH_FACTORS if unseen <= most)
        dear = max(DEAR_WORK * self.relaxation.size, DEAR_PART * self.worker.all_work())
        return min(factor, CREEP) if self.bound_work > dear else factor

    def _set_length(self, search: CycleSearch, length: float) -> None:
        self.length = min(max(length, LEAST_LENGTH), MOST_LENGTH)
        search.pool.renew(1 - 1 / self.length, self.relaxation.dual.prices, self.worker.budget)
        self.solver.measure_prices()
        self.period = max(self.period, LEAST_SWEEPING * self.bound_work / self.solver.work())
