"""The adapter for igraph graphs, whose nodes are vertex ids."""

import numbers
import operator
from array import array
from collections.abc import Hashable, Iterable, Sequence
from itertools import chain
from typing import Any

import igraph
import numpy as np
from typing_extensions import override

from nx_diamond.adapters.base import MISSING, NO_VERTICES, Adapter, BondEdge
from nx_diamond.adapters.edge_reader import EdgeReader
from nx_diamond.adapters.warning import warn
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.support.arrays import Vertices
from nx_diamond.core.support.limits import check_size

FEW_EDGES = 5000  # up to here one list of all edges is quicker than one list for each vertex
BATCHES = 16  # of neighbourhoods: each costs igraph a pass over the vertices, and is deaf to Ctrl-C


class GraphAdapter(Adapter):
    to_undirected = "G.as_undirected()"
    directed_feedback_set = "G.feedback_vertex_set()"

    def __init__(self, graph: igraph.Graph) -> None:
        check_size(graph.vcount(), "nodes")
        check_size(graph.ecount(), "edges")
        self.graph = graph
        self.directed = graph.is_directed()
        self.nodes = range(graph.vcount())

    @override
    def read_with_loops(self) -> tuple[Graph, Vertices]:
        if self.graph.ecount() <= FEW_EDGES and not any(self.graph.is_loop()):
            ends = array("i", chain.from_iterable(self.graph.get_edgelist()))
            return Graph(len(self.nodes), ends), NO_VERTICES
        # As fast as get_edgelist(), which would take 130 bytes an edge and be deaf to Ctrl-C.
        rows = enumerate(map(self.graph.neighbors, self.nodes))
        reader = EdgeReader(self.nodes)
        return Graph(len(self.nodes), reader.read(rows)), reader.looped()

    @override
    def read_thinned(self, most: int) -> tuple[Graph, Vertices, int]:
        """A neighbourhood has each neighbour once, so Python never sees the repeats."""
        graph, nodes = self.graph, range(len(self.nodes))
        if most > 1 or graph.ecount() <= FEW_EDGES or not graph.has_multiple():
            return super().read_thinned(most)
        step = len(nodes) // BATCHES + 1
        batches = (graph.neighborhood(nodes[v : v + step], mindist=1) for v in nodes[::step])
        ends = EdgeReader(nodes).read(enumerate(chain.from_iterable(batches)))
        degrees, looped = graph.degree(loops=False), NO_VERTICES
        if (count := sum(degrees) // 2) < graph.ecount():
            looped = np.flatnonzero(np.not_equal(degrees, graph.degree())).astype(np.int32)
        return Graph(len(nodes), ends), looped, count

    @override
    def edge_ends(self) -> Vertices:
        edges = self.graph.get_edgelist()
        return np.fromiter(chain.from_iterable(edges), np.int32, 2 * len(edges)).reshape(-1, 2)

    @override
    def edge_names(self) -> Sequence[Any]:
        return range(self.graph.ecount())

    @override
    def node_attribute(self, name: Hashable) -> list[Any]:
        return _values(self.graph.vs, name)

    @override
    def edge_attribute(self, name: Hashable) -> list[Any]:
        return _values(self.graph.es, name)

    @override
    def plain_edge(self, edge: Any) -> Any:
        return edge.index if isinstance(edge, igraph.Edge) else edge

    @override
    def plain_weight(self, weight: Any) -> Any:
        return weight() if callable(weight) and weight == self.graph.degree else weight

    @override
    def named(self, node: Any) -> Sequence[int]:
        """An id, a name or a Vertex: what `delete_vertices` takes."""
        try:
            found = self.graph.vs.find(name=node) if isinstance(node, str) else node
            vertex = found.index if isinstance(found, igraph.Vertex) else operator.index(found)
        except (KeyError, TypeError, ValueError):
            return ()
        return (int(vertex),) if vertex in self.nodes else ()

    @override
    def warn_if_ambiguous(self, nodes: Iterable[Any], argument: str) -> None:
        if "name" not in self.graph.vertex_attributes():
            return
        names = enumerate(self.graph.vs["name"])
        ids = {name: v for v, name in names if isinstance(name, numbers.Real) and name != v}
        for node in nodes if ids else ():
            if isinstance(node, numbers.Real) and node in ids:
                warn(
                    f"{node} in {argument} is read as a vertex id, but it is also the name of "
                    f"the vertex with the id {ids[node]}. To leave no doubt, give a Vertex: "
                    f"G.vs.find(name={node}) or G.vs[{node}]"
                )
                return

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


def _values(members: Any, name: Hashable) -> list[Any]:
    """An attribute of the vertices or the edges. igraph has None where there is no value."""
    if name not in members.attributes():
        return [MISSING] * len(members)
    return [MISSING if value is None else value for value in members[name]]
