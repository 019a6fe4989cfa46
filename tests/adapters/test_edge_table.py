"""Tables and arrays, against the multigraph that has an edge for each row."""

import math
from datetime import date

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.figure import Figure

import nx_diamond as nxd

import oracles

LINES = pd.DataFrame(
    {
        "from_bus": [7, 30, 7, 12, 30],
        "to_bus": [30, 12, 30, 7, 99],
        "mw": [1.5, 4.0, 2.5, 3.0, 0.5],
        "locked": [True, False, False, False, False],
    },
    index=list("vwxyz"),
)
ENDS = LINES[["from_bus", "to_bus"]]
TABLES = {
    "pandas": lambda rows: pd.DataFrame(rows, columns=["u", "v"]),
    "categories": lambda rows: pd.DataFrame(rows, columns=["u", "v"]).astype("category"),
    "Polars": lambda rows: pl.DataFrame(rows, ["u", "v"], orient="row"),
    "array": np.array,
    "objects": lambda rows: np.array(rows, object),
}
NAMES = [
    range(6),
    [-2, -1, 5, 2**61, 2**61 + 4, -(2**63)],
    "fedcba",
    [0.5, 1.0, 2.0, 3.0, 4.0, 9.0],
]


@pytest.mark.filterwarnings("ignore:the table lists every edge both ways")
@pytest.mark.parametrize("kind", TABLES)
@settings(max_examples=25)
@given(
    st.lists(st.tuples(*[st.integers(0, 5)] * 2), min_size=3, max_size=12),
    st.sampled_from(NAMES),
    st.sampled_from(oracles.PROBLEMS),
)
def test_a_table_is_the_multigraph_of_its_rows(kind, pairs, names, problem):
    rows = [(names[u], names[v]) for u, v in pairs]
    table, G = TABLES[kind](rows), nx.MultiGraph(rows)
    solution = nxd.solve(table, method="exact", problem=problem)
    oracles.assert_sound(G, solution, problem)
    assert solution.cost == oracles.optimum(G, problem)
    assert set(map(type, solution.nodes)) <= {type(names[0])}

    plan = nxd.solve(table, np.arange(len(rows)), "exact", problem=problem, remove="edges")
    rest = nx.MultiGraph(row for number, row in enumerate(rows) if number not in plan.edges)
    assert oracles.is_hitting_set(rest, (), problem)
    keyed = nx.MultiGraph((*row, number, {"cost": number}) for number, row in enumerate(rows))
    best = nxd.solve(keyed, "cost", "exact", problem=problem, remove="edges")
    assert plan.cost == sum(plan.edges) == best.cost


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (np.uint64([2**64 - 1] * 3), np.uint64([2**64 - 2] * 3)),
        (np.int64([2**62] * 3), np.uint64([2**62 + 1] * 3)),
        (np.int8([-128] * 3), np.uint8([255] * 3)),
        (pd.array([4] * 3, "Int64"), np.array([5.0] * 3)),
        ([(0, 1)] * 3, [date(2020, 1, 1)] * 3),
        (pd.to_datetime(["2020-01-01"] * 3), ["a"] * 3),
    ],
)
def test_nodes_are_the_tables_own_values(first, second):
    table = pd.DataFrame({"u": first, "v": second})
    (u,), (v,) = (set(table[title].tolist()) for title in "uv")
    assert nxd.diamond_hitting_set(table, keep=[u]) == {v}
    assert nxd.diamond_hitting_set(table, {u: 1, v: 2}) == {u}


@pytest.mark.parametrize(
    "weight",
    [LINES.mw, LINES.mw[::-1], LINES.mw.to_numpy(), dict(LINES.mw), pl.Series(LINES.mw.to_numpy())],
    ids=["Series", "reversed", "array", "dict", "Polars"],
)
@pytest.mark.parametrize(
    "keep",
    [LINES.locked, LINES.locked[::-1], LINES.locked[:2], list(LINES.locked), LINES.index[:1]],
    ids=["Series", "reversed", "part", "mask", "labels"],
)
def test_the_answer_is_rows(weight, keep):
    plan = nxd.solve(ENDS, weight, remove="edges", keep=keep)
    assert (plan.edges, plan.cost) == ({"x"}, 2.5)
    assert nxd.is_cactus_forest(ENDS.drop(plan.edges))


def test_two_nodes_name_every_row_between_them():
    assert nxd.diamond_hitting_edges(ENDS, LINES.mw, keep=[(30, 7)]) == {"y"}


def test_a_series_may_have_more_rows_than_the_table():
    plan = nxd.solve(
        ENDS.drop("v"), LINES.mw, remove="edges", keep=LINES.locked, include=LINES.mw < 1
    )
    assert plan.edges == {"z"}


