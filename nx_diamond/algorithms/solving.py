"""One call of any solver, from the caller's graph to a Solution."""

import math
from collections.abc import Callable, Hashable, Iterable
from contextlib import nullcontext
from dataclasses import replace
from fractions import Fraction
from types import SimpleNamespace
from typing import Any, TypeAlias, TypeVar

import networkx as nx
import numpy as np

from nx_diamond.adapters.base import Adapter
from nx_diamond.adapters.weights import NodeWeights
from nx_diamond.algorithms.inputs import AnyGraph, adapter_for
from nx_diamond.algorithms.options import Request, choose, initial_vertices
from nx_diamond.algorithms.progress import progress_bar
from nx_diamond.algorithms.solution import Solution, make_solution, with_statistics
from nx_diamond.core.problem import Kind, Problem, Report, Row
from nx_diamond.core.runner import InfeasibleError, Run

# A name, or a collection: a mapping, a sequence, an array, a pandas Series or a degree view.
Weight: TypeAlias = Hashable | Iterable[Any] | None


T = TypeVar("T")


def find_solution(G: AnyGraph, request: Request) -> Solution:
    return _answer(G, request, lambda solution: solution)


def find_nodes(G: AnyGraph, request: Request) -> set[Any]:
    return _answer(G, request, lambda solution: set(solution.nodes))


def _answer(G: AnyGraph, request: Request, form: Callable[[Solution], T]) -> T:
    """A KeyboardInterrupt leaves here with the attribute `solution`: the best so far, or None."""
    call = None
    try:
        call = _Call(G, request)
        with progress_bar(request.method) if request.progress else nullcontext() as report:
            solution = call.solve(report)
        return form(solution)
    except KeyboardInterrupt as interrupt:
        vars(interrupt)["solution"] = None  # which a second interrupt leaves in its context
        if call is not None and call.run.best is not None:
            vars(interrupt)["solution"] = call.solution()
        raise


class _Call:
    """The caller's arguments in the core's terms, and the way back from the core's result."""

    def __init__(self, G: AnyGraph, request: Request) -> None:
        self.method = request.method
        kind, self.algorithm, self.options = choose(request)
        self.adapter = adapter = adapter_for(G, kind)
        self.weights = NodeWeights(adapter, request.weight)
        if request.gap is not None or request.target is not None:
            in_floats = any(type(v) is float and v < math.inf for v in self.weights.values or ())
            self.options = replace(self.options, in_floats=in_floats)
        if request.initial is not None:
            initial = initial_vertices(adapter, self.weights.floats, request.initial)
            self.options = replace(self.options, initial=initial)
        graph, looped = adapter.read_with_loops()
        forced = np.empty(0, np.int32) if kind is Kind.DIAMOND else looped
        try:
            self.run = Run(Problem(graph, self.weights.floats, kind), forced, self.weights.unit)
        except InfeasibleError as error:
            raise unfeasible(adapter, error) from None
        self.options.record.end_stage("reading")

    def solve(self, report: Report | None) -> Solution:
        record = self.options.record
        options = replace(self.options, progress=report) if report else self.options
        self.run.execute(self.algorithm, options)
        if len(record.seconds) == 1:  # the method has named no stage of its own
            record.end_stage("search")
        return self.solution(report)

    def solution(self, report: Report | None = None) -> Solution:
        """The best so far. Ctrl-C may end this at any moment, and it can then be called again."""
        result, adapter, weights = self.run.result(), self.adapter, self.weights
        vertices, bound = result.vertices.tolist(), Fraction(result.lower_bound)
        dual = None if result.dual is None else tuple(_public(row, adapter) for row in result.dual)
        nodes, cost = adapter.nodes_of(vertices), weights.total(vertices)
        exact_cost = weights.exact_total(vertices) if isinstance(cost, float) else Fraction(cost)
        if report:
            report(1.0, exact_cost, bound)
        self.options.record.end_stage("postsolve")
        solution = make_solution(nodes, cost, bound, exact_cost - bound, self.method, dual)
        return with_statistics(solution, self.options.record, self.run.problem.graph)


def _public(row: Row, adapter: Adapter) -> SimpleNamespace:
    """A row in the caller's nodes. As a plain namespace it adds no class to the public surface."""
    nodes = adapter.nodes_of(row.coefficients)
    coefficients = dict(zip(nodes, row.coefficients.values(), strict=True))
    return SimpleNamespace(kind=row.kind, coefficients=coefficients, beta=row.beta, y=row.y)


def unfeasible(adapter: Adapter, error: InfeasibleError) -> nx.NetworkXUnfeasible:
    """The error for an obstacle whose nodes may not be removed, which names them."""
    first = error.paths[0]
    if len(error.paths) == 3:
        obstacle = "diamond"
    elif first[0] != first[-1]:
        obstacle = "edge"
    else:
        obstacle = "loop" if len(first) == 2 else "cycle"
    paths = ", ".join(_describe(adapter.nodes_of(path)) for path in error.paths)
    return nx.NetworkXUnfeasible(
        f"every node of the {obstacle} {paths} has infinite weight; give one a finite weight"
    )


def _describe(path: list[Any]) -> str:
    """A path for an error message, without its middle if it is long."""
    if len(path) <= 12:
        return repr(path)
    return f"{repr(path[:5])[:-1]}, ..., {repr(path[-5:])[1:]}"
