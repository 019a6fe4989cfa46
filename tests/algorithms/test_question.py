"""`keep`, `include` and `remove="edges"`, against trying every set."""

import math
import pickle
from fractions import Fraction
from itertools import combinations

import igraph
import networkx as nx
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import nx_diamond as nxd

import oracles
from strategies import multigraphs

WHEEL = nx.wheel_graph(8)


@settings(max_examples=60)
@given(multigraphs(7), st.sampled_from(oracles.PROBLEMS), st.randoms(use_true_random=True))
def test_keep_and_include_give_the_optimum_of_the_constrained_problem(G, problem, rng):
    keep = {node for node in G if rng.random() < 0.2}
    free = [node for node, weight in G.nodes(data="weight") if weight < math.inf]
    include = {node for node in free if node not in keep and rng.random() < 0.2}
    rest = G.subgraph(set(G) - include).copy()
    nx.set_node_attributes(rest, dict.fromkeys(keep, math.inf), "weight")
    options = {"problem": problem, "keep": keep, "include": include, "seed": rng.choice([None, 1])}
    if (optimum := oracles.optimum(rest, problem)) is None:
        with pytest.raises(nx.NetworkXUnfeasible):
            nxd.solve(G, "weight", **options)
        return
    optimum += oracles.exact_cost(G, include)
    for method in "primal-dual", "exact":
        solution = nxd.solve(G, "weight", method, **options)
        oracles.assert_sound(G, solution, problem)
        oracles.assert_minimal(rest, solution.nodes - include, problem)
        assert include <= solution.nodes <= set(G) - keep
        assert solution.lower_bound <= optimum
    assert solution.cost == pytest.approx(optimum, rel=1e-14)


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"keep": [1, 2], "include": [2]}, ValueError, "node 2 is in both keep and include"),
        ({"keep": ["0"]}, nx.NodeNotFound, "node '0' of keep is not in the graph"),
        ({"include": [9]}, nx.NodeNotFound, "node 9 of include is not in the graph"),
        ({"keep": 0}, TypeError, "keep must be a collection of nodes"),
        ({"include": "ab"}, TypeError, "include must be a collection of nodes"),
        ({"weight": {1: math.inf}, "include": [1]}, ValueError, "node 1 of include has infinite"),
        ({"keep": range(4)}, nx.NetworkXUnfeasible, r"every node of the diamond \[.* is in keep"),
        ({"keep": [0], "method": "algorithm-1"}, ValueError, "can neither keep"),
        ({"remove": "lines"}, ValueError, "remove must be 'nodes' or 'edges'"),
        ({"remove": "edges", "keep": [(1, 3)]}, nx.NetworkXError, r"edge \(1, 3\) of keep is not"),
        ({"remove": "edges", "keep": [(0, 1)], "include": [(1, 0)]}, ValueError, "is in both"),
        ({"remove": "edges", "weight": {(0, 1): 1, (1, 0): 2}}, ValueError, "has two weights"),
        ({"remove": "edges", "weight": {(1, 0): -1}}, ValueError, r"edge \(0, 1\) has the weight"),
        ({"remove": "edges", "weight": [1]}, ValueError, "1 values for 14 edges"),
        ({"remove": "edges", "weight": len}, TypeError, "the name of an edge attribute"),
        ({"remove": "edges", "keep": WHEEL.edges}, nx.NetworkXUnfeasible, "every edge of the"),
        ({"remove": "edges", "initial": nxd.solve(WHEEL)}, ValueError, "that removes nodes"),
    ],
)
def test_a_bad_question_is_named(options, error, message):
    with pytest.raises(error, match=message):
        nxd.solve(WHEEL, **options)


def test_an_old_answer_is_repaired_if_one_of_its_nodes_now_has_to_stay():
    assert 0 not in nxd.diamond_hitting_set(WHEEL, initial=nxd.solve(WHEEL), keep=[0])


@pytest.mark.parametrize("options", [{"include": [1]}, {"include": [(2, 1)], "remove": "edges"}])
def test_the_dual_speaks_of_what_is_removed_and_pays_for_what_is_included(options):
    solution = nxd.solve(WHEEL, method="algorithm-3", **options)
    assert math.ceil(sum(row.y * row.beta for row in solution.dual)) == solution.lower_bound
    for member in WHEEL.edges if solution.edges else WHEEL:
        assert sum(row.y * row.coefficients.get(member, 0) for row in solution.dual) <= 1
    for row in solution.dual:
        assert sum(row.coefficients.get(x, 0) for x in solution.edges or solution.nodes) >= row.beta


def without(G, edges):
    rest = G.copy()
    rest.remove_edges_from(edges)
    assert rest.size() == G.size() - len(edges)
    return rest


