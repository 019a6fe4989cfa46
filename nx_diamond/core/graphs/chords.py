"""The edges that close a cycle, if the edges of a graph are added one by one."""

import cython
import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.support.arrays import Array, Mask
from nx_diamond.core.support.union_find import UnionFind


def find_chords(vertex_count: int, ends: Array[int]) -> Mask:
    """For each edge, whether earlier ones connect its ends. Each has two entries in `ends`."""
    is_chord = np.zeros(len(ends) // 2, np.uint8)
    _mark(UnionFind(vertex_count), ends, is_chord, Budget())
    return is_chord


def _mark(trees: UnionFind, ends: Array[int], is_chord: Array[int], budget: Budget) -> None:
    with cython.nogil:
        for edge in range(len(is_chord)):
            budget.spend(2)
            first, second = trees.find(ends[2 * edge]), trees.find(ends[2 * edge + 1])
            is_chord[edge] = first == second
            trees.unite(first, second)
