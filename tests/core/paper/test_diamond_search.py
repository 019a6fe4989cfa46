import math
import random
from collections import deque

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nx_diamond.core.paper.bonds import ReducedGraph
from nx_diamond.core.paper.diamond_search import short_cycles, small_diamond, tiny_diamond
from nx_diamond.core.paper.shaving import ShavedGraph

from certificates import CAGES, truncated
from helpers import to_core
from strategies import multigraphs


def reduce(G):
    return ReducedGraph(ShavedGraph(to_core(G)))


def tiny(G):
    return tiny_diamond(reduce(G), deque(G))


def assert_diamond(reduced, edges):
    D = nx.MultiGraph([(edge.v, edge.w) for edge in edges])
    assert nx.is_biconnected(D)
    assert len(edges) == len(D) + 1
    assert all((edge.w, edge) in reduced.edges(edge.v) for edge in edges)


def assert_small(G):
    reduced = reduce(G)
    if size := len(list(reduced)):
        diamond = small_diamond(reduced)
        assert_diamond(reduced, diamond)
        assert len(diamond) <= 8 * math.log2(size) + 3 <= 6 * math.log(size, 1.5) + 8


@given(multigraphs(12))
def test_a_reduced_graph_has_a_small_diamond(G):
    assert_small(G)


@pytest.mark.parametrize("cubic", [*CAGES.values(), nx.random_regular_graph(3, 1000, seed=1)])
def test_graphs_of_high_girth_have_a_small_diamond(cubic):
    sides, between = truncated(cubic)
    for G in cubic, nx.Graph(sides + between), nx.MultiGraph(sides + 2 * between):
        assert_small(G)


def fewest_edges(G):
    """In a diamond, if that is at most 9: the least union of two cycles that share an edge."""
    simple = nx.Graph(G)
    cycles = [
        {frozenset(edge) for edge in nx.utils.pairwise(cycle, cyclic=True)}
        for cycle in nx.simple_cycles(simple, length_bound=8)
    ]
    doubled = {frozenset(edge) for edge in simple.edges if G.number_of_edges(*edge) > 1}
    sizes = [len(a | b) for a in cycles if len(a) <= 6 for b in cycles if a != b and a & b]
    return min([10, *sizes, *(len(cycle) + 1 for cycle in cycles if cycle & doubled)])


@settings(max_examples=40)
@given(st.sampled_from(["McGee", "Tutte-Coxeter"]), st.integers(0, 10**6))
def test_a_diamond_of_nine_edges_is_found_exactly_if_there_is_one(name, seed):
    G = nx.MultiGraph(CAGES[name])
    G.add_edge(*random.Random(seed).sample(range(len(G)), 2))
    diamond = tiny(G)
    assert (diamond is not None) == (fewest_edges(G) <= 9)
    if diamond:
        assert_diamond(reduce(G), diamond)
        assert len(diamond) <= 9


def test_paths_of_lengths_3_3_3_and_1_1_7_are_found():
    assert len(tiny(nx.heawood_graph())) == 9
    assert len(tiny(nx.MultiGraph([*CAGES["Tutte-Coxeter"].edges, (0, 1)]))) == 9
    assert tiny(CAGES["Tutte-Coxeter"]) is None


@pytest.mark.parametrize("G", [nx.petersen_graph(), nx.complete_graph(6), nx.frucht_graph()])
def test_short_cycles_are_those_of_networkx(G):
    expected = [cycle for cycle in nx.simple_cycles(G, length_bound=6) if 0 in cycle]
    assert sorted(map(len, set(short_cycles(reduce(G), 0)))) == sorted(map(len, expected))
