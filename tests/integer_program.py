"""Optima of graphs too large for brute force, from SciPy's MILP solver. No package code is used."""

import math
from itertools import combinations

import networkx as nx
import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp


def optimum(G, problem="diamond"):
    """The least cost of a hitting set, for whole or infinite weights. Loops are ignored."""
    return round(sum(G.nodes[node].get("weight", 1) for node in cheapest_set(G, problem)))


def cheapest_set(G, problem="diamond"):
    """A hitting set of that cost.

    Solves for the obstacles found so far, adds some that the answer misses, and solves again.
    """
    weights = np.array([weight for _, weight in G.nodes(data="weight", default=1)], float)
    removable = weights < math.inf
    costs = np.where(removable, weights, 0)
    copies = {"diamond": 1, "feedback-vertex-set": 2, "vertex-cover": 3}[problem]
    graph = nx.Graph()
    for u, v in nx.convert_node_labels_to_integers(G).edges():
        if u != v:
            graph.add_edge(u, v, copies=copies + graph.get_edge_data(u, v, {"copies": 0})["copies"])
    rows, chosen = [], np.zeros(len(G))
    while missed := _obstacles(graph, set(np.flatnonzero(chosen).tolist())):
        rows += [np.isin(np.arange(len(G)), list(nodes)) for nodes in missed]
        chosen = milp(
            costs,
            constraints=LinearConstraint(np.array(rows, float), lb=1),
            integrality=np.ones(len(G)),
            bounds=Bounds(0, removable.astype(float)),
            options={"mip_rel_gap": 0},
        ).x.round()
    return [node for node, is_chosen in zip(G, chosen, strict=True) if is_chosen]


def _obstacles(graph, removed):
    """The node sets of some diamonds that avoid `removed`; none only if there is none.

    A diamond is a triple edge, a cycle with a double edge, or two cycles with a common edge.
    """
    rest = graph.copy()
    rest.remove_nodes_from(removed)
    found = set()
    for u, v, copies in list(rest.edges(data="copies")):
        if copies >= 3:
            found.add(frozenset([u, v]))
            continue
        rest.remove_edge(u, v)
        if nx.has_path(rest, u, v):
            cycle = nx.shortest_path(rest, u, v)
            if ear := cycle if copies == 2 else _shortest_ear(rest, cycle):
                found.add(frozenset(cycle + ear))
        rest.add_edge(u, v, copies=copies)
    return found


def _shortest_ear(graph, path):
    """A shortest path between two nodes of `path` that uses none of its edges, or None."""
    rest = graph.copy()
    rest.remove_edges_from(combinations(path, 2))  # a shortest path has no chords
    _, ways = nx.multi_source_dijkstra(rest, path)
    ears = [
        ways[u] + ways[v]
        for u, v in rest.edges
        if u in ways and v in ways and ways[u][0] != ways[v][0]
    ]
    return min(ears, key=len, default=None)
