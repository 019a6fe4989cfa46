"""Rows whose coefficients can be worked out on paper, and a complete search for a violation."""

from fractions import Fraction

import networkx as nx
import pytest

import nx_diamond as nxd

import families
from certificates import CAGES, truncated, violating_set, with_chains

HALF = Fraction(1, 2)


def dual(G, method="algorithm-3"):
    return nxd.solve(G, "weight", method).dual


@pytest.mark.parametrize("method", ["algorithm-2", "algorithm-3"])
def test_each_collision_gives_a_new_row_on_the_same_necklace(method):
    # Three cycles in a ring: the joints are 0, 3 and 6, and each is followed by a top and a bottom.
    G = families.weighted(families.ring_of_cycles(3).edges, [99, 20, 30, 99, 10, 12, 99, 10, 15])
    joints = {0: 1, 3: 1, 6: 1}
    assert [(row.kind, row.coefficients, row.beta, row.y) for row in dual(G, method)] == [
        ("blended-diamond", joints | {1: 1, 2: 1, 5: 1, 8: 1}, 1, 2),
        ("blended-diamond", joints | {2: 1, 4: 1, 5: 1, 8: 1}, 1, 3),
        ("blended-diamond", joints | {2: 1, 4: HALF, 5: HALF, 7: 1, 8: 1}, 1, 7),
        ("blended-diamond", joints | {1: 1, 2: 1, 4: HALF, 5: HALF, 7: HALF, 8: HALF}, 1, 6),
    ]


def test_the_sparsity_inequality_of_a_cage():
    G = CAGES["McGee"]
    (row,) = nxd.solve(G, method="algorithm-3").dual
    assert (row.kind, row.beta) == ("sparsity", 36 - Fraction(6, 5) * 23)
    assert row.coefficients == dict.fromkeys(G, Fraction(9, 5))


@pytest.mark.parametrize(
    ("length", "share", "excess"),
    [(3, "3/5", "3/5"), (4, "1/5", "2/5"), (5, "1/10", "1/5"), (6, 0, 0)],
)
def test_short_cycles_lower_the_loads(length, share, excess):
    """Each node of a complete bipartite graph becomes a cycle, with one node for each edge."""
    frame = nx.complete_bipartite_graph(length, length)
    G = nx.Graph(((u, v), (v, u)) for u, v in frame.edges)
    for u in frame:
        nx.add_cycle(G, [(u, v) for v in frame[u]])
    (row,) = nxd.solve(G, method="algorithm-3").dual
    assert set(row.coefficients.values()) == {3 - Fraction(share) - Fraction(6, 5)}
    assert row.beta == G.size() - Fraction(6, 5) * (len(G) - 1) - len(frame) * Fraction(excess)


def test_the_extended_sparsity_inequality_has_a_term_for_each_kind_of_vertex():
    sides, between = truncated(nx.petersen_graph())
    chains = [[[[7]]], [[[1], [2]], 9, [[3], [3]], 9, [[4], [4]]], [[[1], [2]], 9, [[5], []]]]
    G = with_chains(sides + between[3:], between[:3], iter(chains).__next__, branch=100)
    row = dual(G)[0]
    assert (row.kind, row.beta) == ("extended-sparsity", Fraction(21, 5) + 2 * Fraction(1, 5))
    assert {row.coefficients[v] for v in between[0]} == {Fraction(6, 5)}
    assert {row.coefficients[v] for v in between[1]} == {Fraction(7, 5)}
    simple, tied, untied = [1], [2, 2, 0, 2, 1, 1, 1, 1], [2, 0, 2, 1]  # joints, then handles
    assert [row.coefficients.get(v, 0) for v in range(30, len(G))] == simple + tied + untied


def test_an_extended_sparsity_inequality_with_a_double_piece_is_valid():
    sides, between = truncated(nx.petersen_graph())
    G = with_chains(sides + between[1:], between[:1], lambda: [[[1], [2]], 9, [[3], [5]]], branch=9)
    row = dual(G)[0]
    assert row.kind == "extended-sparsity"
    assert violating_set(G, row) is None


def test_the_search_for_a_violation_finds_one():
    G = nx.wheel_graph(6)
    (row, *_) = nxd.solve(G, method="algorithm-2").dual
    del row.coefficients[0]
    assert violating_set(G, row) is not None
