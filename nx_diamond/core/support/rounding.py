"""Floating point, kept on the safe side of a lower bound."""

import math
from fractions import Fraction
from typing import Any

import numpy as np

from nx_diamond.core.support.arrays import Weights

# Between 2**-900 and 2**900 no sum of weights overflows, and no part of one loses precision.
SAFE_EXPONENT = 900


def float_below(number: Any) -> float:
    """The greatest float that does not exceed a number."""
    nearest = float(number)
    return math.nextafter(nearest, -math.inf) if nearest > number else nearest


class Scale:
    """Moves weights into the range where floats are safe. `unit` is what 1.0 then stands for."""

    def __init__(self, weights: Weights) -> None:
        self.weights = weights
        self.unit = Fraction(1)
        positive = _positive(weights)
        limit = 2.0**SAFE_EXPONENT
        if len(positive) and (positive.min() < 1 / limit or positive.max() > limit):
            shift = SAFE_EXPONENT - math.frexp(positive.max())[1]
            self.unit = Fraction(2) ** -shift
            with np.errstate(under="ignore"):
                self.weights = np.ldexp(weights, shift)
            self.weights[self.weights < 1 / limit] = 0  # a lower weight keeps the bound true


def exact_sum(values: Weights) -> Fraction:
    """The sum of finite weights in the safe range, without rounding."""
    total = float(values.sum())
    if total < 2**53 and (values == np.floor(values)).all():
        return Fraction(int(total))
    terms, exact = values.tolist(), Fraction(0)
    while total := math.fsum(terms):  # each round takes 53 more bits
        exact += Fraction(total)
        terms.append(-total)
    return exact


def round_up(bound: float | Fraction, step: Fraction) -> Fraction:
    """A bound raised to a multiple of `step`. It stays true if every cost is such a multiple."""
    return math.ceil(Fraction(bound) / step) * step


def common_step(weights: Weights) -> Fraction:
    """The greatest number of which every finite weight is a whole multiple."""
    positive = _positive(weights)
    if not len(positive):
        return Fraction(1)
    return Fraction(positive[0]) if len(positive) == 1 else _common_divisor(positive)


def _positive(weights: Weights) -> Weights:
    """The weights between zero and infinity; only one of them if all weights are equal."""
    if len(weights) and weights.min() == weights.max():
        weights = weights[:1]
    return weights[(weights > 0) & (weights < math.inf)]


def _common_divisor(values: Weights) -> Fraction:
    """The greatest number of which all these positive floats are whole multiples."""
    mantissas, exponents = np.frexp(values)
    digits = np.ldexp(mantissas, 53).astype(np.int64)
    last_bits = digits & -digits
    odd_part = int(np.gcd.reduce(digits // last_bits))
    return odd_part * Fraction(np.ldexp(last_bits.astype(np.float64), exponents - 53).min())
