import signal
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import pytest

from nx_diamond.core.paper.highs import LinearProgram

from helpers import output_of


def cover_program(G):
    """The LP of vertex cover."""
    program = LinearProgram(np.ones(len(G)), 1)
    program.add_rows(2 * np.arange(len(G.edges) + 1), np.ravel(G.edges), 1, 1)
    return program


def test_rows_come_between_solves():
    program = cover_program(nx.cycle_graph(3))
    assert program.solve()
    assert program.primal == pytest.approx([0.5] * 3)
    program.add_rows([0, 2], [0, 1], [2, 2], [4])
    assert program.solve()
    assert program.primal == pytest.approx([1, 1, 0])


def test_programs_without_rows_or_without_a_solution():
    assert LinearProgram([]).solve()
    program = LinearProgram([1, 2], 1)
    assert program.solve()
    assert program.primal.tolist() == [0, 0]
    program.add_rows([0, 2], [0, 1], 1, 3)
    assert not program.solve()
    with pytest.raises(RuntimeError, match="refused"):
        program.add_rows([0, 1], [7], 1, 1)


def test_a_solve_goes_on_through_its_slices():
    G = nx.bipartite.gnmk_random_graph(1500, 1500, 5000, seed=1)
    program = cover_program(G)
    assert program.solve()
    matching = nx.bipartite.maximum_matching(G, range(1500))
    assert program.primal.sum() == pytest.approx(len(matching) / 2)


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs interval timers")
def test_ctrl_c_ends_a_solve_midway():
    program = cover_program(nx.random_regular_graph(5, 6000, 1))
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):  # noqa: PT012
            signal.setitimer(signal.ITIMER_REAL, 0.01)
            program.solve()
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
    assert not program.primal.any()


def test_threads_solve_side_by_side():
    def value(size):
        program = cover_program(nx.cycle_graph(size))
        assert program.solve()
        return program.primal.sum()

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(value, range(301, 313))) == pytest.approx(np.arange(301, 313) / 2)


def test_it_is_silent_and_leaves_the_callers_highs_alone():
    code = """
import highspy
from nx_diamond.core.paper.highs import LinearProgram

for _ in range(2):
    program = LinearProgram([1, 2])
    program.add_rows([0, 2], [0, 1], 1, 1)
    theirs = highspy.Highs()
    theirs.setOptionValue("output_flag", False)
    theirs.setOptionValue("threads", 2)
    theirs.addVar(0, 1)
    print(program.solve(), theirs.run().name)
"""
    assert output_of(code).split() == ["True", "kOk"] * 2


def test_it_works_within_a_callback_of_the_callers_own_highs():
    code = """
import highspy, networkx as nx, nx_diamond as nxd

G, values = nx.random_regular_graph(5, 40, seed=0), set()
theirs = highspy.Highs()
theirs.setOptionValue("log_to_console", False)
theirs.setOptionValue("threads", 2)
x = [theirs.addBinary(obj=1) for _ in G]
for u, v in G.edges:
    theirs.addConstr(x[u] + x[v] >= 1)
theirs.cbMipImprovingSolution += lambda _: values.add(nxd.diamond_lp(nx.diamond_graph())[0])
theirs.run()
print(theirs.getModelStatus().name, values)
"""
    assert output_of(code) == "kOptimal {1.0}"
