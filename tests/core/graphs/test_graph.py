import numpy as np
import pytest
from hypothesis import given

from nx_diamond.core.graphs.graph import Graph

from helpers import to_core
from strategies import multigraphs


@given(multigraphs(20))
def test_each_vertex_lists_its_neighbours_in_order_once_an_edge(G):
    graph = to_core(G)
    for u in G:
        listed = list(graph.neighbours[graph.offsets[u] : graph.offsets[u + 1]])
        assert listed == sorted(v for _, v in G.edges(u) if v != u)


@pytest.mark.parametrize("edge", [(0, 3), (-1, 2), (1, 1)])
def test_an_edge_that_would_corrupt_memory_is_refused(edge):
    with pytest.raises(ValueError, match="loop or has an unknown end"):
        Graph(3, np.array(edge, np.int32))
