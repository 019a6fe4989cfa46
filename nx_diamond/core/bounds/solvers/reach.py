"""How long the cycles are that the LP tells apart: as long as their search can afford."""

from collections.abc import Iterator

import numpy as np

from nx_diamond.core.bounds.solvers.lp_relaxation import Relaxation
from nx_diamond.core.bounds.solvers.shares import Shares

LEAST_REACH, MOST_REACH = 4, 256
LISTED_PART, LISTING_WORK = 0.7, 110  # of the first reach; and the work from each vertex
# The most that the reach may change by, for the part of the cost that searches lost by giving up.
FACTORS = (1e-5, 2.0), (0.002, 1.2), (0.01, 1.0), (np.inf, 0.8)
STEEPNESS = 0.6  # of the search's work against the reach, for each unit of the balls' growth


class Reach:
    """Sets the shares of the simple links, at the start and after each bound."""

    def __init__(self, relaxation: Relaxation) -> None:
        self.relaxation, self.worker = relaxation, relaxation.worker
        self.parameters = self.worker.parameters
        self.length = self.parameters.lp_first_reach
        self.shares = Shares(relaxation.links)

    def begin(self) -> Iterator[None]:
        """Fill the pool with the shortest cycles, which a search with equal prices finds."""
        relaxation, dual = self.relaxation, self.relaxation.dual
        self.shares.set(LISTED_PART * self.length, self.worker.budget)
        np.asarray(dual.prices)[:] = relaxation.typical_weight
        np.asarray(dual.link_values)[:] = np.asarray(relaxation.links.shares)
        np.asarray(dual.link_values)[:] *= relaxation.typical_weight
        yield from relaxation.list_cycles(LISTING_WORK)
        self.shares.set(self.length, self.worker.budget)

    def extend(self, last_work: float) -> float:
        """After a bound that took `last_work`. Returns the work that the next is likely to take."""
        relaxation, budget = self.relaxation, self.worker.budget
        allowed = max(
            self.parameters.lp_search_passes * relaxation.size,
            self.parameters.lp_search_part * self.worker.all_work(),
        )
        slope = max(STEEPNESS * (relaxation.ball_growth - 1), 0.01)
        affordable = 1 + max(allowed / last_work - 1, 0) / slope
        factor = min(affordable, next(f for most, f in FACTORS if relaxation.unseen <= most))
        before, self.length = self.length, min(max(factor * self.length, LEAST_REACH), MOST_REACH)
        self.shares.set(self.length, budget)
        assert relaxation.pool
        relaxation.pool.renew(relaxation.dual.prices, budget)
        return last_work * (1 + slope * max(self.length / before - 1, 0))
