import csv
import io

import networkx as nx
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from samples import EDGES, PAIRS, assert_edges, read, refusal

NAMED = [("007", "NA"), ("NA", "São Paulo"), ("São Paulo", "007"), ("São Paulo", "7")]
CLEAN = "007,NA\nNA,São Paulo\nSão Paulo,007\nSão Paulo,7\n"


def rows(template, edges=NAMED):
    return "".join(template.format(u, v, n=n) + "\n" for n, (u, v) in enumerate(edges, 1))


SILENT = {
    "clean": CLEAN,
    "no last line end": CLEAN[:-1],
    "semicolons and decimal commas": rows("{};{};{n},5"),
    "tabs": rows("{}\t{}"),
    "bars": rows("{}|{}"),
    "padded": rows(" {} , {} "),
    "quoted": rows('"{}","{}"'),
    "quoted and padded": rows('"{}" ; "{}"'),
    "single quotes": rows("'{}', '{}'"),
    "spaces and quotes": rows('"{}"  "{}"'),
    "empty rows": "\n" + rows("{},{}\n  \n,,"),
    "comments": '# an "edge\n% list, this\n' + rows("{},{}\n  # more"),
    "empty first column": rows(",{},{}"),
    "fenced": f"```\n{CLEAN}```\n",
    "trailing separator": rows("{},{},"),
    "extra columns": rows('{},{},{n},"a note, with\ntwo lines"'),
    "Markdown": "| from | to |\n|:---|---:|\n" + rows("| {} | {} |"),
    "header": "Source,Target\n" + CLEAN,
    "SNAP's titles": "FromNodeId\tToNodeId\n" + rows("{}\t{}"),
    "header twice": "from,to\n" + CLEAN.replace("\n", "\nfrom,to\n", 1),
    "numbered titles": "node1,node2\n" + CLEAN,
    "titles in a comment": "#from,to\n" + CLEAN,
}
NOTICED = {
    "skipped 1 line above the header": "Flights, 2024\n\nsource,target\n" + CLEAN,
    "skipped 2 lines above the header": "Flights from A to B;\nBy us;\nfrom;to\n" + rows("{};{}"),
    "skipped 1 line above the edges": "All flights of the year\n" + CLEAN,
    "from 'Flights, 2024'": "Flights, 2024\n" + CLEAN,
    "from 'Flights, as of 2024-03-01'": "Flights, as of 2024-03-01\n" + CLEAN,
    "took 'Mean,,2' for totals": "from,to,km\n" + rows("{},{},{n}") + "Total,,10\nMean,,2\n",
    "took '0,1' for a header": "0,1\nNA,São Paulo\n" + CLEAN.replace("NA,São Paulo\n", ""),
    "'hv_bus' and 'lv_bus'": ",name,hv_bus,lv_bus\n" + rows("{n},T{n},{},{}"),
    "from 'sep=;'": "sep=;\n" + rows("{};{}"),
    "'Airport A,Airport B' for a header": "Airport A,Airport B\n" + CLEAN,
    "'city1,city2' for a header": "Flights, 2024\ncity1,city2\n" + CLEAN,
    "'u,v' for a header": "u,v\n" + CLEAN,
    "'here,there,km' for a header": "here,there,km\n" + rows("{},{},{n}"),
    "the columns 'here' and 'there'": "id,here,there\n" + rows("{n},{},{}"),
    "'from_bus' and 'to_bus'": "km,from_bus,to_bus\n" + rows("{n}.5,{},{}"),
    "the columns 'from' and 'to'": "km;to;from\n" + rows("{n};{1};{0}"),
    "the columns 'source' and 'target'": ",source,target\n" + rows("{n},{},{}"),
    "the columns '0' and '1'": ",0,1\n" + rows("{n},{},{}"),
    "'from' and 'to' for the ends": '"from" "to"\n' + rows('"{n}" "{}" "{}"'),
    "the columns 'bus0' and 'bus1'": "name,bus0,bus1\n" + rows("{0},{0},{1}"),
    "the columns 'a' and 'b'": "#Record ID\ta\tb\n" + rows("90{n}\t{}\t{}"),
    "took '-,-,m' for units": "from,to,length\n-,-,m\n" + rows("{},{},{n}"),
    "line 6: took 'Total,4 edges,10' for totals": "from,to,km\n"
    + rows("{},{},{n}")
    + "Total,4 edges,10\n,,\n",
    "took ',-,-' for units": "id,from,to\n,-,-\n" + rows("{n},{},{}"),
    "line 5: skipped 1 row without ends": rows("{},{},{n}") + ",,10\n",
    "took '#N/A,x' for a comment": CLEAN + "#N/A,x\n",
    "a name with a comma needs quotes": CLEAN[:-1] + ",and more\n",
    "took '#x,NA' for a comment": CLEAN + "#x,NA\n",
}
NUMBERED = {
    "spaces": PAIRS,
    "SNAP": "# Undirected graph: x.txt\n# FromNodeId\tToNodeId\n" + rows("{}\t{}", EDGES),
    "KONECT": "% sym positive\n% 4 4 4\n" + rows("{} {} 1\t130000{n}", EDGES),
    "aligned": rows("   {}    {}", EDGES),
    "tabs and spaces": "1\t2\n2 3\n3\t1\n3\t4\n",
    "NetworkX's dicts": rows("{} {} {{'a': 1, 'b': 'x;y'}}", EDGES),
    "some weights": "1 2 0.5\n2 3\n3 1\n3 4 # a tail\n",
    "decimal commas": rows("{} {} 0,{n}", EDGES),
    "title": "The roads of the north\n" + PAIRS,
    "title and header": "Edges from source to target\nsource target\n" + PAIRS,
    "short title and header": "My roads\nhere there\n" + PAIRS,
    "title with a number": "Roads 2024\n" + rows("{} {} {n}", EDGES),
    "title with a comma": "Roads, north\nsource target\n" + PAIRS,
    "arrows": "// a graph\n" + rows("{} -> {}", EDGES),
    "R's row names": '"V1" "V2"\n' + rows('"{n}" {} {}', EDGES),
    "MySQL": "+---+\n| src | dst |\n+---+\n" + rows("| {} | {} |", EDGES) + "+---+\n",
    "count of edges": "4\n" + PAIRS,
    "unknown header": "here\tthere\n" + rows("{}\t{}", EDGES),
}


