"""NetworkX's own functions, on our vertex cover.

NotImplementedError is how a backend declines a call: under a priority setting, NetworkX then
answers it itself.
"""

from collections.abc import Hashable
from contextlib import suppress
from typing import Any

import networkx as nx
from typing_extensions import override

from nx_diamond.adapters.networkx import GraphAdapter
from nx_diamond.adapters.weights import NodeWeights
from nx_diamond.algorithms.options import Request
from nx_diamond.algorithms.solution import Solution
from nx_diamond.algorithms.solving import find_solution
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.support.arrays import Vertices


def min_weighted_vertex_cover(G: Any, weight: Hashable = None) -> set[Any]:
    """Our default cover or, in the rare case that it is cheaper, the one that NetworkX finds."""
    if not isinstance(G, nx.Graph) or isinstance(weight, bool):
        raise NotImplementedError("these are not a NetworkX graph and the name of a node attribute")
    try:  # NetworkX also takes weights that have no cheapest cover
        adapter = _WithCosts(G, weight)
        weights = NodeWeights(adapter, adapter.weight)
    except (TypeError, ValueError) as error:
        raise NotImplementedError(str(error)) from None
    try:
        solution = _cover(adapter, adapter.weight)
    except nx.NetworkXUnfeasible as error:
        raise NotImplementedError(str(error)) from None
    if not solution.optimal:
        with suppress(TypeError):  # it cannot subtract a Decimal from a float
            theirs = nx.approximation.min_weighted_vertex_cover(G, weight, backend="networkx")
            vertices = [vertex for vertex, node in enumerate(adapter.nodes) if node in theirs]
            if weights.total(vertices) < solution.cost:
                return set(theirs)
    return set(solution.nodes)


def maximum_independent_set(G: Any) -> set[Any]:
    """The nodes outside our default cover. NetworkX has refused directed graphs and multigraphs."""
    adapter = _WithoutLoops(G)
    cover = _cover(adapter, None).nodes
    return {node for node in adapter.nodes if node not in cover}


def _cover(adapter: GraphAdapter, weight: Hashable) -> Solution:
    return find_solution(adapter, Request(weight, problem="vertex-cover"))


class _WithCosts(GraphAdapter):
    """Costs as NetworkX reads them: None too names an attribute, and may be absent unremarked."""

    def __init__(self, graph: Any, attribute: Hashable) -> None:
        super().__init__(graph)
        self.weight: str | None = None  # what to pass on as `weight`
        if any(attribute in data for _, data in graph.nodes(data=True)):
            self.weight, self._costs = "cost", super().node_attribute(attribute)

    @override
    def node_attribute(self, name: Hashable) -> list[Any]:
        return self._costs


class _WithoutLoops(GraphAdapter):
    """NetworkX's independent sets may hold a node with a loop."""

    @override
    def read_with_loops(self) -> tuple[Graph, Vertices]:
        graph, looped = super().read_with_loops()
        return graph, looped[:0]
