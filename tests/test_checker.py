"""The checker trusts nothing: no forgery proves more than the optimum."""

import ast
import copy
import gzip
import json
import math
import random
import shutil
import subprocess
import sys
import tracemalloc
from contextlib import suppress
from fractions import Fraction
from itertools import combinations, pairwise
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import nx_diamond as nxd
from nx_diamond import checker

import oracles
from strategies import multigraphs

SOURCE = ast.parse(Path(checker.__file__).read_text(encoding="utf-8"))
inf = math.inf


def ties(text):
    return " ".join([text] * 3)


def pairs(text):
    return [tuple(map(int, edge)) for edge in text.split()]


K4, TIE, PATH = "01 02 03 12 13 23", ties("01"), ties("01 12")


class Forgery:
    """Steps on a graph whose nodes are 0, 1, 2 and so on. `head` replaces fields."""

    def __init__(self, edges, *steps, costs=None, head=None, **question):
        self.edges = pairs(edges) if isinstance(edges, str) else list(edges)
        self.steps, self.costs, self.question = list(steps), costs or {}, question
        self.head = head or {}

    def verify(self):
        certificate = {
            "format_version": 2,
            "problem": self.question.get("problem", "diamond"),
            "remove": self.question.get("remove", "nodes"),
            "nodes": [str(node) for node in range(1 + max(map(max, self.edges)))],
            "steps": self.steps,
        }
        edges = [(str(u), str(v)) for u, v in self.edges]
        costs = {str(node): cost for node, cost in self.costs.items()}
        return checker.verify(certificate | self.head, edges, costs, **self.question)

    def optimum(self):
        G = nx.MultiGraph(self.edges)
        nx.set_node_attributes(G, self.costs, "weight")
        return oracles.optimum(G)


def nested(depth):
    steps = []
    for _ in range(depth):
        steps = [["part", [], steps]]
    return steps[0]


def ring(size, price):
    """Sparsity on a cycle, with the highest value that a cycle of `price` links would allow."""
    step = ["sparsity", [price] * size, [price - 1] * size]
    return Forgery(nx.cycle_graph(size).edges, step, costs=dict.fromkeys(range(size), price))


def free_path(size):
    """All links of a long path have the length 0, so one search labels it all."""
    edges = [(0, 1), (0, 2), *pairwise(range(2, size))]
    return Forgery(edges, ["cycles", [1] * size, [1] * (size - 1), [0] * size, []])


def with_cut(edges, members, value, r, z):
    """There are no prices, and all links have one value."""
    G = nx.Graph(pairs(edges) if isinstance(edges, str) else list(edges))
    step = ["cycles", [0] * len(G), [value] * len(G.edges), [0] * len(G), [[members, r, z]]]
    return Forgery(edges, step)


SHARED, MANY, TWINS = [["delete", 0]], checker.MOST_SCANNED + 1, "01 01 12 12 02 02"
HEAVY = dict.fromkeys(range(9), 9)

