"""`certificate=True` and `verify`: the bound that is given is the bound that is proven."""

import ast
import copy
import math
import pickle
import random
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import combinations, pairwise

import networkx as nx
import numpy as np
import pytest
from certified import costs_of, proven
from hypothesis import given, settings
from hypothesis import strategies as st

import nx_diamond as nxd

import oracles
from strategies import multigraphs


@settings(max_examples=40)
@given(multigraphs(max_nodes=8), st.sampled_from(oracles.PROBLEMS))
def test_exact_proves_the_optimum(G, problem):
    optimum = oracles.optimum(G, problem)
    if optimum is not None:
        solution = proven(G, "exact", weight="weight", problem=problem)
        assert solution.lower_bound <= optimum
        assert solution.optimal or solution.lower_bound == optimum  # the search rounds to floats


@settings(max_examples=25)
@given(multigraphs(max_nodes=8), st.sampled_from(oracles.PROBLEMS), st.randoms())
def test_it_proves_the_optimum_that_obeys_keep_and_include(G, problem, rng):
    costs = costs_of(G)
    roles = {node: rng.choice("kiooo") for node in G}
    keep, include = ([node for node in G if roles[node] == role] for role in "ki")
    rest = G.subgraph(set(G) - set(include)).copy()
    nx.set_node_attributes(rest, costs | dict.fromkeys(keep, math.inf), "weight")
    optimum = oracles.optimum(rest, problem)
    if optimum is not None:
        solution = proven(G, "exact", weight=costs, problem=problem, keep=keep, include=include)
        assert solution.lower_bound == optimum + sum(costs[node] for node in include)


@pytest.mark.parametrize("seed", range(12))
def test_it_proves_the_cheapest_edges(seed):
    rng = random.Random(seed)
    G = nx.MultiGraph((rng.randrange(5), rng.randrange(5)) for _ in range(10))
    edges = list(G.edges)
    rng.shuffle(edges)
    costs, keep, include, free = costs_of(edges, seed), edges[:2], edges[2:3], edges[3:]
    optimum = min(
        sum(costs[edge] for edge in [*include, *removed])
        for size in range(len(free) + 1)
        for removed in combinations(free, size)
        if oracles.is_cactus_forest(nx.MultiGraph(list(set(edges) - {*include, *removed})))
    )
    question = {"weight": costs, "remove": "edges", "keep": keep, "include": include}
    solution = proven(G, "exact", **question)
    assert solution.lower_bound == optimum
    assert nxd.verify(nx.MultiGraph(edges), solution.certificate, **question) == optimum


@pytest.mark.parametrize("problem", oracles.PROBLEMS)
def test_the_set_is_the_same_and_the_bound_is_close(problem, convert):
    G = convert(nx.powerlaw_cluster_graph(100, 3, 0.3, seed=1))
    plain, solution = nxd.solve(G, problem=problem), proven(G, problem=problem)
    assert (solution.nodes, plain.certificate) == (plain.nodes, None)
    assert solution.lower_bound >= 0.9 * plain.lower_bound
    assert solution.statistics.history[-1][1:] == (solution.cost, solution.lower_bound)
    assert solution.certificate == nxd.solve(G, problem=problem, certificate=True).certificate


@pytest.mark.parametrize(
    "cost",
    [
        lambda k: k / 7,
        lambda k: 0 if k % 5 == 0 else math.inf if k % 7 == 0 else k,
        lambda k: Fraction(k, k + 1),
        lambda k: Decimal(k) / 8,
        lambda k: k * 10**30,
        lambda k: k * 1e-320,
        lambda k: k * 1e300,
        lambda k: 1e-200 if k % 5 == 0 else 1e200 if k % 7 == 0 else k,
    ],
)
def test_any_type_and_size_of_weight(cost):
    G = nx.gnm_random_graph(14, 36, seed=2)
    weight = {node: cost(k) for node, k in costs_of(G).items()}
    solution = proven(G, "exact", weight=weight)
    assert solution.optimal
    assert solution.cost == nxd.solve(G, weight, "exact").cost


def test_it_outlives_another_order_of_the_nodes_and_a_pickle():
    G = nx.grid_2d_graph(5, 5)
    solution = pickle.loads(pickle.dumps(copy.deepcopy(proven(G))))
    edges = list(G.edges)
    random.Random(0).shuffle(edges)
    assert nxd.verify(nx.Graph(edges), solution.certificate) == solution.cost


@pytest.mark.parametrize("nodes", [[1, "1", 2, "2"], [object() for _ in range(4)]])
def test_nodes_without_a_name_of_their_own_go_by_position(nodes):
    assert proven(nx.complete_graph(nodes)).certificate["nodes"] == ["0", "1", "2", "3"]


