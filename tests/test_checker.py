"""The checker trusts nothing: no forgery proves more than the optimum."""

import ast
import copy
import json
import math
import shutil
import subprocess
import sys
import tracemalloc
from contextlib import suppress
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import networkx as nx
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
            "format_version": 1,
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


SHARED, MANY, TWINS = [["delete", 0]], checker.MOST_SCANNED + 1, "01 01 12 12 02 02"
HEAVY = dict.fromkeys(range(9), 9)

# Without the guard that has this complaint, each of these would prove more than the optimum.
FALSE_BOUNDS = [
    ("out of range", Forgery("01", ["sparsity", [-1, -1], [-1]], costs=HEAVY)),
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
    ("too large to search", Forgery(nx.ladder_graph(9).edges, ["row", [*range(18)], 2, 1])),
    ("expected all prices", Forgery(TIE, ["sparsity", None, [0]])),
    ("expected all values", Forgery(TIE, ["sparsity", [0, 0], None])),
    ("too high for its shortest cycle", ring(6, 7)),
    ("too near 1", Forgery("01", ["sparsity", [1, 1], [1]])),
    ("takes too long", Forgery(nx.star_graph(MANY).edges,
                               ["sparsity", [12] * (1 + MANY), [9] + [8] * (MANY - 1)])),
    ("no such problem", Forgery(TIE, problem="vertex-cover", remove="edges")),
    ("no such problem", Forgery(TIE, problem="clique")),
    ("a cost is negative", Forgery(TIE, costs={0: -1})),
    ("'format_version': 1", Forgery(TIE, head={"format_version": 2})),
    ("a list of nodes", Forgery(TIE, head={"nodes": [[]]})),
    ("another graph", Forgery(TIE, head={"nodes": ["0", "1", "0"]})),
    ("another graph", Forgery(TIE, head={"nodes": ["0", "7"]})),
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


def test_each_guard_has_a_forgery():
    calls = (node for node in ast.walk(SOURCE) if isinstance(node, ast.Call))
    guards = [call.args[1] for call in calls if ast.unparse(call.func) == "require"]
    texts = {guard.value for guard in guards if isinstance(guard, ast.Constant)}
    tried = {complaint for complaint, _ in FALSE_BOUNDS + NONSENSE}
    assert len(texts) == len(guards) - 1  # the one about the head is no constant
    assert {text for text in texts if not any(part in text for part in tried)} == set()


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
            odd = [-1, 10**400, 0.5, None, "row", {}, [], rng.choice(checker.STEPS)]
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
    vertices = rng.sample(list(graph.links), len(graph.links))
    v, links = vertices[0], sum(map(len, graph.links.values())) // 2
    u, price = rng.choice([*graph.links[v], v]), rng.randint(1, 12)
    return rng.choice(
        [
            *(["contract", v, u], ["double", v], ["dominate", v, u], ["fold", v, u]) * 3,
            ["row", vertices[: rng.randint(2, 6)], rng.randint(1, 3), rng.randint(1, 4)],
            ["sparsity", [price] * len(vertices), [rng.randint(price // 2, price)] * links],
        ]
    )


def optimum_of(graph):
    G = nx.MultiGraph()
    G.add_nodes_from((v, {"weight": weight}) for v, weight in graph.weights.items())
    G.add_edges_from((u, v) for u, v in combinations(G, 2) for _ in range(graph.links[u].get(v, 0)))
    return oracles.optimum(G)


@settings(max_examples=100)
@given(st.randoms(use_true_random=True))
def test_no_step_gains_more_than_the_optimum_loses(rng):
    size, strengths = rng.randint(3, 6), rng.choice([[1], [1, 1, 2], [1, 2, 3], [3]])
    weights = {v: rng.randint(1, 6) for v in range(size)}
    graph = checker.Graph(weights, {v: {} for v in weights})
    for u, v in combinations(weights, 2):
        if rng.random() < 0.6:
            graph.join(u, v, rng.choice(strengths))
    before = optimum_of(graph)
    for _ in range(6):
        name, *arguments = random_step(graph, rng)
        with suppress(ValueError):
            gain = getattr(graph, name)(*arguments)
            before, limit = optimum_of(graph), before
            assert gain + before <= limit


def test_it_imports_only_the_standard_library():
    imports = [node for node in ast.walk(SOURCE) if isinstance(node, ast.Import | ast.ImportFrom)]
    names = {getattr(node, "module", None) or node.names[0].name for node in imports}
    assert {name.split(".")[0] for name in names} <= sys.stdlib_module_names


@pytest.fixture
def referee(tmp_path):
    """Runs a lone copy of the checker, without access to any installed package."""
    shutil.copy(checker.__file__, tmp_path)

    def run(edges, certificate, *flags):
        (tmp_path / "edges.txt").write_text(edges)
        (tmp_path / "proof.json").write_text(certificate)
        command = [sys.executable, "-I", "-S", "checker.py", "edges.txt", "proof.json", *flags]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        return done.returncode, (done.stdout + done.stderr).strip()

    return run


def test_a_referee_runs_it_alone(referee, tmp_path):
    G, costs = nx.petersen_graph(), {0: inf, 1: Fraction("0.5"), 2: Fraction("0.25")}
    solution = nxd.solve(G, costs, "exact", problem="feedback-vertex-set", certificate=True)
    (tmp_path / "costs.txt").write_text("0 inf\n1 0.5\n2 0.25\n")
    edges = "# Petersen\n\n" + "".join(f"{v} {u}\n" for u, v in G.edges)
    flags = "--costs", "costs.txt", "--problem", "feedback-vertex-set"
    printed = f"proven: no solution costs less than {solution.cost}"
    assert referee(edges, json.dumps(solution.certificate), *flags) == (0, printed)


def test_a_referee_checks_the_removal_of_edges(referee):
    G = nx.MultiGraph([(0, 1, {"cost": cost}) for cost in (5, 3, 4, 9)])
    certificate = json.dumps(nxd.solve(G, "cost", remove="edges", certificate=True).certificate)
    answer = referee("0 1 9\n1 0 4\n0 1 3\n0 1 5\n", certificate, "--remove", "edges")
    assert answer == (0, "proven: no solution costs less than 7")
    assert referee("0 1\n", certificate, "--remove", "edges", "--costs", "edges.txt")[0] == 2


@pytest.mark.parametrize("text", ["", "[" * 10**5, "9" * 10**5], ids=["empty", "deep", "long"])
def test_a_referee_gets_one_line_for_a_bad_file(text, referee):
    code, printed = referee("0 1\n", text)
    assert (code, printed[:11], printed.count("\n")) == (1, "not proven:", 0)
