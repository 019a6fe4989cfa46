"""The options `initial`, `gap` and `target`."""

import math
import random
from decimal import Decimal
from fractions import Fraction
from functools import cache

import joblib
import networkx as nx
import numpy as np
import pytest

import nx_diamond as nxd

import oracles
from families import weighted
from helpers import to_igraph

pytestmark = pytest.mark.usefixtures("through_the_pipeline")

NUMBERS = {
    "unit": lambda _: 1,
    "int": lambda tenths: tenths,
    "float": lambda tenths: tenths / 10,
    "Fraction": lambda tenths: Fraction(tenths, 7),
    "Decimal": lambda tenths: Decimal(tenths) / 10,
}
FUNCTIONS = {
    "diamond": nxd.diamond_hitting_set,
    "feedback-vertex-set": nxd.feedback_vertex_set,
    "vertex-cover": nxd.min_weighted_vertex_cover,
}
HARD = nx.gnp_random_graph(300, 0.05, seed=0)  # far beyond a proof, for each problem

every_problem = pytest.mark.parametrize("problem", oracles.PROBLEMS)
every_number = pytest.mark.parametrize("number", NUMBERS)
both_methods = pytest.mark.parametrize("method", ["auto", "exact"])
one_or_two_jobs = pytest.mark.parametrize("n_jobs", [1, 2])


def with_weights(G, number, seed):
    rng = random.Random(seed)
    return weighted(G.edges(), [NUMBERS[number](rng.randint(1, 30)) for _ in G], nx.MultiGraph)


@cache
def small_cases(problem, number):
    """Dense graphs with a loop and a double edge, each with an optimal set by brute force."""
    graphs = [with_weights(nx.gnm_random_graph(9, 24, seed), number, seed) for seed in range(4)]
    for G in graphs:
        G.add_edges_from([(0, 0), (1, 2), (1, 2)])
    return [(G, set(oracles.cheapest_set(G, problem))) for G in graphs]


def cost_as_reported(G, nodes, number):
    exact = oracles.exact_cost(G, nodes)
    return float(exact) if number == "float" else exact


def assert_decided(solution, target, optimum):
    assert (solution.cost <= target) == (optimum <= target)
    assert (solution.lower_bound > target) == (optimum > target)
    assert solution.lower_bound <= optimum


@every_problem
@every_number
@one_or_two_jobs
def test_exact_decides_a_target_on_both_sides_of_the_optimum(problem, number, n_jobs, convert):
    for G, best in small_cases(problem, number):
        optimum = cost_as_reported(G, best, number)
        for target in 0, optimum * 9 / 10, optimum - Fraction(1, 100), optimum, optimum + 1:
            solution = nxd.solve(
                convert(G), "weight", "exact", problem=problem, target=target, n_jobs=n_jobs
            )
            oracles.assert_sound(G, solution, problem)
            assert_decided(solution, target, optimum)


@every_problem
@every_number
def test_exact_decides_a_target_over_several_components(problem, number):
    graphs, sets = zip(*small_cases(problem, number), strict=True)
    G = nx.disjoint_union_all(graphs)
    best = [9 * place + node for place, nodes in enumerate(sets) for node in nodes]
    optimum = cost_as_reported(G, best, number)
    for target in optimum - Fraction(1, 100), optimum:
        solution = nxd.solve(G, "weight", "exact", problem=problem, target=target)
        assert_decided(solution, target, optimum)


@every_problem
@pytest.mark.parametrize(("number", "n_jobs"), [("unit", 1), ("float", 2), ("Decimal", 1)])
def test_a_cutoff_shared_by_hard_components_loses_no_optimum(problem, number, n_jobs):
    parts = [nx.gnp_random_graph(28, 0.4, seed) for seed in range(2)]
    G = with_weights(nx.disjoint_union_all(parts), number, 0)
    optimum = nxd.solve(G, "weight", "exact", problem=problem).cost
    for target in Fraction(optimum) - Fraction(1, 100), optimum:
        solution = nxd.solve(G, "weight", "exact", problem=problem, target=target, n_jobs=n_jobs)
        assert_decided(solution, target, optimum)


@every_problem
@pytest.mark.parametrize("seed", range(3))
def test_a_float_cost_that_was_reported_can_be_a_target(problem, seed):
    """It is a rounded sum, which may lie below the exact cost of its own set."""
    G = with_weights(nx.gnm_random_graph(36, 130, seed), "float", seed)
    optimum = nxd.solve(G, "weight", "exact", problem=problem).cost
    for target in optimum, optimum - 0.001:
        solution = nxd.solve(G, "weight", "exact", problem=problem, target=target)
        assert_decided(solution, target, optimum)


