"""Presolve at the root: from a problem to independent components, and from their sets back."""

import math
from fractions import Fraction

import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.presolve.export import Export
from nx_diamond.core.presolve.presolver import Presolver
from nx_diamond.core.presolve.units import COST_BITS, as_floats, in_units
from nx_diamond.core.problem import Problem
from nx_diamond.core.stop import OutOfTime
from nx_diamond.core.support.arrays import Mask, Vertices
from nx_diamond.core.support.rounding import common_step

SMALL_KERNEL = 1 / 4  # of the edges; a kernel this small is exported even after the deadline


def needs_rounding(problem: Problem) -> bool:
    """Whether the weights span more bits than presolve has."""
    return bool(_largest(problem) > common_step(problem.weights) * 2**COST_BITS)


class Reduction:
    """A presolved problem. Its optimum is (the optimum of `kernel` + `paid`) × `unit`.

    Unless `is_exact`, weights may have been rounded down, and the formula gives only a lower bound.
    `ceiling` is the cost of some hitting set, so a dearer vertex can count as infinite.
    """

    def __init__(self, problem: Problem, ceiling: float | Fraction, budget: Budget) -> None:
        graph, self.kind, step = problem.graph, problem.kind, common_step(problem.weights)
        largest = min(_largest(problem), ceiling) if needs_rounding(problem) else _largest(problem)
        weights, self.unit = in_units(problem.weights, step, largest)
        presolver = Presolver(graph.vertex_count, graph.edge_count)
        if not presolver.load(graph, weights, self.kind, budget.without_limit()):
            raise OutOfTime
        presolver.reduce_fully(budget)
        self.size, self.label_count = graph.vertex_count, presolver.cover_rules.label_count
        self.paid, self.rule_counts = presolver.total_paid(), presolver.rule_counts()
        self.postsolve = presolver.rules.postsolve
        is_small = presolver.graph.live_count <= SMALL_KERNEL * graph.edge_count
        export = Export(
            presolver.graph, self.kind, Budget() if is_small else budget.without_limit()
        )
        del presolver  # the minor takes more memory than anything else
        self.kernel = export.kernel()
        self.weights = as_floats(self.kernel.weights)
        self.is_exact = self.unit == step and largest < step * 2**40

    def problem(self, components: Vertices) -> tuple[Problem, Vertices]:
        """Some components as one problem, and the kernel's vertex for each of its own."""
        kernel = self.kernel
        vertices = _runs(kernel.vertex_starts, components)
        if len(components) == 1:
            first, end = kernel.edge_starts[components[0] : components[0] + 2]
            edges = kernel.edges[first:end] - vertices[0]
        else:
            edges = np.searchsorted(vertices, kernel.edges[_runs(kernel.edge_starts, components)])
        graph = Graph(len(vertices), edges.astype(np.int32, copy=False).ravel())
        return Problem(graph, self.weights[vertices], self.kind), vertices

    def keep_only_labels(self) -> None:
        """Free the kernel's edges and weights. From then on, only `lift` can be called."""
        edges, weights = self.kernel.edges[:0].copy(), self.kernel.weights[:0].copy()
        self.kernel, self.weights = self.kernel._replace(edges=edges, weights=weights), np.zeros(0)

    def lift(self, chosen: Mask) -> Vertices:
        """A hitting set of the problem from one of the kernel. It costs at most `paid` more."""
        removed = np.zeros(self.label_count, np.uint8)
        removed[self.kernel.labels] = chosen
        self.postsolve.replay(0, self.postsolve.count, removed)
        return np.flatnonzero(removed[: self.size]).astype(np.int32)


def _largest(problem: Problem) -> float:
    return float(problem.weights.max(initial=0, where=problem.weights < math.inf))


def _runs(starts: Vertices, chosen: Vertices) -> Vertices:
    """The numbers from starts[i] up to starts[i + 1], for each chosen i."""
    sizes = starts[chosen + 1] - starts[chosen]
    shifts = np.repeat(starts[chosen] - (np.cumsum(sizes) - sizes), sizes)
    return np.asarray(np.arange(len(shifts)) + shifts, np.int32)