# Without the guard that has this complaint, each of these would prove more than the optimum.
FALSE_BOUNDS = [
    ("out of range", Forgery(TIE, ["sparsity", [-9, -9], [0]], costs=HEAVY)),
    ("out of range", Forgery(f"{TIE} {ties('02 12')}", ["row", [0, 1, 2], 1, -1],
                             ["row", [0, 1, 2], 2, 2])),
    ("no neighbours", Forgery("01 01 12 23 23", ["contract", 0, 2], ["row", [1, 2], 1, 1])),
    ("no simple link, or several", Forgery("01 12 02", ["double", 0], ["row", [0, 1, 2], 1, 1])),
    ("not tied", Forgery("01 01", ["dominate", 0, 1])),
    ("does not dominate", Forgery(PATH, ["dominate", 0, 1], ["dominate", 1, 2])),
    ("does not dominate", Forgery(f"{TIE} 12 13 23 23", ["dominate", 0, 1],
                                  ["row", [1, 2, 3], 1, 1])),
    ("cannot be folded", Forgery(ties("01 02 03"), ["fold", 0, 1], ["dominate", 3, 1])),
    ("a link is no tie", Forgery("01 12", ["fold", 1, 0])),
    ("the need is too high", Forgery(K4, ["row", [0, 1, 2, 3], 2, 1])),
    ("the need is too high", Forgery(TWINS, ["row", [0, 1, 2], 2, 1])),
    ("the need is too high", Forgery(TIE, ["row", [0, 1], 2, 1])),
    ("the need is too high", Forgery("01 12 02 23 34 24", ["row", [0, 1, 2, 3, 4], 1, 1])),
    ("above the price", Forgery("01 01", ["sparsity", [0, 0], [1]])),
    ("too high for its shortest cycle", Forgery("01 02 12", ["sparsity", [10] * 3, [9, 9, 6]],
                                                costs=HEAVY)),
    ("too high for its shortest cycle", ring(3, 5)),
    ("too high for its shortest cycle", ring(6, 8)),
    ("too high for its shortest cycle", ring(7, 9)),
    ("above the price", Forgery("01 01", ["cycles", [0, 0], [1], [0, 0], []])),
    ("out of range", Forgery("01 12", ["cycles", [1] * 3, [1, 1], [0, -5, 0], []], costs=HEAVY)),
    ("shorter than its least price", Forgery("01 02 12",
                                             ["cycles", [9] * 3, [9] * 3, [2, 3, 3], []],
                                             costs=dict.fromkeys(range(3), 99))),
    ("draw more than a link's value", with_cut(ties("01 02 12"), [0, 1, 2], value=2, r=1, z=3)),
    ("no clique", with_cut(ties("01 23"), [0, 1, 2, 3], value=2, r=1, z=1)),
]  # fmt: skip

# Without theirs, these would end in another error, or be let through however long that takes.
NONSENSE = [
    ("out of range", Forgery(TIE, ["row", [0, 1], 1, 0.5])),
    ("out of range", Forgery(TIE, ["row", [0, 1], True, 1])),
    ("out of range", Forgery(TIE, ["row", [0, 1], 1, 2**5000])),
    ("out of range", Forgery(TIE, ["unit", 1, 0, 1, []])),
    ("no list of steps", Forgery(TIE, ["part", [0], None])),
    ("no list of steps", Forgery(K4, ["branch", 1, SHARED, SHARED])),
    ("nested too deeply", Forgery(TIE, nested(5000))),
    ("no such step", Forgery(TIE, ["join", 0, 1, 3])),
    ("no such step", Forgery(TIE, [])),
    ("wrong length", Forgery(TIE, ["delete", 0, 1])),
    ("expected vertices", Forgery(TIE, ["delete", [0]])),
    ("expected vertices", Forgery(TIE, ["row", 7, 1, 1])),
    ("unknown or repeated", Forgery(TIE, ["delete", -1])),
    ("unknown or repeated", Forgery(TIE, ["part", [0, 1, 0], []])),
    ("unknown or repeated", Forgery(TIE, ["delete", 0], ["row", [0, 1], 1, 1])),
    ("unknown or repeated", Forgery(TIE, ["branch", 0, [], []], ["row", [0, 1], 1, 1])),
    ("both are kept", Forgery(TIE, ["dominate", 0, 1], costs={0: inf, 1: inf})),
    ("cannot be folded", Forgery(PATH, ["fold", 1, 0], costs={1: inf})),
    ("kept already", Forgery(TIE, ["branch", 0, [], []], costs={0: inf})),
    ("too large to copy", Forgery(nx.path_graph(1025).edges, ["branch", 0, [], []])),
    ("too few or too many", Forgery(nx.wheel_graph(1025).edges, ["row", [*range(1025)], 1, 1])),
    ("too large to search", Forgery(nx.ladder_graph(32).edges, ["row", [*range(64)], 2, 1])),
    ("too large to search", Forgery(nx.ladder_graph(9).edges, ["row", [*range(17)], 2, 1],
                                    head={"format_version": 1})),
    ("a later format_version", Forgery(TIE, ["cycles", [0, 0], [1], [0, 0], []],
                                       head={"format_version": 1})),
    ("expected all fees", Forgery(TIE, ["cycles", [0, 0], [1], None, []])),
    ("expected cuts", Forgery(TIE, ["cycles", [0, 0], [1], [0, 0], None])),
    ("expected a cut", Forgery(TIE, ["cycles", [0, 0], [1], [0, 0], [7]])),
    ("a cut has too many members", with_cut(nx.complete_graph(9).edges, [*range(9)], 0, 1, 0)),
    ("short cycles takes too long", free_path(2 * checker.MOST_LABELLED)),
    ("expected all prices", Forgery(TIE, ["sparsity", None, [0]])),
    ("expected all values", Forgery(TIE, ["sparsity", [0, 0], None])),
    ("too high for its shortest cycle", ring(6, 7)),
    ("too near 1", Forgery("01", ["sparsity", [1, 1], [1]])),
    ("too long to find", Forgery(nx.star_graph(MANY).edges,
                                 ["sparsity", [12] * (1 + MANY), [9] + [8] * (MANY - 1)])),
    ("no such problem", Forgery(TIE, problem="vertex-cover", remove="edges")),
    ("a cost is negative", Forgery(TIE, costs={0: -1})),
    ("with a format_version of", Forgery(TIE, head={"format_version": 3})),
    ("pass problem='vertex-cover'", Forgery(TIE, head={"problem": "vertex-cover"})),
    ("pass remove='edges', or --remove edges", Forgery(TIE, head={"remove": "edges"})),
    ("a list of nodes", Forgery(TIE, head={"nodes": [[]]})),
    ("a node twice", Forgery(TIE, head={"nodes": ["0", "1", "0"]})),
    ("another graph: no edge has the node '7'", Forgery(TIE, head={"nodes": ["0", "7"]})),
    ("has to be removed is kept", Forgery(TIE, costs={0: inf}, include=["0"])),
]  # fmt: skip


