"""The promises of Algorithms 1, 2 and 3, by way of the public interface."""

import math
import pickle
from decimal import Decimal
from fractions import Fraction
from unittest.mock import patch

import networkx as nx
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import nx_diamond as nxd
from nx_diamond.core.methods import METHODS
from nx_diamond.core.paper.primal_dual import PrimalDual
from nx_diamond.core.primal_dual import approximation
from nx_diamond.core.problem import Options

import families
import oracles
from certificates import (
    CAGES,
    assert_certified,
    random_chains,
    truncated,
    violating_set,
    with_chains,
)
from helpers import to_igraph, to_problem
from strategies import multigraphs

ALL = ["algorithm-1", "algorithm-2", "algorithm-3"]
WEIGHTED = ALL[1:]
WEIGHT_LISTS = [[1], [1, 2], [1, 2, 3, 50], range(1, 100), [0.1, 0.2, 0.3], [1, 2, 3, 4, math.inf]]


def solve_checked(G, method):
    """Also checks L after every iteration: disjoint triples, none with its bottom ahead."""

    def check_list(state):
        def cost(handle):
            return min((state.dual.residual[v] for v in handle), default=math.inf)

        triples = set(state.L.triple_of.values())
        vertices = [v for top, bottom in triples for v in (*top, *bottom)]
        assert len(vertices) == len(set(vertices))
        assert all(top and cost(top) <= cost(bottom) for top, bottom in triples)

    with patch.object(PrimalDual, "_report", check_list):
        solution = nxd.solve(G, "weight", method)
    assert_certified(G, solution)
    return solution


def with_equal_weights(G, weight=1):
    return families.weighted(G.edges(), [weight] * len(G), nx.MultiGraph)


def is_feasible(G):
    return oracles.is_hitting_set(
        G, [v for v, weight in G.nodes(data="weight") if weight < math.inf]
    )


@pytest.mark.parametrize("method", ALL)
@settings(max_examples=60)
@given(multigraphs(8))
def test_small_multigraphs_against_brute_force(method, G):
    if method == "algorithm-1" and G:
        G = with_equal_weights(G, G.nodes[0]["weight"])
    assume(is_feasible(G))
    solution = solve_checked(G, method)
    assert sum(row.beta * row.y for row in solution.dual) <= oracles.optimum(G)
    for row in solution.dual:
        assert violating_set(G, row) is None
    if method in WEIGHTED:
        oracles.assert_minimal(G, solution.nodes)


@pytest.mark.parametrize("method", ALL)
@settings(max_examples=40)
@given(multigraphs(5), st.integers(0, 10**6), st.sampled_from(WEIGHT_LISTS), st.integers(1, 4))
def test_graphs_full_of_bonds_and_rings(method, frame, seed, weights, most_links):
    G = random_chains([], [(0, 0), *frame.edges()], seed, weights, most_links)
    G = with_equal_weights(G) if method == "algorithm-1" else G
    assume(is_feasible(G))
    for row in solve_checked(G, method).dual:
        assert violating_set(G, row) is None


@pytest.mark.parametrize("method", ALL)
@pytest.mark.parametrize("inner", [0, 2])
@pytest.mark.parametrize("name", CAGES)
def test_cages_and_subdivided_cages(name, inner, method):
    weights = iter(range(1000, 0, -7) if method in WEIGHTED else [1] * 999)
    G = with_chains([], list(CAGES[name].edges), lambda: [[[1] * inner]])
    nx.set_node_attributes(G, dict(zip(G, weights, strict=False)), "weight")
    first = solve_checked(G, method).dual[0]
    sparsity = "extended-sparsity" if inner else "sparsity"
    assert first.kind == (sparsity if method == "algorithm-3" else "diamond")


@pytest.mark.parametrize("method", WEIGHTED)
@pytest.mark.parametrize("weights", WEIGHT_LISTS[:5], ids=str)
def test_a_cage_with_chains_of_cycles_for_edges(method, weights):
    G = random_chains([], list(CAGES["Harries"].edges), 0, weights)
    first = solve_checked(G, method).dual[0]
    assert first.kind == ("extended-sparsity" if method == "algorithm-3" else "blended-diamond")


