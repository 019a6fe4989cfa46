import math

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given, settings

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact import prove
from nx_diamond.core.incumbent import Incumbent

import oracles
from helpers import to_problem
from strategies import multigraphs


def everything_removed(G, problem):
    """An incumbent that is as poor as can be."""
    core = to_problem(G, problem)
    return Incumbent(core, np.flatnonzero(core.weights < math.inf).astype(np.int32))


def as_the_core_sees(G):
    G.remove_edges_from(list(nx.selfloop_edges(G)))
    nx.set_node_attributes(G, {node: float(w) for node, w in G.nodes(data="weight")}, "weight")
    return G


@pytest.mark.parametrize("problem", oracles.PROBLEMS)
@settings(max_examples=150)
@given(G=multigraphs().map(as_the_core_sees))
def test_proves_the_optimum_that_brute_force_finds(G, problem):
    optimum = oracles.optimum(G, problem)
    assume(optimum is not None)
    incumbent = everything_removed(G, problem)
    prove(incumbent, Budget())
    assert oracles.is_hitting_set(G, incumbent.vertices.tolist(), problem)
    assert incumbent.bound <= optimum <= incumbent.cost
    assert incumbent.cost - incumbent.bound <= optimum / 2**56
    assert incumbent.closed or optimum > incumbent.step * 2**60
