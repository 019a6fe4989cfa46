import networkx as nx
from hypothesis import given
from hypothesis import strategies as st

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.levels import find_levels

from examples import as_the_core_sees
from helpers import to_problem
from strategies import multigraphs


@given(multigraphs(max_nodes=16).map(as_the_core_sees), st.integers(0, 12))
def test_levels_are_distances_from_the_first_vertex_of_each_component(G, most_degree):
    rest, distances = G.subgraph(v for v in G if G.degree(v) <= most_degree), {}
    for component in nx.connected_components(rest):
        distances |= nx.shortest_path_length(rest, min(component))
    levels = find_levels(to_problem(G).graph, most_degree, Budget())
    assert list(levels) == [distances[v] + 1 if v in rest else -1 for v in range(len(G))]
