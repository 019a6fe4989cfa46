"""A file gives its own graph, or an error whose advice leads there, whatever it is called."""

import ast
import io
import json
import random
import re
import warnings

import networkx as nx
import numpy as np
import pytest
import rustworkx

import nx_diamond as nxd

from helpers import to_igraph
from samples import PAIRS, assert_edges, read, refusal

WORDS = "ash birch cedar damson elm fir gorse hazel ivy juniper larch maple oak pine rowan yew"
GRAPHS = {
    "random": nx.gnm_random_graph(12, 25, seed=1),
    "sparse": nx.gnm_random_graph(16, 14, seed=2),
    "cubic": nx.petersen_graph(),
    "cycle": nx.cycle_graph(7),
    "complete": nx.complete_graph(6),
}


def lines(rows, separator=" "):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def metis(G, flags=0):
    rows = [[len(G), G.size(), *[flags] * bool(flags)]]
    for u in sorted(G, key=int):
        weights = [9] * (flags // 100) + [int(u) + 20] * (flags // 10 % 10)
        rows.append(weights + [x for v in G[u] for x in [v, 3][: 1 + flags % 10]])
    return lines(rows)


def matrix(G, corner=None, separator=","):
    rows = (2.5 * nx.to_numpy_array(G)).tolist()
    if corner is not None:
        rows = [[*corner, *G], *([u, *row] for u, row in zip(G, rows, strict=True))]
    return lines(rows, separator)


def by_networkx(write, **options):
    def text(G):
        file = io.BytesIO()
        write(G, file, **options)
        return file.getvalue().decode()

    return text


def gephi(G):
    nodes = [{"key": node, "attributes": {"label": "x"}} for node in G]
    edges = [{"key": "0", "source": u, "target": v, "attributes": {}} for u, v in G.edges]
    return json.dumps({"options": {"type": "mixed"}, "nodes": nodes, "edges": edges})


def leda(G):
    edges = [[list(G).index(u) + 1, list(G).index(v) + 1, 0, "|{a b}|"] for u, v in G.edges]
    nodes = [[f"|{{{node}}}|"] for node in G]
    return "LEDA.GRAPH\nstring\nstring\n-2\n" + lines([[len(G)], *nodes, [G.size()], *edges])


def from_one(v):
    return str(v + 1)


word = WORDS.split().__getitem__

# The suffix, the names of the nodes, and the writer. A suffix with a dot must give the graph.
WRITERS = {
    **{f"METIS {n}": (".graph", from_one, lambda G, n=n: metis(G, n)) for n in (0, 1, 10, 11, 111)},
    "PACE 2016": (".graph", from_one, lambda G: "# an instance\n" + lines(G.edges)),
    "adjacency list": (".adjlist", str, by_networkx(nx.write_adjlist)),
    "adjacency list with commas": (".adjlist", word, by_networkx(nx.write_adjlist, delimiter=",")),
    "bare adjacency list": (".adjlist", word, lambda G: "\n".join(nx.generate_adjlist(G))),
    "both ways": (".adjlist", str, lambda G: lines([f"{u}:", *G[u]] for u in G)),
    "multiline": (".adjlist", str, by_networkx(nx.write_multiline_adjlist)),
    "SIF": (".sif", word, lambda G: lines([u, "binds", v] for u, v in G.edges)),
    "SIF with lists": (".sif", word, lambda G: lines([u, "pp", *G[u]] for u in G if G[u])),
    "matrix from pandas": (".csv", str, lambda G: matrix(G, [""])),
    "matrix from R": (".txt", word, lambda G: matrix(G, [], " ")),
    "matrix with a title": (".csv", word, lambda G: "Trees\n" + matrix(G, ["tree"], ";")),
    "matrix with R's titles": (
        ".csv",
        from_one,
        lambda G: matrix(G, [""]).replace(",", ",V", len(G)),
    ),
    "matrix with no row names": (".csv", word, lambda G: lines([G], ",") + matrix(G)),
    "matrix from NumPy": (
        ".txt",
        from_one,
        by_networkx(lambda G, file: np.savetxt(file, nx.to_numpy_array(G))),
    ),
    "bare matrix": (".csv", from_one, matrix),
    "branches": (
        ".csv",
        from_one,
        lambda G: (
            "line_id,from_bus,to_bus\n" + lines(([n, *e] for n, e in enumerate(G.edges)), ",")
        ),
    ),
    "branches with ratings": (
        ".csv",
        from_one,
        lambda G: "k,kv,bus0,bus1\n" + lines(([n, 2, *e] for n, e in enumerate(G.edges)), ","),
    ),
    "counts on top": ("txt", from_one, lambda G: lines([[len(G), G.size()], *G.edges])),
    "Cytoscape": (".cyjs", word, lambda G: json.dumps(nx.cytoscape_data(G))),
    "Gephi": (".json", from_one, gephi),
    "DOT": (".gv", word, lambda G: nx.nx_agraph.to_agraph(G).string()),
    "graph6": (".g6", str, lambda G: nx.to_graph6_bytes(G, header=False).decode()),
    "sparse6": (".s6", int, lambda G: nx.to_sparse6_bytes(G).decode()),
    "LEDA": (".gw", word, leda),
    "LGL": (".lgl", word, lambda G: "".join(f"# {u}\n" + lines([v, 2] for v in G[u]) for u in G)),
    "DL": (
        ".dl",
        from_one,
        lambda G: f"dl n={len(G)}\nformat=edgelist1\ndata:\n" + lines(G.edges),
    ),
}


def attempt(text, name, **options):
    """The edges, and any note on the reading."""
    file = io.StringIO(text)
    file.name = name
    with warnings.catch_warnings(record=True, action="always") as caught:
        edges = set(map(frozenset, nxd.read_graph(file, **options).edges))
    return edges, "\n".join(str(w.message) for w in caught if "for the ends" in str(w.message))


def edges_in(text, name, **options):
    return attempt(text, name, **options)[0]


def first_advice(message):
    option, value = re.search(r"pass (\w+)=('\w+'|\w+|\(.*?\))", message).groups()
    return {option: ast.literal_eval(value)}


@pytest.mark.parametrize("graph", GRAPHS)
@pytest.mark.parametrize("kind", WRITERS)
def test_a_file_gives_its_graph_or_advice_that_does(kind, graph):
    suffix, name, write = WRITERS[kind]
    G = nx.relabel_nodes(GRAPHS[graph], name)
    text, expected = write(G), {frozenset(map(str, edge)) for edge in G.edges}
    if suffix.startswith("."):
        assert edges_in(text, "g" + suffix) == expected
    try:
        found, message = attempt(text, "g")
    except ValueError as error:
        found, message = None, str(error)
    assert found == expected or edges_in(text, "g", **first_advice(message)) == expected


@pytest.mark.parametrize("name", ["g.txt", "g.graph"])
def test_edge_lists_of_small_numbers_are_not_taken_for_something_else(name):
    rng = random.Random(name)
    for _ in range(200):
        G = nx.relabel_nodes(nx.gnm_random_graph(8, rng.randint(9, 20), rng), from_one)
        extras = rng.randrange(4)
        text = lines([*edge, *rng.choices(range(9), k=extras)] for edge in G.edges)
        assert edges_in(text, name) == set(map(frozenset, G.edges))


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("g", "3 3\n2 3\n1 3\n1 2\n"),
        ("g", "0 1 1\n1 2 0\n2 0 0\n"),
        ("g", "1 2\n2 3\n3 4\n4 1\n#\n1 3\n"),
        ("g", "a x b\nc x d\ne x f\n"),
        ("g", "1 2 4\n2 3 1\n3 4 2\n4 1 3\n"),
        ("g", "9 3\n3 2\n2 1\n1 9\n"),
        ("g.graph", "1 2\n1 3 4\n2 3 7\n3 4\n4 5 3\n"),
        ("g.graph", "11 8 8\n8 1 2\n3 8\n2 5 7\n8 10\n"),
        ("g.mtx", "\n2 1\n3 1\n3 2\n"),
        ("g.mtx", "1 1 7\n2 1 7\n3 1 5\n"),
        ("g.mtx", "% 3 4 4\n2 1 7\n3 1 5\n3 4 1\n"),
    ],
)
def test_a_plain_reading_that_makes_sense_is_kept(name, text):
    rows = [line.split()[:2] for line in text.splitlines() if line and line[0] not in "#%"]
    assert edges_in(text, name) == set(map(frozenset, rows))


