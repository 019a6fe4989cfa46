"""The counterexamples of docs/paper.md. Each shows the text failing, then the code holding."""

from collections import deque
from fractions import Fraction
from types import SimpleNamespace

import networkx as nx

import nx_diamond as nxd
from nx_diamond.core.paper.bonds import Piece, ReducedGraph
from nx_diamond.core.paper.diamond_search import small_diamond, tiny_diamond
from nx_diamond.core.paper.primal_dual import PrimalDual
from nx_diamond.core.paper.support import Support, Type
from nx_diamond.core.problem import Options

import families
import oracles
from certificates import CAGES, assert_certified, factor, left_side, truncated, with_chains
from helpers import to_problem

HARRIES_BUT_0_1 = list(nx.restricted_view(CAGES["Harries"], [], [(0, 1)]).edges)


def finish(state):
    """Go on as Algorithm 3 does with small diamonds. Returns the set and the first row."""
    while state.H:
        reduced = ReducedGraph(state.H)
        state.raise_blended(state.support(reduced, tiny_diamond(reduced, deque(state.H))))
    result = state.result()
    return result.vertices.tolist(), result.dual[0]


def minimal_set(G, internal):
    """These nodes of the piece that stands for the edge 0-1, with enough branch vertices."""
    X = {5, 9, 15, 18, 23, 26, 31, 33, 41, 43, 47, 52, 56, 59, 62, 65, 68} | set(internal)
    assert oracles.is_hitting_set(G, X)
    assert not any(nxd.is_diamond_hitting_set(G, X - {v}) for v in X)
    return X


def test_algorithm_1_must_shave():
    G = families.theta(100, leaves=True)
    assert all(len(G[v]) != 2 for v in G)  # so no bond is reduced, and the one diamond stays
    assert len(nxd.shave(G)) > factor("algorithm-1", len(G))
    assert nxd.diamond_hitting_set(G, method="algorithm-1") == {0, 1}


def test_claim_4_2_fails_where_two_triangles_meet():
    G = nx.convert_node_labels_to_integers(nx.line_graph(nx.petersen_graph()))
    first_level = G.subgraph(G[0])
    assert dict(first_level.degree) == dict.fromkeys(G[0], 1)  # four black vertices, in two pairs
    assert nxd.diamond_lp(G)[0] < len(G) / 4  # by symmetry, no diamond has 3d + 2 = 5 edges
    state = PrimalDual(to_problem(G), Options())
    assert 5 < len(small_diamond(ReducedGraph(state.H))) <= factor("algorithm-1", len(G))


def test_a_maximal_bond_can_end_inside_a_handle():
    G = families.theta(2)
    bond = nx.restricted_view(G, [], [(2, 3)])  # all but the middle edge of one path
    assert oracles.is_cactus_forest(bond)
    assert [v for v in bond if bond.degree(v) == 1] == [2, 3]
    assert list(nxd.reduce_bonds(G)) == [0, 1]


def test_claim_5_8_fails_if_a_necklace_takes_one_handle_of_a_tied_cycle():
    count = 18
    G = families.ring_of_cycles(count, top=2**17, bottom=2**17, joint=families.DEAR)
    G.nodes[1]["weight"] = G.nodes[2]["weight"] = 2**18 - 1  # the special cycle, tight last
    joints = [3 * i for i in range(count)]
    cycles = [[frozenset([joint + 1]), frozenset([joint + 2])] for joint in joints]
    state = PrimalDual(to_problem(G), Options())
    for i in range(1, count):  # each time, a reduced graph whose branch vertices flank cycle i
        links = [[handle for handle in cycle if min(handle) in state.H] for cycle in cycles]
        order = [*range(i + 1, count), *range(i)]
        bond = Piece([*(joints[k] for k in order), joints[i]], [links[k] for k in order])
        state.raise_blended(Support(Type.NECKLACE, [bond, Piece(bond.ends, [links[i][:1]])]))
    X, first_row = finish(state)
    assert left_side(first_row, X) == 10
    assert_certified(G, nxd.solve(G, "weight", "algorithm-3"))


def test_inequality_13_needs_a_special_cycle_in_every_double_piece():
    cage = CAGES["Harries"]
    G = with_chains([], list(cage.edges), lambda: [[[1], [2]]], branch=100)
    tops, bottoms = range(70, len(G), 2), range(71, len(G), 2)
    X = {*tops, *nxd.diamond_hitting_set(cage, method="algorithm-3")}
    row = nxd.solve(G, "weight", "algorithm-3").dual[0]
    others = dict.fromkeys(tops[1:], 0) | dict.fromkeys(bottoms[1:], 2)
    assert oracles.is_hitting_set(G, X)
    assert left_side(SimpleNamespace(coefficients=row.coefficients | others), X) < row.beta
    assert left_side(row, X) >= row.beta


def test_lemma_6_4_holds_for_the_algorithms_set_but_not_for_every_minimal_one():
    chain = [[[1], [2]], 99] * 100
    G = with_chains(HARRIES_BUT_0_1, [(0, 1)], lambda: chain[:-1], branch=99)
    X = minimal_set(G, [v for v, weight in G.nodes(data="weight") if weight == 2])
    solution = nxd.solve(G, "weight", "algorithm-3")
    assert left_side(solution.dual[0], X) > 9 * solution.dual[0].beta
    assert_certified(G, solution)


def test_inequality_15_fails_where_a_triangle_meets_a_double_edge():
    sides, between = truncated(nx.petersen_graph())
    G = families.weighted(sides + 2 * between, [1] * 30, nx.MultiGraph)
    solution = nxd.solve(G, "weight", "algorithm-3")
    beta, nu_3 = solution.dual[0].beta, Fraction(3, 5)

    def slack(alpha):
        return alpha * (beta - Fraction(6, 5)) - 2 * (G.size() - len(G)) + nu_3 * 10

    assert slack(8) < 0 == slack(9)
    assert_certified(G, solution)


def test_an_extra_edge_can_lack_a_witness():
    G = with_chains(HARRIES_BUT_0_1, [(0, 1)], lambda: [[[], []], 1, [[]]])
    X = minimal_set(G, [70])  # the joint: it stands for both twin edges
    one_twin_back = CAGES["Harries"]
    assert oracles.is_hitting_set(one_twin_back, X - {70})


def test_a_k4_can_pay_four():
    triples = [(v, v + 4) for v in range(4)] * 3
    G = families.weighted([*nx.complete_graph(4).edges, *triples], [1] * 4 + [9] * 4, nx.MultiGraph)
    state = PrimalDual(to_problem(G), Options())
    reduced = ReducedGraph(state.H)
    in_k4 = {edge for v in range(2) for w, edge in reduced.edges(v) if w < 4}
    state.raise_blended(state.support(reduced, in_k4))
    assert left_side(*reversed(finish(state))) == 4
