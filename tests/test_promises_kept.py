"""Programs written for earlier releases still run, and what they stored still opens.

Those releases wrote the answers in `released/`; never write them anew. A later version may add
names, flags, and parameters that have defaults; those added so far are pinned here too.
"""

import inspect
import json
import pickle
import shlex
import shutil
from fractions import Fraction
from pathlib import Path
from typing import get_args

import networkx as nx
import pytest

import nx_diamond as nxd
from nx_diamond.algorithms.status import Status
from nx_diamond.cli import main

import oracles

RELEASED = Path(__file__).with_name("released")

OPTIONS = "time_limit=None, seed=None, n_jobs=1, progress=False, backend=None"
OPTIONS += ", initial=None, gap=None, target=None, keep=None, include=None"
SIGNATURES = {
    "Solution": "nodes, cost, lower_bound, optimal, gap, method, dual=None, statistics=None, "
    "edges=None, certificate=None, *, problem=None, status=None, message=None",
    "all_optimal_sets": "G, weight=None, *, problem='diamond', remove='nodes', keep=None, "
    "include=None, time_limit=None, backend=None",
    "diamond_hitting_edges": f"G, weight=None, method='auto', *, {OPTIONS}",
    "diamond_hitting_set": f"G, weight=None, method='auto', *, {OPTIONS}",
    "diamond_lp": "G, weight=None, *, backend=None",
    "draw": "G, solution, pos=None, ax=None, *, with_labels=None, remove='nodes'",
    "feedback_vertex_set": f"G, weight=None, method='auto', *, {OPTIONS}",
    "find_diamond": "G, *, backend=None",
    "is_cactus_forest": "G, *, backend=None",
    "is_diamond_hitting_set": "G, nodes, *, remove='nodes', backend=None",
    "min_weighted_vertex_cover": f"G, weight=None, method='auto', *, {OPTIONS}",
    "read_graph": "path, format=None, *, multigraph=False, weights=None, weight=None, "
    "remove='nodes', encoding=None, separator=None, header=None, columns=None, comments=None, "
    "decimal=None",
    "reduce_bonds": "G, *, backend=None",
    "shave": "G, *, backend=None",
    "solve": f"G, weight=None, method='auto', *, problem='diamond', remove='nodes', {OPTIONS}, "
    "certificate=False",
    "verify": "G, certificate, weight=None, *, problem='diamond', remove='nodes', keep=None, "
    "include=None",
}
METHODS = ["auto", "primal-dual", "exact", "algorithm-1", "algorithm-2", "algorithm-3"]
READING_FLAGS = (
    "--weights costs.csv --weight cost --format edgelist --multigraph --encoding utf-8 "
    "--separator space --no-header --columns 1,2 --comments '#' --decimal point"
)


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Runs the command among copies of the stored files, and returns its code and its output."""
    monkeypatch.chdir(shutil.copytree(RELEASED, tmp_path / "released"))

    def run(line):
        try:
            code = main(shlex.split(line))
        except SystemExit as exit:
            code = exit.code
        return code, capsys.readouterr().out

    return run


@pytest.mark.parametrize("name", SIGNATURES)
def test_a_function_takes_the_arguments_that_it_took(name):
    old = inspect.signature(eval(f"lambda {SIGNATURES[name]}: None")).parameters
    new = inspect.signature(getattr(nxd, name)).parameters
    assert name in nxd.__all__
    for place, was in enumerate(old.values()):
        now = new[was.name]
        assert now.default == was.default
        assert now.kind in (was.kind, now.POSITIONAL_OR_KEYWORD)
        assert was.kind is was.KEYWORD_ONLY or list(new).index(was.name) == place
    for added in (new[key] for key in new.keys() - old.keys()):
        assert added.default is not added.empty or added.kind is added.VAR_KEYWORD


def test_every_public_name_and_keyword_is_pinned():
    assert sorted(nxd.__all__) == sorted(SIGNATURES)
    for name, signature in SIGNATURES.items():
        pinned = inspect.signature(eval(f"lambda {signature}: None")).parameters
        taken = inspect.signature(getattr(nxd, name)).parameters
        assert taken.keys() - {"backend_kwargs"} == pinned.keys(), name


def test_a_solution_names_its_problem_and_why_the_run_ended(command):
    solution = nxd.solve(nx.complete_graph(4), problem="vertex-cover")
    assert (solution.problem, solution.status) == ("vertex-cover", "optimal")
    assert "optimal" in solution.message
    printed = json.loads(command("solve network.txt --json")[1])
    assert (printed["status"], printed["message"]) == (solution.status, solution.message)
    statuses = {"optimal", "gap", "target", "time_limit", "effort", "interrupted", "limit"}
    assert statuses <= set(get_args(Status))


@pytest.mark.parametrize("method", METHODS)
def test_a_method_keeps_its_name(method, command):
    assert nxd.solve(nx.complete_graph(4), method=method).method == method
    code, printed = command(f"solve network.txt --method {method} --json")
    assert (code, json.loads(printed)["method"]) == (0, method)


@pytest.mark.parametrize("problem", oracles.PROBLEMS)
def test_the_command_takes_the_flags_that_it_took(problem, command):
    flags = f"--problem {problem} {READING_FLAGS}"
    search = "--method exact --time-limit 60 --seed 1 --jobs 2"
    search += " --initial nodes.txt --gap 0.01 --target 1.75 --verbose"
    assert command(f"solve network.txt {flags} {search} --json --output a.json") == (0, "")
    assert command(f"solve network.txt {flags} -o a.txt --plot a.svg") == (0, "")
    assert "<svg" in Path("a.svg").read_text(encoding="utf-8")
    for answer in "a.json", "a.txt":
        assert command(f"check network.txt {answer} {flags}")[0] == 0


@pytest.mark.parametrize(
    ("line", "code"),
    [
        ("--version", 0),
        ("demo", 0),
        ("solve costs.csv --header", 0),
        ("check network.txt nodes.txt --problem vertex-cover", 1),
        ("check network.txt nodes.txt --no-multigraph", 0),
        ("solve absent.txt", 2),
    ],
)
def test_the_command_exits_as_it_did(line, code, command):
    assert command(line)[0] == code


@pytest.mark.parametrize(
    ("stored", "verdict"),
    [
        ("nodes.txt", "2 nodes of cost 1.75 leaves no diamond"),
        ("dual.json", "2 nodes of cost 1.75 leaves no diamond"),
        ("cover.json", "6 nodes of cost 11.75 leaves no edge"),
    ],
)
def test_a_stored_answer_checks(stored, verdict, command):
    code, printed = command(f"check network.txt {stored} --weights costs.csv")
    assert (code, printed.strip()) == (0, f"valid: removing {verdict}")


@pytest.mark.parametrize(
    ("stored", "problem"),
    [("nodes.txt", "diamond"), ("dual.json", "diamond"), ("cover.json", "vertex-cover")],
)
def test_a_stored_answer_starts_a_run(stored, problem, command):
    flags = f"--problem {problem} --weights costs.csv --initial {stored} --json"
    code, printed = command(f"solve network.txt {flags}")
    assert code == 0
    assert json.loads(printed)["cost"] <= (1.75 if problem == "diamond" else 11.75)


def test_a_stored_certificate_proves_what_it_did(command):
    """It has a step of each kind."""
    line = "check proven.txt proven_set.json --certificate certificate.json"
    code, printed = command(line)
    assert (code, printed.splitlines()[1]) == (0, "proven optimal")


@pytest.mark.parametrize("stored", ["edges.txt", "edges.json"])
def test_stored_edges_check_with_their_certificate_and_start_a_run(stored, command):
    line = f"check network.txt {stored} --remove edges --certificate edges_certificate.json"
    code, printed = command(line)
    assert code == 0
    assert printed.splitlines()[:2] == [
        "valid: removing 4 edges leaves no diamond",
        "proven optimal",
    ]
    code, printed = command(f"solve network.txt --remove edges --initial {stored} --json")
    assert (code, json.loads(printed)["cost"]) == (0, 4)


def test_the_json_keeps_its_fields(command):
    old = json.loads((RELEASED / "dual.json").read_text(encoding="utf-8"))
    new = json.loads(
        command("solve network.txt --weights costs.csv --method algorithm-3 --json")[1]
    )
    assert {field: new[field] for field in old} == old


def test_a_stored_solution_opens():
    solution = pickle.loads((RELEASED / "plain.pickle").read_bytes())
    same = nxd.Solution(frozenset({0, 3, 9}), 1, Fraction(2, 3), False, 1 / 3, "primal-dual")
    assert {solution} == {same} == {pickle.loads(pickle.dumps(solution))}
    assert (type(solution.cost), solution.dual, solution.statistics) == (Fraction, None, None)
    assert solution.problem is solution.status is solution.message is None
    assert repr(solution) == (
        "<Solution: 3 nodes, cost 1, lower bound 2/3, gap 33.3%, method 'primal-dual'>"
    )


def test_a_stored_solution_opens_with_its_dual():
    solution = pickle.loads((RELEASED / "dual.pickle").read_bytes())
    assert (solution.nodes, solution.cost, solution.optimal) == ({"a"}, 2, True)
    assert solution.statistics is solution.edges is solution.certificate is None
    (row,) = solution.dual
    assert (row.kind, row.beta, row.y) == ("diamond", 1, 2)
    assert row.coefficients == dict.fromkeys("abcd", 1)


def test_a_stored_solution_opens_with_its_statistics():
    solution = pickle.loads((RELEASED / "statistics.pickle").read_bytes())
    assert oracles.is_hitting_set(nx.petersen_graph(), solution.nodes)
    assert "components       1, of which 1 proven" in str(solution.statistics)


def test_a_stored_solution_opens_with_its_edges_and_certificate():
    solution = pickle.loads((RELEASED / "edges.pickle").read_bytes())
    assert solution.edges == {(0, 1), (2, 7), (5, 8), (6, 9)}
    assert nxd.verify(nx.petersen_graph(), solution, remove="edges") == 4
    assert "time: certificate" in str(solution.statistics)
