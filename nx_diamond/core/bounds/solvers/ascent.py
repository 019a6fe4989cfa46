"""Dual ascent: greedy passes first, then sweeps and searches for rows in turn."""

import numpy as np

from nx_diamond.core.bounds.cuts.cliques import Cliques
from nx_diamond.core.bounds.cuts.diamonds import Diamonds
from nx_diamond.core.bounds.solvers.flows import Flows
from nx_diamond.core.bounds.solvers.lp_relaxation import Relaxation
from nx_diamond.core.bounds.solvers.peeling import Peeling
from nx_diamond.core.bounds.solvers.proximal import ProximalSolver
from nx_diamond.core.bounds.solvers.separator import Separator
from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.girth import GirthSearch
from nx_diamond.core.graphs.links import Links

# Work, in units of the relaxation's size.
PEELING_WORK, BOUND_WORK = 9, 7  # what these take
PACKING_WORK = 12  # the least with which greedy rows gain
SWEEPING_WORK = 18  # the least with which the sweeps gain
OVERTAKING_WORK = 25  # with this they gain more than greedy rows
LATE_OVERTAKING_WORK = 1000  # the same on a dense graph; on a sparse one they never do
GIRTH_SHARE, GIRTH_WORK = 0.18, 100  # of the budget, but no more than gains anything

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
LAST_SWEEPS = 12  # new rows need about this many to pay
# A round is a search for rows and one sweep. On a small graph even the least search would dwarf
# that, so it is followed by several.
SMALL_LINKS, SMALL_ROUND = 5000, 3


def pass_greedily(relaxation: Relaxation, budget: Budget) -> None:
    """A first bound, which is the only one that a very large graph has time for."""
    if relaxation.is_cover:
        _cover_greedily(relaxation, budget)
        return
    if relaxation.links.has(1):
        _raise_shares(relaxation, budget)
    # Without simple links, peeling alone would only repeat the engine's bound.
    if relaxation.links.has(1) or not _is_for_packing(relaxation, budget):
        _peel(relaxation, budget)
    if _is_for_packing(relaxation, budget) and not relaxation.incumbent.closed:
        spare = budget.expected_work() - PEELING_WORK * relaxation.size
        _pack_rows(relaxation, budget.share(1, spare))
        _peel(relaxation, budget)


class Ascent:
    """Sweeps and searches for rows in turn, from the dual as it is."""

    def __init__(self, relaxation: Relaxation) -> None:
        self.relaxation = relaxation
        self.solver: ProximalSolver | None = None
        self.round = SMALL_ROUND if relaxation.links.count < SMALL_LINKS else 1  # in sweeps

    def sweep(self, budget: Budget) -> None:
        """Go on until the bound is closed or stalls or the budget ends."""
        relaxation = self.relaxation
        work = budget.expected_work() / relaxation.size
        if work < SWEEPING_WORK or relaxation.incumbent.closed or budget.is_over():
            return
        part = budget.share(1 - BOUND_WORK / work)  # the rest is for the last bound
        if self.solver is None:
            typical = relaxation.typical_weight()
            steps = STEP / np.clip(relaxation.weights, LIGHTEST * typical, HEAVIEST * typical)
            self.solver = ProximalSolver(relaxation.dual, steps, CENTRE)
            self.separator = Separator(relaxation, budget)
            del steps
            part.spend(2 * self.solver.work())  # for setting up
            self.solver.run(2 * self.round, part)
        while not self.separator.exhausted:
            for _ in range(SWEEPS_PER_BOUND // self.round):
                _run_round(self.solver, self.separator, self.round, part)
            relaxation.certify(budget)
            self.separator.review()
            relaxation.drop_idle_rows()
            if relaxation.incumbent.closed or part.is_over():
                return


def _run_round(sweeps: ProximalSolver, separator: Separator, count: int, budget: Budget) -> None:
    if budget.is_over():
        return
    spare = budget.expected_work() - LAST_SWEEPS * sweeps.work()
    if spare > 0:
        separator.separate(budget.share(1, spare), SEPARATION_WORK * count * sweeps.work())
    sweeps.run(count, budget)


def _raise_shares(relaxation: Relaxation, budget: Budget) -> None:
    """The girths get their share or, if nothing could follow the peeling, all that it leaves."""
    work = budget.expected_work() / relaxation.size
    allowed = min(GIRTH_SHARE * work, GIRTH_WORK)
    if work - allowed < PEELING_WORK + PACKING_WORK:
        allowed = work - PEELING_WORK
    GirthSearch(relaxation.links).raise_shares(budget, allowed * relaxation.size)


def _peel(relaxation: Relaxation, budget: Budget) -> None:
    if not budget.is_over():
        relaxation.certify(budget, Peeling(relaxation.dual).run(budget))


def _is_for_packing(relaxation: Relaxation, budget: Budget) -> bool:
    links, work = relaxation.links, budget.expected_work() / relaxation.size
    is_dense = links.count > DENSE * links.vertex_count
    is_early = work < (LATE_OVERTAKING_WORK if is_dense else OVERTAKING_WORK)
    return work >= PACKING_WORK and (is_early or _is_sparse(links))


def _is_sparse(links: Links) -> bool:
    return links.has(1) and links.count < SPARSE * links.vertex_count


def _pack_rows(relaxation: Relaxation, budget: Budget) -> None:
    """Those that gain the most for each vertex come first."""
    links, rows = relaxation.links, relaxation.dual.rows
    cliques = Cliques(links, rows)
    cliques.separate(budget.share(0.4), 2)
    if links.has(3):
        cliques.separate(budget.share(0.5))
    toll, allowance = LONG_DIAMONDS if _is_sparse(links) else SMALL_DIAMONDS
    Diamonds(links, rows).separate(budget, toll, allowance)


def _cover_greedily(relaxation: Relaxation, budget: Budget) -> None:
    """Cliques, and flows on what they leave. Then flows alone, if those might prove more."""
    dual, rows = relaxation.dual, relaxation.dual.rows
    Cliques(relaxation.links, rows).separate(budget.share(0.35), 2)
    Flows(dual).run(budget.share(0.9))
    relaxation.certify(budget)
    if relaxation.incumbent.closed or budget.is_over():
        return
    if rows.count and relaxation.best < relaxation.half_weight():
        np.asarray(rows.values)[:] = 0
        np.asarray(rows.slack)[:] = relaxation.weights
        Flows(dual).run(budget.share(0.9))
        relaxation.certify(budget)
