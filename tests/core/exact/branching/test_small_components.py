import networkx as nx
import numpy as np
import pytest

import nx_diamond as nxd
from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.branching.small_components import SmallComponents
from nx_diamond.core.pipeline import anytime
from nx_diamond.core.presolve.export import Export
from nx_diamond.core.presolve.units import INFINITE

from examples import WEIGHTS, solved_example
from minors import loaded
from oracles import PROBLEMS, exact_cost, is_hitting_set, optimum


def solve(G, problem, budget):
    """Which components are solved, and the nodes chosen. No rule has touched the graph."""
    kind = PROBLEMS.index(problem) + 1
    kernel = Export(loaded(G, kind).graph, kind, Budget()).kernel()
    weights = [min(G.nodes[node].get("weight", 1), INFINITE) for node in kernel.labels]
    small = SmallComponents(kernel._replace(weights=np.array(weights, np.int64)), kind, budget)
    small.solve_all()
    return list(small.is_solved), kernel.labels[np.asarray(small.chosen) > 0].tolist()


@pytest.mark.parametrize("problem", PROBLEMS)
def test_each_solved_component_gets_an_optimal_set(problem):
    shapes, kinds = ["random", "grid"], range(len(WEIGHTS))
    examples = [solved_example(shape, weights, problem) for shape in shapes for weights in kinds]
    G = nx.disjoint_union_all(graph for graph, _ in examples)
    is_solved, chosen = solve(G, problem, Budget())
    assert sum(is_solved) >= len(is_solved) - 2
    assert is_hitting_set(G, chosen, problem) == all(is_solved)
    first = 0
    for H, best in examples:
        nodes = [node - first for node in chosen if first <= node < first + len(H)]
        assert not nodes or (is_hitting_set(H, nodes, problem) and exact_cost(H, nodes) == best)
        first += len(H)


@pytest.mark.parametrize("work", range(0, 6000, 700))
def test_a_component_that_is_cut_short_has_nothing_chosen(work):
    G = nx.disjoint_union_all([nx.petersen_graph()] * 50)
    is_solved, chosen = solve(G, "feedback-vertex-set", Budget(work))
    assert not all(is_solved)
    for index, flag in enumerate(is_solved):
        assert sum(node // 10 == index for node in chosen) == 3 * flag


def test_what_is_too_large_or_too_dear_is_left_and_the_rest_solved():
    dear = nx.complete_graph(8)
    nx.set_node_attributes(dear, 2**61, "weight")
    G = nx.disjoint_union_all([nx.wheel_graph(100), dear, nx.complete_graph(40)])
    is_solved, chosen = solve(G, "vertex-cover", Budget())
    assert (is_solved, len(chosen)) == ([False, False, True], 39)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_many_petersen_graphs_are_proven_without_a_worker(problem, monkeypatch):
    monkeypatch.delattr(anytime, "Stages")
    G = nx.disjoint_union_all([nx.petersen_graph()] * 500)
    solution = nxd.solve(G, problem=problem)
    assert solution.lower_bound == solution.cost == 500 * optimum(nx.petersen_graph(), problem)
