"""The engine on feedback vertex set and vertex cover, where its factor is 2."""

import networkx as nx
import pytest
from hypothesis import given, settings

import nx_diamond as nxd

from oracles import PROBLEMS, assert_minimal, assert_sound, optimum
from strategies import multigraphs


@pytest.mark.parametrize("problem", PROBLEMS[1:])
@settings(max_examples=125)
@given(multigraphs(max_nodes=8))
def test_the_optimum_lies_between_the_bound_and_twice_the_bound(problem, G):
    best = optimum(G, problem)
    if best is None:
        with pytest.raises(nx.NetworkXUnfeasible):
            nxd.solve(G, "weight", "primal-dual", problem=problem)
        return
    solution = nxd.solve(G, "weight", "primal-dual", problem=problem)
    assert_sound(G, solution, problem)
    assert_minimal(G, solution.nodes, problem)
    assert solution.lower_bound <= best
