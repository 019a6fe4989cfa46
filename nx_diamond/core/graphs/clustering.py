"""Cutting a graph into small clusters with few edges between them, by merging pairs in rounds."""

import numpy as np

from nx_diamond.core.support.arrays import Vertices


class Clustering:
    """owners[v] is the cluster of v. `pairs` lists the clusters that `counts` edges join."""

    def __init__(self, size: int, edges: Vertices) -> None:
        self.owners = np.arange(size)
        self.sizes = np.ones(size, np.int64)
        self._count(edges.astype(np.int64), np.ones(len(edges)))

    def merge(self, most_size: int, is_frozen: np.ndarray) -> np.ndarray:
        """Match clusters, the most tightly joined first. Returns each old one's new cluster."""
        first, second = self.sizes[self.pairs.T]
        may_merge = (first + second <= most_size) & ~is_frozen[self.pairs].any(axis=1)
        tightness = (self.counts**2 / (first * second))[may_merge]
        leaders, is_taken = list(range(len(self.sizes))), bytearray(len(self.sizes))
        for u, v in self.pairs[may_merge][np.argsort(-tightness, kind="stable")].tolist():
            if not (is_taken[u] or is_taken[v]):
                leaders[v], is_taken[u], is_taken[v] = u, True, True
        renamed: np.ndarray = np.unique(leaders, return_inverse=True)[1]
        self.owners = renamed[self.owners]
        self.sizes = np.bincount(self.owners)
        self._count(renamed[self.pairs], self.counts)
        return renamed

    def _count(self, pairs: np.ndarray, counts: np.ndarray) -> None:
        is_cut = pairs[:, 0] != pairs[:, 1]
        low, high = np.sort(pairs[is_cut]).T
        keys, places = np.unique(low * len(self.sizes) + high, return_inverse=True)
        self.pairs = np.column_stack(np.divmod(keys, len(self.sizes)))
        self.counts = np.bincount(places, counts[is_cut])
