"""Section 3.2: bonds, and the reduced graph in which each has become one edge or two twins.

A *junction* is a vertex with three or more edges, and a *thread* is a path from one junction to the
next. A *joint* is a junction whose threads lead to just two junctions, at most two to each. So a
simple bond is a thread, and a double bond is a chain of threads and cycles that meet in joints.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from nx_diamond.core.paper.shaving import Adjacency

Thread = frozenset[int]  # its internal vertices; empty for an edge


@dataclass(frozen=True)
class Piece:
    """A chain from one junction to another. Each link is one thread, or the two of a cycle."""

    junctions: Sequence[int]
    links: Sequence[Sequence[Thread]]

    @property
    def ends(self) -> tuple[int, int]:
        return self.junctions[0], self.junctions[-1]

    @property
    def cycles(self) -> list[Sequence[Thread]]:
        return [link for link in self.links if len(link) == 2]

    @property
    def edge_count(self) -> int:
        """Its edges in the reduced graph: 1 if the piece is simple, 2 if it is double."""
        return max(map(len, self.links))

    @property
    def internal(self) -> frozenset[int]:
        threads = (thread for link in self.links for thread in link)
        return frozenset(self.junctions[1:-1]).union(*threads)


class Edge(NamedTuple):
    """An edge of the reduced graph, with v < w. `copy` tells parallel edges apart."""

    v: int
    w: int
    copy: int


class ReducedGraph:
    """A reduced graph of the shaved graph H, good until H changes.

    Every vertex has three neighbours, or three edges to one. Most iterations look at a few
    vertices only, so the bonds at a vertex are reduced when it is first asked for.
    """

    def __init__(self, H: Adjacency) -> None:
        self.H = H
        self.threads = cache(self._threads)
        self.primitive = cache(self._primitive)
        self.edges = cache(self._edges)
        self._survives: dict[int, bool] = {}  # for the joints seen so far

    def __iter__(self) -> Iterator[int]:
        return (v for v in self.H if v in self)

    def __contains__(self, v: int) -> bool:
        """Whether v is a branch vertex."""
        if len(self.H.get(v, ())) < 3:
            return False
        if not self._is_joint(v):
            return True
        if v not in self._survives:
            self._choose_ends(v)
        return self._survives[v]

    def piece(self, v: int, w: int) -> Piece:
        """The one piece that the edges between v and w stand for, if there are at most two."""
        first, *others = self.primitive(v)[w]
        return Piece((v, w), [self.threads(v)[w]]) if others else first

    def _threads(self, v: int) -> dict[int, list[Thread]]:
        """The threads at a junction, by their other end."""
        threads: dict[int, list[Thread]] = {}
        for neighbour in self.H[v]:
            path = [v, neighbour]
            while len(self.H[path[-1]]) == 2:
                path.append(_other(self.H[path[-1]], path[-2]))
            threads.setdefault(path[-1], []).append(frozenset(path[1:-1]))
        return threads

    def _primitive(self, v: int) -> dict[int, list[Piece]]:
        """The primitive subgraphs (the edges and the bonds) at a branch vertex, by other end."""
        pieces: dict[int, list[Piece]] = {}
        for w, threads in self.threads(v).items():
            if w in self:
                pieces.setdefault(w, []).extend(Piece((v, w), [[thread]]) for thread in threads)
                continue
            chain = [v, w]
            while chain[-1] not in self:
                chain.append(_other(list(self.threads(chain[-1])), chain[-2]))
            links = [self.threads(a)[b] for a, b in pairwise(chain)]
            pieces.setdefault(chain[-1], []).append(Piece(chain, links))
        return pieces

    def _edges(self, v: int) -> list[tuple[int, Edge]]:
        """The edges at a branch vertex, each after its other end."""
        return [
            (w, Edge(min(v, w), max(v, w), copy))
            for w, pieces in self.primitive(v).items()
            for copy in range(sum(piece.edge_count for piece in pieces))
        ]

    def _is_joint(self, junction: int) -> bool:
        links = self.threads(junction).values()
        return len(links) == 2 and max(map(len, links)) <= 2

    def _choose_ends(self, joint: int) -> None:
        """Settle which joints of a chain survive: none, unless the chain closes into a ring.

        A bond has two distinct ends, so a ring keeps two junctions that lie side by side. Taking
        junctions, where a maximal bond could run on into a thread, keeps every handle whole.
        """
        left, right = (self._follow(joint, w) for w in self.threads(joint))
        chain = left if left[-1] == joint else left[::-1] + right[1:]
        self._survives.update(dict.fromkeys(chain, False))
        if chain[0] == chain[-1]:
            first = min(chain) if self._is_joint(chain[0]) else chain[0]
            second = min(self.threads(first).keys() & chain)
            self._survives[first] = self._survives[second] = True

    def _follow(self, joint: int, w: int) -> list[int]:
        """The junctions from a joint through w, to the end of the chain or once round it."""
        chain = [joint, w]
        while chain[-1] != joint and self._is_joint(chain[-1]):
            chain.append(_other(list(self.threads(chain[-1])), chain[-2]))
        return chain


def _other(pair: list[int], one: int) -> int:
    return pair[1] if pair[0] == one else pair[0]
