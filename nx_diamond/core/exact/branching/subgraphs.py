"""A stack of stored graphs, from which the search restores its working graph."""

import cython
import numpy as np
from cython.cimports.nx_diamond.core.graphs.constants import NONE
from numpy.typing import NDArray

from nx_diamond.core.exact.branching.subtree import StoredGraphs
from nx_diamond.core.graphs.blocks import Blocks
from nx_diamond.core.graphs.minor import Minor
from nx_diamond.core.support.arrays import Array, Long, backing, doubled, ints, records


class Span:
    first_member: int
    end_member: int
    first_link: int
    end_link: int


class Member:
    """A stored vertex."""

    weight: Long
    label: int
    chosen: int  # whether it is in the best set that was found for the entry


class StoredLink:
    """A stored link, between two places in its entry."""

    u: int
    v: int
    strength: int
    share: int


class Subgraphs:
    """Induced subgraphs of the working graph, as it was when each was pushed.

    To pop entries, lower `count`. The record after the last entry says where the next will start.
    """

    def __init__(self, graph: Minor) -> None:
        self.graph = graph
        self.spans = records(Span, 64)
        self.members = records(Member, 1024)
        self.links = records(StoredLink, 2048)
        self.places = ints(len(self.graph.vertices))
        self.queue = ints(len(self.graph.vertices))
        self.count = 0

    def push(self, vertices: Array[int], start: int, end: int) -> None:
        """Store the subgraph on a run of vertices. The links of the first are not scanned."""
        entry = self.count
        self.count += 1
        if self.count == len(self.spans):
            with cython.gil:
                self.spans = doubled(self.spans)
        self.spans[entry].end_member = self.spans[entry].first_member
        self.spans[entry].end_link = self.spans[entry].first_link
        for index in range(start, end):
            self._add_member(vertices[index])
        self.spans[self.count].first_member = self.spans[entry].end_member
        self.spans[self.count].first_link = self.spans[entry].end_link

    def _add_member(self, vertex: int) -> None:
        entry = self.count - 1
        member, link = self.spans[entry].end_member, self.spans[entry].end_link
        if member == len(self.members):
            with cython.gil:
                self.members = doubled(self.members)
        while link + self.graph.vertices[vertex].degree > len(self.links):
            with cython.gil:
                self.links = doubled(self.links, 1)
        self.members[member].weight = self.graph.vertices[vertex].weight
        self.members[member].label = self.graph.vertices[vertex].label
        self.places[vertex] = place = self.size(entry)
        arc = self.graph.vertices[vertex].first if place else 0
        while arc:
            self.graph.steps += 1
            head = self.graph.arcs[arc].head
            other = self.places[head]
            if 0 <= other < place and self.label(entry, other) == self.graph.vertices[head].label:
                self.links[link].u, self.links[link].v = other, place
                self.links[link].strength = self.graph.arcs[arc].strength
                self.links[link].share = self.graph.links[arc >> 1].share
                link += 1
            arc = self.graph.arcs[arc].next
        self.spans[entry].end_member, self.spans[entry].end_link = member + 1, link

    def store_first(self) -> None:
        """Make the working graph the only entry. No vertex of it may have been deleted."""
        for vertex in range(self.graph.size):
            self.queue[vertex] = vertex
        self.count = 0
        self.push(self.queue, 0, self.graph.size)

    def push_blocks(self, blocks: Blocks) -> None:
        with cython.nogil:
            for block in range(blocks.count):
                self.push(blocks.members, blocks.starts[block], blocks.starts[block + 1])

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

    def load(self, entry: int, graph: Minor) -> None:
        """Make `graph` a copy of an entry, with no vertex touched."""
        first, end = self.spans[entry].first_link, self.spans[entry].end_link
        graph.clear(end - first)
        graph.steps += self.size(entry)
        for member in range(self.spans[entry].first_member, self.spans[entry].end_member):
            graph.add_vertex(self.members[member].label, self.members[member].weight)
        for index in range(first, end):
            link = self.links[index]
            graph.add_link(link.u, link.v, link.strength, link.share)

    def link_count(self, entry: int) -> int:
        return self.spans[entry].end_link - self.spans[entry].first_link

    def size(self, entry: int) -> int:
        return self.spans[entry].end_member - self.spans[entry].first_member

    def label(self, entry: int, place: int) -> int:
        return self.members[self.spans[entry].first_member + place].label

    def reweigh(self, entry: int, by_label: Array[int]) -> None:
        for member in range(self.spans[entry].first_member, self.spans[entry].end_member):
            self.members[member].weight = by_label[self.members[member].label]

    def list_members(self, entry: int) -> NDArray[np.void]:
        span = self.spans[entry]
        return backing(self.members)[span.first_member : span.end_member]

    def list_links(self, entry: int) -> NDArray[np.void]:
        span = self.spans[entry]
        return backing(self.links)[span.first_link : span.end_link]

    def stored(self) -> StoredGraphs:
        """The stack's own arrays."""
        return StoredGraphs(backing(self.spans), backing(self.members), backing(self.links))

    def detached(self, entry: int) -> StoredGraphs:
        """A stack with a copy of one entry, in which each label is the vertex's place."""
        members, links = self.list_members(entry).copy(), self.list_links(entry).copy()
        members["label"] = np.arange(len(members))
        spans = np.zeros(2, backing(self.spans).dtype)
        spans[0] = 0, len(members), 0, len(links)
        spans[1] = len(members), len(members), len(links), len(links)
        return StoredGraphs(spans, members, links)

    def restore(self, graphs: StoredGraphs) -> None:
        """Become a copy of a stack."""
        self.spans = graphs.spans.copy()
        self.members = graphs.members.copy()
        self.links = graphs.links.copy()
        self.count = len(graphs.spans) - 1

    def unmark(self, entry: int, by_label: Array[int]) -> None:
        for member in range(self.spans[entry].first_member, self.spans[entry].end_member):
            by_label[self.members[member].label] = False

    def mark_chosen(self, entry: int, by_label: Array[int]) -> None:
        for member in range(self.spans[entry].first_member, self.spans[entry].end_member):
            by_label[self.members[member].label] = self.members[member].chosen

    def choose_marked(self, entry: int, by_label: Array[int]) -> None:
        for member in range(self.spans[entry].first_member, self.spans[entry].end_member):
            self.members[member].chosen = by_label[self.members[member].label]

    def bytes_above(self, height: int) -> int:
        """The memory of all but the lowest `height` entries. A member or a link takes 16 bytes."""
        stored = self.spans[self.count].first_member - self.spans[height].first_member
        stored += self.spans[self.count].first_link - self.spans[height].first_link
        return 16 * stored
