"""Making a hitting set minimal."""

import numpy as np

from nx_diamond.core.cactus.growing_cactus import GrowingCactus
from nx_diamond.core.problem import Problem
from nx_diamond.core.support.arrays import Vertices, mask_of


def reverse_delete(problem: Problem, bought: Vertices) -> Vertices:
    """Give back every vertex that is not needed, the last bought first."""
    removed = mask_of(bought, problem.graph.vertex_count)
    GrowingCactus(problem.graph, removed, problem.kind).restore_all(bought[::-1])
    return np.flatnonzero(removed).astype(np.int32)


def any_minimal_set(problem: Problem) -> Vertices:
    """Start from all vertices of finite weight, and give back each that is not needed."""
    return reverse_delete(problem, np.flatnonzero(problem.weights < np.inf).astype(np.int32))
