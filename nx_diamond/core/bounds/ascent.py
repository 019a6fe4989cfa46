"""Dual ascent: greedy passes first, then sweeps and searches for rows in turn."""

import numpy as np

from nx_diamond.core.bounds.cliques import Cliques
from nx_diamond.core.bounds.diamonds import Diamonds
from nx_diamond.core.bounds.flows import Flows
from nx_diamond.core.bounds.peeling import Peeling
from nx_diamond.core.bounds.relaxation import Relaxation, Separator, work_in_time
from nx_diamond.core.bounds.sweeps import Sweeps
from nx_diamond.core.budget import Budget

# In work for each vertex and link: what a greedy pass with rows needs, and what the sweeps need
# before they overtake it.
PACKING_WORK, SWEEPING_WORK = 15, 60
SMALL_DIAMOND_TOLL, SMALL_DIAMOND_ALLOWANCE = 0.24, 60  # so at most four vertices

STEP = 0.5  # of x, for a reduced cost as high as the vertex's weight
HEAVIEST, LIGHTEST = 3.0, 1e-3  # in typical weights; the steps are as if none lay beyond
CENTRE = 0.2
SWEEPS_PER_ROUND = 10
ROUNDS_PER_BOUND = 3
SEPARATION_WORK = 2.5  # against the round's sweeps
LAST_SWEEPS = 30  # new rows need about this many to pay


def pass_greedily(relaxation: Relaxation, budget: Budget) -> None:
    """Raise the links alone and, if that is all there is time for, once more after small rows."""
    links = relaxation.links
    size = links.vertex_count + links.count
    relaxation.raise_shares(budget)
    _fill_links(relaxation, budget)
    if relaxation.incumbent.closed or not work_in_time(budget) / size >= PACKING_WORK:
        return
    if work_in_time(budget) / size < SWEEPING_WORK or links.has(3):
        _pack_rows(relaxation, budget.share(0.5))
        _fill_links(relaxation, budget)


def sweep(relaxation: Relaxation, separator: Separator, budget: Budget) -> None:
    """Go on from the dual as it is, until the bound is closed or stalls or the budget ends."""
    typical = relaxation.typical_weight()
    steps = STEP / np.clip(relaxation.weights, LIGHTEST * typical, HEAVIEST * typical)
    sweeps, rows = Sweeps(relaxation.dual, steps, CENTRE), relaxation.dual.rows
    del steps
    sweeps.run(SWEEPS_PER_ROUND, budget)
    while not (relaxation.incumbent.closed or separator.exhausted or budget.is_over()):
        rows.keep((np.asarray(rows.values)[: rows.count] > 0).view(np.uint8))
        for _ in range(ROUNDS_PER_BOUND):
            spare = work_in_time(budget) - LAST_SWEEPS * sweeps.work()
            if spare > 0:
                work = SEPARATION_WORK * SWEEPS_PER_ROUND * sweeps.work()
                separator.separate(budget, min(max(work, 4 * separator.allowance), spare))
            sweeps.run(SWEEPS_PER_ROUND, budget)
            if budget.is_over():
                break
        relaxation.certify(budget)
        separator.review()


def _fill_links(relaxation: Relaxation, budget: Budget) -> None:
    """Give the links what slack the rows have left."""
    if relaxation.links.has(1) or relaxation.links.has(2):
        relaxation.certify(budget, Peeling(relaxation.dual).run(budget))
    else:
        Flows(relaxation.dual).run(budget)
        relaxation.certify(budget)


def _pack_rows(relaxation: Relaxation, budget: Budget) -> None:
    """Those that gain the most for each vertex come first."""
    links, rows = relaxation.links, relaxation.dual.rows
    cliques = Cliques(links, rows)
    cliques.separate(budget.share(0.5), 2)
    if links.has(1) or links.has(2):
        cliques.separate(budget.share(0.5))
        Diamonds(links, rows).separate(budget, SMALL_DIAMOND_TOLL, SMALL_DIAMOND_ALLOWANCE)
