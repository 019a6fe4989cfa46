"""The progress bar, the progress function, and what ends a run early."""

import io
import re
import signal
import sys
import threading
import warnings
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import pytest
import tqdm

import nx_diamond as nxd
from nx_diamond.core.heuristics.local_search import LocalSearch
from nx_diamond.core.pipeline import anytime

from helpers import output_of
from oracles import assert_minimal, assert_sound

G = nx.random_regular_graph(5, 200, seed=0)


@pytest.mark.parametrize("method", ["auto", "primal-dual", "algorithm-3"])
def test_the_bar_ends_on_the_answer(method, capsys):
    solution = nxd.solve(G, dict.fromkeys(G, 3), method, progress=True)
    printed = capsys.readouterr()
    last = printed.err.split("\r")[-1]
    assert (printed.out, last[: len(method) + 6]) == ("", f"{method}: 100%")
    assert f"cost {solution.cost}, bound {solution.lower_bound}, gap {solution.gap:.1%}" in last


def test_the_bar_starts_on_the_engines_answer_and_counts_forced_nodes(capsys):
    looped = nx.Graph([*G.edges, ("a", "a")])
    first = nxd.solve(looped, method="primal-dual", problem="vertex-cover")
    nxd.solve(looped, problem="vertex-cover", progress=True)
    costs = re.findall(r"cost (\d+)", capsys.readouterr().err)
    assert int(costs[0]) == first.cost > int(costs[-1])


@pytest.mark.parametrize("method", ["algorithm-1", "algorithm-2", "algorithm-3"])
def test_the_bar_shows_no_cost_before_there_is_a_set(method, capsys):
    solution = nxd.solve(nx.karate_club_graph(), method=method, progress=True)
    printed = capsys.readouterr().err
    assert re.search(r":\d\d, bound \d", printed)
    assert set(re.findall(r"cost (\d+)", printed)) == {str(solution.cost)}


def test_the_environment_can_switch_the_bar_off():
    code = "import networkx as nx, nx_diamond as nxd\n"
    code += "print(nxd.diamond_hitting_set(nx.wheel_graph(8), progress=True))"
    assert output_of(code, TQDM_DISABLE="1") == "{0}"


def test_the_bar_leaves_the_warning_filters_to_other_threads(monkeypatch):
    nxd.solve(G, method="primal-dual", progress=True)  # imports may set filters, once
    with monkeypatch.context() as patch:
        patch.delattr(warnings, "catch_warnings")
        assert nxd.solve(nx.wheel_graph(8), progress=True).cost == 1


class FailingDisplay(io.StringIO):
    def __init__(self, error, writes):
        super().__init__()
        self.error, self.writes = error, writes

    def write(self, text):
        self.writes -= 1
        if self.writes < 0 and (self.writes == -1 or self.error is not KeyboardInterrupt):
            raise self.error
        return super().write(text)


@pytest.mark.parametrize("writes", range(4))
def test_a_broken_display_does_not_cost_the_answer(writes, monkeypatch):
    club = nx.karate_club_graph()
    monkeypatch.setattr(sys, "stderr", FailingDisplay(BrokenPipeError, writes))
    assert nxd.solve(club, progress=True) == nxd.solve(club)


def test_ctrl_c_within_the_bar_leaves_no_lock_held(monkeypatch):
    monkeypatch.setattr(sys, "stderr", FailingDisplay(KeyboardInterrupt, 1))
    with pytest.raises(KeyboardInterrupt):
        nxd.solve(G, progress=True)
    later = threading.Thread(target=lambda: tqdm.tqdm(total=1).close(), daemon=True)
    later.start()
    later.join(30)
    assert not later.is_alive()


@pytest.mark.parametrize("method", ["auto", "primal-dual", "algorithm-2"])
@pytest.mark.parametrize("unit", [3, 0.1, Fraction(1, 3), Decimal("0.1")], ids=repr)
def test_a_function_hears_of_the_run_in_the_callers_numbers(method, unit, capfd):
    heard, club = [], nx.karate_club_graph()
    solution = nxd.solve(
        club, dict.fromkeys(club, unit), method, progress=lambda *a: heard.append(a)
    )
    seconds, costs, bounds = zip(*heard, strict=True)
    assert list(seconds) == sorted(seconds)
    assert (costs[-1], type(costs[-1])) == (solution.cost, type(unit))
    assert bounds[-1] == max(bounds) == solution.lower_bound
    assert all(cost is None or cost >= solution.cost for cost in costs)
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("error", [KeyboardInterrupt, StopIteration, MemoryError, OSError])
@pytest.mark.parametrize("method", ["auto", "primal-dual"])
def test_what_the_function_raises_ends_the_run_and_carries_the_set(method, error):
    def refuse(*_):
        raise error

    with pytest.raises(error) as caught:
        nxd.feedback_vertex_set(G, method=method, progress=refuse)
    assert_sound(G, caught.value.solution, "feedback-vertex-set")


def test_the_function_is_called_during_the_run_and_on_the_callers_thread():
    threads = []
    nxd.solve(
        G, n_jobs=2, time_limit=0.3, progress=lambda *_: threads.append(threading.get_ident())
    )
    assert len(threads) > 1
    assert set(threads) == {threading.get_ident()}


def test_without_progress_nothing_is_printed(capfd):
    nxd.solve(G, time_limit=0.1)
    assert capfd.readouterr() == ("", "")


@pytest.mark.skipif(not hasattr(signal, "pthread_kill"), reason="needs signals")
@pytest.mark.parametrize("method", ["auto", "exact"])
@pytest.mark.parametrize("n_jobs", [1, 2])
def test_ctrl_c_carries_the_best_so_far(method, n_jobs, monkeypatch):
    def search_and_press_once(search, budget):
        search.cooler.reheat(budget.part(1, 10**6))
        if once.acquire(blocking=False):
            signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
        while not budget.is_over():
            pass

    once = threading.Lock()
    monkeypatch.setattr(LocalSearch, "work", search_and_press_once)
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt) as caught:
            nxd.diamond_hitting_set(G, method=method, time_limit=50, n_jobs=n_jobs)
    finally:
        signal.signal(signal.SIGINT, previous)
    solution = caught.value.solution
    assert_sound(G, solution)
    assert_minimal(G, solution.nodes)
    assert solution.cost < nxd.solve(G, method="primal-dual").cost


def test_ctrl_c_before_the_first_set_carries_none(monkeypatch):
    def press(_):
        raise KeyboardInterrupt

    monkeypatch.setattr(anytime, "first_incumbent", press)
    with pytest.raises(KeyboardInterrupt) as caught:
        nxd.solve(G)
    assert caught.value.solution is None
