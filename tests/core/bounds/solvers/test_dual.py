"""The ways to find dual values, against SciPy's value of the same LP."""

import math

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import linprog

from nx_diamond.core.bounds.cuts.ranks import Ranks
from nx_diamond.core.bounds.solvers.dual import DualValues
from nx_diamond.core.bounds.solvers.flows import Flows
from nx_diamond.core.bounds.solvers.proximal import ProximalSolver
from nx_diamond.core.bounds.solvers.whole_dual import WholeDual
from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.girth import GirthSearch
from nx_diamond.core.graphs.links import Links

import oracles
from helpers import to_problem


def dual_of(G, name, weights):
    problem = to_problem(G, name)
    links = Links(problem.graph, weights, problem.kind, Budget())
    GirthSearch(links).raise_shares(Budget(), 1e9)
    return DualValues(links, weights)


def value_of(dual):
    """The shares allow for all cycles here, so the bound needs no search."""
    whole = WholeDual(dual, None, (np.asarray(dual.weights) * 2**40).astype(np.int64), 2**40)
    return (whole.gain(Budget()) - highest_term(whole, dual)) / 2**40


def highest_term(whole, dual):
    return np.max(whole.link_values, initial=0, where=np.asarray(dual.links.shares) > 0)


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


@pytest.mark.parametrize("name", oracles.PROBLEMS)
@pytest.mark.parametrize("most_parallel", [1, 3])
@pytest.mark.parametrize("seed", range(3))
def test_the_sweeps_approach_the_value_of_the_lp(name, most_parallel, seed):
    rng = np.random.default_rng(seed)
    weights, G = rng.uniform(0.001, 0.02, 40), nx.MultiGraph(nx.gnm_random_graph(40, 100, seed))
    G.add_edges_from([edge for edge in G.edges() for _ in range(rng.integers(most_parallel))])
    dual = dual_of(G, name, weights)
    ProximalSolver(dual, 0.5 / weights, 0.2).run(2000, Budget())
    assert value_of(dual) >= 0.999 * compact_lp(dual)


@pytest.mark.parametrize("name", ["diamond", "feedback-vertex-set"])
@pytest.mark.parametrize("side", [9, 12, 15])
def test_the_sweeps_do_not_swing_on_a_grid_with_rows(side, name):
    G = nx.contracted_nodes(nx.grid_2d_graph(side, side), (0, 0), (side - 1, side - 1))
    weights = np.full(len(G), 0.01)
    dual = dual_of(nx.convert_node_labels_to_integers(G), name, weights)
    dual.rows.end_greed()
    Ranks(dual.links, dual.rows).separate(Budget(), 10_000)
    ProximalSolver(dual, 0.8 / weights, 0.2).run(2000, Budget())
    assert dual.rows.count > 0
    assert value_of(dual) >= 0.999 * compact_lp(dual)


@pytest.mark.parametrize("seed", range(12))
def test_flows_give_the_value_of_the_lp_of_vertex_cover(seed):
    weights = (
        np.random.default_rng(seed).uniform(0.001, 0.01, 90) if seed % 2 else np.full(90, 0.01)
    )
    dual = dual_of(nx.gnm_random_graph(90, 60 + 20 * seed, seed), "vertex-cover", weights)
    fill(dual)
    assert value_of(dual) == pytest.approx(compact_lp(dual))


def test_flows_meet_a_matching_of_a_large_bipartite_graph():
    G = nx.bipartite.gnmk_random_graph(2000, 2000, 5500, seed=1)
    dual = dual_of(G, "vertex-cover", np.full(4000, 2.0**-12))
    fill(dual)
    matched = len(nx.bipartite.maximum_matching(G, range(2000))) // 2
    assert math.ceil(value_of(dual) * 2**12) == matched
