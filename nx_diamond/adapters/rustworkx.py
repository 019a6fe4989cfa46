"""The adapter for rustworkx graphs. Nodes and edges are indices, which may have holes."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import rustworkx
from typing_extensions import override

from nx_diamond.adapters.base import MISSING, Adapter
from nx_diamond.core.support.arrays import Vertices
from nx_diamond.core.support.limits import check_size


class GraphAdapter(Adapter):
    has_holes = True
    to_undirected = "G.to_undirected(multigraph=False)"
    directed_feedback_set = "igraph.Graph(list(G.edge_list()), directed=True).feedback_vertex_set()"

    def __init__(self, graph: Any) -> None:
        check_size(graph.num_nodes(), "nodes")
        self.graph = graph
        self.directed = isinstance(graph, rustworkx.PyDiGraph)
        self.indices = np.asarray(graph.node_indices()).astype(np.intp)  # ascending
        is_dense = len(self.indices) == 0 or self.indices[-1] < len(self.indices)
        self.nodes = range(len(self.indices)) if is_dense else self.indices.tolist()

    @override
    def edge_ends(self) -> Vertices:
        ends = np.asarray(self.graph.edge_list()).astype(np.int32).reshape(-1, 2)
        if isinstance(self.nodes, range):
            return ends
        vertices = np.empty(self.indices[-1] + 1, np.int32)
        vertices[self.indices] = np.arange(len(self.indices))
        return vertices[ends]

    @override
    def edge_names(self) -> Sequence[Any]:
        return list(self.graph.edge_indices())

    @override
    def node_attribute(self, name: Hashable) -> list[Any]:
        return _values(self.graph.nodes(), name)

    @override
    def edge_attribute(self, name: Hashable) -> list[Any]:
        return _values(self.graph.edges(), name)


def _values(payloads: Iterable[Any], name: Hashable) -> list[Any]:
    return [data.get(name, MISSING) if isinstance(data, Mapping) else MISSING for data in payloads]
