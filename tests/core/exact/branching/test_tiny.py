import math
import random

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nx_diamond.core.exact.branching.tiny import solve_tiny
from nx_diamond.core.record import Record

import oracles
from families import weighted
from helpers import to_problem
from strategies import multigraphs


@settings(max_examples=200)
@given(multigraphs(8), st.sampled_from(oracles.PROBLEMS))
def test_it_proves_the_optimum_exactly_if_the_weights_are_whole(G, problem):
    G.remove_edges_from(list(nx.selfloop_edges(G)))
    if (optimum := oracles.optimum(G, problem)) is None:
        return
    result = solve_tiny(to_problem(G, problem), Record())
    finite = [weight for _, weight in G.nodes(data="weight") if weight < math.inf]
    assert (result is not None) == all(0 < w < 2**46 and w == int(w) for w in finite)
    if result:
        nodes = result.vertices.tolist()
        assert oracles.is_hitting_set(G, nodes, problem)
        assert result.lower_bound == oracles.exact_cost(G, nodes) == optimum


@pytest.mark.parametrize("G", [nx.path_graph(101), nx.random_regular_graph(4, 100, seed=0)])
def test_it_leaves_a_large_or_hard_problem_and_the_record_alone(G):
    record = Record()
    assert solve_tiny(to_problem(G), record) is None
    assert (record.kernel_size, record.rule_counts) == (None, {})


def test_the_record_tells_what_presolve_left():
    record, G = Record(), nx.disjoint_union_all([nx.petersen_graph()] * 2 + [nx.path_graph(3)])
    solve_tiny(to_problem(G), record)
    assert (record.kernel_size, record.component_counts()) == ((20, 30), (2, 2))
    assert {rule: count for rule, count in record.rule_counts.items() if count} == {"leaf": 3}


def test_no_answer_depends_on_the_problems_before_it():
    rng = random.Random(0)

    def problem(seed):
        size = rng.randint(5, 60)
        edges = nx.gnm_random_graph(size, 2 * size, seed).edges
        costs = [rng.randint(1, 1 + seed % 3) for _ in range(size)]
        return to_problem(weighted(edges, costs), rng.choice(oracles.PROBLEMS))

    def answer(problem):
        result = solve_tiny(problem, record := Record())
        return result and (result.vertices.tolist(), record.rule_counts)

    problems = list(map(problem, range(300)))
    answers = list(map(answer, problems))
    assert 0 < answers.count(None) < 200
    assert list(map(answer, problems[::-1])) == answers[::-1]
