"""`n_jobs`: threads, processes and a cluster give the answer of one job."""

import random
import threading
import time
from contextlib import contextmanager
from dataclasses import asdict
from itertools import count

import joblib
import networkx as nx
import pytest

import nx_diamond as nxd
from nx_diamond.core import budget
from nx_diamond.core.heuristics.local_search import LocalSearch
from nx_diamond.core.parameters import DEFAULTS
from nx_diamond.core.pipeline import anytime, jobs
from nx_diamond.core.pipeline.jobs import Executor

from examples import with_weights
from helpers import local_dask
from oracles import PROBLEMS, assert_sound

pytestmark = pytest.mark.usefixtures("miniature")


def example(method, problem="diamond"):
    """Small components and a large one, which the default work does not prove."""
    if problem == "vertex-cover":
        parts = [nx.random_regular_graph(12, size, seed=0) for size in (42, 44, 70)]
    elif method == "exact":
        parts = [nx.grid_2d_graph(5, length) for length in (10, 20, 40)]
    else:
        parts = [nx.grid_2d_graph(side, side) for side in (8, 10, 30)]
    return with_weights(nx.disjoint_union_all(parts), [2, 3], random.Random(0), problem)


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("method", ["auto", "exact"])
def test_the_answer_does_not_depend_on_the_number_of_threads(method, problem):
    G = example(method, problem)
    usual = nxd.solve(G, "weight", method, problem=problem)
    goals = {"gap": usual.gap + 0.03}, {"target": usual.cost + 2}
    for options in {"seed": 3}, {"initial": sorted(usual.nodes)[3:]}, *goals:
        alone = nxd.solve(G, "weight", method, problem=problem, **options)
        for n_jobs in 2, 5:
            assert (
                nxd.solve(G, "weight", method, problem=problem, n_jobs=n_jobs, **options) == alone
            )


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("method", ["auto", "exact"])
def test_the_answer_depends_neither_on_the_clock_nor_on_which_task_runs_first(
    method, problem, monkeypatch
):
    def last_first(executor, tasks):
        results = [task.run(executor._budget(task)) for task in reversed(tasks)]
        yield from zip(tasks, reversed(results), strict=True)

    G = example(method, problem)
    usual = nxd.solve(G, "weight", method, problem=problem)
    for module in anytime, jobs, budget:
        monkeypatch.setattr(module, "monotonic", count(step=3600.0).__next__)
    monkeypatch.setattr(Executor, "_in_turn", last_first)
    assert nxd.solve(G, "weight", method, problem=problem) == usual


def test_jobs_are_threads_by_default_and_progress_stays_on_the_callers(monkeypatch):
    searching, reporting = set(), set()
    monkeypatch.setattr(LocalSearch, "work", lambda *_: searching.add(threading.get_ident()))
    nxd.solve(example("auto"), n_jobs=2, progress=lambda *_: reporting.add(threading.get_ident()))
    assert searching
    assert reporting == {threading.get_ident()}
    assert not searching & reporting


@contextmanager
def backend_named(name):
    if name != "dask":
        with joblib.parallel_config(name, n_jobs=2):
            yield
        return
    with local_dask(), joblib.parallel_config("dask", n_jobs=-1):
        yield


@pytest.mark.parametrize("backend", ["loky", "dask"])
def test_every_option_works_on_other_processes(backend, monkeypatch, tune):
    """The prover gets little of the work, so that regions and clusters travel."""

    def noted(executor, piece, shipment, number):
        yield from collect(executor, piece, shipment, number)
        if number in shipment.results:
            sent.add(piece.run.func.__name__)

    def press(*_):
        if sent:
            raise KeyboardInterrupt

    G, sent, collect = nx.grid_2d_graph(6, 25), set(), Executor._collect
    G = with_weights(G, range(10, 30), random.Random(0), "diamond")
    monkeypatch.setattr(Executor, "_collect", noted)
    tune(least_patience=60, exact_weight=0.1)
    best = nxd.solve(G, "weight", "exact")
    options = {}, {"gap": 0.02}, {"target": best.cost - 1}, {"initial": sorted(best.nodes)[9:]}
    alone = [nxd.solve(G, "weight", "exact", **each) for each in options]
    with backend_named(backend):
        assert [nxd.solve(G, "weight", "exact", n_jobs=None, **each) for each in options] == alone
        assert sent == {"reheat", "solve_clusters"}
        assert nxd.solve(G, "weight", n_jobs=None, time_limit=10**6, gap=0.02).gap <= 0.02
        sent.clear()
        with pytest.raises(KeyboardInterrupt) as caught:
            nxd.solve(G, "weight", n_jobs=None, time_limit=10**6, progress=press)
        assert_sound(G, caught.value.solution)
        assert len(caught.value.solution.statistics.history) > 3
        monkeypatch.undo()
        tune(**asdict(DEFAULTS))
        parts = nx.disjoint_union_all(nx.random_regular_graph(5, 100, seed) for seed in range(5))
        assert nxd.solve(parts, n_jobs=None) == nxd.solve(parts)


def watch_presolve(monkeypatch, before):
    """The threads in which presolve begins. It calls `before` with its budget first."""
    threads, reduce = [], anytime.decompose

    def watched(problem, ceiling, budget, parameters):
        threads.append(threading.get_ident())
        before(budget)
        return reduce(problem, ceiling, budget, parameters)

    monkeypatch.setattr(anytime, "decompose", watched)
    return threads


@pytest.mark.parametrize(("n_jobs", "is_beside"), [(1, False), (2, True)])
def test_a_second_job_presolves_beside_the_engine(n_jobs, is_beside, monkeypatch):
    threads = watch_presolve(monkeypatch, lambda _: None)
    nxd.solve(example("auto"), n_jobs=n_jobs)
    assert [thread != threading.get_ident() for thread in threads] == [is_beside]


def test_an_error_in_that_presolve_reaches_the_caller(monkeypatch):
    def fail(_):
        raise MemoryError

    watch_presolve(monkeypatch, fail)
    with pytest.raises(MemoryError):
        nxd.solve(example("auto"), n_jobs=2)


def test_ctrl_c_in_the_engine_ends_that_presolve(monkeypatch):
    def wait(budget):
        while not budget.is_over():
            time.sleep(0.001)
        time.sleep(0.05)
        ended.append(True)

    def press(_):
        while not threads:
            time.sleep(0.001)
        raise KeyboardInterrupt

    threads, ended = watch_presolve(monkeypatch, wait), []
    monkeypatch.setattr(anytime, "first_incumbent", press)
    with pytest.raises(KeyboardInterrupt):
        nxd.solve(example("auto"), n_jobs=2)
    assert ended
