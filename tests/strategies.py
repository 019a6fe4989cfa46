"""Hypothesis strategies for small weighted multigraphs."""

import math
from itertools import combinations

import networkx as nx
from hypothesis import strategies as st

from families import weighted

WEIGHT_KINDS = [
    st.just(1),
    st.integers(0, 4),
    st.integers(1, 100),
    st.sampled_from([0, 1, 2, 5, math.inf]),
    st.sampled_from([0.1, 0.2, 0.3, 0.7]),
    st.sampled_from([1e-9, 3e-9, 1, 7.5, 1e15, 1e15 + 1]),
    st.floats(1e-9, 1e15),
    st.integers(2**60, 2**60 + 999),
]


@st.composite
def multigraphs(draw, max_nodes=9):
    """A multigraph with loops. Its density is drawn too, so that every rule gets its turn."""
    size = draw(st.integers(0, max_nodes))
    rng = draw(st.randoms(use_true_random=True))
    pairs = list(combinations(range(size), 2))
    edges = rng.sample(pairs, min(len(pairs), round(size * rng.uniform(0.7, 2.3))))
    repeats = draw(st.sampled_from([0, 0, 0.1, 0.4]))
    edges += [edge for edge in edges * 2 if rng.random() < repeats]
    edges += [(node, node) for node in range(size) if rng.random() < 0.05]
    weights = draw(st.lists(draw(st.sampled_from(WEIGHT_KINDS)), min_size=size, max_size=size))
    return weighted(edges, weights, nx.MultiGraph)
