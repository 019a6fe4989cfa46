"""The working graph, and the order in which the reductions are tried on it."""

import math
import operator
from collections.abc import Callable
from typing import Any

import cython
import numpy as np
from cython.cimports.nx_diamond.core.graphs.constants import NONE
from cython.cimports.nx_diamond.core.presolve.rule_numbers import BLOW_UP, STRUCTION

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.blocks import Blocks
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.graphs.minor import Minor
from nx_diamond.core.presolve.checkpoint import Checkpoint
from nx_diamond.core.presolve.cover_rules import CoverRules
from nx_diamond.core.presolve.free_blocks import FreeBlocks
from nx_diamond.core.presolve.kept_forest import KeptForest
from nx_diamond.core.presolve.rules import Rules
from nx_diamond.core.presolve.trail import Trail
from nx_diamond.core.support.arrays import Array, ints

RULE_NAMES = (
    *("leaf", "free vertex", "bypass", "last simple link", "tied to kept", "kept merger"),
    *("domination", "neighbourhood", "simplicial", "folding"),
    *("kept cycle", "kept obstacle"),
    *("free block", "twins", "unconfined", "struction", "blow-up"),
)

# Run another round only if the last one removed at least this fraction of the graph.
LEAST_GAIN = 0.03
SPARE = 2048  # entries for postsolve: more than any one cover rule makes
MOST_GROWTH = 31  # vertices that a blow-up may add
BLOW_UP_WORK = 5000  # for each link; with less it would only make the graph denser
# With weights, structions weaken the LP and hinder the search: a bipartite graph gets odd cycles.
# So they are undone if they leave more than this fraction of a cover's links.
MOST_LEFT = 0.5


