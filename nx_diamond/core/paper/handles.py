"""Sections 5.2.2 and 5.2.5 to 5.2.7: top and bottom handles, and the list L that remembers them."""

import math
from collections.abc import Container, Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from nx_diamond.core.paper.bonds import Piece, Thread

Cost = Fraction | float  # the only float is infinity


class Cycle(NamedTuple):
    """A cycle of a piece. t and b are the least residual costs in its top and bottom handles."""

    top: Thread
    bottom: Thread
    t: Cost
    b: Cost

    @property
    def tied(self) -> bool:
        """Whether t(C) = b(C). Handles that can never be hit do not count as tied."""
        return self.t == self.b < math.inf


class Triple(NamedTuple):
    """The paper's (T, B, {v, w}). T has internal vertices, so it determines v and w."""

    top: Thread
    bottom: Thread


class HandleList:
    """The list L. No two triples share an internal vertex, and t ≤ b holds for each."""

    def __init__(self) -> None:
        self.triple_of: dict[Thread, Triple] = {}  # by each of its non-trivial handles

    def label(self, piece: Piece, residual: Sequence[Cost]) -> list[Cycle]:
        """Section 5.2.2: the cycles of a piece, each with its cheaper handle on top."""

        def cost(handle: Thread) -> Cost:
            return min((residual[v] for v in handle), default=math.inf)

        def rank(handle: Thread) -> tuple[Cost, bool]:
            return cost(handle), not handle or self.is_bottom(handle)

        labelled = (sorted(handles, key=rank) for handles in piece.cycles)
        return [Cycle(top, bottom, cost(top), cost(bottom)) for top, bottom in labelled]

    def is_bottom(self, thread: Thread) -> bool:
        return thread in self.triple_of and self.triple_of[thread].bottom == thread

    def update(self, cycles: Iterable[Cycle]) -> None:
        """Section 5.2.5: remember the cycles of the support graph."""
        for top, bottom, _, _ in cycles:
            for handle in filter(None, (top, bottom)):
                self.triple_of.setdefault(handle, Triple(top, bottom))

    def insertion_order(self, tight: Sequence[int]) -> list[int]:
        """Section 5.2.6: handles last, top before bottom, and first the triples hit in both."""
        hit = set(tight)
        triples = list(dict.fromkeys(t for handle, t in self.triple_of.items() if handle & hit))
        triples.sort(key=lambda triple: not (triple.top & hit and triple.bottom & hit))
        last = [v for triple in triples for handle in triple for v in sorted(handle & hit)]
        hit.difference_update(last)
        return [v for v in tight if v in hit] + last

    def re_update(self, H: Container[int]) -> None:
        """Section 5.2.7: forget the triples that have lost a vertex to X or to shaving.

        Shaving removes all of a thread or none of it, and removes it if either end goes. So it is
        enough to test one vertex of each thread.
        """
        self.triple_of = {
            handle: triple
            for handle, triple in self.triple_of.items()
            if all(next(iter(thread)) in H for thread in triple if thread)
        }
