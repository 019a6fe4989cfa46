"""The prover as a whole, and each of its techniques alone."""

import math
import random
from fractions import Fraction
from functools import cache
from threading import Event

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given, settings

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact import portfolio
from nx_diamond.core.exact.prover import prove
from nx_diamond.core.exact.treewidth.decomposer import Decomposer
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.primal_dual.approximation import primal_dual

import integer_program
import oracles
from helpers import to_problem
from strategies import multigraphs

WEIGHTS = [[1], [1, 2, 3], range(1, 100), [0, 1, 1, 2, 5, 5, 9, math.inf]]


def from_engine(G, problem="diamond"):
    core = to_problem(G, problem)
    return Incumbent(core, primal_dual(core).vertices)


def everything_removed(G, problem="diamond"):
    """An incumbent that is as poor as can be."""
    core = to_problem(G, problem)
    return Incumbent(core, np.flatnonzero(core.weights < math.inf).astype(np.int32))


def as_the_core_sees(G):
    G.remove_edges_from(list(nx.selfloop_edges(G)))
    nx.set_node_attributes(G, {node: float(w) for node, w in G.nodes(data="weight")}, "weight")
    return G


def with_weights(G, choices, rng, problem):
    """A multigraph with a few parallel edges, and weights for which a hitting set exists."""
    G = nx.MultiGraph(nx.convert_node_labels_to_integers(G))
    G.add_edges_from([edge for edge in G.edges() if rng.random() < 0.05])
    while True:
        nx.set_node_attributes(G, {node: rng.choice(choices) for node in G}, "weight")
        finite = [node for node, weight in G.nodes(data="weight") if weight < math.inf]
        if oracles.is_hitting_set(G, finite, problem):
            return G


def tree_of_blocks(rng):
    """Dense blocks that hang on each other, in more than one component."""
    G = nx.empty_graph(1)
    while len(G) < 40:
        joint = [rng.randrange(len(G))] * (rng.random() < 0.8)
        nodes = [*joint, *range(len(G), len(G) + rng.randint(4, 8))]
        G.add_nodes_from(nodes)
        G.add_edges_from(rng.sample(nodes, 2) for _ in range(3 * len(nodes)))
    return G


SHAPES = {
    "random": lambda rng: nx.gnm_random_graph(22, 48, rng),
    "cubic": lambda rng: nx.random_regular_graph(3, 26, rng),
    "grid": lambda _: nx.grid_2d_graph(4, 6),
    "hubs": lambda rng: nx.barabasi_albert_graph(60, 2, rng),
    "blocks": tree_of_blocks,
}


@cache
def solved_example(shape, weights, problem):
    rng = random.Random(f"{shape} {weights} {problem}")
    G = with_weights(SHAPES[shape](rng), WEIGHTS[weights], rng, problem)
    return G, integer_program.optimum(G, problem)


def assert_proven(G, incumbent, optimum, problem="diamond"):
    assert oracles.is_hitting_set(G, incumbent.best.vertices.tolist(), problem)
    assert incumbent.bound == incumbent.cost == optimum


def search_alone(patch):
    patch.setattr(Decomposer, "run", lambda *_: None)
    patch.setattr(portfolio, "PATIENCE", math.inf)


def search_with_rows(patch):
    """The rows are used from the start, whether or not they raise the first bound."""

    def solve(self, subgraph, cutoff, budget):
        self.subgraph, self.outcome, self.turn = subgraph, portfolio.Outcome(-1, cutoff), 10**9
        if (self.subgraphs.list_members(subgraph)["weight"] < portfolio.INFINITE).any():
            self._try_rows(budget)
        self._take_turns(Decomposer(self.subgraphs, subgraph, cutoff, 0, budget), math.inf, budget)
        self.search.rows = None
        return self.outcome

    search_alone(patch)
    patch.setattr(portfolio.Portfolio, "solve", solve)


