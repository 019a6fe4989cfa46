"""The dynamic program on a graph that nothing has reduced, against brute force."""

import math
import random

import networkx as nx
import pytest

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.treewidth.dynamic_program import DynamicProgram
from nx_diamond.core.exact.treewidth.elimination import EliminationOrder
from nx_diamond.core.graphs.minor import Minor
from nx_diamond.core.presolve.units import INFINITE

import oracles
from examples import WEIGHTS, with_weights

WHOLE, ROOMY = 55440, 2**28


def minor_of(G, problem):
    graph = Minor(len(G), len(G) * 40)
    for vertex, weight in G.nodes(data="weight"):
        graph.add_vertex(vertex, INFINITE if weight == math.inf else weight)
    for u, v in G.edges():
        graph.join(u, v, oracles.PROBLEMS.index(problem) + 1, WHOLE // 3)
    return graph


def program_for(G, problem="diamond", cutoff=10**6, seed=0, most_bytes=ROOMY):
    elimination = EliminationOrder(minor_of(G, problem), 29, seed)
    assert elimination.find(math.inf, Budget())
    return DynamicProgram(minor_of(G, problem), elimination, cutoff, most_bytes, Budget())


def solved(G, *options, **more):
    program = program_for(G, *options, **more)
    assert program.run(10**12)
    return program


def strip(length):
    return with_weights(nx.grid_2d_graph(4, length), range(1, 100), random.Random(0), "diamond")


@pytest.mark.parametrize("problem", oracles.PROBLEMS)
@pytest.mark.parametrize("seed", range(8))
def test_any_order_gives_an_optimal_set_if_one_is_below_the_cutoff(seed, problem):
    rng = random.Random(seed)
    shape = nx.connected_watts_strogatz_graph(10, 4, 0.5, seed=rng)
    G = with_weights(shape, WEIGHTS[seed // 2], rng, problem)
    optimum = int(oracles.optimum(G, problem))
    for cutoff in optimum + 1, 10**6:
        program = solved(G, problem, cutoff, seed)
        chosen = program.chosen().tolist()
        assert oracles.is_hitting_set(G, chosen, problem)
        assert program.optimum() == oracles.exact_cost(G, chosen) == optimum
    for cutoff in optimum, optimum // 2:
        assert solved(G, problem, cutoff, seed).optimum() == cutoff


def test_work_in_slices_gives_the_same_set():
    program, slices = program_for(strip(10)), 1
    while not program.run(50):
        slices += 1
    assert slices > 100
    assert program.chosen().tolist() == solved(strip(10)).chosen().tolist()


def test_old_tables_make_room_for_new():
    G = strip(100)
    assert solved(G, most_bytes=500_000).chosen().tolist() == solved(G).chosen().tolist()


def test_it_fails_if_its_tables_pass_the_memory():
    program = program_for(strip(10), most_bytes=1000)
    assert not program.run(10**12)
    assert program.has_failed()
