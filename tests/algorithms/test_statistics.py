"""`Solution.statistics`."""

import dataclasses
import math
import pickle
import re
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import pytest

import nx_diamond as nxd
from nx_diamond.core.methods import METHODS
from nx_diamond.core.record import Record

import oracles

G = nx.Graph([*nx.random_regular_graph(5, 200, seed=0).edges, (0, 0)])


def assert_true_history(solution):
    times, costs, bounds = map(list, zip(*solution.statistics.history, strict=True))
    assert (times, bounds) == (sorted(times), sorted(bounds))
    assert costs == sorted(costs, reverse=True)
    assert (costs[-1], bounds[-1]) == (solution.cost, solution.lower_bound)
    assert times[0] >= 0
    assert len(times) <= 256
    assert str(solution.statistics).splitlines()[-1].startswith("lower bound")


@pytest.mark.parametrize("problem", oracles.PROBLEMS)
@pytest.mark.parametrize("unit", [1, 0.1, Fraction(1, 3), Decimal("0.1")])
@pytest.mark.parametrize("n_jobs", [1, 2])
def test_the_history_runs_from_the_first_set_to_the_answer(problem, unit, n_jobs):
    weight = {node: unit * (1 + node % 5) for node in G}
    solution = nxd.solve(G, weight, problem=problem, n_jobs=n_jobs)
    first = nxd.solve(G, weight, "primal-dual", problem=problem)
    assert_true_history(solution)
    _, cost, bound = solution.statistics.history[0]
    assert (cost, bound) == pytest.approx((first.cost, first.lower_bound))
    assert type(cost) is type(unit)
    assert cost > solution.cost


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("graph", [nx.empty_graph(0), nx.path_graph(3), nx.petersen_graph()])
def test_every_method_gives_sizes_and_times(method, graph, convert):
    solution = nxd.solve(convert(graph), method=method)
    statistics = solution.statistics
    assert (statistics.nodes, statistics.edges) == (len(graph), graph.number_of_edges())
    stages = list(statistics.seconds)
    assert (stages[0], stages[-1]) == ("reading", "postsolve")
    assert min(statistics.seconds.values()) >= 0
    assert_true_history(solution)


def test_it_counts_what_presolve_leaves_and_what_is_proven():
    hard, easy = nx.gnp_random_graph(150, 0.15, seed=0), nx.petersen_graph()
    graph = nx.disjoint_union_all([hard, easy, nx.path_graph(50)])
    statistics = nxd.solve(graph).statistics
    assert (statistics.nodes, statistics.presolved_nodes) == (210, 160)
    assert statistics.presolved_edges == hard.number_of_edges() + 15
    assert (statistics.components, statistics.proven_components) == (2, 1)
    assert re.search(r"^components +2, of which 1 proven$", str(statistics), re.MULTILINE)
    assert list(statistics.seconds) == ["reading", "first set", "presolve", "search", "postsolve"]


def test_a_method_without_presolve_has_no_such_sizes():
    statistics = nxd.solve(G, method="primal-dual").statistics
    assert (statistics.presolved_nodes, statistics.components) == (None, None)
    assert "presolve" not in str(statistics)


def test_an_optimal_answer_has_no_open_component():
    for seed in range(10):
        for problem in oracles.PROBLEMS:
            graph = nx.gnm_random_graph(20, 50, seed)
            statistics = nxd.solve(graph, method="exact", problem=problem).statistics
            assert statistics.proven_components == statistics.components


def test_it_takes_no_part_in_comparisons_or_the_repr():
    solution = nxd.solve(G)
    bare = dataclasses.replace(solution, statistics=None)
    assert (solution, hash(solution), repr(solution)) == (bare, hash(bare), repr(bare))


def test_it_survives_a_pickle_that_names_nothing_of_the_core():
    solution = nxd.solve(G, dict.fromkeys(G, Fraction(1, 3)))
    stored = pickle.dumps(solution)
    assert pickle.loads(stored).statistics == solution.statistics
    assert b"nx_diamond.core" not in stored
    assert b"numpy" not in stored


def test_a_long_history_is_thinned_and_keeps_its_ends():
    record = Record()
    for gain in range(1000):
        record.add_gain(Fraction(5000 - gain), Fraction(gain))
    assert len(record.history) == 255  # and the answer makes 256
    assert (record.history[0][1:], record.history[-1][1:]) == ((5000, 0), (4001, 999))


def test_a_cost_beyond_the_floats_has_a_history():
    solution = nxd.solve(G, dict.fromkeys(G, 1e308))
    assert solution.cost == math.inf
    assert_true_history(solution)


@pytest.mark.parametrize("gains", [1, 2, 8])
@pytest.mark.parametrize("options", [{}, {"initial": range(50)}, {"n_jobs": 2, "gap": 0}])
def test_ctrl_c_leaves_a_history_that_ends_on_the_best_so_far(gains, options, monkeypatch):
    def add_gain_and_press(record, *gain):
        add_gain(record, *gain)
        if len(record.history) >= gains and not pressed:
            pressed.append(True)
            raise KeyboardInterrupt

    add_gain, pressed = Record.add_gain, []
    monkeypatch.setattr(Record, "add_gain", add_gain_and_press)
    with pytest.raises(KeyboardInterrupt) as caught:
        nxd.solve(G, {node: 10 + node % 7 for node in G}, "exact", **options)
    solution = caught.value.solution
    assert oracles.is_hitting_set(G, solution.nodes)
    assert len(solution.statistics.history) >= gains
    assert gains < 8 or "search" in solution.statistics.seconds
    assert_true_history(solution)
