"""One proof on many jobs."""

import math
import random
from contextlib import closing
from functools import cache
from itertools import islice, repeat

import joblib
import networkx as nx
import pytest

import nx_diamond as nxd
from nx_diamond.core import parameters
from nx_diamond.core.pipeline.effort import Round
from nx_diamond.core.pipeline.jobs import Executor
from nx_diamond.core.pipeline.loop import run_rounds
from nx_diamond.core.pipeline.proving import Proving

import integer_program
from examples import WEIGHTS, assert_proven, everything_removed, from_engine, with_weights
from oracles import PROBLEMS, assert_sound


@pytest.fixture
def merged(monkeypatch, miniature, tune):
    """Small graphs are proven in pieces. Lists the block's bound after each."""

    def merge_and_note(worker, solver, *result):
        merge(worker, solver, *result)
        bounds.append(solver.lower)

    merge, bounds = Proving._merge_piece, []
    monkeypatch.setattr(Proving, "_merge_piece", merge_and_note)
    tune(dynamic_program=False, work_before_lp=0, root_stages=1)
    tune(small_work=1e5, piece_work=5000)
    return bounds


@cache
def hard_graph(problem):
    size, degree = (70, 14) if problem == "vertex-cover" else (28, 7)
    rng = random.Random(0)
    return with_weights(nx.random_regular_graph(degree, size, rng), [4, 5], rng, problem)


def prove_in_rounds(incumbent, jobs=1, most_rounds=None):
    rounds = islice(repeat(Round(100_000, jobs=jobs, is_default=False)), most_rounds)
    with closing(Proving(incumbent, 0, True, parameters.current())) as worker:

        def divide(round_):
            worker.prepare(round_)
            return [(worker, round_)]

        run_rounds(rounds, divide, Executor(jobs, math.inf), lambda: incumbent.closed)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_set_is_the_same_on_threads_and_processes(problem, merged):
    G = hard_graph(problem)
    alone = nxd.solve(G, "weight", "exact", problem=problem)
    assert alone.optimal
    assert_sound(G, alone, problem)
    assert len(merged) > 2
    for backend, n_jobs in ("threading", 2), ("threading", 7), ("loky", 2):
        with joblib.parallel_config(backend):
            assert nxd.solve(G, "weight", "exact", problem=problem, n_jobs=n_jobs) == alone


@pytest.mark.parametrize("jobs", [1, 3])
def test_pieces_prove_one_block_after_another(jobs, merged):
    rng = random.Random(0)
    G = nx.random_regular_graph(12, 40, rng)
    G = nx.compose(G, nx.relabel_nodes(nx.random_regular_graph(12, 44, rng), lambda v: v + 39))
    G = with_weights(G, [4, 5], rng, "vertex-cover")
    incumbent = everything_removed(G, "vertex-cover")
    prove_in_rounds(incumbent, jobs)
    assert_proven(G, incumbent, integer_program.optimum(G, "vertex-cover"), "vertex-cover")
    assert merged


def test_the_bound_rises_as_subtrees_close(merged):
    rng = random.Random(0)
    G = with_weights(nx.random_regular_graph(7, 70, rng), WEIGHTS[2], rng, "diamond")
    prove_in_rounds(incumbent := from_engine(G), most_rounds=300)
    assert not incumbent.closed
    assert merged == sorted(merged)
    assert len(set(merged)) > 2
    assert incumbent.bound >= merged[-1]


def test_subtrees_that_outgrow_the_memory_end_the_proof_with_a_bound(merged, tune):
    tune(stack_bytes=30_000)
    G = nx.random_regular_graph(4, 150, seed=0)
    solution = nxd.solve(G, method="exact")
    assert_sound(G, solution)
    assert not solution.optimal
