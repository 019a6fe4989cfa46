"""Shares that leave cycles to hubs or to fees, against every cactus forest of a small graph."""

import math
from fractions import Fraction
from itertools import combinations, pairwise

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

from nx_diamond.core.bounds.solvers.lp_bounds import LpBound
from nx_diamond.core.bounds.solvers.lp_relaxation import Relaxation
from nx_diamond.core.bounds.solvers.proximal import ProximalSolver
from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.girth import GirthSearch

import families
import oracles
from examples import everything_removed, from_engine
from known_optimum import KnownOptimum, solved_problem


def random_multigraph(rng, size=8):
    G = nx.MultiGraph(nx.gnm_random_graph(size, int(rng.integers(size, 2 * size)), rng))
    G.add_edges_from([edge for edge in G.edges() if rng.random() < 0.1])
    return G


def relaxation_of(G, hubs=()):
    relaxation = Relaxation(everything_removed(G), Budget())
    is_hub = np.isin(np.arange(len(G)), hubs).view(np.uint8)
    return relaxation, relaxation.charge_hubs(is_hub, Budget())


def cactus_forests(G, links):
    """The vertices of each, and the numbers of its links."""
    ends = list(zip(links.lows, links.highs, strict=True))
    for size in range(1, len(G) + 1):
        for kept in map(set, combinations(G, size)):
            if oracles.is_hitting_set(G, set(G) - kept):
                yield list(kept), [link for link, pair in enumerate(ends) if kept.issuperset(pair)]


def with_random_prices(G, hubs, rng):
    """Its links' values are near their limits, and so pay for hardly a cycle."""
    relaxation, others = relaxation_of(G, hubs)
    search, dual = relaxation.add_cycles(others), relaxation.dual
    search.pool.renew(0.99, dual.prices, Budget())
    np.asarray(dual.prices)[:] = rng.choice([0.01, 0.01, 0.012, 0.02], len(G))
    np.asarray(dual.link_values)[:] = rng.choice([1, 1, 0.009, 0.007], others.count)
    np.asarray(search.pool.fees)[:] = rng.choice([0, 0, 0.002, -1, math.nan], len(G))
    prices, links = np.asarray(dual.prices), relaxation.links
    limits = np.asarray(links.shares) * np.minimum(prices[links.lows], prices[links.highs])
    return relaxation, prices, np.minimum(dual.link_values, limits)


@settings(max_examples=15)
@given(seed=st.integers(0, 10**6), hubs=st.lists(st.integers(0, 7), max_size=3))
def test_with_hubs_the_shares_within_a_cactus_forest_sum_to_less_than_its_size(seed, hubs):
    G = random_multigraph(np.random.default_rng(seed))
    relaxation, others = relaxation_of(G, hubs)
    GirthSearch(others).raise_shares(Budget(), 1e9)
    for kept, inner in cactus_forests(G, relaxation.links):
        assert sum(Fraction(others.shares[link]) for link in inner) <= len(kept) - 1


@settings(max_examples=30)
@given(seed=st.integers(0, 10**6), hubs=st.lists(st.integers(0, 7), max_size=1))
def test_prices_and_fees_pay_for_the_links_of_every_cactus_forest(seed, hubs):
    G = random_multigraph(rng := np.random.default_rng(seed))
    relaxation, prices, values = with_random_prices(G, hubs, rng)
    paid = prices + relaxation.cycle_search.finish(Budget())
    for kept, inner in cactus_forests(G, relaxation.links):
        assert values[inner].sum() <= paid[kept].sum() - prices[kept].max() + 1e-15


@pytest.mark.parametrize("G", [nx.cycle_graph(700), nx.windmill_graph(400, 3)])
def test_a_search_that_runs_out_of_room_pays_for_what_it_has_not_seen(G):
    relaxation, others = relaxation_of(G)
    search, dual = relaxation.add_cycles(others), relaxation.dual
    search.pool.renew(0.9999, dual.prices, Budget())
    np.asarray(dual.prices)[:] = np.asarray(dual.link_values)[:] = 1
    fees = np.sum(search.finish(Budget()))
    assert search.unseen > 0
    assert np.sum(others.shares, dtype=float) <= len(G) - 1 + fees  # the graph is a cactus


@pytest.mark.parametrize("seed", range(5))
def test_the_pool_has_distinct_cycles_and_makes_diamonds_of_them(seed):
    G = random_multigraph(rng := np.random.default_rng(seed), 40)
    relaxation, _, _ = with_random_prices(G, [], rng)
    search, links, rows = relaxation.cycle_search, relaxation.links, relaxation.dual.rows
    pool, rows.greedy = search.pool, False
    for _ in range(2):
        search.finish(Budget())
        pool.renew(0.99, relaxation.dual.prices, Budget())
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
    relaxation, links = relaxation_of(G)
    search, dual = relaxation.add_cycles(links), relaxation.dual
    solver = ProximalSolver(dual, 1 / relaxation.weights, 0.2, 4 / relaxation.weights[0])
    solver.add_cycles(search.pool)
    for _ in range(40):
        search.pool.renew(0.9999, dual.prices, Budget())
        solver.measure_prices()
        solver.run(100, Budget())
        relaxation.certify(Budget())
    assert relaxation.best * relaxation.unit >= 0.998 * cycle_lp(G)


@pytest.mark.parametrize("seed", range(6))
def test_hubs_and_cycles_lose_no_optimum(seed, monkeypatch):
    H = nx.barabasi_albert_graph(12, 2 + seed % 2, seed)
    G = families.weighted(H.edges, np.random.default_rng(seed).integers(5, 9, len(H)).tolist())
    watch, worker = KnownOptimum(monkeypatch), LpBound(everything_removed(G))
    worker.work(Budget(1e6))
    assert worker.relaxation.cycle_search
    assert watch.checked["LpBound", "bound"] > 3
    assert worker.incumbent.bound >= 0.7 * solved_problem(worker.incumbent.problem)[2]


def weighted_streets():
    G = nx.convert_node_labels_to_integers(nx.hexagonal_lattice_graph(10, 10))
    return families.weighted(G.edges, np.random.default_rng(0).integers(1, 100, len(G)).tolist())


@pytest.mark.parametrize("G", [weighted_streets(), nx.barabasi_albert_graph(1000, 2, seed=1)])
def test_hubs_and_cycles_prove_more_than_the_plain_lp(G):
    plain, strong = LpBound(from_engine(G), plain=True), LpBound(from_engine(G))
    for worker in plain, strong:
        worker.work(Budget(4e6))
    assert plain.relaxation.cycle_search is None
    assert plain.incumbent.bound < strong.incumbent.bound
