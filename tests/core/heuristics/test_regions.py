"""Regions are cut so that the present set hits each, and whatever comes back is merged safely."""

import random

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from nx_diamond.core.heuristics.annealer import Annealer
from nx_diamond.core.heuristics.regions import Regions
from nx_diamond.core.support.arrays import mask_of

from examples import as_the_core_sees, everything_removed, from_engine, solved_example
from families import weighted
from oracles import PROBLEMS, cheapest_set, exact_cost, is_hitting_set
from strategies import multigraphs

every_problem = pytest.mark.parametrize("problem", PROBLEMS)


def as_networkx(problem):
    return weighted(problem.graph.edges().tolist(), problem.weights.tolist(), nx.MultiGraph)


@every_problem
@pytest.mark.parametrize("count", [1, 2, 5])
@pytest.mark.parametrize("shape", ["random", "grid", "hubs", "blocks"])
def test_the_present_set_hits_each_region(shape, count, problem):
    incumbent = from_engine(solved_example(shape, 3, problem)[0], problem)
    size, rng = len(incumbent.problem.weights), random.Random(count)
    for owners in np.arange(size) * count // size, np.array(rng.choices(range(count), k=size)):
        regions = Regions(incumbent.problem, mask_of(incumbent.best.vertices, size), owners)
        cut = [regions.region(number) for number in range(regions.count)]
        assert all(is_hitting_set(as_networkx(r.problem), r.start.tolist(), problem) for r in cut)
        starts = sorted(v for region in cut for v in region.vertices[region.start])
        assert starts == sorted(incumbent.best.vertices)


@pytest.mark.parametrize("problem", PROBLEMS[1:])
@pytest.mark.parametrize("seed", range(5))
def test_without_cycles_to_keep_any_set_of_one_region_fits_the_whole(problem, seed):
    G = nx.convert_node_labels_to_integers(nx.random_regular_graph(3, 16, seed))
    incumbent = from_engine(G, problem)
    removed = mask_of(incumbent.best.vertices, len(G))
    region = Regions(incumbent.problem, removed, np.arange(len(G)) // 8).region(1)
    found = region.vertices[list(cheapest_set(as_networkx(region.problem), problem))]
    assert is_hitting_set(G, [*np.flatnonzero(removed[:8]), *found], problem)


@every_problem
@settings(max_examples=60)
@given(multigraphs(max_nodes=12).map(as_the_core_sees), st.randoms(use_true_random=True))
def test_any_change_is_adopted_only_as_a_valid_set_that_is_no_dearer(problem, G, rng):
    incumbent = everything_removed(G, problem)
    finite = incumbent.best.vertices.tolist()
    assume(incumbent.cost and is_hitting_set(G, finite, problem))
    mover, cost = Annealer(incumbent.problem, incumbent.best, 0).mover, incumbent.cost
    for _ in range(5):
        change = (rng.sample(finite, rng.randint(0, len(finite))) for _ in range(2))
        mover.try_to_adopt(*(np.array(vertices, np.int32) for vertices in change))
        found = mover.best_set().tolist()
        assert is_hitting_set(G, found, problem)
        assert exact_cost(G, found) <= cost + incumbent.cost / 10**9
        cost = exact_cost(G, found)
