"""From any dual values to a bound that pays for every cycle, against brute force."""

import math
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
from certified import replayed
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

from nx_diamond.core.bounds.solvers.lp_bounds import LpBound
from nx_diamond.core.bounds.solvers.lp_relaxation import Relaxation
from nx_diamond.core.bounds.solvers.lp_technique import LpTechnique
from nx_diamond.core.bounds.solvers.proximal import ProximalSolver
from nx_diamond.core.bounds.solvers.shares import Shares
from nx_diamond.core.budget import Budget
from nx_diamond.core.primal_dual.approximation import primal_dual

import families
import oracles
from examples import everything_removed
from known_optimum import KnownOptimum, solved_problem

TOLERANCE = 0.01  # sweeps only ever come close to an LP's value


def random_multigraph(rng, size=8):
    G = nx.MultiGraph(nx.gnm_random_graph(size, int(rng.integers(size, 2 * size)), rng))
    G.add_edges_from([edge for edge in G.edges() if rng.random() < 0.1])
    return G


def with_random_values(G, rng, name="diamond", hubs=()):
    """Its links' values are near their limits, and so pay for hardly a cycle."""
    worker = LpTechnique(everything_removed(G, name))
    relaxation = Relaxation(worker)
    dual = relaxation.dual
    typical = relaxation.typical_weight / len(G)  # so that no vertex is overloaded, and mended
    Shares(dual.links).set(200, Budget())
    is_at_hub = np.isin(dual.links.lows, hubs) | np.isin(dual.links.highs, hubs)
    shares = np.asarray(dual.links.shares)
    shares[is_at_hub & (shares > 0) & (shares < 1)] = 0.5
    np.asarray(dual.prices)[:] = typical * rng.choice([1, 1, 1.2, 2], len(G))
    np.asarray(dual.link_values)[:] = typical * rng.choice([9, 9, 0.9, 0.7], dual.links.count)
    if relaxation.pool:
        np.asarray(relaxation.pool.fees)[:] = typical * rng.choice([0, 0, 0.2, -1], len(G))
    return relaxation


def prove(relaxation):
    relaxation.proven = None
    for _ in relaxation.prove():
        pass
    return relaxation.proven


@settings(max_examples=60)
@given(seed=st.integers(0, 10**6), hubs=st.lists(st.integers(0, 7), max_size=2))
def test_after_the_search_no_cycle_is_shorter_than_its_least_price(seed, hubs):
    G = random_multigraph(rng := np.random.default_rng(seed))
    relaxation = with_random_values(G, rng, hubs=hubs)
    dual, links, simple = prove(relaxation).dual, relaxation.links, nx.Graph()
    for u, v, value in zip(links.lows, links.highs, dual.link_values, strict=True):
        if G.number_of_edges(u, v) == 1:
            simple.add_edge(u, v, length=min(dual.prices[u], dual.prices[v]) - value)
    for cycle in nx.simple_cycles(simple):
        length = nx.path_weight(simple, [*cycle, cycle[0]], "length")
        assert length + sum(dual.fees[v] for v in cycle) >= min(dual.prices[v] for v in cycle)


@settings(max_examples=80)
@given(name=st.sampled_from(oracles.PROBLEMS), seed=st.integers(0, 10**6))
def test_any_values_give_a_true_bound_and_the_checker_finds_the_same(name, seed):
    G = random_multigraph(rng := np.random.default_rng(seed))
    assume(not nx.number_of_isolates(G))
    nx.set_node_attributes(G, dict(enumerate(rng.integers(1, 999, len(G)).tolist())), "weight")
    best, worker = oracles.optimum(G, name), LpBound(everything_removed(G, name))
    worker.work(Budget(100_000))
    relaxation = worker.relaxation
    proposals = [relaxation.dual.prices, relaxation.dual.link_values, relaxation.dual.rows.values]
    for noise in 0, 1e-15, 1e-9, 0.01, 0.3, 3, 1e9, 1e300, math.inf, math.nan:
        for values in map(np.asarray, proposals):
            chosen = rng.random(len(values)) < 0.4
            with np.errstate(all="ignore"):
                values[chosen] += noise * rng.normal(0.03, 0.05, np.count_nonzero(chosen))
        proven, step = prove(relaxation), worker.incumbent.step
        assert proven.bound <= best
        assert replayed(G, proven.steps(), name) == math.ceil(max(proven.bound, 0) / step) * step


def two_fans():
    """Two vertices of many links, with a path through their common neighbours."""
    G = nx.complete_bipartite_graph(2, 900)
    nx.add_path(G, range(2, 902))
    return G


