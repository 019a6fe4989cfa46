"""Listing every cheapest set."""

from __future__ import annotations  # keeps the signature short in help()

import heapq
import math
from collections import deque
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import count
from time import monotonic
from typing import Any

import numpy as np

from nx_diamond.algorithms.dispatch import dispatchable
from nx_diamond.algorithms.inputs import GraphOf
from nx_diamond.algorithms.options import ProblemName, seconds_of
from nx_diamond.algorithms.question import Question
from nx_diamond.algorithms.solution import Node
from nx_diamond.algorithms.solving import Weight
from nx_diamond.core.methods import METHODS
from nx_diamond.core.obstacles import find_obstacle, is_hitting_set
from nx_diamond.core.problem import Options, Problem
from nx_diamond.core.runner import InfeasibleError, Runner
from nx_diamond.core.support.arrays import Mask

__all__ = ["all_optimal_sets"]

Members = frozenset[int]
Part = tuple[Members, Members]  # the sets that hold all of the first and none of the second


@dispatchable("all_optimal_sets")
def all_optimal_sets(
    G: GraphOf[Node],
    weight: Weight = None,
    *,
    problem: ProblemName = "diamond",
    keep: Iterable[Any] | None = None,
    include: Iterable[Any] | None = None,
    time_limit: float | None = None,
) -> Iterator[set[Node]]:
    """Yields every cheapest set from which no node can be spared, each once.

    The sets are found as you ask for them. The first takes as long as ``method="exact"`` does,
    and there may be exponentially many. The graph is read at the call, so you may change it
    while you go through them.

    Parameters
    ----------
    G, weight, problem, keep, include
        As for :func:`solve`. The nodes of `include` are in each set, even if they could be spared.

    time_limit : float, optional (default = None)
        Seconds to spend on all the sets together. Your own time between two sets does not count.

    Yields
    ------
    set
        The nodes to remove.

    Raises
    ------
    TimeoutError
        If the time runs out before the list is known to be complete.

    NetworkXUnfeasible
        If no set exists.

    Examples
    --------
    >>> import itertools
    >>> import networkx as nx
    >>> import nx_diamond as nxd
    >>> sorted(map(sorted, nxd.all_optimal_sets(nx.cycle_graph(4), problem="vertex-cover")))
    [[0, 2], [1, 3]]
    >>> len(list(itertools.islice(nxd.all_optimal_sets(nx.karate_club_graph()), 5)))
    5

    See Also
    --------
    solve : One set, with its cost and a lower bound.

    Notes
    -----
    Costs are compared without rounding, and the floats 0.1 and 0.2 sum to more than 0.3 does.
    Give such costs as Decimals.
    """
    seconds = seconds_of(time_limit)
    deadline = math.inf if seconds is None else monotonic() + seconds
    question = Question(G, weight, problem, keep=keep, include=include)
    question.run()  # so that the call itself says if no set exists
    return _Listing(question, deadline).sets()


class _Listing:
    """Lawler's partition: a set splits the other sets by the first of its vertices that they lack.

    Each part then needs one exact solve, unless a known set lies in it. Most optima are one swap
    away from another, and so become known for far less than a solve.
    """

    def __init__(self, question: Question, deadline: float) -> None:
        self.question, self.problem = question, question.problem
        self.forced = frozenset(question.forced.tolist())
        self.deadline, self.paused = deadline, monotonic()
        self.least: Fraction | None = None  # the cost of the cheapest set so far
        self.known: dict[Members, None] = {}  # the optimal sets, in the order of their finding

    def sets(self) -> Iterator[set[Any]]:
        self.deadline += monotonic() - self.paused
        for members in self._optima():
            self.paused = monotonic()
            yield set(self.question.adapter.nodes_of(members))
            self.deadline += monotonic() - self.paused

    def _optima(self) -> Iterator[Members]:
        """Best first, since a bound may end a rounding error short of a cost.

        The heap has sets at their cost, and parts at their bound. Of equals, the latest is first.
        """
        turn = count(0, -1)
        heap: list[tuple[Fraction, int, Members | Part]] = []
        heap.append((Fraction(0), next(turn), (self.forced, frozenset())))
        while heap and (self.least is None or heap[0][0] <= self.least):
            self._heed_clock()
            bound, _, entry = heapq.heappop(heap)
            if isinstance(entry, frozenset):
                yield from self._with_swaps(entry)
                continue
            held, barred = entry
            members = next((s for s in self.known if held <= s and barred.isdisjoint(s)), None)
            if members is None:
                if not (found := self._solve(held, barred)):
                    continue
                members, bound = found[0], max(bound, found[1])
            cost = self.question.weights.exact_total(sorted(members))
            self.least = cost if self.least is None else min(self.least, cost)
            for vertex in sorted(members - held) if bound <= self.least else ():
                heapq.heappush(heap, (bound, next(turn), (held, barred | {vertex})))
                held |= {vertex}
            heapq.heappush(heap, (cost, next(turn), members))

    def _solve(self, held: Members, barred: Members) -> tuple[Members, Fraction] | None:
        """A set of this part, and a bound. The search ends at a set as cheap as the best."""
        weights = self.problem.weights.copy()
        weights[list(barred)] = math.inf
        problem = Problem(self.problem.graph, weights, self.problem.kind)
        try:
            run = Runner(problem, np.array(sorted(held), np.int32), self.question.weights.unit)
        except InfeasibleError:
            return None
        deadline = None if self.deadline == math.inf else self.deadline
        run.execute(METHODS["exact"].load(), Options(deadline=deadline, target=self.least))
        result = run.result()
        return frozenset(result.vertices.tolist()), Fraction(result.lower_bound)

    def _with_swaps(self, first: Members) -> Iterator[Members]:
        """An optimal set and all that swaps lead to, as far as they are new and minimal."""
        queue = deque[Iterable[Members]](
            [[first]]
        )  # each entry makes its sets only once it is reached
        while queue:
            for members in queue.popleft():
                if members not in self.known and self._is_minimal(members):
                    self.known[members] = None
                    yield members
                    queue.append(self._swaps(members))

    def _swaps(self, members: Members) -> Iterator[Members]:
        """A vertex can stand in for another only if it lies on the obstacle which that one hits."""
        graph, weights, kind = self.problem.graph, self.problem.weights, self.problem.kind
        exact, removed = self.question.weights.values, self._mask(members)
        for old in sorted(members - self.forced):
            self._heed_clock()
            removed[old] = False
            for new in sorted(set().union(*find_obstacle(graph, removed, kind) or ()) - {old}):
                if weights[new] != weights[old] or (exact and exact[new] != exact[old]):
                    continue
                if (swapped := members - {old} | {new}) not in self.known:
                    removed[new] = True
                    if is_hitting_set(graph, removed, kind):
                        yield swapped
                    removed[new] = False
            removed[old] = True

    def _is_minimal(self, members: Members) -> bool:
        """An optimal set can spare only vertices that cost nothing."""
        return not any(
            is_hitting_set(self.problem.graph, self._mask(members - {vertex}), self.problem.kind)
            for vertex in members - self.forced
            if self.problem.weights[vertex] == 0
        )

    def _mask(self, members: Members) -> Mask:
        mask = np.zeros(len(self.problem.weights), np.uint8)
        mask[list(members)] = True
        return mask

    def _heed_clock(self) -> None:
        if monotonic() >= self.deadline:
            found = f"{len(self.known):,} optimal set{'s' * (len(self.known) != 1)}"
            raise TimeoutError(f"time_limit ran out after {found}; there may be more")
