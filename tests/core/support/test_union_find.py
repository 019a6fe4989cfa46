import random

import networkx as nx
import pytest

from nx_diamond.core.support.union_find import UnionFind


@pytest.mark.parametrize("seed", range(10))
def test_sets_are_the_components_of_the_united_pairs(seed):
    rng = random.Random(seed)
    sets, model = UnionFind(40), nx.empty_graph(40)
    for _ in range(60):
        u, v = rng.randrange(40), rng.randrange(40)
        sets.unite(u, v)
        model.add_edge(u, v)
        component = nx.node_connected_component(model, u)
        assert {item for item in model if sets.find(item) == sets.find(u)} == component
        assert sets.size(v) == len(component)
