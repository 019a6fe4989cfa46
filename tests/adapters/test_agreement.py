"""The answer depends on the graph and its node order, not on the library or the edge order."""

import math
from importlib.resources import files

import networkx as nx
import pytest
import topohub
from hypothesis import assume, given
from hypothesis import strategies as st

import nx_diamond as nxd

import oracles
from helpers import to_igraph
from strategies import multigraphs


@given(multigraphs(30), st.randoms(use_true_random=True))
def test_both_libraries_give_one_solution_in_any_edge_order(G, rng):
    assume(oracles.is_cactus_forest(G, [v for v, w in G.nodes(data="weight") if w < math.inf]))
    assume(G)
    shuffled = nx.create_empty_copy(G)
    shuffled.add_edges_from(rng.sample([(v, u) for u, v in G.edges()], G.size()))
    solution = nxd.solve(G, "weight")
    oracles.assert_sound(G, solution)
    assert nxd.solve(shuffled, "weight") == nxd.solve(to_igraph(shuffled), "weight") == solution


@pytest.mark.filterwarnings("ignore::ResourceWarning")  # topohub leaves its files open
@pytest.mark.parametrize("group", ["topozoo", "sndlib"])
def test_real_topologies_solve(group):
    names = [
        path.name.removesuffix(".json") for path in (files(topohub) / "data" / group).iterdir()
    ]
    assert len(names) > 20
    for name in names:
        G = nx.node_link_graph(topohub.get(f"{group}/{name}"), edges="edges")
        solution = nxd.solve(G)
        oracles.assert_sound(G, solution)
        oracles.assert_minimal(G, solution.nodes)
        assert nxd.solve(to_igraph(G)).cost == solution.cost


@pytest.mark.parametrize("thing", [[(0, 1)], {0: [1]}, "graph.txt", nx.Graph])
def test_anything_else_is_refused_by_name(thing):
    with pytest.raises(TypeError, match=rf"or a SciPy sparse matrix, not {type(thing).__name__}"):
        nxd.solve(thing)
