import functools
import pickle
import random
import sys

import networkx as nx
import numpy as np
import pytest

import nx_diamond as nxd

import oracles
from helpers import output_of


def test_nodes_may_be_any_hashables():
    nodes = ["a", (1, 2), frozenset({3}), 4.5, object(), b"x", -1]
    G = nx.complete_graph(nodes)
    found = nxd.diamond_hitting_set(G)
    assert len(found) == 4
    assert oracles.is_cactus_forest(G, found)


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])
@pytest.mark.parametrize(
    "name",
    [
        pytest.param(str, id="distinct hashes"),
        pytest.param(lambda node: 299 - node, id="reversed numbers"),
        pytest.param(lambda node: node - 150, id="-1 and -2 share a hash"),
        pytest.param(lambda node: node * sys.hash_info.modulus, id="all share a hash"),
        pytest.param(lambda node: node + sys.hash_info.modulus, id="hashes are positions"),
    ],
)
def test_the_names_of_the_nodes_do_not_matter(kind, name):
    G = kind(nx.gnm_random_graph(300, 900, seed=1))
    found = nxd.diamond_hitting_set(nx.relabel_nodes(G, name))
    assert found == set(map(name, nxd.diamond_hitting_set(G)))


def test_equal_nodes_of_different_types_are_one_node():
    G = nx.MultiGraph([(7, 1), (7.0, True), (np.int64(7), 1.0)])
    assert nxd.diamond_hitting_set(G, {7: 0}) == {7}


def test_integer_nodes_are_names_not_positions():
    G = nx.relabel_nodes(nx.wheel_graph(7), {0: 5, 1: 10**30, 5: 0})
    assert nxd.diamond_hitting_set(G) == {5}


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])
@pytest.mark.parametrize(
    "view",
    [
        lambda G: G.subgraph(range(3, 30)),
        lambda G: G.subgraph(range(9)),
        lambda G: G.subgraph(range(25)).subgraph(range(14)),
        lambda G: G.edge_subgraph(list(G.edges)[:40]),
        lambda G: nx.restricted_view(G, [0], list(G.edges)[::5]),
        lambda G: G.to_directed().to_undirected(as_view=True),
        nx.freeze,
    ],
)
def test_a_view_is_solved_as_the_graph_it_shows(kind, view):
    G = kind(nx.karate_club_graph())
    nx.set_node_attributes(G, {node: 1 + node % 7 for node in G}, "weight")
    shown = view(G)
    solution = nxd.solve(shown, "weight")
    assert solution.nodes
    oracles.assert_sound(shown, solution)
    oracles.assert_minimal(shown, solution.nodes)


@pytest.mark.parametrize("backend", [None, "diamond"])
def test_a_view_may_show_each_edge_from_one_end_only(backend):
    view = nx.subgraph_view(nx.path_graph([3, 2, 1, 0]), filter_edge=lambda u, v: u > v)
    for cover in nxd.min_weighted_vertex_cover, nx.approximation.min_weighted_vertex_cover:
        assert oracles.is_hitting_set(
            nx.path_graph(4), cover(view, backend=backend), "vertex-cover"
        )
    assert len(nxd.min_weighted_vertex_cover(view, backend=backend)) == 2


@pytest.mark.parametrize("problem", oracles.PROBLEMS)
@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])
@pytest.mark.parametrize("seed", range(8))
def test_a_view_has_the_edges_that_it_lists(kind, problem, seed):
    rng = random.Random(seed)
    G = nx.empty_graph(rng.sample(range(8), 8), kind)
    G.add_edges_from((rng.randrange(8), rng.randrange(8)) for _ in range(40))
    shows = functools.cache(lambda *_: rng.random() < 0.6)  # each end and each key on its own
    view = nx.subgraph_view(G, filter_edge=shows)
    listed = nx.empty_graph(G, kind)
    listed.add_edges_from(view.edges())
    solution = nxd.solve(view, method="exact", problem=problem)
    assert oracles.is_hitting_set(listed, solution.nodes, problem)
    assert solution.cost == oracles.optimum(listed, problem)


def test_a_subclass_with_a_graph_attribute_of_its_own_is_no_view():
    G = nx.wheel_graph(8)
    G._graph = nx.path_graph(2)
    assert nxd.diamond_hitting_set(G) == {0}


def test_every_process_gets_the_same_set_though_string_hashes_differ():
    code = """
import networkx as nx, nx_diamond as nxd
for name in str, lambda node: (str(node), 0):
    G = nx.relabel_nodes(nx.grid_2d_graph(12, 12), name)
    for H in G, G.subgraph(list(G)[:60]), G.subgraph(list(G)[:100]):
        print(sorted(nxd.diamond_hitting_set(H)), nxd.find_diamond(H))
"""
    assert len({output_of(code, PYTHONHASHSEED=seed) for seed in "123"}) == 1


@pytest.mark.parametrize("backend", [None, "diamond"])
def test_the_graph_is_left_as_it_was(backend):
    G = nx.MultiGraph(nx.karate_club_graph())
    G.nodes[0]["weight"] = 3

    def state():
        return pickle.dumps((G.graph, G._node, G._adj))

    before = state()
    nxd.is_diamond_hitting_set(G, nxd.solve(G, "weight", backend=backend).nodes, backend=backend)
    assert state() == before


def test_a_networkx_call_does_not_import_igraph():
    code = "import sys, networkx, nx_diamond; nx_diamond.solve(networkx.wheel_graph(5));"
    assert output_of(code + "print('igraph' in sys.modules)") == "False"