def without_guard(complaint, forgery, monkeypatch):
    """The guard stops the forgery. Then it is switched off, and this returns what happens."""
    with pytest.raises(ValueError, match=complaint):
        forgery.verify()
    require = checker.require
    monkeypatch.setattr(checker, "require", lambda ok, text: require(ok or complaint in text, text))
    try:
        return forgery.verify()
    except Exception as error:
        return error


@pytest.mark.parametrize(("complaint", "forgery"), FALSE_BOUNDS)
def test_this_guard_alone_stops_a_false_bound(complaint, forgery, monkeypatch):
    assert without_guard(complaint, forgery, monkeypatch) > forgery.optimum()


@pytest.mark.parametrize(("complaint", "forgery"), NONSENSE)
def test_this_guard_alone_stops_nonsense(complaint, forgery, monkeypatch):
    assert not isinstance(without_guard(complaint, forgery, monkeypatch), ValueError)


HEADS = [("a JSON object", []), ("no valid field 'problem'", {"format_version": 1, "problem": []})]
# Each of these takes long to reach at the true limit.
BEYOND_A_LOWERED_LIMIT = [
    ("too long to search", "MOST_TRIES", Forgery(f"{K4} 04 14 24", ["row", [*range(5)], 2, 1])),
    ("too many links", "MOST_WAITING", Forgery(K4, ["branch", 0, [["branch", 1, [], []]], []])),
]


@pytest.mark.parametrize(("complaint", "certificate"), HEADS)
def test_what_is_no_certificate_is_refused(complaint, certificate):
    with pytest.raises(ValueError, match=complaint):
        checker.verify(certificate, [], {})


@pytest.mark.parametrize(("complaint", "limit", "forgery"), BEYOND_A_LOWERED_LIMIT)
def test_a_limit_on_work_is_held(complaint, limit, forgery, monkeypatch):
    forgery.verify()
    monkeypatch.setattr(checker, limit, 2 if limit == "MOST_TRIES" else 8)
    with pytest.raises(ValueError, match=complaint):
        forgery.verify()


def test_each_guard_has_a_forgery():
    calls = (node for node in ast.walk(SOURCE) if isinstance(node, ast.Call))
    guards = [call.args[1] for call in calls if ast.unparse(call.func) == "require"]
    texts = {guard.value for guard in guards if isinstance(guard, ast.Constant)}
    tried = {case[0] for case in FALSE_BOUNDS + NONSENSE + HEADS + BEYOND_A_LOWERED_LIMIT}
    assert {text for text in texts if not any(part in text for part in tried)} == set()


