"""A problem's LP relaxation: its dual, and the way from there to the incumbent's bound."""

import math
from collections.abc import Iterator
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from nx_diamond.core.bounds.cuts.cycle_pool import CyclePool
from nx_diamond.core.bounds.solvers.cycle_search import CycleSearch
from nx_diamond.core.bounds.solvers.dual import DualValues
from nx_diamond.core.bounds.solvers.lp_technique import LpTechnique
from nx_diamond.core.bounds.solvers.whole_dual import WholeDual, highest_value
from nx_diamond.core.graphs.links import Links
from nx_diamond.core.support.rounding import float_below

FORBIDDING = 2.0**16  # of the incumbent's cost; the LP gains nothing by removing a part of that
KEPT = 2**61  # the whole weight of such a vertex
HEADROOM = 64  # a whole value may be so many times the greatest weight

# The work of a cycle search from one vertex may be so many times the LP's work for each vertex.
SEARCHING, LEAST_SEARCHING, MOST_SEARCHING = 3, 2000, 100_000

# The work of the Python around the compiled code: to set up, and for a bound or a search for rows.
START_WORK, STEP_WORK = 8000, 1500


class ProvenBound(NamedTuple):
    """No hitting set costs less than `gain` times `unit`. What weighs `ceiling` units is kept."""

    dual: WholeDual
    gain: int
    unit: Fraction
    ceiling: int

    @property
    def bound(self) -> Fraction:
        return self.gain * self.unit

    def steps(self) -> list[Any]:
        """For a certificate."""
        return [["unit", *self.unit.as_integer_ratio(), self.ceiling, self.dual.steps()]]


class Relaxation:
    """The solvers' `weights` are the problem's divided by `unit`, so that the optimum is below 1.

    A vertex that alone costs as much as the incumbent's first set is as good as kept.
    """

    def __init__(self, worker: LpTechnique) -> None:
        self.worker, self.incumbent = worker, worker.incumbent
        problem, (vertices, self.first_cost) = self.incumbent.problem, self.incumbent.best
        cost = float_below(self.first_cost)
        self.unit = 2.0 ** math.frexp(cost)[1]
        self.cost = cost / self.unit
        self.weights = np.where(problem.weights < cost, problem.weights, FORBIDDING * cost)
        self.weights /= self.unit
        self.dearest_chosen = problem.weights[vertices].max()
        # The mean weight in that set is the scale of the dual's values.
        self.typical_weight = self.cost / int(np.count_nonzero(problem.weights[vertices]))
        self.links = Links(problem.graph, self.weights, problem.kind, worker.budget)
        self.dual = DualValues(self.links, self.weights)
        self.pool = CyclePool(self.links, self.dual.rows) if self.links.has(1) else None
        self.size = self.links.slowdown * (self.links.vertex_count + self.links.count)  # as work
        self.proven: ProvenBound | None = None  # the best so far
        self.best = 0.0  # its bound, in the solvers' unit
        self.ball_growth = 1.0  # of the last cycle search
        self.unseen = 0.0  # the part of the cost that the last bound lost to searches cut short
        worker.budget.spend(START_WORK)

    @property
    def is_cover(self) -> bool:
        """Whether all links are triple, as in vertex cover."""
        return not (self.links.has(1) or self.links.has(2))

    def prove(self) -> Iterator[None]:
        """Hand the incumbent the bound that the dual gives. The dual must not change meanwhile."""
        worker, weights = self.worker, self.incumbent.problem.weights
        unit = self._whole_unit()
        ceiling, scale = self.first_cost // unit, float(Fraction(self.unit) / unit)
        units = np.minimum(self.weights * scale, KEPT).astype(np.int64)
        units[weights >= float_below(ceiling * unit)] = KEPT
        dual = WholeDual(self.dual, self.pool, units, scale)
        self.links.charge(worker.budget, dual.work())
        dual.mend(True, worker.budget)
        if self.pool:
            search = CycleSearch(dual, self.pool, self._search_work())
            while search.advance(worker.part(self.size)):
                yield
            self.unseen, self.ball_growth = search.unseen / scale / self.cost, search.growth()
            dual.mend(False, worker.budget)
        gain = dual.gain(worker.budget)
        worker.budget.spend(STEP_WORK)
        # Unless the first set has a kept vertex, a gain above the ceiling is a fault to be seen.
        if self.dearest_chosen >= float_below(ceiling * unit):
            gain = min(gain, ceiling)
        if self.proven is None or gain * unit > self.proven.bound:
            self.proven, self.best = ProvenBound(dual, gain, unit, ceiling), max(gain / scale, 0)
            if not worker.keeps_dual:
                dual.keep_only_rows()
            self.incumbent.raise_bound(gain * unit)

    def list_cycles(self, most_work: int) -> Iterator[None]:
        """Fill the pool from the dual as it is, with `most_work` from each vertex."""
        assert self.pool
        scale = float(Fraction(self.unit) / self._whole_unit())
        dual = WholeDual(self.dual, self.pool, np.zeros(len(self.weights), np.int64), scale)
        self.links.charge(self.worker.budget, dual.work())
        search = CycleSearch(dual, self.pool, most_work)
        while search.advance(self.worker.part(self.size)):
            yield

    def drop_idle_cuts(self) -> None:
        self.dual.local.drop_idle()
        rows = self.dual.rows
        rows.keep((np.asarray(rows.values)[: rows.count] > 0).view(np.uint8))

    def half_weight(self) -> float:
        """The most that the links alone can prove, from a sum that no machine rounds otherwise."""
        return float(np.cumsum(self.weights)[-1]) / 2

    def _search_work(self) -> int:
        each = self.worker.all_work() / self.links.slowdown / self.links.vertex_count
        return int(min(max(SEARCHING * each, LEAST_SEARCHING), MOST_SEARCHING))

    def _whole_unit(self) -> Fraction:
        """A power of two: as fine as the parameters ask, unless a sum might then overflow."""
        largest = self.weights.max(initial=self.typical_weight, where=self.weights < 1)
        wanted = self.typical_weight / 2**self.worker.parameters.lp_bits
        least = HEADROOM * largest / highest_value(self.dual)
        return Fraction(self.unit) * Fraction(2) ** math.frexp(max(wanted / 2, least))[1]
