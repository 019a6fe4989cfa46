"""The search of one block, as a list of subtrees that any number of jobs can work on."""

import heapq
from itertools import count
from typing import NamedTuple

import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.branching.branch_and_reduce import BranchAndReduce, search_on
from nx_diamond.core.exact.branching.subtree import Subtree
from nx_diamond.core.parameters import Parameters
from nx_diamond.core.support.arrays import Vertices

WORK_TO_RESUME = 30_000  # the Python around a piece
BYTES_FOR_A_UNIT = 16  # of work, to copy a subtree in and out


class Outcome(NamedTuple):
    """What some work on a subtree came to."""

    cost: int  # of the set that it found, or else the cutoff
    places: Vertices | None  # that set, by its places in the block
    rest: Subtree | None  # None once the subtree is closed
    spent: int


def search_subtree(
    subtree: Subtree, cutoff: int, most_bytes: int, parameters: Parameters, budget: Budget
) -> Outcome:
    """The piece. It stops early if the search's stack passes `most_bytes`."""
    own = budget.without_limit()  # so that the work ends between two nodes, and not within one
    search = search_on(subtree.graphs, most_bytes, own)
    search.restore(subtree, parameters)
    search.lower_cutoff(cutoff)
    search.run(int(budget.work_left()) + 1)
    # A deadline may have cut a node short, and the search could not go on from there.
    rest = subtree if own.is_over() else search.save()
    budget.spend(own.spent + WORK_TO_RESUME + subtree.bytes // BYTES_FOR_A_UNIT)
    return Outcome(*best_set(search, cutoff), rest, budget.spent)


def best_set(search: BranchAndReduce, cutoff: int) -> tuple[int, Vertices | None]:
    """The cost and places of the search's set, if that is below the cutoff."""
    cost = search.collect()
    if cost >= cutoff:
        return cutoff, None
    return cost, np.flatnonzero(search.subgraphs.list_members(0)["chosen"]).astype(np.int32)


class OpenSubtrees:
    """Together they hold every set of the block that is cheaper than the best one known.

    A subtree stays here while a piece works on it, so a piece that is lost loses no branch.
    """

    def __init__(self, most_bytes: int) -> None:
        self.subtrees: list[Subtree] = []
        self.most_bytes = most_bytes
        self.largest = 1  # the bytes of any subtree so far

    def lower(self, cutoff: int) -> int:
        """At most the block's optimum, and at most the cutoff."""
        return min([cutoff, *(subtree.fork.lower for subtree in self.subtrees)])

    def spare_bytes(self) -> int:
        return self.most_bytes - sum(subtree.bytes for subtree in self.subtrees)

    def choose(self, wanted: int, cutoff: int) -> list[Subtree]:
        """Up to `wanted` subtrees, those with the least bound first. Splits some, if need be."""
        self.subtrees = [subtree for subtree in self.subtrees if subtree.fork.lower < cutoff]
        # Each subtree gets room for twice the largest so far, as its stack may still grow.
        self._split(min(wanted, self.most_bytes // (2 * self.largest)))
        self.subtrees.sort(key=_urgency)
        return self.subtrees[:wanted]

    def replace(self, old: Subtree | None, new: Subtree | None) -> None:
        """Either may be None: there is no old one at first, and no new one once it is closed."""
        if old is not None:
            self.subtrees.remove(old)
        if new is not None:
            self.subtrees.append(new)
            self.largest = max(self.largest, new.bytes)

    def _split(self, wanted: int) -> None:
        ages = count()
        queue = [(_urgency(each), next(ages), each) for each in self.subtrees if each.can_split]
        heapq.heapify(queue)
        while queue and len(self.subtrees) < wanted:
            subtree = heapq.heappop(queue)[-1]
            in_hand, waiting = subtree.split()
            self.replace(subtree, in_hand)
            self.subtrees.append(waiting)
            if in_hand.can_split:
                heapq.heappush(queue, (_urgency(in_hand), next(ages), in_hand))


def _urgency(subtree: Subtree) -> tuple[int, int]:
    """A low bound holds back the block's bound. It is also the best sign of a large subtree."""
    return subtree.fork.lower, -subtree.fork.size
