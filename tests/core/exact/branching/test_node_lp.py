"""The LP at the nodes of the search. A search that finds the best set early would hide a fault."""

import math
import random

import networkx as nx
import pytest

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.branching import root_lp
from nx_diamond.core.exact.branching.root_lp import RootLp
from nx_diamond.core.exact.portfolio import Portfolio

from examples import WEIGHTS, everything_removed, from_engine, tuned_prover, with_weights
from known_optimum import KnownOptimum


@pytest.fixture
def roots(monkeypatch, tune):
    """The search has the LP from the start. Lists each block's `RootLp`."""
    roots = []
    tune(dynamic_program=False, work_before_lp=0)
    monkeypatch.setattr(Portfolio, "_start_search", lambda _: None)
    monkeypatch.setattr(RootLp, "pays", lambda root: not roots.append(root))
    return roots


@pytest.mark.parametrize(
    ("problem", "least_gain"),
    [("diamond", -math.inf), ("diamond", math.inf), ("feedback-vertex-set", 0)],
    ids=["with cycles", "without", "feedback vertex set"],
)
@pytest.mark.parametrize("weights", [0, 2, 3])
@pytest.mark.usefixtures("roots")
def test_each_row_and_bound_holds_for_the_graph_of_its_node(
    weights, problem, least_gain, monkeypatch, tune
):
    rng = random.Random(weights)
    G = with_weights(nx.gnm_random_graph(17, 40, rng), WEIGHTS[weights], rng, problem)
    tune(root_stages=1, least_cycle_gain=least_gain)
    mode = KnownOptimum(monkeypatch)
    tuned_prover(everything_removed(G, problem)).work(Budget())
    assert mode.checked["Prover", "bound of a node"] > root_lp.BOUNDS_IN_A_STAGE


@pytest.mark.parametrize(
    ("G", "has_cycles"),
    [(nx.random_regular_graph(3, 120, seed=0), True), (nx.hoffman_singleton_graph(), False)],
    ids=["few short cycles", "every link on many shortest cycles"],
)
def test_a_block_gets_cycles_only_if_they_raise_its_bound(G, has_cycles, roots):
    prover = tuned_prover(from_engine(G))
    while not roots:
        assert prover.work(Budget(10**6))
    assert roots[0].lp.has_cycles == has_cycles
