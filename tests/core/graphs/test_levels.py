import networkx as nx
from hypothesis import given

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.levels import find_levels

from examples import as_the_core_sees
from helpers import to_problem
from strategies import multigraphs


@given(multigraphs(max_nodes=16).map(as_the_core_sees))
def test_levels_are_distances_from_the_first_vertex_of_each_component(G):
    distances = {}
    for component in nx.connected_components(G):
        distances |= nx.shortest_path_length(G, min(component))
    levels = find_levels(to_problem(G).graph, Budget())
    assert list(levels) == [distances[v] + 1 for v in range(len(G))]
