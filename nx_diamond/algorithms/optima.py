"""Listing every cheapest set."""

from __future__ import annotations  # keeps the signature short in help()

import copy
import heapq
import math
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import count
from time import monotonic
from typing import Any, NamedTuple

import networkx as nx
import numpy as np

from nx_diamond.algorithms.dispatch import dispatchable
from nx_diamond.algorithms.inputs import AnyGraph
from nx_diamond.algorithms.options import ProblemName, Removal, seconds_of
from nx_diamond.algorithms.question import Question
from nx_diamond.algorithms.solving import Weight
from nx_diamond.core.cactus.growing_cactus import GrowingCactus
from nx_diamond.core.methods import METHODS
from nx_diamond.core.obstacles import find_obstacle, is_hitting_set
from nx_diamond.core.problem import Options
from nx_diamond.core.support.arrays import Mask, Vertices, mask_of

__all__ = ["all_optimal_sets"]

Members = int  # a set of vertices, with the bit 1 << v for the vertex v, so that many sets fit


@dispatchable("all_optimal_sets")
def all_optimal_sets(
    G: AnyGraph,
    weight: Weight = None,
    *,
    problem: ProblemName = "diamond",
    remove: Removal = "nodes",
    keep: Iterable[Any] | None = None,
    include: Iterable[Any] | None = None,
    time_limit: float | None = None,
) -> Iterator[set[Any]]:
    """Yields every cheapest set from which nothing can be spared, each once.

    The sets are found as you ask for them. The first takes as long as ``method="exact"`` does,
    and there may be exponentially many. The graph is read at the call, so you may change it
    while you go through them.

    Parameters
    ----------
    G, weight, problem, remove, keep, include
        As for :func:`solve`. All of `include` is in each set, even if it could be spared.

    time_limit : float, optional (default = None)
        Seconds to spend on all the sets together. Your own time between two sets does not count.

    Yields
    ------
    set
        The nodes to remove or, with ``remove="edges"``, the edges.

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
    >>> triangle = nx.cycle_graph(3)
    >>> cuts = nxd.all_optimal_sets(triangle, problem="feedback-vertex-set", remove="edges")
    >>> sorted(map(sorted, cuts))
    [[(0, 1)], [(0, 2)], [(1, 2)]]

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
    question = Question(G, weight, problem, remove, keep, include)
    question.run()  # so that the call itself says if no set exists
    return _Listing(question, deadline).sets()


class _Part(NamedTuple):
    """The sets that hold all vertices of `held`, and none of `barred`."""

    held: Members
    barred: Members


class _Rest(NamedTuple):
    """The sets of a part that lack at least one vertex of `free`."""

    part: _Part
    free: Members

    def split(self) -> tuple[_Part, _Rest]:
        """The sets that lack only the last of those vertices, and all the others."""
        last = 1 << (self.free.bit_length() - 1)
        earlier = self.free - last
        return _Part(self.part.held | earlier, self.part.barred | last), _Rest(self.part, earlier)


class _Listing:
    """Lawler's partition: a set splits the other sets by the first of its vertices that they lack.

    Each part then needs one exact solve, unless a known set lies in it. Most optima are one swap
    away from another, and so become known for far less than a solve.
    """

    def __init__(self, question: Question, deadline: float) -> None:
        self.question, self.problem = question, question.problem
        self.forced = self._members(question.forced)
        self.deadline, self.paused = deadline, monotonic()
        self.least: Fraction | None = None  # the cost of the cheapest set so far
        self.known: dict[Members, None] = {}  # the optimal sets, in the order of their finding

    def sets(self) -> Iterator[set[Any]]:
        self.deadline += monotonic() - self.paused
        for members in self._optima():
            named = set(self.question.adapter.nodes_of(self._vertices(members).tolist()))
            self.paused = monotonic()
            yield named
            self.deadline += monotonic() - self.paused

    def _optima(self) -> Iterator[Members]:
        """Best first, since a bound may end a rounding error short of a cost.

        The heap has each set at its cost, and each part or rest at a bound on its sets. Of equals,
        the latest is first. A rest gives up its parts one at a time, as there may be very many.
        """
        heap: list[tuple[Fraction, int, Members | _Part | _Rest]] = []
        turn = count(0, -1)

        def push(key: Fraction, entry: Members | _Part | _Rest) -> None:
            heapq.heappush(heap, (key, next(turn), entry))

        push(Fraction(0), _Part(self.forced, 0))
        while heap and (self.least is None or heap[0][0] <= self.least):
            self._heed_clock()
            bound, _, entry = heapq.heappop(heap)
            if isinstance(entry, int):
                yield from self._with_swaps(entry)
            elif isinstance(entry, _Rest):
                if entry.free:
                    part, rest = entry.split()
                    push(bound, rest)
                    push(bound, part)
            elif found := self._cheapest_in(entry):
                members, own_bound = found
                cost = self.question.weights.exact_total(self._vertices(members).tolist())
                self.least = cost if self.least is None else min(self.least, cost)
                push(max(bound, own_bound), _Rest(entry, members & ~entry.held))
                push(cost, members)

    def _cheapest_in(self, part: _Part) -> tuple[Members, Fraction] | None:
        """A set of this part, and a bound. The search ends at a set as cheap as the best."""
        for members in self.known:
            if members & part.held == part.held and not members & part.barred:
                return members, Fraction(0)
        weights = self.problem.weights.copy()
        weights[self._vertices(part.barred)] = math.inf
        narrowed = copy.copy(self.question)
        narrowed.problem = replace(self.problem, weights=weights)
        narrowed.forced = self._vertices(part.held)
        try:
            run = narrowed.run()
        except nx.NetworkXUnfeasible:
            return None
        deadline = None if self.deadline == math.inf else self.deadline
        run.execute(METHODS["exact"].load(), Options(deadline=deadline, target=self.least))
        result = run.result()
        return self._members(result.vertices), Fraction(result.lower_bound)

    def _with_swaps(self, first: Members) -> Iterator[Members]:
        """An optimal set and all that swaps lead to, as far as they are new and minimal."""
        # Each entry of the queue makes its sets only once it is reached.
        queue: deque[Iterable[Members]] = deque([[first]])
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
        for old in self._vertices(members & ~self.forced).tolist():
            self._heed_clock()
            removed[old] = False
            for new in sorted(set().union(*find_obstacle(graph, removed, kind) or ()) - {old}):
                if weights[new] != weights[old] or (exact and exact[new] != exact[old]):
                    continue
                self._heed_clock()
                if (swapped := members - (1 << old) + (1 << new)) not in self.known:
                    removed[new] = True
                    if is_hitting_set(graph, removed, kind):
                        yield swapped
                    removed[new] = False
            removed[old] = True

    def _is_minimal(self, members: Members) -> bool:
        """An optimal set can spare only vertices that cost nothing."""
        chosen = self._vertices(members & ~self.forced)
        free = chosen[self.problem.weights[chosen] == 0]
        if not len(free):
            return True
        removed = self._mask(members)
        GrowingCactus(self.problem.graph, removed, self.problem.kind).restore_all(free)
        return bool(removed[free].all())

    def _members(self, vertices: Vertices) -> Members:
        bits = np.packbits(mask_of(vertices, len(self.problem.weights)), bitorder="little")
        return int.from_bytes(bits.tobytes(), "little")

    def _mask(self, members: Members) -> Mask:
        size = len(self.problem.weights)
        bits = np.frombuffer(members.to_bytes(size // 8 + 1, "little"), np.uint8)
        return np.unpackbits(bits, count=size, bitorder="little")

    def _vertices(self, members: Members) -> Vertices:
        return np.flatnonzero(self._mask(members)).astype(np.int32)

    def _heed_clock(self) -> None:
        if monotonic() >= self.deadline:
            found = f"{len(self.known):,} optimal set{'s' * (len(self.known) != 1)}"
            raise TimeoutError(f"time_limit ran out after {found}; there may be more")
