"""A call works in whatever thread or process the caller's program gives it."""

import gc
import tracemalloc

import networkx as nx
import numpy as np
import pytest

import nx_diamond as nxd

from helpers import output_of, python


def test_only_the_papers_lp_needs_highspy():
    """Another library's copy of HiGHS can make its import fail."""
    code = """
import sys
sys.modules["highspy"] = None
import networkx as nx, nx_diamond as nxd

G = nx.random_regular_graph(5, 24, seed=0)
print(nxd.solve(G, method="exact", certificate=True).optimal)
try:
    nxd.diamond_lp(G)
except ImportError as error:
    print(error.name)
"""
    assert output_of(code).split() == ["True", "highspy"]


def test_under_asyncio_the_second_ctrl_c_carries_the_best_set():
    code = """
import asyncio, signal, networkx as nx, nx_diamond as nxd

def press(*_):
    presses.append(True)
    signal.raise_signal(signal.SIGINT)

async def main():
    try:
        nxd.solve(G, time_limit=50, progress=press)
    except KeyboardInterrupt as interrupt:
        print(len(presses), nxd.is_diamond_hitting_set(G, interrupt.solution.nodes))

G, presses = nx.random_regular_graph(5, 150, seed=0), []
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    asyncio.run(main())
except KeyboardInterrupt:
    pass
"""
    assert output_of(code) == "2 True"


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
