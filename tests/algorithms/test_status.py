"""A solution says why its run ended."""

import pickle
from pathlib import Path

import networkx as nx
import pytest

import nx_diamond as nxd

HARD = nx.gnp_random_graph(120, 0.1, seed=1)  # no method proves it in a test's time


@pytest.mark.parametrize(
    ("options", "status", "words"),
    [
        ({}, "effort", "a time_limit or method='exact'"),
        ({"method": "primal-dual"}, "effort", "method='auto'"),
        ({"gap": 0.001}, "effort", "time_limit"),
        ({"method": "exact", "gap": 0.9, "time_limit": 600}, "gap", "a smaller one"),
        ({"method": "exact", "target": 120}, "target", "The cost meets"),
        ({"method": "exact", "target": 2}, "target", "No set meets"),
        ({"method": "exact", "time_limit": 0.05}, "time_limit", "longer time_limit"),
        ({"time_limit": 0, "certificate": True}, "time_limit", "longer time_limit"),
    ],
)
def test_the_status_names_what_ended_the_run(options, status, words):
    solution = nxd.solve(HARD, **options)
    assert (solution.problem, solution.status, solution.optimal) == ("diamond", status, False)
    assert words in solution.message


def test_optimal_goes_before_all_others():
    solution = nxd.solve(nx.star_graph(3), problem="vertex-cover", gap=1, target=9, time_limit=0)
    assert (solution.problem, solution.status) == ("vertex-cover", "optimal")


def test_an_exception_leaves_an_interrupted_solution():
    def stop(_seconds, cost, _bound):
        if cost is not None:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as caught:
        nxd.solve(HARD, method="exact", progress=stop)
    assert caught.value.solution.status == "interrupted"


@pytest.mark.parametrize("certificate", [False, True])
def test_too_many_digits_are_a_limit(certificate):
    G = nx.complete_graph(6)
    weights = {node: 2**80 + 3**node for node in G}
    solution = nxd.solve(G, weights, "exact", time_limit=600, certificate=certificate)
    assert solution.status == "limit"
    assert "digits" in solution.message


def test_a_solution_from_before_has_none():
    old = pickle.loads((Path(__file__).parents[1] / "released" / "plain.pickle").read_bytes())
    assert old.problem is old.status is old.message is None
