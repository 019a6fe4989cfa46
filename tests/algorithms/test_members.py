"""Booleans are a mask, or an error, but never the nodes 0 and 1."""

import math

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx

import nx_diamond as nxd

PATH = nx.path_graph(4)
MASK = [False, False, True, True]


@pytest.mark.parametrize(
    "kind", [list, np.array, iter, pd.Series, pd.array, lambda m: dict(enumerate(m))]
)
@pytest.mark.parametrize("G", [igraph.Graph(PATH.edges), nx.to_scipy_sparse_array(PATH)])
def test_a_mask_of_nodes(G, kind):
    assert nxd.diamond_hitting_set(G, include=kind(MASK)) == {2, 3}


def test_a_mask_of_edges():
    g = igraph.Graph.Ring(4)
    assert nxd.diamond_hitting_edges(g, include=MASK) == {2, 3}
    with pytest.warns(UserWarning, match="include is read in the order"):
        assert nxd.diamond_hitting_edges(nx.path_graph(5), include=MASK) == {(2, 3), (3, 4)}


def test_a_mask_may_have_places_for_the_holes():
    graph = rustworkx.generators.path_graph(4)
    graph.remove_node(1)
    for mask in MASK, MASK[1:]:
        assert nxd.diamond_hitting_set(graph, include=mask) == {2, 3}


def test_networkx_takes_only_a_mask_with_labels():
    with pytest.raises(TypeError, match="keep holds booleans"):
        nxd.solve(PATH, keep=np.array(MASK))
    with pytest.raises(TypeError, match="the set holds booleans"):
        nxd.is_diamond_hitting_set(PATH, MASK)
    assert nxd.diamond_hitting_set(PATH, include=pd.Series(MASK, [3, 2, 1, 0])) == {0, 1}
    with pytest.raises(nx.NodeNotFound, match="node 9 of keep"):
        nxd.solve(PATH, keep=pd.Series({0: False, 9: True}))


def test_nodes_may_really_be_true_and_false():
    G = nx.path_graph([True, False, "a"])
    assert nxd.diamond_hitting_set(G, include=[True]) == {True}
    assert nxd.diamond_hitting_set(G, include=[np.False_, "a"]) == {False, "a"}


@pytest.mark.parametrize(
    ("mask", "error", "message"),
    [
        (MASK[1:], ValueError, "keep has 3 values for 4 nodes"),
        (pd.Series([True, None, False, True]), TypeError, "booleans, .* but also None"),
    ],
)
def test_a_bad_mask_is_named(mask, error, message):
    with pytest.raises(error, match=message):
        nxd.solve(igraph.Graph(PATH.edges), keep=mask)


def test_a_mask_of_zeros_and_ones_warns():
    with pytest.warns(UserWarning, match=r"read as the nodes 0 and 1.*astype\(bool\)"):
        assert nxd.diamond_hitting_set(PATH, include=np.array(MASK, int)) == {0, 1}


@pytest.mark.parametrize(
    "options",
    [
        {"keep": np.array([1096])},
        {"keep": np.array([[1096, 1]]), "remove": "edges"},
        {"keep": range(4)},
        {"keep": [1], "include": [1]},
        {"weight": {1: -1}},
        {"weight": {(0, 1): "a"}, "remove": "edges"},
        {"weight": {1: math.inf}, "include": [1]},
        {"weight": {np.int64(9): 1, 0: 1}},
        {"weight": {9: 1}},
    ],
)
def test_a_message_shows_a_number_without_its_numpy_type(options):
    G = nx.Graph(map(tuple, np.array(nx.diamond_graph().edges)))
    with pytest.raises((nx.NetworkXException, ValueError, TypeError, UserWarning)) as caught:
        nxd.solve(G, **options)
    assert "np." not in str(caught.value)
