"""The graphs that the public functions take, and the sets of their nodes or edges."""

from typing import Any, Protocol, TypeAlias

import networkx as nx
import numpy as np

from nx_diamond.adapters import adapt
from nx_diamond.adapters.base import Adapter, UnknownNodeError
from nx_diamond.adapters.subdivision import Subdivision
from nx_diamond.algorithms.options import problem_kind
from nx_diamond.algorithms.solution import Node, Solution
from nx_diamond.core.problem import Kind
from nx_diamond.core.support.arrays import Vertices


class IgraphGraph(Protocol):
    """An `igraph.Graph`. igraph has no types, and its own class would turn a union into Any."""

    def vcount(self) -> int: ...


class RustworkxGraph(Protocol):
    def node_indices(self) -> Any: ...


class SparseMatrix(Protocol):
    def tocsr(self) -> Any: ...


GraphOf: TypeAlias = "nx.Graph[Node] | IgraphGraph | RustworkxGraph | SparseMatrix | Adapter"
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


def adapter_for(G: AnyGraph, kind: Kind, remove: str) -> Adapter:
    """The adapter for a graph on which this problem has a meaning."""
    if kind is Kind.DIAMOND:
        return undirected(G)
    adapter = adapt(G)  # an edge's direction does not matter to a cover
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


def vertices_in(adapter: Adapter, given: Any, argument: str | None) -> Vertices:
    """The vertices of a Solution or a collection, in ascending order and each once."""
    noun, name = adapter.noun, argument or "the set"
    if isinstance(given, Solution):
        if (given.edges is not None) != (noun == "edge"):
            other = "nodes" if given.edges is None else "edges"
            raise ValueError(f"{name} is a solution that removes {other}, but {noun}s are wanted")
        given = given.nodes if given.edges is None else given.edges
    # igraph's VertexSeq can be iterated over, but has no __iter__.
    elif (argument and isinstance(given, str | bytes)) or not np.iterable(given):
        raise TypeError(
            f"{name} must be a collection of {noun}s or a Solution, not {type(given).__name__}"
        )
    else:
        given = list(given)
        adapter.warn_if_ambiguous(given, name)
    try:
        return np.array(sorted(set(adapter.vertices_of(given))), np.int32)
    except UnknownNodeError as error:
        where = f" of {argument}" if argument else ""
        unknown = nx.NodeNotFound if noun == "node" else nx.NetworkXError
        raise unknown(f"{noun} {error.args[0]!r}{where} is not in the graph") from None
