"""The checks and the exact arithmetic that surround every method."""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from nx_diamond.core.incumbent import check_bound
from nx_diamond.core.methods import Algorithm
from nx_diamond.core.obstacles import Path, find_obstacle, is_hitting_set
from nx_diamond.core.problem import Options, Problem, Result
from nx_diamond.core.support.arrays import Vertices, mask_of
from nx_diamond.core.support.rounding import Scale, common_step, exact_sum, round_up


class InfeasibleError(Exception):
    """The vertices of infinite weight hold an obstacle: a loop, an edge, a cycle or a diamond."""

    def __init__(self, paths: list[Path]) -> None:
        super().__init__(paths)
        self.paths = paths


def run(
    algorithm: Algorithm, problem: Problem, options: Options, forced: Vertices, unit: Fraction
) -> Result:
    """A checked hitting set that holds the `forced` vertices, and an exact lower bound.

    The bound, the dual and the progress reports count a weight of 1.0 as `unit`.
    """
    removable = np.isfinite(problem.weights)
    _check_feasible(problem, removable, forced)
    graph = problem.graph
    rest = graph.without(mask_of(forced, graph.vertex_count)) if len(forced) else graph
    scale = Scale(problem.weights)
    paid = exact_sum(scale.weights[forced])
    unit *= scale.unit

    if report := options.progress:

        def report_whole(done: float, cost: Fraction | None, bound: Fraction) -> None:
            report(done, None if cost is None else (paid + cost) * unit, (paid + bound) * unit)

        options = replace(options, progress=report_whole)
    result = algorithm(Problem(rest, scale.weights, problem.kind), options)

    vertices = np.union1d(result.vertices, forced) if len(forced) else result.vertices
    removed = mask_of(vertices, graph.vertex_count)
    if not (removable[vertices].all() and is_hitting_set(graph, removed, problem.kind)):
        raise RuntimeError("nx-diamond found an invalid set. This is a bug: please report it.")
    bound = round_up(paid + Fraction(result.lower_bound), common_step(scale.weights))
    check_bound(bound, exact_sum(scale.weights[vertices]))
    dual = None if result.dual is None else [replace(row, y=row.y * unit) for row in result.dual]
    return Result(vertices, bound * unit, dual, result.interrupt)


def _check_feasible(problem: Problem, removable: np.ndarray, forced: Vertices) -> None:
    if removable.all():
        return
    for vertex in forced[~removable[forced]].tolist():
        raise InfeasibleError([[vertex, vertex]])
    if paths := find_obstacle(problem.graph, removable.view(np.uint8), problem.kind):
        raise InfeasibleError(paths)
