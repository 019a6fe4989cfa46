"""A graph as a file lists it. It is its own adapter, so the command builds no library's graph."""

import unicodedata
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count
from typing import Any

import numpy as np
from typing_extensions import override

from nx_diamond.adapters.base import MISSING, Adapter
from nx_diamond.core.support.arrays import Vertices


@dataclass(eq=False)
class ListedGraph(Adapter):
    """Named nodes, and undirected edges that may be loops or repeats."""

    nodes: list[str]
    edges: Vertices  # one row an edge
    attributes: dict[Any, dict[int, Any]] = field(default_factory=dict)  # by name, then by vertex
    # The same by edge, before any are merged. The fast readers fill only that of the costs.
    edge_attributes: dict[Any, dict[int, Any]] = field(default_factory=dict)
    had_directions: bool = False
    opposite: Sequence[str] = ()  # the ends of an edge that was merged with its reverse
    reading: str = ""  # the flags that repeat how the file was read

    @override
    def edge_ends(self) -> Vertices:
        return self.edges

    @override
    def edge_names(self) -> Sequence[Any]:
        """Parallel edges also have a key, which counts them from 0 in the order of the file."""
        names = list(super().edge_names())
        pairs = np.sort(self.edges).view(np.int64).ravel()
        _, pairs, copies = np.unique(pairs, return_inverse=True, return_counts=True)
        keys: dict[int, Iterator[int]] = defaultdict(count)
        for edge in np.flatnonzero(copies[pairs] > 1).tolist():
            names[edge] += (next(keys[pairs[edge]]),)
        return names

    @override
    def node_attribute(self, name: Hashable) -> list[Any]:
        values = self.attributes.get(name, {})
        return [values.get(vertex, MISSING) for vertex in range(len(self.nodes))]

    @override
    def edges_have(self, name: Hashable) -> bool:
        return name in self.edge_attributes

    def find(self, name: str) -> int | None:
        """The vertex of this name, however its accents are stored, or None."""
        vertex = self._vertices.get(name)
        if vertex is None and not name.isascii():
            return self._accented.get(composed(name))
        return vertex

    @cached_property
    def _accented(self) -> dict[str, int]:
        return {composed(node): v for v, node in enumerate(self.nodes) if not node.isascii()}


def composed(name: str) -> str:
    """One form for "é" as one character and as two, which macOS prefers."""
    return unicodedata.normalize("NFC", name)
