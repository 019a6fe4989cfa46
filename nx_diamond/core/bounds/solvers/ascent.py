"""Dual ascent in *climbs*: sweeps and searches for rows in turn, and then a bound."""

from collections.abc import Iterator

import numpy as np

from nx_diamond.core.bounds.solvers.lp_relaxation import Relaxation
from nx_diamond.core.bounds.solvers.proximal import ProximalSolver
from nx_diamond.core.bounds.solvers.reach import Reach
from nx_diamond.core.bounds.solvers.separator import Separator

FIRST_POINT = 0.3  # where x starts: about what the LP removes of a graph
HEAVIEST, LIGHTEST = 2.0, 0.2  # in typical weights; the steps are as if no weight lay beyond
MOST_STEP_GROWTH = 4
REGULAR = 0.8  # so large a part of a lattice's vertices have the same weight for each link
SMALL_LINKS = 5000  # with fewer, the least search for rows would dwarf a sweep, so two follow it

# The sweeps of a climb. The first climbs are short, since each bound brings new cycles.
FEWEST_SWEEPS, SWEEP_GROWTH, MOST_SWEEPS = 8, 1.3, 32
# New rows need some sweeps to pay. So a climb that is due ends without any, for at most a part.
LAST_SWEEPS, LAST_PART = 12, 0.2
BOUND_PASSES, SEARCH_PASSES = 4, 18  # a guess at the work of the first bound, and of its search


class Ascent:
    """Raises the dual of a relaxation, in the steps of its worker."""

    def __init__(self, relaxation: Relaxation) -> None:
        self.relaxation, self.worker = relaxation, relaxation.worker
        self.parameters = self.worker.parameters
        self.separator = Separator(relaxation)
        self.reach = Reach(relaxation) if relaxation.pool else None
        self.stride = 2 if relaxation.links.count < SMALL_LINKS else 1  # in sweeps
        self.sweeps = self.proven_sweeps = 0  # so far, and before the last bound
        self.climb_sweeps = self.parameters.lp_first_sweeps
        self.step_growth = 1.0
        passes = BOUND_PASSES + (SEARCH_PASSES if self.reach else 0)
        self.bound_work = passes * relaxation.size  # as expected of the next bound

    def begin(self) -> Iterator[None]:
        """List the shortest cycles, and set up the solver."""
        relaxation, parameters = self.relaxation, self.parameters
        if self.reach:
            yield from self.reach.begin()
        if not relaxation.is_cover:  # a cover goes on from its flows
            yield from self._guess()
        typical = relaxation.typical_weight
        weights = np.clip(relaxation.weights, LIGHTEST * typical, HEAVIEST * typical)
        steps, cycle_step = parameters.lp_step / weights, parameters.lp_cycle_step / typical
        self.solver = ProximalSolver(relaxation.dual, steps, FIRST_POINT, cycle_step)
        if relaxation.pool:
            relaxation.pool.renew(relaxation.dual.prices, self.worker.budget)
            self.solver.add_cycles(relaxation.pool)
        self.worker.budget.spend(self.solver.work() // 2)

    def climb(self) -> Iterator[None]:
        relaxation, worker = self.relaxation, self.worker
        yield from self._sweep()
        before, worker.may_pause = worker.all_work(), False
        yield from relaxation.prove()
        self.bound_work, worker.may_pause = worker.all_work() - before, True
        self.proven_sweeps = self.sweeps
        self.separator.review(worker.all_work())
        relaxation.drop_idle_cuts()
        self.climb_sweeps = min(SWEEP_GROWTH * self.climb_sweeps, MOST_SWEEPS)
        yield
        if self.reach:
            self.bound_work = self.reach.extend(self.bound_work)
            self.solver.measure_prices()

    def conclude(self) -> None:
        """At the deadline, turn the last sweeps into a bound, unless that needs a cycle search."""
        if self.sweeps > self.proven_sweeps and not self.reach:
            self.proven_sweeps = self.sweeps
            for _ in self.relaxation.prove():
                pass

    def _guess(self) -> Iterator[None]:
        """On a lattice, equal reliefs around each cycle are nearly optimal, and worth a bound.

        Elsewhere the sweeps gain faster if they start without reliefs.
        """
        relaxation, pool = self.relaxation, self.relaxation.pool
        loads = relaxation.weights / np.maximum(np.diff(np.asarray(relaxation.links.offsets)), 1)
        is_regular = np.count_nonzero(loads == np.median(loads)) > REGULAR * len(loads)
        if pool and is_regular:
            pool.renew(relaxation.dual.prices, self.worker.budget)
            pool.spread_worth()
        self._guess_prices()
        if is_regular:
            yield from relaxation.prove()

    def _guess_prices(self) -> None:
        """Price each vertex so that its links would use up its weight, if all prices were alike."""
        relaxation, links, pool = self.relaxation, self.relaxation.links, self.relaxation.pool
        lows, highs, shares = map(np.asarray, (links.lows, links.highs, links.shares))
        prices, values = np.asarray(relaxation.dual.prices), np.asarray(relaxation.dual.link_values)
        if pool:
            shares = shares - np.asarray(pool.reliefs)
        loads = np.bincount(lows, shares, len(prices)) + np.bincount(highs, shares, len(prices)) - 1
        prices[:] = np.minimum(
            relaxation.weights / np.maximum(loads, 0.01), relaxation.typical_weight
        )
        np.minimum(prices[lows], prices[highs], out=values)
        if pool:
            np.asarray(pool.reliefs)[:] *= values  # they were for a price of 1
        values *= shares

    def _sweep(self) -> Iterator[None]:
        """Until it is time for a bound."""
        worker, sweep = self.worker, self.solver.work()
        start, least = worker.all_work(), FEWEST_SWEEPS * sweep
        usual = max(self.climb_sweeps * sweep * (1 + self.separator.ratio / 3), self.bound_work / 2)
        while True:
            # If no further climb would fit before a bound is due, this one lasts until then.
            available = worker.bound_due - self.bound_work - start
            is_due = 0 < available < usual + self.bound_work + least
            work = max(available, least) if is_due else usual
            left = start + work - worker.all_work()
            if left < sweep / 2:
                return
            if is_due and available < least:
                worker.may_pause = False
            is_ending = available < 3 * usual and left <= min(LAST_SWEEPS * sweep, LAST_PART * work)
            if self.sweeps and not is_ending:
                self.separator.separate(worker.budget, self.stride * sweep, self.sweeps)
            self.solver.run(self.stride, worker.budget)
            self.sweeps += self.stride
            self._lengthen_steps()
            yield

    def _lengthen_steps(self) -> None:
        if self.step_growth < MOST_STEP_GROWTH:
            factor = 1 + self.stride * self.parameters.lp_step_growth
            self.step_growth *= factor
            self.solver.scale_steps(factor)
