import math
import random
from typing import get_args

import networkx as nx
import numpy as np
import pytest

import nx_diamond as nxd
from nx_diamond.algorithms.options import PROBLEMS, AnyProblemMethodName, MethodName, ProblemName
from nx_diamond.core.methods import METHODS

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
