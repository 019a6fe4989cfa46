"""`--remove edges`, `--keep` and `--include`, and the sets that are written and read back."""

import json
from pathlib import Path

import pytest

import nx_diamond as nxd

LINES = "from,to,km\nA,B,5\nB,A,2\nA,B,inf\nB,C d,1\nC d,A,3\n"
EDGES = "lines.csv --remove edges --multigraph --weight km"


def test_the_cheapest_of_parallel_edges_is_named_by_its_key(command):
    done = command(f"solve {EDGES}", **{"lines.csv": LINES})
    assert (done.code, done.out) == (0, "B\tA\t1\nB\tC d\n")
    assert done.err.endswith("Remove 2 of 5 edges (3 nodes): cost 3, optimal.\n")


@pytest.mark.parametrize("form", ["", "--json", "--json --method algorithm-3"])
def test_check_and_initial_read_the_edges_back(command, form):
    command(f"solve {EDGES} {form} -o answer --plot a.svg", **{"lines.csv": LINES})
    flags = "--weight km" if form else "--weight km --remove edges --multigraph"
    verdict = command(f"check lines.csv answer {flags}").out
    assert verdict == "valid: removing 2 edges of cost 3 leaves no diamond\n"
    assert command(f"solve {EDGES} --initial answer").out == "B\tA\t1\nB\tC d\n"
    assert "2 edges removed" in Path("a.svg").read_text(encoding="utf-8")
    mistaken = command("solve lines.csv --multigraph --initial answer")
    assert (mistaken.code, "pass --remove edges" in mistaken.err) == (2, True)


def test_the_json_has_the_edges(command):
    answer = json.loads(command(f"solve {EDGES} --json", **{"lines.csv": LINES}).out)
    assert (answer["nodes"], answer["edges"]) == ([], [["B", "A", 1], ["B", "C d"]])


@pytest.mark.parametrize(
    "line", ["C d\tB", "from,to\nC d, B", 'B;"C d";', '{"edges": [["C d", "B"]]}']
)
def test_an_edge_as_people_write_it_is_kept(command, line):
    done = command(f"solve {EDGES} --keep locked", locked=line, **{"lines.csv": LINES})
    assert done.out == "B\tA\t1\nC d\tA\n"


NAMED = "name,a,b,km\nL1,A,B,5\nL2,B,A,2\nL 3,A,B,inf\n007,B,C d,1\nL5,C d,A,3\n"
BY_NAME = "g --remove edges --weight km --label name"


@pytest.mark.parametrize("form", ["", "--json", "--json --method algorithm-3"])
def test_edges_go_by_a_column_and_parallel_ones_stay_apart(command, form):
    done = command(f"solve {BY_NAME} {form} -o answer --plot a.svg", g=NAMED)
    assert "kept 2 parallel edges" in done.err
    verdict = command("check g answer --weight km" if form else f"check {BY_NAME} answer").out
    assert verdict == "valid: removing 2 edges of cost 3 leaves no diamond\n"
    assert command(f"solve {BY_NAME} --initial answer").out == "L2\n007\n"


@pytest.mark.parametrize(
    "locked", ["L2\n007", "name\n007\nL2,", "A,B,1\nC d,B", '{"edges": ["L2", "007"]}']
)
def test_edges_are_kept_by_their_labels_or_their_ends(command, locked):
    assert command(f"solve {BY_NAME} --keep k", g=NAMED, k=locked).out == "L1\nL5\n"


def test_a_certificate_holds_with_and_without_the_labels(command):
    command(f"solve {BY_NAME} --certificate proof -o answer", g=NAMED)
    assert "proven optimal" in command(f"check {BY_NAME} answer --certificate proof").out
    flags = "--remove edges --weight km --multigraph --columns a,b --certificate proof"
    assert "proven optimal" in command(f"check g - {flags}", "A,B,1\nB,C d").out


