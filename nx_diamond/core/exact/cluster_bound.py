"""A lower bound from disjoint clusters, whose optima add up. It suits roads and power grids.

The LP's rows that lie in several clusters win back much of what the edges between them lose.
"""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from nx_diamond.core.bounds.solvers.priced_rows import Longs, PricedRows
from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.narrow import solve_narrow
from nx_diamond.core.graphs.clustering import Clustering
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.parameters import DEFAULTS, Parameters
from nx_diamond.core.problem import Problem
from nx_diamond.core.support.arrays import Mask, Vertices, grouped


class Cluster(NamedTuple):
    """A subgraph. Its weights may be negative; a hitting set's positive ones sum to `known`."""

    number: int
    edges: Vertices
    weights: Longs
    known: int


class ClusterBound:
    """Ever larger clusters. One that is too hard stops growing, and keeps the bound of its parts.

    The bound is what the rows that cross clusters have `paid`, plus the clusters' `bounds`.
    """

    def __init__(
        self, problem: Problem, rows: PricedRows, seed: int, parameters: Parameters = DEFAULTS
    ) -> None:
        self.first_size = parameters.first_cluster_size
        self.edges, self.rows = problem.graph.edges(), rows
        self.clustering, self.most_size = Clustering(problem.graph, seed), 1
        self.crossing = np.ones(len(rows.values), bool)
        self.paid = int(rows.gains.sum())
        self.bounds = np.minimum(rows.weights_after(self.crossing), 0)
        self.is_frozen = np.zeros(len(rows.weights), bool)
        self.solved_sizes = np.zeros(len(rows.weights), np.int32)

    def bound(self) -> Fraction:
        return Fraction(self.paid + int(self.bounds.sum())) * Fraction(self.rows.unit)

    def grow(self, removed: Mask, budget: Budget) -> list[Cluster]:
        """The next clusters to solve; none once they cannot grow. `removed` is a hitting set."""
        while self.most_size < 2 * len(removed):
            self.most_size *= 2
            renamed = self.clustering.merge(self.most_size, budget, self.is_frozen)
            self.bounds = _gathered(np.add, self.bounds, renamed)
            self.is_frozen = _gathered(np.logical_or, self.is_frozen, renamed)
            self.solved_sizes = _gathered(np.maximum, self.solved_sizes, renamed)
            if (
                self.most_size >= self.first_size
                and (self.clustering.sizes > self.solved_sizes).any()
            ):
                budget.spend(10 * len(self.edges) + 3 * len(self.rows.members))
                return self._grown(removed)
        return []

    def note(self, cluster: Cluster, optimum: int | None) -> None:
        if optimum is None:
            self.is_frozen[cluster.number] = True
        else:
            self.bounds[cluster.number] = optimum

    def _grown(self, removed: Mask) -> list[Cluster]:
        rows, owners, sizes = self.rows, self.clustering.owners, self.clustering.sizes
        inside = self.crossing & ~rows.crossing(owners)
        np.add.at(self.bounds, owners[rows.members[rows.starts[:-1][inside]]], rows.gains[inside])
        self.crossing &= ~inside
        self.paid = int(rows.gains[self.crossing].sum())
        weights = rows.weights_after(self.crossing)
        known = _gathered(np.add, np.maximum(weights, 0) * removed, owners).tolist()
        places = np.empty(len(owners), np.int32)  # of each vertex within its cluster
        firsts = np.repeat(np.cumsum(sizes) - sizes, sizes)
        places[np.argsort(owners, kind="stable")] = np.arange(len(owners)) - firsts
        edges = self.edges[owners[self.edges[:, 0]] == owners[self.edges[:, 1]]]
        inner = grouped(places[edges], owners[edges[:, 0]], len(sizes))
        members = grouped(weights, owners, len(sizes))
        numbers, self.solved_sizes = np.flatnonzero(sizes > self.solved_sizes).tolist(), sizes
        return [Cluster(each, inner[each], members[each], known[each]) for each in numbers]


def solve_clusters(
    clusters: list[Cluster], kind: int, work_a_vertex: int, budget: Budget
) -> tuple[list[int | None], int]:
    """The optima of as many as the budget allows, None for each that is too hard; and the work."""
    optima: list[int | None] = []
    for _, edges, weights, known in clusters:
        if budget.is_over():
            break
        graph, work = Graph(len(weights), edges.ravel()), work_a_vertex * len(weights)
        found = solve_narrow(graph, np.maximum(weights, 0), kind, known, work, budget)
        optima.append(None if found is None else found + int(np.minimum(weights, 0).sum()))
    return optima, budget.spent


def _gathered(combine: np.ufunc, values: np.ndarray, renamed: np.ndarray) -> np.ndarray:
    gathered = np.zeros(renamed.max() + 1, values.dtype)
    combine.at(gathered, renamed, values)
    return gathered
