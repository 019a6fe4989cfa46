"""`n_jobs`: threads, processes and a cluster give the answer of one job."""

import logging
import threading

import joblib
import networkx as nx
import pytest

import nx_diamond as nxd
from nx_diamond.core.pipeline import jobs, passes, steps

from oracles import assert_sound


@pytest.fixture
def G(monkeypatch):
    """Small parts, and one that counts as large. Each batch counts as worth sharing."""
    monkeypatch.setattr(passes, "LARGE_EDGES", 1000)
    monkeypatch.setattr(passes, "SMALL_WORK", 4e6)
    monkeypatch.setattr(jobs, "LEAST_SECONDS", 0)
    return nx.disjoint_union_all([nx.grid_2d_graph(side, side) for side in (10, 15, 30)])


@pytest.mark.parametrize("backend", ["threading", "loky"])
def test_the_answer_does_not_depend_on_the_jobs(G, backend):
    with joblib.parallel_config(backend, n_jobs=2):
        assert nxd.solve(G, seed=3, n_jobs=None) == nxd.solve(G, seed=3)


def test_jobs_are_threads_by_default(G, monkeypatch):
    threads = set()
    monkeypatch.setattr(steps, "settle", lambda *_, seed: threads.add(threading.current_thread()))
    nxd.solve(G, n_jobs=2)
    assert threads
    assert threading.main_thread() not in threads


def test_the_same_call_runs_on_a_dask_cluster(G):
    from dask.distributed import Client, LocalCluster

    alone = nxd.solve(G)
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "silence_logs": logging.ERROR}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster,
        Client(cluster) as client,
        joblib.parallel_config("dask"),
    ):
        assert nxd.solve(G, n_jobs=-1) == alone
        assert_sound(G, nxd.solve(G, n_jobs=-1, time_limit=0.3))
        jobs_run = client.run(lambda dask_worker: dask_worker.state.executed_count)
    assert sum(jobs_run.values()) >= 4
