"""A lower bound from disjoint clusters, whose optima add up. It suits roads and power grids.

The LP's rows that lie in several clusters win back much of what the edges between them lose.
"""

from collections.abc import Iterator

import numpy as np

from nx_diamond.core.bounds.solvers.lp_bounds import LpBound
from nx_diamond.core.bounds.solvers.priced_rows import Longs, PricedRows
from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.branching.subgraphs import Subgraphs
from nx_diamond.core.exact.portfolio import MOST_BYTES
from nx_diamond.core.exact.prover import take_turns
from nx_diamond.core.exact.treewidth.decomposer import Decomposer
from nx_diamond.core.graphs.clustering import Clustering
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.presolve.presolver import Presolver
from nx_diamond.core.support.arrays import Vertices, mask_of

SPARSE = 2.1  # edges for each vertex; the clusters of a denser graph lose more than the LP does
FEWEST_VERTICES = 200  # a smaller graph is better left whole to the prover
LEAST_WORK = 20_000  # for each vertex, in the first share; with less, the LP proves more
LP_SHARE = 0.35  # of the first share
FIRST_SIZE = 64  # smaller clusters lose too many edges to be worth solving
ROUNDS = 3  # of matching, for each doubling of the size
MATCHING_WORK, CLUSTER_WORK = 80, 20_000  # the Python around an edge, and around a cluster


class ClusterBound:
    """Solves ever larger clusters by dynamic programming. One that is too hard stops growing."""

    def __init__(self, incumbent: Incumbent, _seed: int = 0) -> None:
        self.incumbent = incumbent
        self.steps: Iterator[None] | None = None

    def work(self, share: Budget) -> None:
        size = self.incumbent.problem.graph.vertex_count
        if self.steps is None:
            is_sparse = size >= FEWEST_VERTICES and self.incumbent.edge_count <= SPARSE * size
            if not is_sparse or share.expected_work() < LEAST_WORK * size:
                return
            lp = LpBound(self.incumbent)
            lp.work(share.share(LP_SHARE))
            if lp.relaxation is None:
                return
            self.allowance = share.expected_work() / size  # for each vertex of a cluster
            self.budget = share.without_limit()
            self.steps = self._steps(PricedRows(lp.relaxation))
        take_turns(self.steps, self.budget, share, self.incumbent)

    def _steps(self, rows: PricedRows) -> Iterator[None]:
        """The bound is the gains of the rows that cross clusters, plus the clusters' `bounds`."""
        size, edges = len(rows.weights), self.incumbent.problem.graph.edges()
        self.chosen = mask_of(self.incumbent.best.vertices, size)  # hits each cluster
        clustering, most_size = Clustering(size, edges), 2
        crossing = np.ones(len(rows.values), bool)
        bounds = np.minimum(rows.weights_after(crossing), 0)
        is_frozen, solved_sizes = np.zeros(size, bool), np.zeros(size, np.int64)
        while most_size < 2 * size:
            for _ in range(ROUNDS if most_size > 8 else 1):
                self.budget.spend(MATCHING_WORK * len(clustering.pairs) + size)
                renamed = clustering.merge(most_size, is_frozen)
                bounds = _gathered(np.add, bounds, renamed)
                is_frozen = _gathered(np.logical_or, is_frozen, renamed)
                solved_sizes = _gathered(np.maximum, solved_sizes, renamed)
                yield
            if most_size >= FIRST_SIZE:
                inside = crossing & ~rows.crossing(clustering.owners)
                homes = clustering.owners[rows.members[rows.starts[:-1][inside]]]
                np.add.at(bounds, homes, rows.gains[inside])
                crossing &= ~inside
                weights, paid = rows.weights_after(crossing), int(rows.gains[crossing].sum())
                for cluster, vertices, inner in _subgraphs(clustering, edges):
                    if len(vertices) > solved_sizes[cluster]:
                        solved_sizes[cluster] = len(vertices)
                        optimum = self._solve(vertices, inner, weights[vertices])
                        if optimum is None:
                            is_frozen[cluster] = True
                        else:
                            bounds[cluster] = optimum
                            self.incumbent.raise_bound((paid + int(bounds.sum())) * rows.unit)
                        yield
            most_size *= 2

    def _solve(self, vertices: Vertices, edges: Vertices, weights: Longs) -> int | None:
        """The optimum of a cluster, or None if that takes too long."""
        self.budget.spend(CLUSTER_WORK)
        refund, weights = int(np.minimum(weights, 0).sum()), np.maximum(weights, 0)
        graph = Graph(len(vertices), np.searchsorted(vertices, edges).astype(np.int32).ravel())
        presolver = Presolver(graph.vertex_count, graph.edge_count)
        presolver.load(graph, weights, self.incumbent.problem.kind, self.budget)
        presolver.reduce_fast(self.budget)
        optimum, components = presolver.rules.paid, Subgraphs(presolver.graph)
        components.push_components()
        cutoff = int(weights[self.chosen[vertices] > 0].sum()) + 1
        for component in range(components.count):
            solver = Decomposer(components, component, cutoff, MOST_BYTES, self.budget)
            program = solver.run(int(self.allowance * len(vertices)))
            if program is None or self.budget.is_over():
                return None
            optimum += program.optimum()
        return None if self.budget.is_over() else optimum + refund


def _gathered(combine: np.ufunc, values: np.ndarray, renamed: np.ndarray) -> np.ndarray:
    gathered = np.zeros(renamed.max() + 1, values.dtype)
    combine.at(gathered, renamed, values)
    return gathered


def _subgraphs(clustering: Clustering, edges: Vertices) -> Iterator[tuple[int, Vertices, Vertices]]:
    """Each cluster, with its vertices in ascending order and the edges within it."""
    owners = clustering.owners
    edges = edges[owners[edges[:, 0]] == owners[edges[:, 1]]]
    edges = edges[np.argsort(owners[edges[:, 0]], kind="stable")]
    edge_counts = np.bincount(owners[edges[:, 0]], minlength=len(clustering.sizes))
    vertices = np.split(
        np.argsort(owners, kind="stable").astype(np.int32), np.cumsum(clustering.sizes)
    )
    return zip(
        range(len(edge_counts)), vertices, np.split(edges, np.cumsum(edge_counts)), strict=False
    )
