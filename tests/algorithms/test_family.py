import math
import random

import igraph
import networkx as nx
import pytest

import nx_diamond as nxd

from helpers import to_igraph
from oracles import is_hitting_set

pytestmark = pytest.mark.usefixtures("through_the_pipeline")

FUNCTIONS = [nxd.feedback_vertex_set, nxd.min_weighted_vertex_cover]


@pytest.mark.parametrize("function", FUNCTIONS)
@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])
def test_a_loop_forces_its_node(function, kind, convert):
    assert function(convert(kind([(0, 0), (0, 0), (0, 1), (2, 2)])), {0: 100}) == {0, 2}


def test_a_loop_is_found_on_nodes_that_share_a_hash():
    assert nxd.feedback_vertex_set(nx.Graph([(-1, -2), (-2, -2), ("a", "a")])) == {-2, "a"}


def test_two_parallel_edges_are_a_cycle(convert):
    assert nxd.feedback_vertex_set(convert(nx.MultiGraph([(0, 1)] * 2)), {0: 2}) == {1}
    assert nxd.feedback_vertex_set(convert(nx.MultiGraph([(0, 1)]))) == set()


def test_a_directed_graph_is_refused_for_feedback_vertex_set(convert):
    with pytest.raises(nx.NetworkXNotImplemented, match=r"not solve\. igraph does") as caught:
        nxd.feedback_vertex_set(convert(nx.DiGraph([(0, 1), (1, 0)])))
    assert "undirected" not in str(caught.value)


@pytest.mark.skipif(not hasattr(igraph.Graph, "feedback_vertex_set"), reason="igraph is too old")
def test_the_advice_for_directed_cycles_breaks_them(convert):
    two_cycles = nx.DiGraph([(2, 0), (0, 2), (2, 1), (1, 2)])
    G = convert(two_cycles)
    with pytest.raises(nx.NetworkXNotImplemented) as caught:
        nxd.feedback_vertex_set(G)
    *steps, answer = str(caught.value).rpartition(": ")[2].split("; ")
    names = {"G": G, "igraph": igraph}
    exec("\n".join(steps), names)
    assert eval(answer, names) == [2 if G is two_cycles else 0]


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
def test_a_cover_ignores_directions(kind, convert):
    G = kind([(0, 1), (2, 1), (2, 3), (3, 2), (4, 3), (5, 5)])
    assert nxd.min_weighted_vertex_cover(convert(G)) == {1, 3, 5}


@pytest.mark.parametrize(
    ("function", "edges", "obstacle"),
    [
        (nxd.feedback_vertex_set, [(0, 1), (1, 2), (2, 0)], r"cycle \[1, 0, 2, 1\]"),
        (nxd.feedback_vertex_set, [(0, 1), (0, 1)], r"cycle \[0, 1, 0\]"),
        (nxd.feedback_vertex_set, [(0, 0)], r"loop \[0, 0\]"),
        (nxd.min_weighted_vertex_cover, [(0, 1)], r"edge \[0, 1\]"),
    ],
)
def test_an_obstacle_of_infinite_weight_is_named(function, edges, obstacle, convert):
    with pytest.raises(nx.NetworkXUnfeasible, match=obstacle):
        function(convert(nx.MultiGraph(edges)), dict.fromkeys(range(3), math.inf))


@pytest.mark.skipif(not hasattr(igraph.Graph, "feedback_vertex_set"), reason="needs igraph 0.11.7")
@pytest.mark.parametrize("seed", range(8))
def test_feedback_vertex_sets_cost_what_igraphs_exact_ones_do(seed):
    G = nx.gnm_random_graph(30, 65, seed=seed)
    weights = [1 + node * seed % 5 for node in G]
    graph = to_igraph(G)
    best = sum(weights[vertex] for vertex in graph.feedback_vertex_set(weights))
    solution = nxd.solve(graph, weights, problem="feedback-vertex-set")
    assert is_hitting_set(G, solution.nodes, "feedback-vertex-set")
    assert solution.lower_bound <= best == solution.cost


@pytest.mark.parametrize("degree", [2, 3, 6])
def test_covers_of_large_bipartite_graphs_agree_with_konigs_theorem(degree):
    G = nx.bipartite.gnmk_random_graph(1500, 1500, 1500 * degree, seed=degree)
    matching = len(nx.bipartite.hopcroft_karp_matching(G, range(1500))) // 2
    solution = nxd.solve(G, problem="vertex-cover")
    assert is_hitting_set(G, solution.nodes, "vertex-cover")
    assert solution.lower_bound == matching == solution.cost


@pytest.mark.parametrize(
    "G", [nx.grid_2d_graph(40, 40), nx.bipartite.gnmk_random_graph(800, 800, 4800, seed=0)]
)
def test_weighted_covers_of_bipartite_graphs_agree_with_a_minimum_cut(G):
    rng, sides = random.Random(0), nx.bipartite.color(G)
    weights = {node: rng.randint(1, 100) for node in G}
    network = nx.DiGraph(edge[::-1] if sides[edge[0]] else edge for edge in G.edges)
    for node, weight in weights.items():
        network.add_edge(*((node, "sink") if sides[node] else ("source", node)), capacity=weight)
    solution = nxd.solve(G, weights, problem="vertex-cover")
    assert is_hitting_set(G, solution.nodes, "vertex-cover")
    assert solution.lower_bound == nx.minimum_cut_value(network, "source", "sink") == solution.cost


def test_the_cover_of_a_grid_is_every_other_node():
    solution = nxd.solve(nx.grid_2d_graph(80, 80), problem="vertex-cover")
    assert solution.lower_bound == 3200 == solution.cost