@pytest.mark.parametrize(
    ("flags", "text", "message"),
    [
        (BY_NAME, NAMED.replace("L2", "L1"), "--label name gives 2 edges the name 'L1'"),
        (BY_NAME, NAMED.replace("L2", ""), "the edge 'B' - 'A' has no 'name'"),
        ("g --remove edges --label id", NAMED, "the header has no column 'id'"),
        ("g --label name", NAMED, "to name edges by it, pass --remove edges"),
        ("g --remove edges --keep k", NAMED, "to name edges by a column, pass --label"),
        (f"{BY_NAME} --keep k", NAMED, "line 1: 'L9' is not an edge"),
    ],
)
def test_a_bad_label_of_an_edge_is_named(command, flags, text, message):
    done = command(f"solve {flags}", g=text, k="L9")
    assert (done.code, message in done.err) == (2, True), done.err


def test_an_attribute_that_nodes_have_names_the_nodes_even_if_edges_are_removed(command):
    graph = {
        "nodes": [{"id": 1, "name": "Mill"}],
        "edges": [{"source": 1, "target": 1, "name": "x"}],
    }
    flags = "--remove edges --problem vertex-cover --label name"
    assert command(f"solve g {flags}", g=json.dumps(graph)).out == "Mill\tMill\n"


@pytest.mark.parametrize(
    ("problem", "answer", "fewer"),
    [
        ("feedback-vertex-set", "L1\n007\n", "leaves a cycle"),
        ("vertex-cover", "L1\nL2\n007\nL5\n", "leaves an edge"),
    ],
)
def test_edges_are_removed_for_the_other_problems(command, problem, answer, fewer):
    flags = f"{BY_NAME} --problem {problem}"
    keep = "--keep k" if problem == "feedback-vertex-set" else ""
    done = command(f"solve {flags} {keep}", g=NAMED.replace("L 3,A,B,inf\n", ""), k="L2")
    assert (done.out, done.err.endswith("optimal.\n")) == (answer, True)
    assert command(f"check {flags} - {keep}", answer).code == 0
    assert fewer in command(f"check {flags} -", answer.partition("\n")[2]).out


def test_check_shows_a_diamond_by_its_nodes(command):
    done = command("check g - --remove edges", "1 2", g="1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n")
    head, *paths = done.out.splitlines()
    assert (done.code, head) == (1, "invalid: removing 1 edge leaves a diamond")
    assert sorted(path.count("-") for path in paths) == [1, 2, 2]


def test_nodes_are_kept_and_included(command):
    done = command("solve club.txt --keep k --include i -o answer", k="0\n33\n", i="11\n")
    nodes = set(Path("answer").read_text().split())
    assert (done.code, nodes & {"0", "33", "11"}) == (0, {"11"})
    assert command("check club.txt answer --keep k --include i").code == 0
    assert command("check club.txt answer --keep i").out == "invalid: 11 is in --keep\n"
    assert "0 is in --include, but not" in command("check club.txt answer --include k").out


@pytest.mark.parametrize(
    ("flags", "text", "code", "message"),
    [
        ("--keep f --include f", "5", 2, "'5' is in both --keep and --include"),
        ("--keep f", "5\n99", 2, "--keep f, line 2: '99' is not a node"),
        ("--include f --remove edges", "0 33", 2, "--include f, line 1: '0 33' is not an edge"),
        ("--include f --remove edges", "0 1 7", 2, "'0 1 7' is not an edge"),
        ("--keep f --remove edges", '{"edges": [[0]]}', 2, "[0] is not an edge"),
        ("--keep f --remove edges", '{"nodes": [0]}', 2, "pass --remove nodes"),
        ("--keep f -o f", "5", 2, "this is an input file"),
        ("--keep f", "0\n1\n2\n3", 1, "is in --keep"),
    ],
)
def test_a_bad_set_is_named(command, flags, text, code, message):
    done = command(f"solve club.txt {flags}", f=text)
    assert (done.code, done.out, message in done.err) == (code, "", True), done.err


@pytest.mark.parametrize(("error", "code"), [(MemoryError, 2), (RuntimeError, 1)])
def test_a_run_that_fails_still_writes_its_set(command, monkeypatch, error, code):
    def fail(*_):
        raise error

    real = nxd.solve
    monkeypatch.setattr(nxd, "solve", lambda *a, **k: real(*a, **{**k, "progress": fail}))
    done = command("solve club.txt -o answer")
    assert (done.code, done.err[:20]) == (code, "Interrupted. Remove ")
    assert command("check club.txt answer").code == 0
