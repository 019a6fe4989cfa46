from fractions import Fraction
from itertools import pairwise

from nx_diamond.core import record
from nx_diamond.core.record import MOST_POINTS, Record


def test_only_gains_are_noted_and_a_late_one_undoes_no_other():
    gains = Record()
    for cost, bound in (9, 1), (9, 1), (10, 0), (8, 0), (9, 2):
        gains.add_gain(cost, bound)
    assert [point[1:] for point in gains.history] == [(9, 1), (8, 1), (8, 2)]


def test_a_long_history_keeps_its_ends_and_is_thinned_evenly(monkeypatch):
    count = 8 * MOST_POINTS
    monkeypatch.setattr(record, "monotonic", iter(range(count)).__next__)
    gains = Record(started=0)
    for step in range(count):
        gains.add_gain(2 * count - step, step)
    times = [time for time, _, _ in gains.history]
    assert (len(times), times[0], times[-1]) == (MOST_POINTS, 0, count - 1)
    assert gains.history == [(time, 2 * count - time, time) for time in times]
    assert all(0 < later - time <= 16 for time, later in pairwise(times))


def test_the_stages_add_up_to_the_time(monkeypatch):
    monkeypatch.setattr(record, "monotonic", iter([11, 14, 19]).__next__)
    stages = Record(started=10)
    for name in "a", "b", "a":
        stages.end_stage(name)
    assert stages.seconds == {"a": 6, "b": 3}


def test_the_callers_amounts_count_the_forced_vertices_and_the_unit():
    amounts = Record(paid=Fraction(2), unit=Fraction(1, 3))
    assert (amounts.for_caller(4), amounts.for_method(2)) == (2, 4)
