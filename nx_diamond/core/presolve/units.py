"""Whole numbers for the weights, so that presolve and the prover compute without error."""

import math
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from nx_diamond.core.incumbent import PricedSet
from nx_diamond.core.support.arrays import Vertices, Weights
from nx_diamond.core.support.rounding import float_below

INFINITE = 2**62 - 1  # as in graphs/constants.pxd
COST_BITS = 61


def in_units(
    weights: Weights, step: Fraction, largest: float | Fraction
) -> tuple[NDArray[np.int64], Fraction]:
    """The weights as whole numbers of some unit, rounded down, and that unit.

    The unit is `step`, which divides every weight, unless `largest` would then need more than
    COST_BITS bits. Weights above `largest` become INFINITE.
    """
    dear = weights > float_below(largest)
    weights = np.where(dear, 0.0, weights)
    unit = step
    if largest > step * 2**COST_BITS:
        unit = Fraction(2) ** (math.frexp(largest)[1] - COST_BITS)
    with np.errstate(under="ignore"):
        # A whole quotient has no more digits than its weight, so it is exact.
        whole = (weights / float(unit)).astype(np.int64)
    whole[dear] = INFINITE
    return whole, unit


def as_floats(whole: NDArray[np.int64]) -> Weights:
    """Whole units as floats that are no greater."""
    weights = whole.astype(np.float64)
    too_high = weights.astype(np.int64) > whole
    weights[too_high] = np.nextafter(weights[too_high], 0)
    weights[whole == INFINITE] = math.inf
    return weights


class Units:
    """The weights in whole units. `cutoff` is the cost of the `best` set in those units.

    If they have to be rounded, that set's are rounded up and all others down, so that no other set
    seems to save less than it does. A vertex that costs more than the set is as good as infinite.
    """

    def __init__(self, weights: Weights, step: Fraction, best: PricedSet) -> None:
        held, self.cost = best
        self.weights, self.unit = in_units(weights, step, self.cost)
        self.is_exact = self.unit == step
        if not self.is_exact:
            self.weights[held] += self.weights[held] * float(self.unit) < weights[held]
        self.cutoff = self.total(held)

    def total(self, vertices: Vertices) -> int:
        """A set's cost in units. It must be no dearer than the best, or the sum could overflow."""
        return int(self.weights[vertices].sum())

    def true_bound(self, lower: int) -> Fraction:
        """A bound on the true optimum, from one on the optimum in units."""
        return self.cost - max(self.cutoff - lower, 0) * self.unit

    def least_above(self, limit: Fraction) -> int:
        """The least bound in units that proves the true optimum to be above `limit`."""
        return self.cutoff + 1 - math.ceil((self.cost - limit) / self.unit)
