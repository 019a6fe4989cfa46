"""The checks and the exact arithmetic that surround every method."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

import numpy as np

from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.incumbent import check_bound
from nx_diamond.core.methods import Algorithm
from nx_diamond.core.obstacles import Path, find_obstacle, is_hitting_set
from nx_diamond.core.problem import DualRow, Options, Problem, Result
from nx_diamond.core.support.arrays import Vertices, mask_of
from nx_diamond.core.support.rounding import Scale, common_step, exact_sum, round_up

ZERO = Fraction(0)
SHUFFLE_SPAN = 1024  # a seed moves no vertex further, so that neighbours stay close in memory


class InfeasibleError(Exception):
    """The vertices of infinite weight hold an obstacle: a loop, an edge, a cycle or a diamond."""

    def __init__(self, paths: list[Path]) -> None:
        super().__init__(paths)
        self.paths = paths


class Runner:
    """One run of a method on a problem whose set must hold the `forced` vertices.

    The result, the options and the progress reports count a weight of 1.0 as `unit`.
    """

    def __init__(
        self, problem: Problem, forced: Vertices, unit: Fraction, all_cost_one: bool = False
    ) -> None:
        """Knowing that `all_cost_one` saves time, which counts on a tiny graph."""
        self.problem, self.forced = problem, forced
        self.weights, self.unit = problem.weights, unit  # as the method gets them
        self.all_cost_one = all_cost_one
        if not all_cost_one:
            self._check_feasible()
            scale = Scale(problem.weights)
            self.weights, self.unit = scale.weights, unit * scale.unit
        self.paid = self._cost(forced) if len(forced) else ZERO
        self.best: Callable[[], Result] | None = None  # once there is a set
        self.order: Vertices | None = None  # our vertex for each of the method's, if they differ

    def execute(self, algorithm: Algorithm, options: Options) -> None:
        graph, record = self.problem.graph, options.record
        if len(self.forced):
            graph = graph.without(mask_of(self.forced, graph.vertex_count))
        record.paid, record.unit = self.paid, self.unit
        options = replace(options, keep=self._keep)
        if report := options.progress:

            def report_whole(done: float, cost: Fraction | None, bound: Fraction) -> None:
                whole = None if cost is None else record.for_caller(cost)
                report(done, whole, record.for_caller(bound))

            options = replace(options, progress=report_whole)
        problem = Problem(graph, self.weights, self.problem.kind)
        if options.seed:
            self.order = shuffled(graph.vertex_count, options.seed)
            problem, options = _renumbered(problem, options, self.order)
        result = algorithm(problem, options)
        self._keep(lambda: result)

    def result(self) -> Result:
        """The best set so far, checked, with an exact bound. There must be one."""
        assert self.best is not None
        result, problem, weights = self.best(), self.problem, self.weights
        if self.order is not None:
            result = _numbered_back(result, self.order)
        vertices, removed = result.vertices, mask_of(result.vertices, len(weights))
        if len(self.forced):
            removed[self.forced] = True
            vertices = np.flatnonzero(removed).astype(np.int32)
        is_allowed = self.all_cost_one or np.isfinite(weights[vertices]).all()
        if not (is_allowed and is_hitting_set(problem.graph, removed, problem.kind)):
            raise RuntimeError("nx-diamond found an invalid set. This is a bug: please report it.")
        bound = cost = self._cost(vertices)
        if self.paid or result.lower_bound != cost:
            bound = round_up(self.paid + Fraction(result.lower_bound), common_step(weights))
            check_bound(bound, cost)
        dual = None
        if result.dual is not None:
            paid = [
                DualRow("include", {v: 1}, 1, Fraction(weights[v])) for v in self.forced.tolist()
            ]
            dual = [replace(row, y=row.y * self.unit) for row in [*paid, *result.dual]]
        return Result(vertices, bound if self.unit == 1 else bound * self.unit, dual)

    def _cost(self, vertices: Vertices) -> Fraction:
        return Fraction(len(vertices)) if self.all_cost_one else exact_sum(self.weights[vertices])

    def _keep(self, best: Callable[[], Result]) -> None:
        self.best = best

    def _check_feasible(self) -> None:
        problem, removable = self.problem, np.isfinite(self.problem.weights)
        if removable.all():
            return
        for vertex in self.forced[~removable[self.forced]].tolist():
            raise InfeasibleError([[vertex, vertex]])
        if paths := find_obstacle(problem.graph, removable.view(np.uint8), problem.kind):
            raise InfeasibleError(paths)


def shuffled(size: int, seed: int) -> Vertices:
    """Every method breaks ties by the order of the vertices, so a seed has to change that."""
    # NumPy keeps a bit generator's raw output the same in all its versions.
    noise = np.random.PCG64(seed).random_raw(size) >> np.uint64(32)
    spans = np.arange(size, dtype=np.uint64) // np.uint64(SHUFFLE_SPAN)
    return np.argsort(spans << np.uint64(32) | noise, kind="stable").astype(np.int32)


def _renumbered(problem: Problem, options: Options, order: Vertices) -> tuple[Problem, Options]:
    places = np.empty_like(order)
    places[order] = np.arange(len(order))
    graph = Graph(len(order), places[problem.graph.edges()].ravel())
    if options.initial is not None:
        options = replace(options, initial=np.sort(places[options.initial]))
    return Problem(graph, problem.weights[order], problem.kind), options


def _numbered_back(result: Result, order: Vertices) -> Result:
    dual = result.dual and [
        replace(row, coefficients={int(order[v]): a for v, a in row.coefficients.items()})
        for row in result.dual
    ]
    return replace(result, vertices=np.sort(order[result.vertices]), dual=dual)
