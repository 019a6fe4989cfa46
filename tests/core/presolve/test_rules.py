"""Each rule fires on the graph made for it, and none changes the optimum."""

import math

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given, settings

from nx_diamond.core.presolve.components import Reduction
from nx_diamond.core.presolve.root_rules import Reducer

from families import weighted
from helpers import to_networkx, to_problem
from oracles import PROBLEMS, cheapest_set, exact_cost, is_hitting_set, optimum
from strategies import multigraphs

K4 = list(nx.complete_graph(4).edges)
TIES = [(0, 4)] * 3


@pytest.mark.parametrize("problem", PROBLEMS)
@settings(max_examples=120)
@given(multigraphs(max_nodes=8))
def test_optimal_sets_of_the_parts_lift_to_an_optimal_set(problem, G):
    G.remove_edges_from(list(nx.selfloop_edges(G)))
    whole = to_problem(G, problem)
    G = to_networkx(whole)  # with its weights as floats
    best = optimum(G, problem)
    assume(best is not None)
    reduction = Reduction(whole)
    while reduction.shrink():
        pass
    parts = [(part, to_networkx(part)) for part in reduction.parts()]
    assert reduction.paid + sum(optimum(H, problem) for _, H in parts) == best
    sets = [(part, np.array(cheapest_set(H, problem), np.int32)) for part, H in parts]
    lifted = reduction.lift(sets).tolist()
    assert is_hitting_set(G, lifted, problem)
    assert exact_cost(G, lifted) == best


@pytest.mark.parametrize(
    ("edges", "weights", "edges_left", "taken"),
    [
        pytest.param([*K4, (0, 4), (0, 4)], [1] * 5, 6, [], id="a pendant cycle goes"),
        pytest.param([*K4[1:], (0, 4), (4, 1)], [1] * 5, 6, [], id="a dominated vertex goes"),
        pytest.param([*K4[1:], (0, 4), (4, 1)], [2, 2, 2, 2, 1], 7, [], id="a cheap one stays"),
        pytest.param(K4, [0, 1, 1, 1], 0, [0], id="a free vertex is taken"),
        pytest.param(K4 + TIES, [1] * 5, 0, [0], id="a tied leaf's partner is taken"),
        pytest.param(K4 + TIES, [3, 1, 1, 1, 1], 6, [4], id="a cheap tied leaf is folded"),
        pytest.param(K4 + TIES, [0.7, 1, 1, 1, 0.1], 9, [], id="but not with rounding"),
        pytest.param(K4 * 3, [1, 1, 1, math.inf], 0, [0, 1, 2], id="ties to infinity are taken"),
        pytest.param(K4 * 3, [3, 3, 3, 4], 0, [0, 1, 2], id="a dominating vertex is taken"),
    ],
)
def test_each_rule(edges, weights, edges_left, taken):
    problem = to_problem(weighted(edges, weights, nx.MultiGraph))
    reducer = Reducer(problem.graph, problem.weights, 1)
    assert reducer.rest()[0].edge_count == edges_left
    assert sorted(reducer.decisions()[0]) == taken
    assert problem.weights.tolist() == weights
