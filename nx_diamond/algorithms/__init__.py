"""The public functions: dispatch, docstrings and NetworkX's exceptions."""

from nx_diamond.algorithms.cactus import find_diamond, is_cactus_forest, is_diamond_hitting_set
from nx_diamond.algorithms.family import feedback_vertex_set, min_weighted_vertex_cover
from nx_diamond.algorithms.hitting_set import diamond_hitting_edges, diamond_hitting_set, solve
from nx_diamond.algorithms.optima import all_optimal_sets
from nx_diamond.algorithms.reduction import reduce_bonds, shave
from nx_diamond.algorithms.relaxation import diamond_lp
from nx_diamond.algorithms.solution import Solution
from nx_diamond.algorithms.verifying import verify

__all__ = [
    "Solution",
    "all_optimal_sets",
    "diamond_hitting_edges",
    "diamond_hitting_set",
    "diamond_lp",
    "feedback_vertex_set",
    "find_diamond",
    "is_cactus_forest",
    "is_diamond_hitting_set",
    "min_weighted_vertex_cover",
    "reduce_bonds",
    "shave",
    "solve",
    "verify",
]
