"""Writing a certificate changes no set, and wherever it ends, it proves the bound that is given."""

import inspect
import math
import random
import sys
import time
from functools import cache
from pathlib import Path

import networkx as nx
import pytest
from certified import costs_of, proven

import nx_diamond as nxd
from nx_diamond.core import budget
from nx_diamond.core.certify import proof_tree
from nx_diamond.core.pipeline import anytime, jobs, proof_writer

import integer_program
from examples import WEIGHTS, with_weights
from oracles import PROBLEMS, assert_sound, is_hitting_set

MOMENTS = 12


def components(problem, weights, sizes):
    degree, rng = 10 if problem == "vertex-cover" else 5, random.Random(weights)
    parts = [nx.random_regular_graph(degree, size, rng) for size in sizes]
    return [with_weights(part, WEIGHTS[weights], rng, problem) for part in parts]


@cache
def solved(problem, weights=2):
    """Components that presolve leaves, and their optimum."""
    parts = components(problem, weights, (30, 36) if problem == "vertex-cover" else (12, 16))
    return nx.disjoint_union_all(parts), sum(integer_program.optimum(G, problem) for G in parts)


def hard(problem, weights=2):
    """Components that the default work does not prove."""
    return nx.disjoint_union_all(components(problem, weights, (50, 60, 200)))


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("weights", [0, 2, 3])
def test_exact_proves_the_optimum_of_several_components(problem, weights):
    G, best = solved(problem, weights)
    solution = proven(G, "exact", weight="weight", problem=problem)
    assert_sound(G, solution, problem)
    assert solution.lower_bound == solution.cost == best


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("weights", [0, 2, 3])
@pytest.mark.usefixtures("miniature")
def test_several_components_get_the_set_that_they_get_without_a_certificate(problem, weights):
    G = hard(problem, weights)
    plain = nxd.solve(G, "weight", problem=problem)
    assert proven(G, weight="weight", problem=problem).nodes == plain.nodes


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.usefixtures("miniature")
def test_the_certificate_does_not_depend_on_the_number_of_jobs(problem):
    G = hard(problem)
    usual = proven(G, weight="weight", problem=problem)
    goals = {}, {"gap": usual.gap + 0.03}, {"target": usual.cost + 2}, {"target": usual.cost // 2}
    for goal in goals:
        alone = proven(G, steering=goal, weight="weight", problem=problem)
        assert alone.status == next(iter(goal), "effort")
        for n_jobs in 2, 5:
            shared = nxd.solve(
                G, "weight", problem=problem, certificate=True, n_jobs=n_jobs, **goal
            )
            assert (shared.nodes, shared.certificate) == (alone.nodes, alone.certificate)


@pytest.mark.usefixtures("miniature")
def test_removed_edges_are_those_without_a_certificate():
    """The other problems need no search for their edges, and have no certificate for them."""
    G = nx.disjoint_union_all(nx.random_regular_graph(5, size, seed=0) for size in (12, 30, 60))
    question = {"weight": costs_of(G.edges), "remove": "edges"}
    solution = proven(G, **question)
    assert solution.edges == nxd.solve(G, **question).edges
    assert 0 < solution.lower_bound <= solution.cost


@pytest.fixture
def with_branches(miniature, tune):
    """A weak LP, so that a proof passes through all stages."""
    tune(small_proofs=False, small_work=1e5, branch_lp_work=100, lp_ranks=False)


def moments_up_to(last):
    """Spread evenly, and as many again early on, when the stages are short."""
    even = {last * turn // MOMENTS for turn in range(MOMENTS)}
    return sorted(even | {int(last ** (turn / MOMENTS)) for turn in range(MOMENTS)})


def assert_certified(G, solution, problem, best):
    assert is_hitting_set(G, solution.nodes, problem)
    assert nxd.verify(G, solution, "weight", problem=problem) == solution.lower_bound <= best


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.usefixtures("with_branches")
def test_a_deadline_at_any_moment_leaves_a_certificate(problem, monkeypatch):
    def solve_until(last_look):
        """The time is up from that look at the clock on."""

        def clock():
            looks.append(True)
            return 0.0 if len(looks) <= last_look else 1e18

        looks = []
        for module in anytime, budget, jobs:
            monkeypatch.setattr(module, "monotonic", clock)
        options = {"problem": problem, "certificate": True, "time_limit": 10**6}
        return nxd.solve(G, "weight", "exact", **options), len(looks)

    G, best = solved(problem)
    finished, all_looks = solve_until(math.inf)
    assert finished.lower_bound == best
    bounds = set()
    for moment in moments_up_to(all_looks):
        solution, _ = solve_until(moment)
        assert_certified(G, solution, problem, best)
        bounds.add(solution.lower_bound)
    assert len(bounds) > 2


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.usefixtures("with_branches")
def test_ctrl_c_at_any_place_of_the_proof_leaves_a_certificate(problem):
    def solve_until(moment):
        """The solution, and the places passed: where a function starts or a built-in returns."""

        def count(frame, event, _):
            code = frame.f_code
            starts = event == "call" and not code.co_flags & inspect.CO_GENERATOR
            is_writing = places or code.co_name == "plan"  # before that, there may be no set
            if (
                code.co_filename.startswith(files)
                and (starts or event == "c_return")
                and is_writing
            ):
                places.append((code, frame.f_lineno))
                if len(places) > moment:
                    raise KeyboardInterrupt

        places = []
        sys.setprofile(count)
        try:
            return nxd.solve(G, "weight", "exact", problem=problem, certificate=True), places
        except KeyboardInterrupt as interrupt:
            return interrupt.solution, places
        finally:
            sys.setprofile(None)

    files = str(Path(proof_tree.__file__).parent), proof_writer.__file__
    G, best = solved(problem)
    lasts = {place: moment for moment, place in enumerate(solve_until(math.inf)[1])}
    bounds = set()
    for moment in random.Random(0).sample(sorted(lasts.values()), MOMENTS):
        solution, places = solve_until(moment)
        assert len(places) == moment + 1
        assert_certified(G, solution, problem, best)
        bounds.add(solution.lower_bound)
    assert len(bounds) > 1


@pytest.mark.parametrize("steering", [{"n_jobs": 2}, {"seed": 3}, {"initial": range(0, 100, 2)}])
def test_steering_moves_the_set_as_it_does_without_a_certificate(steering):
    G = nx.powerlaw_cluster_graph(100, 3, 0.3, seed=1)
    plain, solution = nxd.solve(G, **steering), proven(G, steering=steering)
    assert solution.nodes == plain.nodes
    assert solution.lower_bound >= 0.9 * plain.lower_bound


def test_many_components_share_an_lp_until_exact_needs_them_apart():
    G = nx.disjoint_union_all([nx.gnm_random_graph(7, 14, seed) for seed in range(90)])
    costs = costs_of(G)
    first, exact = (proven(G, method, weight=costs) for method in ("auto", "exact"))
    assert exact.optimal
    assert first.lower_bound >= 0.9 * exact.cost


@pytest.mark.parametrize("seconds", [0, 0.3])
def test_a_time_limit_ends_the_proof(seconds):
    G = nx.random_regular_graph(5, 300, seed=1)
    solution = proven(G, "exact", {"time_limit": seconds})
    assert not solution.optimal


def test_a_gap_or_a_target_ends_the_proof_once_it_is_proven():
    G = nx.gnm_random_graph(40, 130, seed=1)
    assert proven(G, "exact", {"gap": 0.15}).gap <= 0.15
    cost = nxd.solve(G).cost
    assert proven(G, "exact", {"target": cost - 2}).lower_bound > cost - 2
    assert proven(G, "exact", {"target": cost}).cost <= cost


@pytest.mark.parametrize("victim", ["_choose_pivot", "_start_branch"])
def test_ctrl_c_leaves_a_certificate_and_no_thread(victim, monkeypatch):
    calls, real = iter(range(3)), getattr(proof_tree.Part, victim)

    def interrupted(*arguments):
        if next(calls, None) is None:
            raise KeyboardInterrupt
        return real(*arguments)

    monkeypatch.setattr(proof_tree.Part, victim, interrupted)
    G, threads = nx.gnm_random_graph(36, 130, seed=1), sys._current_frames().keys()
    with pytest.raises(KeyboardInterrupt) as caught:
        nxd.solve(G, costs_of(G), "exact", certificate=True)
    solution = caught.value.solution
    assert 0 < nxd.verify(G, solution.certificate, costs_of(G)) == solution.lower_bound
    assert sys._current_frames().keys() <= threads


def test_ctrl_c_during_the_search_ends_the_proof_too():
    def interrupt(seconds, cost, bound):
        if cost is not None:
            raise KeyboardInterrupt

    G, started = nx.random_regular_graph(5, 300, seed=1), time.monotonic()
    with pytest.raises(KeyboardInterrupt) as caught:
        nxd.solve(G, time_limit=600, certificate=True, progress=interrupt)
    solution = caught.value.solution
    assert nxd.verify(G, solution.certificate) == solution.lower_bound
    assert time.monotonic() < started + 300