@pytest.mark.parametrize(
    "index", [pd.RangeIndex(50, 0, -10), pd.MultiIndex.from_arrays([[7] * 5, range(5)])]
)
def test_other_kinds_of_label(index):
    lines = LINES.set_axis(index)
    options = {"remove": "edges", "keep": [index[0]]}
    assert nxd.solve(lines[["from_bus", "to_bus"]], lines.mw[::-1], **options).edges == {index[2]}


def test_a_third_column_may_be_the_weight():
    table = LINES[["from_bus", "mw", "to_bus"]]
    assert nxd.diamond_hitting_edges(table, "mw") == {"v"}
    polars = pl.DataFrame(table.to_dict("list"))
    assert nxd.diamond_hitting_edges(polars, "mw", keep=polars["mw"] < 2) == {2}
    with pytest.warns(UserWarning, match="the edges have the attribute 'mw'"):
        assert nxd.solve(table, "mw").cost == 1
    with pytest.raises(TypeError, match=r"G\[\['from_bus', 'to_bus'\]\]"):
        nxd.solve(LINES, "mw")


def test_every_function_that_returns_no_graph_takes_a_table():
    before = LINES.copy()
    options = {"remove": "edges", "keep": LINES.locked}
    plan = nxd.solve(ENDS, LINES.mw, "exact", certificate=True, **options)
    assert nxd.verify(ENDS, plan.certificate, LINES.mw, **options) == plan.cost
    assert nxd.is_diamond_hitting_set(ENDS, plan)
    assert nxd.is_diamond_hitting_set(ENDS, LINES.locked, remove="edges")
    assert nxd.solve(ENDS, remove="edges", initial=LINES.mw == 4).edges == {"w"}
    assert sorted(map(sorted, nxd.find_diamond(ENDS))) == [[7, 12, 30], [7, 30], [7, 30]]
    assert sorted(map(min, nxd.all_optimal_sets(ENDS))) == [7, 12, 30]
    assert nxd.diamond_lp(ENDS)[0] == pytest.approx(1)
    assert {text.get_text() for text in nxd.draw(ENDS, plan, ax=Figure().subplots()).texts} == {
        "7",
        "12",
        "30",
        "99",
    }
    assert LINES.equals(before)


@pytest.mark.parametrize(
    "table",
    [np.empty((0, 2), int), pd.DataFrame(columns=["u", "v"]), pl.DataFrame({"u": [], "v": []})],
)
@pytest.mark.parametrize("remove", ["nodes", "edges"])
def test_a_table_without_rows(table, remove):
    assert nxd.solve(table, remove=remove).cost == 0


@pytest.mark.parametrize(
    ("table", "row"),
    [
        *[
            (pd.DataFrame({"u": [1, 2], "v": second}, index=["a", "b"]), "'b'")
            for second in (
                [3, math.nan],
                ["c", None],
                pd.array([3, None]),
                pd.to_datetime([0, None]),
            )
        ],
        (pl.DataFrame({"u": [1, 2, None], "v": [3, 4, 5]}), "2"),
        (np.array([[1, 2], [3, 4], [5, math.nan]]), "2"),
        (np.ma.masked_equal([[1, 2], [3, -1], [5, 6]], -1), "1"),
    ],
)
def test_a_missing_end_names_its_row(table, row):
    with pytest.raises(ValueError, match=f"row {row} has .* as an end"):
        nxd.solve(table)


def test_a_repeated_label_names_its_rows():
    with pytest.raises(ValueError, match="rows number 1 and 3 both have the label 8,"):
        nxd.solve(ENDS.set_axis([4, 8, 5, 8, 6]), remove="edges")


def test_a_node_that_is_a_number_in_one_column_and_a_string_in_the_other_warns():
    with pytest.warns(UserWarning, match="the number 7 and the string '7'"):
        assert nxd.solve(ENDS.astype({"to_bus": str})).cost == 0


def test_edges_that_are_listed_both_ways_warn():
    ring = [(0, 1), (1, 2), (2, 0)]
    assert nxd.solve(np.array(ring)).cost == 0
    with pytest.warns(UserWarning, match="each counts twice"):
        assert nxd.solve(np.array(ring + [edge[::-1] for edge in ring])).cost == 1


@pytest.mark.parametrize("argument", ["weight", "keep"])
def test_a_column_that_is_taken_for_nodes_warns(argument):
    table = pd.DataFrame({"u": [0, 0, 0, 1], "v": [1, 1, 1, 2], "weight": 2, "keep": False})
    with pytest.warns(UserWarning, match="pass remove='edges'"):
        nxd.solve(table[["u", "v"]], **{argument: table[argument]})


def test_a_series_beside_a_table_without_labels_warns_if_its_order_matters():
    lines = LINES.reset_index(drop=True)
    assert nxd.diamond_hitting_edges(ENDS.to_numpy(), lines.mw) == {0}
    with pytest.warns(UserWarning, match="read as row numbers"):
        assert nxd.diamond_hitting_edges(ENDS.to_numpy(), lines.mw[::-1]) == {0}
