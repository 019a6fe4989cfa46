"""A paused search as plain arrays, so that it can be divided, and go on in any process."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from nx_diamond.core.presolve.units import INFINITE

REMOVE, KEEP, DONE = 0, 1, 2  # the branch that a node takes next

ABOVE_ROOT = -1  # the root's parent, whose LP is that of the whole block

Records = NDArray[np.void]


class StoredGraphs(NamedTuple):
    """The arrays of a `Subgraphs` stack."""

    spans: Records
    members: Records
    links: Records

    def lowest(self, count: int) -> "StoredGraphs":
        """A copy of the first `count` graphs."""
        end = self.spans[count]
        members, links = self.members[: end["first_member"]], self.links[: end["first_link"]]
        return StoredGraphs(self.spans[: count + 1].copy(), members.copy(), links.copy())


class SavedLp(NamedTuple):
    """The LP of a node, as an `LpCarrier` writes it."""

    numbers: NDArray[np.int32]
    values: NDArray[np.float32]

    @property
    def bytes(self) -> int:
        return self.numbers.nbytes + self.values.nbytes


class Fork(NamedTuple):
    """The highest node of a subtree that has work left beside the child in hand."""

    node: int
    lower: int  # on the cost of any set that the subtree can still find
    size: int  # the vertices of the node's graph


@dataclass(frozen=True, eq=False)
class Subtree:
    """The path from a block's root, node 0, to the node `current`, which is about to branch.

    The subtree is all branches that the nodes on this path have not finished. The path holds the
    reductions that lead to them, so a set that is found there becomes one of the whole block.
    """

    graphs: StoredGraphs
    nodes: Records  # a `SearchNode` for each graph
    entries: Records  # for postsolve
    current: int
    minor_credit: int
    lps: dict[int, SavedLp]  # by node, from the top down; empty if the search uses no LP
    has_cycles: bool  # whether the LP has

    @cached_property
    def bytes(self) -> int:
        stack = sum(array.nbytes for array in (*self.graphs, self.nodes, self.entries))
        return stack + sum(saved.bytes for saved in self.lps.values())

    @cached_property
    def fork(self) -> Fork:
        place = paid = lower = 0
        while True:
            node = self.nodes[place]
            lower = max(lower, paid + int(node["lower"]))
            if node["branch"] != DONE or node["child"] != node["largest"]:
                span = self.graphs.spans[place]
                return Fork(place, lower, int(span["end_member"] - span["first_member"]))
            place = int(node["child"])
            paid += int(node["total"] - self.nodes[place]["lower"])

    @property
    def can_split(self) -> bool:
        """Not below a node that has more components to solve: both parts would solve those."""
        return self.fork.node != self.current and self.nodes[self.fork.node]["branch"] == KEEP

    def split(self) -> tuple["Subtree", "Subtree"]:
        """Two subtrees: the fork's branch in hand, and its branch that keeps the pivot."""
        return self._branch_in_hand(self.fork.node), self._waiting_branch(self.fork.node)

    def _branch_in_hand(self, fork: int) -> "Subtree":
        nodes = self.nodes.copy()
        nodes["branch"][fork] = DONE
        lps = {node: saved for node, saved in self.lps.items() if node >= fork}
        return replace(self, nodes=nodes, lps=lps)

    def _waiting_branch(self, fork: int) -> "Subtree":
        fields = self.nodes[fork]
        nodes = self.nodes[: fields["first_child"]].copy()
        nodes["total"][fork] = INFINITE  # as if the branch in hand had found nothing
        return replace(
            self,
            graphs=self.graphs.lowest(fields["first_child"]),
            nodes=nodes,
            entries=self.entries[: fields["first_entry"]].copy(),
            current=fork,
            lps={node: saved for node, saved in self.lps.items() if node == fields["parent"]},
        )
