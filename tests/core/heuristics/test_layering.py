import random

import networkx as nx
import pytest

import nx_diamond as nxd

from oracles import assert_sound


@pytest.mark.parametrize("seed", range(4))
def test_a_grid_gets_one_pattern_however_its_nodes_are_ordered(seed):
    """Without every fourth diagonal, a grid is chains of squares."""
    grid, G = nx.grid_2d_graph(40, 40), nx.Graph()
    G.add_nodes_from(random.Random(seed).sample(list(grid), len(grid)))
    G.add_edges_from(grid.edges)
    solution = nxd.solve(G)
    assert_sound(G, solution, "diamond")
    assert solution.cost <= len(G) // 4