def test_branches_side_by_side_do_not_add_up_to_the_limit(monkeypatch):
    monkeypatch.setattr(checker, "MOST_WAITING", 6)
    last = ["branch", 1, [], [["row", [0, 1, 2, 3], 1, 1]]]
    assert Forgery(K4, ["branch", 0, [], [last]]).verify() == 1


def test_open_branches_take_a_few_bytes_for_each_link():
    G, steps = nx.complete_graph(120), []
    for v in range(40):
        steps = [["branch", v, steps, []]]
    tracemalloc.start()
    try:
        assert Forgery(G.edges, *steps).verify() == 0
        assert tracemalloc.get_traced_memory()[1] < 20 * 40 * len(G.edges)
    finally:
        tracemalloc.stop()


def test_contracting_along_a_star_moves_few_links(monkeypatch):
    size, joins, join = 300, [], checker.join
    monkeypatch.setattr(checker, "join", lambda *edge: joins.append(join(*edge)))
    Forgery(nx.star_graph(size).edges, *(["contract", v, v + 1] for v in range(size))).verify()
    assert len(joins) <= 2 * size


@pytest.mark.parametrize(
    "one",
    [np.int64(1), np.uint64(1), Fraction(np.int64(1)), Fraction(2, np.int64(2)), np.float32(1)],
)
def test_the_numbers_of_numpy_do_not_overflow(one):
    steps = [["row", [0, 1], 1, 2**62 + 5] for _ in range(2)]
    assert Forgery("01", *steps, costs={0: one, 1: one}, problem="vertex-cover").verify() == 0


@pytest.mark.parametrize(
    "step",
    [
        ["part", [0, 1], [["delete", 0], ["delete", 0], []]],
        ["branch", 0, [["delete", 1], ["delete", 0]], [[]]],
        ["branch", 0, [["delete", 1]], [["delete", 3], []]],
    ],
)
def test_the_first_bad_step_is_named(step):
    with pytest.raises(ValueError, match=r"^step 2\.2: unknown or repeated vertex$"):
        Forgery(K4, ["delete", 3], step).verify()


@pytest.mark.parametrize(
    ("forgery", "bound"),
    [
        (Forgery(TIE, ["row", [0, 1], 1, 5], costs={0: 2, 1: 3}), 0),
        (Forgery(TIE, ["row", [0, 1], 1, 3], costs={0: 2, 1: 3}), 2),
        (Forgery(TIE, ["dominate", 0, 1], costs={0: 7, 1: 3}), 3),
        (Forgery(PATH, ["fold", 1, 0], costs={1: 7}), 2),
        (Forgery(TIE, ["unit", 1, 1, 1, [["row", [0, 1], 1, 99]]], costs={0: 2, 1: 3}), 1),
        (Forgery(TIE, ["unit", 1, 4, 99, [["row", [0, 1], 1, 1]]], costs={0: 6, 1: 9}), 3),
        (Forgery(TIE, ["branch", 0, [], [["row", [0, 1], 1, 3]]], costs={0: 2, 1: 3}), 2),
        (Forgery(TIE, ["row", [0, 1], 1, 1], costs={0: 0.1, 1: 1}), Fraction(0.1)),
        (Forgery("01 02 12", ["sparsity", [10] * 3, [9, 5, 5]], costs=HEAVY), 0),
        (Forgery("01 11", problem="vertex-cover", costs={1: 4}), 4),
        (Forgery(K4, include=["0"], costs={0: 4}), 4),
    ],
)
def test_a_greedy_step_gains_only_what_is_true(forgery, bound):
    assert forgery.verify() == bound


@settings(max_examples=30)
@given(multigraphs(max_nodes=7))
def test_a_row_passes_exactly_if_it_is_true(G):
    G.remove_edges_from(list(nx.selfloop_edges(G)))
    G.add_edges_from((node, len(G)) for node in list(G))  # so that each node has an edge
    members = list(G)[:-1] if G.edges else []
    if len(members) >= 2:
        need = int(oracles.optimum(nx.MultiGraph(G.subgraph(members).edges())))
        assert not need or Forgery(G.edges(), ["row", members, need, 1]).verify() == need
        with pytest.raises(ValueError, match="the need is too high"):
            Forgery(G.edges(), ["row", members, need + 1, 1]).verify()


