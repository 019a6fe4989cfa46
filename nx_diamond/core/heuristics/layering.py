"""A first set by Baker's layering (1994). It gives a lattice one pattern, without seams."""

import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.primal_dual.approximation import ENGINE_WORK, repair
from nx_diamond.core.support.arrays import Vertices

LONGEST_PERIOD = 4  # wider strips hold so many obstacles that the engine alone does as well


def remove_layers(incumbent: Incumbent, levels: Vertices, budget: Budget) -> None:
    """Remove every k-th level, for each k that could gain, and leave the rest to the engine."""
    for period in range(LONGEST_PERIOD, 1, -1):
        totals = np.bincount(levels % period, incumbent.problem.weights, minlength=period)
        if float(totals.min()) < incumbent.cost and not budget.without_limit().is_over():
            budget.spend(ENGINE_WORK * incumbent.edge_count)
            removed = np.flatnonzero(levels % period == totals.argmin()).astype(np.int32)
            incumbent.offer(repair(incumbent.problem, removed))
