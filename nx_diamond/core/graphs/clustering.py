"""Cutting a graph into clusters with few edges between them, by multilevel label propagation."""

import cython
import numpy as np
from cython.cimports.libc.math import sqrt

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.support.arrays import Array, Mask, Vertices, ints
from nx_diamond.core.support.random_bits import RandomBits

SWEEPS = 3  # on each level; hardly a cluster moves in a fourth
GROWTH = 4  # a level's clusters may be so many times as large as those of the last
NOISE = 0.3  # a label's score is raised by up to this fraction, so that seeds differ


class Clustering:
    """owners[v] is the cluster of v. At first each vertex is one, and then they only ever merge.

    `between` has a vertex for each cluster, and the edges that run between clusters.
    """

    def __init__(self, graph: Graph, seed: int) -> None:
        self.between, self.random = graph, RandomBits(seed)
        self.owners = np.arange(graph.vertex_count, dtype=np.int32)
        self.sizes = np.ones(graph.vertex_count, np.int32)

    def copy(self, seed: int) -> "Clustering":
        """The same clusters, with another seed for the merges that follow."""
        other = Clustering(self.between, seed)
        other.owners, other.sizes = self.owners, self.sizes
        return other

    def grow(self, most_size: int, budget: Budget) -> None:
        """Merge level by level, until the clusters may have this size."""
        size = int(self.sizes.max())
        while size < most_size:
            size = min(GROWTH * size, most_size)
            self.merge(size, budget)

    def merge(self, most_size: int, budget: Budget, is_frozen: Mask | None = None) -> Vertices:
        """Merge clusters that are not frozen, up to a size. Returns each old one's new cluster."""
        count = self.between.vertex_count
        sizes = self.sizes if is_frozen is None else np.where(is_frozen, most_size, self.sizes)
        labels = np.arange(count, dtype=np.int32)
        self.pulls, self.seen = ints(count), ints(count)
        self._propagate(labels, sizes, sizes.copy(), most_size, budget)
        is_used = np.bincount(labels, minlength=count) > 0
        renamed: Vertices = (np.cumsum(is_used, dtype=np.int32) - 1)[labels]
        self.owners = renamed[self.owners]
        self.sizes = np.bincount(self.owners).astype(np.int32)
        ends = renamed[self.between.edges()]
        self.between = Graph(len(self.sizes), ends[ends[:, 0] != ends[:, 1]].ravel())
        budget.spend(len(self.owners) + 5 * len(ends))
        return renamed

    def _propagate(
        self, labels: Array[int], sizes: Array[int], loads: Array[int], most: int, budget: Budget
    ) -> None:
        with cython.nogil:
            for _ in range(SWEEPS):
                for cluster in range(len(labels)):
                    loads[labels[cluster]] -= sizes[cluster]
                    labels[cluster] = self._choose(cluster, labels, loads, most - sizes[cluster])
                    loads[labels[cluster]] += sizes[cluster]
                    budget.spend(
                        2 + self.between.offsets[cluster + 1] - self.between.offsets[cluster]
                    )

    def _choose(self, cluster: int, labels: Array[int], loads: Array[int], room: int) -> int:
        """The best label for a cluster, among those whose load is at most `room`.

        A label scores its number of edges to the cluster, over the square root of its load.
        """
        count, best, most = 0, labels[cluster], 0.0
        for slot in range(self.between.offsets[cluster], self.between.offsets[cluster + 1]):
            label = labels[self.between.neighbours[slot]]
            if not self.pulls[label]:
                self.seen[count] = label
                count += 1
            self.pulls[label] += 1
        for index in range(count):
            label = self.seen[index]
            pull = self.pulls[label] / sqrt(loads[label]) * (1 + NOISE * self.random.uniform())
            if loads[label] <= room and pull > most:
                best, most = label, pull
            self.pulls[label] = 0
        return best
