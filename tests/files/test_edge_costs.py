"""The costs of edges in each format, and what becomes of them when parallel edges are merged."""

import json
import math
from decimal import Decimal

import networkx as nx
import pytest

from nx_diamond.files.reading import load
from nx_diamond.files.source import Settings

from samples import as_file, read

G = nx.Graph([("1", "2", {"weight": 2.5}), ("1", "3", {"weight": 7}), ("2", "3", {"weight": 4})])
ROWS = "1 2 2.5\n1 3 7\n2 3 4\n"
MATRIX = "0 2.5 7\n2.5 0 4\n7 4 0\n"
FILES = {
    "edgelist": [
        ROWS,
        "Weight;to;from\n2,5;2;1\n7;3;1\nWeight;to;from\n4;3;2\nTotal;;\n",
        "# from to weight\n" + ROWS,
        "\n".join(nx.generate_edgelist(G)),
    ],
    "adjlist": ["\n".join(nx.generate_multiline_adjlist(G))],
    "matrix": [MATRIX],
    "metis": ["3 3 1\n2 2.5 3 7\n1 2.5 3 4\n1 7 2 4\n"],
    "dimacs": ["p sp 3 3\na 1 2 2.5\nn 1 9\na 1 3 7\na 2 3 4\n"],
    "mtx": [
        "3 3 3\n" + ROWS,
        "%%MatrixMarket matrix array real symmetric\n3 3\n0\n2.5\n7\n0\n4\n0",
    ],
    "graphml": ["".join(nx.generate_graphml(G))],
    "gexf": ["".join(nx.generate_gexf(G))],
    "gml": ["\n".join(nx.generate_gml(G))],
    "pajek": ["*Vertices 3\n*Edges\n" + ROWS, "*Vertices 3\n*Matrix\n" + MATRIX],
    "json": [json.dumps(nx.node_link_data(G, edges="edges"))],
    "dot": ["graph { edge [weight=7]; 1 -- 2 [weight=2.5]; 1 -- 3; 2 -- 3 [weight=4] }"],
    "lgl": ["# 1\n2 2.5\n3 7\n# 2\n3 4\n"],
    "dl": ["dl n=3 format=edgelist1\ndata:\n" + ROWS, "dl n=3\ndata:\n" + MATRIX],
}


def edge_costs(text, weight="weight", **options):
    """Each edge as its sorted ends with its cost, and the notes."""
    notes = []
    settings = Settings(notes.append, as_flags=True, remove="edges", weight=weight, **options)
    graph, costs = load(as_file(text), None, settings)
    ends = ("".join(sorted(graph.nodes_of(edge))) for edge in graph.edges)
    return sorted((e, (costs or {}).get(place, 1)) for place, e in enumerate(ends)), "\n".join(
        notes
    )


@pytest.mark.parametrize("format", FILES)
def test_each_format_gives_the_costs_of_its_edges(format):
    for text in FILES[format]:
        assert edge_costs(text, format=format)[0] == [("12", Decimal("2.5")), ("13", 7), ("23", 4)]
        assert "pass --weight" in edge_costs(text, None, format=format)[1]


@pytest.mark.parametrize("format", FILES)
def test_read_graph_puts_the_costs_on_the_edges(format):
    found, _ = read(FILES[format][0], format=format, remove="edges", weight="weight")
    assert nx.utils.edges_equal(found.edges(data=True), G.edges(data=True))


def test_read_graph_sums_parallel_edges_or_keeps_them_apart():
    text = "from,to,mw\na,b,0.1\nb,a,0.2\na,b,\n"
    merged, _ = read(text, remove="edges", weight="mw")
    assert merged["a"]["b"] == {"mw": Decimal("1.3"), "weight": Decimal("1.3")}
    assert dict(merged.nodes) == {"a": {}, "b": {}}
    kept, _ = read(text, remove="edges", weight="mw", multigraph=True)
    assert [str(cost) for *_, cost in kept.edges(data="mw")] == ["0.1", "0.2", "1"]
    with pytest.raises(ValueError, match="unless you pass remove='edges'"):
        read(text, weight="mw")


def test_parallel_edges_are_merged_at_the_exact_sum_of_their_costs():
    text = f"a,b,km\n1,2,0.1\n2,1,{10**30}\n1,3,inf\n1,3,2\n2,3,\n3,2,4\n"
    costs, notes = edge_costs(text, "km")
    assert costs == [("12", Decimal(f"{10**30}.1")), ("13", math.inf), ("23", 5)]
    assert "merged 3 parallel edges, such as '1' - '2'" in notes
    assert "no cost for 1 edge, such as '2' - '3'" in notes
    assert [cost for _, cost in edge_costs(text, 3, multigraph=True)[0]][2:] == [2, math.inf, 1, 4]


def test_edges_that_are_all_listed_both_ways_are_not_parallel():
    costs, notes = edge_costs("1 2 3\n2 1 3\n2 3 4\n3 2 4\n")
    assert costs == [("12", 3), ("23", 4)]
    assert "parallel" not in notes


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 2\n2 3\n", "no edge has the attribute 'weight'"),
        ("from,to,km\n1,2,3\n", "the header has no column 'weight'"),
        ("1 2 3\n2 3 -1\n", "the weight of '2' - '3': '-1' is negative"),
    ],
)
def test_a_missing_or_bad_cost_is_named(text, message):
    with pytest.raises(ValueError, match=message):
        edge_costs(text)
