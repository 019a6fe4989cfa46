"""The rows of a whole dual, as prices that a bound from clusters pays in advance."""

import numpy as np
from numpy.typing import NDArray

from nx_diamond.core.bounds.solvers.lp_relaxation import ProvenBound

Longs = NDArray[np.int64]


class PricedRows:
    """Rows that a bound may pay for in advance, as in a Lagrangian relaxation.

    The members of such a row get cheaper by its value, and the bound gains the value times the
    need. That holds for any values. All count in `unit`; the weights are only ever lowered.
    """

    def __init__(self, proven: ProvenBound) -> None:
        dual, self.unit = proven.dual, proven.unit
        self.weights = np.minimum(np.asarray(dual.weights), min(2 * proven.ceiling, dual.highest))
        self.values = np.asarray(dual.row_values)
        self.gains = self.values * np.asarray(dual.needs)
        self.starts, self.members = np.asarray(dual.starts), np.asarray(dual.members)

    def crossing(self, owners: NDArray[np.int32]) -> NDArray[np.bool_]:
        """Whether each row has members in several clusters."""
        clusters, starts = owners[self.members], self.starts[:-1]
        return np.minimum.reduceat(clusters, starts) < np.maximum.reduceat(clusters, starts)

    def weights_after(self, is_paid: NDArray[np.bool_]) -> Longs:
        """Some may be negative."""
        weights: Longs = self.weights.copy()
        np.subtract.at(
            weights, self.members, np.repeat(self.values * is_paid, np.diff(self.starts))
        )
        return weights
