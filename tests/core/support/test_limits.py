import igraph
import networkx as nx
import pytest

import nx_diamond as nxd

TOO_MANY = 1_000_000_001


def claiming(kind, method):
    """An empty graph that says it is huge. Reading it would succeed, so a refusal came first."""
    return type("Huge", (kind,), {method: lambda _: TOO_MANY})()


@pytest.mark.parametrize("function", [nxd.solve, nxd.is_cactus_forest, nxd.find_diamond])
@pytest.mark.parametrize(
    ("kind", "method", "what"),
    [
        (nx.Graph, "__len__", "nodes"),
        (igraph.Graph, "vcount", "nodes"),
        (igraph.Graph, "ecount", "edges"),
    ],
)
def test_a_graph_past_the_index_width_is_refused_at_once(function, kind, method, what):
    with pytest.raises(ValueError, match=f"more than 1,000,000,000 {what}"):
        function(claiming(kind, method))


def test_too_many_parallel_edges_are_never_stored():
    G = nx.MultiGraph([(0, 1)])
    G._adj[0][1] = range(TOO_MANY)
    assert nxd.solve(G).cost == 1  # it reads only as many as make a diamond
    with pytest.raises(ValueError, match="more than 1,000,000,000 edges"):
        nxd.find_diamond(G)
