"""A state of presolve to which it can return, in time linear in what has changed since."""

import cython
import numpy as np
from cython.cimports.nx_diamond.core.graphs.constants import NONE

from nx_diamond.core.graphs.minor import Minor
from nx_diamond.core.presolve.cover_rules import CoverRules


class Checkpoint:
    """Keeps a `copy` of the working graph. They differ only at the vertices in the graph's log."""

    def __init__(self, cover_rules: CoverRules) -> None:
        self.cover_rules = cover_rules
        self.rules, self.graph = self.cover_rules.rules, self.cover_rules.graph
        self.copy = Minor(self.graph.size, len(self.graph.links) - 1)
        self.counts = np.array(self.rules.counts)
        self._start()

    def _start(self) -> None:
        with cython.nogil:
            for vertex in range(self.graph.size):
                self.copy.add_vertex(vertex, 0)
                self.copy.delete(vertex)
                if self.graph.vertices[vertex].present:
                    self.graph.touch(vertex)
            while self.graph.next_touched() != NONE:
                pass
            self.commit()

    def commit(self) -> None:
        """Make this state the one to return to. The queue of touched vertices must be empty."""
        self._copy_changes(self.graph, self.copy)
        self.high_paid, self.low_paid = self.rules.high_paid, self.rules.low_paid
        self.entry_count = self.rules.postsolve.count
        self.label_count = self.cover_rules.label_count
        for rule in range(len(self.counts)):
            self.counts[rule] = self.rules.counts[rule]

    def roll_back(self) -> None:
        self._copy_changes(self.copy, self.graph)
        self.rules.high_paid, self.rules.low_paid = self.high_paid, self.low_paid
        self.rules.postsolve.count = self.entry_count
        self.cover_rules.label_count = self.label_count
        for rule in range(len(self.counts)):
            self.rules.counts[rule] = self.counts[rule]

    def _copy_changes(self, source: Minor, target: Minor) -> None:
        count = self.graph.log_count
        for index in range(count):
            if target.vertices[self.graph.log[index]].present:
                target.delete(self.graph.log[index])
        for index in range(count):
            vertex = self.graph.log[index]
            if source.vertices[vertex].present:
                target.revive(vertex, source.vertices[vertex].label, source.vertices[vertex].weight)
                arc = source.vertices[vertex].first
                while arc:
                    link = source.arcs[arc]
                    if target.vertices[link.head].present:
                        target.add_link(vertex, link.head, link.strength, 0)
                    arc = source.arcs[arc].next
        while target.next_touched() != NONE:
            pass
        self.graph.steps += self.copy.steps
        self.copy.steps = 0
        self.graph.clear_log()
