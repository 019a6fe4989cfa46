import pytest
from hypothesis import assume, given, settings

from nx_diamond.core.bounds import ascend, solve_lp
from nx_diamond.core.budget import Budget
from nx_diamond.core.engine import primal_dual
from nx_diamond.core.incumbent import Incumbent

import oracles
from helpers import to_problem
from strategies import multigraphs


@pytest.mark.parametrize("name", oracles.PROBLEMS)
@settings(max_examples=100)
@given(G=multigraphs(8))
def test_no_bound_exceeds_the_optimum(name, G):
    G.remove_edges_from([(u, v) for u, v in G.edges() if u == v])
    problem = to_problem(G, name)
    for node, weight in enumerate(problem.weights.tolist()):
        G.nodes[node]["weight"] = weight
    optimum = oracles.optimum(G, name)
    assume(optimum is not None)
    for method, work in [(ascend, 10_000), (ascend, 50_000), (solve_lp, 300_000)]:
        incumbent = Incumbent(problem, primal_dual(problem).vertices)
        method(incumbent, Budget(work))
        assert incumbent.bound <= optimum
