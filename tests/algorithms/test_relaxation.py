import math
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import assume, given, settings
from scipy.optimize import linprog

import nx_diamond as nxd

import families
import oracles
from certificates import CAGES, diamond_node_sets
from strategies import multigraphs


@settings(max_examples=50)
@given(multigraphs(8))
def test_the_value_is_that_of_the_lp_over_all_diamonds(G):
    assume(diamonds := diamond_node_sets(G))
    assume((optimum := oracles.optimum(G)) is not None)
    value, x = nxd.diamond_lp(G, "weight")
    weights = dict(G.nodes(data="weight"))
    assert list(x) == list(G)
    assert all(0 <= share <= 1 for share in x.values())
    assert all(sum(x[node] for node in diamond) >= 1 - 1e-7 for diamond in diamonds)
    assert value == pytest.approx(sum(weights[v] * x[v] for v in G if x[v]), rel=1e-9, abs=0)
    # The optimum as the unit, and a cap on useless weights, keep SciPy within its tolerances.
    unit = float(optimum) or min(weight for weight in [1, *weights.values()] if weight)
    costs = [min(weight / unit, 100) for weight in weights.values()]
    rows = [[-(node in diamond) for node in G] for diamond in diamonds]
    assert value / unit == pytest.approx(linprog(costs, rows, [-1] * len(rows)).fun, abs=1e-6)


@pytest.mark.parametrize(
    ("G", "value"),
    [
        (nx.empty_graph(0), 0),
        (nx.windmill_graph(3, 3), 0),
        (families.theta(30, leaves=True), 1),
        # All nodes alike: the value is n ÷ the nodes of the smallest diamond.
        (nx.complete_graph(9), 9 / 4),
        (nx.petersen_graph(), 10 / 7),
        (nx.heawood_graph(), 14 / 8),
        (CAGES["Tutte-Coxeter"], 30 / 11),
    ],
)
def test_known_values(convert, G, value):
    assert nxd.diamond_lp(convert(G))[0] == pytest.approx(value)


def test_the_value_for_les_miserables_lies_between_a_dual_and_a_whole_set():
    G = nx.les_miserables_graph()
    value, x = nxd.diamond_lp(G)
    assert oracles.is_hitting_set(G, [node for node in G if x[node] > 0])
    packing = nxd.solve(G, method="algorithm-2")  # its rows follow from the diamond inequalities
    assert sum(row.y for row in packing.dual) - 1e-7 <= value <= packing.cost


@pytest.mark.parametrize("weight", [Fraction(1, 3), 1e-300, 1e300])
def test_the_value_is_in_the_callers_unit(weight):
    value, _ = nxd.diamond_lp(nx.complete_graph(5), dict.fromkeys(range(5), weight))
    assert value / weight == pytest.approx(5 / 4)


def test_a_diamond_that_cannot_be_hit_is_named():
    with pytest.raises(nx.NetworkXUnfeasible, match=r"diamond \[1, 2\]"):
        nxd.diamond_lp(nx.diamond_graph(), dict.fromkeys(range(4), math.inf))
