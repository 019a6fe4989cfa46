"""A graph as a file lists it. It is its own adapter, so the command builds no library's graph."""

import unicodedata
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NoReturn

import numpy as np
from typing_extensions import override

from nx_diamond.adapters.base import MISSING, Adapter, UnknownNodeError
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.support.arrays import Vertices


@dataclass(eq=False)
class ListedGraph(Adapter):
    """Named nodes, and undirected edges that may be loops or repeats."""

    nodes: list[str]
    edges: Vertices  # one row an edge
    attributes: dict[Any, dict[int, Any]] = field(default_factory=dict)  # by name, then by vertex
    edge_attributes: set[Any] = field(default_factory=set)  # their names alone
    had_directions: bool = False

    directed = False
    to_undirected = directed_feedback_set = ""
    nodes_are_positions = True

    @override
    def read_with_loops(self) -> tuple[Graph, Vertices]:
        is_loop = self.edges[:, 0] == self.edges[:, 1]
        edges = self.edges[~is_loop] if is_loop.any() else self.edges
        looped = np.flatnonzero(np.bincount(self.edges[is_loop, 0])).astype(np.int32)
        return Graph(len(self.nodes), edges.ravel()), looped

    @override
    def node_attribute(self, name: Hashable) -> list[Any]:
        values = self.attributes.get(name, {})
        return [values.get(vertex, MISSING) for vertex in range(len(self.nodes))]

    @override
    def edges_have(self, name: Hashable) -> bool:
        return name in self.edge_attributes

    @override
    def vertices_of(self, nodes: Iterable[Any]) -> list[int]:
        try:
            return [self._vertices[node] for node in nodes]
        except KeyError as error:
            raise UnknownNodeError(*error.args) from None

    @override
    def subgraph(self, *_: object, **__: object) -> NoReturn:
        raise TypeError("a file's graph has no library in which to make another; use read_graph")

    reduced_graph = subgraph

    def find(self, name: str) -> int | None:
        """The vertex of this name, however its accents are stored, or None."""
        vertex = self._vertices.get(name)
        if vertex is None and not name.isascii():
            return self._accented.get(composed(name))
        return vertex

    @cached_property
    def _vertices(self) -> dict[str, int]:
        return {node: vertex for vertex, node in enumerate(self.nodes)}

    @cached_property
    def _accented(self) -> dict[str, int]:
        return {composed(node): v for v, node in enumerate(self.nodes) if not node.isascii()}


def composed(name: str) -> str:
    """One form for "é" as one character and as two, which macOS prefers."""
    return unicodedata.normalize("NFC", name)
