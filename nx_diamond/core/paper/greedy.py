"""Section 4.2: Algorithm 1, for equal weights."""

from fractions import Fraction

import numpy as np

from nx_diamond.core.methods import METHODS
from nx_diamond.core.paper.bonds import ReducedGraph
from nx_diamond.core.paper.diamond_search import small_diamond, vertices_of
from nx_diamond.core.paper.shaving import ShavedGraph
from nx_diamond.core.paper.support import Support, support_graph
from nx_diamond.core.problem import DualRow, Options, Problem, Result


def algorithm_1(problem: Problem, options: Options) -> Result:
    """A hitting set with at most 6 log₁.₅ n + 8 vertices for each of some disjoint diamonds.

    Those diamonds are the dual. The set need not be minimal.
    """
    _check_equal_weights(problem)
    H = ShavedGraph(problem.graph)
    first_size = len(H)
    X: list[int] = []
    rows: list[DualRow] = []
    while H:
        reduced = ReducedGraph(H)
        diamond = small_diamond(reduced)
        X += vertices_of(diamond)
        y = Fraction(problem.weights[0])
        rows.append(
            DualRow("diamond", dict.fromkeys(_diamond_in(support_graph(reduced, diamond)), 1), 1, y)
        )
        H.remove(vertices_of(diamond))
        if options.progress:
            options.progress(1 - len(H) / first_size, None, len(rows) * y)
    return Result(np.array(sorted(X), np.int32), sum((row.y for row in rows), Fraction(0)), rows)


def _diamond_in(S: Support) -> list[int]:
    """The vertices of a diamond of G: all of S, but only one handle of each cycle after the first.

    Those that do not join X are shaved off with it, so no later diamond has any of them.
    """
    cycles = [cycle for piece in S.pieces for cycle in piece.cycles]
    spare = {v for cycle in cycles[1:] for v in max(cycle, key=len)}
    return [v for v in S.vertices if v not in spare]


def _check_equal_weights(problem: Problem) -> None:
    if (problem.weights != problem.weights[:1]).any():
        others = ", ".join(repr(name) for name in METHODS if name != "algorithm-1")
        raise ValueError(f"method 'algorithm-1' needs equal weights; these take any: {others}")