@pytest.mark.parametrize("text", SILENT.values(), ids=SILENT)
def test_a_file_as_people_save_it_is_the_clean_graph(text):
    G, notices = read(text)
    assert list(G) == ["007", "NA", "São Paulo", "7"]
    assert_edges(G, NAMED)
    assert notices == ""


@pytest.mark.parametrize("notice", NOTICED)
def test_a_guess_gives_the_clean_graph_and_a_notice(notice):
    G, notices = read(NOTICED[notice])
    assert_edges(G, NAMED)
    assert notice in notices


@pytest.mark.parametrize("text", NUMBERED.values(), ids=NUMBERED)
def test_numbered_nodes(text):
    G, _ = read(text)
    assert list(G) == ["1", "2", "3", "4"]
    assert_edges(G, EDGES)


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("source target\nsource a\na target\n", ["source target", "source a", "a target"]),
        ("a b\nc d\nu v\n", ["a b", "c d", "u v"]),
        ("n1 n2\nn3 n4\n", ["n1 n2", "n3 n4"]),
        ("c d\nd p\np q\n", ["c d", "d p", "p q"]),
        ("hub 1\nhub 2\n1 2\n", ["hub 1", "hub 2", "1 2"]),
        ("7 007\n007 +7\n", ["7 007", "007 +7"]),
        ("1 01\n01 0\n", ["1 01", "01 0"]),
        ("1 " + "9" * 30, ["1 " + "9" * 30]),
        ("900000000 5\n5 70\n", ["900000000 5", "5 70"]),
        ("<a> <b>\n<b> <c>\n", ["<a> <b>", "<b> <c>"]),
        ("O'Hara d'Or\nd'Or 5\"\n", ["O'Hara d'Or", "d'Or 5\""]),
        ("a\xa0b c\nc d\n", ["a\xa0b c", "c d"]),
        ("a b 1,5\nb c 2,5\n", ["a b", "b c"]),
        ("a b {}\nb c {'x': 1, 'y': 2}\nc a {'x': 1, 'y': 2}\n", ["a b", "b c", "c a"]),
    ],
)
def test_names_that_look_like_something_else_are_names(text, edges):
    assert_edges(read(text)[0], [edge.split(" ") for edge in edges])


