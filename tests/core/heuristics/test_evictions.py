"""The plan for a vertex's return, against trying every set of victims."""

import math
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nx_diamond.core.cactus.rooted_cacti import RootedCacti
from nx_diamond.core.heuristics.evictions import Evictions
from nx_diamond.core.heuristics.tree_paths import TreePaths

from helpers import to_core
from oracles import PROBLEMS, is_hitting_set
from strategies import multigraphs


def plans(G, problem, weights, rng):
    """For each vertex of a random minimal set: the others, the kept ones, its victims or None."""
    removed = set(G)
    for vertex in rng.sample(list(G), len(G)):
        if is_hitting_set(G, removed - {vertex}, problem):
            removed.remove(vertex)
    mask = np.array([vertex in removed for vertex in G], np.uint8)
    forest = RootedCacti(to_core(G), mask, PROBLEMS.index(problem) + 1)
    evictions = Evictions(TreePaths(forest), np.array(weights, float), 0.0)
    for vertex in removed:
        found = evictions.choose(vertex, 1e9, 1000, rng.getrandbits(32))
        victims = set(evictions.victims[: evictions.victim_count]) if found else None
        yield removed - {vertex}, set(G) - removed, victims


@pytest.mark.parametrize("problem", PROBLEMS)
@settings(max_examples=150)
@given(multigraphs(max_nodes=24), st.randoms(use_true_random=True))
def test_a_plan_makes_room_and_is_no_dearer_than_any_single_victim(problem, G, rng):
    G.remove_edges_from(list(nx.selfloop_edges(G)))
    weights = [rng.choice([1, 1, 2, 3, 7, math.inf]) for _ in G]
    for rest, kept, victims in plans(G, problem, weights, rng):
        assert victims is None or is_hitting_set(G, rest | victims, problem)
        cost = math.inf if victims is None else sum(weights[victim] for victim in victims)
        assert not any(is_hitting_set(G, rest | {v}, problem) for v in kept if weights[v] < cost)


@pytest.mark.parametrize("problem", PROBLEMS[1:])
@given(multigraphs(max_nodes=9), st.randoms(use_true_random=True))
def test_without_rings_a_plan_is_the_cheapest(problem, G, rng):
    G.remove_edges_from(list(nx.selfloop_edges(G)))
    weights = [rng.randint(1, 9) for _ in G]
    for rest, kept, victims in plans(G, problem, weights, rng):
        cost = sum(weights[victim] for victim in victims)
        for size in range(len(kept) + 1):
            for other in combinations(kept, size):
                if sum(weights[victim] for victim in other) < cost:
                    assert not is_hitting_set(G, rest | set(other), problem)