@pytest.mark.parametrize("problem", oracles.PROBLEMS)
@pytest.mark.parametrize(("size", "edges"), [(14, 50), (24, 44), (63, 72)])
@pytest.mark.parametrize("remembered", [3, checker.MOST_REMEMBERED])
def test_a_large_row_passes_exactly_if_it_is_true(problem, size, edges, remembered, monkeypatch):
    monkeypatch.setattr(checker, "MOST_REMEMBERED", remembered)
    G = nx.gnm_random_graph(size, edges, seed=size)
    if problem == "vertex-cover":
        G = G.subgraph(range(min(size, 24)))
    members = [v for v in G if G.degree(v)]
    head = {"nodes": list(map(str, members))}
    need, row = nxd.solve(G, method="exact", problem=problem).cost, [*range(len(members))]
    assert Forgery(G.edges, ["row", row, need, 1], head=head, problem=problem).verify() == need
    with pytest.raises(ValueError, match="the need is too high"):
        Forgery(G.edges, ["row", row, need + 1, 1], head=head, problem=problem).verify()


@pytest.mark.parametrize("seed", range(4))
def test_a_row_tries_no_more_sets_than_there_are_below_its_need(seed, monkeypatch):
    G = nx.gnm_random_graph(10, 40, seed)
    need = int(oracles.optimum(G))
    monkeypatch.setattr(checker, "MOST_TRIES", sum(math.comb(10, size) for size in range(need)))
    assert Forgery(G.edges, ["row", list(G), need, 1]).verify() == need


def test_a_row_with_a_clique_at_the_end_of_a_long_path_takes_little_memory():
    G = nx.lollipop_graph(100, 900)
    forgery = Forgery(G.edges, ["row", sorted(G, reverse=True), 1, 1])
    tracemalloc.start()
    try:
        assert forgery.verify() == 1
        assert tracemalloc.get_traced_memory()[1] < 2**26
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("seed", range(5))
def test_a_girth_passes_exactly_if_it_is_true(seed):
    G = nx.gnm_random_graph(30, 38, seed)
    simple = {node: set(G[node]) for node in G}
    for u, v in set(G.edges) - set(nx.bridges(G)):
        girth = len(nx.shortest_path(nx.restricted_view(G, [], [(u, v)]), u, v))
        checker.require_girth(simple, u, v, girth)
        with pytest.raises(ValueError, match="shortest cycle"):
            checker.require_girth(simple, u, v, girth + 1)


def lists_in(value):
    if isinstance(value, list):
        yield value
        for item in value:
            yield from lists_in(item)


def forge(certificate, rng):
    """Alter, drop, repeat or move something, anywhere in the nodes or the steps."""
    lists = [each for each in (certificate["nodes"], *lists_in(certificate["steps"])) if each]
    if lists:
        victim = rng.choice(lists)
        place, action = rng.randrange(len(victim)), rng.randrange(6)
        old = victim.pop(place)
        if action < 3:
            near = [old + 1, old - 1, 2 * old, rng.randrange(8)] if type(old) is int else []
            odd = [-1, 10**400, 0.5, None, "row", {}, [], rng.choice([*checker.STEPS])]
            victim.insert(place, rng.choice(near * 4 + odd))
        for _ in range(action - 3):
            victim.insert(rng.randint(0, len(victim)), copy.deepcopy(old))


@settings(max_examples=25)
@given(
    multigraphs(max_nodes=8), st.sampled_from(oracles.PROBLEMS), st.randoms(use_true_random=True)
)
def test_no_forgery_of_a_true_certificate_proves_more(G, problem, rng):
    if not G.edges or oracles.optimum(G, problem) is None:
        return
    true = nxd.solve(G, "weight", "exact", problem=problem, certificate=True).certificate
    if rng.random() < 0.3:
        G.remove_edge(*rng.choice(list(G.edges)))
    if rng.random() < 0.3:
        G.nodes[rng.choice(list(G))]["weight"] = rng.choice([0, 0.5, 1])
    optimum = oracles.optimum(G, problem)
    for count in range(40):
        certificate = copy.deepcopy(true)
        for _ in range(count % 4):
            forge(certificate, rng)
        with suppress(ValueError):
            assert nxd.verify(G, certificate, "weight", problem=problem) <= optimum


