"""Whole numbers for the weights, so that the prover adds and compares without error."""

import math
from fractions import Fraction

import numpy as np

from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.support.rounding import float_below

INFINITE = 2**62 - 1  # as in minor.pxd
COST_BITS = 61


class Units:
    """The weights in whole units, of which the incumbent's set has `cutoff`.

    The unit is the incumbent's step, unless the cost has more than COST_BITS bits then. In that
    case the set's weights are rounded up and all others down, so that no other set seems to save
    less than it does. A vertex that costs more than the whole set is as good as infinite.
    """

    def __init__(self, incumbent: Incumbent) -> None:
        held, self.cost = incumbent.best
        self.unit = incumbent.step
        weights = incumbent.problem.weights
        dear = weights > float_below(self.cost)
        weights = np.where(dear, 0.0, weights)
        self.is_exact = self.cost <= self.unit * 2**COST_BITS
        if self.is_exact:
            # Each quotient is a whole number with no more digits than its weight, so it is exact.
            self.weights = (weights / float(self.unit)).astype(np.int64)
        else:
            shift = COST_BITS - math.frexp(self.cost)[1]
            self.unit = Fraction(2) ** -shift
            with np.errstate(under="ignore"):
                scaled = np.ldexp(weights, shift)
            self.weights = scaled.astype(np.int64)
            self.weights[held] = np.maximum(np.ceil(scaled[held]), weights[held] > 0)
        self.weights[dear] = INFINITE
        self.cutoff = int(self.weights[held].sum())

    def true_bound(self, lower: int) -> Fraction:
        """A bound on the true optimum, from one on the optimum in units."""
        return self.cost - max(self.cutoff - lower, 0) * self.unit
