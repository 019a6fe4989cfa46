"""The prover as a whole, and each of its techniques alone."""

import math
import random
from contextlib import contextmanager
from fractions import Fraction
from threading import Event

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given, settings

from nx_diamond.core import parameters
from nx_diamond.core.budget import Budget
from nx_diamond.core.exact import portfolio
from nx_diamond.core.exact.branching.root_lp import RootLp
from nx_diamond.core.exact.portfolio import Portfolio
from nx_diamond.core.exact.treewidth import decomposer
from nx_diamond.core.exact.treewidth.decomposer import Decomposer
from nx_diamond.core.incumbent import Incumbent

import oracles
from examples import (
    SHAPES,
    WEIGHTS,
    as_the_core_sees,
    assert_proven,
    assert_valid,
    everything_removed,
    from_engine,
    solved_example,
    tuned_prover,
    with_weights,
)
from helpers import to_problem
from strategies import multigraphs


def prove(incumbent, budget):
    tuned_prover(incumbent).work(budget)


@contextmanager
def only(technique):
    """Each technique patches what it must, and returns its parameters."""
    with pytest.MonkeyPatch.context() as patch, parameters.changed(**technique(patch)):
        yield


def search_alone(_patch):
    return {"dynamic_program": False, "work_before_lp": math.inf}


def search_with_lp(patch, least_gain=math.inf):
    """The LP is used from the start, whether or not it raises the first bound."""
    patch.setattr(RootLp, "pays", lambda _: True)
    patch.setattr(Portfolio, "_start_search", lambda _: None)
    return search_alone(patch) | {
        "work_before_lp": 0,
        "root_stages": 1,
        "least_cycle_gain": least_gain,
    }


def search_with_cycles(patch):
    return search_with_lp(patch, least_gain=-math.inf)


def program_alone(patch):
    def solve(self):
        self.budget.spend(1)
        rival = Decomposer(self.subgraphs, self.block, self.upper, 2**28, self.budget)
        program = rival.run(10**9)
        if program.optimum() < self.upper:
            self.upper, self.labels = program.optimum(), program.chosen()
        self.lower = self.upper

    patch.setattr(Portfolio, "_start_search", solve)
    return {}


def sweep_alone(patch):
    order = decomposer.EliminationOrder
    patch.setattr(decomposer, "EliminationOrder", lambda *given: order(*given[:2], given[2] | 1))
    return program_alone(patch)


TECHNIQUES = [search_alone, search_with_lp, search_with_cycles, program_alone, sweep_alone]


@pytest.fixture
def any_budget_will_do(tune):
    tune(least_proof_work=0)


@pytest.mark.parametrize("problem", oracles.PROBLEMS)
@settings(max_examples=40)
@given(G=multigraphs().map(as_the_core_sees))
def test_each_technique_agrees_with_brute_force(G, problem):
    optimum = oracles.optimum(G, problem)
    assume(optimum is not None)
    for technique in TECHNIQUES:
        incumbent = everything_removed(G, problem)
        with only(technique):
            prove(incumbent, Budget())
        assert oracles.is_hitting_set(G, incumbent.best.vertices.tolist(), problem)
        assert incumbent.bound <= optimum <= incumbent.cost
        assert incumbent.cost - incumbent.bound <= optimum / 2**56
        assert incumbent.closed or optimum > incumbent.step * 2**60


@pytest.mark.parametrize("problem", oracles.PROBLEMS)
@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("technique", TECHNIQUES)
def test_each_technique_agrees_with_an_integer_program(
    technique, shape, problem, monkeypatch, tune
):
    tune(**technique(monkeypatch))
    for weights in range(len(WEIGHTS)):
        G, optimum = solved_example(shape, weights, problem)
        incumbent = everything_removed(G, problem)
        prove(incumbent, Budget())
        assert_proven(G, incumbent, optimum, problem)


@pytest.mark.parametrize("problem", oracles.PROBLEMS)
def test_the_techniques_agree_on_many_graphs(problem):
    """Faults in pruning show only on rare graphs, and the program and the search share none."""
    rng = random.Random(0)
    for _ in range(50):
        size = rng.randint(12, 28)
        shape = nx.gnm_random_graph(size, round(size * rng.uniform(1.5, 2.5)), rng)
        G, costs = with_weights(shape, rng.choice(WEIGHTS), rng, problem), set()
        for technique in TECHNIQUES[:-1]:
            incumbent = from_engine(G, problem)
            with only(technique):
                prove(incumbent, Budget())
            costs |= {incumbent.bound, incumbent.cost}
        assert len(costs) == 1


