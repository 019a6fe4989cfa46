"""Each rule fires on the graph made for it, and none changes the optimum."""

import math
import random
from collections import Counter
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given, settings

from nx_diamond.core.budget import Budget
from nx_diamond.core.presolve.components import Reduction
from nx_diamond.core.presolve.presolver import RULE_NAMES
from nx_diamond.core.support.arrays import mask_of

import integer_program
from examples import WEIGHTS, as_the_core_sees, with_weights
from families import weighted, with_gadgets
from helpers import to_problem
from known_optimum import solved
from oracles import PROBLEMS, exact_cost, is_hitting_set, optimum
from strategies import multigraphs

DIAMOND, CYCLES, COVER = PROBLEMS
INF = math.inf
K4 = list(nx.complete_graph(4).edges)
TIES = [(0, 4)] * 3


def pairs(text):
    return [(int(u), int(v)) for u, v in text.split()]


# For each rule but the blow-up, which needs a larger graph: a problem, edges and weights.
EXAMPLES = {
    "leaf": (DIAMOND, [*K4, (0, 4)], [1] * 5),
    "free vertex": (DIAMOND, K4, [0, 1, 1, 1]),
    "bypass": (DIAMOND, [*K4[1:], (0, 4), (4, 1)], [1] * 5),
    "last simple link": (DIAMOND, pairs("01 03 12 13 23"), [INF, 1, INF, INF]),
    "tied to kept": (COVER, K4, [INF, 1, 2, 3]),
    "kept merger": (CYCLES, pairs("01 02 03 12"), [INF, INF, 1, INF]),
    "domination": (COVER, K4, [3, 3, 3, 4]),
    "neighbourhood": (COVER, pairs("01 02 13 23"), [3, 1, 1, 3]),
    "simplicial": (COVER, K4, [1, 2, 3, 4]),
    "folding": (COVER, pairs("01 12 23 34 40"), [1] * 5),
    "kept cycle": (DIAMOND, K4, [1, INF, INF, INF]),
    "kept obstacle": (DIAMOND, K4, [1, INF, INF, INF]),
    "free block": (DIAMOND, [*K4, *((u + 4, v + 4) for u, v in K4), (0, 4)], [2, 1, 1, 1] * 2),
    "twins": (COVER, nx.complete_multipartite_graph(2, 2, 2).edges, [1] * 6),
    "unconfined": (
        COVER,
        pairs("01 03 06 07 13 14 35 37 39 46 57 59 68 69"),
        [1, 2, 1, 2, 2, 1, 2, 1, 1, 1],
    ),
    "struction": (COVER, nx.complete_multipartite_graph(2, 2, 2).edges, [1] * 6),
}


def reduce(G, problem, work=INF):
    return Reduction(to_problem(G, problem), INF, Budget(work))


def assert_keeps(G, problem, best, reduction):
    """The kernel has the rest of the optimum, and its sets lift at no more than what is paid."""
    kernel = reduction.kernel
    H, nodes, rest = solved(kernel.edges, kernel.weights, reduction.kind)
    assert (reduction.paid + rest) * reduction.unit == best
    for chosen in nodes, np.flatnonzero(reduction.weights < INF).tolist():
        lifted = reduction.lift(mask_of(list(chosen), len(H))).tolist()
        assert is_hitting_set(G, lifted, problem)
        assert exact_cost(G, lifted) <= (reduction.paid + exact_cost(H, chosen)) * reduction.unit


def with_room(G):
    """A star beside the graph is gone at once, and leaves its memory to the structions."""
    return nx.disjoint_union(G, weighted(nx.star_graph(400).edges, [0] + [1] * 400, type(G)))


@pytest.mark.parametrize("rule", [rule for rule in RULE_NAMES if rule != "blow-up"])
def test_each_rule_fires_and_keeps_the_optimum(rule):
    problem, edges, weights = EXAMPLES[rule]
    G = weighted(edges, weights, nx.MultiGraph)
    reduction = reduce(G, problem)
    assert reduction.rule_counts[rule]
    assert_keeps(G, problem, optimum(G, problem), reduction)


def test_a_blow_up_solves_what_no_other_rule_touches():
    G = weighted(nx.random_regular_graph(6, 16, seed=0).edges, [1] * 16)
    assert len(reduce(with_room(G), COVER, work=50_000).kernel.labels) == len(G)
    best = min(len(G) - len(clique) for clique in nx.find_cliques(nx.complement(G)))
    reduction = reduce(with_room(G), COVER)
    assert reduction.rule_counts["blow-up"]
    assert not len(reduction.kernel.labels)
    assert_keeps(with_room(G), COVER, best, reduction)


