"""A problem's LP relaxation: its dual, and the way to the incumbent."""

import math

import numpy as np

from nx_diamond.core.bounds.cuts.cycle_pool import CyclePool
from nx_diamond.core.bounds.solvers.component_tree import ComponentTree
from nx_diamond.core.bounds.solvers.cycle_search import CycleSearch
from nx_diamond.core.bounds.solvers.dual import DualValues
from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.links import Links
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.support.arrays import Mask
from nx_diamond.core.support.rounding import float_below

NEGLIGIBLE = 2.0**-50  # of the incumbent's cost; such a weight counts as zero
FORBIDDING = 2.0**16  # the LP gains nothing by removing a part of such a vertex

# The work of the Python around the compiled code: to set up, and for a bound or a search for rows.
START_WORK, STEP_WORK = 8000, 1500


class Relaxation:
    """Its weights are the problem's divided by `unit`, and changed where they are extreme.

    Lower weights keep a bound true. So does any weight for a vertex that alone costs as much as
    the incumbent, `ceiling`, as long as no more than that is claimed.
    """

    def __init__(self, incumbent: Incumbent, budget: Budget) -> None:
        problem, self.first_set = incumbent.problem, incumbent.best
        cost = float_below(self.first_set.cost)
        self.incumbent, self.ceiling = incumbent, cost
        self.unit = 2.0 ** math.frexp(cost)[1]
        self.weights = np.where(problem.weights < cost, problem.weights, FORBIDDING * cost)
        self.weights[self.weights < NEGLIGIBLE * cost] = 0
        self.weights /= self.unit
        # Any other bound above the ceiling is a fault, which the incumbent is to see.
        is_raised = (problem.weights[self.first_set.vertices] >= cost).any()
        self.most_to_claim = cost if is_raised else math.inf
        self.links = Links(problem.graph, self.weights, problem.kind, budget)
        self.dual = DualValues(self.links, self.weights)
        self.size = self.links.slowdown * (self.links.vertex_count + self.links.count)  # as work
        budget.spend(START_WORK)
        self.best = 0.0  # of our own bounds, before they are rounded up
        self.cycle_search: CycleSearch | None = None

    @property
    def is_cover(self) -> bool:
        """Whether all links are triple, as in vertex cover."""
        return not (self.links.has(1) or self.links.has(2))

    def certify(self, budget: Budget, tree: ComponentTree | None = None) -> None:
        """Hand the incumbent the bound that the dual now proves."""
        budget.spend(STEP_WORK)
        fees = self.cycle_search.finish(budget) if self.cycle_search else None
        self.best = max(self.best, self.dual.bound(budget, tree, fees))
        self.incumbent.raise_bound(min(self.best * self.unit, self.most_to_claim))

    def charge_hubs(self, is_hub: Mask, budget: Budget) -> Links:
        """Let the links at some vertices answer for all cycles through them. Returns the others.

        Their shares stand, and a `GirthSearch` of them may now raise those.
        """
        others = self.links.simple_without(is_hub, budget)
        shares = np.asarray(self.links.shares)
        at_hub = is_hub[np.asarray(self.links.lows)] | is_hub[np.asarray(self.links.highs)]
        shares[(at_hub > 0) & (shares > 0) & (shares < 1)] = 0.5
        self.links.charge(budget, 4 * self.links.count)  # with the choice of the hubs
        return others

    def add_cycles(self, links: Links) -> CycleSearch:
        """From now on, fees answer for the cycles of these links that their shares leave out."""
        self.cycle_search = CycleSearch(self.dual, CyclePool(links, self.dual.rows))
        return self.cycle_search

    def drop_idle_rows(self) -> None:
        rows = self.dual.rows
        rows.keep((np.asarray(rows.values)[: rows.count] > 0).view(np.uint8))

    def half_weight(self) -> float:
        """The most that the links alone can prove, from a sum that no machine rounds otherwise."""
        return float(np.cumsum(self.weights)[-1]) / 2

    def typical_weight(self) -> float:
        """The mean of the incumbent's weights above zero: the scale of the dual's values."""
        vertices, cost = self.first_set
        return float(cost) / self.unit / int(np.count_nonzero(self.weights[vertices]))