@pytest.mark.parametrize("problem", oracles.PROBLEMS)
def test_symmetry_loses_no_optimum(problem):
    """Circulant graphs, with weights that repeat. The program knows nothing of symmetry."""
    rng = random.Random(0)
    for _ in range(12):
        G = nx.MultiGraph(nx.circulant_graph(rng.choice([18, 20, 24]), rng.sample(range(1, 7), 2)))
        period, costs = rng.choice([[1], [1], [2, 3]]), set()
        nx.set_node_attributes(G, {v: period[v % len(period)] for v in G}, "weight")
        for technique in TECHNIQUES[:-1]:
            incumbent = everything_removed(G, problem)
            with only(technique):
                prove(incumbent, Budget())
            costs |= {incumbent.bound, incumbent.cost}
        assert len(costs) == 1


def test_symmetry_shortens_a_proof():
    """Without orbits, the search takes several times this work."""
    incumbent = from_engine(nx.hoffman_singleton_graph())
    prove(incumbent, Budget(60_000_000))
    assert incumbent.closed


@pytest.mark.parametrize("problem", oracles.PROBLEMS)
@pytest.mark.parametrize("shape", SHAPES)
def test_any_budget_leaves_a_true_bound_and_a_later_call_finishes(shape, problem):
    for weights in range(len(WEIGHTS)):
        G, optimum = solved_example(shape, weights, problem)
        for work in range(10_000, 60_000, 3700):
            incumbent = everything_removed(G, problem)
            prove(incumbent, Budget(work))
            assert incumbent.bound <= optimum
            assert oracles.is_hitting_set(G, incumbent.best.vertices.tolist(), problem)
        prove(incumbent, Budget())
        assert_proven(G, incumbent, optimum, problem)


@pytest.mark.parametrize("problem", oracles.PROBLEMS)
@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.usefixtures("any_budget_will_do")
def test_many_small_shares_add_up_to_a_proof(shape, problem):
    for weights in range(len(WEIGHTS)):
        G, optimum = solved_example(shape, weights, problem)
        incumbent = everything_removed(G, problem)
        resumed = tuned_prover(incumbent)
        while not incumbent.closed:
            resumed.work(share := Budget().part(1, 500))
            assert share.spent or incumbent.closed
            assert incumbent.bound <= optimum
        assert_proven(G, incumbent, optimum, problem)