@pytest.mark.parametrize(
    ("edges", "weights", "edges_left", "paid"),
    [
        pytest.param([*K4, (0, 4), (0, 4)], [1] * 5, 6, 0, id="a pendant cycle goes"),
        pytest.param([*K4[1:], (0, 4), (4, 1)], [1] * 5, 6, 0, id="a dominated vertex goes"),
        pytest.param([*K4[1:], (0, 4), (4, 1)], [2, 2, 2, 2, 1], 7, 0, id="a cheap one stays"),
        pytest.param(K4, [0, 1, 1, 1], 0, 0, id="a free vertex is taken"),
        pytest.param(K4 + TIES, [1] * 5, 0, 1, id="a tied leaf's partner is taken"),
        pytest.param(K4 + TIES, [3, 1, 1, 1, 1], 6, 1, id="a cheap tied leaf is folded"),
        pytest.param(K4 + TIES, [0.7, 1, 1, 1, 0.1], 6, 0.1, id="without rounding"),
        pytest.param(K4 * 3, [1, 1, 1, INF], 0, 3, id="ties to infinity are taken"),
        pytest.param(K4 * 3, [3, 3, 3, 4], 0, 9, id="a dominating vertex is taken"),
    ],
)
def test_what_is_left_and_what_is_paid(edges, weights, edges_left, paid):
    problem = to_problem(weighted(edges, weights, nx.MultiGraph))
    reduction = Reduction(problem, INF, Budget())
    assert (len(reduction.kernel.edges), reduction.paid * reduction.unit) == (edges_left, paid)
    assert problem.weights.tolist() == weights


@pytest.mark.parametrize("problem", PROBLEMS)
@settings(max_examples=70)
@given(multigraphs(max_nodes=8).map(as_the_core_sees))
def test_optimal_sets_of_the_kernel_lift_to_optimal_sets(problem, G):
    best = optimum(G, problem)
    assume(best is not None)
    reduction = Reduction(whole := to_problem(G, problem), best, Budget())
    rounded = [w if w == INF else w // reduction.unit * reduction.unit for w in exactly(whole)]
    H = weighted(G.edges(), rounded, nx.MultiGraph)
    assert best - optimum(H, problem) <= best / 2**56
    assert_keeps(H, problem, optimum(H, problem), reduction)


def exactly(problem):
    return [weight if weight == INF else Fraction(weight) for weight in problem.weights.tolist()]


def tangle(rng):
    """A sparse graph in which some nodes are copies of others."""
    G = nx.random_regular_graph(rng.choice([4, 5, 6]), 2 * rng.randint(12, 22), rng)
    for node in rng.sample(list(G), 3):
        G.add_edges_from([(len(G), other) for other in G[node]])
    return G


@pytest.mark.parametrize(("problem", "copies"), [(COVER, 1), (CYCLES, 2), (DIAMOND, 3)])
def test_the_rules_for_ties_keep_the_optimum_whenever_the_work_ends(problem, copies):
    rng, counts = random.Random(problem), Counter()
    for weights in [*WEIGHTS, range(10, 14)] * 2:
        frame = with_weights(tangle(rng), weights, rng, COVER)
        best = integer_program.optimum(frame, COVER)
        frame.add_edges_from(list(frame.edges()) * (copies - 1))
        G = with_room(frame)
        for work in INF, rng.randrange(5000, 20_000), rng.randrange(500_000, 1_000_000):
            reduction = reduce(G, problem, work)
            counts.update(reduction.rule_counts)
            assert_keeps(G, problem, best, reduction)
    assert all(counts[rule] for rule in ["twins", "unconfined", "struction", "blow-up"])


@pytest.mark.parametrize("problem", [DIAMOND, CYCLES])
def test_the_rules_keep_the_optimum_among_links_of_all_strengths(problem):
    rng, counts = random.Random(problem), Counter()
    for weights in WEIGHTS * 5:
        G = nx.MultiGraph(nx.gnm_random_graph(20, 42, rng))
        G.add_edges_from([edge for edge in G.edges() if rng.random() < 0.75] * 2)
        gadgets = with_gadgets(nx.complete_graph(4), rng.random(), [1])
        G = with_weights(nx.disjoint_union(G, gadgets), weights, rng, problem)
        G.add_edges_from([(0, 20), (1, 21)])
        if is_hitting_set(G, [v for v, w in G.nodes(data="weight") if w < INF], problem):
            counts.update((reduction := reduce(G, problem)).rule_counts)
            assert_keeps(G, problem, integer_program.optimum(G, problem), reduction)
    assert all(counts[rule] for rule in ["bypass", "domination", "unconfined"])


@pytest.mark.parametrize("scale", [2**-700, 2**38 + 1, 2**300])
def test_large_sums_of_weights_lose_no_digit(scale):
    rng = random.Random(0)
    G = with_room(with_weights(tangle(rng), range(1, 100), rng, COVER))
    best = integer_program.optimum(G, COVER) * Fraction(scale)
    nx.set_node_attributes(G, {v: scale * w for v, w in G.nodes(data="weight")}, "weight")
    assert_keeps(G, COVER, best, reduce(G, COVER))


def test_what_is_paid_may_exceed_64_bits():
    G = weighted([(v, v + 1) for v in range(0, 102, 2)], [2.0**61] * 100 + [1, 1])
    assert_keeps(G, COVER, 50 * 2**61 + 1, reduce(G, COVER))
