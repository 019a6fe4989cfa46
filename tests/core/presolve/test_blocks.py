from collections import Counter

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

from nx_diamond.core.presolve.components import BUNDLE_EDGES, MOST_PARTS, Reduction
from nx_diamond.core.presolve.root_blocks import Blocks

from helpers import to_core, to_problem
from strategies import multigraphs


@pytest.mark.parametrize("copies", [1, 2, 3])
@given(multigraphs(max_nodes=30))
def test_the_edges_kept_are_those_of_blocks_with_more_edges_than_vertices(copies, G):
    G.remove_edges_from(list(nx.selfloop_edges(G)))
    kept = nx.MultiGraph()
    for block in nx.biconnected_components(nx.Graph(G)):
        if copies * G.subgraph(block).size() > len(block):
            kept.add_edges_from(G.subgraph(block).edges())

    vertices, parts, ends = Blocks(to_core(G), copies).parts()
    found = Counter(map(frozenset, vertices[ends].reshape(-1, 2).tolist()))
    assert found == Counter(map(frozenset, kept.edges()))
    groups = {frozenset(vertices[parts == part].tolist()) for part in set(parts) - {-1}}
    assert groups == set(map(frozenset, nx.connected_components(kept)))


def test_many_small_parts_are_bundled_and_a_large_one_stays_alone():
    small, large = [nx.complete_graph(5)] * (2 * MOST_PARTS), nx.complete_graph(70)
    G = nx.disjoint_union_all([*small, large, *small])
    reduction = Reduction(to_problem(G))
    reduction.shrink()
    sizes = [part.graph.edge_count for part in reduction.parts()]
    assert sum(sizes) == G.size()
    assert large.size() in sizes
    assert len(sizes) <= 3 + G.size() / BUNDLE_EDGES
    assert np.array_equal(np.sort(reduction.names), np.arange(len(G)))