def program_alone(patch, most_bytes=2**28):
    def solve(self, subgraph, cutoff, budget):
        program = Decomposer(self.subgraphs, subgraph, cutoff, most_bytes, budget).run(10**9)
        cost = program.optimum()
        return portfolio.Outcome(cost, cost, program.chosen() if cost < cutoff else None)

    patch.setattr(portfolio.Portfolio, "solve", solve)


def rising_cutoffs_alone(patch):
    patch.setattr(portfolio.Portfolio, "_take_turns", lambda *_: None)
    patch.setattr(portfolio, "PATIENCE", math.inf)


TECHNIQUES = [search_alone, search_with_rows, program_alone, rising_cutoffs_alone]


@pytest.mark.parametrize("problem", oracles.PROBLEMS)
@settings(max_examples=60)
@given(G=multigraphs().map(as_the_core_sees))
def test_each_technique_agrees_with_brute_force(G, problem):
    optimum = oracles.optimum(G, problem)
    assume(optimum is not None)
    for technique in TECHNIQUES:
        incumbent = everything_removed(G, problem)
        with pytest.MonkeyPatch.context() as patch:
            technique(patch)
            prove(incumbent, Budget())
        assert oracles.is_hitting_set(G, incumbent.best.vertices.tolist(), problem)
        assert incumbent.bound <= optimum <= incumbent.cost
        assert incumbent.cost - incumbent.bound <= optimum / 2**56
        assert incumbent.closed or optimum > incumbent.step * 2**60


@pytest.mark.parametrize("problem", oracles.PROBLEMS)
@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("technique", TECHNIQUES)
def test_each_technique_agrees_with_an_integer_program(technique, shape, problem, monkeypatch):
    technique(monkeypatch)
    for weights in range(len(WEIGHTS)):
        G, optimum = solved_example(shape, weights, problem)
        incumbent = everything_removed(G, problem)
        prove(incumbent, Budget())
        assert_proven(G, incumbent, optimum, problem)


@pytest.mark.parametrize("problem", oracles.PROBLEMS)
def test_the_techniques_agree_on_many_graphs(problem):
    """Faults in pruning show only on rare graphs, and the program and the search share none."""
    rng = random.Random(0)
    for _ in range(100):
        size = rng.randint(12, 28)
        shape = nx.gnm_random_graph(size, round(size * rng.uniform(1.5, 2.5)), rng)
        G, costs = with_weights(shape, rng.choice(WEIGHTS), rng, problem), set()
        for technique in search_alone, search_with_rows, program_alone:
            incumbent = from_engine(G, problem)
            with pytest.MonkeyPatch.context() as patch:
                technique(patch)
                prove(incumbent, Budget())
            costs |= {incumbent.bound, incumbent.cost}
        assert len(costs) == 1


@pytest.mark.parametrize("problem", oracles.PROBLEMS)
@pytest.mark.parametrize("shape", SHAPES)
def test_any_budget_leaves_a_true_bound_and_a_later_call_finishes(shape, problem):
    for weights in range(len(WEIGHTS)):
        G, optimum = solved_example(shape, weights, problem)
        for work in range(10_000, 60_000, 1700):
            incumbent = everything_removed(G, problem)
            prove(incumbent, Budget(work))
            assert incumbent.bound <= optimum
            assert oracles.is_hitting_set(G, incumbent.best.vertices.tolist(), problem)
        prove(incumbent, Budget())
        assert_proven(G, incumbent, optimum, problem)


def test_more_work_raises_the_bound_and_keeps_to_the_budget():
    G, bounds = nx.gnm_random_graph(120, 360, seed=1), []
    for work in 10**5, 10**7:
        incumbent, budget = from_engine(G), Budget(work)
        prove(incumbent, budget)
        bounds.append(incumbent.bound)
        assert budget.spent < 1.1 * work
    assert 0 < bounds[0] < bounds[1] < incumbent.cost


