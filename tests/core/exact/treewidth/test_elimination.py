"""An elimination order against the same steps on a NetworkX graph."""

import math
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.treewidth.elimination import EliminationOrder
from nx_diamond.core.graphs.minor import Minor

FILL, SWEEP = 0, 1  # seeds


def order_of(G, seed, widest=29, most_effort=math.inf, budget=None):
    G = nx.convert_node_labels_to_integers(G)
    graph = Minor(len(G), 2 * G.size() + widest**2)
    for vertex in G:
        graph.add_vertex(vertex, 1)
    for u, v in G.edges:
        graph.join(u, v, 1, 0)
    elimination = EliminationOrder(graph, widest, seed)
    return elimination if elimination.find(most_effort, budget or Budget()) else None


def width(elimination):
    return np.diff(elimination.starts).max()


@pytest.mark.parametrize("seed", range(8))
def test_each_bag_holds_the_neighbours_that_a_vertex_has_by_then_in_slots_of_their_own(seed):
    G = nx.connected_watts_strogatz_graph(40, 4, 0.3, seed=seed)
    elimination = order_of(G, seed)
    assert sorted(elimination.order) == list(range(len(G)))
    for step, vertex in enumerate(elimination.order):
        bag = list(elimination.bags[elimination.starts[step] : elimination.starts[step + 1]])
        assert sorted(bag) == sorted(G[vertex])
        slots = {elimination.slots[member] for member in [vertex, *bag]}
        assert len(slots) == len(bag) + 1
        assert max(slots) <= width(elimination)
        G.remove_node(vertex)
        G.add_edges_from(combinations(bag, 2))


@pytest.mark.parametrize(
    ("G", "seed", "treewidth"),
    [
        (nx.balanced_tree(3, 4), FILL, 1),
        (nx.wheel_graph(50), FILL, 3),
        (nx.complete_graph(12), FILL, 11),
        (nx.grid_2d_graph(7, 30), SWEEP, 7),
    ],
)
def test_it_finds_the_treewidth_of_simple_families(G, seed, treewidth):
    assert width(order_of(G, seed)) == treewidth


def test_it_gives_up_at_its_width_effort_or_budget():
    G = nx.complete_graph(12)
    assert order_of(G, FILL, widest=11)
    assert not order_of(G, FILL, widest=10)
    assert not order_of(G, FILL, most_effort=order_of(G, FILL).effort / 2)
    assert not order_of(G, FILL, budget=Budget(10))