@every_problem
@one_or_two_jobs
def test_a_target_ends_a_search_that_could_not_end_otherwise(problem, n_jobs, convert):
    first = nxd.solve(HARD, method="primal-dual", problem=problem)
    options = {"method": "exact", "problem": problem, "n_jobs": n_jobs}
    met = nxd.solve(convert(HARD), target=first.cost - 1, **options)
    assert met.lower_bound < met.cost < first.cost
    missed = nxd.solve(convert(HARD), target=first.lower_bound, **options)
    assert first.lower_bound < missed.lower_bound < missed.cost
    oracles.assert_sound(HARD, met, problem)


@every_problem
@one_or_two_jobs
def test_a_gap_ends_a_search_that_could_not_end_otherwise(problem, n_jobs, convert):
    gap = 0.9 * nxd.solve(HARD, method="primal-dual", problem=problem).gap
    solution = nxd.solve(convert(HARD), method="exact", problem=problem, gap=gap, n_jobs=n_jobs)
    assert 0 < solution.gap <= gap
    oracles.assert_sound(HARD, solution, problem)


@every_problem
@every_number
@pytest.mark.parametrize("gap", [0, 0.05, Fraction(1, 5), Decimal("0.5"), 1])
def test_exact_proves_the_gap_that_is_asked_for(problem, number, gap):
    for G, best in small_cases(problem, number):
        solution = nxd.solve(G, "weight", "exact", problem=problem, gap=gap)
        assert solution.gap <= float(gap)
        assert solution.lower_bound <= oracles.exact_cost(G, best)
        oracles.assert_sound(G, solution, problem)


@every_problem
@pytest.mark.parametrize("goal", [{"gap": 1}, {"target": 300}, {"target": 0}])
def test_a_goal_that_the_first_set_meets_starts_no_search(problem, goal):
    assert FUNCTIONS[problem](HARD, **goal) == FUNCTIONS[problem](HARD, method="primal-dual")


@pytest.mark.parametrize("unit", [0.1, 0.7, 1 / 3])
def test_a_gap_holds_after_the_cost_is_rounded_to_a_float(unit):
    G = nx.karate_club_graph()
    gap = nxd.solve(G, method="primal-dual").gap
    assert nxd.solve(G, dict.fromkeys(G, unit), "exact", gap=gap).gap <= gap


def test_auto_does_not_work_longer_for_a_gap_out_of_reach():
    assert nxd.solve(HARD, gap=0) == nxd.solve(HARD)


@every_problem
@every_number
@both_methods
def test_an_optimal_initial_set_comes_back_unchanged(problem, number, method, convert):
    for place, (G, best) in enumerate(small_cases(problem, number)):
        options = {"initial": iter(best), "n_jobs": 1 + place % 2}
        assert FUNCTIONS[problem](convert(G), "weight", method, **options) == best


@every_problem
@every_number
@one_or_two_jobs
def test_any_initial_set_is_repaired_and_then_only_made_cheaper(problem, number, n_jobs, convert):
    for G, best in small_cases(problem, number):
        for initial in [], list(G), [*best, *best, 8], sorted(best)[1:], set(G) - best:
            options = {"problem": problem, "initial": initial, "n_jobs": n_jobs}
            solution = nxd.solve(convert(G), "weight", **options)
            oracles.assert_sound(G, solution, problem)
            oracles.assert_minimal(G, solution.nodes, problem)
            assert solution.lower_bound <= oracles.exact_cost(G, best)
            if oracles.is_hitting_set(G, initial, problem):
                assert oracles.exact_cost(G, solution.nodes) <= oracles.exact_cost(G, {*initial})
            exact = nxd.solve(convert(G), "weight", "exact", **options)
            assert exact.cost == cost_as_reported(G, best, number)


@every_problem
@pytest.mark.parametrize("options", [{}, {"n_jobs": 2}, {"time_limit": 0}, {"gap": 1}])
def test_a_good_initial_set_is_left_only_for_a_cheaper_one(problem, options):
    old = nxd.solve(HARD, problem=problem, seed=1)
    new = nxd.solve(HARD, problem=problem, initial=old.nodes, **options)
    assert new.cost < old.cost or new.nodes == old.nodes


@every_problem
def test_a_repair_adds_little_for_one_new_edge(problem):
    """One end of the edge would do, and the repair is within the engine's factor of that."""
    old = nxd.solve(HARD, problem=problem)
    kept = sorted(set(HARD) - old.nodes)
    G = nx.Graph([*HARD.edges, (kept[0], kept[-1])])
    new = nxd.solve(G, problem=problem, initial=old.nodes)
    oracles.assert_sound(G, new, problem)
    assert new.cost <= old.cost + (6 if problem == "diamond" else 2)


