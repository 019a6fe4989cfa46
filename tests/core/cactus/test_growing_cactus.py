import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nx_diamond.core.cactus.growing_cactus import GrowingCactus

import oracles
from helpers import to_core
from strategies import multigraphs


@given(multigraphs(40), st.randoms(use_true_random=True))
def test_it_takes_back_exactly_the_vertices_that_fit(G, rng):
    order = rng.sample(list(G), len(G))
    expected = set(G)
    for vertex in order:
        if oracles.is_cactus_forest(G, expected - {vertex}):
            expected.remove(vertex)
    later = order[rng.randint(0, len(G)) :]  # the decisions before these are the starting point
    removed = np.array([v in expected or v in later for v in G], np.uint8)
    GrowingCactus(to_core(G), removed).restore_all(np.array(later, np.int32))
    assert set(np.flatnonzero(removed)) == expected


def test_it_refuses_to_start_from_a_diamond():
    with pytest.raises(ValueError, match="not a hitting set"):
        GrowingCactus(to_core(nx.diamond_graph()), np.zeros(4, np.uint8))
