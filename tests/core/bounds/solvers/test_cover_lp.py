import math
from itertools import product

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from nx_diamond.core.bounds.solvers.cover_lp import CoverLp
from nx_diamond.core.budget import Budget
from nx_diamond.core.incumbent import Incumbent

import oracles
from examples import everything_removed
from helpers import to_problem
from strategies import multigraphs


def rounded(G, work=math.inf):
    """Start from all that may be removed, so that each half shows."""
    problem = to_problem(G, "vertex-cover")
    incumbent = Incumbent(problem, np.flatnonzero(np.isfinite(problem.weights)).astype(np.int32))
    CoverLp(incumbent).work(Budget(work))
    assert oracles.is_hitting_set(G, set(incumbent.best.vertices.tolist()), "vertex-cover")
    return incumbent


@settings(max_examples=100)
@given(G=multigraphs(8), work=st.integers(9000, 11_000) | st.just(math.inf))
def test_the_cover_and_the_bound_hold_whenever_the_work_ends(G, work):
    G.remove_edges_from(list(nx.selfloop_edges(G)))
    for data in G.nodes.values():
        data["weight"] = float(data["weight"])
    best = oracles.optimum(G, "vertex-cover")
    assume(best)
    assert rounded(G, work).bound <= best


@pytest.mark.parametrize("seed", range(40))
def test_it_follows_an_optimum_of_the_lp_with_the_fewest_halves(seed):
    G = nx.gnm_random_graph(7, 5 + seed % 6, seed)
    weights = np.random.default_rng(seed).integers(1, 2 + seed % 3, len(G))
    nx.set_node_attributes(G, dict(enumerate(weights.tolist())), "weight")
    points = np.array(list(product([0, 0.5, 1], repeat=len(G))))
    points = points[(points[:, np.array(G.edges)].sum(axis=2) >= 1).all(axis=1)]
    values = points @ weights
    incumbent = rounded(G)
    step = math.gcd(*weights)
    assert incumbent.bound == step * math.ceil(values.min() / step)
    assert incumbent.cost == (np.ceil(points[values == values.min()]) @ weights).min()


def test_slices_end_with_the_cover_of_one_go():
    G = nx.convert_node_labels_to_integers(nx.grid_2d_graph(30, 30))
    nx.set_node_attributes(G, {node: 4 + node * node % 7 for node in G}, "weight")
    worker, slices = CoverLp(everything_removed(G, "vertex-cover")), 1
    while worker.work(Budget(1000)):
        slices += 1
    assert slices > 1
    assert worker.incumbent.cost == worker.incumbent.bound == rounded(G).cost


@pytest.mark.parametrize("unit", [1, 0.1, 1 / 3])
def test_a_weighted_bipartite_graph_gets_the_cost_of_a_least_cut(unit):
    G = nx.convert_node_labels_to_integers(nx.grid_2d_graph(30, 30))
    weights = np.random.default_rng(0).integers(4, 8, len(G)).tolist()
    network = nx.DiGraph()
    for node, side in nx.bipartite.color(G).items():
        G.nodes[node]["weight"] = unit * weights[node]
        network.add_edge(*(("source", node) if side else (node, "sink")), capacity=weights[node])
        network.add_edges_from(G.edges(node) if side else ())
    least = unit * nx.minimum_cut_value(network, "source", "sink")
    incumbent = rounded(G)
    assert [incumbent.cost, incumbent.bound] == pytest.approx([least, least])
