import json
import os
import random
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pytest

import nx_diamond as nxd
from nx_diamond.core.methods import METHODS
from nx_diamond.drawing import picture

import oracles
from samples import SAMPLES

DIAMOND = "a b\nb c\nc a\nb d\nd c\n"


@pytest.mark.parametrize("problem", oracles.PROBLEMS)
def test_it_prints_the_set_that_python_gives(command, problem):
    done = command(f"solve club.txt --problem {problem} --method primal-dual")
    G = nx.read_edgelist("club.txt")
    solution = nxd.solve(G, method="primal-dual", problem=problem)
    assert (done.code, done.out.split()) == (0, [node for node in G if node in solution.nodes])
    assert oracles.is_hitting_set(G, done.out.split(), problem)
    assert done.err.startswith(
        f"Remove {solution.cost} of 34 nodes (78 edges): cost {solution.cost}"
    )
    assert done.err.count("\n") == 1


@pytest.mark.parametrize("method", METHODS)
def test_json_has_the_fields_of_each_methods_solution(command, method):
    data = json.loads(command(f"solve - --json --method {method}", stdin=DIAMOND).out)
    solution = nxd.solve(nx.parse_edgelist(DIAMOND.splitlines()), method=method)
    for name in "cost", "lower_bound", "optimal", "gap", "method", "problem", "status":
        assert data[name] == getattr(solution, name)
    assert (data["format_version"], set(data["nodes"])) == (1, solution.nodes)
    assert [Fraction(row["y"]) for row in data["dual"] or ()] == [r.y for r in solution.dual or ()]


def test_costs_are_summed_exactly(command):
    done = command("solve - --weights w --json", DIAMOND + DIAMOND.upper(), w="a;0,1\nA;0,2\n")
    data = json.loads(done.out, parse_float=Decimal)
    assert (data["nodes"], data["cost"], data["optimal"]) == (["a", "A"], Decimal("0.3"), True)
    assert "note: w: no cost for 6 nodes" in done.err


@pytest.mark.parametrize("style", ["{!r}", "{:.17g}", "{:.18e}"])
@pytest.mark.parametrize("remove", ["nodes", "edges"])
def test_printed_floats_give_the_answer_of_the_floats(command, style, remove):
    G, rng = nx.gnm_random_graph(9, 16, seed=1), random.Random(1)
    costs = {item: 450 * rng.random() ** 3 for item in getattr(G, remove)}
    solution = nxd.solve(G, costs, "exact", remove=remove)
    if remove == "nodes":
        graph, flags = "\n".join(nx.generate_edgelist(G, data=False)), "--weights w"
        table = "".join(f"{node},{style.format(cost)}\n" for node, cost in costs.items())
    else:  # each edge both ways, so that they are merged
        rows = [(*e[::way], style.format(cost)) for e, cost in costs.items() for way in (1, -1)]
        graph = "from,to,km\n" + "".join("{},{},{}\n".format(*row) for row in rows)
        table, flags = "", "--remove edges --weight km"
    line = f"solve g {flags} --method exact --json"
    data = json.loads(command(line, g=graph, w=table).out)
    assert (data["cost"], data["optimal"], solution.optimal) == (solution.cost, True, True)
    assert "is met" in command(f"{line} --target {solution.cost!r}").err


def test_long_costs_that_are_no_floats_stay_exact(command):
    done = command("solve g --weights w --method exact", g=DIAMOND, w="a,0.30000000000000000001")
    assert "cost 0.30000000000000000001" in done.err
    assert "more digits than a proof can hold" in done.err


def test_the_message_in_the_json_names_flags(command):
    data = json.loads(command("solve club.txt --method primal-dual --json").out)
    assert (data["status"], "--method auto may" in data["message"]) == ("effort", True)


def test_costs_come_from_an_attribute(command):
    done = command("solve g --weight cost --problem feedback-vertex-set", g=SAMPLES["graphml"])
    assert done.out in ("2\n", "3\n")
    assert "cost 2, optimal" in done.err


METIS = "4 5 10\n9 2 3\n9 1 3 4\n9 1 2 4\n2 2 3\n"
LABELLED = SAMPLES["graphml"].replace(
    '<node id="3"/>',
    '<node id="3"><data key="y"><y:ShapeNode><y:NodeLabel>Old Mill</y:NodeLabel></y:ShapeNode>'
    "</data></node>",
)


def test_a_note_names_the_flag_for_weights_that_were_left_aside(command):
    assert "node weights, pass --weight weight\n" in command("solve g", g=METIS).err
    done = command("solve g --weight weight")
    assert (done.out, "note" in done.err) == ("4\n", False)


