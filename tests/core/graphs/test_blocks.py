from collections import Counter
from itertools import pairwise

import networkx as nx
import pytest
from hypothesis import given

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.blocks import Blocks

from examples import without_loops
from minors import loaded
from strategies import multigraphs


@pytest.mark.parametrize("centred", [False, True])
@given(multigraphs(max_nodes=30).map(without_loops))
def test_the_blocks_are_those_of_networkx_each_after_those_that_hang_on_it(centred, G):
    blocks, G = Blocks(loaded(G).graph), nx.Graph(G)
    assert blocks.find(centred, Budget())
    members, starts = list(blocks.members), list(blocks.starts)[: blocks.count + 1]
    found = [members[start:end] for start, end in pairwise(starts)]
    expected = Counter(map(frozenset, nx.biconnected_components(G)))
    assert Counter(map(frozenset, found)) == expected
    for first, end in pairwise([0, *list(blocks.ends)[: blocks.component_count]]):
        root = found[end - 1][0]
        reached = {root}
        for top, *others in reversed(found[first:end]):
            assert top in reached
            assert reached.isdisjoint(others)
            reached.update(others)
        assert reached == nx.node_connected_component(G, root)
        if centred:
            at_root = [block for block in found[first:end] if block[0] == root]
            assert max(map(len, at_root)) == max(map(len, found[first:end]))


def test_it_says_when_the_budget_has_cut_it_short():
    assert not Blocks(loaded(nx.path_graph(100)).graph).find(False, Budget(10))
