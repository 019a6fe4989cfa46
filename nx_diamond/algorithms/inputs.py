"""The graphs that the public functions take."""

from typing import Any, Protocol, TypeAlias

import networkx as nx

from nx_diamond.adapters import adapt
from nx_diamond.adapters.base import Adapter
from nx_diamond.algorithms.solution import Node
from nx_diamond.core.problem import Kind


class IgraphGraph(Protocol):
    """An `igraph.Graph`. igraph has no types, and its own class would turn a union into Any."""

    def vcount(self) -> int: ...


GraphOf: TypeAlias = "nx.Graph[Node] | IgraphGraph | Adapter"
AnyGraph: TypeAlias = "GraphOf[Any]"


def undirected(G: AnyGraph) -> Adapter:
    """The adapter for a graph that must be undirected."""
    adapter = adapt(G)
    if adapter.directed:
        raise nx.NetworkXNotImplemented(
            f"not implemented for directed graphs; pass {adapter.to_undirected} instead, "
            "in which two opposite edges are one"
        )
    return adapter


def adapter_for(G: AnyGraph, kind: Kind) -> Adapter:
    """The adapter for a graph on which this problem has a meaning."""
    if kind is Kind.DIAMOND:
        return undirected(G)
    adapter = adapt(G)  # an edge's direction does not matter to a cover
    if kind is Kind.FEEDBACK_VERTEX_SET and adapter.directed:
        raise nx.NetworkXNotImplemented(
            "not implemented for directed graphs: breaking directed cycles is a different problem, "
            "which nx-diamond does not solve. igraph does, from version 0.11.8: "
            f"{adapter.directed_feedback_set}"
        )
    return adapter
