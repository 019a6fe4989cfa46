import random
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

from nx_diamond.core.budget import Budget
from nx_diamond.core.presolve.export import Export
from nx_diamond.core.stop import OutOfTime, Stop

from examples import without_loops
from minors import edges_of, edges_that_count, loaded
from strategies import multigraphs


@pytest.mark.parametrize("kind", [1, 2, 3])
@given(multigraphs(max_nodes=30).map(without_loops))
def test_the_kernel_is_the_graph_one_component_after_another(kind, G):
    kernel = Export(loaded(G, kind).graph, kind, Budget()).kernel()
    assert edges_of(kernel) == edges_that_count(G, kind)
    assert kernel.weights.tolist() == (kernel.labels + 1).tolist()
    spans = list(pairwise(kernel.vertex_starts))
    components = [sorted(nodes) for nodes in nx.connected_components(G) if len(nodes) > 1]
    assert sorted(sorted(kernel.labels[a:b].tolist()) for a, b in spans) == sorted(components)
    for (a, b), (first, end) in zip(spans, pairwise(kernel.edge_starts), strict=True):
        assert set(kernel.edges[first:end].flat) == set(range(a, b))


def test_neighbours_in_a_shuffled_grid_get_close_numbers():
    G = nx.grid_2d_graph(40, 40)
    G = nx.relabel_nodes(G, dict(zip(G, random.Random(0).sample(range(1600), 1600), strict=True)))
    edges = Export(loaded(G).graph, 1, Budget()).kernel().edges
    assert np.abs(np.diff(edges)).mean() < np.abs(np.diff(list(G.edges))).mean() / 10


def test_it_gives_up_when_it_is_told_to_stop():
    stop = Stop()
    stop.set()
    with pytest.raises(OutOfTime):
        Export(loaded(nx.petersen_graph()).graph, 1, Budget(stop=stop))
