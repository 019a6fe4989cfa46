"""What the public functions need from a graph library."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Sequence
from typing import Any, Final

from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.support.arrays import Vertices

MISSING: Final = object()  # the value of an attribute on a node that lacks it

BondEdge = tuple[int, int, frozenset[Any]]  # two vertices, and the nodes that their edge stands for


class UnknownNodeError(LookupError):
    """Its one argument is not a node of the graph."""


class Adapter(ABC):
    """A reader of one caller's graph, for the length of one call. It never writes to the graph."""

    nodes: Sequence[Any]  # the caller's node for each vertex
    directed: bool
    to_undirected: str  # the library's way to drop directions, for error messages
    directed_feedback_set: str  # the line with which igraph breaks this graph's directed cycles
    nodes_are_positions: bool  # whether a list can give one weight a node

    @abstractmethod
    def read_with_loops(self) -> tuple[Graph, Vertices]:
        """The graph without its loops and directions, and the vertices that have a loop."""

    @abstractmethod
    def node_attribute(self, name: Hashable) -> list[Any]:
        """Each vertex's value of an attribute, or MISSING."""

    @abstractmethod
    def edges_have(self, name: Hashable) -> bool:
        """Whether some edge has this attribute."""

    @abstractmethod
    def vertices_of(self, nodes: Iterable[Any]) -> list[int]:
        """The vertex for each of these nodes. Raises UnknownNodeError."""

    @abstractmethod
    def subgraph(self, vertices: Sequence[int]) -> Any:
        """A new graph of the library, induced by these ascending vertices, with the attributes."""

    @abstractmethod
    def reduced_graph(self, vertices: Sequence[int], new_edges: Sequence[BondEdge]) -> Any:
        """That subgraph as a multigraph, without loops and with more edges. All have "nodes"."""

    def plain_weight(self, weight: Any) -> Any:
        """The library's `G.degree` as a mapping or a sequence, and any other weight as it is."""
        return weight

    def read(self) -> Graph:
        return self.read_with_loops()[0]

    def nodes_of(self, vertices: Iterable[int]) -> list[Any]:
        nodes = self.nodes
        return [nodes[vertex] for vertex in vertices]
