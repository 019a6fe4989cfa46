"""A problem's LP relaxation: its dual, the searches for its rows, and the way to the incumbent."""

import math

import numpy as np

from nx_diamond.core.bounds.cliques import Cliques
from nx_diamond.core.bounds.diamonds import Diamonds
from nx_diamond.core.bounds.dual import Dual
from nx_diamond.core.bounds.girth import GirthSearch
from nx_diamond.core.bounds.links import Links
from nx_diamond.core.bounds.nesting import Nesting
from nx_diamond.core.bounds.ranks import Ranks
from nx_diamond.core.budget import Budget
from nx_diamond.core.incumbent import Incumbent

NEGLIGIBLE = 2.0**-50  # of the incumbent's cost; such a weight counts as zero

# The work of the Python around the kernels: to set up, and for a bound or a search for rows.
START_WORK, STEP_WORK = 8000, 1500

# The girths get this share of the budget, but no more work for each link than gains anything.
GIRTH_SHARE, GIRTH_WORK = 0.2, 300

# How a round's search for rows divides its work. Ranks gain the most, for a long time.
CLIQUE_SHARE, DIAMOND_SHARE, RANK_SHARE = 0.1, 0.1, 0.8
DIAMOND_TOLL, DIAMOND_ALLOWANCE = 0.01, 1000

# The work for one patch doubles after each pass over the vertices that closes little of the gap.
FIRST_ALLOWANCE, LAST_ALLOWANCE = 2000, 2_000_000
LITTLE = 0.01
LEAST_PASS = 100  # patches; a small graph has too few vertices to judge by


class Relaxation:
    """Its weights are the problem's divided by `unit`, lowered where they are extreme.

    No weight need exceed the incumbent's cost, and lower weights keep a bound true.
    """

    def __init__(self, incumbent: Incumbent, budget: Budget) -> None:
        problem, cost = incumbent.problem, float(incumbent.cost)
        self.incumbent = incumbent
        self.unit = 2.0 ** math.frexp(cost)[1]
        self.weights = np.minimum(problem.weights, cost)
        self.weights[self.weights < NEGLIGIBLE * cost] = 0
        self.weights /= self.unit
        self.links = Links(problem.graph, self.weights, problem.kind, budget)
        self.dual = Dual(self.links, self.weights)
        budget.spend(START_WORK)
        self.best = 0.0  # of our own bounds, before they are rounded up

    def raise_shares(self, budget: Budget) -> None:
        if self.links.has(1):
            part = budget.share(GIRTH_SHARE, GIRTH_WORK * self.links.count)
            GirthSearch(self.links).raise_shares(budget, work_in_time(part))

    def certify(self, budget: Budget, nesting: Nesting | None = None) -> None:
        """Hand the incumbent the bound that the dual now proves."""
        budget.spend(STEP_WORK)
        self.best = max(self.best, self.dual.bound(budget, nesting))
        self.incumbent.raise_bound(self.best * self.unit)

    def typical_weight(self) -> float:
        """The mean of the incumbent's weights above zero: the scale of the dual's values."""
        weights = self.weights[self.incumbent.vertices]
        return float(self.incumbent.cost) / self.unit / int(np.count_nonzero(weights))


class Separator:
    """Looks for rows that the point violates, and looks harder when the bound stalls."""

    def __init__(self, relaxation: Relaxation) -> None:
        links, rows = relaxation.links, relaxation.dual.rows
        rows.greedy = False
        self.relaxation = relaxation
        self.cliques = Cliques(links, rows)
        self.diamonds = Diamonds(links, rows) if links.has(1) or links.has(2) else None
        self.ranks = Ranks(links, rows)
        self.allowance = FIRST_ALLOWANCE
        self.pass_start, self.bound_before = 0, 0.0

    @property
    def exhausted(self) -> bool:
        return self.allowance > LAST_ALLOWANCE

    def separate(self, budget: Budget, work: float) -> None:
        budget.spend(STEP_WORK)
        self.cliques.separate(budget.share(1, CLIQUE_SHARE * work))
        if self.diamonds:
            part = budget.share(1, DIAMOND_SHARE * work)
            self.diamonds.separate(part, DIAMOND_TOLL, DIAMOND_ALLOWANCE)
        self.ranks.separate(budget.share(1, RANK_SHARE * work), self.allowance)

    def review(self) -> None:
        """To be called after each new bound."""
        relaxation = self.relaxation
        if self.ranks.tried - self.pass_start >= max(relaxation.links.vertex_count, LEAST_PASS):
            gap = float(relaxation.incumbent.cost) / relaxation.unit - relaxation.best
            if relaxation.best - self.bound_before <= LITTLE * gap:
                self.allowance *= 2
            self.pass_start, self.bound_before = self.ranks.tried, relaxation.best


def work_in_time(budget: Budget) -> float:
    """About how much work the budget still allows, by its clock too."""
    return min(budget.work_left(), 1e8 * budget.seconds_left())
