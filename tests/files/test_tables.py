"""Generated tables whose graph is known: each is read right, or its message's advice is right."""

import io
import random
import re
import shlex
from functools import cache
from typing import NamedTuple

import networkx as nx
import pytest

from nx_diamond.cli.arguments import parse
from nx_diamond.cli.loading import settings_of
from nx_diamond.files.reading import load
from nx_diamond.files.source import Settings

TREES = "Ash Birch Cedar Damson Elm Fir Gorse Hazel Ivy Juniper Larch Maple Oak Pine Rowan Yew"
NAMINGS = {
    "from 0": str,
    "from 1": lambda v: str(v + 1),
    "sparse": lambda v: str(101 + 7 * v),
    "words": lambda v: TREES.split()[v % 16] + "wood" * (v // 16),
    "codes": lambda v: f"n{v}",
    "places": lambda v: f"{TREES.split()[v % 16]} {['Hill', 'Lane', 'Cross'][v // 16]}",
}
SHAPES = [
    lambda n, rng: nx.gnm_random_graph(n, 2 * n, rng),
    lambda n, rng: nx.gnm_random_graph(n, n, rng),
    lambda n, rng: nx.cycle_graph(n),
    lambda n, rng: nx.path_graph(n),
    lambda n, rng: nx.DiGraph((v, rng.randrange(v)) for v in range(1, n)),
    lambda n, rng: nx.bipartite.gnmk_random_graph(n // 2, n - n // 2, n, rng),
    lambda n, rng: nx.disjoint_union(nx.path_graph(2), nx.wheel_graph(n)),
]
KNOWN_ENDS = ["source,target", "From,To", "FromNodeId,ToNodeId", "from_bus,to_bus", "fbus,tbus"]
KNOWN_ENDS += ["bus0,bus1", "node1,node2"]
OTHER_ENDS = ["home,away", "here,there", "city1,city2", "branch,depot", "id,neighbour", "u,v"]
OTHER_ENDS += ["user_id,item_id"]
EXTRAS = {
    "km": lambda rng: [rng.randint(1, 9)],
    "weight": lambda rng: [round(rng.uniform(0, 9), 2)],
    "kind": lambda rng: [rng.choice(["buys", "sells", "owns"])],
    "score1,score2": lambda rng: rng.choices(range(4), k=2),
    "rateA,rateB": lambda rng: [rng.choice([150, 250, 300])] * 2,
    "set1,set2": lambda rng: rng.choices(range(7), k=2),
    "start_year,end_year": lambda rng: rng.choices(range(2001, 2006), k=2),
    "geometry": lambda rng: [f"SRID=4326;LINE(8.{rng.randrange(9)} 50,9 51)"],
}


class Case(NamedTuple):
    text: str
    edges: set
    traits: list
    is_clear: bool  # whether the manual's rules give its graph without a flag


def table(seed):
    rng = random.Random(seed)
    naming = rng.choice(list(NAMINGS))
    shape = rng.randrange(len(SHAPES))
    edges = [[*map(NAMINGS[naming], e)] for e in SHAPES[shape](rng.randint(6, 24), rng).edges]
    if rng.random() < 0.3:
        rng.shuffle(edges)
    separator = rng.choice(",,;\t\t| ")
    ends = rng.choice([None, None, rng.choice(KNOWN_ENDS), rng.choice(OTHER_ENDS)])
    extras = rng.sample(list(EXTRAS), rng.choice([0, 1, 1, 2]))
    rows = [[*edge, *(c for extra in extras for c in EXTRAS[extra](rng))] for edge in edges]
    header = ends and ",".join([ends, *extras]).split(",")
    has_numbers = bool({*extras} - {"kind", "geometry"}) or edges[0][0].isdigit()
    is_clear = not ends or ends in KNOWN_ENDS or has_numbers
    trait = rng.choice(["plain", "plain", "ids", "optional", "totals", "units", "hash", "counts"])
    if trait == "ids" and ends != "id,neighbour":
        first, step = rng.choice([0, 1, 9001]), rng.choice([1, 1, 3])
        rows = [[first + step * n + rng.randrange(step), *row] for n, row in enumerate(rows)]
        header = header and [rng.choice(["id", "line_id", "", "Record ID", "name"]), *header]
        is_clear = ends in KNOWN_ENDS or (bool(ends) and header[0] != "name")
    elif trait == "optional" and extras in (["km"], ["weight"]):
        rows = [row[: rng.choice([2, 3, 3])] for row in rows]
        is_clear = not ends or ends in KNOWN_ENDS
    elif trait == "totals" and extras == ["km"]:
        rows.append(["Total", rng.choice(["", len(rows)]), sum(row[2] for row in rows)])
    elif trait == "units" and header and extras == ["km"]:
        rows.insert(0, [*rng.choice([["-", "-"], ["", ""], ["name", "name"]]), "m"])
    elif trait == "hash" and header:
        header[0], is_clear = rng.choice(["#", "# "]) + header[0], True
    elif trait == "counts" and not header and not extras and edges[0][0].isdigit():
        rows.insert(0, [len({name for edge in edges for name in edge}), len(edges)])
        is_clear = False
    else:
        trait = "plain"
    lines = [separator.join(quoted(cell, separator) for cell in row) for row in rows]
    if header:
        lines.insert(0, separator.join(c if c[:1] == "#" else quoted(c, separator) for c in header))
    above = rng.choice([None, None, None, "# backbone", "# 3", "The roads of the north"])
    if above:
        lines.insert(0, above)
    if above == "# 3":
        lines.insert(len(lines) // 2, "# 4")
    # Twin titles are taken for the ends if they share names and the first two columns do not.
    is_clear &= not (ends and "set1,set2" in extras and shape == 5)
    traits = [naming, shape, separator, ends, extras, trait, above]
    return Case("\n".join(lines) + "\n", set(map(frozenset, edges)), traits, is_clear)


def quoted(cell, separator):
    text = str(cell)
    return f'"{text}"' if separator in text or ";" in text or text + separator == " " else text


@cache
def settings(flags):
    return settings_of(parse(["solve", "-", *shlex.split(flags)]))


def outcome(text, flags=""):
    """The edges or None, the messages, and the flags that repeat the reading."""
    messages = []
    chosen = vars(settings(flags))
    try:
        graph, _ = load(io.StringIO(text), None, Settings(**chosen | {"notify": messages.append}))
    except ValueError as error:
        return None, [str(error)], None
    return {frozenset(graph.nodes_of(edge)) for edge in graph.edges}, messages, graph.reading


def advice(messages):
    return re.findall(r"(?m)pass (--.*?)(?:;| or |$)", "\n".join(messages))


def check(case):
    edges, messages, flags = outcome(case.text)
    if edges is not None:
        assert outcome(case.text, flags)[::2] == (edges, flags)
    if edges != case.edges:
        assert not case.is_clear, messages
        assert case.edges in (outcome(case.text, f)[0] for f in advice(messages)), messages


@pytest.mark.parametrize("start", range(0, 300, 100))
def test_a_table_gives_its_graph_or_advice_that_does(start):
    for seed in range(start, start + 100):
        check(table(seed))
