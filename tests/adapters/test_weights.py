import math
import sys
from collections import Counter, defaultdict
from decimal import Decimal
from fractions import Fraction

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_diamond as nxd

import oracles
from families import weighted


def two_diamonds(first, second):
    """Any answer is the nodes 0 and 2, as their partners cannot be removed."""
    return weighted([(0, 1), (2, 3)] * 3, [first, math.inf, second, math.inf], nx.MultiGraph)


@pytest.mark.parametrize(
    ("first", "second", "cost"),
    [
        (2, 3, 5),
        (0, 0, 0),
        (True, np.True_, 2),
        (2, 0.5, 2.5),
        (np.uint8(200), np.uint8(200), 400),
        (np.int64(2**62), np.int64(2**62 + 1023), 2**63 + 1023),
        (np.float64(0.5), 2, 2.5),
        (np.float32(0.5), np.longdouble(2), 2.5),
        (2**53 + 3, 10**30 + 1, 2**53 + 10**30 + 4),
        (Fraction(1, 3), Fraction(1, 10), Fraction(13, 30)),
        (Fraction(1, np.int64(2)), Fraction(np.int64(2**62)), Fraction(2**63 + 1, 2)),
        (Decimal("0.1"), Decimal("0.2"), Decimal("0.3")),
        (Decimal("1e30"), Decimal(1), Decimal(10**30 + 1)),
        (Decimal("0.1"), Fraction(1, 3), Fraction(13, 30)),
        (Decimal("0.5"), 0.25, 0.75),
        (5e-324, 1e-323, 1.5e-323),
    ],
)
def test_the_cost_is_summed_in_the_callers_numbers(convert, first, second, cost):
    solution = nxd.solve(convert(two_diamonds(first, second)), "weight")
    assert (solution.nodes, solution.cost, type(solution.cost)) == ({0, 2}, cost, type(cost))
    assert Fraction(cost) * Fraction(999_999, 10**6) <= solution.lower_bound <= cost


def forced(weights):
    """A graph whose only vertex cover is all of its nodes."""
    return weighted([(node, node) for node in range(len(weights))], weights)


@pytest.mark.parametrize(
    ("weights", "cost"),
    [
        ([Fraction(2, 3), Fraction(1, 3), 0.1], 1.1),
        ([Decimal("0.1"), Decimal("0.2"), 0.0], 0.3),
        ([2**53 + 1, 0.5], 2.0**53 + 2),
        ([10**308, 1.5e308, Fraction(1, 3)], math.inf),
    ],
)
def test_a_sum_with_floats_is_rounded_once(weights, cost):
    assert nxd.solve(forced(weights), "weight", problem="vertex-cover").cost == cost


@given(
    st.lists(st.fractions(0, 9) | st.decimals(0, 9, places=3) | st.integers(0, 2**60), max_size=5),
    st.lists(st.floats(0, 9), min_size=1, max_size=3),
)
def test_no_float_is_nearer_to_a_mixed_sum_than_its_cost(exact, floats):
    G = forced(exact + floats)
    cost, true = nxd.solve(G, "weight", problem="vertex-cover").cost, oracles.exact_cost(G, G)
    for neighbour in math.nextafter(cost, -1), math.nextafter(cost, math.inf):
        assert abs(Fraction(cost) - true) <= abs(Fraction(neighbour) - true)


def test_a_sum_past_the_largest_float_keeps_a_true_bound():
    solution = nxd.solve(two_diamonds(1.5e308, 1.5e308), "weight")
    assert (solution.cost, solution.lower_bound) == (math.inf, sys.float_info.max)
    assert (solution.optimal, solution.gap) == (False, 1)


@pytest.mark.parametrize("unit", [2.0**-1070, 0.125, 10**15, 2.0**1015])
def test_the_unit_of_the_weights_does_not_matter(unit):
    G = nx.karate_club_graph()
    plain = nxd.solve(G, {node: 1 + node % 4 for node in G})
    scaled = nxd.solve(G, {node: (1 + node % 4) * unit for node in G})
    assert scaled.lower_bound == plain.lower_bound * unit
    assert oracles.is_cactus_forest(G, scaled.nodes)


@pytest.mark.parametrize(
    ("value", "error"),
    [
        *[(v, ValueError) for v in (-1, -1e-300, -math.inf, math.nan, Decimal("NaN"), 10**400)],
        *[(v, TypeError) for v in ("3", 1j, [1], np.ones(1))],
    ],
    ids=lambda value: repr(value)[:20],
)
def test_a_bad_weight_names_its_node(convert, value, error):
    with pytest.raises(error, match=r"^node 2 has .* weight"):
        nxd.solve(convert(two_diamonds(1, value)), "weight")


def test_none_is_no_weight_in_networkx():
    with pytest.raises(TypeError, match="node 'b' has the weight None"):
        nxd.solve(nx.path_graph("ab"), {"b": None})


def test_a_missing_value_counts_one_and_the_mapping_is_not_written_to(convert):
    weights = defaultdict(int, {0: 5})
    G = convert(nx.MultiGraph([(0, 1)] * 3))
    assert (nxd.solve(G, weights).nodes, nxd.solve(G, weights).cost) == ({1}, 1)
    assert weights == {0: 5}


