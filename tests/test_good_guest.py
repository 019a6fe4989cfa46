"""A call works in whatever thread or process the caller's program gives it."""

import gc
import sys
import tracemalloc

import networkx as nx
import numpy as np
import pytest

import nx_diamond as nxd

from helpers import output_of, python
from oracles import assert_sound


@pytest.mark.parametrize("error", [ImportError, OSError])
def test_without_highspy_a_timed_call_answers(error, monkeypatch):
    class Clash:
        def find_spec(self, name, *_):
            if name == "highspy":
                raise error("undefined symbol")

    monkeypatch.delitem(sys.modules, "highspy", raising=False)
    monkeypatch.setattr(sys, "meta_path", [Clash(), *sys.meta_path])
    G = nx.random_regular_graph(5, 100, seed=0)
    assert_sound(G, nxd.solve(G, time_limit=1))


@pytest.mark.parametrize("options", ["", "n_jobs=2", "progress=True"])
@pytest.mark.parametrize("imports", ["", ", joblib"])
def test_a_timed_call_works_in_a_thread_that_outlives_the_main_one(options, imports):
    code = f"""
import threading, networkx as nx, nx_diamond as nxd{imports}

def work():
    threading.main_thread().join()
    G = nx.random_regular_graph(5, 100, seed=0)
    print(nxd.is_diamond_hitting_set(G, nxd.diamond_hitting_set(G, time_limit=0.3, {options})))

threading.Thread(target=work).start()
"""
    done = python("-c", code)
    assert done.stdout.strip() == "True", done.stderr


def test_a_daemon_process_gets_its_jobs():
    code = """
import multiprocessing
from nx_diamond.core.pipeline.jobs import choose_jobs

with multiprocessing.get_context("spawn").Pool(1) as pool:
    print(pool.map(choose_jobs, [3, None]))
"""
    assert output_of(code) == "[(3, None), (1, None)]"


@pytest.mark.parametrize(
    "options",
    [{}, {"time_limit": 1}, {"method": "exact", "time_limit": 1}, {"certificate": True}],
    ids=str,
)
@pytest.mark.parametrize("problem", ["diamond", "vertex-cover"])
def test_a_call_frees_its_arrays_without_the_garbage_collector(problem, options):
    G = nx.random_regular_graph(5, 2000, seed=1)
    nxd.solve(G, problem=problem, **options)  # with its imports
    gc.disable()
    tracemalloc.start()
    try:
        nxd.solve(G, problem=problem, **options)
        arrays = tracemalloc.DomainFilter(True, np.lib.tracemalloc_domain)
        left = tracemalloc.take_snapshot().filter_traces([arrays]).traces
    finally:
        tracemalloc.stop()
        gc.enable()
    assert sum(trace.size for trace in left) < len(G)
