"""Checks of what the paper's methods return, and graphs that reach their rare steps."""

import math
import random
from collections import Counter
from fractions import Fraction
from itertools import combinations, pairwise

import igraph
import networkx as nx

import nx_diamond as nxd

import oracles
from families import weighted

CAGES = {
    "McGee": nx.LCF_graph(24, [12, 7, -7], 8),
    "Tutte-Coxeter": nx.LCF_graph(30, [-13, -9, 7, -7, 9, 13], 5),
    "Harries": nx.LCF_graph(70, [-29, -19, -13, 13, 21, -27, 27, 33, -13, 13, 19, -21, -33, 29], 5),
}


def factor(method, n):
    size = 6 * math.log(max(n, 1), 1.5) + 8
    return Fraction({"algorithm-1": size, "algorithm-2": 2 * size, "algorithm-3": 9}[method])


def left_side(row, nodes):
    return sum(row.coefficients.get(node, 0) for node in nodes)


def assert_certified(G, solution):
    """The set is valid, the dual is feasible, and each row keeps the method's factor."""
    assert oracles.is_hitting_set(G, solution.nodes)
    alpha, paid = factor(solution.method, len(G)), Counter()
    for row in solution.dual:
        numbers = [row.y, row.beta, *row.coefficients.values()]
        assert all(isinstance(number, int | Fraction) and number >= 0 for number in numbers)
        assert row.beta <= left_side(row, solution.nodes) <= alpha * row.beta
        paid.update({node: a * row.y for node, a in row.coefficients.items()})
    assert all(paid[node] <= G.nodes[node].get("weight", 1) for node in paid)
    bound = sum(row.beta * row.y for row in solution.dual)
    cost = oracles.exact_cost(G, solution.nodes)
    assert float(bound) <= math.nextafter(solution.lower_bound, math.inf)
    assert solution.lower_bound <= cost <= alpha * bound


def violating_set(G, row):
    """A hitting set that breaks the row, or None: a complete search that branches on diamonds."""
    edges = list(G.edges())

    def search(chosen, barred):
        if left_side(row, chosen) >= row.beta:
            return None
        rest = igraph.Graph([edge for edge in edges if chosen.isdisjoint(edge)])
        if (paths := nxd.find_diamond(rest)) is None:
            return chosen
        nodes = sorted({node for path in paths for node in path} - barred)
        branches = (search(chosen | {v}, barred | {*nodes[:i]}) for i, v in enumerate(nodes))
        return next((found for found in branches if found is not None), None)

    return search({node for node in G if not row.coefficients.get(node)}, set())


def diamond_node_sets(G):
    """The node sets that hold a diamond, and of which no smaller one does."""
    found = []
    for size in range(2, len(G) + 1):
        for nodes in map(set, combinations(G, size)):
            if not any(smaller <= nodes for smaller in found):
                found += [] if oracles.is_cactus_forest(G, set(G) - nodes) else [nodes]
    return found


def truncated(cubic):
    """Each node becomes a triangle. Returns the triangles' edges, and the edges between them."""
    corner = {arc: i for i, arc in enumerate((u, v) for u in cubic for v in cubic[u])}
    sides = [(corner[u, v], corner[u, w]) for u in cubic for v, w in combinations(cubic[u], 2)]
    return sides, [(corner[u, v], corner[v, u]) for u, v in cubic.edges]


def with_chains(plain, chained, chain, branch=1):
    """A graph with the `plain` edges, and a chain in place of each `chained` edge.

    `chain()` lists links and the weights of the joints between them. A link lists its one or two
    paths, and a path the weights of its inner nodes.
    """
    edges = list(plain)
    weights = [branch] * (1 + max(max(edge) for edge in [*plain, *chained]))

    def new(more):
        weights.extend(more)
        return range(len(weights) - len(more), len(weights))

    for u, v in chained:
        parts = chain()
        for (start, end), link in zip(pairwise([u, *new(parts[1::2]), v]), parts[::2], strict=True):
            for path in link:
                edges.extend(pairwise([start, *new(path), end]))
    return weighted(edges, weights, nx.MultiGraph)


def random_chains(plain, chained, seed, weights, most_links=3):
    """Every edge of `chained` becomes a random chain, and every node gets a random weight."""
    rng = random.Random(seed)

    def link():
        return [rng.choices(weights, k=rng.choice([0, 1, 1, 2])) for _ in range(rng.choice([1, 2]))]

    def chain():
        links = rng.randint(1, most_links)
        return [part for _ in range(links) for part in (link(), 10 * rng.choice(weights))][:-1]

    G = with_chains(plain, chained, chain)
    for node in {end for edge in [*plain, *chained] for end in edge}:
        G.nodes[node]["weight"] = 10 * rng.choice(weights)
    return G
