import math

import networkx as nx
import numpy as np
import pytest

from nx_diamond.core.problem import Options, Problem, Result
from nx_diamond.core.runner import Runner

from helpers import to_core


def answer_with(problem, vertices, bound):
    run = Runner(problem, np.zeros(0, np.int32), 1)
    run.execute(lambda *_: Result(np.array(vertices, np.int32), bound), Options())
    return run.result()


@pytest.mark.parametrize("vertices", [[], [0]], ids=["misses a diamond", "has infinite cost"])
def test_a_faulty_method_cannot_return_its_set(vertices):
    problem = Problem(to_core(nx.diamond_graph()), np.array([math.inf, 1, 1, 1]))
    with pytest.raises(RuntimeError, match="invalid set"):
        answer_with(problem, vertices, 0.0)


def test_a_problem_needs_a_weight_for_each_vertex():
    with pytest.raises(ValueError, match="one weight for each vertex"):
        Problem(to_core(nx.diamond_graph()), np.ones(3))


def test_a_faulty_method_cannot_return_a_bound_above_its_cost():
    problem = Problem(to_core(nx.diamond_graph()), np.ones(4))
    with pytest.raises(RuntimeError, match="lower bound 2 and a set of cost 1"):
        answer_with(problem, [0], 2.0)
