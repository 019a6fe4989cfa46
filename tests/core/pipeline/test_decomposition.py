import math

import networkx as nx
import pytest

import nx_diamond as nxd
from nx_diamond.core.budget import Budget
from nx_diamond.core.parameters import DEFAULTS, current
from nx_diamond.core.pipeline.decomposition import Decomposition
from nx_diamond.core.presolve.components import Reduction

from examples import SHAPES, solved_example
from helpers import to_problem
from oracles import PROBLEMS, assert_minimal, assert_sound, exact_cost, is_hitting_set


@pytest.fixture(autouse=True)
def no_small_proofs(tune):
    tune(small_proofs=False)


def decompose(G, problem="diamond"):
    whole = to_problem(G, problem)
    return Decomposition(whole, Reduction(whole, math.inf, Budget()), Budget(), current())


def test_many_small_components_are_bundled_and_a_large_one_stays_alone():
    small, large = (
        [nx.complete_graph(5)] * (2 * DEFAULTS.most_components),
        nx.complete_graph(70),
    )
    G = nx.disjoint_union_all([*small, large, *small])
    parts = decompose(G)
    sizes = [incumbent.edge_count for incumbent in parts.incumbents]
    assert sum(sizes) == G.size()
    assert large.size() in sizes
    assert len(sizes) <= 3 + G.size() / DEFAULTS.bundle_edges
    assert sorted(v for _, vertices in parts.members for v in vertices) == list(range(len(G)))
    assert parts.counts()[0] == sum(count for count, _ in parts.members) == 2 * len(small) + 1
    assert is_hitting_set(G, parts.lift().tolist())


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("most_components", [1, 200], ids=["bundled", "apart"])
def test_the_sums_over_the_components_enclose_the_optimum(problem, most_components, tune):
    tune(most_components=most_components, bundle_edges=70)
    examples = [solved_example(shape, 3, problem) for shape in SHAPES]
    G, best = nx.disjoint_union_all(G for G, _ in examples), sum(best for _, best in examples)
    parts = decompose(G, problem)
    lifted = parts.lift().tolist()
    assert is_hitting_set(G, lifted, problem)
    assert_minimal(G, lifted, problem)
    assert parts.bound() <= best <= exact_cost(G, lifted) <= parts.cost()
    solution = nxd.solve(G, "weight", "exact", problem=problem)
    assert_sound(G, solution, problem)
    assert solution.lower_bound == solution.cost == best


@pytest.mark.parametrize(("problem", "copies"), [("diamond", 3), ("feedback-vertex-set", 2)])
def test_a_component_of_triple_links_is_solved_as_a_vertex_cover(problem, copies):
    hard = nx.random_regular_graph(10, 36, seed=1)
    G = nx.disjoint_union(nx.MultiGraph([*hard.edges] * copies), nx.MultiGraph(hard))
    kinds = [incumbent.problem.kind for incumbent in decompose(G, problem).incumbents]
    assert sorted(kinds) == [PROBLEMS.index(problem) + 1, 3]