@pytest.mark.parametrize("seed", range(12))
def test_sparsity_rows_with_triangles_are_valid(seed):
    """In the truncated K₃,₃ every diamond has ten edges, and β is low enough to search in full."""
    sides, between = truncated(nx.complete_bipartite_graph(3, 3))
    G = random_chains(sides + between, [(0, 0)] * (seed % 2), seed, WEIGHT_LISTS[seed % 4])
    G.remove_edge(*between[0])
    nx.add_path(G, [between[0][0], len(G), between[0][1]])
    G.nodes[len(G) - 1]["weight"] = 1 + seed
    for row in solve_checked(G, "algorithm-3").dual:
        assert violating_set(G, row) is None


def test_collisions_in_a_sparsity_row_keep_its_support():
    sides, between = truncated(nx.petersen_graph())
    chains = ([[[50], [90]], 999, [[40], [41 + i]]] for i in range(15))
    G = with_chains(sides, between, chains.__next__, branch=999)
    rows = solve_checked(G, "algorithm-3").dual
    assert [(row.kind, row.y) for row in rows[:15]] == [("extended-sparsity", Fraction(1, 2))] * 15


@pytest.mark.parametrize("method", WEIGHTED)
@pytest.mark.parametrize(
    ("G", "optimum"),
    [
        (families.theta(100, leaves=True), 1),
        (families.under_hub(nx.path_graph(240), 2), 2),
        (families.ring_of_cycles(200), 4),
        (families.ring_of_cycles(20, 1, families.DEAR, families.DEAR), 20),
        (families.triangle_chain(30), 1),
    ],
)
def test_graphs_that_catch_shortcuts(method, G, optimum):
    assert solve_checked(G, method).lower_bound <= optimum


@pytest.mark.parametrize("method", ALL)
@pytest.mark.parametrize("weight", [3, 0, 0.1, Fraction(1, 3), Decimal("0.7"), 1e-300, 10**30 + 1])
def test_certificates_are_exact_in_the_callers_nodes_and_numbers(method, weight):
    G = nx.relabel_nodes(CAGES["McGee"], "node {}".format)
    nx.set_node_attributes(G, weight, "weight")
    if method in WEIGHTED:
        nx.set_node_attributes(G, {"node 0": math.inf, "node 5": 2 * weight}, "weight")
    solution = solve_checked(G, method)
    assert pickle.loads(pickle.dumps(solution)) == solution


@pytest.mark.parametrize("method", ALL)
def test_both_libraries_get_one_answer_without_the_engine(method, monkeypatch):
    monkeypatch.delattr(approximation, "primal_dual")
    monkeypatch.delattr(approximation, "Engine")
    G = nx.karate_club_graph()
    assert nxd.solve(G, method=method) == nxd.solve(to_igraph(G), method=method)


def test_algorithm_1_packs_disjoint_diamonds():
    G = with_equal_weights(random_chains([], list(CAGES["McGee"].edges), 1, [1]))
    solution = solve_checked(G, "algorithm-1")
    assert solution.lower_bound == len(solution.dual) > 1
    assert all(nx.is_biconnected(G.subgraph(row.coefficients)) for row in solution.dual)


def test_algorithm_1_names_the_methods_that_take_unequal_weights():
    with pytest.raises(
        ValueError, match=r"equal weights.*'primal-dual'.*'algorithm-2', 'algorithm-3'"
    ):
        nxd.solve(nx.complete_graph(5), {0: 2}, "algorithm-1")


@pytest.mark.parametrize("method", ALL)
def test_progress_rises_to_the_final_bound(method, capsys):
    G, reports = nx.convert_node_labels_to_integers(nx.grid_2d_graph(6, 6)), []
    options = Options(progress=lambda *report: reports.append(report))
    result = METHODS[method].load()(to_problem(G), options)
    assert len(reports) == len(result.dual) > 1
    shares, _, bounds = map(list, zip(*reports, strict=True))
    assert (shares, bounds) == (sorted(shares), sorted(bounds))
    assert 0 < reports[-1][0] <= 1
    assert reports[-1][2] == result.lower_bound
    nxd.solve(G, method=method, progress=True)
    assert f"{method}: 100%" in capsys.readouterr().err


@pytest.mark.parametrize("method", ALL)
def test_ctrl_c_comes_through(method):
    with (
        patch("nx_diamond.core.paper.shaving.ShavedGraph.remove", side_effect=KeyboardInterrupt),
        pytest.raises(KeyboardInterrupt) as caught,
    ):
        nxd.solve(nx.complete_graph(9), method=method)
    assert caught.value.solution is None
