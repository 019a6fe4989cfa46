import random
from threading import Event
from time import monotonic

import networkx as nx
import pytest
from hypothesis import assume, given

from nx_diamond.core.budget import Budget
from nx_diamond.core.heuristics.decimation import decimate, is_clustered

from examples import as_the_core_sees, assert_valid, everything_removed, from_engine, with_weights
from oracles import PROBLEMS, assert_minimal, is_hitting_set
from strategies import multigraphs


@pytest.mark.parametrize("problem", PROBLEMS)
@given(multigraphs(max_nodes=16).map(as_the_core_sees))
def test_its_set_is_valid_and_minimal_with_weights_of_any_kind(problem, G):
    incumbent = everything_removed(G, problem)
    first = incumbent.best
    assume(first.cost and is_hitting_set(G, first.vertices.tolist(), problem))
    found = decimate(incumbent.problem, Budget(100_000), seed=0)
    assume(found is not None)
    incumbent.offer(found)
    assert_valid(G, incumbent, problem)
    if incumbent.best is not first:
        assert_minimal(G, found.tolist(), problem)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_it_beats_the_engine_on_a_random_graph_and_keeps_to_its_work(problem):
    G = nx.gnm_random_graph(3000, 9000, seed=0)
    incumbent, budget = from_engine(G, problem), Budget(5_000_000)
    before = incumbent.cost
    incumbent.offer(decimate(incumbent.problem, budget, seed=0))
    assert_valid(G, incumbent, problem)
    assert incumbent.cost < 0.98 * before
    assert budget.spent < 1.2 * budget.work


def test_on_a_stop_it_hands_in_nothing():
    incumbent, stop = everything_removed(nx.petersen_graph()), Event()
    stop.set()
    assert decimate(incumbent.problem, Budget(10**6, stop=stop), seed=0) is None


def test_the_fewest_rounds_beat_the_engine_on_a_sparse_graph_with_weights():
    """Few of its vertices have to go, so a round must not remove a fixed share of them all."""
    G = nx.k_core(nx.gnm_random_graph(8000, 10_400, seed=0), 2)
    incumbent = from_engine(with_weights(G, range(1, 100), random.Random(0), "diamond"))
    found = decimate(incumbent.problem, Budget(0), seed=0)
    assert incumbent.problem.weights[found].sum() < incumbent.cost


def test_a_deadline_that_is_kept_changes_nothing():
    problem = from_engine(nx.gnm_random_graph(300, 900, seed=0)).problem
    timed = decimate(problem, Budget(deadline=monotonic() + 60), seed=0)
    assert timed.tolist() == decimate(problem, Budget(), seed=0).tolist()


@pytest.mark.parametrize("rewired", [0, 0.2, 0.7, 1])
def test_its_sample_of_triangles_agrees_with_networkx(rewired):
    G = nx.watts_strogatz_graph(2000, 6, rewired, seed=0)
    expected = nx.average_clustering(G) > 0.1
    assert is_clustered(from_engine(G).problem.graph, Budget()) == expected


def test_triangles_at_a_hub_do_not_count():
    G = nx.random_regular_graph(3, 2000, seed=0)
    G.add_edges_from([(2000, node) for node in G])
    assert nx.average_clustering(G) > 0.1
    assert not is_clustered(from_engine(G).problem.graph, Budget())
