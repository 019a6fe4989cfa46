"""Sections 5.2.3, 6.3 and 6.4: the rows of the working LP, each with y = 0 as yet."""

from collections.abc import Sequence
from fractions import Fraction

from nx_diamond.core.paper.bonds import Piece, ReducedGraph
from nx_diamond.core.paper.diamond_search import Q, short_cycles
from nx_diamond.core.paper.handles import Cycle
from nx_diamond.core.paper.support import Support, Type
from nx_diamond.core.problem import DualRow

Coefficients = dict[int, Fraction | int]

# Lemma 6.1: a forest of cacti has at most DENSITY edges for each edge of a spanning forest, and
# EXCESS[i] more for each cycle of length i.
DENSITY = Fraction(Q + 1, Q)
EXCESS = {i: Fraction(Q - i + 1, Q) for i in range(2, Q + 1)}
LAMBDA = {i: EXCESS[i] / (i // 2) for i in EXCESS}


def blended_diamond_inequality(S: Support, cycles: Sequence[Cycle]) -> DualRow:
    """Inequality (7). `cycles` are those of all the pieces of S."""
    a: Coefficients = dict.fromkeys(S.vertices, 1)
    if S.type is not Type.NECKLACE:
        return DualRow("diamond", a, 1, 0)
    _share_between_handles(a, cycles, half=Fraction(1, 2))
    return DualRow("blended-diamond", a, 1, 0)


def sparsity_inequality(reduced: ReducedGraph) -> DualRow:
    """Inequality (12), for a reduced graph in which no two cycles of length ≤ q share an edge."""
    a: Coefficients = {}
    cycles = set()
    for v in reduced:
        at_v = {cycle for cycle in short_cycles(reduced, v) if len(cycle) <= Q}
        load = len(reduced.edges(v)) - sum(LAMBDA[len(cycle)] for cycle in at_v)
        a[v] = load - DENSITY
        cycles |= at_v
    edge_count = sum(len(reduced.edges(v)) for v in a) // 2
    beta = edge_count - DENSITY * len(a) - sum(EXCESS[len(cycle)] for cycle in cycles) + DENSITY
    return DualRow("sparsity", a, beta, 0)


def extended_sparsity_inequality(
    sparsity: DualRow, pieces: Sequence[Piece], cycles: Sequence[Sequence[Cycle]]
) -> DualRow:
    """Inequality (13): the reduced graph's (12), and a term for each internal vertex of H.

    `cycles` has those of each piece in turn, since every double piece has its own special cycle.
    """
    a: Coefficients = {}
    for piece, cycles_of_piece in zip(pieces, cycles, strict=True):
        a.update(dict.fromkeys(piece.internal, piece.edge_count))
        if cycles_of_piece:
            _share_between_handles(a, cycles_of_piece, half=1)
    if not any(piece.internal for piece in pieces):
        return sparsity
    return DualRow("extended-sparsity", sparsity.coefficients | a, sparsity.beta, 0)


def _share_between_handles(a: Coefficients, cycles: Sequence[Cycle], half: Fraction | int) -> None:
    """Set the handles' coefficients, which start at that of a cutvertex: 2 × `half`.

    The special cycle is a tied one if there is any. Of the choices left, the dearest is taken.
    """
    special = max(cycles, key=lambda cycle: (cycle.tied, cycle.t))
    for cycle in cycles:
        if cycle is special:
            a.update(dict.fromkeys(cycle.top | cycle.bottom, 1))
        elif cycle.tied:
            a.update(dict.fromkeys(cycle.top | cycle.bottom, half))
        else:  # all on the bottom handle, nothing on the top
            for v in cycle.top:
                del a[v]
