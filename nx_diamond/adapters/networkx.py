"""The adapter for NetworkX graphs, multigraphs and their views."""

from collections.abc import Hashable, Sequence
from typing import Any

import networkx as nx
import numpy as np
from networkx.classes.reportviews import DiDegreeView  # the base of every degree view
from typing_extensions import override

from nx_diamond.adapters.base import MISSING, Adapter, BondEdge
from nx_diamond.adapters.edge_reader import EdgeReader
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.support.arrays import Vertices
from nx_diamond.core.support.limits import check_size


class GraphAdapter(Adapter):
    to_undirected = "G.to_undirected()"
    directed_feedback_set = (
        'g = igraph.Graph.from_networkx(G); g.vs[g.feedback_vertex_set()]["_nx_name"]'
    )
    instead_of_edge_order = (
        "If the graph was made from a table, pass the table itself, table[[source, target]]. "
        "Otherwise name the edges, as dict(zip(edges, values)) does"
    )
    nodes_are_positions = False

    def __init__(self, graph: Any) -> None:
        check_size(len(graph), "nodes")
        self.graph = graph
        self.directed = graph.is_directed()
        self.is_view = _is_view(graph)
        self.nodes = _view_nodes(graph) if self.is_view else list(graph)

    @override
    def read_with_loops(self) -> tuple[Graph, Vertices]:
        reader = EdgeReader(self.nodes, one_way=self.directed or self.is_view)
        if self.is_view:  # its filter may show an edge from one end only
            ends = reader.read((u, (v,)) for u, v in self.graph.edges())
        else:
            ends = reader.read(iter(self.graph.adjacency()), self.graph.is_multigraph())
        return Graph(len(self.nodes), ends), reader.looped()

    @override
    def read_thinned(self, most: int) -> tuple[Graph, Vertices, int]:
        if self.is_view or self.directed or not self.graph.is_multigraph():
            return super().read_thinned(most)
        reader = EdgeReader(self.nodes, most=most)
        graph = Graph(len(self.nodes), reader.read(iter(self.graph.adjacency()), bundled=True))
        return graph, reader.looped(), graph.edge_count + reader.dropped

    @override
    def node_attribute(self, name: Hashable) -> list[Any]:
        if self.is_view:
            return [self.graph.nodes[node].get(name, MISSING) for node in self.nodes]
        return [data.get(name, MISSING) for _, data in self.graph.nodes(data=True)]

    @override
    def plain_weight(self, weight: Any) -> Any:
        return dict(weight) if isinstance(weight, DiDegreeView) else weight

    @override
    def edge_ends(self) -> Vertices:
        vertices = self._vertices
        ends = [vertices[end] for edge in self.graph.edges() for end in edge]
        return np.array(ends, np.int32).reshape(-1, 2)

    @override
    def edge_names(self) -> Sequence[Any]:
        return list(iter(self.graph.edges))  # a view's len() would be a pass of its own

    @override
    def edge_attribute(self, name: Hashable) -> list[Any]:
        return [data.get(name, MISSING) for _, _, data in self.graph.edges(data=True)]

    @override
    def subgraph(self, vertices: Sequence[int]) -> Any:
        return self._copy_into(self.graph.__class__(), vertices)

    @override
    def reduced_graph(self, vertices: Sequence[int], new_edges: Sequence[BondEdge]) -> Any:
        graph = self._copy_into(nx.MultiGraph(), vertices)
        graph.remove_edges_from(list(nx.selfloop_edges(graph, keys=True)))
        for _, _, data in graph.edges(data=True):
            data["nodes"] = frozenset()
        for v, w, nodes in new_edges:
            graph.add_edge(self.nodes[v], self.nodes[w], nodes=nodes)
        return graph

    def _copy_into(self, graph: Any, vertices: Sequence[int]) -> Any:
        """Unlike `subgraph(nodes).copy()`, this keeps the nodes in their order."""
        graph.graph.update(self.graph.graph)
        graph.add_nodes_from((node, self.graph.nodes[node]) for node in self.nodes_of(vertices))
        keys = {"keys": True} if self.graph.is_multigraph() else {}
        edges = self.graph.edges(data=True, **keys)
        graph.add_edges_from(edge for edge in edges if edge[0] in graph and edge[1] in graph)
        return graph


def _is_view(graph: Any) -> bool:
    return nx.is_frozen(graph) and isinstance(getattr(graph, "_graph", None), nx.Graph)


def _view_nodes(view: Any) -> list[Any]:
    """A view's nodes, in the order of the graph under it.

    A small subgraph lists its nodes in the order of a set, which for strings differs from one
    process to the next. Sorting mends that too, without a pass over the whole graph.
    """
    nodes = list(view)
    whole = view
    while _is_view(whole):
        whole = whole._graph
    if 2 * len(nodes) < len(whole) and set(map(type, nodes)) in ({int}, {str}):
        return sorted(nodes)
    shown = set(nodes)
    return [node for node in whole if node in shown]
