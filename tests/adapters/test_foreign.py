"""The error for a thing that is no graph ends in a line that converts it."""

from collections import Counter

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
import scipy.sparse

import nx_diamond as nxd

from helpers import output_of

EDGES = [(0, 1), (0, 2), (1, 2), (1, 3), (2, 3)]
MATRIX = [[0, 1, 1, 0], [1, 0, 1, 1], [1, 1, 0, 1], [0, 1, 1, 0]]


def follow_advice(thing, way=1, **options):
    with pytest.raises(TypeError, match="convert it: ") as caught:
        nxd.solve(thing, **options)
    line = str(caught.value).split("convert it: ")[way].partition(". If it is")[0]
    return eval(line, {"nx": nx, "np": np, "nxd": nxd, "G": thing})


def edges_of(G):
    edges = G.edges() if isinstance(G, nx.Graph) else np.asarray(G).tolist()
    return Counter(tuple(sorted(edge)) for edge in edges)


@pytest.mark.parametrize("backend", [None, "diamond"])
@pytest.mark.parametrize(
    "thing",
    [
        pl.DataFrame([(9, *edge) for edge in EDGES], ["km", "src", "dst"], orient="row"),
        pl.LazyFrame(EDGES, orient="row"),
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
    "kind", [np.array, pd.DataFrame, lambda rows: pd.DataFrame(rows, [*"ab"], [*"ab"])]
)
def test_two_rows_that_could_be_a_matrix_have_both_ways_out(kind):
    thing = kind([[0, 7], [0, 0]])
    assert edges_of(follow_advice(thing, way=1)) == Counter([(0, 7), (0, 0)])
    assert [cost for *_, cost in follow_advice(thing, way=2).edges(data="weight")] == [7]


def test_a_sparse_matrix_that_is_not_square_has_two_kinds_of_node():
    G = follow_advice(scipy.sparse.csr_array([[1, 0, 1], [0, 1, 0]]))
    assert edges_of(G) == Counter([(0, 2), (0, 4), (1, 3)])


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
    with pytest.raises(TypeError, match=r"G\[\[source, target\]\]$"):
        nxd.solve(pd.DataFrame([range(4)], columns=titles))


def test_a_table_that_holds_no_edges_gets_no_advice():
    with pytest.raises(TypeError, match=r"two columns, but G has the shape \(2, 1\)$"):
        nxd.solve(pd.DataFrame({"node": [1, 2]}))


def test_those_libraries_are_never_imported():
    code = """
import contextlib, sys, numpy, networkx as nx, nx_diamond as nxd
nxd.solve(nx.wheel_graph(8), {0: 2})
nxd.solve(numpy.array([[0, 1]] * 3), [1, 2, 3], remove="edges")
with contextlib.suppress(TypeError):
    nxd.solve([])
print({"pandas", "polars", "scipy", "rustworkx"} & set(sys.modules))
"""
    assert output_of(code) == "set()"
