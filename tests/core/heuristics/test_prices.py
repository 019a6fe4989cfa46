import math

import networkx as nx
import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from nx_diamond.core.budget import Budget
from nx_diamond.core.heuristics.prices import Prices

from helpers import to_core
from strategies import multigraphs


def discounted(graph, weights, removed):
    prices = Prices(graph, weights, removed, 2.0)
    prices.set_discount(0.06, Budget())
    return prices


@given(multigraphs(max_nodes=20), st.randoms(use_true_random=True))
def test_updated_prices_are_those_of_a_fresh_start(G, rng):
    graph, weights = to_core(G), np.array([rng.choice([0, 0.5, 2, 90, math.inf]) for _ in G], float)
    removed = np.array([rng.random() < 0.5 for _ in G], np.uint8)
    prices = discounted(graph, weights, removed)
    for vertex in rng.choices(list(G), k=2 * len(G)):
        prices.count(vertex, 1 if removed[vertex] else -1)
        removed[vertex] ^= 1
        values = np.asarray(prices.values)
        assert values.tolist() == list(discounted(graph, weights, removed).values)
        assert ((weights / 2 <= values) & (values <= 2 * weights)).all()
    prices.set_discount(0, Budget())
    assert list(prices.values) == weights.tolist()


def test_each_edge_into_the_forest_lowers_the_price_until_there_are_many():
    prices = discounted(to_core(nx.star_graph(30)), np.ones(31), np.ones(31, np.uint8))
    values = [prices.values[0]]
    for leaf in range(1, 31):
        prices.count(leaf, 1)
        values.append(prices.values[0])
    assert values[0] > values[1] > values[2] > values[-2] == values[-1] > 0