def random_step(graph, rng):
    numbers = rng.sample(list(graph.vertices), len(graph.vertices))
    v, links = numbers[0], sum(len(x.links) for x in graph.vertices.values()) // 2
    u, price = rng.choice([*(x.number for x in graph.vertices[v].links), v]), rng.randint(1, 12)
    prices, values = [price] * len(numbers), [rng.randint(price // 2, price)] * links
    fees = [rng.randint(0, price // 2) for _ in numbers]
    cut = [numbers[: rng.randint(2, 4)], rng.randint(0, 3), rng.randint(1, price)]
    return rng.choice(
        [
            *(["contract", v, u], ["double", v], ["dominate", v, u], ["fold", v, u]) * 3,
            ["row", numbers[: rng.randint(2, 6)], rng.randint(1, 3), rng.randint(1, 4)],
            ["sparsity", prices, values],
            ["cycles", prices, values, fees, []],
            ["cycles", prices, values, fees, [cut]],
        ]
    )


def random_graph(rng, size, strengths, density=0.6):
    """The checker's graph, with weights from 1 to 6."""
    vertices = [checker.Vertex(number, rng.randint(1, 6)) for number in range(size)]
    for u, v in combinations(vertices, 2):
        if rng.random() < density:
            checker.join(u, v, rng.choice(strengths))
    return checker.Graph(vertices, checker.Reading(2))


def as_networkx(graph):
    G = nx.MultiGraph()
    G.add_nodes_from((v.number, {"weight": v.weight}) for v in graph.vertices.values())
    for u, v in combinations(graph.vertices.values(), 2):
        G.add_edges_from([(u.number, v.number)] * u.links.get(v, 0))
    return G


@settings(max_examples=100)
@given(st.randoms(use_true_random=True))
def test_no_step_gains_more_than_the_optimum_loses(rng):
    graph = random_graph(rng, rng.randint(3, 6), rng.choice([[1], [1, 1, 2], [1, 2, 3], [3]]))
    before = oracles.optimum(as_networkx(graph))
    for _ in range(6):
        name, *arguments = random_step(graph, rng)
        with suppress(ValueError):
            gain = getattr(checker, name)(graph, *arguments)
            before, limit = oracles.optimum(as_networkx(graph)), before
            assert gain + before <= limit


def links_of(G):
    return sorted({tuple(sorted(edge)) for edge in G.edges()})


def pays_for_every_cycle(G, prices, values, fees):
    """The condition of `cycles`, by listing all cycles."""
    simple = nx.Graph()
    for (u, v), value in zip(links_of(G), values, strict=True):
        if G.number_of_edges(u, v) == 1:
            simple.add_edge(u, v, value=value, limit=min(prices[u], prices[v]))
    links = simple.edges(data=True)
    no_hubs = {end for *ends, link in links if 2 * link["value"] > link["limit"] for end in ends}
    for cycle in nx.simple_cycles(simple.subgraph(no_hubs)):
        around = [simple[u][v] for u, v in pairwise([*cycle, cycle[0]])]
        length = sum(link["limit"] - link["value"] for link in around) + sum(fees[v] for v in cycle)
        if length < min(prices[v] for v in cycle):
            return False
    return True


def test_cycles_passes_exactly_if_every_cycle_is_paid_for():
    rng, verdicts = random.Random(0), []
    for _ in range(1500):
        graph = random_graph(rng, rng.randint(3, 9), [1] * 8 + [2, 3], density=0.45)
        G, top = as_networkx(graph), rng.choice([2, 6, 20])
        prices = [rng.randint(top // 2, top) for _ in G]
        limits = [min(prices[u], prices[v]) for u, v in links_of(G)]
        values = [max(limit - rng.randint(0, 1 + top // 3), 0) for limit in limits]
        fees = [rng.choice([0, 0, 0, 1, rng.randint(0, top)]) for _ in G]
        verdicts.append(pays_for_every_cycle(G, prices, values, fees))
        if verdicts[-1]:
            checker.cycles(graph, prices, values, fees, [])
        else:
            with pytest.raises(ValueError, match="shorter than its least price"):
                checker.cycles(graph, prices, values, fees, [])
    assert 200 < sum(verdicts) < 1300


def highest_accepted(G, rng, tries):
    """Anneal the numbers of one `cycles` step, toward the highest gain that the checker accepts."""
    links = links_of(G)
    cliques = [clique for clique in nx.enumerate_all_cliques(nx.Graph(G)) if len(clique) > 2]
    shapes = [(clique, r) for clique in cliques for r in range(1, len(clique))]
    shapes = rng.sample(shapes, min(len(shapes), 3))

    def gain(numbers):
        vertices = [checker.Vertex(v, weight) for v, weight in G.nodes(data="weight")]
        for u, v in G.edges():
            checker.join(vertices[u], vertices[v], 1)
        cuts = [[*shape, z] for shape, z in zip(shapes, numbers[3], strict=True)]
        try:
            return checker.cycles(checker.Graph(vertices, checker.Reading(2)), *numbers[:3], cuts)
        except ValueError:
            return -inf

    numbers, now, best = [[0] * len(each) for each in (G, links, G, shapes)], 0, 0
    for _ in range(tries):
        trial = [list(each) for each in numbers]
        change, share = rng.choice([-2, -1, 1, 2]), rng.choice([0.2, 0.5, 1])
        for each in rng.sample(trial, rng.randint(1, 4)):
            each[:] = [max(x + change * (rng.random() < share), 0) for x in each]
        if (then := gain(trial)) >= now - rng.expovariate(1.5):
            numbers, now, best = trial, then, max(best, then)
    return best


def test_the_highest_bound_that_cycles_accepts_is_true():
    rng, reached = random.Random(0), []
    for _ in range(24):
        G = as_networkx(random_graph(rng, rng.randint(3, 6), rng.choice([[1], [1, 1, 1, 2, 3]])))
        bound, optimum = highest_accepted(G, rng, 1000), oracles.optimum(G)
        assert bound <= optimum
        reached.append(0 < bound == optimum)
    assert any(reached)  # so the search is strong enough to press on the limit


def test_it_imports_only_the_standard_library():
    imports = [node for node in ast.walk(SOURCE) if isinstance(node, ast.Import | ast.ImportFrom)]
    names = {getattr(node, "module", None) or node.names[0].name for node in imports}
    assert {name.split(".")[0] for name in names} <= sys.stdlib_module_names


@pytest.fixture
def referee(tmp_path, monkeypatch, capsys):
    """Runs the checker's command. Returns its exit code, and the lines that it printed."""
    monkeypatch.chdir(tmp_path)

    def run(edges, certificate, flags="", **files):
        proof = certificate if isinstance(certificate, str | bytes) else json.dumps(certificate)
        for name, data in {"edges": edges, "proof": proof, **files}.items():
            Path(name).write_bytes(data if isinstance(data, bytes) else data.encode())
        options = [word for name in files for word in (f"--{name}", name)]
        monkeypatch.setattr(sys, "argv", ["checker.py", "edges", "proof", *options, *flags.split()])
        return checker.main(), "".join(capsys.readouterr()).splitlines()

    return run


def no_steps(problem="diamond", remove="nodes"):
    return {"format_version": 1, "problem": problem, "remove": remove, "nodes": [], "steps": []}


def test_a_referee_runs_it_alone_and_without_docstrings(tmp_path):
    G, costs = nx.petersen_graph(), {0: inf, 1: Fraction("0.5"), 2: Fraction("0.25")}
    solution = nxd.solve(G, costs, "exact", problem="feedback-vertex-set", certificate=True)
    shutil.copy(checker.__file__, tmp_path)
    (tmp_path / "edges").write_text("# Petersen\n\n" + "".join(f"{v} {u}\n" for u, v in G.edges))
    (tmp_path / "proof.gz").write_bytes(gzip.compress(json.dumps(solution.certificate).encode()))
    (tmp_path / "costs").write_text("0 inf\n1 0.5\n2 0.25\n")
    (tmp_path / "set").write_text("".join(f"{node}\n" for node in solution.nodes))
    line = "-I -S -OO checker.py edges proof.gz --costs costs --set set --problem"
    command = [sys.executable, *line.split(), "feedback-vertex-set"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    assert done.stdout.splitlines() == [
        "question: feedback-vertex-set, removing nodes; costs given: 3",
        "graph: nodes 10, edges 15, parallel 0, loops 0",
        f"proven: no solution costs less than {solution.cost}",
        f"proven: the set is a solution of cost {solution.cost}, and so is optimal",
    ]


@pytest.mark.parametrize(
    ("chosen", "code", "verdict"),
    [
        ("0\t1\t1\n1 0 2\n", 0, "of cost 7, and so is optimal"),
        ("1 0\n", 0, "of cost 21, at most 14 too much"),
        ("0 1 0\n", 1, "not proven: the set leaves a diamond among the nodes '0', '1'"),
        ("0 1 4\n", 2, "cannot read set, line 1: the graph has no such edge"),
    ],
)
def test_a_referee_checks_the_removal_of_edges(chosen, code, verdict, referee):
    G = nx.MultiGraph([(0, 1, {"cost": cost}) for cost in (5, 3, 4, 9)])
    certificate = nxd.solve(G, "cost", remove="edges", certificate=True).certificate
    edges = "0 1 9\n1 0 4\n0 1 3\n0 1 5\n"
    answer, lines = referee(edges, certificate, "--remove edges", set=chosen)
    assert answer == code
    assert lines[-1].endswith(verdict)


@pytest.mark.parametrize("flags", ["--costs edges", "--problem vertex-cover"])
def test_a_referee_is_told_what_does_not_go_with_edges(flags, referee):
    with pytest.raises(SystemExit, match="2"):
        referee("0 1\n", no_steps(), f"--remove edges {flags}")


@settings(max_examples=150)
@given(multigraphs(max_nodes=8), st.sampled_from(oracles.PROBLEMS), st.randoms())
def test_a_set_passes_exactly_if_it_is_a_solution(G, problem, rng):
    chosen = {node for node in G if rng.random() < 0.3}
    question = set(map(str, chosen)), [(str(u), str(v)) for u, v in G.edges()], {}, problem, "nodes"
    if oracles.is_hitting_set(G, chosen, problem):
        assert checker.cost_of_set(*question) == len(chosen)
    else:
        with pytest.raises(ValueError, match="the set leaves"):
            checker.cost_of_set(*question)


def test_a_set_may_not_hold_what_has_to_stay(referee):
    code, lines = referee("a b\n", no_steps(), costs="a inf\n", set="a\n")
    assert code == 1
    assert "has to stay" in lines[-1]


def test_a_referee_sees_a_header_and_edges_listed_both_ways_in_the_counts(referee):
    _, lines = referee("from to\na b\nb a\nb #c\nb b\n", no_steps())
    assert lines[1] == "graph: nodes 5, edges 5, parallel 1, loops 1"


@pytest.mark.parametrize(
    ("files", "complaint"),
    [
        ({"edges": "a b\n% comment\n"}, "edges, line 2: a comment starts with #"),
        ({"edges": "p td 2 1\na b\n"}, "edges, line 1: expected 'u v', but found 'p td 2 1'"),
        ({"edges": "a b 7\n"}, "expected 'u v'"),
        ({"edges": "New York Boston\n"}, "expected 'u v'"),
        ({"edges": "a,b\n"}, "expected 'u v'"),
        ({"edges": "a, b\n"}, "only spaces between them"),
        ({"edges": b"\xff a\n"}, "edges: 'utf-8' codec"),
        ({"costs": '"a" 2\n'}, "costs, line 1: fields have no quotes"),
        ({"costs": "node cost\na 2\n"}, "no edge has the node 'node'"),
        ({"costs": "a 2\na 3\n"}, "line 2: the node 'a' has a cost already"),
        ({"costs": "a 2 3\n"}, "expected 'node cost'"),
        *(({"costs": f"a {text}\n"}, "is no cost") for text in ["-1", "nan", "1/0"]),
        ({"set": "c\n"}, "set, line 1: no edge has the node 'c'"),
        ({"certificate": gzip.compress(b"{}")[:-9]}, "proof: Compressed file ended"),
        *(({"certificate": text}, "proof: not JSON") for text in ["", "[" * 10**5, "9" * 10**5]),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_read_gets_one_line_and_its_own_code(files, complaint, referee):
    code, lines = referee(**{"edges": "a b\n", "certificate": no_steps(), **files})
    assert (code, len(lines)) == (2, 1)
    assert lines[0].startswith("cannot read ")
    assert complaint in lines[0]