@pytest.mark.parametrize("problem", oracles.PROBLEMS)
@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.usefixtures("any_budget_will_do")
def test_better_sets_that_arrive_between_shares_leave_the_proof_true(shape, problem):
    for weights in range(len(WEIGHTS)):
        G, optimum = solved_example(shape, weights, problem)
        prove(rival := from_engine(G, problem), Budget())
        best = rival.best.vertices
        for pace in 1, 4:
            incumbent = everything_removed(G, problem)
            spare, resumed = np.setdiff1d(incumbent.best.vertices, best), tuned_prover(incumbent)
            while not incumbent.closed:
                resumed.work(share := Budget().part(1, 500))
                assert share.spent or incumbent.closed
                assert incumbent.bound <= optimum
                spare = spare[: len(spare) // (1 + pace)]
                incumbent.offer(np.union1d(best, spare))
            assert_proven(G, incumbent, optimum, problem)


@pytest.mark.parametrize("problem", oracles.PROBLEMS)
@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("shares_before", [0, 1, 3])
@pytest.mark.usefixtures("any_budget_will_do")
def test_a_limit_is_met_by_a_set_or_passed_by_the_bound(shares_before, shape, problem):
    for weights in range(len(WEIGHTS)):
        G, optimum = solved_example(shape, weights, problem)
        for limit in optimum // 2, optimum - 1, optimum - Fraction(1, 2), optimum, optimum + 1:
            incumbent = everything_removed(G, problem)
            resumed = tuned_prover(incumbent)
            for _ in range(shares_before):
                resumed.work(Budget().part(1, 500))
            incumbent.limit = Fraction(limit)
            resumed.work(Budget())
            assert incumbent.bound <= optimum
            assert incumbent.cost <= limit if optimum <= limit else incumbent.bound > limit
    assert_valid(G, incumbent, problem)


def test_a_low_limit_saves_work():
    G, spent = nx.gnm_random_graph(36, 90, seed=1), []
    for limit in None, Fraction(3):
        incumbent, budget = from_engine(G), Budget()
        incumbent.limit = limit
        prove(incumbent, budget)
        spent.append(budget.spent)
    assert spent[1] < spent[0] / 2


@pytest.mark.parametrize(
    "G", [nx.gnm_random_graph(120, 360, seed=1), nx.grid_2d_graph(13, 13)], ids=["cuts", "tables"]
)
def test_it_keeps_to_each_slice_of_work(G):
    resumed = tuned_prover(from_engine(G))
    for _ in range(12):
        assert resumed.work(budget := Budget(2 * 10**6))
        assert budget.work <= budget.spent < 1.5 * budget.work


def test_the_same_budget_gives_the_same_result():
    G = nx.gnm_random_graph(80, 200, seed=2)
    first, second = from_engine(G), from_engine(G)
    prove(first, Budget(10**6))
    prove(second, Budget(10**6))
    assert (first.bound, first.best.vertices.tolist()) == (
        second.bound,
        second.best.vertices.tolist(),
    )


def test_a_budget_too_small_to_read_the_graph_is_not_touched():
    budget = Budget(10**4)
    prove(from_engine(nx.gnm_random_graph(500, 2000, seed=1)), budget)
    assert budget.spent == 0


def test_stops_on_a_signal():
    incumbent, stop = from_engine(nx.random_regular_graph(4, 300, seed=1)), Event()
    incumbent.on_gain = stop.set
    prove(incumbent, Budget(stop=stop))
    assert 0 < incumbent.bound < incumbent.cost


@pytest.mark.parametrize(("side", "optimum"), [(6, 10), (7, 13), (8, 18), (9, 22), (11, 34)])
def test_finds_the_decycling_numbers_of_grids(side, optimum):
    """Each meets the bound ⌈((side − 1)² + 1) / 3⌉ or, for an even side, is 1 more."""
    G = nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side))
    incumbent = from_engine(G, "feedback-vertex-set")
    prove(incumbent, Budget())
    assert_proven(G, incumbent, optimum, "feedback-vertex-set")


def test_tables_beyond_the_cap_leave_the_block_to_the_search(monkeypatch):
    G, optimum = solved_example("grid", 2, "diamond")
    rivals = []

    def without_memory(subgraphs, subgraph, cutoff, _, budget):
        rivals.append(Decomposer(subgraphs, subgraph, cutoff, 100, budget))
        return rivals[-1]

    monkeypatch.setattr(portfolio, "Decomposer", without_memory)
    incumbent = everything_removed(G)
    prove(incumbent, Budget())
    assert_proven(G, incumbent, optimum)
    assert rivals[-1].has_given_up


def test_without_memory_for_either_technique_it_ends_with_a_bound(tune):
    tune(table_bytes=5000, stack_bytes=5000)
    incumbent = from_engine(nx.random_regular_graph(4, 60, seed=1))
    prove(incumbent, Budget())
    assert 0 < incumbent.bound < incumbent.cost


@pytest.mark.parametrize("problem", oracles.PROBLEMS)
def test_closes_with_weights_of_every_magnitude(problem):
    G, rng = nx.convert_node_labels_to_integers(nx.grid_2d_graph(4, 30)), random.Random(0)
    nx.set_node_attributes(G, {node: 10 ** rng.uniform(-9, 15) for node in G}, "weight")
    incumbent = everything_removed(G, problem)
    prove(incumbent, Budget())
    assert incumbent.cost - incumbent.bound <= incumbent.cost / 2**55


def test_a_saving_below_the_unit_is_not_denied():
    """Two diamonds. Beside the dear one, the weights of the other are all less than a unit."""
    G = nx.disjoint_union(nx.diamond_graph(), nx.diamond_graph())
    nx.set_node_attributes(G, dict(enumerate([1e15] * 4 + [3e-9, 2e-9, 1e-9, 2e-9])), "weight")
    incumbent = Incumbent(to_problem(G), np.array([0, 4], np.int32))
    prove(incumbent, Budget())
    assert 10**15 - 1 < incumbent.bound <= 10**15 + Fraction(1e-9)
