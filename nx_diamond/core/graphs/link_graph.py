"""The shrinking simple graph on which the engine works."""

import cython
import numpy as np
from cython.cimports.nx_diamond.core.graphs.constants import NONE
from cython.cimports.nx_diamond.core.support.prefetch import prefetch

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.support.arrays import Array, ints, records
from nx_diamond.core.support.int_table import IntTable

HUB_SLOTS = 64  # up to here, scanning a vertex's slots costs less than hashing all its links


class SlotRange:
    first: int  # its slots are first to end - 1
    end: int
    links: int  # NONE once it is removed
    touched: int  # whether it is on the stack of touched vertices


class Slot:
    target: int  # the link's other end, or NONE in a vacant slot
    twin: int  # the link's slot at that end
    label: int


class LinkGraph:
    """A graph with at most one labelled link between two vertices, in fixed memory.

    A link fills one slot at each end, and a new link takes over slots that old ones left. Links
    between two hubs are also in a hash table, so finding any link takes constant time. A vertex
    that loses a link is *touched* until `pop_touched` hands it out.
    """

    def __init__(self, graph: Graph, label: int) -> None:
        """Start with one link, labelled `label`, for each pair of neighbours in `graph`."""
        self.vertex_count = graph.vertex_count
        self.link_count = 0
        self.vertices = records(SlotRange, graph.vertex_count)
        self.slots = records(Slot, 2 * graph.edge_count)
        self.touched = ints(graph.vertex_count)
        self.touched_count = 0
        self.budget = Budget()
        hub_slots = self._lay_out(graph)
        # A new link between hubs uses up two of their slots, or replaces a third hub.
        self.hub_links = IntTable(hub_slots // 2 + hub_slots // HUB_SLOTS)
        self._link_edges(graph, label, np.array(graph.offsets))

    def _lay_out(self, graph: Graph) -> int:
        """Give each vertex its slots, and count those of the hubs."""
        hub_slots = 0
        with cython.nogil:
            for vertex in range(graph.vertex_count):
                self.budget.spend(1)
                self.vertices[vertex].first = graph.offsets[vertex]
                self.vertices[vertex].end = graph.offsets[vertex + 1]
                if self._width(vertex) > HUB_SLOTS:
                    hub_slots += self._width(vertex)
        return hub_slots

    def _link_edges(self, graph: Graph, label: int, cursor: Array[int]) -> None:
        # The lists ascend, so a vertex's lower neighbours reach it in the order of its slots.
        with cython.nogil:
            for u in range(graph.vertex_count):
                self.budget.spend(1 + 2 * self._width(u))
                previous = NONE
                for slot in range(cursor[u], self.vertices[u].end):
                    v = graph.neighbours[slot]
                    if v == previous:
                        self.slots[slot].target = self.slots[cursor[v]].target = NONE
                    else:
                        self.attach(u, slot, v, cursor[v], label)
                    cursor[v] += 1
                    previous = v

    def expect(self, slot: int) -> None:
        """A hint that the far end of the link in a slot will soon be needed."""
        prefetch(cython.address(self.vertices[self.slots[slot].target]))
        prefetch(cython.address(self.slots[self.slots[slot].twin]))

    def has(self, vertex: int) -> bool:
        return self.vertices[vertex].links != NONE

    def links(self, vertex: int) -> int:
        """The number of links at a vertex."""
        return self.vertices[vertex].links

    def first_slot(self, vertex: int) -> int:
        """The slot of a vertex's first link. It must have one."""
        return self.next_slot(self.vertices[vertex].first - 1)

    def next_slot(self, slot: int) -> int:
        """The slot of the same vertex's next link. It must have one."""
        slot += 1
        while self.slots[slot].target == NONE:
            slot += 1
        return slot

    def target(self, slot: int) -> int:
        return self.slots[slot].target

    def twin(self, slot: int) -> int:
        return self.slots[slot].twin

    def label(self, slot: int) -> int:
        """The label of the link in a slot, or -1 if the slot is vacant."""
        return NONE if self.slots[slot].target == NONE else self.slots[slot].label

    def relabel(self, slot: int, label: int) -> None:
        self.slots[slot].label = self.slots[self.slots[slot].twin].label = label

    def find(self, u: int, v: int) -> int:
        """One of the two slots of the link between u and v, or -1."""
        if self._width(u) > self._width(v):
            u, v = v, u
        if self._width(u) > HUB_SLOTS:
            slot = self.hub_links.get(self._pair(u, v))
            return slot if slot != NONE and self.slots[slot].target == max(u, v) else NONE
        for slot in range(self.vertices[u].first, self.vertices[u].end):
            if self.slots[slot].target == v:
                return slot
        return NONE

    def attach(self, u: int, u_slot: int, v: int, v_slot: int, label: int) -> None:
        """Link two vertices that have no link, through a vacant slot of each."""
        self._fill(u, u_slot, v, v_slot, label)
        self._fill(v, v_slot, u, u_slot, label)
        self.link_count += 1
        if self._width(u) > HUB_SLOTS and self._width(v) > HUB_SLOTS:
            self.hub_links.put(self._pair(u, v), u_slot if u < v else v_slot)

    def detach(self, slot: int) -> None:
        """Remove the link in a slot."""
        twin = self.slots[slot].twin
        u, v = self.slots[twin].target, self.slots[slot].target
        self._vacate(u, slot)
        self._vacate(v, twin)
        self.link_count -= 1

    def remove(self, vertex: int) -> None:
        """Remove a vertex and its links."""
        for slot in range(self.vertices[vertex].first, self.vertices[vertex].end):
            if self.slots[slot].target != NONE:
                self._vacate(self.slots[slot].target, self.slots[slot].twin)
                self.slots[slot].target = NONE
        self.link_count -= self.vertices[vertex].links
        self.vertices[vertex].links = NONE
        self.vertex_count -= 1

    def pop_touched(self) -> int:
        """A touched vertex that is still in the graph, or -1."""
        while self.touched_count:
            self.touched_count -= 1
            vertex = self.touched[self.touched_count]
            self.vertices[vertex].touched = False
            if self.has(vertex):
                return vertex
        return NONE

    def _fill(self, vertex: int, slot: int, target: int, twin: int, label: int) -> None:
        self.slots[slot].target = target
        self.slots[slot].twin = twin
        self.slots[slot].label = label
        self.vertices[vertex].links += 1

    def _vacate(self, vertex: int, slot: int) -> None:
        self.slots[slot].target = NONE
        self.vertices[vertex].links -= 1
        if not self.vertices[vertex].touched:
            self.vertices[vertex].touched = True
            self.touched[self.touched_count] = vertex
            self.touched_count += 1

    def _width(self, vertex: int) -> int:
        return self.vertices[vertex].end - self.vertices[vertex].first

    def _pair(self, u: int, v: int) -> int:
        return min(u, v) << 32 | max(u, v)
