import bz2
import gzip
import io
import json
import lzma
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import networkx as nx
import pytest
import scipy.io

import nx_diamond as nxd

from helpers import to_igraph
from samples import EDGES, PAIRS, SAMPLES, as_file, assert_edges, read, refusal

SAVINGS = {
    "plain": str.encode,
    "gzip": lambda text: gzip.compress(text.encode()),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode("utf-16"), preset=0),
    "mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "returns": lambda text: text.replace("\n", "\r").encode(),
    "empty lines": lambda text: ("\n" + text.replace("\n", " \n\n")).encode(),
}


def write_json(G, path):
    path.write_text(json.dumps(nx.node_link_data(G, edges="edges")))


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("name", SAMPLES)
def test_each_format_is_found_and_read_however_it_is_saved(name, saving):
    for format in None, name:
        G, notices = read(SAVINGS[saving](SAMPLES[name]), format=format)
        assert (type(G), list(G), notices) == (nx.Graph, ["1", "2", "3", "4"], "")
        assert_edges(G, EDGES)


@pytest.mark.parametrize(
    "write", [nx.write_graphml, nx.write_gexf, nx.write_gml, nx.write_pajek, write_json]
)
@pytest.mark.parametrize("kind", [nx.MultiGraph, nx.MultiDiGraph])
def test_what_networkx_writes_comes_back(tmp_path, write, kind):
    G = kind([("007", "NA"), ("NA", "007"), ("NA", "São Paulo"), ("<&$>", "<&$>")])
    G.add_node("alone")
    cost = "0.1" if write is nx.write_pajek else 0.1  # which writes text alone
    nx.set_node_attributes(G, cost, "cost")
    write(G, tmp_path / "graph")
    data = (tmp_path / "graph").read_bytes()
    kept, notices = read(data, multigraph=True, weight="cost")
    assert dict(kept.nodes(data="weight")) == dict.fromkeys(G, Decimal("0.1"))
    assert list(kept) == list(G)
    assert_edges(kept, G.edges())
    assert ("dropped the directions" in notices) == G.is_directed()
    merged, notices = read(data)
    assert_edges(merged, nx.Graph(G).edges)
    assert "merged 1 repeated edge; multigraph=True keeps them" in notices


@pytest.mark.parametrize("format", ["graphml", "gml", "pajek", "edgelist"])
def test_what_igraph_writes_comes_back(tmp_path, format):
    graph = to_igraph(nx.petersen_graph())
    graph.vs["cost"] = [1e-5 * (vertex + 1) for vertex in range(10)]
    graph.write(str(tmp_path / "graph"), format)
    assert nx.is_isomorphic(nxd.read_graph(tmp_path / "graph"), nx.petersen_graph())


@pytest.mark.parametrize("symmetry", ["general", "symmetric", "skew-symmetric"])
@pytest.mark.parametrize("dense", [False, True])
def test_what_scipy_writes_comes_back(symmetry, dense):
    G = nx.gnm_random_graph(7, 9, seed=1)
    lower = scipy.sparse.tril(nx.to_scipy_sparse_array(G, dtype=float))
    matrix = lower + {"general": 0, "symmetric": 1, "skew-symmetric": -1}[symmetry] * lower.T
    matrix.eliminate_zeros()
    file = io.BytesIO()
    scipy.io.mmwrite(file, matrix.toarray() if dense else matrix, symmetry=symmetry)
    found, _ = read(file.getvalue(), multigraph=True)
    assert_edges(found, [(str(u + 1), str(v + 1)) for u, v in G.edges])


def edited(name, *changes):
    text = SAMPLES[name]
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        assert old in text
        text = text.replace(old, new, 1)
    return text


