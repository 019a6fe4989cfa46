import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nx_diamond.core.support.rounding import Scale, common_step, exact_sum, float_below, round_up


@given(st.fractions() | st.integers(-(2**80), 2**80) | st.decimals(-99, 99))
def test_float_below_is_the_greatest_float_not_above(number):
    below = float_below(number)
    assert Fraction(below) <= Fraction(number) < Fraction(math.nextafter(below, math.inf))


@given(st.lists(st.floats(0, exclude_min=True, allow_infinity=False), min_size=1))
def test_the_step_is_the_greatest_common_divisor(weights):
    step = common_step(np.array(weights))
    multiples = [Fraction(weight) / step for weight in weights]
    assert {multiple.denominator for multiple in multiples} == {1}
    assert math.gcd(*map(int, multiples)) == 1


@given(st.lists(st.floats(0, allow_infinity=False)))
def test_scaled_weights_are_in_the_safe_range_and_exact_unless_dropped(weights):
    scale = Scale(np.array(weights))
    for weight, scaled in zip(weights, scale.weights.tolist(), strict=True):
        if scaled:
            assert 2.0**-900 <= scaled <= 2.0**900
            assert Fraction(scaled) * scale.unit == weight
        else:
            assert Fraction(weight) * 10**540 <= max(weights)


@pytest.mark.parametrize(
    ("weights", "bound", "rounded"),
    [([1, 1], 2.1, 3), ([10, 15, 0, math.inf], 10.5, 15), ([0.5, 2], 1.2, 1.5), ([2, 3], 4, 4)],
)
def test_a_bound_rises_to_the_next_possible_cost(weights, bound, rounded):
    assert round_up(bound, common_step(np.array(weights, float))) == rounded


@given(st.lists(st.floats(0, 1e200) | st.integers(0, 2**53).map(float)))
def test_an_exact_sum_does_not_round(values):
    assert exact_sum(np.array(values)) == sum(map(Fraction, values))
