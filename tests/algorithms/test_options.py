import math
import random
from fractions import Fraction
from typing import get_args

import networkx as nx
import numpy as np
import pytest

import nx_diamond as nxd
from nx_diamond.algorithms.options import PROBLEMS, AnyProblemMethodName, MethodName, ProblemName
from nx_diamond.core.methods import METHODS

import oracles

G = nx.grid_2d_graph(9, 9)


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"problem": "cycle"}, ValueError, "unknown problem 'cycle'; choose from 'diamond', "),
        ({"time_limit": -1}, ValueError, "time_limit must be finite and not negative"),
        ({"time_limit": math.nan}, ValueError, "time_limit must be finite"),
        ({"time_limit": math.inf}, ValueError, "time_limit must be finite"),
        ({"time_limit": "5"}, TypeError, "time_limit must be a number of seconds"),
        ({"n_jobs": 0}, ValueError, "n_jobs must not be 0"),
        ({"n_jobs": 1.5}, TypeError, "n_jobs must be a whole number"),
        ({"seed": "x"}, ValueError, "seed must be an int, a random.Random, a NumPy generator"),
        (
            {"method": "primal-dual", "time_limit": 1},
            ValueError,
            "method 'primal-dual' cannot use time_limit; these can: 'auto', 'exact'",
        ),
        ({"method": "algorithm-2", "n_jobs": 2}, ValueError, "cannot use n_jobs"),
        (
            {"method": "algorithm-3", "problem": "vertex-cover"},
            ValueError,
            "cannot solve 'vertex-cover'; choose from 'auto', 'primal-dual', 'exact'$",
        ),
    ],
)
def test_a_bad_option_is_named(options, error, message):
    with pytest.raises(error, match=message):
        nxd.solve(G, **options)


@pytest.mark.parametrize(
    "make", [int, np.int64, random.Random, np.random.RandomState, np.random.default_rng]
)
def test_seed_takes_what_networkx_takes(make):
    assert nxd.solve(G, seed=make(5)) == nxd.solve(G, seed=make(5))


def test_no_seed_leaves_the_global_generators_alone():
    state = random.getstate()
    assert nxd.solve(G) == nxd.solve(G)
    assert random.getstate() == state


def test_the_literal_types_list_the_names_that_work():
    assert get_args(MethodName) == tuple(METHODS)
    assert get_args(ProblemName) == tuple(PROBLEMS)
    general = tuple(name for name, row in METHODS.items() if len(row.kinds) == len(PROBLEMS))
    assert get_args(AnyProblemMethodName) == general


@pytest.mark.parametrize("method", ["auto", "exact", "primal-dual", "algorithm-3"])
def test_the_seed_breaks_ties(method):
    club = nx.karate_club_graph()
    solutions = [nxd.solve(club, method=method, seed=seed) for seed in range(8)]
    assert len({solution.nodes for solution in solutions}) > 2
    for solution in solutions:
        oracles.assert_sound(club, solution)
        for row in solution.dual or ():
            assert sum(row.coefficients.get(node, 0) for node in solution.nodes) >= row.beta


def test_a_seed_does_not_move_an_optimal_initial_set():
    club = nx.karate_club_graph()
    first = nxd.solve(club, seed=0)
    assert {nxd.solve(club, initial=first, seed=seed).nodes for seed in range(5)} == {first.nodes}


@pytest.mark.parametrize("weights", [(0.1, 0.2), (0.1, 0.7), (1e-9, 3.3), (0.1, 1)])
def test_a_target_that_is_the_exact_optimum_is_met(weights):
    pairs = nx.MultiGraph([(0, 1), (2, 3)] * 3)
    costs = {0: weights[0], 1: 9, 2: weights[1], 3: 9}
    target = sum(map(Fraction, weights))
    solution = nxd.solve(pairs, costs, "exact", target=target)
    assert solution.lower_bound <= solution.cost <= target
