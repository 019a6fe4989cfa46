"""The table of methods, and the checks that surround every one of them."""

from collections.abc import Callable
from fractions import Fraction

import numpy as np

from nx_diamond.core.arrays import Vertices, mask_of
from nx_diamond.core.diamonds import Path, find_diamond, is_hitting_set
from nx_diamond.core.engine import primal_dual
from nx_diamond.core.problem import Problem, Result
from nx_diamond.core.rounding import Scale

Method = Callable[[Problem], Result]

METHODS: dict[str, Method] = {
    "auto": primal_dual,
    "primal-dual": primal_dual,
}


class InfeasibleError(Exception):
    """The vertices of infinite weight hold a diamond."""

    def __init__(self, diamond: list[Path]) -> None:
        super().__init__(diamond)
        self.diamond = diamond


def method_named(name: str) -> Method:
    if not isinstance(name, str) or name not in METHODS:
        raise ValueError(f"unknown method {name!r}; choose from {', '.join(map(repr, METHODS))}")
    return METHODS[name]


def run(method: Method, problem: Problem) -> tuple[Vertices, Fraction]:
    """A checked hitting set, and an exact lower bound on the optimum."""
    graph = problem.graph
    removable = np.isfinite(problem.weights)
    if not removable.all() and (diamond := find_diamond(graph, removable.view(np.uint8))):
        raise InfeasibleError(diamond)

    scale = Scale(problem.weights)
    result = method(Problem(graph, scale.weights))

    removed = mask_of(result.vertices, graph.vertex_count)
    if not (removable[result.vertices].all() and is_hitting_set(graph, removed)):
        raise RuntimeError("nx-diamond found an invalid set. This is a bug: please report it.")
    return result.vertices, scale.round_up(result.lower_bound)
