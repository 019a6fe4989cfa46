"""Unchanged NetworkX code, on our core. `.ci/run` runs NetworkX's own tests of it too."""

import math
from decimal import Decimal

import networkx as nx
import pytest
from hypothesis import given
from networkx.algorithms.approximation import min_weighted_vertex_cover

import nx_diamond as nxd
from nx_diamond.backend import vertex_cover

from helpers import output_of
from oracles import exact_cost, is_hitting_set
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
    if vertex_cover.objection(G, "weight"):
        assert math.inf in dict(G.nodes(data="weight")).values()
        return
    ours = min_weighted_vertex_cover(G, "weight", backend="diamond")
    theirs = min_weighted_vertex_cover(G, "weight")
    assert is_hitting_set(G, ours, "vertex-cover")
    if all(G.nodes[node]["weight"] < math.inf for node in theirs):
        assert float(exact_cost(G, ours)) <= float(exact_cost(G, theirs))


def test_networkxs_cover_is_taken_if_ours_is_dearer(monkeypatch):
    dear = nxd.Solution(frozenset(PATH), 5, 2, False, 0.6, "auto")
    monkeypatch.setattr(vertex_cover, "find_solution", lambda *_: dear)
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
