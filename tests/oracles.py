"""Slow, plain answers to check the package against. Nothing here imports it."""

import math
from collections import Counter
from fractions import Fraction
from itertools import combinations, pairwise

import networkx as nx

PROBLEMS = ["diamond", "feedback-vertex-set", "vertex-cover"]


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


def is_hitting_set(G, removed, problem="diamond"):
    if problem == "diamond":
        return is_cactus_forest(G, removed)
    removed = set(removed)
    edges = [(u, v) for u, v in G.edges() if u not in removed and v not in removed]
    if problem == "vertex-cover" or not edges:
        return not edges
    return nx.is_forest(nx.MultiGraph(edges))


def exact_cost(G, nodes):
    return sum(Fraction(G.nodes[node].get("weight", 1)) for node in nodes)


def cheapest_set(G, problem="diamond"):
    """A hitting set of least cost, by trying every set; None if there is none."""
    free = [node for node, weight in G.nodes(data="weight") if weight != math.inf]
    subsets = [nodes for size in range(len(free) + 1) for nodes in combinations(free, size)]
    subsets.sort(key=lambda nodes: exact_cost(G, nodes))
    return next((nodes for nodes in subsets if is_hitting_set(G, nodes, problem)), None)


def optimum(G, problem="diamond"):
    nodes = cheapest_set(G, problem)
    return None if nodes is None else exact_cost(G, nodes)


def assert_sound(G, solution, problem="diamond"):
    """The set is valid, its cost is right, and the bound is within the factor 6, or 2."""
    assert solution.nodes <= set(G)
    assert is_hitting_set(G, solution.nodes, problem)
    cost = exact_cost(G, solution.nodes)
    assert solution.cost in (cost, float(cost))
    # The factor 2 can be met exactly, and the bound is lowered to be safe from rounding.
    factor = 6 if problem == "diamond" else Fraction(2 + 1e-9)
    assert solution.lower_bound <= cost <= factor * Fraction(solution.lower_bound)


def assert_minimal(G, nodes, problem="diamond"):
    for node in nodes:
        assert not is_hitting_set(G, set(nodes) - {node}, problem)


def assert_diamond(G, paths):
    assert len(paths) == 3
    ((start, end),) = {(path[0], path[-1]) for path in paths}
    nodes = [start, end, *(node for path in paths for node in path[1:-1])]
    assert len(nodes) == len(set(nodes))
    for (u, v), uses in Counter(edge for path in paths for edge in pairwise(path)).items():
        assert G.number_of_edges(u, v) >= uses
