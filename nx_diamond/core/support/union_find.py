"""Disjoint sets that can be united."""

import numpy as np

from nx_diamond.core.support.arrays import Array


class UnionFind:
    """A partition of the items 0 to count - 1, at first into single items.

    Each set is a tree. parents[item] is the item's parent or, at a root, minus the set's size.
    """

    def __init__(self, count: int) -> None:
        self.parents: Array[int] = np.full(count, -1, np.int32)

    def find(self, item: int) -> int:
        """The root of the item's set."""
        root = item
        while self.parents[root] >= 0:
            root = self.parents[root]
        while item != root:
            parent = self.parents[item]
            self.parents[item] = root
            item = parent
        return root

    def size(self, item: int) -> int:
        """The size of the item's set."""
        return -self.parents[self.find(item)]

    def unite(self, first: int, second: int) -> None:
        large, small = self.find(first), self.find(second)
        if large == small:
            return
        if self.parents[large] > self.parents[small]:
            large, small = small, large
        self.parents[large] += self.parents[small]
        self.parents[small] = large
