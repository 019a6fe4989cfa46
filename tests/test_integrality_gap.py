"""The example docs/examples/integrality_gap.py."""

import math
import runpy
import sys

import igraph
import networkx as nx
import numpy as np
import pytest

import nx_diamond as nxd

from helpers import ROOT

SCRIPT = str(ROOT / "docs/examples/integrality_gap.py")


@pytest.fixture(scope="module")
def example():
    return runpy.run_path(SCRIPT)


def test_the_example_prints_its_table_and_draws_its_picture(example, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(sys, "argv", [SCRIPT, str(tmp_path / "gap.png"), "--quick"])
    example["main"]()
    table = capsys.readouterr().out
    assert "| Heawood | 14 | 6 | 4 | 1.75 | 2.29 | ≤ 1.34 |" in table
    assert "| X(5, 7) | 336 | 6 | 127 to " in table
    assert (tmp_path / "gap.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(("q", "size"), [(7, 7 * 48), (11, 11 * 120 // 2)])
def test_lps_graphs_are_ramanujan_graphs_on_pgl_or_psl(example, q, size):
    G = example["lps_graph"](q)
    assert (G.vcount(), set(G.degree()), G.is_simple()) == (size, {6}, True)
    assert np.linalg.eigvalsh(np.array(G.get_adjacency().data))[-2] <= 2 * math.sqrt(5)


def test_the_examples_sparsity_bound_is_that_of_algorithm_3(example):
    G = igraph.Graph(list(nx.LCF_graph(*example["CAGES"]["McGee"]).edges))
    (row,) = nxd.solve(G, method="algorithm-3").dual
    assert row.beta * row.y == example["sparsity_bound"](G, q=5)
