"""A stack of stored graphs, from which the search restores its working graph."""

import cython
import numpy as np
from cython.cimports.nx_diamond.core.exact.constants import NONE
from numpy.typing import NDArray

from nx_diamond.core.arrays import Array, Long, ints, records
from nx_diamond.core.exact.memory import backing, doubled
from nx_diamond.core.exact.minor import Minor


class Piece:
    first_member: int
    end_member: int
    first_tie: int
    end_tie: int


class Member:
    """A stored vertex."""

    weight: Long
    label: int
    chosen: int  # whether it is in the best set that was found for the piece


class Tie:
    """A stored link, between two places in its piece."""

    u: int
    v: int
    strength: int
    share: int


class Pieces:
    """Induced subgraphs of the working graph, as it was when each was pushed.

    To pop pieces, lower `count`. The record after the last piece says where the next will start.
    """

    def __init__(self, graph: Minor) -> None:
        self.graph = graph
        self.pieces = records(Piece, 64)
        self.members = records(Member, 1024)
        self.ties = records(Tie, 2048)
        self.places = ints(len(self.graph.vertices))
        self.queue = ints(len(self.graph.vertices))
        self.count = 0

    def push(self, vertices: Array[int], start: int, end: int) -> None:
        """Store the subgraph on a run of vertices. The links of the first are not scanned."""
        piece = self.count
        self.count += 1
        if self.count == len(self.pieces):
            with cython.gil:
                self.pieces = doubled(self.pieces)
        self.pieces[piece].end_member = self.pieces[piece].first_member
        self.pieces[piece].end_tie = self.pieces[piece].first_tie
        for index in range(start, end):
            self._add_member(vertices[index])
        self.pieces[self.count].first_member = self.pieces[piece].end_member
        self.pieces[self.count].first_tie = self.pieces[piece].end_tie

    def _add_member(self, vertex: int) -> None:
        piece = self.count - 1
        member, tie = self.pieces[piece].end_member, self.pieces[piece].end_tie
        if member == len(self.members):
            with cython.gil:
                self.members = doubled(self.members)
        while tie + self.graph.vertices[vertex].degree > len(self.ties):
            with cython.gil:
                self.ties = doubled(self.ties)
        self.members[member].weight = self.graph.vertices[vertex].weight
        self.members[member].label = self.graph.vertices[vertex].label
        self.places[vertex] = place = self.size(piece)
        arc = self.graph.vertices[vertex].first if place else 0
        while arc:
            self.graph.steps += 1
            head = self.graph.arcs[arc].head
            other = self.places[head]
            if 0 <= other < place and self.label(piece, other) == self.graph.vertices[head].label:
                self.ties[tie].u, self.ties[tie].v = other, place
                self.ties[tie].strength = self.graph.arcs[arc].strength
                self.ties[tie].share = self.graph.links[arc >> 1].share
                tie += 1
            arc = self.graph.arcs[arc].next
        self.pieces[piece].end_member, self.pieces[piece].end_tie = member + 1, tie

    def push_components(self) -> None:
        for vertex in range(self.graph.size):
            self.places[vertex] = NONE
        for root in range(self.graph.size):
            if self.places[root] != NONE or not self.graph.vertices[root].present:
                continue
            self.queue[0], self.places[root], index, count = root, 0, 0, 1
            while index < count:
                arc = self.graph.vertices[self.queue[index]].first
                index += 1
                while arc:
                    head = self.graph.arcs[arc].head
                    if self.places[head] == NONE:
                        self.queue[count], self.places[head] = head, count
                        count += 1
                    arc = self.graph.arcs[arc].next
            self.push(self.queue, 0, count)

    def load(self, piece: int, graph: Minor) -> None:
        """Make `graph` a copy of a piece, with no vertex touched."""
        first, end = self.pieces[piece].first_tie, self.pieces[piece].end_tie
        graph.clear(end - first)
        graph.steps += self.size(piece)
        for member in range(self.pieces[piece].first_member, self.pieces[piece].end_member):
            graph.add_vertex(self.members[member].label, self.members[member].weight)
        for index in range(first, end):
            tie = self.ties[index]
            graph.add_link(tie.u, tie.v, tie.strength, tie.share)

    def link_count(self, piece: int) -> int:
        return self.pieces[piece].end_tie - self.pieces[piece].first_tie

    def size(self, piece: int) -> int:
        return self.pieces[piece].end_member - self.pieces[piece].first_member

    def label(self, piece: int, place: int) -> int:
        return self.members[self.pieces[piece].first_member + place].label

    def reweigh(self, piece: int, by_label: Array[int]) -> None:
        for member in range(self.pieces[piece].first_member, self.pieces[piece].end_member):
            self.members[member].weight = by_label[self.members[member].label]

    def list_members(self, piece: int) -> NDArray[np.void]:
        span = self.pieces[piece]
        return backing(self.members)[span.first_member : span.end_member]

    def list_ties(self, piece: int) -> NDArray[np.void]:
        span = self.pieces[piece]
        return backing(self.ties)[span.first_tie : span.end_tie]

    def unmark(self, piece: int, by_label: Array[int]) -> None:
        for member in range(self.pieces[piece].first_member, self.pieces[piece].end_member):
            by_label[self.members[member].label] = False

    def mark_chosen(self, piece: int, by_label: Array[int]) -> None:
        for member in range(self.pieces[piece].first_member, self.pieces[piece].end_member):
            by_label[self.members[member].label] = self.members[member].chosen

    def choose_marked(self, piece: int, by_label: Array[int]) -> None:
        for member in range(self.pieces[piece].first_member, self.pieces[piece].end_member):
            self.members[member].chosen = by_label[self.members[member].label]

    def bytes_above(self, height: int) -> int:
        """The memory of all but the lowest `height` pieces. A member or a tie takes 16 bytes."""
        stored = self.pieces[self.count].first_member - self.pieces[height].first_member
        stored += self.pieces[self.count].first_tie - self.pieces[height].first_tie
        return 16 * stored
