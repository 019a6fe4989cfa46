import signal
from concurrent.futures import ThreadPoolExecutor
from threading import Event, Thread
from time import monotonic, sleep
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest

from nx_diamond.core.budget import Budget
from nx_diamond.core.support import highs
from nx_diamond.core.support.highs import LinearProgram

from helpers import output_of


def cover_program(G):
    """The LP of vertex cover."""
    program = LinearProgram(np.ones(len(G)), 1)
    program.add_rows(2 * np.arange(len(G.edges) + 1), np.ravel(G.edges), 1, 1)
    return program


def test_rows_come_and_go_between_solves():
    program = cover_program(nx.cycle_graph(3))
    assert program.solve(Budget())
    assert program.primal == pytest.approx([0.5] * 3)
    assert program.dual == pytest.approx([0.5] * 3)
    program.add_rows([0, 3], [0, 1, 2], [2, 2, 2], [4])
    assert program.solve(Budget())
    assert program.dual == pytest.approx([0, 0, 0, 0.5])
    program.delete_rows([0, 3])
    assert program.solve(Budget())
    assert program.primal == pytest.approx([0, 0, 1])


def test_programs_without_rows_or_without_a_solution():
    assert LinearProgram([]).solve(Budget())
    program = LinearProgram([1, 2], 1)
    assert program.solve(Budget())
    assert program.primal.tolist() == [0, 0]
    program.add_rows([0, 2], [0, 1], 1, 3)
    assert not program.solve(Budget())
    with pytest.raises(RuntimeError, match="refused"):
        program.add_rows([0, 1], [7], 1, 1)


def test_a_solve_that_runs_out_of_work_can_be_resumed():
    G = nx.bipartite.gnmk_random_graph(1500, 1500, 5000, seed=1)
    program, budget = cover_program(G), Budget(1_000_000)
    assert not program.solve(budget)
    assert budget.spent < 1_100_000
    assert program.solve(Budget())
    matching = nx.bipartite.maximum_matching(G, range(1500))
    assert program.primal.sum() == pytest.approx(len(matching) / 2)


def test_a_deadline_and_a_stop_are_obeyed():
    stop = Event()
    stop.set()
    for budget in (Budget(deadline=monotonic()), Budget(stop=stop)):
        assert not cover_program(nx.cycle_graph(3)).solve(budget)


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs interval timers")
def test_ctrl_c_ends_a_solve_midway():
    program = cover_program(nx.random_regular_graph(5, 6000, 1))
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):  # noqa: PT012
            signal.setitimer(signal.ITIMER_REAL, 0.01)
            program.solve(Budget())
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
    assert not program.solve(Budget(1))


@pytest.mark.parametrize("has_begun", [False, True])
def test_after_ctrl_c_while_its_thread_starts_the_solver_does_not_run(has_begun, monkeypatch):
    class Interrupted(Thread):
        def start(self):
            threads.append(self)
            if has_begun:
                super().start()
                began.wait()
            raise KeyboardInterrupt

    def run():
        began.set()
        for _ in range(100):
            sleep(0.001)
        runs.append("ended")

    program, threads, runs, began = LinearProgram([1]), [], [], Event()
    monkeypatch.setattr(highs, "Thread", Interrupted)
    monkeypatch.setattr(program, "_highs", SimpleNamespace(run=run))
    with pytest.raises(KeyboardInterrupt):
        program._run()
    assert len(runs) == has_begun
    if not has_begun:
        threads[0].run()
        assert not runs


def test_threads_solve_side_by_side():
    def value(size):
        program = cover_program(nx.cycle_graph(size))
        assert program.solve(Budget())
        return program.primal.sum()

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(value, range(301, 313))) == pytest.approx(np.arange(301, 313) / 2)


def test_it_is_silent_and_leaves_the_callers_highs_alone():
    code = """
import highspy
from nx_diamond.core.budget import Budget
from nx_diamond.core.support.highs import LinearProgram

for _ in range(2):
    program = LinearProgram([1, 2])
    program.add_rows([0, 2], [0, 1], 1, 1)
    theirs = highspy.Highs()
    theirs.setOptionValue("output_flag", False)
    theirs.setOptionValue("threads", 2)
    theirs.addVar(0, 1)
    print(program.solve(Budget()), theirs.run().name)
"""
    assert output_of(code).split() == ["True", "kOk"] * 2