@every_problem
@both_methods
@pytest.mark.parametrize("options", [{}, {"n_jobs": 2}, {"time_limit": 60}])
def test_an_optimal_component_stays_when_another_improves(problem, method, options, convert):
    """Any two nodes of a clique are alike, so only `initial` can say which of them stay."""
    wheel = nx.wheel_graph(30)
    G = nx.disjoint_union_all([nx.complete_graph(7)] * 4 + [wheel])
    size, rng = len(oracles.cheapest_set(nx.complete_graph(7), problem)), random.Random(0)
    settled = {7 * clique + node for clique in range(4) for node in rng.sample(range(7), size)}
    rim = set(range(29, 58))
    nodes = FUNCTIONS[problem](convert(G), method=method, initial=settled | rim, **options)
    assert nodes & set(range(28)) == settled
    assert 28 in nodes  # the hub


@every_problem
@pytest.mark.parametrize("number", ["unit", "float"])
@pytest.mark.parametrize("options", [{}, {"time_limit": 0.2}])
def test_optimal_components_stay_beside_a_hard_one_that_improves(problem, number, options):
    easy = [nx.gnm_random_graph(25, 70, seed) for seed in range(8)]
    G = with_weights(nx.disjoint_union_all([*easy, HARD]), number, 0)
    reordered = nx.MultiGraph()  # so that ties fall the other way
    reordered.add_nodes_from((node, G.nodes[node]) for node in reversed(range(200)))
    reordered.add_edges_from(G.edges(range(200)))
    settled = FUNCTIONS[problem](reordered, "weight", "exact")
    nodes = FUNCTIONS[problem](G, "weight", initial=[*settled, *range(200, 500)], **options)
    assert nodes & set(range(200)) == settled


@every_problem
def test_the_answer_from_an_initial_set_does_not_depend_on_jobs_or_order(problem):
    G = nx.disjoint_union_all([nx.random_regular_graph(5, 200, seed) for seed in range(3)])
    initial = sorted(nxd.solve(G, problem=problem, seed=1).nodes)[5:]
    alone = nxd.solve(G, problem=problem, initial=initial)
    assert nxd.solve(to_igraph(G), problem=problem, initial=initial[::-1], n_jobs=2) == alone


def test_a_goal_reaches_the_jobs_under_a_backend_of_processes():
    """A job in another process would never hear that the goal is met."""
    G = nx.disjoint_union(HARD, HARD)
    target = nxd.solve(G, method="primal-dual").cost - 1
    with joblib.parallel_config("loky"):
        assert nxd.solve(G, method="exact", target=target, n_jobs=2).cost <= target


def test_igraph_takes_names_and_vertices_as_an_initial_set():
    g = to_igraph(nx.diamond_graph())
    g.vs["name"] = list("abcd")
    for initial in ["d"], g.vs[3:], np.array([3]):
        assert nxd.diamond_hitting_set(g, initial=initial) == {3}


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"gap": -0.1}, ValueError, "gap must be from 0 to 1"),
        ({"gap": 5}, ValueError, "gap must be from 0 to 1, such as 0.01 for 1%, not 5"),
        ({"gap": 10**400}, ValueError, "gap must be from 0 to 1"),
        ({"gap": math.nan}, ValueError, "gap must be from 0 to 1"),
        ({"gap": Decimal("sNaN")}, ValueError, "gap must be from 0 to 1"),
        ({"gap": "1%"}, TypeError, "gap must be a number"),
        ({"gap": True}, TypeError, "gap must be a number"),
        ({"target": -1}, ValueError, "target must be finite and not negative"),
        ({"target": math.inf}, ValueError, "target must be finite"),
        ({"target": math.nan}, ValueError, "target must be finite"),
        ({"target": Decimal("sNaN")}, ValueError, "target must be finite"),
        ({"target": "3"}, TypeError, "target must be a number"),
        ({"initial": 3}, TypeError, "initial must be a collection of nodes"),
        ({"initial": "abc"}, TypeError, "initial must be a collection of nodes"),
        ({"initial": [1, 99]}, nx.NodeNotFound, "node 99 of initial is not in the graph"),
        ({"initial": [-1]}, nx.NodeNotFound, "node -1 of initial is not in the graph"),
        ({"initial": [2], "weight": {2: math.inf}}, ValueError, "node 2 of initial has infinite"),
        ({"initial": [], "method": "primal-dual"}, ValueError, "cannot use initial; these can"),
        ({"gap": 0, "method": "algorithm-2"}, ValueError, "cannot use gap"),
        ({"target": 0, "method": "algorithm-3"}, ValueError, "cannot use target"),
    ],
)
def test_a_bad_value_is_named(options, error, message, convert):
    with pytest.raises(error, match=message):
        nxd.solve(convert(nx.wheel_graph(8)), **options)


@pytest.mark.parametrize("target", [10**400, np.float32(7), np.int64(7), 1.7976931348623157e308])
@pytest.mark.parametrize("weight", [1, 0.5])
def test_a_target_may_be_any_real_number(target, weight):
    G = nx.petersen_graph()
    oracles.assert_minimal(G, nxd.solve(G, dict.fromkeys(G, weight), target=target).nodes)
