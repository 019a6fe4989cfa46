"""A caller's set of nodes or edges, as vertices: a Solution, a collection, or a mask."""

from collections.abc import Mapping
from typing import Any

import networkx as nx
import numpy as np

from nx_diamond.adapters.base import Adapter, UnknownNodeError
from nx_diamond.adapters.columns import as_list, is_column, is_labelled, values_of
from nx_diamond.adapters.warning import plain, warn
from nx_diamond.algorithms.solution import Solution
from nx_diamond.core.support.arrays import Vertices

BOOLEANS = {bool, np.bool_}


def vertices_in(adapter: Adapter, given: Any, argument: str | None) -> Vertices:
    """The vertices that an argument names, in ascending order and each once."""
    noun, name = adapter.noun, argument or "the set"
    try:
        if isinstance(given, Solution):
            return _ascending(adapter.vertices_of(_members_of(given, noun, name)))
        # igraph's VertexSeq can be iterated over, but has no __iter__.
        if (argument and isinstance(given, str | bytes)) or not np.iterable(given):
            raise TypeError(
                f"{name} must be a collection of {noun}s or a Solution, not {type(given).__name__}"
            )
        return _from_collection(adapter, given, name)
    except UnknownNodeError as error:
        where = f" of {argument}" if argument else ""
        unknown = nx.NodeNotFound if noun == "node" else nx.NetworkXError
        raise unknown(f"{noun} {plain(error.args[0])!r}{where} is not in the graph") from None


def _members_of(solution: Solution, noun: str, name: str) -> frozenset[Any]:
    removed = "node" if solution.edges is None else "edge"
    if removed != noun:
        raise ValueError(f"{name} is a solution that removes {removed}s, but {noun}s are wanted")
    return solution.nodes if solution.edges is None else solution.edges


def _from_collection(adapter: Adapter, given: Any, name: str) -> Vertices:
    if isinstance(given, Mapping) and given and set(map(type, given.values())) <= BOOLEANS:
        return _from_labelled_mask(adapter, given, name)
    items = values_of(given, "b") if is_column(given) else list(given)
    kinds = {bool} if isinstance(items, np.ndarray) else set(map(type, items))
    if kinds & BOOLEANS and len(items) and not _are_nodes(adapter, items):
        if not kinds <= BOOLEANS:
            other = next(item for item in items if type(item) not in BOOLEANS)
            raise TypeError(f"{name} has booleans, as a mask does, but also {plain(other)!r}")
        mask = adapter.aligned(given, name) if is_labelled(given) else items
        if is_labelled(mask):
            return _from_labelled_mask(adapter, mask, name)
        return _from_mask(adapter, mask, name)
    items = as_list(items)
    adapter.warn_if_ambiguous(items, name)
    vertices = _ascending(adapter.vertices_of(items))
    if len(items) == len(adapter.nodes) > 2 >= len(vertices) and all(i in (0, 1) for i in items):
        warn(
            f"{name} is read as the {adapter.noun}s 0 and 1, though it has a value for each "
            f"{adapter.noun}; if it is a mask, pass booleans, as astype(bool) gives them"
        )
    return vertices


def _are_nodes(adapter: Adapter, items: Any) -> bool:
    """Whether the booleans among these are nodes themselves, and not merely equal to 0 and 1."""
    if isinstance(adapter.nodes, range):
        return False
    nodes = {node for node in adapter.nodes if type(node) in BOOLEANS}
    return all(item in nodes for item in items if type(item) in BOOLEANS)


def _from_mask(adapter: Adapter, mask: Any, name: str) -> Vertices:
    if not adapter.nodes_are_positions:
        raise TypeError(
            f"{name} holds booleans, but the nodes of this graph have no positions for a mask; "
            "pass the nodes themselves, or a Series of booleans that has the nodes as its index"
        )
    return np.flatnonzero(adapter.by_position(mask, name)).astype(np.int32)


def _from_labelled_mask(adapter: Adapter, mask: Any, name: str) -> Vertices:
    """As with weights, a mask that has every node may have other labels too."""
    chosen = [label for label, flag in mask.items() if flag]
    adapter.warn_if_ambiguous(chosen, name)
    if len(set().union(*map(adapter.named, mask.keys()))) == len(adapter.nodes):
        chosen = list(filter(adapter.named, chosen))
    return _ascending(adapter.vertices_of(chosen))


def _ascending(vertices: list[int]) -> Vertices:
    return np.array(sorted(set(vertices)), np.int32)
