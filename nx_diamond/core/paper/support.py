"""Sections 5.2.1 and 5.2.2: the support graph S of a blended diamond inequality."""

from dataclasses import dataclass
from enum import IntEnum
from itertools import combinations

from nx_diamond.core.paper.bonds import Piece, ReducedGraph, Thread
from nx_diamond.core.paper.diamond_search import Edges, vertices_of
from nx_diamond.core.paper.handles import HandleList
from nx_diamond.core.paper.shaving import diamond_blocks


class Type(IntEnum):
    """The four outcomes of Lemma 5.1."""

    DIAMOND = 1
    NECKLACE = 2
    PARALLEL_EDGES = 3
    K4 = 4


@dataclass(frozen=True)
class Support:
    """An induced subgraph of H that holds a diamond, cut into pieces."""

    type: Type
    pieces: list[Piece]

    @property
    def vertices(self) -> list[int]:
        return sorted({v for piece in self.pieces for v in (*piece.ends, *piece.internal)})


def support_graph(reduced: ReducedGraph, diamond: Edges) -> Support:
    """Lemma 5.1: a support graph with no more pieces than the diamond has edges."""
    K = _minimal_subgraph(reduced, vertices_of(diamond))
    if len(K) == 2:  # μ ≥ 3
        return _on_two_vertices(reduced, *K)
    pieces = [reduced.piece(v, w) for v, w in combinations(K, 2) if w in reduced.primitive(v)]
    if any(piece.cycles for piece in pieces):  # μ = 2
        return Support(Type.NECKLACE, pieces)
    if len(pieces) == len(K) + 1:  # μ = 1, and K is a diamond
        return Support(Type.DIAMOND, pieces)
    for piece in pieces:  # μ = 1, and K is K₄
        if piece.internal:
            return Support(Type.DIAMOND, [other for other in pieces if other is not piece])
    return Support(Type.K4, pieces)


def _minimal_subgraph(reduced: ReducedGraph, vertices: set[int]) -> list[int]:
    """The paper's K': vertices that induce a diamond, and of which none can be spared."""
    graph = {v: [w for w, _ in reduced.edges(v) if w in vertices] for v in vertices}
    for v in sorted(vertices):
        if any(diamond_blocks(graph, vertices - {v})):
            vertices = vertices - {v}
    return sorted(vertices)


def _on_two_vertices(reduced: ReducedGraph, v: int, w: int) -> Support:
    """The case μ ≥ 3. The edges between v and w come first, since S is an induced subgraph."""
    threads = sorted(reduced.threads(v).get(w, []), key=len)
    edge_count = threads.count(Thread())
    double_bonds = [piece for piece in reduced.primitive(v)[w] if piece.cycles]
    if edge_count >= 4:
        return Support(Type.PARALLEL_EDGES, _simple_pieces((v, w), threads[:edge_count]))
    if edge_count == 3 or not double_bonds:
        return Support(Type.DIAMOND, _simple_pieces((v, w), threads[:3]))
    if threads:
        # One thread would do for Lemma 5.1. But Claim 5.8 needs a tie between two handles to last.
        return Support(Type.NECKLACE, [double_bonds[0], Piece((v, w), [threads[:2]])])
    return Support(Type.NECKLACE, double_bonds[:2])


def make_consistent(S: Support, L: HandleList) -> Support:
    """Section 5.2.2: change S so that no bottom handle is charged ahead of its top.

    A triple is two threads between the same two junctions. S can part them only where a third
    thread joins those junctions too, so only in the case μ ≥ 3.
    """
    if S.type is Type.NECKLACE:
        S = _keep_cycles_whole(S, L)
    if S.type is Type.DIAMOND:
        threads = {piece.internal for piece in S.pieces}
        pieces = []
        for piece in S.pieces:
            if L.is_bottom(piece.internal) and L.triple_of[piece.internal].top not in threads:
                piece = Piece(piece.ends, [[L.triple_of[piece.internal].top]])  # Case 1, Q simple
            pieces.append(piece)
        return Support(Type.DIAMOND, pieces)
    return S


def _keep_cycles_whole(S: Support, L: HandleList) -> Support:
    """Case 1, Q double: a cycle with one handle of a triple becomes a diamond with the other."""
    for piece in S.pieces:
        for cycle in piece.cycles:
            for handle in cycle:
                for other in set(L.triple_of.get(handle, ())).difference(cycle):
                    return Support(Type.DIAMOND, _simple_pieces(piece.ends, [*cycle, other]))
    return S


def _simple_pieces(ends: tuple[int, int], threads: list[Thread]) -> list[Piece]:
    return [Piece(ends, [[thread]]) for thread in threads]
