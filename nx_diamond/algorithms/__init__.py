"""The public functions: dispatch, docstrings and NetworkX's exceptions."""

from nx_diamond.algorithms.cactus import find_diamond, is_cactus_forest, is_diamond_hitting_set
from nx_diamond.algorithms.hitting_set import diamond_hitting_set, solve
from nx_diamond.algorithms.reduction import reduce_bonds, shave
from nx_diamond.algorithms.relaxation import diamond_lp
from nx_diamond.algorithms.solution import Solution

__all__ = [
    "Solution",
    "diamond_hitting_set",
    "diamond_lp",
    "find_diamond",
    "is_cactus_forest",
    "is_diamond_hitting_set",
    "reduce_bonds",
    "shave",
    "solve",
]
