"""The adapter for igraph graphs, whose nodes are vertex ids."""

import operator
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import igraph
from typing_extensions import override

from nx_diamond.adapters.base import MISSING, Adapter, BondEdge, UnknownNodeError
from nx_diamond.adapters.edge_reader import EdgeReader
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.support.arrays import Vertices
from nx_diamond.core.support.limits import check_size


class GraphAdapter(Adapter):
    to_undirected = "G.as_undirected()"
    directed_feedback_set = "G.feedback_vertex_set()"
    nodes_are_positions = True

    def __init__(self, graph: igraph.Graph) -> None:
        check_size(graph.vcount(), "nodes")
        check_size(graph.ecount(), "edges")
        self.graph = graph
        self.directed = graph.is_directed()
        self.nodes = range(graph.vcount())

    @override
    def read_with_loops(self) -> tuple[Graph, Vertices]:
        # As fast as get_edgelist(), which would take 130 bytes an edge and be deaf to Ctrl-C.
        rows = enumerate(map(self.graph.neighbors, self.nodes))
        reader = EdgeReader(self.nodes)
        return Graph(len(self.nodes), reader.read(rows)), reader.looped()

    @override
    def node_attribute(self, name: Hashable) -> list[Any]:
        if name not in self.graph.vertex_attributes():
            return [MISSING] * len(self.nodes)
        return [MISSING if value is None else value for value in self.graph.vs[name]]

    @override
    def plain_weight(self, weight: Any) -> Any:
        return weight() if callable(weight) and weight == self.graph.degree else weight

    @override
    def edges_have(self, name: Hashable) -> bool:
        return name in self.graph.edge_attributes()

    @override
    def vertices_of(self, nodes: Iterable[Any]) -> list[int]:
        return [self._vertex(node) for node in nodes]

    @override
    def subgraph(self, vertices: Sequence[int]) -> igraph.Graph:
        graph = self.graph.induced_subgraph(vertices, implementation="copy_and_delete")
        graph.vs["original"] = list(vertices)
        return graph

    @override
    def reduced_graph(self, vertices: Sequence[int], new_edges: Sequence[BondEdge]) -> igraph.Graph:
        graph = self.subgraph(vertices)
        graph.delete_edges([edge for edge, is_loop in enumerate(graph.is_loop()) if is_loop])
        stands_for = [frozenset[Any]()] * graph.ecount() + [nodes for _, _, nodes in new_edges]
        new_id = {vertex: place for place, vertex in enumerate(vertices)}
        graph.add_edges([(new_id[v], new_id[w]) for v, w, _ in new_edges])
        graph.es["nodes"] = stands_for
        return graph

    def _vertex(self, node: Any) -> int:
        """The id for an id, a name or a Vertex: what `delete_vertices` takes."""
        try:
            found = self.graph.vs.find(name=node) if isinstance(node, str) else node
            vertex = found.index if isinstance(found, igraph.Vertex) else operator.index(found)
        except (KeyError, TypeError, ValueError):
            raise UnknownNodeError(node) from None
        if vertex not in self.nodes:
            raise UnknownNodeError(node)
        return int(vertex)