@pytest.mark.parametrize("costs", ["Old Mill,0.5\n", "3,0.5\n"])
def test_labels_name_the_nodes_for_solve_and_check(command, costs):
    flags = "--problem feedback-vertex-set --weights w"
    done = command(f"solve g {flags} --label label", g=LABELLED, w=costs)
    assert (done.out, "3 nodes; each keeps its id" in done.err) == ("Old Mill\n", True)
    assert command(f"check g - {flags} --label label", done.out).code == 0
    answer = command(f"solve g {flags} --label label --json").out
    assert command("check g -", answer).code == 0


def test_labels_that_are_missing_or_repeated_are_refused(command):
    assert "no node has the attribute 'x'" in command("solve g --label x", g=LABELLED).err
    done = command("solve g --label cost")
    assert (done.code, "--label cost gives 3 nodes the name '2'" in done.err) == (2, True)


def test_repeats_count_in_a_multigraph_only(command):
    merged = command("solve g", g="a b\nb a\na b\n")
    assert (merged.out, "merged 2 repeated edges; --multigraph" in merged.err) == ("", True)
    assert command("solve g --multigraph").out in ("a\n", "b\n")


def test_the_search_options_reach_the_solver(command, monkeypatch):
    calls, solve = [], nxd.solve
    monkeypatch.setattr(nxd, "solve", lambda *a, **options: calls.append(options) or solve(*a))
    command("solve - --time-limit 2.5 --seed 7 --jobs -1", DIAMOND)
    command("solve - --initial old --gap 0.25 --target 0.3", DIAMOND, old="d\na\n")
    plain = {"problem": "diamond", "time_limit": None, "seed": None, "n_jobs": 1, "progress": False}
    plain |= dict.fromkeys(["initial", "gap", "target", "keep", "include"]) | {"remove": "nodes"}
    plain["certificate"] = False
    assert calls == [
        plain | {"time_limit": 2.5, "seed": 7, "n_jobs": -1},
        plain | {"initial": ["a", "d"], "gap": 0.25, "target": Decimal("0.3")},
    ]


def test_a_terminal_gets_a_progress_bar(command, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "100%|" in command("solve - --method primal-dual", DIAMOND).err


@pytest.mark.parametrize("found", [True, False])
def test_ctrl_c_gives_the_best_set_so_far(command, monkeypatch, found):
    def interrupted(*arguments, **options):
        interrupt = KeyboardInterrupt()
        best = nxd.Solution(frozenset("ab"), 2, 1, False, 0.5, "auto")
        interrupt.solution = best if found else None
        raise interrupt

    monkeypatch.setattr(nxd, "solve", interrupted)
    done = command("solve -", DIAMOND)
    assert (done.code, done.out) == (130, "a\nb\n" * found)
    assert "interrupted" in done.err.lower()


def test_no_set_exists_if_a_diamond_may_not_be_touched(command):
    done = command("solve g --weights - -o out", "a inf\nb inf\nc inf\nd inf\n", g=DIAMOND)
    assert (done.code, Path("out").exists()) == (1, False)
    assert "no set exists: every node of the diamond" in done.err


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("missing.csv", "missing.csv: No such file"),
        ("'two\nlines'", "two\\nlines: No such file"),
        (".", ".: Is a directory"),
        ("''", "a file's name is empty"),
        ("-", "<stdin>, line 3: an edge needs two names"),
        ("- --weights -", "only one file can come from standard input"),
        ("club.txt --method best", "invalid choice: 'best'"),
        ("club.txt --meth auto", "unrecognized arguments"),
        ("club.txt --format doc", "--format doc: expected one of edgelist"),
        ("club.txt --format gml", "club.txt, line 1: not valid GML"),
        ("club.txt --columns 1", "--columns 1: expected two columns"),
        ("club.txt --weight cost", "no node has the attribute 'cost'"),
        ("club.txt --time-limit nan", "--time-limit must be finite"),
        ("club.txt --jobs 0", "--jobs must not be 0"),
        ("club.txt --method primal-dual --time-limit 1", "cannot use --time-limit"),
        ("club.txt --gap 5", "--gap must be from 0 to 1, such as 0.01 for 1%, not 5"),
        ("club.txt --gap nan", "--gap must be from 0 to 1"),
        ("club.txt --gap 1%", "argument --gap: invalid"),
        ("club.txt --target -1", "--target '-1' is negative"),
        ("club.txt --target few", "--target 'few' is not a number"),
        ("club.txt --target inf", "--target must be finite"),
        ("club.txt --target 1e999999999", "--target '1e999999999' is not between"),
        ("club.txt --target 1,234", "--target '1,234' could be 1.234 or 1234; pass --decimal"),
        ("club.txt --target 1 --decimal dot", "--decimal dot: expected point or comma"),
        ("club.txt --method primal-dual --gap 0", "cannot use --gap"),
        ("club.txt --method primal-dual --target 0", "cannot use --target"),
        ("club.txt --method algorithm-3 --initial -", "cannot use --initial"),
        ("club.txt --initial -", "--initial <stdin>, line 1: 'a b' is not a node of the graph"),
        ("club.txt --initial missing", "missing: No such file"),
        ("club.txt --initial - --encoding none", "--encoding none: expected"),
        ("- --initial -", "only one file can come from standard input"),
        ("- --initial club.txt -o club.txt", "this is an input file"),
        ("club.txt --plot club.jpg", "must end in .png, .svg or .pdf"),
        ("club.txt -o ./club.txt", "this is an input file"),
        ("- --weights club.txt -o club.txt", "this is an input file"),
        ("club.txt -o a.svg --plot a.svg", "need a file each"),
        ("club.txt -o nowhere/out", "nowhere/out: No such file"),
        ("club.txt -o .", ".: Is a directory"),
    ],
)
def test_bad_input_gets_one_line_and_changes_no_file(command, line, message):
    before = Path("club.txt").read_bytes()
    done = command(f"solve {line}", stdin="a b\nb c\nd\n")
    assert (done.code, done.out, done.err.count("\n")) == (2, "", 1)
    assert message in done.err
    assert {path.name: path.read_bytes() for path in Path().iterdir()} == {"club.txt": before}


