"""NetworkX's own `min_weighted_vertex_cover`, on our core."""

import math
from collections.abc import Hashable
from contextlib import suppress
from typing import Any

import networkx as nx

from nx_diamond.adapters import adapt
from nx_diamond.adapters.weights import NodeWeights
from nx_diamond.algorithms.solving import find_solution


def min_weighted_vertex_cover(G: Any, weight: Hashable = None) -> set[Any]:
    """Our default cover or, in the rare case that it is cheaper, the one that NetworkX finds."""
    costs = _costs(G, weight)
    solution = find_solution(G, costs, "auto", "vertex-cover", None, None, 1, False)
    if not solution.optimal:
        with suppress(TypeError):  # it cannot subtract a Decimal from a float
            theirs = nx.approximation.min_weighted_vertex_cover(G, weight, backend="networkx")
            adapter = adapt(G)
            if NodeWeights(adapter, costs).total(adapter.vertices_of(theirs)) < solution.cost:
                return set(theirs)
    return set(solution.nodes)


def objection(G: Any, weight: Hashable = None) -> str | None:
    """Why NetworkX must answer this call itself. It takes weights that have no cheapest cover."""
    if not isinstance(G, nx.Graph) or isinstance(weight, bool):
        return "these arguments are not a NetworkX graph and the name of a node attribute"
    try:
        adapter = adapt(G)
        floats = NodeWeights(adapter, _costs(G, weight)).floats
    except (TypeError, ValueError) as error:
        return str(error)
    kept = set(adapter.nodes_of((floats == math.inf).nonzero()[0].tolist()))
    if any(not kept.isdisjoint(G[node]) for node in kept):
        return "both ends of an edge have infinite weight"
    return None


def _costs(G: Any, weight: Hashable) -> dict[Any, Any] | None:
    """As NetworkX reads them: None too names an attribute, and its absence is no cause to warn."""
    return {node: data[weight] for node, data in G.nodes(data=True) if weight in data} or None