@pytest.mark.parametrize(
    "text",
    [
        "home,away,score1,score2\n" + rows("{},{},{n},{n}", EDGES),
        "fbus,tbus,r,rateA,rateB\n" + rows("{},{},0.1,250,250", EDGES),
        "branch,depot,km\n" + rows("{},{},{n}", EDGES),
        "id,neighbour,length\n" + rows("{},{},{n}", EDGES),
        "name,bus0,bus1,wkt\n" + rows('{n},{},{},"SRID=4326;LINE(1 2,3 4)"', EDGES),
        "# backbone\n1 2\n# 3\n2 3\n3 1\n# 4\n3 4\n",
        "#save.py\n# GMT Tue\n# \n1 2 0.5\n2 3\n3 1 2.5\n4 3\n",
        "1\t2\n2\t3\n" * 300 + "3 1\n3\t4\n",
    ],
    ids=lambda text: text[:20],
)
def test_other_columns_and_comments_do_not_overrule_the_ends(text):
    assert_edges(read(text)[0], EDGES)


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("p,q,source,target\nx,y,a,b\ny,x,b,c\n", "ab bc"),
        ("year,round,team1,team2\n2001,1,a,b\n2001,2,b,c\n2002,1,c,a\n", "ab bc ca"),
        ("kind,note,start,end\nx,y,a,b\nx,z,a,c\n", "ab ac"),
        ("who,what,start,end\na,x,9:30,10:15\nb,x,11:00,12:00\n", "ax bx"),
        ("start|end\nA, x|B, y\nB, y|C, z\n", [("A, x", "B, y"), ("B, y", "C, z")]),
        ("Links 2023\n1 2 2023\n2 3 2020\n", "12 23"),
        ("Sum,a\na,b\nSum,1\n", [("Sum", "a"), "ab", ("Sum", "1")]),
        ("a,b\nb,c\nfrom,to\n", ["ab", "bc", ("from", "to")]),
        ("My,cities\ncity1,city2\na,b\nb,c\n", "ab bc"),
        ("from,to,tags\na,b,x;y\nb,c,x;z\n", "ab bc"),
        ("source,kind,target\na,pp,b\nb,pp,c\n", "ab bc"),
        ("from,to,w,x\na,1,0,1\nb,0,1,1\nc,1,1,0\n", "a1 b0 c1"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_titles_go_before_values_and_only_above_the_edges(text, edges):
    assert_edges(read(text)[0], edges.split() if isinstance(edges, str) else edges)


def test_the_titles_of_the_columns_asked_for_find_the_header():
    G, _ = read("Some,survey,here\nwho,whom,why\na,b,x\nb,c,y\n", columns=("who", "whom"))
    assert_edges(G, ["ab", "bc"])


@pytest.mark.parametrize("text", ["rank,node,cost\n2,1,5\n1,2,6\n", ",bus,cost\n0,2,6\n1,1,5\n"])
def test_titles_tell_numbered_nodes_from_other_numbers_in_a_table_of_costs(text):
    assert dict(read("1 2\n", text)[0].nodes(data="weight")) == {"1": 5, "2": 6}


@pytest.mark.parametrize("header", ["from,to", "node1,node2", "bus0 bus1", "here,there,weight"])
def test_a_header_alone_has_no_edges(header):
    assert "line 1: no edges below the header" in refusal(header)


def test_an_error_of_a_spreadsheet_is_no_name_in_silence():
    assert "took #N/A, a spreadsheet's error, for one node" in read("a,b\nb,#N/A\n")[1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", ": the file is empty"),
        ("# nothing\n", ": no edges, only comments"),
        (CLEAN + "\n# x\nNA\n", ", line 7: an edge needs two names"),
        (CLEAN + "NA,,3\n", ", line 5: an edge needs two names"),
        ("1\t2\n2\t\t3\n", ", line 2: an edge needs two names"),
        (CLEAN + '"NA,7\nx,y\n', ", line 5: a quote is not closed"),
        ('a, b\nb, c\nc,"d" e\nd, a\n', ", line 3: a quote is not closed"),
        ("1 2\n" * 50_000 + "3\n", ", line 50001: an edge needs two names"),
        ("(0, 0) (0, 1) {}\n", ", line 1: a name seems to be cut in two"),
        ("São Paulo Rio\nRio NA\nNA 7\n", ", line 1: a name seems to be cut in two"),
        ("New York -> Rio\nSan José -> Rio\n", ", line 1: a name seems to be cut in two"),
        ("<!DOCTYPE html>\n<p>Not found</p>\n", ": this is XML or HTML"),
    ],
    ids=lambda value: value[:30],
)
def test_a_fault_is_named_with_its_line(text, message):
    assert refusal(text).startswith(message)


