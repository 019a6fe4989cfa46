"""The compiled loop that turns a library's adjacency lists into an array of edges."""

from collections.abc import Hashable, Iterable, Mapping, Sized
from typing import Any

import numpy as np

from nx_diamond.core.arrays import Vertices, ints
from nx_diamond.core.interrupts import Interrupts
from nx_diamond.core.limits import check_size

FIRST_CAPACITY = 1024
WORK_PER_LOOKUP = 4  # a dict lookup follows about four pointers


class EdgeReader:
    """Collects each edge once, at its lower end. Loops are left out."""

    def __init__(self, nodes: Iterable[Hashable] | None) -> None:
        """Vertices are numbered in the order of `nodes`. With None, a node is its own number."""
        self.ends = ints(FIRST_CAPACITY)
        self.size = 0
        self.interrupts = Interrupts()
        self.index: dict[Hashable, int] | None = None
        if nodes is not None:
            self.index = {}
            for node in nodes:
                self.interrupts.poll(WORK_PER_LOOKUP)
                self.index[node] = len(self.index)

    def read(self, rows: Iterable[tuple[Any, Iterable[Any]]]) -> Vertices:
        """Read pairs of a node and its neighbours, in which a neighbour stands once an edge."""
        for node, neighbours in rows:
            u = self._vertex(node)
            for neighbour in neighbours:
                self._add(u, self._vertex(neighbour), 1)
        return np.asarray(self.ends)[: self.size]

    def read_bundles(self, rows: Iterable[tuple[Any, Mapping[Any, Sized]]]) -> Vertices:
        """Read pairs of a node and a mapping from each neighbour to the edges between them."""
        for node, bundles in rows:
            u = self._vertex(node)
            for neighbour, bundle in bundles.items():
                v = self._vertex(neighbour)
                if u < v:
                    self._add(u, v, len(bundle))
        return np.asarray(self.ends)[: self.size]

    def _vertex(self, node: Any) -> int:
        self.interrupts.poll(WORK_PER_LOOKUP)
        return node if self.index is None else self.index[node]

    def _add(self, u: int, v: int, copies: int) -> None:
        if u < v:
            if self.size + 2 * copies > len(self.ends):
                check_size(self.size // 2 + copies, "edges")
                self.ends = np.concatenate([self.ends, ints(self.size + 2 * copies)])
            for _ in range(copies):
                self.ends[self.size], self.ends[self.size + 1] = u, v
                self.size += 2
