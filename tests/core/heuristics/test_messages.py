import math
from itertools import product

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.links import Links
from nx_diamond.core.heuristics.messages import Messages

from examples import without_loops
from helpers import to_core
from oracles import PROBLEMS, is_hitting_set
from strategies import multigraphs


def messages_on(G, kind, activities):
    return Messages(Links(to_core(G), np.ones(len(G)), kind, Budget()), activities, Budget())


@pytest.mark.parametrize("seed", range(5))
def test_on_a_tree_of_ties_the_odds_are_those_among_all_independent_sets(seed):
    G, activities = nx.random_labeled_tree(9, seed=seed), np.random.default_rng(seed).random(9) * 5
    sets = np.array(list(product([False, True], repeat=9)))
    sets = sets[~sets[:, np.array(G.edges)].all(axis=2).any(axis=1)]
    masses = np.where(sets, activities, 1).prod(axis=1)
    messages = messages_on(G, 3, activities)
    messages.sweep(200)
    assert list(messages.odds) == pytest.approx((masses @ sets) / (masses @ ~sets), rel=1e-4)


def test_on_a_cycle_the_odds_solve_the_equations_of_belief_propagation():
    a = b = 0.5
    for _ in range(500):
        p, s = 3 * a, 1 + b
        a, b = (1 + p) / (1 + p * s), p * s / (1 + p)
    messages = messages_on(nx.cycle_graph(7), 2, np.full(7, 3.0))
    messages.sweep(500)
    assert list(messages.odds) == pytest.approx([3 * a * a * (1 + 2 * b)] * 7, rel=1e-4)


@pytest.mark.parametrize("problem", PROBLEMS)
@given(multigraphs(max_nodes=25).map(without_loops))
def test_a_round_removes_no_two_neighbours_and_the_last_leaves_no_obstacle(problem, G):
    messages = messages_on(G, PROBLEMS.index(problem) + 1, np.ones(len(G)))
    while messages.live_count:
        before = messages.removed_count
        messages.sweep(1)
        messages.decimate(math.inf, 3)
        removed = list(messages.removed)[before : messages.removed_count]
        assert 1 <= len(removed) <= 3
        assert not G.subgraph(removed).size()
    assert is_hitting_set(G, list(messages.removed)[: messages.removed_count], problem)