DIALECTS = {
    "PACE": "c a graph\np td 4 4\nc more\n" + PAIRS,
    "PACE 2024": "p ocr 2 2 4\n" + PAIRS,
    "PACE 2024 with a cutwidth": "p ocr 2 2 4 3\n1\n3\n2\n4\n" + PAIRS,
    "DIMACS with more kinds of line": "c---\ncc\np edge 4 4\nd 2 L2\nv 1 0.5 0.5\nx seed 7\n"
    + PAIRS,
    "Matrix Market with its sizes in a comment": edited("mtx", "4 4 4", "% 4 4 4"),
    "Pajek with a description": '*Network a\n*Description 5" disks\n' + SAMPLES["pajek"],
    "Pajek with negative ties": "*Vertices 4\n*Arcslist\n1 -2\n3 1 -2 4\n",
    "JSON records": json.dumps([{"source": u, "target": v} for u, v in EDGES]),
    "DIMACS with arcs": "p sp 4 4\n" + "".join(f"a {u} {v} 9\n" for u, v in EDGES),
    "DIMACS counting both ends": edited("dimacs", "4 4", "4 8"),
    "Matrix Market with one sign": edited("mtx", "%%", "%"),
    "GraphML without a namespace": edited("graphml", ' xmlns="', ' x="'),
    "GraphML with mixed edges": edited("graphml", "<edge ", '<edge directed="true" '),
    "GraphML with a graph in a node": edited(
        "graphml", '"2"/>', '"2"><graph>', 'target="2"/>', 'target="2"/></graph></node>'
    ),
    "GEXF with mutual edges": edited("gexf", "<edge ", '<edge type="mutual" '),
    "GML with a quote in a comment": '# 5" disks\n' + SAMPLES["gml"],
    "GML with one label twice": edited("gml", "id 1", 'id 1 label "x"', "id 2", 'id 2 label "x"'),
    "Pajek without labels": "% a graph\n*Vertices 4\n*Arcs\n1 2\n*Edges\n2 3\n3 1\n3 4\n",
    "Pajek with a matrix": "*Vertices 4\n*Matrix\n0 1 0 0\n0 0 2.5 0\n1 0 0 1\n0 0 0 0\n",
    "Pajek with two sides": "*Vertices 4 2\n*Matrix\n1 0\n1 0\n*Edges\n1 2\n3 4\n",
    "Pajek with lists": "*Network x\n*vertices 4\n*Edgeslist\n1 2\n3 1 2 4\n",
    "Pajek with one label twice": edited("pajek", '"1"', '"x"', '"2"', '"x"'),
    "Pajek with a title": "Our roads\n" + SAMPLES["pajek"],
    "Pajek with relations": "*Vertices 4\n*Arcs :1 a\n*Arcs\n1: 1 2\n1: 2 3 5\n2: 3 1\n3 4\n",
    "Pajek with partitions": SAMPLES["pajek"] + "*Partition p\n*Vertices 4\n1\n1\n2\n2\n",
    "JSON with pairs": json.dumps({"edges": EDGES}),
    "Cytoscape with one list": json.dumps(
        [{"data": {"id": name}} for name in "1234"]
        + [{"data": {"source": u, "target": v}} for u, v in EDGES]
    ),
    "D3": json.dumps(
        {
            "nodes": [{"name": name} for name in "1234"],
            "links": [{"source": int(u) - 1, "target": int(v) - 1} for u, v in EDGES],
        }
    ),
}


@pytest.mark.parametrize("text", DIALECTS.values(), ids=DIALECTS)
def test_dialects(text):
    G, _ = read(text, multigraph=True)
    assert list(G) == ["1", "2", "3", "4"]
    assert_edges(G, EDGES)


