"""No step of the solver loses a known optimum, and the mode that says so catches planted bugs."""

import inspect
import math
import random
from functools import cache
from itertools import islice

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given, settings

import nx_diamond as nxd
from nx_diamond.core import parameters
from nx_diamond.core.bounds.solvers import ascent, lp_bounds
from nx_diamond.core.bounds.solvers.lp_relaxation import Relaxation
from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.branching.node_lp import NodeLp
from nx_diamond.core.exact.prover import Prover
from nx_diamond.core.heuristics.local_search import LocalSearch
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.pipeline import effort, team
from nx_diamond.core.pipeline.jobs import Executor
from nx_diamond.core.pipeline.loop import run_rounds
from nx_diamond.core.pipeline.scheduler import Scheduler
from nx_diamond.core.pipeline.workers import TechniqueWorker
from nx_diamond.core.presolve import components
from nx_diamond.core.presolve.units import Units

from examples import WEIGHTS, as_the_core_sees, everything_removed, solved_example, with_weights
from families import weighted
from helpers import to_problem
from known_optimum import PIECES, TECHNIQUES, KnownOptimum, LostOptimum
from oracles import PROBLEMS, assert_sound, optimum
from strategies import multigraphs


@pytest.fixture
def low_thresholds(miniature, tune):
    """Small graphs get what is meant for large or hard ones."""
    tune(small_proofs=False, work_before_lp=0)


@cache
def stubborn(problem, weights):
    """A graph of which presolve leaves much."""
    size, degree = (36, 10) if problem == "vertex-cover" else (16, 5)
    rng = random.Random(1)
    return with_weights(nx.random_regular_graph(degree, size, rng), WEIGHTS[weights], rng, problem)


def run_alone(technique, incumbent, monkeypatch):
    """The mode, after a technique has had some budgets."""
    with monkeypatch.context() as patch:
        takes_parameters = "parameters" in inspect.signature(technique).parameters
        options = {"parameters": parameters.current()} if takes_parameters else {}
        mode, worker = KnownOptimum(patch), technique(incumbent, 0, **options)
        for work in 30_000, 100_000, 500_000, 2_000_000:
            if technique is LocalSearch:
                worker.begin_epoch(work)
            worker.work(Budget(work))
    return mode


@pytest.mark.parametrize("technique", TECHNIQUES)
@pytest.mark.usefixtures("low_thresholds")
def test_no_technique_loses_the_optimum(technique, monkeypatch):
    steps, suits = set(), getattr(technique, "suits", lambda _: True)
    star = weighted(nx.complete_bipartite_graph(2, 9).edges, [4, 4] + [1] * 9)
    for problem in PROBLEMS:
        incumbents = [everything_removed(stubborn(problem, each), problem) for each in (0, 2, 3)]
        incumbents.append(Incumbent(to_problem(star, problem), np.arange(2, 11, dtype=np.int32)))
        for incumbent in filter(lambda each: suits(each.problem), incumbents):
            steps |= set(run_alone(technique, incumbent, monkeypatch).checked)
    assert technique.__name__ in {actor for actor, _ in steps}


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.usefixtures("low_thresholds")
def test_no_piece_loses_the_optimum(problem, monkeypatch, tune):
    """The other techniques get too little work to solve the graph before the pieces begin."""
    tuned = tune(prover=False, cover_lp=False)
    monkeypatch.setattr(LocalSearch, "only_reheats", True)
    mode = KnownOptimum(monkeypatch)
    for weights in 0, 2, 3:
        incumbent = everything_removed(stubborn(problem, weights), problem)
        divide = Scheduler({incumbent: 1.0}, 0, tuned, is_exact=False).divide
        rounds = islice(effort.further_rounds(5000, incumbent.edge_count, 2, tuned), 6)
        run_rounds(rounds, divide, Executor(1, math.inf), lambda: False)
    assert {worker.__name__ for worker in PIECES} <= {actor for actor, _ in mode.checked}


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.usefixtures("low_thresholds")
def test_no_call_loses_the_optimum_with_threads_or_time_limits(problem, monkeypatch):
    mode = KnownOptimum(monkeypatch)
    for G in stubborn(problem, 2), solved_example("blocks", 3, problem)[0]:
        for method in "auto", "exact":
            for n_jobs, limit in (1, None), (2, None), (1, 0.005), (2, 0.05), (3, 0.1):
                solution = nxd.solve(
                    G, "weight", method, problem=problem, n_jobs=n_jobs, time_limit=limit
                )
                assert_sound(G, solution, problem)
    assert {step for _, step in +mode.checked} >= {"reduction", "bound", "set"}


