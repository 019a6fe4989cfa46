"""The flags --initial, --gap, --target and --verbose."""

import json
from pathlib import Path

import networkx as nx
import pytest

import oracles

DIAMOND = "a b\nb c\nc a\nb d\nd c\n"
NAMES = {"n0": "Old Mill", "n1": '"Quay"', "n2": "two\nlines", "n3": "東京"}


@pytest.mark.parametrize("form", ["", "--json"])
@pytest.mark.parametrize("problem", oracles.PROBLEMS)
def test_a_run_goes_on_from_either_output(command, problem, form):
    flags = f"club.txt --problem {problem}"
    command(f"solve {flags} --method exact --seed 5 {form} -o best")
    done = command(f"solve {flags} --initial best {form}")
    assert (done.code, done.err.count("\n")) == (0, 1)
    assert done.out.replace('"auto"', '"exact"') == Path("best").read_text()


@pytest.mark.parametrize("node", "abcd")
def test_the_initial_set_may_come_from_a_pipe(command, node):
    assert command("solve g --initial -", f"{node}\n", g=DIAMOND).out == f"{node}\n"


@pytest.mark.parametrize("nodes", ["", "0\n", "".join(f"{node}\n" for node in range(34))])
def test_an_initial_set_that_is_no_answer_is_repaired(command, nodes):
    done = command("solve club.txt --initial old", old=nodes)
    G = nx.read_edgelist("club.txt")
    assert oracles.is_hitting_set(G, done.out.split())
    oracles.assert_minimal(G, done.out.split())


@pytest.mark.parametrize("cheap", NAMES)
def test_an_initial_set_goes_by_its_labels(command, cheap):
    G = nx.relabel_nodes(nx.diamond_graph(), lambda node: f"n{node}")
    nx.set_node_attributes(G, NAMES, "name")
    nx.write_graphml(G, "g")
    lines = command("solve g --label name --weights w", w=f"{cheap},0.5\n").out
    assert command("solve g --label name --initial -", lines).out == lines
    answer = command("solve g --label name --weights w --json").out
    assert json.loads(answer)["nodes"] == [NAMES[cheap]]
    assert command("solve g --initial -", answer).out == lines


def test_an_initial_set_of_another_problem_gets_a_note(command):
    cover = command("solve g --problem vertex-cover --multigraph --json", g=DIAMOND).out
    done = command("solve g --initial old", old=cover)
    assert done.out in ("b\n", "c\n")
    assert "old: it was found with --problem vertex-cover, but this run solves diamond" in done.err
    assert "old: it was found with --multigraph" in done.err


@pytest.mark.parametrize(
    ("old", "message"),
    [
        ("b\nx\n", "--initial old, line 2: 'x' is not a node of the graph"),
        ('{"nodes": ["x"]}', "--initial old: 'x' is not a node of the graph"),
        ('{"nodes": 3}', "--initial old: not a solution"),
        ("a\n", "--initial old: 'a' costs inf, so it must stay"),
    ],
)
def test_a_bad_initial_set_is_refused_by_name(command, old, message):
    done = command("solve g --weights - --initial old", "a inf\nb 1\nc 1\nd 1", g=DIAMOND, old=old)
    assert (done.code, done.out, done.err.count("\n")) == (2, "", 1)
    assert message in done.err


@pytest.mark.parametrize(
    ("target", "verdict"),
    [
        ("0.3", "The target 0.3 is met."),
        ("0,3", "The target 0.3 is met."),
        ("0.29999999999999999999", "No set meets the target 0.29999999999999999999."),
        ("1.000 --decimal comma", "The target 1,000 is met."),
    ],
)
def test_a_target_is_read_as_exactly_as_the_costs(command, target, verdict):
    line = f"solve - --weights w --method exact --target {target}"
    done = command(line, DIAMOND + DIAMOND.upper(), w="a;0,1\nA;0,2\n")
    assert (done.code, done.err.splitlines()[-1]) == (0, verdict)


def test_a_target_that_is_left_open_is_called_so(command):
    nx.write_edgelist(nx.gnp_random_graph(150, 0.1, seed=0), "g", data=False)
    first = json.loads(command("solve g --time-limit 0 --json").out)
    done = command(f"solve g --time-limit 0 --target {first['lower_bound']}")
    assert done.err.endswith("is neither met nor ruled out.\n")


def test_the_steering_flags_leave_the_fields_of_the_json(command):
    plain = json.loads(command("solve club.txt --json").out)
    data = json.loads(command("solve club.txt --json --gap 0.1 --target 1 --verbose").out)
    assert (list(data), data["format_version"]) == (list(plain), 1)


@pytest.mark.parametrize("method", ["auto", "primal-dual", "algorithm-1"])
def test_verbose_adds_a_table_to_standard_error_alone(command, method):
    plain = command(f"solve club.txt --method {method}")
    done = command(f"solve club.txt --method {method} --verbose")
    summary, first, *_, last = done.err.splitlines()
    assert (done.out, summary) == (plain.out, plain.err.strip())
    assert first.split() == ["graph", "34", "nodes,", "78", "edges"]
    assert last.startswith("  lower bound ")


@pytest.mark.parametrize("problem", oracles.PROBLEMS)
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_a_directed_files_feedback_set_is_said_to_be_undirected(command, kind, problem):
    nx.write_graphml(kind(["ab", "bc", "ac"]), "g")
    notes, is_directed = command(f"solve g --problem {problem}").err, kind is nx.DiGraph
    assert ("dropped the directions" in notes) == is_directed
    assert ("different problem" in notes) == (is_directed and problem == "feedback-vertex-set")