FAULTS = [
    (edited("dimacs", "e 3 4", "e 3 5"), "line 7: expected a node number from 1 to 4"),
    (edited("dimacs", "e 3 4", "e 3"), "line 7: expected a node number"),
    (edited("dimacs", "e 3 4", "y 3 4"), "line 7: expected a node number"),
    (edited("dimacs", "e 3 4", ""), "line 2: the header claims 4 edges, but the file has 3"),
    (edited("mtx", "4 4 4", "4 5 4"), "line 3: a matrix of 4 rows and 5 columns"),
    (edited("mtx", "4 4 4", "4 4 x"), "line 3: the header has 'x'"),
    (edited("mtx", "1 2", "0 2"), "line 4: expected a node number"),
    ("%%MatrixMarket matrix array real general\n2 2\n1\n0\n1\n", "line 2: this matrix needs 4"),
    (edited("graphml", "</graph>", ""), "line 14: not valid XML: mismatched tag"),
    (edited("graphml", 'node id="3"', 'node id="2"'), "line 7: a second node has the id '2'"),
    (edited("graphml", "<edge", "<hyperedge"), "line 9: a hyperedge"),
    (edited("graphml", "</graph>", "</graph><graph/>"), "2 graphs, where one is expected"),
    ("\n" + edited("gexf", 'source="2"', ""), "line 12: <edge> has no source"),
    (edited("gml", "target 4", "target 5"), "line 10: not valid GML: edge #3 has undefined"),
    (edited("gml", "id 3", "id 3 ?"), "line 5: not valid GML"),
    ("*Vertices 2\n*Matrix\n0 1\n", "line 2: expected a matrix of 2 by 2"),
    (edited("pajek", "3 4\n", "3 5\n"), "line 10: expected a node number"),
    (edited("pajek", "2 ", "2\xa0"), "line 3: expected a node number"),
    (edited("pajek", "*Edges", "*Egdes"), "line 6: not valid Pajek: did not expect '*Egdes'"),
    (SAMPLES["pajek"] + "*Network second\n", "line 11: not valid Pajek"),
    (edited("json", '{"id": 3}', '{"id": 3'), "line 5: not valid JSON"),
    (edited("json", '{"id": 3}', '{"id": "2"}'), "line 4: nodes[2] is '2', as is nodes[1]"),
    (edited("json", '"target": 4', '"target": 5'), "line 10: links[3] has the target '5'"),
    ('{"name": "x"}', "not a node-link graph"),
]


@pytest.mark.parametrize(("text", "message"), FAULTS, ids=[message for _, message in FAULTS])
def test_a_fault_is_named_with_its_line(text, message):
    assert message in refusal(text)


def test_attributes_and_their_defaults_are_kept():
    G, _ = read(SAMPLES["graphml"])
    assert dict(G.nodes(data="cost")) == {"1": 5, "2": 2, "3": 2, "4": 2}
    G, notices = read(SAMPLES["dimacs"], weight="weight")
    assert dict(G.nodes(data="weight")) == {"1": 5, "2": None, "3": None, "4": None}
    assert "no cost for 3 nodes" in notices


@pytest.mark.parametrize(
    ("text", "value"),
    [
        (edited("dimacs", "n 1 5", "v 1 5"), "5"),
        (edited("pajek", '"1"', '"1" 0.1 0.2 weight 5 [1-3, 7]'), "5"),
        (edited("gml", "id 1", "id 1 weight 007"), "007"),
        *(
            (
                edited("graphml", '"int"', f'"{kind}"', '"cost"', '"weight"', ">5<", f">{value}<"),
                value,
            )
            for kind, value in [
                ("short", 5),
                ("biginteger", 10**30),
                ("bigdecimal", Decimal("1.234")),
            ]
        ),
    ],
    ids=["DIMACS", "Pajek", "GML", "short", "biginteger", "bigdecimal"],
)
def test_a_weight_is_read_as_its_format_defines(text, value):
    assert read(text)[0].nodes["1"]["weight"] == value


def test_a_label_in_gml_is_read_as_typed():
    text = edited("gml", "id 1", "id 1 label 007", "id 2", "id 2 label 1.50")
    assert list(read(text)[0]) == ["007", "1.50", "3", "4"]


def test_half_the_edges_that_dimacs_claims_get_a_note():
    assert "claims 8 edges, but the file has 4" in read(edited("dimacs", "4 4", "4 8"))[1]


ODD_VALUES = [
    *(("graphml", ">5<", f">{value}<") for value in ("five", "NaN", "2024-05-01", "1,5,")),
    ("graphml", '"int"', '"colour"', ">5<", ">red<"),
    ("graphml", '"int"', '"boolean"', "<default>2<", "<default><", ">5<", ">\n True <"),
    ("graphml", 'key="w">5', 'key="cost">x'),
    ("gexf", '"1"/>', '"1"><attvalues><attvalue for="cost" value="?"/></attvalues></node>'),
    *(
        ("gml", "id 1", f"id 1 cost {value}")
        for value in ("NaN", "-Inf", "true", "#00FF00", "2024-05-01", r'"a \"b"', '"a\n\nb"')
    ),
]