@pytest.mark.parametrize("kind", [dict, pd.Series])
def test_a_key_that_is_no_node_warns_if_a_node_has_no_key(convert, kind):
    with pytest.warns(UserWarning, match="the key '0' .* is no node .* the node 0 has no key"):
        nxd.solve(convert(nx.wheel_graph(8)), kind({"0": math.inf, 1: 2}))


def test_a_mapping_with_every_node_may_have_spare_keys(convert):
    assert nxd.solve(convert(nx.wheel_graph(8)), dict.fromkeys(range(99), 2)).cost == 2


@pytest.mark.parametrize("backend", [None, "diamond"])
@pytest.mark.parametrize(
    ("weight", "message"),
    [("price", "no node has the attribute 'price'"), ({"0": 2}, "no node is a key")],
)
def test_a_weight_for_no_node_warns_at_the_callers_line(convert, backend, weight, message):
    with pytest.warns(UserWarning, match=message) as caught:
        assert nxd.solve(convert(nx.wheel_graph(8)), weight, backend=backend).cost == 1
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize("meant", ["problem='vertex-cover'", "method='exact'", "remove='edges'"])
def test_the_warning_says_when_the_weight_is_another_argument(meant):
    with pytest.warns(UserWarning, match=f"you may have meant {meant}"):
        nxd.solve(nx.path_graph(3), meant.split("'")[1])


@pytest.mark.parametrize("kind", [nx.MultiGraph, nx.to_scipy_sparse_array])
def test_costs_by_position_warn_if_the_library_reorders_its_edges(kind):
    edges, costs = [(0, 1), (2, 3), (1, 2), (3, 0), (0, 2)], [5, 1, 4, 3, 2]
    G = kind(nx.Graph(edges))
    with pytest.warns(UserWarning, match=r"order in which they were added.*dict\(zip\("):
        nxd.solve(G, costs, remove="edges")
    (removed,) = nxd.diamond_hitting_edges(G, dict(zip(edges, costs, strict=True)))
    assert removed[:2] == (2, 3)


def test_the_warning_says_when_the_edges_have_the_attribute():
    for G in nx.karate_club_graph(), igraph.Graph([(0, 1)], edge_attrs={"weight": [2]}):
        with pytest.warns(UserWarning, match="the edges have the attribute 'weight'"):
            nxd.solve(G, "weight")


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph, nx.DiGraph, nx.MultiDiGraph])
def test_a_node_may_cost_its_degree(convert, kind):
    G = kind(nx.gnm_random_graph(9, 20, seed=1, directed=True))
    graph = convert(G)
    solution = nxd.solve(graph, graph.degree, "exact", problem="vertex-cover")
    nx.set_node_attributes(G, Counter(end for edge in G.edges() for end in edge), "weight")
    assert solution.cost == oracles.optimum(G, "vertex-cover")


def test_the_other_degree_views_serve_too():
    G = nx.DiGraph([("a", "b", {"length": 7})])
    assert nxd.min_weighted_vertex_cover(G, G.in_degree) == {"a"}
    assert nxd.min_weighted_vertex_cover(G, G.out_degree) == {"b"}
    assert nxd.solve(G, G.degree(weight="length"), problem="vertex-cover").cost == 7


@pytest.mark.parametrize("dtype", ["int64", "uint8", "Int64", "float32", "object"])
def test_a_series_gives_the_weight_of_each_label(convert, dtype):
    weights = pd.Series({3: 201, 2: 200, 0: 100, 1: 101}, dtype=dtype)
    solution = nxd.solve(convert(nx.MultiGraph([(0, 1), (2, 3)] * 3)), weights)
    assert (solution.nodes, solution.cost) == ({0, 2}, 300)


def test_a_series_may_have_tuples_as_labels():
    G = nx.MultiGraph([((0, 0), (0, 1))] * 3)
    assert nxd.diamond_hitting_set(G, pd.Series({(0, 0): 5, (0, 1): 4})) == {(0, 1)}


def test_a_series_is_never_read_by_position():
    with pytest.warns(UserWarning, match="no node is a key"):
        assert nxd.solve(nx.MultiGraph([(0, 1)] * 3), pd.Series({"a": 5, "b": 4})).cost == 1


@pytest.mark.parametrize(
    ("series", "message"),
    [
        (pd.Series([1, 2, 3], ["a", "b", "b"]), "node 'b' has several weights"),
        (pd.Series({"a": 1, "b": None}), "node 'b' has the weight nan"),
    ],
)
def test_a_bad_series_names_its_node(series, message):
    with pytest.raises(ValueError, match=message):
        nxd.solve(nx.path_graph("ab"), series)


@pytest.mark.parametrize("weight", [[1, 1, 1], {0, 1}, len, True, iter([1, 1, 1])])
def test_other_kinds_of_weight_are_refused(weight):
    with pytest.raises(TypeError, match="weight must be the name of a node attribute"):
        nxd.solve(nx.path_graph(3), weight)
