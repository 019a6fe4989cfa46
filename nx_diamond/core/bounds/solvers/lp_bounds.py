"""The LP bound: greedy passes first, then sweeps and searches for rows in turn."""

from collections.abc import Iterator

import numpy as np

from nx_diamond.core.bounds.cuts.cliques import Cliques
from nx_diamond.core.bounds.cuts.diamonds import Diamonds
from nx_diamond.core.bounds.solvers.cover_lp import flow_in_phases
from nx_diamond.core.bounds.solvers.lp_relaxation import Relaxation
from nx_diamond.core.bounds.solvers.peeling import Peeling
from nx_diamond.core.bounds.solvers.proximal import ProximalSolver
from nx_diamond.core.bounds.solvers.separator import Separator
from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.girth import GirthSearch
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.stepwise import Stepwise

# Work, in units of the relaxation's size.
BOUND_WORK = 7  # what it takes to certify a bound
STEP_WORK = 5  # of a pass that can pause
FIRST_GIRTH_WORK, LAST_GIRTH_WORK, LAST_GIRTH_AFTER = 12, 90, 120

# In links for each vertex. Beyond these, peeling is so weak that large cliques pay at once, or
# long diamonds do.
DENSE, SPARSE = 30, 2
SMALL_DIAMONDS = 0.24, 150  # a toll, so at most four vertices, and the work for a search
LONG_DIAMONDS = 0.04, 500

STEP = 0.8  # of x, for a reduced cost as high as the vertex's weight
HEAVIEST, LIGHTEST = 2.0, 0.1  # in typical weights; the steps are as if none lay beyond
CENTRE = 0.2  # where x starts: about what the LP removes of a sparse graph
# These were tuned on many kinds of graph. Half or twice as much loses under 2% of the bound.
SWEEPS_PER_BOUND = 24
SEPARATION_WORK = 3.0  # against the round's sweeps
# New rows need about this many sweeps to pay. So a slice ends without any, but for at most a part.
LAST_SWEEPS, LAST_PART = 12, 0.25
# A round is a search for rows and one sweep. On a small graph even the least search would dwarf
# that, so it is followed by several.
SMALL_LINKS, SMALL_ROUND = 5000, 3


class LpBound(Stepwise):
    """Raises the incumbent's bound. The `relaxation` exists from the first step on.

    If `plain`, it keeps to the inequalities that a certificate can carry.
    """

    def __init__(self, incumbent: Incumbent, _seed: int = 0, plain: bool = False) -> None:
        super().__init__(incumbent)
        self.plain = plain
        self.relaxation: Relaxation | None = None
        self.solver: ProximalSolver | None = None
        self.is_settling = False  # whether the slice is about to end
        self.fresh_sweeps = 0  # since the last bound

    def work(self, budget: Budget) -> bool:
        """Go on for one slice, and certify what it gained. False once more work is of no use."""
        last_part = LAST_PART * budget.work_left()
        while self._is_of_use() and not budget.is_over():
            if self.relaxation and self.solver:
                left = budget.work_left() - BOUND_WORK * self.relaxation.size
                if left <= 0 and self.fresh_sweeps > 1:
                    self.fresh_sweeps = 0
                    self.relaxation.certify(budget)
                    break
                self.is_settling = left < min(LAST_SWEEPS * self.solver.work(), last_part)
            self._step(budget)
        return self._is_of_use()

    def _steps(self) -> Iterator[None]:
        relaxation = self.relaxation = Relaxation(self.incumbent, self.budget)
        links = relaxation.links
        girths = GirthSearch(links)
        if relaxation.is_cover:
            yield from self._cover_greedily(relaxation)
        else:
            yield from self._peel(relaxation)
            yield from self._raise_shares(relaxation, girths, FIRST_GIRTH_WORK)
            is_sparse = links.has(1) and links.count < SPARSE * links.vertex_count
            if is_sparse or links.count > DENSE * links.vertex_count:
                yield from self._pack_rows(relaxation, is_sparse)
                yield from self._peel(relaxation)
        yield from self._ascend(relaxation, girths)

    def _peel(self, relaxation: Relaxation) -> Iterator[None]:
        relaxation.certify(self.budget, Peeling(relaxation.dual).run(self.budget))
        yield

    def _raise_shares(
        self, relaxation: Relaxation, girths: GirthSearch, work: int
    ) -> Iterator[None]:
        girths.begin(work * relaxation.size)
        while girths.search(self._part(relaxation)):
            yield

    def _pack_rows(self, relaxation: Relaxation, is_sparse: bool) -> Iterator[None]:
        """Those that gain the most for each vertex come first."""
        links, rows = relaxation.links, relaxation.dual.rows
        yield from self._pack_cliques(relaxation, 2)
        if links.has(3):
            yield from self._pack_cliques(relaxation, 1)
        diamonds = Diamonds(links, rows)
        toll, allowance = LONG_DIAMONDS if is_sparse else SMALL_DIAMONDS
        while diamonds.tried < links.vertex_count:
            diamonds.separate(self._part(relaxation), toll, allowance)
            yield

    def _pack_cliques(self, relaxation: Relaxation, least_need: int) -> Iterator[None]:
        cliques = Cliques(relaxation.links, relaxation.dual.rows)
        while cliques.tried < relaxation.links.vertex_count:
            cliques.separate(self._part(relaxation), least_need)
            yield

    def _cover_greedily(self, relaxation: Relaxation) -> Iterator[None]:
        """Cliques, and flows on what they leave. Then flows alone, if those might prove more."""
        rows = relaxation.dual.rows
        yield from self._pack_cliques(relaxation, 2)
        yield from flow_in_phases(relaxation, self)
        yield
        if rows.count and relaxation.best < relaxation.half_weight():
            np.asarray(rows.values)[:] = 0
            np.asarray(rows.slack)[:] = relaxation.weights
            yield from flow_in_phases(relaxation, self)

    def _ascend(self, relaxation: Relaxation, girths: GirthSearch) -> Iterator[None]:
        typical = relaxation.typical_weight()
        steps = STEP / np.clip(relaxation.weights, LIGHTEST * typical, HEAVIEST * typical)
        solver = self.solver = ProximalSolver(relaxation.dual, steps, CENTRE)
        del steps
        separator = Separator(relaxation, self.plain)
        count = SMALL_ROUND if relaxation.links.count < SMALL_LINKS else 1
        self.budget.spend(2 * solver.work())  # for setting up
        solver.run(2 * count, self.budget)
        has_girths = False
        while not separator.exhausted:
            for _ in range(SWEEPS_PER_BOUND // count):
                self.fresh_sweeps += count
                yield
                if not self.is_settling:
                    separator.separate(self.budget, SEPARATION_WORK * count * solver.work())
                solver.run(count, self.budget)
            self.fresh_sweeps = 0
            relaxation.certify(self.budget)
            separator.review(self.spent)
            relaxation.drop_idle_rows()
            if not has_girths and self.spent > LAST_GIRTH_AFTER * relaxation.size:
                yield from self._raise_shares(relaxation, girths, LAST_GIRTH_WORK)
                solver.measure_prices()
                has_girths = True

    def _part(self, relaxation: Relaxation) -> Budget:
        return self.budget.share(1, STEP_WORK * relaxation.size)
