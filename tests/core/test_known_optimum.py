"""No step of the solver loses a known optimum, and the mode that says so catches planted bugs."""

import math
import random
from functools import cache
from time import monotonic

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given, settings

import nx_diamond as nxd
from nx_diamond.core.bounds.solvers import lp_bounds
from nx_diamond.core.bounds.solvers.lp_relaxation import Relaxation
from nx_diamond.core.budget import Budget
from nx_diamond.core.exact import cluster_bound, portfolio
from nx_diamond.core.exact.branching.rank_cuts import RankCuts
from nx_diamond.core.exact.branching.small_components import SmallComponents
from nx_diamond.core.heuristics import annealing
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.pipeline import decomposition, jobs, scheduler, shares
from nx_diamond.core.pipeline.workers import WORKERS, Role
from nx_diamond.core.presolve import components
from nx_diamond.core.presolve.units import Units

from examples import WEIGHTS, as_the_core_sees, everything_removed, solved_example, with_weights
from families import weighted
from helpers import to_problem
from known_optimum import KnownOptimum, LostOptimum, name_of
from oracles import PROBLEMS, assert_sound, optimum
from strategies import multigraphs


@pytest.fixture
def low_thresholds(monkeypatch):
    """Small graphs get what is meant for large or hard ones."""
    monkeypatch.setattr(annealing, "FEWEST_FOR_FIRST_SETS", 0)
    monkeypatch.setattr(portfolio, "PATIENCE", 0)
    for name, value in ("SPARSE", 99), ("FEWEST_VERTICES", 0), ("LEAST_WORK", 0), ("FIRST_SIZE", 8):
        monkeypatch.setattr(cluster_bound, name, value)
    monkeypatch.setattr(jobs, "LEAST_SECONDS", 0)
    monkeypatch.setattr(
        decomposition, "SmallComponents", lambda *given: SmallComponents(*given[:2], Budget(0))
    )


@cache
def stubborn(problem, weights):
    """A graph of which presolve leaves much."""
    size, degree = (36, 10) if problem == "vertex-cover" else (16, 5)
    rng = random.Random(1)
    return with_weights(nx.random_regular_graph(degree, size, rng), WEIGHTS[weights], rng, problem)


def run_alone(rows, incumbent, monkeypatch):
    """The mode, after some workers have had shares of work and then one of time."""
    openings = (50,) * len(shares.Stage)
    with monkeypatch.context() as patch:
        patch.setattr(scheduler, "WORKERS", [each._replace(openings=openings) for each in rows])
        mode = KnownOptimum(patch)
        task = scheduler.Task(incumbent, Role.ALL, shares.Stage.SMALL, 0)
        lone = scheduler.Scheduler([task])
        for work in 30_000, 100_000, 500_000:
            lone.run_epoch(Budget(work))
        lone.run_epoch(Budget(deadline=monotonic() + 0.02))
    return mode


def row_of(name):
    return next(row for row in WORKERS if name_of(row) == name)


