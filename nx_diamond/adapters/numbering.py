"""From a caller's nodes to vertices, without a dict lookup for each end of each edge."""

from collections.abc import Hashable, Sequence

import cython
import numpy as np
from numpy.typing import NDArray

from nx_diamond.core.budget import Budget
from nx_diamond.core.support.arrays import Array
from nx_diamond.core.support.int_table import IntTable

AHEAD = 16  # lookups under way at once; a core can wait for about that many loads


class Numbering:
    """Numbers the nodes in their order, in two steps: a node's `key`, then `translate`.

    A neighbour is known to be one of the nodes, so its hash identifies it, and nothing needs
    comparing. The second step can then run in bulk and without the GIL. Only if two nodes share
    a hash, as -1 and -2 do, is the key looked up in a dict.
    """

    def __init__(self, nodes: Sequence[Hashable] | NDArray[np.int64]) -> None:
        """The integers of an array, which must be distinct, are their own keys."""
        self.budget = Budget()
        self.table: IntTable | None = None  # while it is None, a key is the vertex itself
        self.index: dict[Hashable, int] | None = None
        if isinstance(nodes, np.ndarray):
            self.hashes: Array[int] = nodes
            if not np.array_equal(nodes, np.arange(len(nodes))):
                self._fill_table()
            return
        if nodes == range(len(nodes)):
            return
        self.hashes = np.empty(len(nodes), np.int64)
        if not self._hash_all(nodes) and not self._fill_table():
            self.table, self.index = None, {}
            for node in nodes:
                self.budget.spend(4)
                self.index[node] = len(self.index)

    def _hash_all(self, nodes: Sequence[Hashable]) -> bool:
        """Hash the nodes. True if each hash is the node's vertex, as for the nodes 0 to n - 1."""
        in_place = 0
        for vertex in range(len(self.hashes)):
            self.budget.spend(1)
            self.hashes[vertex] = hash(nodes[vertex])
            in_place += self.hashes[vertex] == vertex
        return in_place == len(self.hashes)

    def _fill_table(self) -> bool:
        """Enter the hashes. False if two are equal."""
        self.table = IntTable(len(self.hashes))
        with cython.nogil:
            for vertex in range(len(self.hashes)):
                self.budget.spend(1)
                if vertex + AHEAD < len(self.hashes):
                    self.table.expect(self.hashes[vertex + AHEAD])
                if self.table.get(self.hashes[vertex]) >= 0:
                    return False
                self.table.put(self.hashes[vertex], vertex)
        return True

    def key(self, node: Hashable) -> int:
        """An integer that no other node has."""
        return hash(node) if self.index is None else self.index[node]

    def translate(self, keys: Array[int], vertices: Array[int]) -> None:
        """Write the vertex of each key."""
        with cython.nogil:
            for place in range(len(keys)):
                self.budget.spend(1)
                if self.table is None:
                    vertices[place] = keys[place]
                    continue
                if place + AHEAD < len(keys):
                    self.table.expect(keys[place + AHEAD])
                vertices[place] = self.table.get(keys[place])
