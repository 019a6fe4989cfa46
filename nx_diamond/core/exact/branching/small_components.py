"""Proofs for any number of small components, in one compiled loop."""

import cython
import numpy as np
from cython.cimports.nx_diamond.core.graphs.constants import INFINITE, WHOLE

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.branching.branch_and_reduce import empty_search
from nx_diamond.core.presolve.export import Kernel
from nx_diamond.core.support.arrays import Array

MOST_SIZE = 40  # vertices; a larger component seldom ends within its work
WORK_FOR_AN_EDGE = 3000


class SmallComponents:
    """Branch and reduce on each. Where a component `is_solved`, `chosen` marks an optimal set."""

    def __init__(self, kernel: Kernel, kind: int, budget: Budget) -> None:
        self.kind, self.budget = kind, budget
        self.weights: Array[int] = kernel.weights
        self.ends: Array[int] = kernel.edges.reshape(-1)
        self.vertex_starts: Array[int] = kernel.vertex_starts
        self.edge_starts: Array[int] = kernel.edge_starts
        self.is_solved: Array[int] = np.zeros(len(kernel.vertex_starts) - 1, np.uint8)
        self.chosen: Array[int] = np.zeros(len(kernel.weights), np.uint8)
        self.search = empty_search(MOST_SIZE, MOST_SIZE * MOST_SIZE // 2, INFINITE, budget)
        self.graph, self.subgraphs = self.search.graph, self.search.subgraphs

    def solve_all(self) -> None:
        with cython.nogil:
            for component in range(len(self.is_solved)):
                if not self.budget.spend(1):
                    break
                if self.vertex_starts[component + 1] - self.vertex_starts[component] <= MOST_SIZE:
                    self.is_solved[component] = self._solve(component)

    def _solve(self, component: int) -> bool:
        first, end = self.edge_starts[component], self.edge_starts[component + 1]
        shift = self.vertex_starts[component]
        size = self.vertex_starts[component + 1] - shift
        edge_count = min(end - first, size * size // 2)
        self.graph.clear(edge_count)
        for vertex in range(size):
            self.graph.add_vertex(vertex, self.weights[shift + vertex])
        for edge in range(first, end):
            u, v = self.ends[2 * edge] - shift, self.ends[2 * edge + 1] - shift
            self.graph.join(u, v, self.kind, WHOLE // 3)
        self.subgraphs.store_first()
        if not self.search.solve_first(WORK_FOR_AN_EDGE * edge_count):
            return False
        for vertex in range(size):
            self.chosen[shift + vertex] = self.subgraphs.members[vertex].chosen
        return True
