"""Unchanged NetworkX code, on our core. `.ci/run` runs NetworkX's own tests of it too."""

import math
from decimal import Decimal

import networkx as nx
import pytest
from hypothesis import given
from networkx.algorithms.approximation import maximum_independent_set, min_weighted_vertex_cover

import nx_diamond as nxd
from nx_diamond.backend import drop_ins

from helpers import output_of
from oracles import exact_cost, is_hitting_set, optimum
from strategies import multigraphs

PATH = nx.path_graph(5)  # NetworkX covers it with four nodes


@pytest.fixture
def priority():
    before = nx.config.backend_priority.algos
    nx.config.backend_priority = ["diamond"]
    yield
    nx.config.backend_priority = before


def test_it_runs_only_when_asked_to():
    assert len(min_weighted_vertex_cover(PATH)) == 4
    assert min_weighted_vertex_cover(PATH, backend="diamond") == {1, 3}


def test_the_environment_variable_is_enough():
    code = (
        "import networkx as nx; print(nx.approximation.min_weighted_vertex_cover(nx.path_graph(5)))"
    )
    assert output_of(code, NETWORKX_BACKEND_PRIORITY="diamond") == "{1, 3}"


@pytest.mark.usefixtures("priority")
def test_it_reads_weights_anew_and_does_not_warn_if_there_are_none():
    G = nx.DiGraph(PATH.edges)
    assert min_weighted_vertex_cover(G, weight="cost") == {1, 3}
    G.nodes[1]["cost"] = G.nodes[3]["cost"] = 9
    assert min_weighted_vertex_cover(G=G, weight="cost") == {0, 2, 4}


@given(multigraphs(max_nodes=20))
def test_its_cover_is_never_dearer_than_networkxs(G):
    if any(G.nodes[u]["weight"] == G.nodes[v]["weight"] == math.inf for u, v in G.edges()):
        with pytest.raises(NotImplementedError):
            min_weighted_vertex_cover(G, "weight", backend="diamond")
        return
    ours = min_weighted_vertex_cover(G, "weight", backend="diamond")
    theirs = min_weighted_vertex_cover(G, "weight")
    assert is_hitting_set(G, ours, "vertex-cover")
    if all(G.nodes[node]["weight"] < math.inf for node in theirs):
        assert float(exact_cost(G, ours)) <= float(exact_cost(G, theirs))


def test_networkxs_cover_is_taken_if_ours_is_dearer(monkeypatch):
    dear = nxd.Solution(frozenset(PATH), 5, 2, False, 0.6, "auto")
    monkeypatch.setattr(drop_ins, "_cover", lambda *_: dear)
    assert min_weighted_vertex_cover(PATH, backend="diamond") == min_weighted_vertex_cover(PATH)


@pytest.mark.usefixtures("priority")
@pytest.mark.parametrize("weight", [-1, math.nan, math.inf, 10**400, Decimal("-1")])
def test_networkx_answers_as_before_where_we_decline(weight):
    G = nx.path_graph(5)
    nx.set_node_attributes(G, weight, "weight")
    theirs = min_weighted_vertex_cover(G, "weight", backend="networkx")
    assert min_weighted_vertex_cover(G, "weight") == theirs
    with pytest.raises(NotImplementedError):
        min_weighted_vertex_cover(G, "weight", backend="diamond")


def test_none_too_names_an_attribute():
    G = nx.path_graph(3)
    G.nodes[1][None] = 5
    assert min_weighted_vertex_cover(G, backend="diamond") == min_weighted_vertex_cover(G) == {0, 2}


def test_the_independent_set_is_ours_only_when_asked_for(request):
    G = nx.les_miserables_graph()
    largest = nx.max_weight_clique(nx.complement(G), None)[1]
    assert len(maximum_independent_set(G)) < largest
    assert len(maximum_independent_set(G, backend="diamond")) == largest
    request.getfixturevalue("priority")
    assert len(maximum_independent_set(G=G)) == largest


@given(multigraphs(max_nodes=20))
def test_no_node_can_join_the_independent_set(multigraph):
    G = nx.Graph(multigraph)
    found = maximum_independent_set(G, backend="diamond")
    assert type(found) is set
    for node in G:
        assert (node in found) == found.isdisjoint(set(G[node]) - {node})


@pytest.mark.parametrize("seed", range(5))
def test_the_independent_set_ignores_loops_and_weights_as_networkx_does(seed):
    G = nx.gnm_random_graph(9, 14, seed=seed)
    largest = len(G) - optimum(G, "vertex-cover")
    G.add_edges_from((node, node) for node in G)
    nx.set_node_attributes(G, -1, "weight")
    assert 0 < len(maximum_independent_set(G)) <= largest
    assert len(maximum_independent_set(G, backend="diamond")) == largest


@pytest.mark.parametrize("backend", ["networkx", "diamond"])
@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_the_independent_set_refuses_the_graphs_that_networkx_does(kind, backend):
    with pytest.raises(nx.NetworkXNotImplemented):
        maximum_independent_set(kind(PATH), backend=backend)


def test_the_independent_set_of_a_large_graph_does_not_wait_for_networkx():
    G = nx.path_graph(20_001)  # NetworkX's own would pass the recursion limit
    assert maximum_independent_set(G, backend="diamond") == set(range(0, len(G), 2))
