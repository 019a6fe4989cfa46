"""The LP bound: which passes, shares and variables a graph gets, and when."""

from collections.abc import Generator, Iterator

import numpy as np

from nx_diamond.core.bounds.solvers import greedy_passes
from nx_diamond.core.bounds.solvers.ascent import Ascent
from nx_diamond.core.bounds.solvers.dual import DualValues
from nx_diamond.core.bounds.solvers.lp_relaxation import Relaxation
from nx_diamond.core.bounds.solvers.lp_worker import LpWorker
from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.girth import GirthSearch
from nx_diamond.core.graphs.links import Links
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.support.arrays import Mask

FIRST_GIRTH_WORK, LAST_GIRTH_WORK = 12, 80  # in units of the relaxation's size
# The LP removes this much of a hub. At half shares and a price that is higher by a factor, the
# hub's links would pay no more than a small part of its weight less.
HUB_REMOVED, HUB_FACTOR, HUB_LOSS = 0.85, 1.5, 0.15
# A graph is *local* if it has few links for each vertex, and short cycles for a good part of
# those beyond a forest. Roads have 0.5 by this measure. On such a graph, cycles pay at once.
FEW_LINKS, SHORT_CYCLES = 2.2, 0.15
# With more links, the default work would end before the cycles paid, so they come later. They pay
# sooner if the weights differ, since the bound without them is then weaker.
HUGE, HUGE_WITH_WEIGHTS = 400_000, 1_500_000
LONG_GIRTH = 4  # beyond it, peeling again gains what would take the sweeps long
GIRTHS_AT_FIRST = 1.5  # on another graph, the first cycles are up to so many girths long


class LpBound(LpWorker):
    """Raises the incumbent's bound. The `relaxation` exists from the first step on.

    If `plain`, it keeps to the inequalities that a certificate can carry.
    """

    def __init__(self, incumbent: Incumbent, _seed: int = 0, plain: bool = False) -> None:
        super().__init__(incumbent)
        self.plain = plain
        self.relaxation: Relaxation | None = None
        self.ascent: Ascent | None = None

    def work(self, budget: Budget) -> bool:
        goes_on = super().work(budget)
        if goes_on and self.ascent and not budget.seconds_left():
            self.ascent.conclude()
        return goes_on

    def close(self) -> None:
        super().close()
        self.ascent = None  # it refers to its maker too

    def _steps(self) -> Iterator[None]:
        relaxation = self.relaxation = Relaxation(self.incumbent, self.budget)
        links = relaxation.links
        is_local = yield from self._begin(relaxation)
        ascent = self.ascent = Ascent(relaxation, self, self.plain)
        huge = HUGE_WITH_WEIGHTS if np.ptp(relaxation.weights) else HUGE
        if is_local and not self.plain and links.count < huge:
            no_hubs = np.zeros(links.vertex_count, np.uint8)
            ascent.add_cycles(links.simple_without(no_hubs, self.budget))
        elif links.has(1):
            while ascent.is_steep():
                yield from ascent.climb()
            yield from self._strengthen(relaxation, ascent)
        while not ascent.separator.exhausted:
            yield from ascent.climb()

    def _begin(self, relaxation: Relaxation) -> Generator[None, None, bool]:
        """First values, and first bounds from them. Returns whether the graph is local."""
        links = relaxation.links
        if relaxation.is_cover:
            yield from greedy_passes.cover_greedily(relaxation, self)
            return False
        yield from greedy_passes.peel(relaxation, self)
        is_local = yield from self._raise_shares(links, FIRST_GIRTH_WORK, relaxation.size)
        if is_local and self.plain:
            yield from greedy_passes.pack_rows(relaxation, self)
        elif is_local or (links.has(1) and _girth(links) > LONG_GIRTH):
            yield from greedy_passes.peel(relaxation, self)
        return is_local

    def _strengthen(self, relaxation: Relaxation, ascent: Ascent) -> Iterator[None]:
        """Without its hubs a graph has longer girths, and may even be local."""
        links = relaxation.charge_hubs(_hubs(relaxation.dual), self.budget)
        is_local = yield from self._raise_shares(links, LAST_GIRTH_WORK, relaxation.size)
        ascent.heed_shares()
        if self.plain or not links.has(1):
            return
        yield from ascent.climb()  # the first bounds with cycles are lower than this one
        if is_local:
            ascent.add_cycles(links)
            return
        while not ascent.has_stalled():
            yield from ascent.climb()
        ascent.add_cycles(links, GIRTHS_AT_FIRST * _girth(links))

    def _raise_shares(self, links: Links, work: int, size: float) -> Generator[None, None, bool]:
        """Returns whether the graph of these links is local."""
        if not links.has(1):
            return False
        girths = GirthSearch(links)
        girths.begin(work * size)
        while girths.search(self.part(size)):
            yield
        degrees = np.diff(np.asarray(links.offsets))
        count, ends = int(degrees.sum()) // 2, int(np.count_nonzero(degrees))
        return count < FEW_LINKS * ends and girths.cycles_seen > SHORT_CYCLES * (count - ends)


def _girth(links: Links) -> float:
    """The harmonic mean of the girths that the shares allow for. There must be a simple link."""
    shares = np.asarray(links.shares)[np.asarray(links.link_at)[: len(links.strengths)]]
    return float(len(shares) / np.cumsum(1 - shares, dtype=float)[-1])


def _hubs(dual: DualValues) -> Mask:
    """Those that the LP removes, and whose links could pay as much for that at half shares."""
    links, prices, values = dual.links, np.asarray(dual.prices), np.asarray(dual.link_values)
    lows, highs, shares = np.asarray(links.lows), np.asarray(links.highs), np.asarray(links.shares)
    is_simple, losses = (shares > 0) & (shares < 1), (HUB_FACTOR - 1) * prices
    for ends, others in (lows, highs), (highs, lows):
        limits = np.minimum(HUB_FACTOR * prices[ends], prices[others]) / 2
        losses += np.bincount(ends, (values - limits) * is_simple, len(prices))
    is_removed = np.asarray(dual.rows.point) > HUB_REMOVED
    return np.asarray(is_removed & (losses < HUB_LOSS * np.asarray(dual.weights)), np.uint8)