@pytest.mark.parametrize("method", ["primal-dual", "algorithm-2"])
def test_another_method_says_that_it_has_none(method):
    with pytest.raises(ValueError, match="cannot use certificate; these can: 'auto', 'exact'"):
        nxd.solve(nx.complete_graph(4), method=method, certificate=True)


def test_slips_are_named():
    G = nx.complete_graph(5)
    with pytest.raises(TypeError, match="True or False, not str"):
        nxd.solve(G, certificate="proof.json")
    with pytest.raises(ValueError, match="certificate=True"):
        nxd.verify(G, nxd.solve(G).certificate)
    certificate = proven(G, problem="vertex-cover").certificate
    with pytest.raises(ValueError, match="pass problem='vertex-cover'"):
        nxd.verify(G, certificate)
    with pytest.raises(ValueError, match="another graph"):
        nxd.verify(nx.complete_graph(4), certificate, problem="vertex-cover")
    with pytest.raises(ValueError, match=r"step 1\.\d"):
        nxd.verify(nx.cycle_graph(5), certificate, problem="vertex-cover")


def as_solution(members, remove):
    nodes, edges = (members, None) if remove == "nodes" else ([], frozenset(members))
    return nxd.Solution(frozenset(nodes), len(members), 0, False, 1.0, "auto", edges=edges)


@pytest.mark.parametrize("problem", oracles.PROBLEMS)
@pytest.mark.parametrize("remove", ["nodes", "edges"])
def test_a_set_passes_exactly_if_it_is_valid_and_what_is_shown_is_left(problem, remove):
    rng, verdicts = random.Random(0), set()
    for _ in range(60):
        G = nx.MultiGraph([rng.choices(range(6), k=2) for _ in range(10)])
        items, rest = list(G.nodes if remove == "nodes" else G.edges), G.copy()
        members = rng.sample(items, rng.randint(0, len(items)))
        (rest.remove_nodes_from if remove == "nodes" else rest.remove_edges_from)(members)
        solution, is_valid = as_solution(members, remove), oracles.is_hitting_set(rest, [], problem)
        verdicts.add(is_valid)
        if is_valid:
            assert nxd.verify(G, solution, problem=problem, remove=remove) == 0
            continue
        with pytest.raises(ValueError, match="the set leaves") as caught:
            nxd.verify(G, solution, problem=problem, remove=remove)
        paths = ast.literal_eval(f"[{str(caught.value).split(': ')[1]}]")
        if problem == "diamond":
            oracles.assert_diamond(rest, paths)
        else:
            (path,) = paths
            assert len(path) == 2 if problem == "vertex-cover" else path[0] == path[-1]
            assert len(path) >= 2
            assert all(rest.has_edge(*edge) for edge in pairwise(path))
    assert verdicts == {False, True}


def test_a_true_certificate_does_not_excuse_a_bad_set():
    G = nx.complete_graph(5)
    with pytest.raises(ValueError, match="leaves a diamond"):
        nxd.verify(G, replace(proven(G), nodes=frozenset([0])))


@pytest.mark.parametrize("problem", oracles.PROBLEMS)
@pytest.mark.parametrize(
    ("question", "complaint"),
    [
        ({"keep": [1]}, "holds the node 1, which is in keep"),
        ({"include": [3]}, "lacks the node 3, which is in include"),
        ({"weight": {2: math.inf}}, "node 2 of the solution has infinite weight"),
        ({"remove": "edges"}, "pass remove='nodes'"),
    ],
)
def test_a_set_has_to_answer_the_callers_question(problem, question, complaint):
    with pytest.raises(ValueError, match=complaint):
        nxd.verify(
            nx.complete_graph(4), as_solution([0, 1, 2], "nodes"), problem=problem, **question
        )


def test_a_cost_that_is_not_the_sets_gets_a_warning():
    G = nx.complete_graph(4)
    with pytest.warns(UserWarning, match="gives its cost as 5, but these weights sum to 1"):
        assert nxd.verify(G, nxd.solve(G, dict.fromkeys(G, 5))) == 0


@pytest.mark.parametrize("remove", ["nodes", "edges"])
def test_an_array_of_edges_is_verified_with_its_parallel_rows(remove):
    table = np.array([[7, 9], [9, 7], [7, 9], [9, 4]])
    assert proven(table, remove=remove).lower_bound == 1
    with pytest.raises(ValueError, match=r"leaves a diamond: \[[79], [79]\], "):
        nxd.verify(table, as_solution([], remove), remove=remove)
