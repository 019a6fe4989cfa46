"""Branch and reduce."""

from typing import Any

import cython
import numpy as np
from cython.cimports.nx_diamond.core.graphs.constants import INFINITE, NONE

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.branching.cycle_shares import CycleShares
from nx_diamond.core.exact.branching.degree_bound import DegreeBound
from nx_diamond.core.exact.branching.minor_bound import MinorBound
from nx_diamond.core.exact.branching.node_lp import NodeLp
from nx_diamond.core.exact.branching.subgraphs import Subgraphs
from nx_diamond.core.exact.branching.subtree import StoredGraphs, Subtree
from nx_diamond.core.graphs.symmetry import Orbit
from nx_diamond.core.parameters import Parameters
from nx_diamond.core.presolve.presolver import Presolver
from nx_diamond.core.support.arrays import Array, Long, backing, doubled, records

REMOVE, KEEP, DONE = 0, 1, 2  # as in subtree.py

# The minor bound is slow, and on some graphs the other bounds always beat it. So each node where it
# is the best earns it this many tries. Without such wins, it is tried at one node in this many.
TRIES_FOR_A_WIN = 16
MOST_CREDIT = 4096

# The search for symmetry gets the work of a node's first branch, divided by ORBIT_RATIO. It is
# skipped if that is less than LEAST_ORBIT_WORK for each link.
ORBIT_RATIO, LEAST_ORBIT_WORK = 4, 100

# Keeping a vertex next to kept ones soon forces removals, so such a link counts for more.
LINK_TO_KEPT = 3
BEST_REMOVAL = 0.8  # the LP removes this much of the best pivot


def empty_search(
    most_vertices: int, most_links: int, most_bytes: int, budget: Budget
) -> "BranchAndReduce":
    """A search with a working graph and a stack of its own. Subgraph 0 is for the problem."""
    presolver = Presolver(most_vertices, most_links)
    subgraphs = Subgraphs(presolver.graph)
    subgraphs.count = 1
    return BranchAndReduce(presolver, subgraphs, most_bytes, budget)


def search_on(graphs: StoredGraphs, most_bytes: int, budget: Budget) -> "BranchAndReduce":
    """A search of its own for the first of these graphs, whose labels must be its places."""
    block = graphs.spans[0]
    search = empty_search(block["end_member"], block["end_link"], most_bytes, budget)
    search.subgraphs.restore(graphs)
    return search


class SearchNode:
    """Node i looks for the optimum of subgraph i. Its *branch in hand* is the one it took last."""

    lower: Long
    upper: Long  # only cheaper sets are wanted
    total: Long  # for the branch in hand: what it has paid, plus its children's lower bounds
    began: Long  # the work that was spent before its first branch
    found: int  # whether the subgraph holds a set that costs `upper`
    parent: int
    pivot: int  # the label of the vertex to branch on
    branch: int  # the next to take
    first_child: int  # the components that are left in the branch in hand
    end_child: int
    solved: int  # how many of them
    largest: int
    child: int  # the one that is being searched
    first_entry: int  # the reductions that led to them
    end_entry: int