def test_a_matrix_of_two_sides_is_read_with_a_note():
    G, notices = read(",x,y,z\na,1,0,1\nb,0,1,1\n")
    assert_edges(G, ["ax", "az", "by", "bz"])
    assert "took this for an adjacency matrix" in notices


@pytest.mark.parametrize("title", ["Who knows whom\n", "SURVEY, MAY 2024-05-01\n"])
@pytest.mark.parametrize("format", ["adjlist", "sif"])
def test_lists_may_have_a_title(format, title):
    text = title + lines([u, *["pp"] * (format == "sif"), v] for u, v in ["AB", "BC"])
    G, notices = read(text, format=format)
    assert_edges(G, ["AB", "BC"])
    assert "for a title" in notices


def test_neighbours_in_one_cell_may_have_titles_above_and_columns_beside():
    text = "Our sites\n\nsite,neighbours,note\na,b;c,old\nb,c,\nc,,new\n"
    assert_edges(read(text, format="adjlist")[0], ["ab", "ac", "bc"])


def test_the_way_out_of_a_matpower_case_works():
    rows = "\t1\t2\t0.01\t250;\n\t2\t3\t0.02\t250;\n\t3\t1\t0.02\t130;\n"
    text = f"function mpc = case3\n%% data\nmpc.bus = [\n\t1\t3;\n];\nmpc.branch = [\n{rows}];\n"
    assert re.search("MATPOWER.*copy the rows between the brackets of mpc.branch", refusal(text))
    assert_edges(read(rows)[0], ["12", "23", "31"])


