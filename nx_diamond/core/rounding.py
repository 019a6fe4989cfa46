"""Floating point, kept on the safe side of a lower bound."""

import math
from fractions import Fraction
from typing import Any

import numpy as np

from nx_diamond.core.arrays import Weights

# Between 2**-900 and 2**900 no sum of weights overflows, and no share of one loses precision.
SAFE_EXPONENT = 900


def float_below(number: Any) -> float:
    """The greatest float that does not exceed a number."""
    nearest = float(number)
    return math.nextafter(nearest, -math.inf) if nearest > number else nearest


class Scale:
    """Moves weights into the range where floats are safe, and a bound on them back out."""

    def __init__(self, weights: Weights) -> None:
        self.weights = weights
        self.unit = Fraction(1)  # what 1.0 in `self.weights` stands for
        least, greatest = weights.min(initial=math.inf), weights.max(initial=0.0)
        if least == greatest == 1:
            self.step = self.unit
            return
        positive = weights[(weights > 0) & (weights < math.inf)]
        self.step = _common_divisor(positive) if len(positive) else self.unit
        limit = 2.0**SAFE_EXPONENT
        if len(positive) and (positive.min() < 1 / limit or positive.max() > limit):
            shift = SAFE_EXPONENT - math.frexp(positive.max())[1]
            self.unit = Fraction(2) ** -shift
            with np.errstate(under="ignore"):
                self.weights = np.ldexp(weights, shift)
            self.weights[self.weights < 1 / limit] = 0  # a lower weight keeps the bound true

    def round_up(self, bound: float) -> Fraction:
        """A bound in the original unit, raised to a multiple of `step`, as every cost is one."""
        return math.ceil(Fraction(bound) * self.unit / self.step) * self.step


def _common_divisor(values: Weights) -> Fraction:
    """The greatest number of which all these positive floats are whole multiples."""
    mantissas, exponents = np.frexp(values)
    digits = np.ldexp(mantissas, 53).astype(np.int64)
    last_bits = digits & -digits
    odd_part = int(np.gcd.reduce(digits // last_bits))
    return odd_part * Fraction(np.ldexp(last_bits.astype(np.float64), exponents - 53).min())
