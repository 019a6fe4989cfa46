"""However a search is divided, its subtrees hold the optimum, and their bound is true."""

import pickle
import random

import networkx as nx
import pytest

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.branching.root_lp import RootLp
from nx_diamond.core.exact.open_subtrees import search_subtree
from nx_diamond.core.exact.portfolio import Portfolio
from nx_diamond.core.exact.prover import Prover
from nx_diamond.core.parameters import Parameters

import integer_program
from examples import (
    SHAPES,
    WEIGHTS,
    assert_proven,
    from_engine,
    solved_example,
    tuned_prover,
    with_weights,
)
from oracles import PROBLEMS


@pytest.fixture(params=["with the LP", "without"])
def pieces(request, monkeypatch, tune):
    """Each turn splits the search, and runs a few nodes of each subtree. Lists their numbers.

    The pieces travel by pickle, some are lost, some meet a deadline, and they return in any order.
    """

    def search_in_pieces(solver, subtrees, _work):
        chosen, cutoff = subtrees.choose(rng.randint(1, 12), solver.upper), solver.upper
        counts.append(len(chosen))
        for subtree in rng.sample(chosen, len(chosen)):
            budget = Budget(rng.randrange(3000), deadline=rng.choice([0] + [1e18] * 9))
            copy = pickle.loads(pickle.dumps(subtree))
            outcome = search_subtree(copy, cutoff, 2**30, solver.parameters, budget)
            solver.budget.spend(outcome.spent)
            if rng.random() < 0.9:
                solver.take_outcome(subtree, pickle.loads(pickle.dumps(outcome)))

    rng, counts = random.Random(0), []
    tune(dynamic_program=False, work_before_lp=0, root_stages=1)
    tune(node_rank_work=30)  # else it solves small graphs at the root
    monkeypatch.setattr(Portfolio, "_start_search", lambda _: None)
    monkeypatch.setattr(RootLp, "pays", lambda _: request.param == "with the LP")
    monkeypatch.setattr(Portfolio, "_search_subtree", search_in_pieces)
    return counts


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_subtrees_hold_the_optimum(problem, pieces):
    rng = random.Random(0)
    examples = [solved_example(shape, place % 4, problem) for place, shape in enumerate(SHAPES)]
    if problem != "diamond":  # the other two need a denser graph for a search of any depth
        size = 24 if problem == "vertex-cover" else 20
        dense = with_weights(nx.gnp_random_graph(size, 0.5, rng), [4, 5], rng, problem)
        examples.append((dense, integer_program.optimum(dense, problem)))
    for G, optimum in examples:
        incumbent = from_engine(G, problem)
        tuned_prover(incumbent).work(Budget())
        assert_proven(G, incumbent, optimum, problem)
    assert max(pieces) > 1


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.usefixtures("pieces")
def test_the_subtrees_agree_with_the_dynamic_program(problem):
    """Rings of clumps, which fall into several components as the search goes down."""
    rng = random.Random(0)
    for _ in range(6):
        G = nx.disjoint_union_all(nx.gnm_random_graph(9, 20, rng) for _ in range(4))
        G.add_edges_from((v, (v + 9) % 36) for v in range(36) if v % 9 < 2)
        G = with_weights(G, rng.choice(WEIGHTS), rng, problem)
        divided, whole = from_engine(G, problem), from_engine(G, problem)
        tuned_prover(divided).work(Budget())
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(Portfolio, "_solve_root", lambda *_: None)
            Prover(whole, 0, Parameters(work_before_lp=0)).work(Budget())
        assert_proven(G, divided, whole.cost, problem)
