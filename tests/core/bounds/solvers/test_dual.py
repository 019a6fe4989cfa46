"""The ways to find dual values, and the way from any values to a bound."""

import math
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

from nx_diamond.core.bounds.cuts.ranks import Ranks
from nx_diamond.core.bounds.solvers.dual import DualValues
from nx_diamond.core.bounds.solvers.flows import Flows
from nx_diamond.core.bounds.solvers.peeling import Peeling
from nx_diamond.core.bounds.solvers.proximal import ProximalSolver
from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.girth import GirthSearch
from nx_diamond.core.graphs.links import Links

import oracles
from helpers import to_problem
from strategies import multigraphs


def dual_of(G, name, weights):
    problem = to_problem(G, name)
    links = Links(problem.graph, weights, problem.kind, Budget())
    GirthSearch(links).raise_shares(Budget(), 1e9)
    return DualValues(links, weights)


def fill(dual):
    flows = Flows(dual, Budget())
    while flows.advance(Budget()):
        pass


def compact_lp(dual):
    """The value of the LP, from SciPy."""
    links, size = dual.links, len(dual.weights)
    matrix = np.zeros((links.count + size, size + 2 * links.count))
    matrix[links.count :, :size] = np.eye(size)
    for link, share in enumerate(links.shares):
        for half, end in enumerate([links.lows[link], links.highs[link]], size + 2 * link):
            matrix[link, [end, half]] = -1, -(share > 0)
            matrix[links.count + end, half] = share
    costs = np.r_[dual.weights, np.zeros(2 * links.count)]
    limits, rows = [-1] * links.count + [1] * size, np.zeros((dual.rows.count, len(costs)))
    for index, row in enumerate(rows):
        first, end = dual.rows.starts[index], dual.rows.starts[index + 1]
        row[np.asarray(dual.rows.members)[first:end]] = -1
        limits.append(-dual.rows.needs[index])
    return linprog(costs, np.r_[matrix, rows], limits).fun


@settings(max_examples=80)
@given(G=multigraphs(8), name=st.sampled_from(oracles.PROBLEMS), seed=st.integers(0, 999))
def test_any_values_give_a_true_bound(G, name, seed):
    rng = np.random.default_rng(seed)
    weights = rng.choice([0.01, 0.03, 0.07, 0.1], len(G))
    G.remove_edges_from(list(nx.selfloop_edges(G)))
    nx.set_node_attributes(G, dict(enumerate(weights.tolist())), "weight")
    best, dual = oracles.optimum(G, name), dual_of(G, name, weights)
    dual.rows.greedy = False
    if seed % 2:
        Ranks(dual.links, dual.rows).separate(Budget(), 10_000)
    ProximalSolver(dual, 0.5 / weights, 0.2).run(300, Budget())
    for noise in 0, 1e-15, 1e-9, 0.01, 0.3, 3, 1e9, 1e300, math.inf, math.nan:
        assert Fraction(dual.bound(Budget())) <= best
        for values in map(np.asarray, [dual.prices, dual.link_values, dual.rows.values]):
            chosen = rng.random(len(values)) < 0.4
            with np.errstate(all="ignore"):
                values[chosen] += noise * rng.normal(0.03, 0.05, np.count_nonzero(chosen))


@pytest.mark.parametrize("name", oracles.PROBLEMS)
@pytest.mark.parametrize("most_parallel", [1, 3])
@pytest.mark.parametrize("seed", range(3))
def test_the_sweeps_approach_the_value_of_the_lp(name, most_parallel, seed):
    rng = np.random.default_rng(seed)
    weights, G = rng.uniform(0.001, 0.02, 40), nx.MultiGraph(nx.gnm_random_graph(40, 100, seed))
    G.add_edges_from([edge for edge in G.edges() for _ in range(rng.integers(most_parallel))])
    dual = dual_of(G, name, weights)
    ProximalSolver(dual, 0.5 / weights, 0.2).run(2000, Budget())
    assert dual.bound(Budget()) >= 0.999 * compact_lp(dual)


@pytest.mark.parametrize("name", ["diamond", "feedback-vertex-set"])
@pytest.mark.parametrize("side", [9, 12, 15])
def test_the_sweeps_do_not_swing_on_a_grid_with_rows(side, name):
    G = nx.contracted_nodes(nx.grid_2d_graph(side, side), (0, 0), (side - 1, side - 1))
    weights = np.full(len(G), 0.01)
    dual = dual_of(nx.convert_node_labels_to_integers(G), name, weights)
    dual.rows.greedy = False
    Ranks(dual.links, dual.rows).separate(Budget(), 10_000)
    ProximalSolver(dual, 0.8 / weights, 0.2).run(2000, Budget())
    assert dual.rows.count > 0
    assert dual.bound(Budget()) >= 0.999 * compact_lp(dual)


@pytest.mark.parametrize("seed", range(12))
def test_flows_give_the_value_of_the_lp_of_vertex_cover(seed):
    weights = (
        np.random.default_rng(seed).uniform(0.001, 0.01, 90) if seed % 2 else np.full(90, 0.01)
    )
    dual = dual_of(nx.gnm_random_graph(90, 60 + 20 * seed, seed), "vertex-cover", weights)
    fill(dual)
    assert dual.bound(Budget()) == pytest.approx(compact_lp(dual))


def test_flows_meet_a_matching_of_a_large_bipartite_graph():
    G = nx.bipartite.gnmk_random_graph(2000, 2000, 5500, seed=1)
    dual = dual_of(G, "vertex-cover", np.full(4000, 2.0**-12))
    fill(dual)
    matched = len(nx.bipartite.maximum_matching(G, range(2000))) // 2
    assert math.ceil(dual.bound(Budget()) * 2**12) == matched


def test_peeling_proves_each_components_inequality_and_skips_the_others():
    # The Heawood graph has 14 vertices and 21 edges of girth 6. The ring is too long for the girth
    # search, so that its right side is negative.
    ring = nx.cycle_graph(4000)
    G = nx.disjoint_union_all([nx.heawood_graph(), ring, nx.heawood_graph(), nx.path_graph(9)])
    dual = dual_of(G, "diamond", np.full(len(G), 1 / 64))
    each = (21 * 5 / 6 - 14 + 1) / (3 * 5 / 6 - 1)
    assert dual.bound(Budget(), Peeling(dual).run(Budget())) * 64 == pytest.approx(2 * each)
