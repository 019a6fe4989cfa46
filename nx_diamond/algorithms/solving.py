"""One call of any solver, from the caller's graph to a Solution."""

from collections.abc import Hashable, Iterable
from contextlib import nullcontext
from dataclasses import replace
from fractions import Fraction
from types import SimpleNamespace
from typing import Any, TypeAlias

import networkx as nx
import numpy as np

from nx_diamond.adapters.base import Adapter
from nx_diamond.adapters.weights import NodeWeights
from nx_diamond.algorithms.inputs import AnyGraph, adapter_for
from nx_diamond.algorithms.options import choose
from nx_diamond.algorithms.progress import progress_bar
from nx_diamond.algorithms.solution import Solution, make_solution
from nx_diamond.core.methods import Algorithm
from nx_diamond.core.problem import Kind, Options, Problem, Row
from nx_diamond.core.runner import InfeasibleError, run

# A name, or a collection: a mapping, a sequence, an array, a pandas Series or a degree view.
Weight: TypeAlias = Hashable | Iterable[Any] | None


def find_solution(
    G: AnyGraph,
    weight: Weight,
    method: str,
    problem: str,
    time_limit: float | None,
    seed: Any,
    n_jobs: int | None,
    progress: bool,
) -> Solution:
    """A KeyboardInterrupt leaves here with the attribute `solution`: the best so far, or None."""
    kind, algorithm, options = choose(problem, method, time_limit, seed, n_jobs)
    solution = None
    try:
        adapter = adapter_for(G, kind)
        weights = NodeWeights(adapter, weight)
        with progress_bar(method) if progress else nullcontext() as report:
            options = replace(options, progress=report) if report else options
            solution, interrupt = _solve(adapter, weights, kind, algorithm, options, method)
        if interrupt:
            raise interrupt
    except KeyboardInterrupt as error:
        vars(error)["solution"] = solution
        raise
    return solution


def _solve(
    adapter: Adapter,
    weights: NodeWeights,
    kind: Kind,
    algorithm: Algorithm,
    options: Options,
    method: str,
) -> tuple[Solution, KeyboardInterrupt | None]:
    graph, looped = adapter.read_with_loops()
    forced = np.empty(0, np.int32) if kind is Kind.DIAMOND else looped
    try:
        result = run(algorithm, Problem(graph, weights.floats, kind), options, forced, weights.unit)
    except InfeasibleError as error:
        raise unfeasible(adapter, error) from None
    vertices = result.vertices.tolist()
    bound = Fraction(result.lower_bound)
    dual = None if result.dual is None else tuple(_public(row, adapter) for row in result.dual)
    nodes, cost = adapter.nodes_of(vertices), weights.total(vertices)
    exact_cost = weights.exact_total(vertices) if isinstance(cost, float) else Fraction(cost)
    if options.progress:
        options.progress(0.0 if result.interrupt else 1.0, exact_cost, bound)
    return make_solution(nodes, cost, bound, exact_cost - bound, method, dual), result.interrupt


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
