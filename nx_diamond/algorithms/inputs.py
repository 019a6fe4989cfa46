"""The graphs that the public functions take, and the sets of their nodes or edges."""

from collections.abc import Iterator
from typing import Any, Protocol, TypeAlias

import networkx as nx

from nx_diamond.adapters import adapt
from nx_diamond.adapters.base import Adapter
from nx_diamond.adapters.subdivision import Subdivision
from nx_diamond.algorithms.members import vertices_in
from nx_diamond.algorithms.options import problem_kind
from nx_diamond.algorithms.solution import Node, Solution
from nx_diamond.core.problem import Kind
from nx_diamond.core.support.arrays import Vertices


# A library's own class would be Any wherever its types are not installed, and spoil the union.
class NetworkXGraph(Protocol[Node]):
    def __iter__(self) -> Iterator[Node]: ...
    def is_multigraph(self) -> bool: ...


class IgraphGraph(Protocol):
    def vcount(self) -> int: ...


class RustworkxGraph(Protocol):
    def node_indices(self) -> Any: ...


class TableOrMatrix(Protocol):
    @property
    def shape(self) -> tuple[int, ...]: ...


GraphOf: TypeAlias = NetworkXGraph[Node] | IgraphGraph | RustworkxGraph | TableOrMatrix | Adapter
AnyGraph: TypeAlias = GraphOf[Any]


def undirected(G: AnyGraph, weight: Any = None) -> Adapter:
    """The adapter for a graph that must be undirected."""
    adapter = adapt(G, weight)
    if adapter.directed:
        raise nx.NetworkXNotImplemented(
            f"not implemented for directed graphs; pass {adapter.to_undirected} instead, "
            "in which two opposite edges are one"
        )
    return adapter


def adapter_for(G: AnyGraph, weight: Any, kind: Kind, remove: str) -> Adapter:
    """The adapter for a graph on which this problem has a meaning."""
    if kind is Kind.DIAMOND:
        return undirected(G, weight)
    adapter = adapt(G, weight)  # an edge's direction does not matter to a cover
    if kind is Kind.FEEDBACK_VERTEX_SET and adapter.directed:
        advice = f"igraph does, from version 0.11.8: {adapter.directed_feedback_set}"
        if remove == "edges":
            advice = "igraph's Graph.feedback_arc_set does"
        raise nx.NetworkXNotImplemented(
            "not implemented for directed graphs: breaking directed cycles is a different problem, "
            f"which nx-diamond does not solve. {advice}"
        )
    return adapter


def removed_from(whole: Adapter, given: Any, remove: str) -> tuple[Adapter, Vertices]:
    """A set's vertices, and the adapter that they are of. A Solution knows what it removes."""
    problem_kind("diamond", remove)
    of_edges = remove == "edges" or (isinstance(given, Solution) and given.edges is not None)
    adapter = Subdivision(whole) if of_edges else whole
    return adapter, vertices_in(adapter, given, None)