def test_the_way_out_of_epanet_works():
    links = "[PIPES]\n;ID Node1 Node2 Length\n 1\ta  \tb\t90\t;\n 2 b c 9 ;old\n\n"
    links += "[PUMPS]\n 3 c a HEAD 1\n"
    message = refusal(
        f"[TITLE]\nMains\n\n[JUNCTIONS]\n;ID Elev\n a 2\n b 3\n c 1\n\n{links}[END]\n"
    )
    flags = re.search("EPANET.*copy the rows of its links.*pass (.*)", message)[1]
    assert_edges(read(links, **eval(f"dict({flags})"))[0], ["ab", "bc", "ca"])


@pytest.mark.parametrize("graph", ["random", "cubic", "cycle"])
@pytest.mark.parametrize("flags", [0, 1, 10, 11])
def test_metis_that_is_cut_short_is_never_read_in_silence(graph, flags):
    text = metis(nx.relabel_nodes(GRAPHS[graph], from_one), flags)
    for size in range(len(text) * 2 // 3, len(text) - 3):
        try:
            message = attempt(text[:size], "g.graph")[1]
        except ValueError as error:
            message = str(error)
        assert "METIS" in message, text[:size]


@pytest.mark.parametrize(
    "write",
    [
        nx.to_dict_of_lists,
        nx.to_dict_of_dicts,
        lambda G: {u: dict.fromkeys(G[u], 2.5) for u in G},
        lambda G: {"version": 1, "graph": nx.node_link_data(G, edges="links")},
    ],
)
def test_other_layouts_of_json_are_read(write):
    G = GRAPHS["sparse"]
    found, _ = read(json.dumps(write(G)))
    assert list(found) == list(map(str, G))
    assert_edges(found, nx.relabel_nodes(G, str).edges)


def test_one_field_of_json_cannot_be_both_ends():
    assert "need two fields" in refusal('[{"a": 1, "b": 2}]', columns=("a", "a"))


def test_what_rustworkx_writes_comes_back_with_its_costs():
    graph = rustworkx.PyGraph()
    graph.add_nodes_from([2, 5])
    graph.add_edge(0, 1, None)
    text = rustworkx.node_link_json(graph, node_attrs=lambda cost: {"cost": str(cost)})
    assert dict(read(text, weight="cost")[0].nodes(data="weight")) == {"0": 2, "1": 5}


def test_the_way_out_of_json_lines_works():
    records = [{"source": u, "target": v} for u, v in ["ab", "bc"]]
    assert re.search("JSON Lines.*one list", refusal("\n".join(map(json.dumps, records))))
    assert_edges(read(json.dumps(records, indent=2))[0], ["ab", "bc"])


def test_a_matrix_longer_than_the_sample_is_read():
    G = nx.relabel_nodes(nx.gnm_random_graph(520, 900, seed=1), from_one)
    for corner in None, [""]:
        assert_edges(read(matrix(G, corner))[0], G.edges)


def test_one_odd_name_does_not_make_the_header_a_title():
    G, _ = read("line_id,from_bus,to_bus\n1,NA,2\n2,2,3\n3,3,1\n")
    assert_edges(G, [("NA", "2"), ("2", "3"), ("3", "1")])


def test_titles_of_times_are_not_ends():
    text = "who,whom,start_year,end_year\na,b,1,2\nb,c,2,3\nc,a,1,3\n"
    assert_edges(read(text)[0], ["ab", "bc", "ca"])


def test_the_columns_settle_a_sif_file_as_before():
    assert edges_in("a pp b\nb pp c\n", "g.sif", columns=(1, 3)) == {*map(frozenset, ["ab", "bc"])}


@pytest.mark.parametrize("key", ["id", "name", "label"])
def test_node_link_data_keeps_its_ends_whichever_field_has_the_names(key):
    G = nx.Graph([(3, 1), (1, 0), (0, 2), (2, 1)])
    nx.set_node_attributes(G, {node: 3 - node for node in G}, "rank")
    text = json.dumps(nx.node_link_data(G, name=key, edges="edges"))
    assert_edges(read(text)[0], nx.relabel_nodes(G, str).edges)


@pytest.mark.parametrize("format", ["dot", "lgl", "leda"])
def test_what_igraph_writes_comes_back(tmp_path, format):
    graph = to_igraph(nx.petersen_graph())
    graph.vs["name"], graph.es["weight"] = list("abcdefghij"), np.arange(15.0).tolist()
    graph.write(str(tmp_path / f"g.{format}"), format)
    assert nx.is_isomorphic(nxd.read_graph(tmp_path / f"g.{format}"), nx.petersen_graph())


def test_dot_is_read_as_graphviz_defines_it():
    text = """/* { */ digraph "g" { charset=latin1; node [cost=2]; lone
        é:port -> {b c} -> "d {" [label=<<b>}</b>>]; subgraph s { b [cost=5]; b -> c } }"""
    G, notices = read(text, weight="cost")
    assert_edges(G, [("é", "b"), ("é", "c"), ("b", "d {"), ("c", "d {"), ("b", "c")])
    assert dict(G.nodes(data="weight")) == {"lone": 2, "é": 2, "b": 5, "c": 2, "d {": 2}
    assert "dropped the directions" in notices


def test_dot_keeps_names_that_graphviz_has_its_own_use_for():
    names = ["http://x/?charset=utf8", "%a", "", "charset"]
    G, _ = read('graph { "charset"=latin1; node [label=""]; "' + '" -- "'.join(names) + '" }')
    assert (list(G.nodes(data=True)), G.size()) == ([(name, {}) for name in names], 3)


PATH = [("Old Mill", "b"), ("b", "c")]
DL = {
    "UCINET's export": "DL\nN=3\nFORMAT = FULLMATRIX DIAGONAL PRESENT\n"
    'ROW LABELS:\n"Old Mill"\nb \nc\n'
    'COLUMN LABELS:\n"Old Mill"\nb\nc\nLEVEL LABELS:\n"Page 1"\nDATA:\n 0 1 0\n 0 0 2.5\n 0 0 0\n',
    "wrapped rows": 'dl n = 3\nlabels:\n"Old Mill", b, c\ndata:\n0 1\n0 0 0\n1 0 0 0\n',
    "embedded": "dl n=3 labels embedded\ndata:\n"
    '"Old Mill" b c\nc 0 1 0\nb 1 0 0\n"Old Mill" 0 0 0\n',
    "embedded rows": 'dl n=3\nrow labels embedded\ndata:\n"Old Mill" 0 1 0\nb 0 0 1\nc 0 0 0\n',
    "labels like keywords": "dl n=3 format=el1\nlabels:\nNC NM N\ndata:\n1 2\n2 3\n",
    "edge list": 'dl n=3 format=el1\nlabels embedded:\ndata:\n"Old Mill" b 2\nb c\n',
    "node list": 'DL N=3, FORMAT=NODELIST1\nLABELS:\n"Old Mill",b,c\nDATA:\n2 1 3\n1\n',
}


@pytest.mark.parametrize("text", DL.values(), ids=DL)
def test_the_common_forms_of_dl_are_read(text):
    G, _ = read(text)
    assert len(G) == 3
    assert_edges(G, [("NC", "NM"), ("NM", "N")] if "NC" in text else PATH)


def test_metis_gives_its_weights_and_its_lone_nodes():
    G, notices = read("% x\n4 2 011 2\n5 6 2 0.5\n% y\n7 8 1 0.5 3 1\n1 2 2 1\n3 4\n")
    assert (dict(G.nodes(data="weight")), notices) == ({"1": 5, "2": 7, "3": 1, "4": 3}, "")
    assert (G.nodes["2"]["weight2"], list(G.edges)) == (8, [("1", "2"), ("2", "3")])
    G, _ = read("5 2\n\n3\n2 4\n3")  # an editor took the last, empty line
    assert (list(G), list(G.edges)) == (list("12345"), [("2", "3"), ("3", "4")])
    G, _ = read(f"2 1 10\n{10**19} 2\n1 1\n", format="metis", weight="weight")
    assert G.nodes["1"]["weight"] == 10**19


REFUSED = [
    ("g.graph", "4 4\n2 3\n1 3\n% x\n1 2 5\n3\n", "line 5: not valid METIS: expected a node num"),
    ("g.graph", "4 4\n2 3\n1 3\n1 2 4\n2\n", "line 5: not valid METIS: node 4 lists 2, which"),
    ("g.graph", "4 5\n2 3\n1 3\n1 2 4\n3\n", "line 1: not valid METIS: the header claims 5"),
    ("g.metis", "4 4\n2 3\n1 3\n1 2 4\n", "may be cut short"),
    ("g.graph", "9 14\n2 3 7 9\n1 3 4\n1 2 5 8\n2 5 6\n", "METIS: node 1 lists 7, which"),
    ("g.graph", "9 14 1\n2 5 7 5\n1 5 8 5\n4 2 9", "line 4: not valid METIS: 3 numbers cannot"),
    ("g", ",a,b,c\na,0,1,1\nb,1,0,1\nc,1,1,0\n,,,\n,,, -\n", "line 6: a row has no name"),
    ("g", ",a,b,c\na,0,1,1\nb,1,0,1\nc,1,1,0\n\nsee note\n", "line 6: the row 'see note' has no"),
    ("g", "0,2,2,0\n2,0,3,0\n2,3,0,4\n0,0,4,0\n,,,7\n", "line 5: the row '5' has no column"),
    ("g", '{"source": ["a", "b"], "target": ["b", "c"]}', "if its keys are nodes"),
    ("g", '{"old": {"edges": []}, "new": {"edges": []}}', "2 graphs, where one is expected"),
    ("g", '{"g": {"nodes": [1], "edges": [\n[1, 1],\n[1, 2]]}}', "line 3: edges[1] has the target"),
    ("g.metis", "2 1 1\n2\n1 5\n", "line 2: not valid METIS: 1 number cannot"),
    ("g.metis", "2 1 7\n2\n1\n", "the header ends with"),
    ("g.metis", PAIRS, "more lines than the header's 1 node"),
    ("g.sif", "a pp b\nb c\n", "line 2: not valid SIF"),
    ("g.adjlist", "(0, 0) (0, 1)\n(0, 1)\n", "cut in two"),
    ("g", ",a,b,c\na,0,1,1\nb,1,0,NA\nc,1,1,0\n", "line 3: 'NA' is not an entry"),
    ("g", ",a,b,c\na,0,1,1\nb,1,0,1\n", "2 rows and 3 columns, which differ in 'c'"),
    ("g", "graph {\na -> b }", "cannot be read as DOT: syntax error in line 2"),
    ("g", "graph { 1a -- b }", "badly delimited number"),
    ("g", "graph { a -- b } graph { c }", "2 graphs"),
    ("g.g6", "Bw\nBw\n", "2 graphs in graph6"),
    ("g.g6", "Dw\n", "not valid graph6"),
    ("g", "LEDA.GRAPH\nint\nint\n-2\n2\n|{1}|\n|{1}|\n1\n1 2 0 |{}|\n", "repeated labels"),
    ("g", "dl n=3\ndata:\n0 1 1\n1 0 0\n", "too few rows"),
    ("g", "dl n=2\nformat=edgelist1\nlabels:\na,a\ndata:\n1 2\n", "the same label"),
    ("g", "dl nr=2 nc=3\ndata:\n0 1 1\n1 0 0\n", "with two modes"),
    ("g", "dl n=2 nm=2\ndata:\n0 1\n1 0\n0 1\n1 0\n", "with several matrices"),
    ("g", "dl n=2 format=upperhalf\ndata:\n0 1\n0\n", "with the format 'upperhalf'"),
    ("g.lgl", "# a\nb c\n", "line 2: not valid LGL"),
    ("g", "c x\np cnf 3 1\n1 2 0\n", "line 2: p cnf starts a formula of logic, not a graph"),
    ("g", "p hs 3 1\n1 2\n", "p hs starts a family of sets"),
    ("g", "nodedef>name VARCHAR\na\n", "this is GDF"),
    ("g", "1 a\n2 b\n#\n1 2\n", "Trivial Graph Format"),
    ("g", "graph TD\nA --> B\n", "Mermaid"),
    ("g.hgr", PAIRS, "this is a hypergraph"),
]


@pytest.mark.parametrize(("name", "text", "message"), REFUSED, ids=[row[2] for row in REFUSED])
def test_a_file_is_refused_under_the_name_of_its_format(name, text, message, capfd):
    with pytest.raises(ValueError, match=re.escape(message)):
        edges_in(text, name)
    assert capfd.readouterr() == ("", "")
