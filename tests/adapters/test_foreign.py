"""The error for a thing that is no graph ends in a line that converts it."""

from collections import Counter

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import nx_diamond as nxd

from helpers import output_of

EDGES = [(0, 1), (0, 2), (1, 2), (1, 3), (2, 3)]
MATRIX = [[0, 1, 1, 0], [1, 0, 1, 1], [1, 1, 0, 1], [0, 1, 1, 0]]


def follow_advice(thing, **options):
    with pytest.raises(TypeError, match="convert it: ") as caught:
        nxd.solve(thing, **options)
    line = str(caught.value).partition("convert it: ")[2]
    return eval(line, {"nx": nx, "np": np, "nxd": nxd, "G": thing})


def edges_of(G):
    return Counter(tuple(sorted(edge)) for edge in G.edges())


@pytest.mark.parametrize("backend", [None, "diamond"])
@pytest.mark.parametrize(
    "thing",
    [
        pd.DataFrame(EDGES),
        pd.DataFrame(EDGES, columns=["from", "to"]).assign(km=9),
        pd.DataFrame([(9, *edge) for edge in EDGES], columns=["km", "source", "target"]),
        pd.DataFrame(MATRIX),
        pd.DataFrame(MATRIX).iloc[::-1],
        pd.DataFrame(
            [("line", "NAYY", *edge) for edge in EDGES],
            columns=["name", "std_type", "from_bus", "to_bus"],
        ),
        np.array(MATRIX),
        np.triu(MATRIX),
        np.array(EDGES),
        np.array(EDGES).T,
        np.array([(*edge, 9) for edge in EDGES]),
        MATRIX,
        EDGES,
        {(*edge, 0.5) for edge in EDGES},
        {0: [1, 2], 1: [2, 3], 3: {2}},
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
        (pd.DataFrame([(0, 1), (1, 0), (0, 1)]), [(0, 1)] * 3),
    ],
)
def test_the_advice_suits_the_shape(thing, edges):
    assert edges_of(follow_advice(thing)) == Counter(edges)


def test_directions_are_kept():
    G = follow_advice(np.roll(np.eye(4), 1, axis=1))
    assert (G.is_directed(), list(G.edges())) == (True, [(0, 1), (1, 2), (2, 3), (3, 0)])


@pytest.mark.parametrize("kind", [str, lambda path: path])
def test_a_path_is_sent_to_read_graph(kind, tmp_path):
    (tmp_path / "edges.txt").write_text("a b\nb c\n")
    assert list(follow_advice(kind(tmp_path / "edges.txt"))) == ["a", "b", "c"]


@pytest.mark.parametrize(
    "titles", [["name", "type", "hv", "lv"], ["from_bus", "to_bus", "from_kv", "to_kv"], range(4)]
)
def test_no_column_is_named_unless_the_titles_tell(titles):
    with pytest.raises(TypeError, match=r"from_pandas_edgelist\(G, source, target\)$"):
        nxd.solve(pd.DataFrame([range(4)], columns=titles))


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