@pytest.mark.parametrize("row", WORKERS, ids=name_of)
@pytest.mark.usefixtures("low_thresholds")
def test_no_worker_loses_the_optimum(row, monkeypatch):
    """A bound's later rows may go on from its first."""
    first = next(each for each in WORKERS if each.start is row.start)
    rows, steps = [first, row] if row.role is Role.BOUND and row is not first else [row], set()
    for problem in PROBLEMS:
        for weights in 0, 2, 3:
            incumbent = everything_removed(stubborn(problem, weights), problem)
            steps |= set(run_alone(rows, incumbent, monkeypatch).checked)
        star = weighted(nx.complete_bipartite_graph(2, 9).edges, [4, 4] + [1] * 9)
        incumbent = Incumbent(to_problem(star, problem), np.arange(2, 11, dtype=np.int32))
        steps |= set(run_alone(rows, incumbent, monkeypatch).checked)
    assert name_of(row) in {actor for actor, _ in steps}


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("large_from", [math.inf, 1], ids=["small", "large"])
@pytest.mark.usefixtures("low_thresholds")
def test_no_call_loses_the_optimum_with_threads_or_time_limits(problem, large_from, monkeypatch):
    monkeypatch.setattr(shares, "LARGE_EDGES", large_from)
    mode = KnownOptimum(monkeypatch)
    for G in stubborn(problem, 2), solved_example("blocks", 3, problem)[0]:
        for method in "auto", "exact":
            for n_jobs, limit in (1, None), (2, None), (1, 0.005), (2, 0.05), (3, 0.1):
                solution = nxd.solve(
                    G, "weight", method, problem=problem, n_jobs=n_jobs, time_limit=limit
                )
                assert_sound(G, solution, problem)
    steps = {step for actor, step in +mode.checked if actor != "the pipeline"}
    assert steps >= {"reduction", "bound"}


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
    class Greedy(lp_bounds.Separator):
        def separate(self, budget, work):
            super().separate(budget, work)
            for row in range(self.rows.count):
                self.rows.needs[row] = self.rows.starts[row + 1] - self.rows.starts[row]

    monkeypatch.setattr(lp_bounds, "Separator", Greedy)
    incumbent = everything_removed(stubborn("diamond", 0))
    with pytest.raises(LostOptimum, match=r"the cut of LpBound\.work that needs \d+ of"):
        run_alone([row_of("LpBound.work")], incumbent, monkeypatch)


@pytest.mark.usefixtures("low_thresholds")
def test_a_planted_cut_of_the_prover_is_named(monkeypatch):
    separate = RankCuts.separate

    def ask_for_all(cuts, budget):
        separate(cuts, budget)
        for row in range(cuts.rows.count):
            cuts.rows.needs[row] = cuts.rows.starts[row + 1] - cuts.rows.starts[row]

    monkeypatch.setattr(RankCuts, "separate", ask_for_all)
    incumbent = everything_removed(stubborn("diamond", 2))
    with pytest.raises(LostOptimum, match=r"the cut of Prover\.work that needs \d+ of"):
        run_alone([row_of("Prover.work")], incumbent, monkeypatch)


def test_a_planted_bound_of_the_lp_is_named_although_it_is_below_the_cost(monkeypatch):
    def certify(relaxation, *_):
        relaxation.incumbent.raise_bound(4)

    monkeypatch.setattr(Relaxation, "certify", certify)
    with pytest.raises(LostOptimum, match=r"the bound 4 of LpBound\.work is above the optimum 3"):
        run_alone([row_of("LpBound.work")], everything_removed(nx.complete_graph(6)), monkeypatch)


@pytest.mark.parametrize("n_jobs", [1, 2])
@pytest.mark.usefixtures("low_thresholds")
def test_a_planted_bound_of_the_prover_is_named_from_any_thread(n_jobs, monkeypatch):
    monkeypatch.setattr(Units, "true_bound", lambda units, _: units.cost)
    monkeypatch.setattr(scheduler, "WORKERS", [row_of("Prover.work")])
    KnownOptimum(monkeypatch)
    G = nx.disjoint_union_all([stubborn("diamond", 2), solved_example("grid", 2, "diamond")[0]])
    with pytest.raises(LostOptimum, match=r"the bound \d+ of Prover\.work is above the optimum"):
        nxd.solve(G, "weight", n_jobs=n_jobs)


def test_a_planted_set_is_named(monkeypatch):
    def take_too_few(search, _budget):
        search.incumbent.offer(np.arange(2, dtype=np.int32))

    row = row_of("LocalSearch.reheat")._replace(work=take_too_few)
    with pytest.raises(LostOptimum, match=r"the set \[0, 1\] of .*take_too_few is not valid"):
        run_alone([row], everything_removed(nx.complete_graph(6)), monkeypatch)
