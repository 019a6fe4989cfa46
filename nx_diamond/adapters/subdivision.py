"""Removing edges as removing nodes: a new vertex in the middle of each edge stands for it."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from typing_extensions import override

from nx_diamond.adapters.base import Adapter
from nx_diamond.adapters.warning import warn
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.support.arrays import Vertices
from nx_diamond.core.support.limits import check_size


class Subdivision(Adapter):
    """Its `nodes` are the edges of the `original`, in their order.

    The vertices of the whole come after those. They may not be removed, so they have no place in
    `nodes`. The vertex of a loop has that loop, and no neighbour.
    """

    noun = "edge"

    def __init__(self, original: Adapter) -> None:
        self.original, self.ends, self.nodes = original, original.edge_ends(), original.edge_names()
        self.has_holes = original.has_holes
        check_size(len(self.nodes) + len(original.nodes), "nodes and edges")

    @override
    def edge_ends(self) -> Vertices:
        middles = np.flatnonzero(self.ends[:, 0] != self.ends[:, 1]).astype(np.int32)
        return np.column_stack([middles.repeat(2), self.ends[middles].ravel() + len(self.nodes)])

    @override
    def read_with_loops(self) -> tuple[Graph, Vertices]:
        size = len(self.nodes) + len(self.original.nodes)
        loops = np.flatnonzero(self.ends[:, 0] == self.ends[:, 1]).astype(np.int32)
        return Graph(size, self.edge_ends().ravel()), loops

    @override
    def node_attribute(self, name: Hashable) -> list[Any]:
        return self.original.edge_attribute(name)

    @override
    def edge_attribute(self, name: Hashable) -> list[Any]:
        return self.original.node_attribute(name)

    @override
    def by_position(self, values: Any, argument: str) -> Any:
        values = super().by_position(values, argument)
        if advice := self.original.instead_of_edge_order:
            warn(
                f"{argument} is read in the order in which the graph lists its edges, which need "
                f"not be the order in which they were added. {advice}"
            )
        return values

    @override
    def plain_weight(self, weight: Any) -> Any:
        return self.original.plain_edge_weight(weight)

    @override
    def aligned(self, series: Any, argument: str) -> Any:
        return self.original.aligned_with_edges(series, argument)

    @override
    def named(self, node: Any) -> Sequence[int]:
        """Two nodes, in either order, name every edge between them. A key picks one of those."""
        edge = self.original.plain_edge(
            tuple(node) if isinstance(node, list | np.ndarray) else node
        )
        if (own := super().named(edge)) or not isinstance(edge, tuple) or len(edge) not in (2, 3):
            return own
        ends = [vertex for end in edge[:2] for vertex in self.original.named(end)]
        between = self._between.get(tuple(sorted(ends)), [])
        if len(edge) == 2:
            return between
        return [
            e for e in between if isinstance(name := self.nodes[e], tuple) and name[2:] == edge[2:]
        ]

    @override
    def warn_if_ambiguous(self, nodes: Iterable[Any], argument: str) -> None:
        pairs = (edge[:2] for edge in nodes if isinstance(edge, tuple | list | np.ndarray))
        self.original.warn_if_ambiguous((end for pair in pairs for end in pair), argument)

    @cached_property
    def _between(self) -> dict[tuple[int, ...], list[int]]:
        between = defaultdict(list)
        for edge, ends in enumerate(np.sort(self.ends).tolist()):
            between[tuple(ends)].append(edge)
        return between
