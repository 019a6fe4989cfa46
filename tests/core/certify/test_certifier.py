"""From exact costs of any size to whole units and back, against brute force."""

import math
import random
from fractions import Fraction

import networkx as nx
import pytest
from certified import replayed
from hypothesis import assume, given, settings

from nx_diamond.algorithms.options import PROBLEMS
from nx_diamond.core.budget import Budget
from nx_diamond.core.certify.certifier import Certifier
from nx_diamond.core.parameters import DEFAULTS

import oracles
from examples import with_weights, without_loops
from helpers import to_core
from strategies import multigraphs

ROUNDING = Fraction(1, 2**40)  # of the optimum, which costs that span too many bits may lose


def bounds_by_stage(G, problem, best):
    """At the start, and after presolve, the LP, the branches and closing. Each is checked."""
    costs = [weight for _, weight in G.nodes(data="weight")]
    certifier, bounds = Certifier(to_core(G), costs, PROBLEMS[problem], DEFAULTS), []
    for stage in (
        lambda: None,
        lambda: certifier.presolve(64, Budget()),
        lambda: certifier.relax(best, 10_000, 0, Budget()),
        lambda: certifier.branch(best, math.inf, Budget()),
        certifier.close,
    ):
        stage()
        bound, steps = certifier.write()
        assert replayed(G, steps, problem) == bound == certifier.bound()
        bounds.append(bound)
    assert bounds == sorted(bounds)
    return bounds


@pytest.mark.parametrize("problem", PROBLEMS)
@settings(max_examples=30)
@given(multigraphs(max_nodes=8).map(without_loops))
def test_small_graphs_are_proven(problem, G):
    G = nx.convert_node_labels_to_integers(G.subgraph(set(G) - set(nx.isolates(G))))
    best = oracles.optimum(G, problem)
    assume(G.size() and best is not None)
    assert best * (1 - ROUNDING) <= bounds_by_stage(G, problem, best)[-1] <= best


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize(
    ("costs", "loss"),
    [
        ([0, 0, 3, 5, 7], 0),
        ([math.inf, 2, 3, 5, 7], 0),
        ([Fraction(1, 3), Fraction(2, 7), 1], 0),
        ([6 * 10**40, 9 * 10**40], 0),
        ([5e-324, 1.5e-323], 0),
        ([1, 2, 3, 4, 5, 10**30], ROUNDING),
        ([0, 1e-200, 0.1, 3, 1e200, math.inf], ROUNDING),
        ([2.0**power for power in range(-90, 90, 9)], ROUNDING),
    ],
    ids=["zero", "infinite", "fractions", "huge", "tiny", "one dear", "of all kinds", "spread"],
)
def test_costs_lose_only_what_does_not_fit_the_units(problem, costs, loss):
    rng = random.Random(0)
    G = with_weights(nx.random_regular_graph(5, 10, rng), costs, rng, problem)
    best = oracles.optimum(G, problem)
    assert best * (1 - loss) <= bounds_by_stage(G, problem, best)[-1] <= best
