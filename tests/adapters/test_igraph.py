import pickle

import igraph
import networkx as nx
import numpy as np
import pytest

import nx_diamond as nxd

import oracles


@pytest.fixture
def wheel():
    graph = igraph.Graph(7, nx.wheel_graph(7).edges)
    graph.vs["name"] = list("habcdef")
    return graph


@pytest.mark.parametrize("find", [nxd.diamond_hitting_set, lambda g: nxd.solve(g).nodes])
def test_delete_vertices_takes_the_answer_as_it_is(find):
    graph = igraph.Graph.Famous("Zachary")
    found = find(graph)
    assert set(map(type, found)) == {int}
    graph.delete_vertices(found)
    assert graph.vcount() == 34 - len(found)
    assert oracles.is_cactus_forest(graph.to_networkx())


def test_the_graph_is_read_directly_and_left_as_it_was(wheel, monkeypatch):
    before = pickle.dumps(wheel)
    monkeypatch.setattr(nx.Graph, "__init__", None)
    monkeypatch.setattr(nx.MultiGraph, "__init__", None)
    assert nxd.diamond_hitting_set(wheel) == {0}
    assert pickle.dumps(wheel) == before


@pytest.mark.parametrize("kind", [list, tuple, np.array, lambda values: dict(enumerate(values))])
def test_weights_may_be_a_sequence_or_a_mapping_from_ids(wheel, kind):
    solution = nxd.solve(wheel, kind([99, 1, 50, 50, 2, 50, 50]))
    assert (solution.nodes, solution.cost, type(solution.cost)) == ({1, 4}, 3, int)


def test_a_sequence_of_the_wrong_length_is_refused(wheel):
    with pytest.raises(ValueError, match="2 values for 7 nodes"):
        nxd.solve(wheel, [1, 2])


def test_an_unset_attribute_counts_one(wheel):
    wheel.vs[0]["weight"] = 99
    assert nxd.solve(wheel, "weight").cost == nxd.solve(wheel, wheel.vs["weight"]).cost <= 3


def test_nodes_may_be_given_as_ids_names_or_vertices(wheel):
    for nodes in [0], np.array([0]), ["h"], wheel.vs.select(0):
        assert nxd.is_diamond_hitting_set(wheel, nodes)
    assert not nxd.is_diamond_hitting_set(wheel, ["a"])


@pytest.mark.parametrize("node", [7, -1, "z", 0.5, None])
def test_an_unknown_vertex_is_named(wheel, node):
    with pytest.raises(nx.NodeNotFound, match=f"node {node!r} is not"):
        nxd.is_diamond_hitting_set(wheel, [0, node])