def test_the_sides_of_a_bipartite_konect_graph_stay_apart():
    G, notices = read("% bip unweighted\n1 1\n1 2\n")
    assert_edges(G, [("left:1", "right:1"), ("left:1", "right:2")])
    assert "bipartite" in notices


def test_two_ways_to_store_an_accent_are_one_node():
    G, notices = read("a,Jose\u0301\nJos\u00e9,b\nb,a\n")
    assert_edges(G, [("a", "Jose\u0301"), ("Jose\u0301", "b"), ("b", "a")])
    assert "joined names" in notices


@pytest.mark.parametrize("twin", ["A B", "a\xa0b", "a b.", "\x1b[32ma b\x1b[0m", "a b.0"])
def test_names_that_look_alike_stay_apart_with_a_notice(twin):
    G, notices = read(f"a b,c\nc,{twin}\n")
    assert list(G) == ["a b", "c", twin]
    assert "look alike" in notices


NAMES = st.text("ab1 ,;\t\"'#%|\n\\{é", min_size=1, max_size=5)


@settings(max_examples=150)
@given(st.lists(st.tuples(NAMES, NAMES), min_size=1, max_size=8), st.sampled_from(",;\t"))
@example([(";", ";"), ("1", "1")], ",")
def test_any_names_that_the_csv_module_quotes_come_back(edges, separator):
    file = io.StringIO()
    writer = csv.writer(file, delimiter=separator, quoting=csv.QUOTE_ALL)
    writer.writerows([("source", "target"), *edges])
    G, notices = read(file.getvalue(), multigraph=True)
    if "for units" in notices:  # words above numbers; the notice has this advice
        G, _ = read(file.getvalue(), multigraph=True, comments="")
    assert_edges(G, edges)


@pytest.mark.parametrize("name", [str, "n{}".format, "{:04}".format])
def test_a_file_of_many_stretches_is_read_as_networkx_reads_it(name):
    lines = [f"{name(u)} {name(v)}" for u, v in nx.gnm_random_graph(3000, 12_000, seed=1).edges]
    for text in lines, [*lines[:7000], "# a comment", "", *lines[7000:]]:
        G, expected = read("\n".join(text))[0], nx.parse_edgelist(text)
        assert (list(G), list(G.edges)) == (list(expected), list(expected.edges))
