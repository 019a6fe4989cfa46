import networkx as nx
from hypothesis import given, settings
from hypothesis import strategies as st

import nx_diamond as nxd
from nx_diamond.core.paper.shaving import ShavedGraph

import families
from helpers import to_core
from strategies import multigraphs


@settings(max_examples=40)
@given(multigraphs(7), st.randoms(use_true_random=True))
def test_shaving_after_each_removal_is_shaving_afresh(frame, rng):
    G = families.with_gadgets(frame, rng.random(), [1])
    G.remove_edges_from(list(nx.selfloop_edges(G)))
    H = ShavedGraph(to_core(G))
    while H:
        removed = rng.sample(list(G), rng.randint(1, 2))
        H.remove(removed)
        G.remove_nodes_from(removed)
        fresh = nxd.shave(G)
        assert dict(H) == {v: sorted(w for _, w in fresh.edges(v)) for v in fresh}
