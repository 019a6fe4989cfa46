import math
from decimal import Decimal

import pytest

from samples import PAIRS, SAMPLES, read, refusal

GRAPH = "007,NA\nNA,São Paulo\nSão Paulo,#1\n"
COSTS = {"007": Decimal("1234.5"), "NA": 0, "São Paulo": math.inf, "#1": 2}
CLEAN = "007,1234.5\nNA,0\nSão Paulo,inf\n#1,2\n"


def costs(table, graph=GRAPH, **options):
    G, notices = read(graph, table, **options)
    return {node: cost for node, cost in G.nodes(data="weight") if cost is not None}, notices


TABLES = {
    "clean": CLEAN,
    "UTF-16": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "spaces": CLEAN.replace(",", "  "),
    "header": "Airport,Price\n" + CLEAN,
    "title and comments": "# made by us\nPrices of 2024,\n\nnode,cost\n#old,7\n" + CLEAN + ",\n",
    "title with a number": "Prices,2024\n" + CLEAN,
    "decimal commas": "007;1.234,5\nNA;0,0\nSão Paulo;∞\n#1;2\n",
    "quoted decimal commas": '007,"1 234,5"\nNA,0\nSão Paulo,Inf\n#1,"2,000"\n',
    "thousands": '007,"1,234.50"\nNA,0e3\nSão Paulo,Infinity\n#1,2.000\n',
    "more columns": "Cost (EUR);year;name\n1234,5;1;007\n0;2;NA\ninf;3;São Paulo\n2;4;#1\n",
    "a column of text": CLEAN.replace(",", ",x,"),
    "pandas": ",node,price\n0,007,1234.5\n1,NA,0\n2,São Paulo,inf\n3,#1,2\n",
    "other accents and a repeat": CLEAN.replace("ã", "a\u0303") + "NA,0\n",
}


@pytest.mark.parametrize("name", TABLES)
def test_a_table_as_people_save_it_gives_the_clean_costs(name):
    found, notices = costs(TABLES[name])
    assert found == COSTS
    assert type(found["#1"]) is int
    assert notices == "" or (name == "title with a number" and "'Prices' is not in" in notices)


@pytest.mark.parametrize(
    "table",
    [
        "1 4\n2 3\n9 1\n",
        "1\t4\n2\t3\n",
        "cost,node\n4,1\n3,2\n",
        ",0\n1,4\n2,3\n",
        ",vertex,price\n3,1,4\n4,2,3\n",
        "1 4,0\n2 3,0\n",
        "".join(f"{node},9\n" for node in range(10, 900)) + "1,4\n2,3\n",
    ],
    ids=lambda table: table[:20],
)
def test_costs_that_look_like_nodes_are_costs(table):
    assert costs(table, PAIRS)[0] == {"1": 4, "2": 3}


def test_unknown_nodes_and_missing_costs_are_reported():
    found, notices = costs("node,cost\n7,5\nNA,3\nRio,4\n007,\n")
    assert found == {"NA": 3}
    assert "line 2: '7' is not in the graph, and is ignored (2 such rows)" in notices
    assert "no cost for 3 nodes, such as '007'" in notices


@pytest.mark.parametrize(
    ("table", "message", "options", "cost"),
    [
        ("NA;1,234\n", "could be 1.234 or 1234", {"decimal": "comma"}, Decimal("1.234")),
        ("NA;1.234\n", "decimal='point' or decimal='comma'", {"decimal": "comma"}, 1234),
        ("n,low,high\nNA,1,2\n", "weight='low' or weight='high'", {"weight": "High"}, 2),
        ("NA,1,5\n", "2 columns could hold the costs", {"weight": 3}, 5),
    ],
)
def test_doubt_names_the_option_that_settles_it(table, message, options, cost):
    assert message in refusal(GRAPH, table)
    assert costs(table, **options)[0] == {"NA": cost}


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("NA,-1", "'-1' is negative"),
        ("NA,NaN", "'NaN' is not a number"),
        ("NA,1_0", "'1_0' is not a number"),
        ("NA,1e999999999", "is not between"),
        ("NA," + "9" * 5000, "is longer than"),
        ("NA,1,5", "if '1,5' is one number"),
        ("007,4", "'007' costs 4 here, but 3 further up"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_cost_is_named_with_its_line(row, message):
    found = refusal(GRAPH, f"node,cost\n007,3\n{row}\n")
    assert found.startswith(", line 3: ")
    assert message in found


@pytest.mark.parametrize("table", ["", "node,cost\n", "x,1\ny,2\n", "NA\n007\n", "NA,\n"])
def test_a_table_without_a_cost_for_any_node_is_refused(table):
    assert "cost" in refusal(GRAPH, table)


def test_an_attribute_that_is_no_cost_is_refused():
    assert "no node has the attribute 'x', only ['cost']" in refusal(SAMPLES["graphml"], weight="x")
    assert "'km' belongs to the edges" in refusal(SAMPLES["edgelist"], weight="km")
    negative = SAMPLES["graphml"].replace(">5<", ">-5<")
    assert "the cost of '1': '-5' is negative" in refusal(negative, weight="cost")