@pytest.mark.parametrize("problem", PROBLEMS)
@settings(max_examples=25)
@given(multigraphs(max_nodes=8).map(as_the_core_sees))
def test_no_call_loses_the_optimum_with_weights_of_any_kind(problem, G):
    best = optimum(G, problem)
    assume(best is not None)
    with pytest.MonkeyPatch.context() as patch:
        KnownOptimum(patch)
        assert nxd.solve(G, "weight", "exact", problem=problem).lower_bound <= best


def test_a_planted_reduction_is_named_although_others_come_before_and_after(monkeypatch):
    make = components.Presolver

    def faulty(*sizes):
        def lose_a_vertex_with_the_bypass():
            if presolver.rule_counts()["bypass"] and not lost:
                lost.append(presolver.graph.delete(5))

        presolver, lost = make(*sizes), []
        presolver.observer = lose_a_vertex_with_the_bypass
        return presolver

    G = nx.complete_graph(range(2, 8))
    G.add_edges_from([(0, 2), (1, 2), (1, 3), (8, 4)])
    monkeypatch.setattr(components, "Presolver", faulty)
    KnownOptimum(monkeypatch)
    with pytest.raises(LostOptimum, match=r"step 1 .* 'bypass', moved the optimum from 3 to 2"):
        components.Reduction(everything_removed(G).problem, math.inf, Budget())


def test_a_planted_cut_is_named_before_its_bound(monkeypatch):
    class Greedy(ascent.Separator):
        def separate(self, *arguments):
            super().separate(*arguments)
            for row in range(self.rows.count):
                self.rows.needs[row] = self.rows.starts[row + 1] - self.rows.starts[row]

    monkeypatch.setattr(ascent, "Separator", Greedy)
    incumbent = everything_removed(stubborn("diamond", 0))
    with pytest.raises(LostOptimum, match=r"the cut of LpBound that needs \d+ of"):
        run_alone(lp_bounds.LpBound, incumbent, monkeypatch)


@pytest.mark.usefixtures("low_thresholds")
def test_a_planted_cut_of_the_prover_is_named(monkeypatch):
    separate = NodeLp.separate

    def ask_for_all(node_lp, least_depth):
        separate(node_lp, least_depth)
        rows = node_lp.lp.rows
        for row in range(rows.count):
            rows.needs[row] = rows.starts[row + 1] - rows.starts[row]

    monkeypatch.setattr(NodeLp, "separate", ask_for_all)
    incumbent = everything_removed(stubborn("diamond", 2))
    with pytest.raises(LostOptimum, match=r"the cut of Prover that needs \d+ of"):
        run_alone(Prover, incumbent, monkeypatch)


def test_a_planted_bound_of_the_lp_is_named_although_it_is_below_the_cost(monkeypatch):
    def prove(relaxation):
        yield relaxation.incumbent.raise_bound(4)

    monkeypatch.setattr(Relaxation, "prove", prove)
    with pytest.raises(LostOptimum, match=r"the bound 4 of LpBound is above the optimum 3"):
        run_alone(lp_bounds.LpBound, everything_removed(nx.complete_graph(6)), monkeypatch)


@pytest.mark.parametrize("n_jobs", [1, 2])
@pytest.mark.usefixtures("low_thresholds")
def test_a_planted_bound_of_the_prover_is_named_from_any_thread(n_jobs, monkeypatch):
    monkeypatch.setattr(Units, "true_bound", lambda units, _: units.cost)
    monkeypatch.setattr(
        team, "workers_for", lambda each, *_: [TechniqueWorker(each, Prover, 0, 1.0)]
    )
    KnownOptimum(monkeypatch)
    G = nx.disjoint_union_all([stubborn("diamond", 2), solved_example("grid", 2, "diamond")[0]])
    with pytest.raises(LostOptimum, match=r"the bound \d+ of Prover is above the optimum"):
        nxd.solve(G, "weight", n_jobs=n_jobs)


def test_a_planted_set_is_named(monkeypatch):
    def take_too_few(search, _budget):
        search.incumbent.offer(np.arange(2, dtype=np.int32))

    monkeypatch.setattr(LocalSearch, "work", take_too_few)
    with pytest.raises(LostOptimum, match=r"the set \[0, 1\] of LocalSearch is not valid"):
        run_alone(LocalSearch, everything_removed(nx.complete_graph(6)), monkeypatch)
