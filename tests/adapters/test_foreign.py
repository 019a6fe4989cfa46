"""The error for another library's graph ends in a line that converts it."""

from collections import Counter

import networkx as nx
import pandas as pd
import pytest
import rustworkx
import scipy.sparse

import nx_diamond as nxd

from helpers import output_of

EDGES = [(0, 1), (0, 2), (1, 2), (1, 3), (2, 3)]
MATRIX = [[0, 1, 1, 0], [1, 0, 1, 1], [1, 1, 0, 1], [0, 1, 1, 0]]


def follow_advice(thing, **options):
    with pytest.raises(TypeError, match=f"not {type(thing).__name__}. .*convert it: ") as caught:
        nxd.solve(thing, **options)
    return eval(str(caught.value).partition("convert it: ")[2], {"nx": nx, "G": thing})


def edges_of(G):
    return Counter(tuple(sorted(edge)) for edge in G.edges())


def rustworkx_graph(kind, edges, **options):
    graph = kind(**options)
    graph.extend_from_edge_list(edges)
    return graph


@pytest.mark.parametrize("backend", [None, "diamond"])
@pytest.mark.parametrize(
    "thing",
    [
        pd.DataFrame(EDGES),
        pd.DataFrame(EDGES, columns=["from", "to"]).assign(km=9),
        pd.DataFrame([(9, *edge) for edge in EDGES], columns=["km", "source", "target"]),
        pd.DataFrame(MATRIX),
        pd.DataFrame(MATRIX).iloc[::-1],
        scipy.sparse.csr_matrix(MATRIX),
        scipy.sparse.coo_array(MATRIX),
        scipy.sparse.triu(scipy.sparse.coo_array(MATRIX)),
        rustworkx_graph(rustworkx.PyGraph, EDGES),
        rustworkx_graph(rustworkx.PyGraph, EDGES * 2, multigraph=False),
    ],
    ids=lambda thing: type(thing).__name__,
)
def test_the_advice_gives_the_graph(thing, backend):
    G = follow_advice(thing, backend=backend)
    assert edges_of(G) == Counter(EDGES)
    assert nxd.solve(G).cost == 1


@pytest.mark.parametrize(
    ("thing", "edges"),
    [
        (pd.DataFrame([(5, 6), (7, 8)]), [(5, 6), (7, 8)]),
        (pd.DataFrame([(0, 1), (1, 0)]), [(0, 1)]),
        (pd.DataFrame([(0, 1), (0, 0)], index=["a", "b"], columns=["a", "b"]), [("a", "b")]),
        (scipy.sparse.csr_array([[1, 0, 1], [0, 1, 0]]), [(0, 2), (0, 4), (1, 3)]),
        (rustworkx_graph(rustworkx.PyGraph, [(0, 1)] * 3), [(0, 1)] * 3),
    ],
)
def test_the_advice_suits_the_shape(thing, edges):
    assert edges_of(follow_advice(thing)) == Counter(edges)


def test_directions_are_kept():
    G = follow_advice(rustworkx_graph(rustworkx.PyDiGraph, [(1, 0)]))
    assert (G.is_directed(), list(G.edges())) == (True, [(1, 0)])


def test_a_table_that_holds_no_edges_gets_no_advice():
    with pytest.raises(TypeError, match=r"not DataFrame$"):
        nxd.solve(pd.DataFrame({"node": [1, 2]}))


def test_those_libraries_are_never_imported():
    code = """
import contextlib, sys, networkx as nx, nx_diamond as nxd
nxd.solve(nx.wheel_graph(8), {0: 2})
with contextlib.suppress(TypeError):
    nxd.solve([])
print({"pandas", "scipy", "rustworkx"} & set(sys.modules))
"""
    assert output_of(code) == "set()"
