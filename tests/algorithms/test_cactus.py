import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import nx_diamond as nxd

import families
import oracles
from strategies import multigraphs


@settings(max_examples=300)
@given(G=multigraphs(25), removed=st.sets(st.integers(0, 24)))
def test_the_checks_agree_with_counting_edges_in_blocks(convert, G, removed):
    removed &= set(G)
    valid = oracles.is_cactus_forest(G, removed)
    assert nxd.is_diamond_hitting_set(convert(G), iter(removed)) is valid

    G.remove_nodes_from(removed)
    G = nx.convert_node_labels_to_integers(G)
    assert nxd.is_cactus_forest(convert(G)) is valid
    diamond = nxd.find_diamond(convert(G))
    assert (diamond is None) is valid
    if not valid:
        oracles.assert_diamond(G, diamond)


def test_a_diamond_may_be_far_longer_than_the_recursion_limit():
    G = nx.relabel_nodes(families.theta(5000), str)
    diamond = nxd.find_diamond(G)
    oracles.assert_diamond(G, diamond)
    assert [len(path) for path in diamond] == [5002] * 3


@pytest.mark.parametrize("node", ["z", 3, [0]])
def test_a_node_that_is_not_in_the_graph_is_named(node):
    with pytest.raises(nx.NodeNotFound) as caught:
        nxd.is_diamond_hitting_set(nx.path_graph(3), [0, node])
    assert repr(node) in str(caught.value)
