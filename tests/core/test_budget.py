import math
import pickle
from threading import Event
from time import monotonic

import pytest

from nx_diamond.core.budget import Budget


def test_it_ends_at_the_unit_that_uses_it_up():
    budget = Budget(2_500_000)
    assert [budget.spend(n) for n in (2_000_000, 499_999, 1, 0)] == [True, True, False, False]


def test_a_share_counts_against_each_budget_above_it():
    whole = Budget(1000)
    half = whole.part(0.5)
    capped = half.part(1.0, most_work=100)
    assert (capped.spend(99), capped.spend(1)) == (True, False)
    assert (half.work_left(), whole.work_left()) == (400, 900)


def test_a_deadline_or_a_signal_ends_it():
    assert not Budget(deadline=monotonic()).spend(0)
    stop = Event()
    part = Budget(stop=stop).part(0.5)
    assert not part.is_over()
    stop.set()
    assert part.is_over()


@pytest.mark.parametrize("seconds", [1000, math.inf])
def test_it_travels_to_another_process(seconds):
    copy = pickle.loads(pickle.dumps(Budget(50, monotonic() + seconds, Event())))
    assert (copy.work, copy.seconds_left()) == (50, pytest.approx(seconds, rel=0.5))


def test_a_budget_that_was_stopped_arrives_without_time():
    stop = Event()
    stop.set()
    assert pickle.loads(pickle.dumps(Budget(50, stop=stop))).is_over()
