"""The rows of a dual in whole numbers, so that a bound can add them up without error."""

from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from nx_diamond.core.bounds.solvers.lp_relaxation import Relaxation

Longs = NDArray[np.int64]
BITS = 36  # of the optimum; so no sum over all rows and members overflows


class PricedRows:
    """Rows that a bound may pay for in advance, as in a Lagrangian relaxation.

    The members of such a row get cheaper by its value, and the bound gains the value times the
    need. That holds for any values. All count in `unit`; the weights are only ever lowered.
    """

    def __init__(self, relaxation: Relaxation) -> None:
        rows, scale = relaxation.dual.rows, relaxation.unit
        self.unit = Fraction(scale) / 2**BITS
        weights = np.minimum(relaxation.incumbent.problem.weights, scale) / scale
        self.weights = (weights * 2**BITS).astype(np.int64)
        values = np.clip(np.nan_to_num(np.asarray(rows.values)[: rows.count]), 0, 1)
        self.values = (values * 2**BITS).astype(np.int64)
        self.gains = self.values * np.asarray(rows.needs)[: rows.count]
        self.starts = np.array(rows.starts)[: rows.count + 1]
        self.members = np.array(rows.members)[: self.starts[-1]]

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
