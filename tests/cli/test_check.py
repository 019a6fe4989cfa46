import json
import random
from itertools import pairwise
from pathlib import Path

import networkx as nx
import pytest

import oracles

ODD_NAMES = ["007", "7", "NA", "São Paulo", " a ", "#x", "two\nlines", '"q"', "{", "", "\x1b[0m"]


@pytest.mark.parametrize("problem", oracles.PROBLEMS)
def test_the_verdict_is_right_and_what_it_shows_is_left(command, problem):
    rng, codes = random.Random(problem), set()
    for _ in range(30):
        G = nx.MultiGraph([rng.choices("123456", k=2) for _ in range(11)])
        removed = rng.sample(sorted(G), rng.randrange(len(G) + 1))
        nx.write_edgelist(G, "g", data=False)
        done = command(f"check g - --multigraph --problem {problem}", "\n".join(removed))
        assert done.code == (not oracles.is_hitting_set(G, removed, problem))
        verdict, *lines = done.out.splitlines()
        assert verdict.startswith(["valid", "invalid"][done.code])
        codes.add(done.code)
        G.remove_nodes_from(removed)
        paths = [line.strip().split(" - ") for line in lines]
        if done.code and problem == "diamond":
            oracles.assert_diamond(G, paths)
        elif done.code:
            (path,) = paths
            assert all(G.has_edge(*edge) for edge in pairwise(path))
            assert len(path) == 2 if problem == "vertex-cover" else path[0] == path[-1]
    assert codes == {0, 1}


@pytest.mark.parametrize("form", ["", "--json"])
def test_odd_names_survive_the_trip_from_solve(command, form):
    loops = [{"source": name, "target": name} for name in ODD_NAMES]  # so all must be removed
    Path("g").write_text(json.dumps({"edges": loops}))
    answer = command(f"solve g --problem vertex-cover {form}").out
    done = command("check g - --problem vertex-cover", answer)
    assert (done.code, done.out) == (0, "valid: removing 11 nodes leaves no edge\n")


@pytest.mark.parametrize(
    ("problem", "edges", "left"),
    [
        ("vertex-cover", "a b\nb c\n", {"b", "c"}),
        ("vertex-cover", "a b\nc c\n", {"c"}),
        ("feedback-vertex-set", "a b\nc c\n", {"c"}),
        ("feedback-vertex-set", "a b\nb c\nc d\nd b\n", {"b", "c", "d"}),
    ],
)
def test_it_shows_what_a_set_of_edges_leaves(command, problem, edges, left):
    done = command(f"check g - --remove edges --problem {problem}", "a\tb\n", g=edges)
    assert (done.code, set(done.out.splitlines()[1].strip().split(" - "))) == (1, left)


def test_json_brings_its_problem_and_its_repeats_along(command):
    claim = {"problem": "feedback-vertex-set", "multigraph": True, "nodes": []}
    done = command("check g s", g="a b\nb a\n", s=json.dumps(claim))
    assert (done.code, "leaves a cycle" in done.out) == (1, True)
    assert command("check g s --problem diamond").code == 0
    assert command("check g s --no-multigraph").code == 0


@pytest.mark.parametrize(("cost", "is_noted"), [("450.30000000000005", False), ("450.3001", True)])
def test_the_last_digit_of_a_sum_of_floats_gets_no_note(command, cost, is_noted):
    claim, costs = f'{{"nodes": ["a", "b"], "cost": {cost}}}', "a 0.30000000000000004\nb 450\n"
    done = command("check g s --weights w", g="a b\n", s=claim, w=costs)
    assert (done.code, "gives the cost as" in done.err) == (0, is_noted)


def test_with_costs_it_sums_them_and_keeps_what_must_stay(command):
    claim = '{"nodes": ["a", "b"], "cost": 2}'
    done = command("check g s --weights w", g="a b\nb c\n", s=claim, w="a 0.1\nb 0.2\nc inf\n")
    assert (done.code, "2 nodes of cost 0.3" in done.out) == (0, True)
    assert "gives the cost as 2, but these costs sum to 0.3" in done.err
    done = command("check g - --weights w", "c\n")
    assert (done.code, done.out) == (1, "invalid: c costs inf, so it must stay\n")


@pytest.mark.parametrize("line", ["club.txt none", "none -", "club.txt -", "- -", "club.txt"])
def test_what_cannot_be_read_is_neither_valid_nor_invalid(command, line):
    done = command(f"check {line}", "0\n34\n")
    assert (done.code, done.out, done.err.count("\n")) == (2, "", 1)
