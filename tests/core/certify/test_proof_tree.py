"""However far a tree has grown, the checker finds its bound, and that is at most the optimum."""

import json
import math
import random
from functools import cache
from time import monotonic

import networkx as nx
import numpy as np
import pytest
from certified import replayed

from nx_diamond.algorithms.options import PROBLEMS
from nx_diamond.core.budget import Budget
from nx_diamond.core.certify.proof_tree import Bundle, ProofTree
from nx_diamond.core.parameters import current
from nx_diamond.core.presolve.units import INFINITE

import integer_program
from examples import WEIGHTS, with_weights
from helpers import to_core

CEILING = 10**6  # above every optimum here
MOST_SLICES = 1000


@pytest.fixture(autouse=True)
def weak_lp(tune):
    """Or the LP alone would prove graphs that are small enough for an oracle."""
    tune(branch_lp_work=100, lp_ranks=False, lp_cliques=False)


@cache
def solved(problem, weights, copies=1):
    size, degree = (30, 10) if problem == "vertex-cover" else (16, 5)
    rng = random.Random(weights)
    G = with_weights(nx.random_regular_graph(degree, size, rng), WEIGHTS[weights], rng, problem)
    return nx.disjoint_union_all([G] * copies), copies * integer_program.optimum(G, problem)


def tree_of(G, problem, budget=None, **options):
    weights = [INFINITE if weight == math.inf else weight for _, weight in G.nodes(data="weight")]
    given = to_core(G), np.array(weights, np.int64), PROBLEMS[problem], current()
    return ProofTree(*given, budget or Budget(), **options)


def checked(G, tree, problem):
    bound, steps = tree.write()
    assert replayed(G, [["unit", 1, 1, CEILING, steps]], problem) == bound >= tree.bound()
    return bound


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("weights", range(len(WEIGHTS)))
def test_each_slice_keeps_what_is_proven_until_that_is_the_optimum(problem, weights):
    G, best = solved(problem, weights)
    tree = tree_of(G, problem)
    bounds = [checked(G, tree, problem)]
    tree.relax(math.inf, 100, 0, Budget())
    for _ in range(MOST_SLICES):
        bounds.append(checked(G, tree, problem))
        if not tree.branch(math.inf, Budget(1_000_000)):
            break
    tree.close()
    bounds.append(checked(G, tree, problem))
    assert bounds == sorted(bounds)
    assert bounds[-1] == best


@pytest.mark.parametrize("problem", PROBLEMS)
def test_branches_prove_what_the_lp_cannot_and_no_more_than_the_goal_needs(problem):
    G, best = solved(problem, 2)
    tree = tree_of(G, problem)
    tree.relax(best, 100, 0, Budget())
    by_lp = checked(G, tree, problem)
    assert by_lp < best
    tree.branch(by_lp, unused := Budget())
    assert unused.spent == 0
    tree.branch(best, Budget())
    assert checked(G, tree, problem) == best
    assert '"branch"' in json.dumps(tree.write()[1])


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_bundle_is_taken_apart_to_prove_the_optimum(problem):
    G, best = solved(problem, 2, copies=3)
    tree = tree_of(G, problem, most_parts=1)
    assert [isinstance(part, Bundle) for part in tree.parts] == [True, False]
    tree.relax(best, 100, 0, Budget())
    assert 0 < checked(G, tree, problem) < best
    tree.branch(best, Budget())
    assert checked(G, tree, problem) == best


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_tree_without_time_has_no_more_work_to_do(problem):
    G, best = solved(problem, 3)
    tree = tree_of(G, problem, Budget(deadline=monotonic()))
    assert not tree.relax(best, 100, 0, Budget())
    assert not tree.branch(best, Budget())
    assert checked(G, tree, problem) < best
