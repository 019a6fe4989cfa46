import random
from itertools import pairwise

import networkx as nx
import pytest

from nx_diamond.core.cactus.bridge_forest import BridgeForest


@pytest.mark.parametrize("seed", range(30))
def test_bridge_forest_agrees_with_networkx(seed):
    rng = random.Random(seed)
    size = 30
    forest, model, links = BridgeForest(size), nx.empty_graph(size), 0
    for _ in range(80):
        u = rng.randrange(size)
        tree = nx.node_connected_component(model, u)
        v = rng.choice(sorted(tree)) if rng.random() < 0.2 else rng.randrange(size)
        if v in tree:
            forest.cut_path(u, v)
            model.remove_edges_from(pairwise(nx.shortest_path(model, u, v)))
        elif links < size:
            forest.link(u, v)
            model.add_edge(u, v)
            links += 1
        for tree in nx.connected_components(model):
            assert {other for other in model if forest.connected(min(tree), other)} == tree
