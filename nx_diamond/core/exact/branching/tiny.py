"""A direct proof for a tiny problem, for which the pipeline's set-up would be most of the time."""

import math
from typing import Any

import cython
import numpy as np
from cython.cimports.nx_diamond.core.graphs.constants import INFINITE

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.branching.branch_and_reduce import empty_search
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.problem import Problem, Result
from nx_diamond.core.record import Record
from nx_diamond.core.support.arrays import Array

MOST_VERTICES, MOST_EDGES = 100, 200
MOST_WORK = 50_000  # about what the pipeline takes before it starts to search
LARGEST_WEIGHT = 2.0**46  # so that a float holds every sum

# Making the arrays takes longer than a proof, so they are used again. No answer depends on that.
_IDLE: list[Any] = []


def solve_tiny(problem: Problem, record: Record) -> Result | None:
    """A proven optimum, if the problem is tiny, has whole weights, and takes little work."""
    graph = problem.graph
    if graph.vertex_count > MOST_VERTICES or graph.edge_count > MOST_EDGES:
        return None
    try:
        search = _IDLE.pop()
    except IndexError:
        search = TinySearch()
    result: Result | None = search.solve(graph, problem.weights, problem.kind, record)
    _IDLE.append(search)
    return result


class TinySearch:
    """The fast tier of presolve, and branch and reduce. It serves one problem after another."""

    def __init__(self) -> None:
        self.budget = Budget()
        self.search = empty_search(MOST_VERTICES, MOST_EDGES, INFINITE, self.budget)
        self.presolver, self.subgraphs = self.search.presolver, self.search.subgraphs
        self.graph = self.presolver.graph
        self.weights: Array[int] = np.zeros(MOST_VERTICES, np.int64)

    def solve(self, graph: Graph, weights: Array[float], kind: int, record: Any) -> Any:
        if not self._take_weights(weights):
            return None
        self.graph.steps = 0
        self.graph.clear(graph.edge_count)
        self.graph.read(graph, self.weights, kind, self.budget)
        self.subgraphs.store_first()
        size, components, rule_counts = self._presolve(kind)
        with cython.nogil:
            is_solved = self.search.solve_first(MOST_WORK)
        if not is_solved:
            return None
        record.kernel_size, record.rule_counts = size, rule_counts
        record.component_counts = _all_proven(components)
        chosen = []
        for vertex in range(graph.vertex_count):
            if self.subgraphs.members[vertex].chosen:
                chosen.append(vertex)
        return Result(np.array(chosen, np.int32), self.search.lower())

    def _take_weights(self, weights: Array[float]) -> bool:
        """False unless they are whole. With a weight of zero, an optimum need not be minimal."""
        for vertex in range(len(weights)):
            if 0 < weights[vertex] < LARGEST_WEIGHT:
                self.weights[vertex] = cython.cast(cython.longlong, weights[vertex])
                if self.weights[vertex] != weights[vertex]:
                    return False
            elif weights[vertex] == math.inf:
                self.weights[vertex] = INFINITE
            else:
                return False
        return True

    def _presolve(self, kind: int) -> tuple[Any, ...]:
        """What the statistics tell of presolve. The search starts from the stored problem."""
        rules = self.presolver.rules
        rules.restart()
        rules.postsolve.count = rules.high_paid = rules.low_paid = 0
        for rule in range(len(rules.counts)):
            rules.counts[rule] = 0
        self.presolver.reduce(self.budget)
        self.subgraphs.push_components()
        components, edges = self.subgraphs.count - 1, 0
        for link in range(
            self.subgraphs.spans[1].first_link, self.subgraphs.spans[components + 1].first_link
        ):
            edges += (self.subgraphs.links[link].strength + kind - 1) // kind
        return (self.graph.present_count, edges), components, self.presolver.rule_counts()


def _all_proven(count: int) -> Any:
    """What the record asks for the number of components, and of those that are proven."""
    return lambda: (count, count)
