"""How high the LP lets the value of each simple link be, against the prices of its ends."""

import cython
from cython.cimports.libc.math import sqrt
from cython.cimports.nx_diamond.core.support.signals import heed_signals

from nx_diamond.core.bounds.solvers.dual import DualValues
from nx_diamond.core.budget import Budget
from nx_diamond.core.support.arrays import Array, ints

LEAST_LENGTH, MOST_LENGTH = 1 / 512, 0.33333335  # of a link; at a third, it allows for triangles

# The LP removes this much of a new hub. At half shares and a price that is higher by a factor, the
# hub's links would pay no more than a small part of its weight less.
NEW_HUB, HUB_FACTOR, HUB_LOSS = 0.85, 1.5, 0.15
# A hub stays one until the LP keeps this much of it, and more for each link, but at most a half.
KEPT_OF_HUB, KEPT_A_LINK = 0.05, 0.02


class Shares:
    """A link's share is 1 less its *length*. Cycles shorter than 1 need a variable, and a search.

    Short links make the LP strong, and the search long. Between vertices of three links, a link's
    length is 1 over the *reach*. It is longer where the search would fan out more, and far shorter
    along a path. A link at a hub has the length ½, so no search passes a hub.
    """

    def __init__(self, dual: DualValues, is_hub: Array[int]) -> None:
        self.dual, self.links, self.is_hub = dual, dual.links, is_hub

    def set(self, reach: float, budget: Budget) -> None:
        links = self.links
        degrees = ints(links.vertex_count)
        with cython.nogil:
            for link in range(links.count):
                heed_signals(link)
                u, v = links.lows[link], links.highs[link]
                if links.is_simple(link) and not (self.is_hub[u] or self.is_hub[v]):
                    degrees[u] += 1
                    degrees[v] += 1
            for link in range(links.count):
                heed_signals(link)
                u, v = links.lows[link], links.highs[link]
                if not links.is_simple(link):
                    continue
                if self.is_hub[u] or self.is_hub[v]:
                    links.shares[link] = 0.5
                else:
                    length = (self._detour(degrees[u]) + self._detour(degrees[v])) / 2 / reach
                    links.shares[link] = 1 - min(max(length, LEAST_LENGTH), MOST_LENGTH)
        links.charge(budget, links.count)

    def choose_hubs(self, budget: Budget) -> None:
        """Those that the LP removes, and whose links could pay as much for that at half shares."""
        with cython.nogil:
            for v in range(self.links.vertex_count):
                heed_signals(v)
                removed = self.dual.rows.point[v]
                if self.is_hub[v]:
                    degree = self.links.offsets[v + 1] - self.links.offsets[v]
                    self.is_hub[v] = 1 - removed < min(KEPT_OF_HUB + KEPT_A_LINK * degree, 0.5)
                elif removed > NEW_HUB:
                    self.is_hub[v] = self._loss_as_hub(v) < HUB_LOSS * self.dual.weights[v]
        self.links.charge(budget, self.links.vertex_count // 2)

    def _loss_as_hub(self, v: int) -> float:
        price = HUB_FACTOR * self.dual.prices[v]
        loss = price - self.dual.prices[v]
        for slot in range(self.links.offsets[v], self.links.offsets[v + 1]):
            link = self.links.link_at[slot]
            if self.links.is_simple(link):
                limit = min(price, self.dual.prices[self.links.neighbours[slot]]) / 2
                loss += self.dual.link_values[link] - limit
        return loss

    def _detour(self, degree: int) -> float:
        """What a vertex adds to the length of a path: 1 for three links, and 0.09 for two."""
        return (sqrt(max(degree - 1, 1)) - 0.96) / (sqrt(2) - 0.96)  # type: ignore[no-any-return]
