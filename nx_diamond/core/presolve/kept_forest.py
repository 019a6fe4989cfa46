"""Reductions that look at all the kept vertices together."""

from cython.cimports.nx_diamond.core.graphs.constants import DOUBLE, INFINITE, NONE, SIMPLE
from cython.cimports.nx_diamond.core.presolve.rule_numbers import KEPT_CYCLE, KEPT_OBSTACLE

from nx_diamond.core.presolve.rules import Rules
from nx_diamond.core.support.arrays import ints, records


class Place:
    """Where a kept vertex lies in a spanning forest of the kept vertices."""

    root: int  # NONE for any other vertex
    depth: int
    up: int  # the arc to its parent
    bridge_tree: int  # its highest ancestor that it reaches by simple links alone
    visitor: int  # at a root: the last vertex that was found to have a link into the tree,
    contact: int  # and the bridge tree in which a second link may end, or NONE


class KeptForest:
    """Turns the kept vertices into a forest, and removes what forms an obstacle with them."""

    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self.graph = self.rules.graph
        self.places = records(Place, len(self.graph.vertices))
        self.order = ints(len(self.graph.vertices))
        self.count = 0

    def enforce(self) -> None:
        """One pass. Whatever changes is touched."""
        self.count = 0
        self.graph.steps += self.graph.size // 8
        for vertex in range(self.graph.size):
            self.places[vertex].root = NONE
        for vertex in range(self.graph.size):
            if (
                self.graph.vertices[vertex].weight == INFINITE
                and self.graph.vertices[vertex].present
                and self.places[vertex].root == NONE
            ):
                self._grow(vertex)
        if self.count < 2:  # `Rules` already handles a single kept vertex
            return
        self._label_bridge_trees()
        for vertex in range(self.graph.size):
            if self.places[vertex].root == NONE and not self._fits(vertex):
                self.rules.counts[KEPT_OBSTACLE] += 1
                self.rules.remove(vertex)

    def _grow(self, root: int) -> None:
        index = self.count
        self._reach(root, root, 0, 0)
        while index < self.count:
            vertex = self.order[index]
            index += 1
            self.graph.steps += self.graph.vertices[vertex].degree
            following = self.graph.vertices[vertex].first
            while following:
                arc, following = following, self.graph.arcs[following].next
                head = self.graph.arcs[arc].head
                if self.graph.vertices[head].weight < INFINITE or arc == self.places[vertex].up:
                    continue
                if self.places[head].root == NONE:
                    self._reach(head, root, self.places[vertex].depth + 1, arc ^ 1)
                else:
                    self._open_cycle(arc)

    def _reach(self, vertex: int, root: int, depth: int, up: int) -> None:
        self.places[vertex].root = root
        self.places[vertex].depth = depth
        self.places[vertex].up = up
        self.places[vertex].visitor = NONE
        self.order[self.count] = vertex
        self.count += 1

    def _open_cycle(self, chord: int) -> None:
        """Replace a cycle of kept vertices by a path of double links.

        The two are equivalent: any other cycle through one of their links makes an obstacle.
        """
        u, v = self.graph.arcs[chord].head, self.graph.arcs[chord ^ 1].head
        self.rules.counts[KEPT_CYCLE] += 1
        self.graph.cut(chord)
        arc = chord
        while self.graph.arcs[arc].strength == SIMPLE:
            if arc != chord:
                self.graph.strengthen(arc, DOUBLE)
            if u == v:
                return
            if self.places[u].depth < self.places[v].depth:
                u, v = v, u
            arc = self.places[u].up
            u = self.graph.arcs[arc].head
        self.rules.pay(INFINITE)

    def _label_bridge_trees(self) -> None:
        for index in range(self.count):
            vertex = self.order[index]
            up = self.places[vertex].up
            self.places[vertex].bridge_tree = vertex
            if self.graph.arcs[up].strength == SIMPLE:
                self.places[vertex].bridge_tree = self.places[self.graph.arcs[up].head].bridge_tree

    def _fits(self, vertex: int) -> bool:
        """Whether a vertex has one link into each tree, or two simple ones into a bridge tree."""
        self.graph.steps += self.graph.vertices[vertex].degree // 2
        arc = self.graph.vertices[vertex].first
        while arc:
            head = self.graph.arcs[arc].head
            root = self.places[head].root
            if root != NONE:
                contact = NONE
                if self.graph.arcs[arc].strength == SIMPLE:
                    contact = self.places[head].bridge_tree
                if self.places[root].visitor != vertex:
                    self.places[root].visitor = vertex
                    self.places[root].contact = contact
                elif contact == NONE or contact != self.places[root].contact:
                    return False
                else:
                    self.places[root].contact = NONE
            arc = self.graph.arcs[arc].next
        return True
