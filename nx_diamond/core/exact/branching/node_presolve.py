"""All reductions, repeated until none fits."""

import cython
from cython.cimports.nx_diamond.core.graphs.constants import INFINITE, NONE, WHOLE

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.branching.degree_bound import DegreeBound
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.graphs.minor import Minor
from nx_diamond.core.presolve.kept_forest import KeptForest
from nx_diamond.core.presolve.rules import Rules
from nx_diamond.core.support.arrays import Array


class NodePresolve:
    """The working graph with its reductions. A method returns False if the budget cut it short."""

    def __init__(self, most_vertices: int, most_links: int) -> None:
        self.graph = Minor(most_vertices, most_links)
        self.rules = Rules(self.graph)
        self.kept = KeptForest(self.rules)
        self.degrees = DegreeBound(self.rules)
        self.floor = 0

    def read(self, graph: Graph, weights: Array[int], kind: int, budget: Budget) -> bool:
        """Take in a problem and reduce it."""
        with cython.nogil:
            if self._copy(graph, weights, kind, budget) and self._reduce(budget):
                self._set_shares(budget)
        return budget.spend(0)

    def reduce_below(self, cutoff: int, budget: Budget) -> bool:
        """Reduce, keeping only the sets that cost less than `cutoff`.

        Afterwards `floor` is a lower bound for the graph that is left.
        """
        self.floor = 0
        while self._reduce(budget):
            if self.rules.paid >= cutoff:
                return True
            lower = self.degrees.compute()
            if self.rules.paid + lower < cutoff:
                self.degrees.decide_vertices(cutoff - self.rules.paid)
            if not self.graph.touched_count:
                self.floor = lower
                return True
        return False

    def _copy(self, graph: Graph, weights: Array[int], kind: int, budget: Budget) -> bool:
        for vertex in range(graph.vertex_count):
            self.graph.add_vertex(vertex, weights[vertex])
            self.graph.touch(vertex)
            for slot in range(graph.offsets[vertex], graph.offsets[vertex + 1]):
                if graph.neighbours[slot] < vertex:
                    self.graph.join(vertex, graph.neighbours[slot], kind, WHOLE)
            if not self.graph.charge(budget):
                return False
        return True

    def _reduce(self, budget: Budget) -> bool:
        while self.graph.charge(budget):
            if self.rules.paid == INFINITE:
                return True
            vertex = self.graph.next_touched()
            if vertex != NONE:
                self.rules.apply(vertex)
                continue
            self.kept.enforce()
            if not self.graph.touched_count:
                return True
        return False

    def _set_shares(self, budget: Budget) -> bool:
        for link in range(self.graph.link_count + 1):
            self.graph.links[link].share = WHOLE // 3
        for vertex in range(self.graph.size):
            self.degrees.lower_shares(vertex)
            if not self.graph.charge(budget):
                return False
        return True