@pytest.mark.parametrize("change", ODD_VALUES, ids=lambda change: change[-1][:30])
def test_an_odd_value_matters_only_as_the_weight(change):
    G, notices = read(edited(*change))
    assert_edges(G, EDGES)
    assert notices == ""
    assert "the cost of '1'" in refusal(edited(*change), weight="cost")


@pytest.mark.parametrize(
    "change",
    [
        ("gexf", '"1"/>', '"1"><viz:color hex="#123456"/><viz:size value="big"/></node>'),
        ("gexf", '"1"/>', '"1" start="noon"><spells><spell end="1"/></spells></node>'),
        ("gexf", "<edge ", '<edge weight="heavy" '),
        ("gml", "source 1", "_odd-key 1 größe Inf source 1"),
        ("gml", "source 1 target 2", "source 1 target 2 key 0 ] edge [ source 1 target 2 key 0"),
    ],
)
def test_what_is_not_used_cannot_refuse_a_file(change):
    assert_edges(read(edited(*change))[0], EDGES)


@pytest.mark.parametrize("format", ["graphml", "gexf", "gml"])
def test_attributes_are_those_that_networkx_reads(tmp_path, format):
    G = nx.path_graph("abc")
    G.nodes["a"].update(count=3, share=1e-7, open=True, note=' "x" & y', key="k")
    G.nodes["b"].update(count=4, share=float("inf"), open=False)
    if format == "gexf":
        looks = {"color": {"r": 1, "g": 2, "b": 3}, "size": 2.5}
        looks["position"] = {"x": 1.5, "y": 2.0, "z": 0.0}
        G.nodes["c"].update(viz=looks, spells=[(1, 2)], level=[(0.5, 1, 2)], parents=["a"])
    getattr(nx, f"write_{format}")(G, tmp_path / "g")
    expected = getattr(nx, f"read_{format}")(tmp_path / "g")
    assert dict(nxd.read_graph(tmp_path / "g").nodes) == dict(expected.nodes)


def test_reading_in_threads_leaves_the_warning_filters_alone():
    before, interval = list(warnings.filters), sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(8) as pool:
            graphs = list(pool.map(nxd.read_graph, map(as_file, [*SAMPLES.values()] * 30)))
    finally:
        sys.setswitchinterval(interval)
    assert warnings.filters == before
    assert {G.size() for G in graphs} == {4}


def test_the_text_decides_the_format_before_the_name_does(tmp_path):
    (tmp_path / "a.csv").write_text(SAMPLES["gml"])
    assert_edges(nxd.read_graph(tmp_path / "a.csv"), EDGES)
    (tmp_path / "b.MTX.gz").write_bytes(gzip.compress(f"4 4 4\n{PAIRS}".encode()))
    with pytest.warns(UserWarning, match="directions") as caught:
        assert_edges(nxd.read_graph(str(tmp_path / "b.MTX.gz")), EDGES)
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    "options",
    [
        {"format": "doc"},
        {"separator": "ab"},
        {"header": "no"},
        {"columns": "ab"},
        {"decimal": "x"},
        {"encoding": "x"},
        *({option: [[","]]} for option in ("format", "multigraph", "weight", "encoding", "header")),
        *({option: [[","]]} for option in ("separator", "columns", "comments", "decimal")),
        {"separator": [","]},
        {"comments": 1},
    ],
)
def test_a_bad_option_is_named(options):
    with pytest.raises(ValueError, match=f"^{next(iter(options))}=.*: expected"):
        read(PAIRS, **options)


def test_an_option_for_edge_lists_is_not_ignored_elsewhere():
    assert "header=True is for edge lists" in refusal(SAMPLES["gml"], header=True)


def test_a_graph_is_no_path():
    with pytest.raises(TypeError, match="a path or an open file"):
        nxd.read_graph(nx.Graph())
