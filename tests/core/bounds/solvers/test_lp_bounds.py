import math
import signal
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from threading import Event
from time import monotonic

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given, settings

from nx_diamond.core.bounds.solvers.lp_bounds import LpBound
from nx_diamond.core.budget import Budget
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.primal_dual.approximation import primal_dual
from nx_diamond.core.support.highs import LinearProgram

import families
import oracles
from examples import SHAPES, everything_removed, from_engine, solved_example
from helpers import output_of, to_problem
from strategies import multigraphs


def ascend(incumbent, budget):
    LpBound(incumbent).ascend(budget)


def solve_lp(incumbent, budget):
    """Hardly any ascent comes first, so that it cannot hide a fault."""
    worker = LpBound(incumbent)
    worker.ascend(budget.share(0.6, 9000 + 20 * incumbent.edge_count))
    worker.ascend = lambda _: None
    worker.cut(budget)


both = pytest.mark.parametrize("method", [ascend, solve_lp])


def bound(method, G, name="diamond", work=1e6):
    incumbent = from_engine(G, name)
    method(incumbent, Budget(work))
    return incumbent.bound


def optimum(G, name):
    """Of the problem that the core is given: without loops, and with weights as floats."""
    G.remove_edges_from(list(nx.selfloop_edges(G)))
    for data in G.nodes.values():
        data["weight"] = float(data["weight"])
    return oracles.optimum(G, name)


@pytest.mark.parametrize("name", oracles.PROBLEMS)
@settings(max_examples=50)
@given(G=multigraphs(8))
def test_no_bound_exceeds_the_optimum(name, G):
    best = optimum(G, name)
    assume(best is not None)
    everything = np.flatnonzero(np.isfinite(to_problem(G).weights)).astype(np.int32)
    for method, work in (ascend, 11_000), (ascend, 40_000), (solve_lp, 200_000):
        # A poor set, so that the bound is not cut off at the optimum.
        incumbent = Incumbent(to_problem(G, name), everything)
        method(incumbent, Budget(work))
        assert incumbent.bound <= best


@both
@pytest.mark.parametrize(
    ("G", "name", "best"),
    [
        (nx.complete_graph(20), "diamond", 17),
        (nx.complete_graph(20), "feedback-vertex-set", 18),
        (nx.complete_graph(20), "vertex-cover", 19),
        (nx.complete_bipartite_graph(6, 9), "diamond", 5),
        (nx.petersen_graph(), "feedback-vertex-set", 3),
        (nx.petersen_graph(), "vertex-cover", 6),
        (nx.cycle_graph(31), "vertex-cover", 16),
        (nx.disjoint_union_all([nx.complete_graph(4)] * 9 + [nx.path_graph(5)]), "diamond", 9),
        (families.theta(100), "diamond", 1),
        (families.wheel(60), "diamond", 20),
    ],
)
def test_known_optima_are_proved(method, G, name, best):
    assert bound(method, G, name, math.inf) == best


@both
def test_it_ends_without_a_budget_when_it_cannot_meet_the_set(method):
    incumbent = Incumbent(to_problem(nx.complete_graph(6)), np.arange(6, dtype=np.int32))
    method(incumbent, Budget())
    assert incumbent.bound == 3


@both
@pytest.mark.parametrize("scale", [2.0**-800, 1, 2.0**800])
def test_weights_of_all_sizes_lose_next_to_nothing(method, scale):
    weights = [scale * weight for weight in (1e-9, 3e-3, 7.5, 1e9, 1e15)]
    G = nx.disjoint_union_all(
        families.weighted(nx.complete_graph(5).edges, [w] * 5) for w in weights
    )
    best = 2 * sum(map(Fraction, weights))
    assert best * (1 - Fraction(1, 10**6)) <= bound(method, G) <= best


@pytest.mark.parametrize("name", oracles.PROBLEMS)
@pytest.mark.parametrize("work", [200, 1000])
def test_ascent_beats_the_engine_and_keeps_to_its_work(name, work):
    G = nx.powerlaw_cluster_graph(1500, 4, 0.5, seed=1)
    incumbent, budget = from_engine(G, name), Budget(work * len(G.edges))
    ascend(incumbent, budget)
    assert primal_dual(incumbent.problem).lower_bound < incumbent.bound <= incumbent.cost
    assert budget.spent < 1.1 * budget.work


