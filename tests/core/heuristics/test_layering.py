import math
import random

import networkx as nx
import pytest

import nx_diamond as nxd

from oracles import assert_sound, is_hitting_set


@pytest.mark.parametrize("seed", range(4))
def test_a_grid_gets_one_pattern_however_its_nodes_are_ordered(seed):
    """Without every fourth diagonal, a grid is chains of squares."""
    grid, G = nx.grid_2d_graph(40, 40), nx.Graph()
    G.add_nodes_from(random.Random(seed).sample(list(grid), len(grid)))
    G.add_edges_from(grid.edges)
    solution = nxd.solve(G)
    assert_sound(G, solution, "diamond")
    assert solution.cost <= len(G) // 4


def test_hubs_do_not_hide_the_pattern():
    rng, G = random.Random(0), nx.grid_2d_graph(60, 60)
    G.add_edges_from([(node, rng.randrange(3)) for node in G])
    solution = nxd.solve(G)
    assert_sound(G, solution, "diamond")
    assert solution.cost <= 1.02 * (60 * 60 // 4 + 3)


def test_short_cuts_do_not_hide_the_pattern():
    rng, G = random.Random(0), nx.grid_2d_graph(80, 80)
    G.add_edges_from([rng.sample(list(G), 2) for _ in range(20)])
    solution = nxd.solve(G)
    assert_sound(G, solution, "diamond")
    assert solution.cost <= 1.02 * (80 * 80 // 4 + 20)


def test_a_hub_of_infinite_weight_stays():
    G = nx.grid_2d_graph(40, 40)
    G.add_edges_from([(node, "hub") for node in G if sum(node) % 7 == 0])
    nodes = nxd.diamond_hitting_set(G, dict.fromkeys(G, 1) | {"hub": math.inf})
    assert "hub" not in nodes
    assert is_hitting_set(G, nodes, "diamond")
