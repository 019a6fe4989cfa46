"""The primal-dual engine: factor 6 in near-linear time. docs/engine.md has the proof."""

import numpy as np

from nx_diamond.core.arrays import Vertices, mask_of
from nx_diamond.core.engine.rules import Engine
from nx_diamond.core.problem import Options, Problem, Result
from nx_diamond.core.structures.growing_cactus import GrowingCactus

# The engine rounds fewer than 64 times for each vertex and edge, and each rounding moves the
# optimum by at most 2**-53 of itself. This is twice their product.
ROUNDING_ERROR = 2.0**-46


def primal_dual(problem: Problem, _options: Options | None = None) -> Result:
    """A minimal hitting set, and a lower bound of at least a sixth of its cost.

    For feedback vertex set and vertex cover the bound is at least half the cost.
    """
    graph = problem.graph
    bought, bound = Engine(graph, problem.weights, problem.kind).run()
    error = ROUNDING_ERROR * (graph.vertex_count + graph.edge_count)
    return Result(reverse_delete(problem, bought), bound * (1 - error))


def reverse_delete(problem: Problem, bought: Vertices) -> Vertices:
    """Give back every vertex that is not needed, the last bought first."""
    removed = mask_of(bought, problem.graph.vertex_count)
    GrowingCactus(problem.graph, removed, problem.kind).restore_all(bought[::-1])
    return np.flatnonzero(removed).astype(np.int32)
