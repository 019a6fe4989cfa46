import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nx_diamond.core.cactus.spanning_forest import SpanningForest

import oracles
from helpers import to_core
from strategies import multigraphs


@given(multigraphs(14), st.sets(st.integers(0, 13)))
def test_it_recognises_cacti_and_their_bridges(G, removed):
    forest = SpanningForest(to_core(G), np.array([v in removed for v in G], np.uint8))
    assert forest.is_cactus_forest() == oracles.is_cactus_forest(G, removed)
    if forest.is_cactus_forest():
        G.remove_nodes_from(removed)
        order = [forest.vertex(rank) for rank in range(forest.size)]
        assert sorted(order) == sorted(G)
        assert [forest.ranks[vertex] for vertex in order] == list(range(len(G)))
        bridges = {
            frozenset((vertex, order[forest.parent(rank)]))
            for rank, vertex in enumerate(order)
            if forest.parent(rank) != -1 and forest.hangs_on_bridge(rank)
        }
        assert bridges == set(map(frozenset, nx.bridges(G)))


def test_a_mask_of_the_wrong_size_is_refused():
    with pytest.raises(ValueError, match="one entry for each vertex"):
        SpanningForest(to_core(nx.path_graph(3)), np.zeros(2, np.uint8))
