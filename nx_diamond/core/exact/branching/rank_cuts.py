"""The rank inequalities of one block, found as the search needs them."""

import numpy as np
from numpy.typing import NDArray

from nx_diamond.core.bounds.cuts.cut_pool import CutPool
from nx_diamond.core.bounds.cuts.ranks import Ranks
from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.graphs.links import Links

# Half or twice of any of these makes the search up to a third longer.
WORK_FOR_A_ROUND = 20_000
WORK_FOR_A_SUBGRAPH = 3000
SPARE_ROWS = 800  # of the block itself, beyond two for each vertex; every node reads them all


class RankCuts:
    """Rows that hold for every hitting set of `links` that spares the vertices that are fixed.

    That is the block at first. The search then writes the graph of each node over it.
    """

    def __init__(self, size: int, links: NDArray[np.void], budget: Budget) -> None:
        edges = np.repeat(np.c_[links["u"], links["v"]], links["strength"], axis=0)
        ones = np.ones(size)
        self.rows, self.links = CutPool(ones), Links(Graph(size, edges.ravel()), ones, 1, budget)
        self.rows.greedy = False
        self.ranks, self.is_fixed = Ranks(self.links, self.rows), np.zeros(size, np.uint8)

    def separate(self, budget: Budget) -> None:
        """Add some rows that the rows' point violates."""
        self.ranks.separate(budget.share(1, WORK_FOR_A_ROUND), WORK_FOR_A_SUBGRAPH)

    def make_room(self) -> None:
        """If there are too many rows, drop the older half of those without a value."""
        if self.rows.count > 2 * len(self.is_fixed) + SPARE_ROWS:
            idle = np.flatnonzero(np.asarray(self.rows.values)[: self.rows.count] <= 0)
            kept = np.ones(self.rows.count, np.uint8)
            kept[idle[: len(idle) // 2]] = False
            self.rows.keep(kept)
