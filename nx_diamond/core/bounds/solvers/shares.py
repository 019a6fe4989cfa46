"""How high the LP lets the value of each simple link be, against the prices of its ends."""

import cython
from cython.cimports.libc.math import sqrt
from cython.cimports.nx_diamond.core.support.signals import heed_signals

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.links import Links
from nx_diamond.core.support.arrays import ints

LEAST_LENGTH, MOST_LENGTH = 1 / 512, 0.33333335  # of a link; at a third, it allows for triangles


class Shares:
    """A link's share is 1 less its *length*. Cycles shorter than 1 need a variable, and a search.

    Short links make the LP strong, and the search long. Between vertices of three links, a link's
    length is 1 over the *reach*. It is longer where the search would fan out more, and far shorter
    along a path.
    """

    def __init__(self, links: Links) -> None:
        self.links = links

    def set(self, reach: float, budget: Budget) -> None:
        links = self.links
        degrees = ints(links.vertex_count)
        with cython.nogil:
            for link in range(links.count):
                heed_signals(link)
                if links.is_simple(link):
                    degrees[links.lows[link]] += 1
                    degrees[links.highs[link]] += 1
            for link in range(links.count):
                heed_signals(link)
                if links.is_simple(link):
                    u, v = links.lows[link], links.highs[link]
                    length = (self._detour(degrees[u]) + self._detour(degrees[v])) / 2 / reach
                    links.shares[link] = 1 - min(max(length, LEAST_LENGTH), MOST_LENGTH)
        links.charge(budget, links.count)

    def _detour(self, degree: int) -> float:
        """What a vertex adds to the length of a path: 1 for three links, and 0.09 for two."""
        return (sqrt(max(degree - 1, 1)) - 0.96) / (sqrt(2) - 0.96)  # type: ignore[no-any-return]
