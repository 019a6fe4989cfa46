"""Section 2: LP (3), solved by adding violated diamond inequalities until there is none."""

from bisect import bisect_left
from collections.abc import Container, Iterator
from itertools import accumulate, chain, islice

import numpy as np

from nx_diamond.core.obstacles import is_hitting_set
from nx_diamond.core.paper.highs import LinearProgram
from nx_diamond.core.paper.separation import Network
from nx_diamond.core.paper.shaving import ShavedGraph, diamond_blocks
from nx_diamond.core.problem import Problem
from nx_diamond.core.support.arrays import Weights

# Separation works in whole numbers, in which x = 1 has this length. Each vertex is 1 longer, so
# that the smaller of two equally light diamonds wins; a billion of them add less than TOLERANCE.
ONE = 2**60
TOLERANCE = 1e-9  # a diamond that is short of 1 by less than this is covered
ROWS_PER_END = 8  # in one round: with fewer there are more rounds, and with more each is slower


def solve_relaxation(problem: Problem) -> Weights:
    """An optimal x. Some hitting set must have a finite weight."""
    H = ShavedGraph(problem.graph)
    x: Weights = np.zeros(problem.graph.vertex_count)
    if not H:
        return x
    program = _empty_program(problem)
    known: set[frozenset[int]] = set()
    while found := list(dict.fromkeys(_violated(H, x, known))):
        known.update(found)
        program.add_rows([0, *accumulate(map(len, found))], list(chain(*found)), 1.0, 1.0)
        if not program.solve():
            raise RuntimeError("HiGHS did not solve the LP. This is a bug: please report it.")
        x = np.clip(program.primal, 0, 1) + 0.0  # adding zero drops the sign of −0.0
    return x


def _violated(
    H: ShavedGraph, x: Weights, known: Container[frozenset[int]]
) -> Iterator[frozenset[int]]:
    """The vertex sets of some violated diamonds that are not yet rows, if there is any."""
    lengths = [int(value * ONE) + 1 for value in x.tolist()]
    limit = int((1 - TOLERANCE) * ONE)
    for block in diamond_blocks(H, {v for v in H if lengths[v] < limit}):
        network = Network(H, block, lengths)
        for s in sorted(network.junctions):
            new = (diamond for diamond in network.diamonds_from(s, limit) if diamond not in known)
            yield from islice(new, ROWS_PER_END)


def _empty_program(problem: Problem) -> LinearProgram:
    """The LP without rows, scaled so that its optimum is between 1 and n, as HiGHS needs.

    The unit is the least weight at which the vertices no dearer than it are a hitting set. Moving
    a vertex's x on to all of those keeps every row, so one that costs more than they do has x = 0.
    """
    weights = problem.weights

    def suffices(weight: float) -> bool:
        return is_hitting_set(problem.graph, (weights <= weight).view(np.uint8))

    levels = np.unique(weights).tolist()
    unit = levels[bisect_left(levels, True, key=suffices)]
    useful = (weights <= len(weights) * unit) & np.isfinite(weights)
    return LinearProgram(np.where(useful, weights, 0) / (unit or 1), upper=useful)
