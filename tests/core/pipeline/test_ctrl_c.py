"""Once a set exists, one Ctrl-C at any moment gives the best set that has been handed in."""

import gc
import inspect
import math
import random
import signal
import sys
import threading
import weakref
from pathlib import Path

import networkx as nx
import pytest

import nx_diamond as nxd
from nx_diamond.core.exact.portfolio import Portfolio
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.pipeline import anytime
from nx_diamond.core.pipeline.best_known import BestKnown

from oracles import assert_minimal, assert_sound

PACKAGE = str(Path(nxd.__file__).parent)
MOMENTS = 20

# Presolve leaves this graph as it is, so each incumbent's cost is that of a set for the whole.
G = nx.random_regular_graph(5, 30, seed=0)


class Witness:
    """Knows the least cost that was handed in, and can press Ctrl-C at a chosen moment.

    A *moment* is where Python looks for signals: as a function starts, or a built-in one returns.
    Compiled code looks for them where it asks whether to stop, which is such a call too.
    """

    def __init__(self, patch):
        offer, review = Incumbent.offer, BestKnown.review

        def noted_offer(incumbent, vertices, **options):
            cost = offer(incumbent, vertices, **options)
            if self.costs:
                self.costs.append(len(vertices))
            return cost

        def noted_review(best):
            self.costs.append(best.original.cost)
            return review(best)

        patch.setattr(Incumbent, "offer", noted_offer)
        patch.setattr(BestKnown, "review", noted_review)

    def run(self, moment, **options):
        """The interrupt, or None if the call ended first. `places` has the place of each moment."""

        def count(frame, event, _):
            code = frame.f_code
            is_ours = code.co_filename.startswith(files)
            starts = event == "call" and not code.co_flags & inspect.CO_GENERATOR
            if self.costs and is_ours and (starts or event == "c_return"):
                self.places.append((code, frame.f_lineno))
                if len(self.places) > moment:
                    self.best = min(self.costs)
                    raise KeyboardInterrupt

        self.costs, self.places = [], []
        files = PACKAGE, threading.__file__
        sys.setprofile(count)
        try:
            nxd.diamond_hitting_set(G, **options)
        except KeyboardInterrupt as interrupt:
            return interrupt
        finally:
            sys.setprofile(None)
        return None


@pytest.fixture
def witness(monkeypatch, tune):
    tune(small_work=100_000, least_shared_work=0)
    return Witness(monkeypatch)


def assert_carries(interrupt, best):
    solution = interrupt.solution
    assert_sound(G, solution)
    assert_minimal(G, solution.nodes)
    assert solution.cost <= best


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"method": "exact"},
        {"method": "exact", "n_jobs": 2},
        {"method": "exact", "n_jobs": 2, "time_limit": 50},
        {"n_jobs": 2, "progress": True},
        {"initial": range(12)},
        {"gap": 0.5},
    ],
    ids=str,
)
def test_ctrl_c_at_any_place_carries_the_best_set(options, witness, tune):
    """A sample of the places, and each at which a lock could be left held."""
    if "n_jobs" in options:
        tune(large_edges=1)
    witness.run(math.inf, **options)
    lasts = {place: moment for moment, place in enumerate(witness.places)}
    firsts = {place: moment for moment, place in reversed(list(enumerate(witness.places)))}
    moments = sorted({*firsts.values(), *lasts.values()})[1:]  # the first hands the set over
    chosen = {
        moments[0],
        moments[-1],
        *random.Random(0).sample(moments, min(MOMENTS, len(moments))),
    }
    chosen |= {m for m in moments if witness.places[m][0].co_name in ("__enter__", "__exit__")}
    interrupts = 0
    for moment in sorted(chosen):
        if interrupt := witness.run(moment, **options):
            interrupts += 1
            assert_carries(interrupt, witness.best)
    assert interrupts > len(chosen) / 2


def test_ctrl_c_within_a_turn_of_the_prover_carries_the_set_that_it_has_found(monkeypatch, tune):
    take_turn, grid = Portfolio.take_turn, nx.random_regular_graph(5, 60, seed=0)

    def press_after_a_find(portfolio, most_work):
        take_turn(portfolio, most_work)
        if portfolio.labels is not None:
            found.append(portfolio.upper)
            raise KeyboardInterrupt

    found = []
    tune(search=False, lp=False)
    monkeypatch.setattr(Portfolio, "take_turn", press_after_a_find)
    with pytest.raises(KeyboardInterrupt) as caught:
        nxd.solve(grid, method="exact")
    assert_sound(grid, caught.value.solution)
    assert caught.value.solution.cost <= found[0] < nxd.solve(grid, method="primal-dual").cost


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs interval timers")
@pytest.mark.parametrize("method", ["auto", "exact"])
@pytest.mark.parametrize("n_jobs", [1, 2])
def test_a_real_signal_carries_the_best_set_and_stops_the_jobs(
    method, n_jobs, witness, monkeypatch
):
    hard, first_incumbent = nx.random_regular_graph(5, 150, seed=0), anytime.first_incumbent

    def start_the_timer(problem):
        incumbent = first_incumbent(problem)
        signal.setitimer(signal.ITIMER_VIRTUAL, delay)
        return incumbent

    def press(*_):
        bests.append(min(witness.costs))
        raise KeyboardInterrupt

    monkeypatch.setattr(anytime, "first_incumbent", start_the_timer)
    previous, bests = signal.signal(signal.SIGVTALRM, press), []
    try:
        for delay in 0.001, 0.01, 0.02, 0.04, 0.08:  # noqa: B007
            witness.costs = []
            with pytest.raises(KeyboardInterrupt) as caught:
                nxd.solve(hard, method=method, n_jobs=n_jobs, time_limit=50)
            assert_sound(hard, caught.value.solution)
            assert caught.value.solution.cost <= bests[-1]
            frames = sys._current_frames()
            del frames[threading.get_ident()]
            assert not any(PACKAGE in frame.f_code.co_filename for frame in frames.values())
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)
    assert_minimal(hard, caught.value.solution.nodes)


@pytest.mark.parametrize("options", [{}, {"certificate": True}, {"initial": range(12)}], ids=str)
def test_no_finalizer_could_swallow_a_ctrl_c(options):
    finalizers = []

    def note(frame, event, _):
        code = frame.f_code
        is_finalizer = code.co_name == "__del__" or code is weakref.finalize.__call__.__code__
        if event == "call" and is_finalizer:
            finalizers.append(code)

    gc.collect()  # the garbage of other tests
    sys.setprofile(note)
    try:
        nxd.solve(G, **options)
    finally:
        sys.setprofile(None)
    assert not finalizers
