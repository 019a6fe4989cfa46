"""What the public functions need from a graph library."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import Any, Final

import numpy as np

from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.graphs.repeats import thinned
from nx_diamond.core.support.arrays import Vertices

MISSING: Final = object()  # the value of an attribute on a node or an edge that lacks it
NO_VERTICES: Final = np.empty(0, np.int32)

BondEdge = tuple[int, int, frozenset[Any]]  # two vertices, and the nodes that their edge stands for


class UnknownNodeError(LookupError):
    """Its one argument is not a node of the graph."""


class Adapter(ABC):
    """A reader of one caller's graph, for the length of one call. It never writes to the graph.

    A library needs `nodes` and `edge_ends`. All else has a default, which suits a graph whose
    edges go by their two nodes, and that has no attributes.
    """

    nodes: Sequence[Any]  # the caller's node for each vertex
    noun = "node"  # what messages call one of `nodes`
    nodes_are_positions = True  # whether a list can give one weight a node
    has_holes = False  # whether indices may be unused, so that a list may have spare places
    directed = False
    # The library's own lines, for messages: to drop directions, to have igraph break directed
    # cycles, and to drop loops if having one at every node is likely to be a slip.
    to_undirected = directed_feedback_set = drop_loops = ""
    # The safe way to give a value for each edge, if the library does not keep them in their order.
    instead_of_edge_order = ""

    @abstractmethod
    def edge_ends(self) -> Vertices:
        """The two vertices of each edge and each loop, one row each, in the library's order."""

    def edge_names(self) -> Sequence[Any]:
        """What the library calls each of those."""
        return list(zip(*map(self.nodes_of, self.edge_ends().T.tolist()), strict=True))

    def node_attribute(self, name: Hashable) -> list[Any]:
        """Each vertex's value of an attribute, or MISSING."""
        return [MISSING] * len(self.nodes)

    def edge_attribute(self, name: Hashable) -> list[Any]:
        """Each edge's value of an attribute, or MISSING."""
        return [MISSING] * len(self.edge_ends())

    def edges_have(self, name: Hashable) -> bool:
        return any(value is not MISSING for value in self.edge_attribute(name))

    def read_with_loops(self) -> tuple[Graph, Vertices]:
        """The graph without its loops and directions, and the vertices that have a loop."""
        ends = self.edge_ends()
        is_loop = ends[:, 0] == ends[:, 1]
        if not np.count_nonzero(is_loop):
            return Graph(len(self.nodes), ends.ravel()), NO_VERTICES
        return Graph(len(self.nodes), ends[~is_loop].ravel()), np.unique(ends[is_loop, 0])

    def read_thinned(self, most: int) -> tuple[Graph, Vertices, int]:
        """The same with at most so many of any parallel edges, and how many edges there were."""
        graph, looped = self.read_with_loops()
        return thinned(graph, most), looped, graph.edge_count

    def read(self) -> Graph:
        return self.read_with_loops()[0]

    def named(self, node: Any) -> Sequence[int]:
        """The vertex that the caller means by this, or none. A pair may name several edges."""
        if type(node) is int and isinstance(self.nodes, range):
            return (self.nodes.index(node),) if node in self.nodes else ()
        try:
            return (self._vertices[node],)
        except (KeyError, TypeError):
            return ()

    def vertices_of(self, nodes: Iterable[Any]) -> list[int]:
        """The vertices of these nodes. Raises UnknownNodeError."""
        vertices: list[int] = []
        for node in nodes:
            if not (named := self.named(node)):
                raise UnknownNodeError(node)
            vertices += named
        return vertices

    def nodes_of(self, vertices: Iterable[int]) -> list[Any]:
        return list(map(self.nodes.__getitem__, vertices))

    def by_position(self, values: Any, argument: str) -> Any:
        """A value for each vertex, from a list or an array in the order of `nodes`."""
        nodes = self.nodes
        if self.has_holes and nodes and len(nodes) <= nodes[-1] < len(values):
            return [values[index] for index in nodes]
        if len(values) != len(nodes):
            raise ValueError(f"{argument} has {len(values)} values for {len(nodes)} {self.noun}s")
        return values

    def aligned(self, series: Any, argument: str) -> Any:
        """A pandas Series as it is or, if that is quicker, its values in the order of `nodes`."""
        return series

    def aligned_with_edges(self, series: Any, argument: str) -> Any:
        """The same, in the order of the edges."""
        return series

    def plain_edge(self, edge: Any) -> Any:
        """The name of an edge, if this is the library's own object for it; or else as it is."""
        return edge

    def plain_weight(self, weight: Any) -> Any:
        """The library's `G.degree` as a mapping or a sequence, and any other weight as it is."""
        return weight

    def plain_edge_weight(self, weight: Any) -> Any:
        """The values of the table's column that `weight` names, and any other weight as it is."""
        return weight

    def warn_if_ambiguous(self, nodes: Iterable[Any], argument: str) -> None:  # noqa: B027
        """Warn if the caller may have meant other nodes by these than `named` gives."""

    def subgraph(self, vertices: Sequence[int]) -> Any:
        """A new graph of the library, induced by these ascending vertices, with the attributes."""
        raise TypeError("this function returns a graph, so G must be of NetworkX or igraph")

    def reduced_graph(self, vertices: Sequence[int], new_edges: Sequence[BondEdge]) -> Any:
        """That subgraph as a multigraph, without loops and with more edges. All have "nodes"."""
        return self.subgraph(vertices)

    @cached_property
    def _vertices(self) -> dict[Any, int]:
        return {node: vertex for vertex, node in enumerate(self.nodes)}
