import math

import networkx as nx
import pytest

import nx_diamond as nxd

import families
import oracles


@pytest.mark.parametrize("method", ["auto", "primal-dual"])
def test_both_functions_give_the_same_set(convert, method):
    G = nx.karate_club_graph()
    found, solution = (f(convert(G), method=method) for f in (nxd.diamond_hitting_set, nxd.solve))
    assert (type(found), found, solution.method) == (set, solution.nodes, method)
    oracles.assert_sound(G, solution)


@pytest.mark.parametrize("G", [nx.Graph(), nx.empty_graph(3), nx.cycle_graph(5)], ids=str)
def test_a_graph_without_diamonds_gives_the_empty_set(convert, G):
    assert nxd.solve(convert(G)) == nxd.Solution(frozenset(), 0, 0, True, 0, "auto")


def test_an_empty_graph_does_not_warn_of_missing_weights(convert):
    assert nxd.diamond_hitting_set(convert(nx.Graph()), "weight") == set()


@pytest.mark.parametrize(("copies", "cost"), [(1, 0), (2, 0), (3, 1), (50, 1)])
def test_parallel_edges_count_and_loops_do_not(convert, copies, cost):
    G = nx.MultiGraph([(0, 1)] * copies + [(0, 0), (1, 1)] * 3)
    assert nxd.solve(convert(G)).cost == cost


@pytest.mark.parametrize(
    "function",
    [
        nxd.diamond_hitting_set,
        nxd.solve,
        nxd.is_cactus_forest,
        nxd.find_diamond,
        lambda G: nxd.is_diamond_hitting_set(G, []),
    ],
)
def test_a_directed_graph_is_refused_with_the_way_to_convert_it(convert, function):
    G = convert(nx.path_graph(3, nx.DiGraph))
    with pytest.raises(nx.NetworkXNotImplemented, match=r"pass G\.\w+\(\) instead") as caught:
        function(G)
    advice = str(caught.value).split("pass ")[1].split()[0]
    assert nxd.is_cactus_forest(eval(advice, {"G": G}))


def test_a_diamond_of_infinite_weight_is_named():
    G = nx.complete_graph("abcdz")
    G.remove_edge("a", "d")
    with pytest.raises(nx.NetworkXUnfeasible) as caught:
        nxd.solve(G, dict.fromkeys("abcd", math.inf))
    assert "['b', 'c'], ['b', 'a', 'c'], ['b', 'd', 'c']" in str(caught.value)


def test_a_long_diamond_is_named_in_a_short_message():
    G = families.theta(1000)
    with pytest.raises(nx.NetworkXUnfeasible, match=r"\[[01], \d+, .*\.\.\., .*, [01]\]") as caught:
        nxd.solve(G, dict.fromkeys(G, math.inf))
    assert len(str(caught.value)) < 400


@pytest.mark.parametrize("method", ["greedy", None, ["auto"]])
def test_an_unknown_method_lists_the_known_ones(method):
    with pytest.raises(ValueError, match="choose from 'auto', 'primal-dual'"):
        nxd.solve(nx.path_graph(3), method=method)
