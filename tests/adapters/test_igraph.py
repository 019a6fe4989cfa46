import pickle

import igraph
import networkx as nx
import numpy as np
import pandas as pd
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


def test_a_mapping_may_have_names_and_vertices_as_keys(wheel):
    for hub in "h", wheel.vs[0]:
        assert 0 not in nxd.diamond_hitting_set(wheel, {hub: 99, 1: 2})
    with pytest.raises(ValueError, match="node 0 has two weights: 1 as 0, and 2 as 'h'"):
        nxd.solve(wheel, {0: 1, "h": 2})


@pytest.mark.parametrize(
    "call",
    [
        lambda g: nxd.solve(g, pd.Series({1: float("inf")})),
        lambda g: nxd.solve(g, keep=[1]),
        lambda g: nxd.solve(g, include=np.array([1])),
        lambda g: nxd.solve(g, initial=iter([1])),
        lambda g: nxd.solve(g, {(1, 2): 3}, remove="edges"),
        lambda g: nxd.is_diamond_hitting_set(g, [1]),
    ],
)
def test_a_number_that_is_an_id_and_another_vertexs_name_warns(wheel, call):
    wheel.vs["name"] = range(7)
    call(wheel)
    wheel.vs["name"] = range(1, 8)
    with pytest.warns(UserWarning, match="^1 in .* read as a vertex id, .* with the id 0"):
        call(wheel)


def test_a_vertex_an_edge_id_and_a_solution_leave_no_doubt(wheel):
    wheel.vs["name"] = range(1, 8)
    solution = nxd.solve(wheel, keep=[wheel.vs.find(name=1)])
    assert 0 not in solution.nodes
    assert nxd.is_diamond_hitting_set(wheel, solution)
    assert 1 in nxd.diamond_hitting_edges(wheel, include=[1])
