"""How the work of looking for rows is divided, and when to give up."""

from collections.abc import Callable
from functools import partial

import numpy as np

from nx_diamond.core.allocation import Allocation
from nx_diamond.core.bounds.cuts.cliques import Cliques
from nx_diamond.core.bounds.cuts.diamonds import Diamonds
from nx_diamond.core.bounds.cuts.ranks import Ranks
from nx_diamond.core.bounds.solvers.lp_relaxation import STEP_WORK, Relaxation
from nx_diamond.core.budget import Budget

# The allowance is the work for one subgraph. At first it grows with the work done for each vertex.
# It doubles after each pass over the vertices that closes little of the gap. After the last it
# climbs again, with longer passes, unless the whole climb closed next to nothing.
LEAST_ALLOWANCE, MOST_FIRST_ALLOWANCE, LAST_ALLOWANCE = 200, 3000, 2_000_000
LITTLE, NEXT_TO_NOTHING = 0.01, 0.002
LEAST_PASS = 100  # subgraphs; a small graph has too few vertices to judge by
LEAST_SUBGRAPHS = 4  # of a round
# By need: the largest rank that a certificate's checker is sure to accept (docs/certificates.md).
MOST_MEMBERS = np.array([63] * 7 + [49, 38, 32, 29, 27, 25, 25] + [24] * 50, np.int32)

# The work of the searches against that of the sweeps. The least rises as the sweeps gain less.
FIRST_RATIO, LEAST_RATIO, RATIO_A_SWEEP, MOST_RATIO = 1.4, 0.15, 0.03, 2.2

SURCHARGE = 10  # divided by the allowance, so that longer searches may find longer diamonds

FIXED_PART = 0.25  # of the work; the rest goes to the searches by their gains in the last round

Family = Callable[[Budget, int], None]  # the search for one family of rows; it takes the allowance


class Separator:
    """Looks for rows that the point violates, and looks harder when the bound stalls."""

    def __init__(self, relaxation: Relaxation) -> None:
        links, self.rows = relaxation.links, relaxation.dual.rows
        self.rows.end_greed()
        self.relaxation = relaxation
        cliques, diamonds = Cliques(links, self.rows), Diamonds(links, self.rows)
        self.ranks = Ranks(links, self.rows)
        self.ranks.most_members = MOST_MEMBERS
        self.weights: dict[Family, float] = {}
        parameters, pool = relaxation.worker.parameters, relaxation.pool
        if parameters.lp_cliques:
            self.weights[lambda budget, _: cliques.separate(budget)] = 1
        if parameters.lp_diamonds and not relaxation.is_cover:
            self.weights[partial(_find_diamonds, diamonds)] = 1
        if parameters.lp_ranks:
            self.weights[self.ranks.separate] = 2
        if parameters.lp_cycle_pairs and pool:  # the cheapest source of diamonds
            self.weights[lambda budget, _: pool.separate(budget)] = 1
        self.late_weights: dict[Family, float] = {}  # of the families that wait for some sweeps
        if parameters.lp_local_cuts and not relaxation.is_cover:
            local = relaxation.dual.local
            self.late_weights[lambda budget, _: local.separate(budget)] = 1
        self.allocation: Allocation[Family] = Allocation(FIXED_PART, memory=0)
        self.ratio = FIRST_RATIO
        self.allowance = LEAST_ALLOWANCE
        self.pass_length = self.pass_end = max(links.vertex_count, LEAST_PASS)
        self.before_pass = self.before_climb = relaxation.best
        self.exhausted = False

    def separate(self, budget: Budget, sweep_work: float, sweeps: int) -> None:
        """Offer rows between sweeps. The deeper the last ones cut, the more work it gets."""
        parameters = self.relaxation.worker.parameters
        if sweeps >= parameters.lp_local_sweeps:
            self.weights |= self.late_weights
        spent, depth = budget.spent, self.rows.depth
        budget.spend(STEP_WORK)
        self._search(budget, max(self.ratio * sweep_work, LEAST_SUBGRAPHS * self.allowance))
        gain = (self.rows.depth - depth) * self.relaxation.links.slowdown / (budget.spent - spent)
        least = min(LEAST_RATIO + RATIO_A_SWEEP * sweeps, 1)
        self.ratio = min(max(gain / parameters.lp_row_depth, least), MOST_RATIO)

    def _search(self, budget: Budget, work: float) -> None:
        for family, part in self.allocation.parts(self.weights).items():
            own, depth = budget.part(1, part * work), self.rows.depth
            family(own, self.allowance)
            self.allocation.note(family, self.rows.depth - depth, own.spent)

    def review(self, spent: int) -> None:
        """To be called after each new bound, with all the work so far."""
        links = self.relaxation.links
        each = spent / (links.slowdown * links.vertex_count)
        self.allowance = max(self.allowance, int(min(each, MOST_FIRST_ALLOWANCE)))
        if self.ranks.tried < self.pass_end:
            return
        bound = self.relaxation.best
        gap = self.relaxation.cost - bound
        if bound - self.before_pass <= LITTLE * gap:
            self.allowance *= 2
        if self.allowance > LAST_ALLOWANCE:
            self.exhausted = bound - self.before_climb <= NEXT_TO_NOTHING * gap
            self.allowance, self.before_climb = MOST_FIRST_ALLOWANCE, bound
            self.pass_length *= 2
        self.pass_end, self.before_pass = self.ranks.tried + self.pass_length, bound


def _find_diamonds(diamonds: Diamonds, budget: Budget, allowance: int) -> None:
    diamonds.separate(budget, SURCHARGE / allowance, allowance // 2)
