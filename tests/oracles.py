"""Slow, plain answers to check the package against. Nothing here imports it."""

import math
from collections import Counter
from fractions import Fraction
from itertools import combinations, pairwise

import networkx as nx


def is_cactus_forest(G, removed=()):
    """A block with more edges than nodes is neither an edge nor a cycle."""
    removed = set(removed)
    rest = nx.Graph()
    for u, v in G.edges():
        if u != v and u not in removed and v not in removed:
            rest.add_edge(u, v, copies=G.number_of_edges(u, v))
    return all(
        sum(rest[u][v]["copies"] for u, v in block) <= len({end for edge in block for end in edge})
        for block in nx.biconnected_component_edges(rest)
    )


def exact_cost(G, nodes):
    return sum(Fraction(G.nodes[node].get("weight", 1)) for node in nodes)


def optimum(G):
    """The least cost of a hitting set, by trying every set; None if there is none."""
    free = [node for node, weight in G.nodes(data="weight") if weight != math.inf]
    subsets = [nodes for size in range(len(free) + 1) for nodes in combinations(free, size)]
    subsets.sort(key=lambda nodes: exact_cost(G, nodes))
    return next((exact_cost(G, nodes) for nodes in subsets if is_cactus_forest(G, nodes)), None)


def assert_sound(G, solution):
    """The set is valid, its cost is right, and the bound is within the factor 6."""
    assert solution.nodes <= set(G)
    assert is_cactus_forest(G, solution.nodes)
    cost = exact_cost(G, solution.nodes)
    assert solution.cost in (cost, float(cost))
    assert solution.lower_bound <= cost <= 6 * Fraction(solution.lower_bound)


def assert_minimal(G, nodes):
    for node in nodes:
        assert not is_cactus_forest(G, set(nodes) - {node})


def assert_diamond(G, paths):
    assert len(paths) == 3
    ((start, end),) = {(path[0], path[-1]) for path in paths}
    nodes = [start, end, *(node for path in paths for node in path[1:-1])]
    assert len(nodes) == len(set(nodes))
    for (u, v), uses in Counter(edge for path in paths for edge in pairwise(path)).items():
        assert G.number_of_edges(u, v) >= uses
