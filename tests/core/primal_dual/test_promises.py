"""Valid, minimal, and bound <= optimum <= cost <= 6 × bound."""

import math
import random
from functools import partial

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings

import nx_diamond as nxd
from nx_diamond.core.primal_dual.engine import Engine

import families
import oracles
from families import DEAR
from helpers import to_core
from strategies import multigraphs

solve = partial(nxd.solve, weight="weight", method="primal-dual")


def check(G, optimum=None):
    solution = solve(G)
    oracles.assert_sound(G, solution)
    oracles.assert_minimal(G, solution.nodes)
    if optimum is not None:
        assert solution.lower_bound <= optimum <= oracles.exact_cost(G, solution.nodes)
    return solution


@settings(max_examples=500)
@given(multigraphs())
def test_promises_hold_against_brute_force(G):
    optimum = oracles.optimum(G)
    if optimum is None:
        with pytest.raises(nx.NetworkXUnfeasible):
            solve(G)
    else:
        check(G, optimum)


@pytest.mark.parametrize("weights", [[1], range(1, 9), [0, 1, 10, 100], [1e-9, 0.3, 1e15]], ids=str)
def test_promises_hold_where_links_are_chains_of_cycles(weights):
    frames = [nx.cycle_graph(2), nx.cycle_graph(3), nx.diamond_graph(), nx.complete_graph(4)]
    graphs = [families.with_gadgets(f, seed, weights) for f in frames for seed in range(120)]
    small = [G for G in graphs if len(G) <= 10 and not oracles.is_cactus_forest(G)]
    assert len(small) >= 20
    for G in small:
        check(G, oracles.optimum(G))
    for seed in range(20):
        check(families.with_gadgets(nx.random_regular_graph(3, 14, seed), seed, weights))


@pytest.mark.parametrize(
    "frame", [[(0, 1)] * 2, [(0, 1)] * 3, [(0, 1)] * 4, [(0, 1), (0, 1), (1, 2), (1, 2), (0, 2)]]
)
def test_promises_hold_where_only_links_are_cheap(frame):
    """Here the bound is nearly tight, so a link that is paid for wrongly makes it false."""
    graphs = [
        families.with_gadgets(nx.MultiGraph(frame), seed, range(1, 20)) for seed in range(200)
    ]
    checked = 0
    for G in graphs:
        fixed = {end for edge in frame for end in edge}
        nx.set_node_attributes(G, dict.fromkeys(fixed, math.inf), "weight")
        if len(G) <= len(fixed) + 8 and (optimum := oracles.optimum(G)):
            check(G, optimum)
            checked += 1
    assert checked >= 10


def test_the_cheaper_side_of_a_cycle_is_stacked_first():
    """The proof of the factor needs reverse delete to try the dearer side first."""
    edges, weights = [], [math.inf] * 4
    for sides, (u, v) in zip([(2, 9), (9, 2)] * 3, nx.complete_graph(4).edges, strict=True):
        for weight in sides:
            edges += [(u, len(weights)), (len(weights), v)]
            weights.append(weight)
    stack, _ = Engine(to_core(families.weighted(edges, weights)), np.array(weights)).run()
    assert [weights[vertex] for vertex in stack[:2]] == [2, 9]


@pytest.mark.parametrize("seed", range(20))
def test_the_bound_stays_below_a_planted_set(seed):
    """Too large for brute force: a cactus of dear nodes, with a few cheap ones thrown over it."""
    rng = random.Random(seed)
    cactus = families.with_gadgets(nx.random_labeled_tree(60, seed=seed), seed, [1])
    size, cheap = len(cactus), [rng.uniform(1, 9) for _ in range(6)]
    spokes = [(size + rng.randrange(6), rng.randrange(size)) for _ in range(rng.choice([40, 600]))]
    weights = [rng.choice([5, 50, math.inf]) for _ in range(size)] + cheap
    G = families.weighted([*cactus.edges(), *spokes], weights, nx.MultiGraph)
    assert check(G).lower_bound <= math.fsum(cheap)


@pytest.mark.parametrize(
    ("G", "optimum"),
    [
        pytest.param(families.theta(100), 1, id="needs reverse delete"),
        pytest.param(families.theta(100, leaves=True), 1, id="needs shaving"),
        pytest.param(families.under_hub(nx.path_graph(240), 2), 2, id="needs sparsity"),
        pytest.param(families.ring_of_cycles(200), 4, id="needs reduced degrees"),
        pytest.param(families.ring_of_cycles(100, 1, DEAR, DEAR), 100, id="needs thin"),
        pytest.param(families.triangle_chain(50), 1, id="needs a valid sparsity row"),
    ],
)
def test_graphs_that_catch_shortcuts(G, optimum):
    assert check(G, optimum).cost == optimum


@pytest.mark.parametrize(
    "build",
    [
        pytest.param(families.wheel, id="wheel with a dear hub"),
        pytest.param(
            lambda n: families.under_hub(nx.circular_ladder_graph(n // 2), DEAR),
            id="dear hub over a cubic graph",
        ),
        pytest.param(
            lambda n: families.weighted(nx.complete_bipartite_graph(2, n).edges, [DEAR, DEAR]),
            id="two dear hubs",
        ),
        pytest.param(lambda n: families.ring_of_cycles(n // 3, 1, DEAR, DEAR), id="deep elements"),
        pytest.param(lambda n: families.theta(n // 3), id="deep trees"),
    ],
)
def test_hubs_and_long_chains_solve_without_recursion(build):
    """Time is not tested here. The benchmark measures its growth on wheels and rings of cycles."""
    G = build(20_000)
    oracles.assert_sound(G, solve(G))


@pytest.mark.parametrize("seed", range(5))
def test_promises_hold_where_hubs_are_linked_through_paths(seed):
    frame = nx.MultiGraph(list(nx.complete_graph(5).edges) * 20)
    G = families.with_gadgets(frame, seed, range(1, 9))
    nx.set_node_attributes(G, dict.fromkeys(frame, 400), "weight")
    oracles.assert_sound(G, solution := solve(G))
    assert solution.lower_bound <= 4 * 400
