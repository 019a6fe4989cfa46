from collections import Counter
from itertools import combinations

import igraph
import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import nx_diamond as nxd

import families
import oracles
from helpers import to_igraph
from strategies import multigraphs

with_bonds = st.builds(families.with_gadgets, multigraphs(5), st.integers(0, 999), st.just([1]))


def in_diamonds(G):
    blocks = map(G.subgraph, nx.biconnected_components(nx.Graph(G)))
    return {node for block in blocks if not oracles.is_cactus_forest(block) for node in block}


def edge_counts(edges):
    return Counter((min(u, v), max(u, v), *rest) for u, v, *rest in edges)


@given(multigraphs() | with_bonds)
def test_shaving_keeps_the_blocks_with_a_diamond(G):
    shaved = nxd.shave(G)
    assert list(shaved) == sorted(in_diamonds(G))
    assert nx.utils.graphs_equal(shaved, G.subgraph(shaved))


@given(multigraphs() | with_bonds | st.builds(families.ring_of_cycles, st.integers(2, 5)))
def test_each_edge_of_a_reduced_graph_stands_for_a_bond(G):
    H, reduced = nx.MultiGraph(G.subgraph(in_diamonds(G))), nxd.reduce_bonds(G)
    H.remove_edges_from(list(nx.selfloop_edges(H)))
    for v in reduced:
        assert len(reduced[v]) >= 3 or max(map(len, reduced[v].values())) >= 3
    bonds = edge_counts(edge for edge in reduced.edges(data="nodes") if edge[2])
    assert sorted([*reduced, *(node for _, _, nodes in bonds for node in nodes)]) == sorted(H)
    for (v, w, nodes), copies in bonds.items():
        assert nx.node_boundary(H, nodes) == {v, w}
        bond = nx.MultiGraph(list(H.edges(nodes)))
        assert oracles.is_cactus_forest(bond)
        assert copies == (1 if nx.is_tree(bond) else 2)
    kept = (edge[:2] for edge in reduced.edges(data="nodes") if not edge[2])
    assert edge_counts(kept) == edge_counts(H.subgraph(reduced).edges())


@settings(max_examples=40)
@given(with_bonds)
def test_a_reduced_graph_has_the_same_hitting_sets_among_its_nodes(G):
    reduced = nxd.reduce_bonds(G)
    for nodes in (nodes for size in range(3) for nodes in combinations(list(reduced)[:4], size)):
        assert oracles.is_hitting_set(reduced, nodes) == oracles.is_hitting_set(G, nodes)


@given(multigraphs() | with_bonds)
def test_igraph_gets_the_same_graphs_with_the_original_ids(G):
    for function in nxd.shave, nxd.reduce_bonds:
        expected, graph = function(G), function(to_igraph(G))
        ids = graph.vs["original"]
        assert ids == list(expected)
        assert [v["weight"] for v in graph.vs] == [G.nodes[v]["weight"] for v in ids]
        edges = [(ids[e.source], ids[e.target], e.attributes().get("nodes")) for e in graph.es]
        assert edge_counts(edges) == edge_counts(expected.edges(data="nodes"))


@pytest.mark.parametrize("function", [nxd.shave, nxd.reduce_bonds])
@pytest.mark.parametrize("view", [False, True])
def test_attributes_are_copied_and_the_callers_graph_stays(function, view):
    G = nx.Graph([("a", "b"), ("a", "c"), ("b", "c"), ("b", (1, 2)), ("c", (1, 2))], name="kite")
    G.add_edge("a", "tail")
    G.nodes["b"]["colour"], G.edges["b", "c"]["length"] = "red", 7
    before = G.copy()
    result = function(G.subgraph(G) if view else G, backend="diamond")
    assert type(result) is (nx.Graph if function is nxd.shave else nx.MultiGraph)
    assert (result.name, result.nodes["b"]) == ("kite", {"colour": "red"})
    assert ("b", "c", 7) in result.edges(data="length")
    for data in result.graph, result.nodes["b"], *(data for _, _, data in result.edges(data=True)):
        data.clear()
    assert nx.utils.graphs_equal(G, before)


def test_igraph_keeps_names_and_edge_attributes():
    G = igraph.Graph.Formula("tail-a, a-b, a-c, b-c, b-d, c-d")
    G.es["length"] = range(6)
    reduced = nxd.reduce_bonds(G)
    assert reduced.vs["name"] == ["b", "c"]
    assert reduced.es["length"] == [G.get_eid("b", "c"), None, None]
    assert reduced.es["nodes"] == [set(), {1}, {4}]
    assert (G.vs.attributes(), G.es.attributes(), G.ecount()) == (["name"], ["length"], 6)


def test_a_long_bond_needs_no_recursion():
    assert nxd.reduce_bonds(families.ring_of_cycles(2000)).number_of_edges() == 4


@pytest.mark.parametrize("function", [nxd.shave, nxd.reduce_bonds, nxd.diamond_lp])
def test_directed_graphs_are_refused(convert, function):
    with pytest.raises(nx.NetworkXNotImplemented, match="undirected"):
        function(convert(nx.DiGraph([(0, 1)])))
