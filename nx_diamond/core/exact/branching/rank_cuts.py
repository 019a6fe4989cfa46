"""The rank inequalities of one block, found as the search needs them."""

import numpy as np
from numpy.typing import NDArray

from nx_diamond.core.bounds.cuts.cut_pool import CutPool
from nx_diamond.core.bounds.cuts.ranks import Ranks
from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.graphs.links import Links

# Half or twice of any of these makes the search up to a fifth longer.
WORK_FOR_A_ROUND = 15_000
WORK_FOR_A_SUBGRAPH = 3000
SPARE_ROWS = 800  # beyond two for each vertex; every node reads them all

WORK_TO_BEGIN = 1000


class RankCuts:
    """Rows that hold for every hitting set of a block. Those idle for longest make room for new."""

    def __init__(self, size: int, links: NDArray[np.void], budget: Budget) -> None:
        edges = np.repeat(np.c_[links["u"], links["v"]], links["strength"], axis=0)
        ones = np.ones(size)
        self.rows = CutPool(ones)
        self.rows.greedy = False
        self.ranks = Ranks(Links(Graph(size, edges.ravel()), ones, 1, budget), self.rows)
        self.most_rows = 2 * size + SPARE_ROWS
        self.last_used = np.zeros(0, np.int64)
        self.round = 0

    def separate(self, budget: Budget) -> None:
        """Add some rows that the rows' point violates."""
        count = self.rows.count
        budget.spend(WORK_TO_BEGIN + count // 4)
        self.last_used = np.append(self.last_used, np.full(count - len(self.last_used), self.round))
        self.round += 1
        self.last_used[np.asarray(self.rows.values)[:count] > 0] = self.round
        if count > self.most_rows:
            kept = np.ones(count, np.uint8)
            kept[np.argsort(self.last_used, kind="stable")[: count // 4]] = False
            self.rows.keep(kept)
            self.last_used = self.last_used[kept != 0]
        self.ranks.separate(budget.share(1, WORK_FOR_A_ROUND), WORK_FOR_A_SUBGRAPH)
