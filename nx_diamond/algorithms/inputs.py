"""The graphs that the public functions take."""

from typing import TYPE_CHECKING, Any, TypeAlias

import networkx as nx

from nx_diamond.adapters import adapt
from nx_diamond.adapters.base import Adapter

if TYPE_CHECKING:
    import igraph

AnyGraph: TypeAlias = "nx.Graph[Any] | igraph.Graph"


def undirected(G: AnyGraph, remark: str = "") -> Adapter:
    """The adapter for a graph that must be undirected."""
    adapter = adapt(G)
    if adapter.directed:
        raise nx.NetworkXNotImplemented(
            f"not implemented for directed graphs{remark}; pass {adapter.to_undirected} instead"
        )
    return adapter
