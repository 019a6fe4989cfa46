import random

import igraph
import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.symmetry import Orbit
from nx_diamond.core.presolve.presolver import Presolver

from examples import without_loops
from helpers import to_core
from strategies import multigraphs


def found_orbit(G, weights, pivot, work=10**8):
    graph = to_core(G)
    presolver = Presolver(graph.vertex_count, graph.edge_count)
    presolver.load(graph, np.array(weights, np.int64), 1, Budget())
    orbit = Orbit(presolver.graph, pivot, work, Budget())
    return {vertex for vertex in range(len(G)) if orbit.holds(vertex)}


def true_orbit(G, weights, pivot):
    """From igraph's generators. Each link becomes a vertex, whose colour is its strength."""
    links = list(nx.Graph(G).edges)
    edges = [(end, len(G) + place) for place, link in enumerate(links) for end in link]
    colours = [3 + weight for weight in weights] + [min(G.number_of_edges(*e), 3) for e in links]
    moves = nx.empty_graph(len(G))
    for images in igraph.Graph(len(colours), edges).automorphism_group(color=colours):
        moves.add_edges_from(enumerate(images))
    return nx.node_connected_component(moves, pivot)


@given(multigraphs(max_nodes=9).map(without_loops).filter(len), st.randoms(use_true_random=True))
def test_the_orbit_is_that_of_igraph(G, rng):
    G = nx.disjoint_union(G, G)
    weights, pivot = rng.choices([1, 1, 1, 2], k=len(G)), rng.randrange(len(G))
    assert found_orbit(G, weights, pivot) == true_orbit(G, weights, pivot)


REGULAR = {
    "Frucht, without any symmetry": nx.frucht_graph(),
    "Petersen": nx.petersen_graph(),
    "Tutte": nx.tutte_graph(),
    "hypercube": nx.hypercube_graph(5),
    "a hexagon and two triangles": nx.disjoint_union_all(map(nx.cycle_graph, [6, 3, 3])),
}


@pytest.mark.parametrize("name", REGULAR)
def test_vertices_that_only_look_alike_are_told_apart(name):
    G = nx.convert_node_labels_to_integers(REGULAR[name])
    for pivot in random.Random(0).sample(range(len(G)), 5):
        assert found_orbit(G, [1] * len(G), pivot) == true_orbit(G, [1] * len(G), pivot)


def test_little_work_finds_a_part_of_the_orbit():
    G = nx.convert_node_labels_to_integers(nx.grid_2d_graph(9, 9))
    whole = true_orbit(G, [1] * len(G), 1)
    found = [found_orbit(G, [1] * len(G), 1, work) for work in range(0, 20_000, 250)]
    assert found[0] == {1}
    assert found[-1] == whole
    assert all(each <= whole for each in found)
