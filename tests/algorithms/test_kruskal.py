"""Removing edges for feedback vertex set and vertex cover, against trying every set."""

import math
from decimal import Decimal
from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import nx_diamond as nxd

import oracles

FOREST = {"problem": "feedback-vertex-set", "remove": "edges"}
COVER = {"problem": "vertex-cover", "remove": "edges"}
COSTS = [0, 1, 1, 0.5, Fraction(1, 3), 2**60, 2**60 + 1, math.inf]
LINE = st.tuples(*[st.integers(0, 4)] * 2, st.sampled_from(COSTS), st.sampled_from("....ki"))


@settings(max_examples=150)
@given(st.lists(LINE, max_size=8), st.sampled_from([FOREST, FOREST, COVER]), st.integers(0, 2))
def test_the_set_is_the_cheapest_that_obeys_keep_and_include(lines, question, seed):
    G = nx.MultiGraph()
    edges = {
        (u, v, G.add_edge(u, v, key, cost=cost)): (cost, rule)
        for key, (u, v, cost, rule) in enumerate(lines)
    }
    keep = [edge for edge, (_, rule) in edges.items() if rule == "k"]
    free = {
        key: Fraction(c) for (*_, key), (c, rule) in edges.items() if c < math.inf and rule != "k"
    }
    include = [edge for edge, (_, rule) in edges.items() if rule == "i" and edge[2] in free]

    def is_valid(keys):
        rest = nx.MultiGraph([edge for edge in edges if edge[2] not in keys])
        obeys = {key for *_, key in include} <= set(keys) <= set(free)
        return obeys and oracles.is_hitting_set(rest, (), question["problem"])

    subsets = (keys for size in range(len(free) + 1) for keys in combinations(free, size))
    prices = [(sum(map(free.get, keys)), len(keys)) for keys in subsets if is_valid(keys)]
    options = {**question, "keep": keep, "include": include, "seed": seed or None}
    if not prices:
        with pytest.raises(nx.NetworkXUnfeasible):
            nxd.solve(G, "cost", **options)
        return
    solution = nxd.solve(G, "cost", **options)
    keys = [key for *_, key in solution.edges]
    assert is_valid(keys)
    assert (sum(map(free.get, keys)), len(keys)) == min(prices)
    assert solution.status == "optimal"


@pytest.mark.parametrize("method", ["auto", "primal-dual", "exact"])
def test_a_maximum_spanning_tree_stays(method):
    G = nx.les_miserables_graph()
    solution = nxd.solve(G, "weight", method, **FOREST)
    tree = nx.maximum_spanning_tree(G)
    assert solution.cost == solution.lower_bound == G.size("weight") - tree.size("weight")
    assert nx.is_tree(nx.restricted_view(G, [], solution.edges))


def test_costs_that_floats_cannot_tell_apart():
    G, reports = nx.cycle_graph(3), []
    for cheapest in G.edges:
        costs = dict.fromkeys(G.edges, Decimal("0.3" + "0" * 20 + "1")) | {cheapest: Decimal("0.3")}
        solution = nxd.solve(G, costs, progress=lambda *report: reports.append(report), **FOREST)
        assert (solution.edges, solution.optimal) == ({cheapest}, True)
        assert reports[-1][1:] == (Decimal("0.3"), Decimal("0.3"))


def test_an_optimal_initial_set_is_returned():
    G = nx.grid_2d_graph(4, 4)
    plans = {nxd.solve(G, seed=seed, **FOREST).edges for seed in range(4)}
    assert len(plans) > 1
    assert all(nxd.solve(G, initial=plan, seed=9, **FOREST).edges == plan for plan in plans)


@pytest.mark.parametrize(
    ("edges", "question", "message"),
    [
        (["ab", "bc", "ca"], FOREST, r"every edge of the cycle \[('.'), '.', '.', \1\] is in keep"),
        (["ab", "bb"], FOREST, r"the loop \('b', 'b'\) has to go"),
        (["ab"], COVER, r"the edge \('a', 'b'\) has to go"),
    ],
)
def test_what_may_not_stay_is_named(edges, question, message):
    G = nx.Graph(edges)
    with pytest.raises(nx.NetworkXUnfeasible, match=message):
        nxd.solve(G, keep=G.edges, **question)


def test_what_is_not_offered_is_explained():
    with pytest.raises(ValueError, match=r"no certificate .* always optimal"):
        nxd.solve(nx.cycle_graph(3), certificate=True, **FOREST)
    with pytest.raises(nx.NetworkXNotImplemented, match="feedback_arc_set"):
        nxd.solve(nx.cycle_graph(3, nx.DiGraph), **FOREST)
