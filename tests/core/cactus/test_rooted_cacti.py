"""The forest against a naive model: the graph without its removed vertices."""

from collections import Counter
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nx_diamond.core.cactus.rooted_cacti import RootedCacti

from helpers import to_core
from oracles import PROBLEMS, is_hitting_set
from strategies import multigraphs


def edges_of(forest, copies):
    """The edges that the pointers stand for. A pointer of strength 2 counts twice."""
    nodes, places = np.asarray(forest.nodes), np.asarray(forest.places)
    edges, rings = Counter(), {}
    for vertex in np.flatnonzero(np.asarray(forest.removed) == 0).tolist():
        up = nodes["up"][vertex]
        if up >= forest.first_ring:
            rings.setdefault(up, set()).add(vertex)
        elif up >= 0:
            edges[frozenset((vertex, up))] += nodes["strength"][vertex] // copies
        for _ in range(len(nodes)):
            vertex = nodes["up"][vertex] if vertex >= 0 else vertex
        assert vertex < 0, "every climb ends at a root"
    for ring, members in rings.items():
        tour = [ring]
        for _ in range(len(members) + 1):
            tour.append(places["next"][tour[-1]])
            assert places["previous"][tour[-1]] == tour[-2]
        assert (set(tour[1:-1]), tour[-1]) == (members, ring)
        top = nodes["up"][ring]
        edges.update(map(frozenset, pairwise([top, *tour[1:-1], top])))
    return edges


@pytest.mark.parametrize("copies", [1, 2, 3])
@given(multigraphs(max_nodes=16), st.randoms(use_true_random=True))
def test_it_holds_the_kept_edges_under_random_moves(copies, G, rng):
    G.remove_edges_from(list(nx.selfloop_edges(G)))
    problem, removed = PROBLEMS[copies - 1], set(G)
    for vertex in G:
        if rng.random() < 0.8 and is_hitting_set(G, removed - {vertex}, problem):
            removed.remove(vertex)
    forest = RootedCacti(to_core(G), np.array([v in removed for v in G], np.uint8), copies)
    for vertex in rng.choices(list(G), k=30) if G else []:
        if vertex in removed and is_hitting_set(G, removed - {vertex}, problem):
            forest.insert(vertex)
            removed.remove(vertex)
        elif vertex not in removed and rng.random() < 0.3:
            forest.evict(vertex)
            removed.add(vertex)
        elif vertex not in removed:
            forest.evert(vertex)
            assert np.asarray(forest.nodes)["up"][vertex] == -1
        assert set(np.flatnonzero(forest.removed)) == removed
        kept = [edge for edge in G.edges() if removed.isdisjoint(edge)]
        assert edges_of(forest, copies) == Counter(map(frozenset, kept))


def test_it_refuses_a_graph_with_a_diamond_left():
    with pytest.raises(ValueError, match="not a hitting set"):
        RootedCacti(to_core(nx.diamond_graph()), np.zeros(4, np.uint8), 1)
