"""A paused search as plain arrays, so that it can be divided, and go on in any process."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from nx_diamond.core.presolve.units import INFINITE

REMOVE, KEEP, DONE = 0, 1, 2  # the branch that a node takes next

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
    lp: Any  # what the search's LP has saved, or None if the search has no LP

    @cached_property
    def bytes(self) -> int:
        arrays = *self.graphs, self.nodes, self.entries, *(self.lp or ())
        return sum(array.nbytes for array in arrays)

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
        place = self.fork.node
        in_hand = self.nodes.copy()
        in_hand["branch"][place] = DONE
        count, entries = self.nodes[place]["first_child"], self.nodes[place]["first_entry"]
        waiting = self.nodes[:count].copy()
        waiting["total"][place] = INFINITE  # as if the branch in hand had found nothing
        return replace(self, nodes=in_hand), replace(
            self,
            graphs=self.graphs.lowest(count),
            nodes=waiting,
            entries=self.entries[:entries].copy(),
            current=place,
        )