def test_more_work_proves_more():
    G = nx.triangular_lattice_graph(12, 24)
    assert bound(ascend, G, work=3e4) < bound(ascend, G, work=1e7)


@both
def test_threads_get_the_bounds_of_single_calls(method):
    weights = np.random.default_rng(0).random(30).tolist()
    graphs = [families.weighted(nx.gnm_random_graph(30, 90, i).edges, weights) for i in range(4)]
    alone = [bound(method, G) for G in graphs]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda G: bound(method, G), graphs)) == alone


@both
def test_a_budget_that_is_over_gets_no_work(method):
    stop = Event()
    stop.set()
    for budget in Budget(0), Budget(deadline=monotonic()), Budget(stop=stop):
        method(from_engine(nx.complete_graph(9)), budget)
        assert budget.spent == 0


@both
def test_a_stop_ends_it_midway(method):
    stop, incumbent = Event(), from_engine(nx.gnm_random_graph(200, 1000, seed=1))
    incumbent.on_gain, budget = stop.set, Budget(stop=stop)
    method(incumbent, budget)
    assert incumbent.bound > 0
    assert budget.spent < 3_000_000


@both
@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs interval timers")
def test_ctrl_c_gets_through(method):
    incumbent = from_engine(nx.gnm_random_graph(200, 1000, seed=1))
    incumbent.on_gain = lambda: signal.setitimer(signal.ITIMER_REAL, 0.01)
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            method(incumbent, Budget())
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)


@pytest.mark.parametrize(
    ("side", "work", "uses_highs"), [(6, math.inf, True), (70, math.inf, False), (6, 1e8, False)]
)
def test_highs_is_only_for_a_share_of_time_that_is_ample(side, work, uses_highs, monkeypatch):
    calls = []
    monkeypatch.setattr(LpBound, "cut", lambda *_: calls.append(True))
    monkeypatch.setattr(LpBound, "ascend", lambda *_: calls.append(False))
    LpBound(from_engine(nx.grid_2d_graph(side, side))).work(Budget(work, monotonic() + 20))
    assert calls == [uses_highs]


@pytest.mark.parametrize("name", oracles.PROBLEMS)
@pytest.mark.parametrize("shape", SHAPES)
def test_a_resumed_bound_stays_true_from_ascent_to_highs(shape, name):
    G, best = solved_example(shape, 2, name)
    worker = LpBound(incumbent := everything_removed(G, name))
    for step in [worker.work] * 6 + [worker.cut] + [worker.work] * 3:
        step(Budget().share(1, 60_000))
        assert 0 < incumbent.bound <= best


def test_small_shares_add_up():
    G, work = nx.triangular_lattice_graph(12, 24), 100_000
    worker = LpBound(incumbent := from_engine(G))
    for _ in range(30):
        worker.work(Budget().share(1, work))
    assert incumbent.bound > bound(ascend, G, work=work)
    assert incumbent.bound >= 0.95 * bound(ascend, G, work=30 * work)


@pytest.mark.parametrize("lie", [2, 1 + 1e-9, -1, 1e300, math.inf, math.nan])
def test_a_wrong_dual_from_the_solver_gives_no_false_bound(monkeypatch, lie):
    solve, calls = LinearProgram.solve, []

    def lying_solve(program, budget):
        calls.append(solve(program, budget))
        with np.errstate(all="ignore"):
            program.dual = program.dual * lie
        return calls[-1]

    monkeypatch.setattr(LinearProgram, "solve", lying_solve)
    G = families.weighted(nx.complete_graph(6).edges, [0.1] * 6)
    incumbent = Incumbent(to_problem(G), np.arange(6, dtype=np.int32))
    solve_lp(incumbent, Budget(500_000))
    assert calls
    assert incumbent.bound == 3 * Fraction(0.1)


def test_ascent_does_not_load_highs():
    code = """
import sys, numpy as np
from nx_diamond.core.bounds.solvers.lp_bounds import LpBound
from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.problem import Problem

problem = Problem(Graph(2, np.array([0, 1] * 3, np.int32)), np.ones(2))
incumbent = Incumbent(problem, np.arange(2, dtype=np.int32))
LpBound(incumbent).work(Budget(10**9))
print(incumbent.bound, "highspy" in sys.modules)
"""
    assert output_of(code) == "1 False"
