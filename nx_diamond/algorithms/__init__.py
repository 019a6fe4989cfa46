"""The public functions: dispatch, docstrings and NetworkX's exceptions."""

from nx_diamond.algorithms.cactus import find_diamond, is_cactus_forest, is_diamond_hitting_set
from nx_diamond.algorithms.hitting_set import diamond_hitting_set, solve
from nx_diamond.algorithms.solution import Solution

__all__ = [
    "Solution",
    "diamond_hitting_set",
    "find_diamond",
    "is_cactus_forest",
    "is_diamond_hitting_set",
    "solve",
]
