import pytest
from hypothesis import given
from hypothesis import strategies as st

from nx_diamond.core.allocation import Allocation

WEIGHTS = {"search": 3, "bound": 1}
AMOUNTS = st.floats(0, 1e12).map(round)


def test_while_nothing_gains_the_weights_decide():
    allocation = Allocation(fixed_part=0.2, memory=0.5)
    assert allocation.parts(WEIGHTS) == {"search": 0.75, "bound": 0.25}
    allocation.note("bound", gain=0, work=1000)
    assert allocation.parts(WEIGHTS) == {"search": 0.75, "bound": 0.25}


def test_the_rest_goes_by_the_gain_for_a_unit_of_work():
    allocation = Allocation(fixed_part=0.4, memory=0.5)
    allocation.note("search", gain=10, work=4e9)
    allocation.note("bound", gain=5, work=1e9)
    assert allocation.parts(WEIGHTS) == pytest.approx({"search": 0.3 + 0.2, "bound": 0.1 + 0.4})


def test_a_technique_that_has_dropped_out_takes_nothing():
    allocation = Allocation(fixed_part=0.4, memory=0.5)
    allocation.note("prover", gain=99, work=1)
    assert allocation.parts(WEIGHTS) == {"search": 0.75, "bound": 0.25}


@pytest.mark.parametrize(("memory", "leader"), [(0, "bound"), (0.5, "bound"), (1, "search")])
def test_an_early_gain_fades_as_far_as_the_memory_says(memory, leader):
    allocation = Allocation(fixed_part=0, memory=memory)
    for gain in [100] + [0] * 9:
        allocation.note("search", gain, work=1000)
        allocation.note("bound", gain=1, work=1000)
    parts = allocation.parts(WEIGHTS)
    assert max(parts, key=parts.get) == leader


@given(st.floats(0, 1), st.lists(st.tuples(st.sampled_from(list(WEIGHTS)), AMOUNTS, AMOUNTS)))
def test_all_work_is_given_out_and_no_technique_starves(fixed_part, results):
    allocation = Allocation(fixed_part, memory=0.7)
    for result in results:
        allocation.note(*result)
    parts = allocation.parts(WEIGHTS)
    assert sum(parts.values()) == pytest.approx(1)
    assert all(parts[name] >= fixed_part * WEIGHTS[name] / 4 - 1e-12 for name in WEIGHTS)
