"""Signals and threads get their turn inside the compiled modules. The benchmark shows how soon."""

import signal
import traceback
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context

import igraph
import networkx as nx
import numpy as np
import pytest

import nx_diamond as nxd
from nx_diamond.adapters.edge_reader import EdgeReader
from nx_diamond.core.cactus.growing_cactus import GrowingCactus
from nx_diamond.core.cactus.spanning_forest import SpanningForest
from nx_diamond.core.certify.proof_tree import ProofTree
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.graphs.link_graph import LinkGraph
from nx_diamond.core.pipeline import decomposition
from nx_diamond.core.primal_dual.engine import Engine

import families

SIZE = 1_500_000
PATH = np.repeat(np.arange(SIZE, dtype=np.int32), 2)[1:-1]

# From the path's graph to a call that takes long: a function, then its arguments.
LOOPS = {
    "reader": lambda _: (EdgeReader(range(SIZE)).read, iter([(0, range(SIZE))])),
    "graph": lambda _: (Graph, SIZE, PATH),
    "link graph": lambda graph: (LinkGraph, graph, 0),
    "engine": lambda graph: (Engine(graph, np.ones(SIZE)).run,),
    "check": lambda graph: (SpanningForest, graph, np.zeros(SIZE, np.uint8)),
    "reverse delete": lambda graph: (
        GrowingCactus(graph, np.ones(SIZE, np.uint8)).restore_all,
        np.arange(SIZE, dtype=np.int32),
    ),
}


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs interval timers")
@pytest.mark.parametrize("name", LOOPS)
def test_a_signal_handler_can_stop_a_compiled_loop_midway(name):
    function, *arguments = LOOPS[name](Graph(SIZE, PATH))

    def interrupt(_signal, frame):
        if frame.f_code is call.__code__:  # no Python helper of the compiled module is running
            signal.setitimer(signal.ITIMER_REAL, 0)
            raise KeyboardInterrupt

    def call():
        return function(*arguments)

    previous = signal.signal(signal.SIGALRM, interrupt)
    signal.setitimer(signal.ITIMER_REAL, 0.001, 0.001)
    try:
        with pytest.raises(KeyboardInterrupt) as caught:
            call()
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
    assert any(frame.name.endswith("_look") for frame in traceback.extract_tb(caught.tb))


@pytest.mark.parametrize(
    ("owner", "step"), [(decomposition, "Reduction"), (ProofTree, "branch")], ids=["set", "proof"]
)
def test_the_callers_own_timeout_error_is_not_taken_for_our_deadline(owner, step, monkeypatch):
    def time_out(*_):
        raise TimeoutError("from the caller's signal handler")

    monkeypatch.setattr(owner, step, time_out)
    with pytest.raises(TimeoutError, match="signal handler"):
        nxd.solve(nx.random_regular_graph(5, 100, seed=0), certificate=True)


def test_threads_get_the_answers_of_single_calls():
    graphs = [igraph.Graph.Lattice([30, 30]), families.wheel(20_000), nx.karate_club_graph()] * 3
    alone = [nxd.solve(G) for G in graphs]
    with ThreadPoolExecutor(4) as pool:
        # A new thread does not inherit this test's parameters by itself.
        calls = [pool.submit(copy_context().run, nxd.solve, G) for G in graphs]
        assert [call.result() for call in calls] == alone