@pytest.mark.parametrize(
    "G", [nx.cycle_graph(1500), nx.windmill_graph(900, 3), two_fans(), nx.complete_graph(70)]
)
@pytest.mark.parametrize("seed", range(2))
def test_the_checker_accepts_searches_that_ran_out_of_room_or_met_many_links(G, seed):
    relaxation = with_random_values(G, np.random.default_rng(seed))
    if seed:
        np.asarray(relaxation.dual.prices)[:] = relaxation.typical_weight / len(G)
        np.asarray(relaxation.dual.link_values)[:] = 9
        np.asarray(relaxation.pool.fees)[:] = 0
    proven = prove(relaxation)
    assert replayed(G, proven.steps()) == math.ceil(max(proven.bound, 0))


@pytest.mark.parametrize("seed", range(5))
def test_the_pool_has_distinct_cycles_and_makes_diamonds_of_them(seed):
    G = random_multigraph(rng := np.random.default_rng(seed), 40)
    relaxation = with_random_values(G, rng)
    pool, links, rows = relaxation.pool, relaxation.links, relaxation.dual.rows
    rows.end_greed()
    for _ in range(2):
        list(relaxation.list_cycles(1000))
        pool.renew(relaxation.dual.prices, Budget())
    spans = [(cycle["first"], cycle["end"]) for cycle in np.asarray(pool.cycles)[: pool.count]]
    assert len({frozenset(pool.joins[a:b]) for a, b in spans}) == pool.count > 0
    for a, b in spans:
        H = nx.Graph((links.lows[link], links.highs[link]) for link in pool.joins[a:b])
        assert sorted(H) == sorted(pool.vertices[a:b])
        assert nx.is_isomorphic(H, nx.cycle_graph(b - a))
    pool.separate(Budget())
    assert rows.count
    for a, b in pairwise(rows.starts[: rows.count + 1]):
        assert not oracles.is_hitting_set(G.subgraph(rows.members[a:b]), [])


def cycle_lp(G):
    """For a cubic graph with unit weights. The columns: vertices, halves, and anchored cycles."""
    arcs = list(G.to_directed().edges)
    cycles = [(cycle, v) for cycle in nx.simple_cycles(G) for v in cycle]
    rows, limits = [], []

    def at_most(limit, removed, half, cycle):
        rows.append([*map(removed, G), *map(half, arcs), *(cycle(*each) for each in cycles)])
        limits.append(limit)

    def constrain_link(ends):
        def on(cycle, _):
            return ends in map(set, pairwise([*cycle, cycle[0]]))

        at_most(-1, lambda v: -(v in ends), lambda arc: -(set(arc) == ends), lambda *_: 0)
        at_most(0, lambda _: 0, lambda arc: -(set(arc) == ends), on)

    def constrain_vertex(u):
        at_most(1, u.__eq__, lambda arc: arc[0] == u, lambda _, anchor: -(anchor == u))
        at_most(1, u.__eq__, lambda _: 0, lambda cycle, _: u in cycle)

    for edge in G.edges:
        constrain_link(set(edge))
    for node in G:
        constrain_vertex(node)
    return linprog([1] * len(G) + [0] * (len(arcs) + len(cycles)), rows, limits).fun


@pytest.mark.parametrize("seed", range(3))
def test_the_sweeps_approach_the_value_of_the_lp_with_all_cycles(seed):
    """The LP of SciPy lets each cycle spare a link at any of its vertices, and so is no higher."""
    G = nx.random_regular_graph(3, 12, seed)
    relaxation = Relaxation(LpTechnique(everything_removed(G)))
    dual = relaxation.dual
    Shares(dual.links).set(512, Budget())
    solver = ProximalSolver(dual, 1 / relaxation.weights, 0.2, 4 / relaxation.weights[0])
    solver.add_cycles(relaxation.pool)
    value = cycle_lp(G)
    for _ in range(400):  # far more than it needs, with whatever steps
        relaxation.pool.renew(dual.prices, Budget())
        solver.measure_prices()
        solver.run(100, Budget())
        if prove(relaxation).bound >= (1 - TOLERANCE) * value:
            break
    assert relaxation.proven.bound >= (1 - TOLERANCE) * value


@pytest.mark.parametrize("seed", range(6))
def test_hubs_and_cycles_lose_no_optimum(seed, monkeypatch):
    H = nx.barabasi_albert_graph(12, 2 + seed % 2, seed)
    G = families.weighted(H.edges, np.random.default_rng(seed).integers(5, 9, len(H)).tolist())
    watch, worker = KnownOptimum(monkeypatch), LpBound(everything_removed(G))
    worker.work(Budget(1e6))
    assert worker.relaxation.pool.count
    assert watch.checked["LpBound", "bound"] > 3
    problem = worker.incumbent.problem
    assert primal_dual(problem).lower_bound <= worker.incumbent.bound <= solved_problem(problem)[2]
