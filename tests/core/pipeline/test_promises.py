"""What "auto" and "exact" promise, through the public interface."""

import random
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import assume, given, settings

import nx_diamond as nxd
from nx_diamond.core.parameters import DEFAULTS

import families
from helpers import output_of
from oracles import PROBLEMS, assert_minimal, assert_sound, exact_cost, optimum
from strategies import multigraphs


@pytest.mark.parametrize("problem", PROBLEMS)
@settings(max_examples=60)
@given(multigraphs(max_nodes=8))
def test_small_graphs_come_back_optimal(problem, G):
    best = optimum(G, problem)
    assume(best is not None)
    engine = nxd.solve(G, "weight", "primal-dual", problem=problem)
    floats_hold_it = all(weight == float(weight) for _, weight in G.nodes(data="weight"))
    for method in "auto", "exact":
        solution = nxd.solve(G, "weight", method, problem=problem)
        assert_sound(G, solution, problem)
        assert_minimal(G, solution.nodes, problem)
        assert engine.lower_bound <= solution.lower_bound <= best
        assert solution.optimal or not floats_hold_it
        if solution.optimal:
            excess = exact_cost(G, solution.nodes) - best
            assert excess <= (best / 2**53 if isinstance(solution.cost, float) else 0)


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("options", [{}, {"time_limit": 0}, {"time_limit": 0.1, "n_jobs": 2}])
@pytest.mark.parametrize("large_from", [DEFAULTS.large_edges, 100], ids=["small", "large"])
def test_it_is_never_worse_than_the_engine(problem, options, large_from, tune):
    tune(large_edges=large_from, small_work=1e6)
    frame = nx.disjoint_union_all([nx.random_regular_graph(4, n, seed=n) for n in (8, 30, 60)])
    G = families.with_gadgets(frame, 0, [0, 1, 1, 2.5, 7, 7, 7, 9])
    engine = nxd.solve(G, "weight", "primal-dual", problem=problem)
    solution = nxd.solve(G, "weight", problem=problem, **options)
    assert_sound(G, solution, problem)
    assert engine.lower_bound <= solution.lower_bound <= solution.cost <= engine.cost


def test_the_search_finds_the_least_feedback_vertex_set_of_a_hypercube():
    # The decycling number of the 6-cube is known to be 28.
    assert len(nxd.feedback_vertex_set(nx.hypercube_graph(6))) == 28


def test_the_search_beats_the_engine_on_a_grid():
    G = nx.grid_2d_graph(25, 25)
    assert nxd.solve(G).cost <= 0.95 * nxd.solve(G, method="primal-dual").cost


def test_it_stops_when_the_cost_meets_the_bound():
    assert nxd.solve(nx.karate_club_graph(), time_limit=10**6).optimal


def test_weights_that_floats_cannot_hold_can_be_proven_optimal():
    G = nx.petersen_graph()
    nx.set_node_attributes(G, {node: Fraction(node + 1, 7) for node in G}, "weight")
    solution = nxd.solve(G, "weight")
    assert solution.lower_bound == solution.cost == optimum(G)


def test_a_seed_gives_one_set_in_every_process_and_another_seed_another():
    code = """
import networkx as nx, nx_diamond as nxd
G = nx.relabel_nodes(nx.grid_2d_graph(12, 12), str)
print(sorted(nxd.diamond_hitting_set(G, seed={})))
"""
    first, again, other = (
        output_of(code.format(seed), PYTHONHASHSEED=str(run)) for run, seed in enumerate([1, 1, 2])
    )
    assert first == again != other


def test_exact_ends_when_only_the_rounding_of_many_weights_is_left():
    """Many sets tie here, and each seems a little cheaper in the prover's rounded weights."""
    G, rng = nx.grid_2d_graph(4, 2000), random.Random(0)
    weights = {node: rng.choice([1, 1, 1, 7]) for node in G}
    tenths = {node: weight / 10 for node, weight in weights.items()}
    whole, solution = (
        nxd.solve(G, each, "exact", problem="feedback-vertex-set") for each in (weights, tenths)
    )
    assert solution.cost == pytest.approx(whole.cost / 10, rel=1e-14)
    assert solution.gap < 1e-14


@pytest.mark.parametrize("seed", range(10))
def test_a_bound_that_ends_the_call_by_passing_the_target_does_so_as_a_float_too(seed):
    G, rng = nx.gnm_random_graph(20, 50, seed), random.Random(seed)
    weights = {node: rng.random() / 3 for node in G}
    target = 0.95 * nxd.solve(G, weights, "exact").cost
    assert nxd.solve(G, weights, "exact", target=target).lower_bound > target


@pytest.mark.parametrize("options", [{}, {"gap": 0.001, "n_jobs": 2}])
def test_exact_ends_without_a_proof_once_the_prover_is_out_of_memory(options, tune):
    tune(table_bytes=2000, stack_bytes=2000)
    G = nx.random_regular_graph(5, 100, seed=0)
    solution = nxd.solve(G, method="exact", **options)
    assert_sound(G, solution, "diamond")
    assert not solution.optimal


def test_several_dear_hubs_are_taken_at_once():
    """Each K(3, 60) needs two hubs or 59 leaves, and one hub alone frees no leaf."""
    part = nx.complete_bipartite_graph(3, 60)
    nx.set_node_attributes(part, {v: 25 if v < 3 else 1 for v in part}, "weight")
    G = nx.disjoint_union_all([part] * 100)
    G.add_edges_from((first + 62, (first + 63 + 61) % len(G)) for first in range(0, len(G), 63))
    assert nxd.solve(G, "weight").cost == 100 * 2 * 25
