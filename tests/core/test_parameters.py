"""No answer depends on a technique for being valid, and a change of the parameters stays local."""

import random
from concurrent.futures import ThreadPoolExecutor
from dataclasses import fields
from functools import cache

import networkx as nx
import pytest

import nx_diamond as nxd
from nx_diamond.core import parameters
from nx_diamond.core.parameters import DEFAULTS
from nx_diamond.core.problem import Options

import integer_program
from examples import WEIGHTS, with_weights
from oracles import PROBLEMS, assert_minimal, assert_sound

SWITCHES = [field.name for field in fields(DEFAULTS) if field.type is bool]


@cache
def solved(problem, weights):
    """Two components that presolve leaves, and their optimum."""
    rng = random.Random(weights)
    shapes = [(10, 36), (10, 30)] if problem == "vertex-cover" else [(5, 16), (4, 14)]
    parts = [nx.random_regular_graph(degree, size, rng) for degree, size in shapes]
    parts = [with_weights(part, WEIGHTS[weights], rng, problem) for part in parts]
    return nx.disjoint_union_all(parts), sum(integer_program.optimum(G, problem) for G in parts)


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("switch", SWITCHES)
@pytest.mark.usefixtures("miniature")
def test_with_a_technique_off_the_set_is_valid_and_the_bound_true(switch, problem, tune):
    """The small proofs are off as well, or they would leave the others nothing to do."""
    tune(**{"small_proofs": False, switch: False})
    for weights in 0, 2, 3:
        G, best = solved(problem, weights)
        for options in {}, {"method": "exact"}, {"certificate": True}:
            solution = nxd.solve(G, "weight", problem=problem, **options)
            assert_sound(G, solution, problem)
            assert solution.lower_bound <= best <= solution.cost
            if solution.certificate:
                assert nxd.verify(G, solution, "weight", problem=problem) == solution.lower_bound
        assert_minimal(G, solution.nodes, problem)
    tune(prover=False)  # so that the graph may stay open for the rounds after the default work
    G, best = solved(problem, 2)
    solution = nxd.solve(G, "weight", problem=problem, time_limit=0.2)
    assert_sound(G, solution, problem)
    assert solution.lower_bound <= best <= solution.cost


def test_a_change_reaches_the_calls_of_its_block_and_thread_only():
    before = parameters.current()
    with parameters.changed(lp=False), ThreadPoolExecutor(1) as pool:
        with parameters.changed(search=False):
            inner = Options()
        assert pool.submit(parameters.current).result().lp
    assert (inner.parameters.lp, inner.parameters.search) == (False, False)
    assert Options().parameters == before


def test_a_misspelt_parameter_is_refused():
    with pytest.raises(TypeError, match="serach"), parameters.changed(serach=False):
        pass