def test_the_same_budget_gives_the_same_result():
    G = nx.gnm_random_graph(80, 200, seed=2)
    first, second = from_engine(G), from_engine(G)
    prove(first, Budget(10**6))
    prove(second, Budget(10**6))
    assert (first.bound, first.best.vertices.tolist()) == (
        second.bound,
        second.best.vertices.tolist(),
    )


def test_a_budget_too_small_to_read_the_graph_is_not_touched():
    budget = Budget(10**4)
    prove(from_engine(nx.gnm_random_graph(500, 2000, seed=1)), budget)
    assert budget.spent == 0


def test_stops_on_a_signal():
    incumbent, stop = from_engine(nx.random_regular_graph(4, 300, seed=1)), Event()
    incumbent.on_gain = stop.set
    prove(incumbent, Budget(stop=stop))
    assert 0 < incumbent.bound < incumbent.cost


@pytest.mark.parametrize(("side", "optimum"), [(6, 10), (7, 13), (8, 18), (9, 22)])
def test_finds_the_decycling_numbers_of_grids(side, optimum):
    """Each meets the bound ⌈((side − 1)² + 1) / 3⌉ or, for an even side, is 1 more."""
    G = nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side))
    incumbent = from_engine(G, "feedback-vertex-set")
    prove(incumbent, Budget())
    assert_proven(G, incumbent, optimum, "feedback-vertex-set")


def test_tables_beyond_the_cap_leave_the_block_to_the_search(monkeypatch):
    G, optimum = solved_example("grid", 2, "diamond")
    rivals = []

    def without_memory(subgraphs, subgraph, cutoff, _, budget):
        rivals.append(Decomposer(subgraphs, subgraph, cutoff, 100, budget))
        return rivals[-1]

    monkeypatch.setattr(portfolio, "Decomposer", without_memory)
    incumbent = everything_removed(G)
    prove(incumbent, Budget())
    assert_proven(G, incumbent, optimum)
    assert rivals[-1].has_given_up


def test_old_tables_make_room_for_new(monkeypatch):
    G = with_weights(nx.grid_2d_graph(4, 100), range(1, 100), random.Random(0), "diamond")
    roomy, cramped = from_engine(G), from_engine(G)
    program_alone(monkeypatch)
    prove(roomy, Budget())
    program_alone(monkeypatch, most_bytes=500_000)
    prove(cramped, Budget())
    assert_proven(G, cramped, roomy.cost)


def test_without_memory_for_either_technique_it_ends_with_a_bound(monkeypatch):
    monkeypatch.setattr(portfolio, "MOST_BYTES", 5000)
    incumbent = from_engine(nx.random_regular_graph(4, 60, seed=1))
    prove(incumbent, Budget())
    assert 0 < incumbent.bound < incumbent.cost


@pytest.mark.parametrize("problem", oracles.PROBLEMS)
def test_closes_with_weights_of_every_magnitude(problem):
    G, rng = nx.convert_node_labels_to_integers(nx.grid_2d_graph(4, 30)), random.Random(0)
    nx.set_node_attributes(G, {node: 10 ** rng.uniform(-9, 15) for node in G}, "weight")
    incumbent = everything_removed(G, problem)
    prove(incumbent, Budget())
    assert incumbent.cost - incumbent.bound <= incumbent.cost / 2**55


def test_a_saving_below_the_unit_is_not_denied():
    """Two diamonds. Beside the dear one, the weights of the other are all less than a unit."""
    G = nx.disjoint_union(nx.diamond_graph(), nx.diamond_graph())
    nx.set_node_attributes(G, dict(enumerate([1e15] * 4 + [3e-9, 2e-9, 1e-9, 2e-9])), "weight")
    incumbent = Incumbent(to_problem(G), np.array([0, 4], np.int32))
    prove(incumbent, Budget())
    assert 10**15 - 1 < incumbent.bound <= 10**15 + Fraction(1e-9)
