"""The compiled loop that turns a library's adjacency lists into an array of edges."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence, Sized
from itertools import islice
from sys import maxsize
from typing import Any

import numpy as np
from cython.cimports.nx_diamond.core.support.prefetch import prefetch_rows

from nx_diamond.adapters.numbering import Numbering
from nx_diamond.core.budget import Budget
from nx_diamond.core.support.arrays import Array, Vertices, ints
from nx_diamond.core.support.limits import check_size

BATCH = 64  # rows fetched from memory together; they fit the first-level cache
FIRST_CAPACITY = 1024


class EdgeReader:
    """Collects each edge once. Loops are left out, and their nodes noted.

    An edge is taken at the end with the lower key or, if the rows are `one_way`, where it stands.
    Of a bundle it takes the `most` edges, and counts the others as `dropped`.
    """

    def __init__(
        self, nodes: Sequence[Hashable], one_way: bool = False, most: int = maxsize
    ) -> None:
        self.numbering = Numbering(nodes)
        self.one_way, self.most, self.dropped = one_way, most, 0
        self.loop_keys: set[int] = set()
        self.keys: Array[int] = np.empty(FIRST_CAPACITY, np.int64)
        self.size = 0
        self.budget = Budget()

    def read(self, rows: Iterator[tuple[Any, Any]], bundled: bool = False) -> Array[int]:
        """The ends of the edges, from pairs of a node and its neighbours.

        A neighbour stands once for each edge or, if `bundled`, maps to all the edges to it.
        """
        while batch := list(islice(rows, BATCH)):
            prefetch_rows(batch)
            for node, neighbours in batch:
                self.budget.spend(4)
                if bundled:
                    self._read_bundles(self.numbering.key(node), neighbours)
                elif type(neighbours) is dict:
                    self._read_dict(self.numbering.key(node), neighbours)
                else:
                    self._read_list(self.numbering.key(node), neighbours)
        ends = ints(self.size)
        self.numbering.translate(self.keys[: self.size], ends)  # type: ignore[arg-type, index]
        if self.size > FIRST_CAPACITY:
            self.keys = np.empty(FIRST_CAPACITY, np.int64)  # frees 16 bytes an edge
        self.size = 0
        return ends

    def looped(self) -> Vertices:
        """The vertices at which `read` met a loop."""
        vertices = np.empty(len(self.loop_keys), np.int32)
        if self.loop_keys:
            self.numbering.translate(np.array(list(self.loop_keys), np.int64), vertices)
            vertices.sort()
        return vertices

    def _read_list(self, u: int, neighbours: Iterable[Any]) -> None:
        for neighbour in neighbours:
            self._add(u, self.numbering.key(neighbour), 1)

    def _read_dict(self, u: int, neighbours: dict[Any, Any]) -> None:
        """As `_read_list`. Known to be a dict, it is walked without an iterator object."""
        for neighbour in neighbours:
            self._add(u, self.numbering.key(neighbour), 1)

    def _read_bundles(self, u: int, bundles: Mapping[Any, Sized]) -> None:
        for neighbour, bundle in bundles.items():
            v = self.numbering.key(neighbour)
            copies = len(bundle) if u < v or (self.one_way and u != v) else 0
            self.dropped += max(copies - self.most, 0)
            self._add(u, v, min(copies, self.most))

    def _add(self, u: int, v: int, copies: int) -> None:
        self.budget.spend(4)
        if u == v:
            self.loop_keys.add(u)
        elif u < v or self.one_way:
            if self.size + 2 * copies > len(self.keys):
                check_size(self.size // 2 + copies, "edges")
                grown = np.empty(2 * (self.size + copies), np.int64)
                grown[: self.size] = np.asarray(self.keys)[: self.size]
                self.keys = grown
            for _ in range(copies):
                self.keys[self.size], self.keys[self.size + 1] = u, v
                self.size += 2
