import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given, settings

import nx_diamond as nxd
from nx_diamond.core.budget import Budget
from nx_diamond.core.heuristics.cooling import Cooler
from nx_diamond.core.heuristics.local_search import LocalSearch
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.parameters import Parameters

from examples import as_the_core_sees, assert_valid, everything_removed, solved_example
from families import weighted
from helpers import to_problem
from oracles import PROBLEMS, is_hitting_set
from strategies import multigraphs

LEAVES = 60


def two_hubs(copies, hub_weight, leaves=LEAVES):
    """Copies of K(2, leaves), and the nodes of weight 1."""
    one = weighted(nx.complete_bipartite_graph(2, leaves).edges, [hub_weight] * 2 + [1] * leaves)
    G = nx.disjoint_union_all([one] * copies)
    return G, np.array([node for node in G if node % len(one) >= 2], np.int32)


@pytest.mark.parametrize("problem", PROBLEMS[:2])
@pytest.mark.parametrize("copies", [1, 7])
@pytest.mark.parametrize(("hub_weight", "each"), [(25, 25), (100, LEAVES)])
def test_a_dear_hub_is_taken_only_if_it_frees_more(problem, copies, hub_weight, each):
    G, leaves = two_hubs(copies, hub_weight)
    incumbent = Incumbent(to_problem(G, problem), leaves)
    Cooler(incumbent, 0).take_dear_vertices(Budget())
    assert_valid(G, incumbent, problem)
    assert incumbent.cost == copies * each


def test_a_cover_trades_leaves_for_their_hub():
    G = weighted(nx.star_graph(LEAVES).edges, [25] + [1] * LEAVES)
    incumbent = Incumbent(to_problem(G, "vertex-cover"), np.arange(1, LEAVES + 1, dtype=np.int32))
    Cooler(incumbent, 0).take_dear_vertices(Budget())
    assert incumbent.best.vertices.tolist() == [0]


@pytest.mark.parametrize("problem", PROBLEMS[:2])
@pytest.mark.parametrize("copies", [1, 5])
def test_the_default_takes_one_hub_of_each_pair(problem, copies):
    G, _ = two_hubs(copies, 301, leaves=600)
    assert nxd.solve(G, "weight", problem=problem).cost == 301 * copies


@pytest.mark.parametrize("problem", PROBLEMS)
@settings(max_examples=60)
@given(multigraphs(max_nodes=16).map(as_the_core_sees))
def test_each_step_leaves_a_valid_set_and_knows_what_it_has_saved(problem, G):
    incumbent = everything_removed(G, problem)
    first = incumbent.best
    assume(G.size() and first.cost and is_hitting_set(G, first.vertices.tolist(), problem))
    only_annealing = Parameters(dear_hubs=False, layers=False, messages=False)
    search = LocalSearch(incumbent, 0, only_annealing)
    search.begin_epoch(5000)
    cooler = search.cooler
    for step in search.work, cooler.take_dear_vertices, cooler.reheat, cooler.take_dear_vertices:
        step(Budget(3000))
        assert_valid(G, incumbent, problem)
        mover = cooler.annealer.mover
        assert is_hitting_set(G, np.flatnonzero(mover.removed).tolist(), problem)
        assert abs(first.cost - incumbent.cost - mover.saved) <= 1e-9 * first.cost


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("shape", ["random", "cubic", "grid"])
def test_the_search_finds_the_optimum_of_a_small_graph(shape, problem):
    G, optimum = solved_example(shape, 2, problem)
    incumbent = everything_removed(G, problem)
    incumbent.raise_bound(optimum)
    search = LocalSearch(incumbent, 0)
    search.begin_epoch(20_000)
    search.work(Budget(10**7))
    assert incumbent.cost == optimum
