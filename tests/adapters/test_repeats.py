"""More parallel edges than make an obstacle change nothing but the count in the statistics."""

from collections import Counter

import networkx as nx
import pytest

import nx_diamond as nxd
from nx_diamond.adapters import adapt, igraph


@pytest.mark.parametrize("most", [1, 2, 3])
@pytest.mark.parametrize("kind", [nx.MultiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("few_edges", [0, 10**6])
def test_each_reader_keeps_so_many_copies(convert, kind, most, few_edges, monkeypatch):
    monkeypatch.setattr(igraph, "FEW_EDGES", few_edges)
    G = nx.empty_graph(41, kind)
    for place, (u, v) in enumerate(nx.gnm_random_graph(40, 150, seed=1, directed=True).edges):
        G.add_edges_from([(u, v)] * (1 + place % 5))
    copies = Counter(tuple(sorted(edge)) for edge in G.edges())
    G.add_edges_from([(7, 7), (7, 7), (40, 40)])
    graph, looped, count = adapt(convert(G)).read_thinned(most)
    kept = Counter(map(tuple, graph.edges().tolist()))
    assert kept == {edge: min(most, number) for edge, number in copies.items()}
    assert (looped.tolist(), count) == ([7, 40], copies.total())


def test_a_cover_does_not_depend_on_how_often_the_edges_are_listed(convert):
    once = nx.MultiGraph(nx.random_regular_graph(5, 60, seed=0))
    often = once.copy()
    often.add_edges_from(list(once.edges()) * 9)
    first, second = (nxd.solve(convert(G), problem="vertex-cover") for G in (once, often))
    assert (first, second.statistics.edges) == (second, 1500)