class BranchAndReduce:
    """A depth-first search that first removes a vertex and then keeps it.

    Each branch is reduced and split into components, which are solved one by one.
    """

    def __init__(
        self, presolver: Presolver, subgraphs: Subgraphs, most_bytes: int, budget: Budget
    ) -> None:
        """The subgraphs that are there by now can be searched. The stack above them is used.

        So is the postsolve stack from `first_entry` on, for up to `most_entries`.
        """
        self.presolver, self.subgraphs = presolver, subgraphs
        self.graph, self.rules = presolver.graph, presolver.rules
        self.postsolve = self.rules.postsolve
        self.degrees, self.minors = DegreeBound(self.rules), MinorBound(self.rules)
        self.shares, self.has_lp = CycleShares(self.graph), False
        self.height = self.subgraphs.count
        self.most_bytes, self.budget = most_bytes, budget
        self.first_entry, self.most_entries = 0, len(self.graph.vertices) + len(self.graph.links)
        self.postsolve.reserve(self.most_entries)
        self.nodes = records(SearchNode, self.height + 16)
        self.chosen: Array[int] = np.zeros(len(self.graph.vertices), np.uint8)

    def start(self, subgraph: int, cutoff: int, lp: Any) -> None:
        """Begin to look for a set that costs less than `cutoff`, with a `NodeLp` or None."""
        self._use(lp)
        with cython.nogil:
            self.begin(subgraph, cutoff)

    def _use(self, lp: Any) -> None:
        self.lp, self.has_lp, self.lp_bytes = lp, lp is not None, 0
        if self.has_lp:
            self.working_lp = lp.lp

    def begin(self, subgraph: int, cutoff: int) -> None:
        self.credit = MOST_CREDIT
        self.root = self.current = subgraph
        self.nodes[subgraph].lower = self.nodes[subgraph].total = 0
        self.nodes[subgraph].upper, self.nodes[subgraph].found = cutoff, False
        self.nodes[subgraph].parent = NONE
        self.nodes[subgraph].branch = DONE
        self.nodes[subgraph].first_child = self.height
        self.nodes[subgraph].first_entry = self.first_entry
        self._load(subgraph)
        for vertex in range(self.graph.size):
            self.graph.touch(vertex)
        self._expand(subgraph)

    def run(self, work: int) -> bool:
        """Go on for some work. False once the search has ended, or its budget or memory has."""
        with cython.nogil:
            self.advance(work)
        return self._can_go_on()

    def advance(self, work: int) -> None:
        end = self.budget.spent + work
        while self._can_go_on() and self.budget.spent < end:
            self._step()

    def solve_first(self, work: int) -> bool:
        """Whether this work solves subgraph 0. It then has an optimal set, which costs `lower`."""
        self.begin(0, INFINITE)
        self.advance(work)
        cost = self.collect()
        return cost < INFINITE and cost == self.lower()

    def lower(self) -> int:
        """At most the optimum, and at most the cutoff."""
        return min(self.nodes[self.root].total, self.nodes[self.root].upper)

    def collect(self) -> int:
        """Leave the best set so far in the subgraph, and return its cost; or else the cutoff."""
        node = self.current
        while node != NONE and node != self.root:
            parent = self.nodes[node].parent
            cost = self.nodes[parent].total + self.nodes[node].upper - self.nodes[node].lower
            is_complete = self.nodes[node].found and node == self.nodes[parent].largest
            if is_complete and cost < self.nodes[parent].upper:
                self._record(parent, cost)
            node = parent
        return self.nodes[self.root].upper

    def lower_cutoff(self, cutoff: int) -> None:
        """From now on, want only sets below a lower cutoff."""
        node = self.root
        while cutoff < self.nodes[node].upper:
            self.nodes[node].upper, self.nodes[node].found = cutoff, False
            if self.current == NONE or self.current == node:
                break
            child = self.nodes[node].child
            cutoff -= self.nodes[node].total - self.nodes[child].lower
            node = child

    def save(self) -> Subtree | None:
        """What is left of a search from `search_on`, or None. Its budget must not be over."""
        while self.current != NONE and not self._is_to_branch(self.current):
            self._step()
        if self.current == NONE:
            return None
        node = self.nodes[self.current]
        if self.has_lp:
            self.lp.leave_to(node.parent)
        nodes = backing(self.nodes)[: node.first_child].copy()
        nodes["began"] -= self.budget.spent
        return Subtree(
            self.subgraphs.stored().lowest(node.first_child),
            nodes,
            backing(self.postsolve.entries)[: node.first_entry].copy(),
            self.current,
            self.credit,
            dict(self.lp.path) if self.has_lp else {},
            self.has_lp and self.lp.has_cycles,
        )

    def restore(self, subtree: Subtree, parameters: Parameters) -> None:
        """Go on with a subtree. This search must be new, and on the subtree's graphs."""
        self.nodes = subtree.nodes.copy()
        self.postsolve.reserve(len(subtree.entries))
        backing(self.postsolve.entries)[: len(subtree.entries)] = subtree.entries
        self.root, self.current, self.credit = 0, subtree.current, subtree.minor_credit
        if subtree.lps:
            self._use(NodeLp(self, subtree.has_cycles, subtree.lps, parameters))

    def _can_go_on(self) -> bool:
        if not self.graph.charge(self.budget):
            return False
        used = self.subgraphs.bytes_above(self.height) + self.lp_bytes
        return self.current != NONE and used <= self.most_bytes

    def _step(self) -> None:
        node = self.current
        if self.nodes[node].total < self.nodes[node].upper:
            if self.nodes[node].first_child + self.nodes[node].solved < self.nodes[node].end_child:
                self._descend(node)
            else:
                self._record(node, self.nodes[node].total)
        elif self._is_to_branch(node):
            self._branch(node)
        else:
            self._ascend(node)

    def _is_to_branch(self, node: int) -> bool:
        """Whether the branch in hand is finished, and another could hold a cheaper set."""
        upper = self.nodes[node].upper
        return self.nodes[node].branch != DONE and (
            self.nodes[node].lower < upper <= self.nodes[node].total
        )

    def _load(self, node: int) -> None:
        self.subgraphs.load(node, self.graph)
        self.rules.restart()
        self.postsolve.count = self.nodes[node].first_entry

    def _branch(self, node: int) -> None:
        self._load(node)
        pivot = 0
        while self.graph.vertices[pivot].label != self.nodes[node].pivot:
            pivot += 1
        if self.nodes[node].branch == REMOVE:
            self.nodes[node].began = self.budget.spent
            self.rules.remove(pivot)
        else:
            self._keep(pivot, (self.budget.spent - self.nodes[node].began) // ORBIT_RATIO)
        self.nodes[node].branch += 1
        self._expand(node)

    def _keep(self, pivot: int, work: int) -> None:
        """Keep the pivot's orbit too: each set that meets it has an image that holds the pivot.

        That is orbital branching (Ostrowski, Linderoth, Rossi and Smriglio, 2011).
        """
        is_worth_it = work >= LEAST_ORBIT_WORK * self.graph.live_count
        if is_worth_it:
            with cython.gil:
                self.orbit = Orbit(self.graph, pivot, work, self.budget)
        self.rules.keep_with_dominated(pivot)  # only now, for it changes the weights
        for vertex in range(self.graph.size if is_worth_it else 0):
            if self.orbit.holds(vertex):
                self.rules.keep(vertex)

    def _expand(self, node: int) -> None:
        """Make the working graph the node's branch in hand."""
        self.subgraphs.count = self.nodes[node].first_child
        done = self._reduce(node)
        self.nodes[node].total = self.rules.paid + self.floor
        if done and self.nodes[node].total < self.nodes[node].upper:
            self.nodes[node].end_entry = self.postsolve.count
            self.nodes[node].total = self.rules.paid
            self._split(node)

    def _reduce(self, node: int) -> bool:
        """Reduce the working graph, by the bounds too, and find its `floor`. False if cut short."""
        self.floor, lp_start = 0, self.nodes[node].parent
        # Measuring the cycles again pays only where the degree bound is the best of the bounds.
        has_old_shares = not self.has_lp and self.credit < TRIES_FOR_A_WIN
        while self.presolver.reduce(self.budget):
            target = self.nodes[node].upper - self.rules.paid
            if target <= 0:
                return True
            lower = self.degrees.compute()
            if lower < target:
                self.degrees.decide_vertices(target)
            if has_old_shares and lower < target and not self.graph.touched_count:
                has_old_shares = False
                self.shares.renew(self.budget)
                continue
            if self.has_lp and lower < target and not self.graph.touched_count:
                self._solve_lp(node, lp_start, target)
                lower, lp_start = max(lower, self.lp_lower), node
            if not self.graph.touched_count:
                self.floor = lower
                return True
        return False

    def _solve_lp(self, node: int, start: int, target: int) -> None:
        """Set `lp_lower`. The LP goes on from that of the node `start`, and may decide vertices."""
        self.lp_lower = self.lp.solve(node, start, self.nodes[node].first_entry, target)
        self.lp_bytes = self.lp.bytes

    def _split(self, node: int) -> None:
        first = self.subgraphs.count
        self.subgraphs.push_components()
        while self.subgraphs.count > len(self.nodes):
            with cython.gil:
                self.nodes = doubled(self.nodes)
        self.nodes[node].end_child = self.subgraphs.count
        self.nodes[node].solved, self.nodes[node].largest = 0, first
        for child in range(first, self.subgraphs.count):
            if self.subgraphs.size(child) > self.subgraphs.size(self.nodes[node].largest):
                self.nodes[node].largest = child
            lower = self.floor
            if self.subgraphs.count > first + 1:
                self.subgraphs.load(child, self.graph)
                lower = self.degrees.compute()
            self._assess(child, lower, self.nodes[node].upper - self.nodes[node].total)
            self.nodes[node].total += self.nodes[child].lower
            if self.nodes[node].total >= self.nodes[node].upper:
                break

    def _assess(self, child: int, lower: int, target: int) -> None:
        """Give a child, which is the working graph, its pivot and its bound."""
        self.nodes[child].pivot = self._choose_pivot()
        self.nodes[child].lower = lower
        self.credit += 1
        if lower < target and self.credit >= TRIES_FOR_A_WIN:
            self.credit -= TRIES_FOR_A_WIN
            self.minors.raise_to(target, self.budget)
            if self.rules.paid > lower:
                self.nodes[child].lower = self.rules.paid
                self.credit = min(self.credit + TRIES_FOR_A_WIN * TRIES_FOR_A_WIN, MOST_CREDIT)

    def _descend(self, node: int) -> None:
        """Turn to the next child. The largest comes last, when its cutoff is tight."""
        child = self.nodes[node].first_child + self.nodes[node].solved
        if child == self.nodes[node].end_child - 1:
            child = self.nodes[node].largest
        elif child >= self.nodes[node].largest:
            child += 1
        others = self.nodes[node].total - self.nodes[child].lower
        self.nodes[child].upper = self.nodes[node].upper - others
        self.nodes[child].total = INFINITE
        self.nodes[child].found = False
        self.nodes[child].parent = node
        self.nodes[child].branch = REMOVE
        self.nodes[child].first_child = self.nodes[node].end_child
        self.nodes[child].first_entry = self.nodes[node].end_entry
        self.current = self.nodes[node].child = child

    def _ascend(self, node: int) -> None:
        """A child is solved. If it found no set, this lifts its parent's total to the cutoff."""
        self.current = parent = self.nodes[node].parent
        if parent != NONE:
            self.nodes[parent].total += self.nodes[node].upper - self.nodes[node].lower
            self.nodes[parent].solved += 1

    def _record(self, node: int, cost: int) -> None:
        """Every child has a set: put them together."""
        self.nodes[node].upper, self.nodes[node].found = cost, True
        self.subgraphs.unmark(node, self.chosen)
        for child in range(self.nodes[node].first_child, self.nodes[node].end_child):
            self.subgraphs.mark_chosen(child, self.chosen)
        self.postsolve.replay(self.nodes[node].first_entry, self.nodes[node].end_entry, self.chosen)
        self.subgraphs.choose_marked(node, self.chosen)

    def _choose_pivot(self) -> int:
        """The label of the vertex with the most strength towards vertices that may well stay."""
        best: int = NONE
        best_score = 0.0
        for vertex in range(self.graph.size):
            fields = self.graph.vertices[vertex]
            if fields.present and fields.weight < INFINITE:
                self.graph.steps += fields.degree // 4
                score, arc = 1.0 * fields.triples, fields.first
                while arc:
                    score += self._pull(arc)
                    arc = self.graph.arcs[arc].next
                if self.has_lp:
                    removal = self.working_lp.removal_of(fields.label)
                    score *= score * (0.02 + removal * (2 * BEST_REMOVAL - removal))
                if best == NONE or score > best_score:
                    best, best_score = fields.label, score
        return best

    def _pull(self, arc: int) -> float:
        head, strength = self.graph.arcs[arc].head, self.graph.arcs[arc].strength
        if self.graph.vertices[head].weight == INFINITE:
            return strength + (1 if self.has_lp else LINK_TO_KEPT)
        if self.has_lp:
            removal: float = self.working_lp.removal_of(self.graph.vertices[head].label)
            return strength * (1 - removal)
        return strength + 1.0 / self.graph.vertices[head].degree  # it is the sooner bypassed
