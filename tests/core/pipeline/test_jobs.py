"""`n_jobs`: threads, processes and a cluster give the answer of one job."""

import logging
import random
import threading
import time
from itertools import count

import joblib
import networkx as nx
import pytest

import nx_diamond as nxd
from nx_diamond.core import budget
from nx_diamond.core.pipeline import anytime, jobs, shares

from examples import with_weights
from oracles import PROBLEMS, assert_sound


@pytest.fixture(autouse=True)
def low_thresholds(monkeypatch):
    """A component of some hundred edges counts as large, and each batch as worth sharing."""
    monkeypatch.setattr(shares, "LARGE_EDGES", 250)
    monkeypatch.setattr(shares, "SMALL_WORK", 1e6)
    monkeypatch.setattr(jobs, "LEAST_SECONDS", 0)


def example(method, problem="diamond"):
    """Small components and a large one, which the default work does not prove."""
    if problem == "vertex-cover":
        parts = [nx.random_regular_graph(12, size, seed=0) for size in (40, 42, 70)]
    elif method == "exact":
        parts = [nx.grid_2d_graph(5, length) for length in (10, 20, 40)]
    else:
        parts = [nx.grid_2d_graph(side, side) for side in (8, 10, 30)]
    return with_weights(nx.disjoint_union_all(parts), [2, 3], random.Random(0), problem)


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("method", ["auto", "exact"])
def test_the_answer_does_not_depend_on_the_jobs(method, problem):
    G = example(method, problem)
    alone = nxd.solve(G, "weight", method, problem=problem, seed=3)
    for backend, n_jobs in ("threading", 2), ("threading", 5), ("loky", 2):
        with joblib.parallel_config(backend, n_jobs=n_jobs):
            assert nxd.solve(G, "weight", method, problem=problem, seed=3, n_jobs=None) == alone


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("method", ["auto", "exact"])
def test_the_answer_depends_neither_on_the_clock_nor_on_which_job_runs_first(
    method, problem, monkeypatch
):
    G, run = example(method, problem), jobs.Executor.run
    usual = nxd.solve(G, "weight", method, problem=problem)
    for module in anytime, jobs, budget:
        monkeypatch.setattr(module, "monotonic", count(step=3600.0).__next__)
    monkeypatch.setattr(jobs.Executor, "run", lambda self, batch, end: run(self, batch[::-1], end))
    assert nxd.solve(G, "weight", method, problem=problem) == usual


def test_jobs_are_threads_by_default(monkeypatch):
    threads = set()
    monkeypatch.setattr(
        jobs.Scheduler, "run_epoch", lambda *_: threads.add(threading.current_thread())
    )
    nxd.solve(example("auto"), n_jobs=2)
    assert threads
    assert threading.main_thread() not in threads


def test_the_same_call_runs_on_a_dask_cluster():
    from dask.distributed import Client, LocalCluster

    G, narrow = example("auto"), example("exact")
    alone, proven = nxd.solve(G), nxd.solve(narrow, "weight", "exact")
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "silence_logs": logging.ERROR}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster,
        Client(cluster) as client,
        joblib.parallel_config("dask"),
    ):
        assert nxd.solve(G, n_jobs=-1) == alone
        assert nxd.solve(narrow, "weight", "exact", n_jobs=-1) == proven
        assert_sound(G, nxd.solve(G, "weight", n_jobs=-1, time_limit=0.3))
        jobs_run = client.run(lambda dask_worker: dask_worker.state.executed_count)
    assert sum(jobs_run.values()) >= 4


def watch_presolve(monkeypatch, before):
    """The threads in which presolve begins. It calls `before` with its budget first."""
    threads, reduce = [], anytime._reduce

    def watched(problem, ceiling, budget):
        threads.append(threading.current_thread())
        before(budget)
        return reduce(problem, ceiling, budget)

    monkeypatch.setattr(anytime, "_reduce", watched)
    return threads


@pytest.mark.parametrize(("n_jobs", "is_beside"), [(1, False), (2, True)])
def test_a_second_job_presolves_beside_the_engine(n_jobs, is_beside, monkeypatch):
    threads = watch_presolve(monkeypatch, lambda _: None)
    nxd.solve(example("auto"), n_jobs=n_jobs)
    assert [thread is not threading.current_thread() for thread in threads] == [is_beside]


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

    def press(_):
        raise KeyboardInterrupt

    threads = watch_presolve(monkeypatch, wait)
    monkeypatch.setattr(anytime, "first_incumbent", press)
    with pytest.raises(KeyboardInterrupt):
        nxd.solve(example("auto"), n_jobs=2)
    assert [thread.is_alive() for thread in threads] == [False]
