"""The method "primal-dual": one run of the engine, then reverse delete."""

import numpy as np

from nx_diamond.core.cactus.minimal import reverse_delete
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.primal_dual.engine import Engine
from nx_diamond.core.problem import Options, Problem, Result
from nx_diamond.core.support.arrays import Vertices, mask_of

# The engine rounds fewer than 64 times for each vertex and edge, and each rounding moves the
# optimum by at most 2**-53 of itself. So 2 × 64 × 2**-53 for each is a safe margin.
ROUNDING_ERROR = 2.0**-46
ENGINE_WORK = 25  # for each edge


def primal_dual(problem: Problem, _options: Options | None = None) -> Result:
    """A minimal hitting set, and a lower bound of at least a sixth of its cost.

    For feedback vertex set and vertex cover the bound is at least half the cost.
    """
    graph = problem.graph
    bought, bound = Engine(graph, problem.weights, problem.kind).run()
    error = ROUNDING_ERROR * (graph.vertex_count + graph.edge_count)
    return Result(reverse_delete(problem, bought), bound * (1 - error))


def repair(problem: Problem, initial: Vertices) -> Vertices:
    """Extend `initial` to a hitting set with the engine, and then make that set minimal."""
    rest = problem.graph.without(mask_of(initial, len(problem.weights)))
    added = primal_dual(Problem(rest, problem.weights, problem.kind)).vertices
    by_weight = initial[np.argsort(problem.weights[initial], kind="stable")]
    return reverse_delete(problem, np.r_[added, by_weight].astype(np.int32))


def first_incumbent(problem: Problem) -> Incumbent:
    result = primal_dual(problem)
    return Incumbent(problem, result.vertices, result.lower_bound)