class Presolver:
    """Applies the fast rules at every branch node, and all rules at the root.

    If the budget ends first, the graph is valid but less reduced. An `observer` is called after
    each attempt at a rule, so that a test can check each step.
    """

    def __init__(self, most_vertices: int, most_links: int) -> None:
        self.graph = Minor(most_vertices, most_links)
        self.rules = Rules(self.graph)
        self.kept = KeptForest(self.rules)
        self.is_due: Array[int] = np.zeros(most_vertices, np.uint8)  # for the cover rules
        self.due, self.due_count = ints(most_vertices), 0
        self.observer: Callable[[], None] | None = None
        self.is_observed = False

    def total_paid(self) -> int:
        """By how much the reductions have lowered the optimum. It may exceed 64 bits."""
        high: int = operator.lshift(self.rules.high_paid, 32)
        return high + self.rules.low_paid

    def rule_counts(self) -> dict[str, int]:
        return dict(zip(RULE_NAMES, np.asarray(self.rules.counts).tolist(), strict=True))

    def load(
        self, graph: Graph, weights: Array[int], kind: int, budget: Budget, girths: Any = None
    ) -> bool:
        """Read a problem. False if the budget ended first.

        `girths` may be the problem's `Links`, whose shares the minor then takes over.
        """
        self.is_observed = self.observer is not None
        with cython.nogil:
            is_read = self.graph.read(graph, weights, kind, budget)
            if is_read and girths is not None:
                self.graph.copy_shares(girths)
        return is_read

    def reduce_fast(self, budget: Budget) -> None:
        with cython.nogil:
            self.reduce(budget)

    def reduce_on_trail(self, budget: Budget) -> list[list[Any]]:
        """Apply only the rules that a certificate has steps for, and return those steps."""
        self.rules.trail = Trail(self.graph.size, self.graph.live_count)
        with cython.nogil:
            self._reduce_touched(budget)
        return self.rules.trail.steps()

    def reduce(self, budget: Budget) -> bool:
        """Apply the fast rules until none fits. False if the budget cut that short."""
        while self._reduce_touched(budget):
            if not self.rules.is_infeasible:
                self.kept.enforce()
                self._show()
            if self.rules.is_infeasible or not self.graph.touched_count:
                return True
        return False

    def reduce_fully(self, budget: Budget) -> None:
        """Apply all rules, in rounds."""
        self.reduce_fast(budget)
        self.cover_rules = CoverRules(self.rules)
        before = self.graph.live_count
        start = Checkpoint(self.cover_rules) if self._is_weighted_cover() else None
        self._run_rounds(budget)
        links = self.graph.live_count
        if self.graph.triple_count == links > 0 and budget.work_left() > BLOW_UP_WORK * links:
            self._blow_up_in_rounds(Checkpoint(self.cover_rules), budget)
        elif start and self.rules.counts[STRUCTION] and links > MOST_LEFT * before:
            start.roll_back()
            self._show()
            self.cover_rules.makes_structions = False
            self._run_rounds(budget)

    def _is_weighted_cover(self) -> bool:
        """Whether all links are triple, and the weights differ.

        False if the fast rules were cut short, since no checkpoint can be made then.
        """
        if self.graph.touched_count or not self.graph.triple_count == self.graph.live_count > 0:
            return False
        vertices = np.asarray(self.graph.vertices)[: self.graph.size]
        return bool(np.ptp(vertices["weight"][vertices["present"] > 0]))

    def _run_rounds(self, budget: Budget) -> None:
        before = math.inf
        while 0 < self.graph.live_count < (1 - LEAST_GAIN) * before and not budget.is_over():
            before = self.graph.live_count
            self._run_round(budget)

    def _run_round(self, budget: Budget) -> None:
        with cython.nogil:
            for vertex in range(self.graph.size if self.graph.triple_count else 0):
                self._make_due(vertex)
            self._reduce_due(budget)
        if self.graph.live_count > self.graph.triple_count:
            FreeBlocks(self.rules, Blocks(self.graph)).cut(budget)
            self._show()
        self.reduce_fast(budget)

    def _blow_up_in_rounds(self, checkpoint: Checkpoint, budget: Budget) -> None:
        """Try structions that add vertices, and keep one if the rules then remove more than that.

        That is the cyclic blow-up of Gellner and others (2021). Small ones are tried first.
        """
        growth = 0
        with cython.nogil:
            while growth <= MOST_GROWTH and self.graph.live_count and budget.spend(0):
                before = self.graph.present_count
                for vertex in range(self.graph.size):
                    if self.graph.vertices[vertex].present and budget.spend(1):
                        self._blow_up(vertex, growth, checkpoint, budget)
                if self.graph.present_count > (1 - LEAST_GAIN) * before:
                    growth = 2 * growth + 1

    def _blow_up(self, vertex: int, growth: int, checkpoint: Checkpoint, budget: Budget) -> None:
        before = self.graph.present_count
        self._make_room()
        if self.cover_rules.blow_up(vertex, growth):
            self._show()
            if self._reduce_due(budget) and self.graph.present_count < before:
                self.rules.counts[BLOW_UP] += 1
                checkpoint.commit()
            else:
                checkpoint.roll_back()
            self._show()

    def _reduce_due(self, budget: Budget) -> bool:
        """Apply the fast rules and the cover rules, until no vertex is touched or due."""
        while self._reduce_touched(budget):
            if not self.due_count:
                return True
            self.due_count -= 1
            vertex = self.due[self.due_count]
            self.is_due[vertex] = False
            if self.graph.vertices[vertex].triples:
                self._make_room()
                self.cover_rules.apply(vertex)
                self._show()
        return False

    def _reduce_touched(self, budget: Budget) -> bool:
        """Apply the rules that look at one vertex, until no vertex is touched."""
        while self.graph.charge(budget):
            vertex = NONE if self.rules.is_infeasible else self.graph.next_touched()
            if vertex == NONE:
                return True
            self.rules.apply(vertex)
            self._make_due(vertex)
            self._show()
        return False

    def _make_due(self, vertex: int) -> None:
        if self.graph.vertices[vertex].triples and not self.is_due[vertex]:
            self.is_due[vertex], self.due[self.due_count] = True, vertex
            self.due_count += 1

    def _make_room(self) -> None:
        self.rules.postsolve.reserve(self.graph.size + len(self.graph.links) + SPARE)

    def _show(self) -> None:
        if self.is_observed:
            with cython.gil:
                self.observer()  # type: ignore[misc]
