import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from nx_diamond.core.cactus.independent_set import IndependentSet

from examples import without_loops
from helpers import to_core
from strategies import multigraphs


@given(multigraphs(max_nodes=20).map(without_loops), st.randoms(use_true_random=True))
def test_it_knows_each_vertex_s_neighbours_in_the_set_and_their_weight(G, rng):
    weights, kept = np.array([rng.randint(0, 9) for _ in G], float), set(list(G)[:1])
    spared = IndependentSet(to_core(G), weights, np.array([v not in kept for v in G], np.uint8))
    rivals = np.zeros(G.size() + 1, np.int32)
    for vertex in rng.choices(list(G), k=3 * len(G)):
        expected = sorted(other for _, other in G.edges(vertex) if other in kept)
        assert rivals[: spared.list_rivals(vertex, rivals)].tolist() == expected
        assert spared.blocking[vertex] == weights[expected].sum()
        if vertex not in kept:
            for rival in set(expected):
                spared.evict(rival)
            spared.insert(vertex)
            kept = kept - set(expected) | {vertex}
        assert {v for v in G if not spared.removed[v]} == kept
