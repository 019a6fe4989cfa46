"""Lemma 5.1 and section 5.2.2, case by case."""

import networkx as nx
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from nx_diamond.core.paper.bonds import ReducedGraph
from nx_diamond.core.paper.diamond_search import small_diamond
from nx_diamond.core.paper.handles import Cycle, HandleList
from nx_diamond.core.paper.shaving import ShavedGraph
from nx_diamond.core.paper.support import Type, make_consistent, support_graph

import families
import oracles
from certificates import with_chains
from helpers import to_core
from strategies import multigraphs

K4 = list(nx.complete_graph(4).edges)
PATH, CYCLE, DOUBLE_BOND = [[[1]]], [[[1], [1]]], [[[1], [1]], 1, [[]]]


def support_of(G):
    reduced = ReducedGraph(ShavedGraph(to_core(G)))
    return support_graph(reduced, small_diamond(reduced))


def between_0_and_1(edges, *chains):
    """Parallel edges, then chains. One more block at each end makes both branch vertices."""
    anchors = 3 * [(0, 2), (1, 3)]
    G = with_chains(edges * [(0, 1)] + anchors, len(chains) * [(0, 1)], iter(chains).__next__)
    reduced = ReducedGraph(ShavedGraph(to_core(G)))
    return support_graph(reduced, [edge for w, edge in reduced.edges(0) if w == 1][:3])


def listing(top, bottom):
    L = HandleList()
    L.update([Cycle(frozenset(top), frozenset(bottom), 1, 2)])
    return L


@given(multigraphs(6), st.none() | st.integers(0, 999))
def test_a_support_graph_is_induced_and_has_few_pieces(frame, seed):
    G = frame if seed is None else families.with_gadgets(frame, seed, [1])
    G.remove_edges_from(list(nx.selfloop_edges(G)))
    assume(not oracles.is_cactus_forest(G))
    reduced = ReducedGraph(ShavedGraph(to_core(G)))
    diamond = small_diamond(reduced)
    S = support_graph(reduced, diamond)
    induced = G.subgraph(S.vertices)
    threads = [thread for piece in S.pieces for link in piece.links for thread in link]
    assert induced.number_of_edges() == sum(len(thread) + 1 for thread in threads)
    assert nx.is_biconnected(induced)
    assert not oracles.is_cactus_forest(induced)
    if S.type is Type.DIAMOND:
        assert induced.number_of_edges() == len(induced) + 1
        assert len(S.pieces) <= len(diamond)
    if S.type is Type.NECKLACE:
        assert nx.is_k_regular(nx.MultiGraph([piece.ends for piece in S.pieces]), 2)
        assert len(S.pieces) < len(diamond)


@pytest.mark.parametrize(
    ("G", "expected"),
    [
        (nx.petersen_graph(), (Type.DIAMOND, 8)),
        (nx.complete_graph(4), (Type.K4, 6)),
        (with_chains(K4[1:], K4[:1], lambda: PATH), (Type.DIAMOND, 5)),
        (with_chains([], K4, lambda: CYCLE), (Type.NECKLACE, 3)),
    ],
)
def test_support_graphs_with_at_most_two_parallel_edges(G, expected):
    S = support_of(G)
    assert (S.type, len(S.pieces)) == expected


@pytest.mark.parametrize(
    ("edges", "chains", "expected", "internal"),
    [
        (4, [PATH], Type.PARALLEL_EDGES, []),
        (3, [DOUBLE_BOND], Type.DIAMOND, []),
        (1, [PATH, PATH, PATH], Type.DIAMOND, [4, 5]),
        (1, [DOUBLE_BOND], Type.NECKLACE, [4, 5, 6]),
        (0, [DOUBLE_BOND, CYCLE], Type.NECKLACE, [4, 5, 6, 7, 8]),
        (0, [DOUBLE_BOND] * 3, Type.NECKLACE, [4, 5, 6, 7, 8, 9]),
    ],
)
def test_support_graphs_on_two_vertices(edges, chains, expected, internal):
    S = between_0_and_1(edges, *chains)
    assert (S.type, S.vertices) == (expected, [0, 1, *internal])


@pytest.mark.parametrize(
    ("top", "bottom", "internal"),
    [
        pytest.param([7], [8], [4, 5, 6], id="C1"),
        pytest.param([4], [7], [4, 5, 6], id="C2"),
        pytest.param([5], [4], [4, 5, 6], id="C3"),
        pytest.param([7], [4], [5, 6, 7], id="the top replaces the bottom"),
    ],
)
def test_a_diamond_is_made_consistent(top, bottom, internal):
    S = make_consistent(between_0_and_1(0, *[PATH] * 5), listing(top, bottom))
    assert (S.type, S.vertices) == (Type.DIAMOND, [0, 1, *internal])


@pytest.mark.parametrize(
    ("top", "bottom", "expected", "internal"),
    [
        pytest.param([4], [5], Type.NECKLACE, [4, 5, 7, 8, 9], id="C4"),
        pytest.param([4], [6], Type.DIAMOND, [4, 5, 6], id="its cycle has only the top"),
        pytest.param([6], [5], Type.DIAMOND, [4, 5, 6], id="its cycle has only the bottom"),
    ],
)
def test_a_necklace_is_made_consistent(top, bottom, expected, internal):
    S = make_consistent(between_0_and_1(0, PATH, PATH, PATH, DOUBLE_BOND), listing(top, bottom))
    assert (S.type, S.vertices) == (expected, [0, 1, *internal])
