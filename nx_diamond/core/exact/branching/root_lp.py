"""The LP of a whole block: its first rows, and whether its cycles are worth their time."""

from collections.abc import Generator, Iterator
from typing import Any

from nx_diamond.core.exact.branching.lp_carrier import nothing_saved
from nx_diamond.core.exact.branching.node_lp import NodeLp
from nx_diamond.core.exact.branching.subtree import ABOVE_ROOT, SavedLp
from nx_diamond.core.parameters import Parameters

# After each stage, the rows and cycles that the LP does not use are dropped.
BOUNDS_IN_A_STAGE, ROUNDS_FOR_A_BOUND = 2, 4
STALL, STALL_STAGES = 0.15, 3  # the LP is solved once so many stages gain less, in typical weights

NO_ENTRY = 2**31 - 1  # the block is not reduced, so no entry for postsolve concerns it


class RootLp:
    """Once its steps have ended, `lp` is the one for the search. `lower` is always a bound."""

    lp: NodeLp

    def __init__(self, search: Any, cheap_lower: int, parameters: Parameters) -> None:
        """`cheap_lower` is the bound that a search without the LP has for the block."""
        self.search, self.cheap_lower, self.lower = search, cheap_lower, 0
        self.parameters = parameters

    def steps(self) -> Iterator[None]:
        """Solve the LP with cycles, if the block has simple links, and then without."""
        if not (self.search.subgraphs.list_links(0)["strength"] == 1).any():
            yield from self._solve(False, nothing_saved())
            return
        with_cycles = yield from self._solve(True, nothing_saved())
        lp = self.lp
        without = yield from self._solve(False, lp.path[ABOVE_ROOT])
        if with_cycles - without >= self.parameters.least_cycle_gain * lp.whole(lp.typical):
            self.lp = lp

    def pays(self) -> bool:
        """Whether the LP is worth its time at each node. It wins a tie if it gains by cycles."""
        if self.lower == self.cheap_lower:
            return self.lp.has_cycles
        return self.lower > self.cheap_lower

    def _solve(self, has_cycles: bool, start: SavedLp) -> Generator[None, None, int]:
        """Returns the best gain of the whole dual."""
        search, best = self.search, 0
        lp = self.lp = NodeLp(search, has_cycles, {ABOVE_ROOT: start}, self.parameters)
        search.subgraphs.load(0, search.graph)
        history: list[int] = []  # the best gain after each stage
        while len(history) < self.parameters.root_stages and not _has_stalled(history, lp):
            lp.carrier.load(lp.path[ABOVE_ROOT], NO_ENTRY, search.budget)
            for _ in range(BOUNDS_IN_A_STAGE):
                for _ in range(ROUNDS_FOR_A_BOUND):
                    lp.separate(least_depth=0)
                    lp.sweep()
                    yield
                best = max(best, lp.prove()[1])
                self.lower = max(self.lower, lp.lower(best))
            lp.keep(ABOVE_ROOT)
            history.append(best)
            yield
        return best


def _has_stalled(history: list[int], lp: NodeLp) -> bool:
    if len(history) <= STALL_STAGES:
        return False
    return history[-1] - history[-1 - STALL_STAGES] < STALL * lp.whole(lp.typical)
