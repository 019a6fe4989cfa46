import json
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_diamond as nxd
from nx_diamond.adapters.listed import ListedGraph
from nx_diamond.files.opening import open_source
from nx_diamond.files.solutions import as_json, as_lines, read_claim
from nx_diamond.files.source import FileError, Settings

from samples import as_file

VERSION_1 = Path(__file__).with_name("samples") / "solution-v1.json"


def claim_in(content):
    return read_claim(open_source(as_file(content), Settings(print)))


def named_in(content, nodes):
    graph = ListedGraph(nodes, np.empty((0, 2), np.int32))
    return graph.nodes_of(claim_in(content).vertices(graph))


def test_version_1_is_written_as_it_always_was():
    coefficients = {"1": 2, "3": Fraction(7, 3)}
    row = SimpleNamespace(kind="sparsity", coefficients=coefficients, beta=3, y=Fraction(1, 12))
    cost = Decimal("0.30000000000000000001")
    solution = nxd.Solution(frozenset("13"), cost, 0.25, False, 1 / 6, "algorithm-3", (row,))
    text = as_json(solution, ["1", "3"], "feedback-vertex-set", True)
    assert text == VERSION_1.read_text(encoding="utf-8")
    assert json.loads(text).keys() >= {k for k, v in vars(solution).items() if v is not None}


def test_version_1_is_read_as_it_always_was():
    claim = claim_in(VERSION_1.read_bytes())
    assert (claim.members, claim.problem, claim.multigraph) == (
        ["1", "3"],
        "feedback-vertex-set",
        True,
    )


ODD = '"\\{}#%,; \t\r\n\0\x1a\x1b\x85\xa0\u2028\ufeff\ud800e\u0301én'
NAMES = st.lists(st.sampled_from([*ODD, "node", "PK\x03\x04"]), max_size=3).map("".join)


@given(st.lists(NAMES, unique=True, max_size=30), st.randoms(use_true_random=True))
def test_any_names_survive_both_forms(nodes, rng):
    chosen = [node for node in nodes if rng.random() < 0.5]
    lines = as_lines(chosen)
    assert len(lines.splitlines()) == len(chosen)
    assert named_in(lines, nodes) == chosen
    solution = nxd.Solution(frozenset(chosen), 1, 1, True, 0.0, "auto")
    assert named_in(as_json(solution, chosen, "diamond", False), nodes) == chosen


@pytest.mark.parametrize(
    "content",
    [
        'Node\r\n\r\n 7 \r\n# a comment\r\nSa\u0303o "P"\r\n7'.encode("utf-16"),
        '7,\n"São ""P"""\n,\n',
        '{"nodes": [7, "São \\"P\\""], "later": 1}',
    ],
)
def test_a_set_as_people_edit_it_is_the_same_set(content):
    assert named_in(content, ["007", "7", 'São "P"']) == ["7", 'São "P"']


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("7\n\n07\n", "line 3: '07' is not a node"),
        ('{"nodes": ["07"]}', "'07' is not a node"),
        ('{"format_version": 2, "nodes": []}', "format version 2"),
        ('{"nodes": [{"id": 7}]}', "not a solution"),
        ('{"nodes": [], "problem": []}', "unknown problem"),
        ('{\n"nodes": ["7"', "line 3: not valid JSON"),
    ],
)
def test_an_unreadable_set_is_named(content, message):
    with pytest.raises(FileError, match=message):
        named_in(content, ["7"])