@pytest.mark.parametrize("link", [Path.symlink_to, Path.hardlink_to])
def test_a_link_to_the_input_is_no_output(command, link):
    link(Path("link"), "club.txt")
    assert "this is an input file" in command("solve club.txt -o link").err


def test_an_output_keeps_its_link_and_its_mode(command):
    Path("real").touch(0o600)
    Path("link").symlink_to("real")
    assert command("solve - -o link", DIAMOND).out == ""
    assert Path("real").read_text() == command("solve -", DIAMOND).out
    assert (Path("link").is_symlink(), Path("real").stat().st_mode & 0o777) == (True, 0o600)


def test_a_failed_write_leaves_the_old_file_and_no_other(command, monkeypatch):
    def full_disk(descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full_disk)
    done = command("solve - -o out", DIAMOND, out="old")
    assert (done.code, done.err) == (2, "nx-diamond: out: No space left on device\n")
    assert sorted(path.name for path in Path().iterdir()) == ["club.txt", "out"]
    assert Path("out").read_text() == "old"


@pytest.mark.parametrize(("name", "start"), [("a.PNG", b"\x89PNG"), ("a.pdf", b"%PDF")])
def test_a_plot_has_the_kind_that_its_name_says(command, name, start):
    assert command(f"solve - --plot {name}", DIAMOND).code == 0
    assert Path(name).read_bytes().startswith(start)


def test_names_in_an_svg_file_stay_text(command):
    names = ["$x^$", "<script>&", "--><b>", "東京"]
    edges = DIAMOND.translate(dict(zip(b"abcd", names, strict=True))) + "東京 a\x01b\n"
    done = command("solve g --plot a.svg", g=edges)
    assert (done.code, done.err.count("\n")) == (0, 1)
    texts = {text.text for text in ElementTree.parse("a.svg").iterfind(".//{*}text")}
    assert texts >= {*names, "a b"}
    assert "the font lacks some letters" in command("solve g --plot a.png").err


@pytest.mark.parametrize(
    ("write", "attributes"),
    [
        (nx.write_graphml, lambda x, y: {"Longitude": x, "Latitude": y}),
        (nx.write_gml, lambda x, y: {"graphics": {"x": x, "y": y}}),
        (nx.write_gml, lambda x, y: {"pos": [x, y]}),
        (nx.write_gexf, lambda x, y: {"viz": {"position": {"x": x, "y": y, "z": 0}}}),
        (nx.write_pajek, lambda x, y: {"x": x, "y": y}),
    ],
)
def test_a_plot_uses_the_coordinates_in_the_file(command, monkeypatch, write, attributes):
    G, points, drawn = nx.path_graph("abc"), [(0.5, 0.25), (0.75, 1.0), (0.0, 0.5)], []
    nx.set_node_attributes(G, {v: attributes(*xy) for v, xy in zip(G, points, strict=True)})
    write(G, "g")
    monkeypatch.setattr(nxd, "draw", lambda G, solution, pos, ax: drawn.append(pos))
    assert (command("solve g --plot a.svg").code, drawn) == (0, [points])


def test_a_graph_too_large_to_plot_is_refused_before_the_search(command, monkeypatch):
    monkeypatch.setattr(picture, "MAX_NODES", 33)
    done = command("solve club.txt --plot a.png")
    assert (done.code, done.out, "too large to draw: 34 nodes" in done.err) == (2, "", True)


def test_a_plot_without_matplotlib_says_what_to_install(command, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    done = command("solve club.txt --plot a.png")
    assert (done.code, done.out, "nx-diamond[draw]" in done.err) == (1, "", True)
