"""Edge weighting, against brute force and a planted optimum."""

import random
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import assume, given

from nx_diamond.core.budget import Budget
from nx_diamond.core.heuristics.plain_covers import PlainCovers

from examples import as_the_core_sees, assert_valid, everything_removed
from oracles import optimum
from strategies import multigraphs


@given(multigraphs(max_nodes=10).map(as_the_core_sees))
def test_it_finds_the_least_cover_of_a_small_multigraph(G):
    assume(G.size())
    nx.set_node_attributes(G, 1, "weight")
    incumbent = everything_removed(G, "vertex-cover")
    PlainCovers(incumbent, 0).work(Budget(20_000))
    assert_valid(G, incumbent, "vertex-cover")
    assert incumbent.cost == optimum(G, "vertex-cover")


def test_it_finds_a_planted_optimum_over_many_shares():
    """Each of the cliques needs all its nodes but one, and no other edge joins two first nodes."""
    G, rng = nx.disjoint_union_all([nx.complete_graph(10)] * 20), random.Random(0)
    pairs = [(u, v) for u, v in combinations(G, 2) if u % 10 or v % 10]
    G.add_edges_from(rng.sample(pairs, 4000))
    incumbent = everything_removed(G, "vertex-cover")
    worker = PlainCovers(incumbent, 0)
    for _ in range(50):
        worker.work(Budget(100_000))
    assert_valid(G, incumbent, "vertex-cover")
    assert incumbent.cost == 180


@pytest.mark.parametrize(("problem", "weight"), [("diamond", 1), ("vertex-cover", 2)])
def test_other_problems_and_unequal_weights_are_declined(problem, weight):
    G = nx.petersen_graph()
    assert PlainCovers.suits(everything_removed(G, "vertex-cover").problem)
    G.nodes[0]["weight"] = weight
    assert not PlainCovers.suits(everything_removed(G, problem).problem)