@settings(max_examples=40)
@given(
    st.lists(
        st.tuples(*[st.integers(0, 4)] * 2, st.sampled_from([0, 1, 1, 2, 0.5, math.inf])),
        min_size=5,
        max_size=9,
    )
)
def test_the_cheapest_edges_of_a_multigraph(lines):
    G = nx.MultiGraph()
    G.add_weighted_edges_from(lines)
    costs = {e: Fraction(w) for e, w in nx.get_edge_attributes(G, "weight").items() if w < math.inf}
    subsets = [edges for size in range(len(costs) + 1) for edges in combinations(costs, size)]
    subsets.sort(key=lambda edges: sum(map(costs.get, edges)))
    best = next((edges for edges in subsets if oracles.is_cactus_forest(without(G, edges))), None)
    if best is None:
        with pytest.raises(nx.NetworkXUnfeasible):
            nxd.diamond_hitting_edges(G, "weight")
        return
    for method in "primal-dual", "algorithm-2", "algorithm-3", "auto", "exact":
        solution = nxd.solve(G, "weight", method, remove="edges")
        rest = without(G, solution.edges)
        assert oracles.is_cactus_forest(rest)
        assert nx.number_connected_components(rest) == nx.number_connected_components(G)
        assert solution.cost == sum(map(costs.get, solution.edges))
        assert solution.lower_bound <= sum(map(costs.get, best)) <= solution.cost
    assert solution.optimal


def test_free_edges_cut_nothing_off():
    G = nx.random_regular_graph(5, 60, seed=1)
    free = {edge: 0 for edge in G.edges if min(edge) < 20}
    assert nx.is_connected(without(G, nxd.diamond_hitting_edges(G, free)))


@pytest.mark.parametrize(
    "weight",
    [
        "km",
        {("b", "a", 1): 2, ("a", "b", 0): 5, ("b", "a", 2): 7},
        {("a", "b", 1): 2, ("b", "a"): 5},
        pd.Series({("b", "a", 0): 5, ("b", "a", 1): 2, ("b", "a", 2): 7}),
    ],
    ids=lambda weight: type(weight).__name__,
)
def test_the_costs_of_parallel_edges(weight):
    G = nx.MultiGraph([("a", "b", {"km": km}) for km in (5, 2, 7)])
    solution = nxd.solve(G, weight, remove="edges")
    assert (solution.edges, solution.nodes, solution.cost) == ({("a", "b", 1)}, set(), 2)
    assert (solution.statistics.nodes, solution.statistics.edges) == (2, 3)
    assert repr(solution).startswith("<Solution: 1 edge, cost 2")
    assert pickle.loads(pickle.dumps(solution)).edges == solution.edges


def test_two_nodes_name_every_edge_between_them():
    G = nx.MultiGraph([(0, 1), (0, 1), (1, 2), (2, 0)])
    assert nxd.diamond_hitting_edges(G, {(1, 2): 5, (0, 2): 4}, keep=[(1, 0)]) == {(0, 2, 0)}
    assert nxd.diamond_hitting_edges(G, include=[[1, 0]]) == {(0, 1, 0), (0, 1, 1)}


@pytest.mark.parametrize(
    ("weight", "message"),
    [
        ({(0, 1): 2, (1, 3): 2}, r"the key \(1, 3\) .* is no edge"),
        ({0: 2}, "no edge is a key"),
        ("club", "the nodes have the attribute 'club', but costs are on edges"),
    ],
)
def test_a_cost_that_reaches_no_edge_warns(weight, message):
    G = WHEEL.copy()
    G.nodes[0]["club"] = 1
    with pytest.warns(UserWarning, match=message):
        nxd.diamond_hitting_edges(G, weight)


def test_igraph_has_edge_ids():
    g = igraph.Graph.TupleList(
        [("a", "b", 3), ("a", "b", 1), ("b", "c", 4), ("c", "a", 5)], weights=True
    )
    assert nxd.diamond_hitting_edges(g, "weight") == {1}
    assert nxd.diamond_hitting_edges(g, g.es["weight"], keep=[g.es[1]]) == {0}
    assert nxd.diamond_hitting_edges(g, {2: 9, ("a", "c"): 8}, keep=[(1, 0)]) == {3}
    g.delete_edges(nxd.diamond_hitting_edges(g, backend="diamond"))
    assert (g.ecount(), nxd.is_cactus_forest(g)) == (3, True)


def test_a_set_of_edges_is_checked_and_started_from():
    solution = nxd.solve(WHEEL, remove="edges", seed=3)
    turned = [(v, u) for u, v in solution.edges]
    assert nxd.is_diamond_hitting_set(WHEEL, solution)
    assert nxd.is_diamond_hitting_set(WHEEL, turned, remove="edges")
    assert not nxd.is_diamond_hitting_set(WHEEL, turned[1:], remove="edges")
    for initial in solution, turned:
        assert nxd.diamond_hitting_edges(WHEEL, initial=initial) == solution.edges
