import math
import time
import tracemalloc
from itertools import combinations, islice

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import nx_diamond as nxd
from nx_diamond.algorithms import optima

import oracles
from strategies import multigraphs


def cheapest_minimal(valid, cost):
    least = min(map(cost, valid), default=None)
    cheapest = [members for members in valid if cost(members) == least]
    return [members for members in cheapest if not any(other < members for other in cheapest)]


def by_trying_every_set(G, problem, keep, include):
    free = [v for v, w in G.nodes(data="weight") if w < math.inf and v not in keep | include]
    sets = [include | set(nodes) for k in range(len(free) + 1) for nodes in combinations(free, k)]
    valid = [nodes for nodes in sets if oracles.is_hitting_set(G, nodes, problem)]
    return cheapest_minimal(valid, lambda nodes: oracles.exact_cost(G, nodes))


@settings(max_examples=120)
@given(multigraphs(7), st.sampled_from(oracles.PROBLEMS), st.randoms(use_true_random=True))
def test_every_cheapest_minimal_set_comes_once(G, problem, rng):
    keep = {node for node in G if rng.random() < 0.1}
    include = {v for v, w in G.nodes(data="weight") if w < math.inf and rng.random() < 0.1} - keep
    options = {"problem": problem, "keep": keep, "include": include}
    if expected := by_trying_every_set(G, **options):
        found = nxd.all_optimal_sets(G, "weight", **options)
        assert sorted(map(sorted, found)) == sorted(map(sorted, expected))
    else:
        with pytest.raises(nx.NetworkXUnfeasible):
            nxd.all_optimal_sets(G, "weight", **options)


@settings(max_examples=120)
@given(
    st.lists(st.tuples(st.integers(0, 4), st.integers(0, 4)), max_size=8),
    st.sampled_from(oracles.PROBLEMS),
    st.sampled_from([[1], [0, 1, 1, 2], [2**60, 2**60 + 1]]),
    st.randoms(use_true_random=True),
)
def test_every_cheapest_minimal_set_of_edges_comes_once(ends, problem, costs, rng):
    def suffices(edges):
        rest = G.copy()
        rest.remove_edges_from(edges)
        return oracles.is_hitting_set(rest, (), problem)

    G = nx.MultiGraph(ends)
    weight = {edge: rng.choice(costs) for edge in G.edges}
    keep = {edge for edge in G.edges if rng.random() < 0.1}
    include = {edge for edge in G.edges if rng.random() < 0.1} - keep
    free = G.edges - keep - include
    sets = [include | set(edges) for k in range(len(free) + 1) for edges in combinations(free, k)]
    options = {"problem": problem, "remove": "edges", "keep": keep, "include": include}
    if expected := cheapest_minimal([*filter(suffices, sets)], lambda s: sum(map(weight.get, s))):
        found = nxd.all_optimal_sets(G, weight, **options)
        assert sorted(map(sorted, found)) == sorted(map(sorted, expected))
    else:
        with pytest.raises(nx.NetworkXUnfeasible):
            nxd.all_optimal_sets(G, weight, **options)


def test_it_lists_as_many_spanning_trees_as_cayley_counted():
    cuts = nxd.all_optimal_sets(nx.complete_graph(5), problem="feedback-vertex-set", remove="edges")
    assert len(set(map(frozenset, cuts))) == 5**3


@pytest.mark.parametrize("cost", [0, 1])
def test_memory_does_not_grow_with_the_square_of_the_set(cost):
    G = nx.disjoint_union_all([nx.diamond_graph()] * 2000)
    sets = nxd.all_optimal_sets(G, dict.fromkeys(G, cost))
    tracemalloc.start()
    try:
        assert [len(nodes) for nodes in islice(sets, 3)] == [2000] * 3
        assert tracemalloc.get_traced_memory()[1] < 20e6
    finally:
        tracemalloc.stop()


def test_sets_that_no_swap_leads_to_come_too(convert):
    covers = nxd.all_optimal_sets(convert(nx.petersen_graph()), problem="vertex-cover")
    assert len(set(map(frozenset, covers))) == 5


def test_it_is_lazy_and_reads_the_graph_at_the_call():
    G = nx.disjoint_union_all([nx.complete_graph(4)] * 40)
    sets = nxd.all_optimal_sets(G, backend="diamond")
    G.clear()
    assert len({frozenset(nodes) for nodes in islice(sets, 50) if len(nodes) == 40}) == 50


def test_a_list_that_is_cut_short_raises():
    for G in nx.random_regular_graph(5, 300, seed=0), nx.windmill_graph(2, 2):
        G = nx.disjoint_union_all([G, *[nx.complete_graph(4)] * 40])
        with pytest.raises(TimeoutError, match=r"time_limit ran out after [\d,]+ optimal set"):
            list(nxd.all_optimal_sets(G, time_limit=0.05))


def test_the_callers_own_time_does_not_count(monkeypatch):
    pauses = []
    monkeypatch.setattr(optima, "monotonic", lambda: time.monotonic() + sum(pauses))
    for _ in nxd.all_optimal_sets(nx.complete_graph(4), time_limit=100):
        pauses.append(1000)
    assert len(pauses) == 4
