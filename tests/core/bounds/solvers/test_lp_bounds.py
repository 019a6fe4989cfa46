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

from nx_diamond import checker
from nx_diamond.core.bounds.solvers.lp_bounds import LpBound
from nx_diamond.core.bounds.solvers.separator import MOST_MEMBERS
from nx_diamond.core.budget import Budget
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.primal_dual.approximation import primal_dual

import families
import oracles
from examples import SHAPES, everything_removed, from_engine, solved_example
from helpers import to_problem
from strategies import multigraphs


def ascend(incumbent, budget):
    return LpBound(incumbent).work(budget)


def bound(G, name="diamond", work=1e6):
    incumbent = from_engine(G, name)
    ascend(incumbent, Budget(work))
    return incumbent.bound


def work_of_the_first_bound(G, name="diamond"):
    """A budget may be overdrawn by about one bound, since sweeps are of no use without it."""
    incumbent, budget = from_engine(G, name), Budget()
    worker = LpBound(incumbent)
    while not incumbent.bound:
        worker.work(budget.part(1, 1))
    return worker.spent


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
    for work in 11_000, 40_000, 200_000:
        # A poor set, so that the bound is not cut off at the optimum.
        incumbent = Incumbent(to_problem(G, name), everything)
        ascend(incumbent, Budget(work))
        assert incumbent.bound <= best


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
def test_known_optima_are_proved(G, name, best):
    assert bound(G, name, math.inf) == best


def test_it_ends_without_a_budget_when_it_cannot_meet_the_set():
    incumbent = Incumbent(to_problem(nx.complete_graph(6)), np.arange(6, dtype=np.int32))
    assert not ascend(incumbent, Budget())
    assert incumbent.bound == 3


@pytest.mark.parametrize("scale", [2.0**-800, 1, 2.0**800])
def test_weights_of_all_sizes_lose_next_to_nothing(scale):
    weights = [scale * weight for weight in (1e-9, 3e-3, 7.5, 1e9, 1e15)]
    G = nx.disjoint_union_all(
        families.weighted(nx.complete_graph(5).edges, [w] * 5) for w in weights
    )
    best = 2 * sum(map(Fraction, weights))
    assert best * (1 - Fraction(1, 10**6)) <= bound(G) <= best


@pytest.mark.parametrize("name", oracles.PROBLEMS)
@pytest.mark.parametrize("work", [200, 1000])
def test_ascent_beats_the_engine_and_keeps_to_its_work(name, work):
    G = nx.powerlaw_cluster_graph(1500, 4, 0.5, seed=1)
    incumbent, budget = from_engine(G, name), Budget(work * len(G.edges))
    ascend(incumbent, budget)
    assert primal_dual(incumbent.problem).lower_bound < incumbent.bound <= incumbent.cost
    assert budget.spent <= budget.work + work_of_the_first_bound(G, name)


def test_long_cycles_pay_at_once():
    """Counting edges proves only 1 for a cubic graph, unless it knows that cycles are long."""
    G = nx.random_regular_graph(3, 20_000, seed=1)
    assert bound(G, work=1) > primal_dual(to_problem(G)).lower_bound


def test_more_work_proves_more():
    G = nx.triangular_lattice_graph(12, 24)
    assert bound(G, work=3e4) < bound(G, work=1e7)


def test_threads_get_the_bounds_of_single_calls():
    weights = np.random.default_rng(0).random(30).tolist()
    graphs = [families.weighted(nx.gnm_random_graph(30, 90, i).edges, weights) for i in range(4)]
    alone = [bound(G) for G in graphs]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda G: bound(G), graphs)) == alone


def test_a_budget_that_is_over_gets_no_work():
    stop = Event()
    stop.set()
    for budget in Budget(0), Budget(deadline=monotonic()), Budget(stop=stop):
        ascend(from_engine(nx.complete_graph(9)), budget)
        assert budget.spent == 0


def test_a_stop_ends_it_midway():
    def stop_at_once():
        stop.set()
        bounds.append(incumbent.bound)

    stop, incumbent = Event(), from_engine(nx.gnm_random_graph(200, 1000, seed=1))
    incumbent.on_gain, bounds = stop_at_once, []
    assert ascend(incumbent, Budget(stop=stop))  # more work would have been of use
    assert bounds == [incumbent.bound]


def test_a_deadline_does_not_lose_the_last_sweeps(monkeypatch):
    incumbent, now = (
        from_engine(nx.gnm_random_graph(2000, 8000, seed=1), "feedback-vertex-set"),
        [0],
    )
    worker, bounds = LpBound(incumbent), []

    def clock():
        if worker.ascent and worker.ascent.sweeps >= 5 and not now[0]:
            now[0] = 2
            bounds.append(incumbent.bound)
        return now[0]

    monkeypatch.setattr("nx_diamond.core.budget.monotonic", clock)
    worker.work(Budget(deadline=1))
    assert bounds[0] < incumbent.bound < incumbent.cost


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs interval timers")
def test_ctrl_c_gets_through():
    incumbent = from_engine(nx.gnm_random_graph(200, 1000, seed=1))
    incumbent.on_gain = lambda: signal.setitimer(signal.ITIMER_REAL, 0.01)
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            ascend(incumbent, Budget())
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)


@pytest.mark.parametrize("name", oracles.PROBLEMS)
@pytest.mark.parametrize("shape", SHAPES)
def test_a_resumed_bound_stays_true(shape, name):
    G, best = solved_example(shape, 2, name)
    worker = LpBound(incumbent := everything_removed(G, name))
    for _ in range(10):
        worker.work(Budget(60_000))
        assert 0 < incumbent.bound <= best


@pytest.mark.parametrize("name", oracles.PROBLEMS)
def test_slices_go_on_where_the_last_one_ended(name):
    """So they prove at least as much as one go with a third of their work."""
    G, work = nx.triangular_lattice_graph(12, 24), 100_000
    worker = LpBound(incumbent := from_engine(G, name))
    for _ in range(30):
        worker.work(Budget(work))
    assert incumbent.bound >= bound(G, name, 10 * work)


@pytest.mark.parametrize("name", ["diamond", "feedback-vertex-set"])
def test_the_least_slice_gives_a_bound(name):
    incumbent = everything_removed(nx.gnm_random_graph(1000, 3000, seed=1), name)
    assert ascend(incumbent, Budget(1))
    assert incumbent.bound > 0


def test_the_largest_ranks_are_those_that_the_checker_is_sure_to_accept():
    for need, members in enumerate(MOST_MEMBERS.tolist()):
        assert sum(math.comb(members, size) for size in range(need)) <= checker.MOST_TRIES
