"""The dual values that the solvers work on."""

import numpy as np

from nx_diamond.core.bounds.cuts.cut_pool import CutPool
from nx_diamond.core.bounds.cuts.local_cuts import LocalCuts
from nx_diamond.core.graphs.links import Links
from nx_diamond.core.support.arrays import Array, Weights


class DualValues:
    """A value for each row, local cut and link, and a price for each vertex, as floats.

    They are only a proposal, and need not be feasible. A `WholeDual` makes a true bound of them.
    """

    def __init__(self, links: Links, weights: Weights) -> None:
        self.links = links
        self.rows = CutPool(weights)
        self.local = LocalCuts(links, self.rows)
        self.weights: Array[float] = weights
        self.prices: Array[float] = np.zeros(links.vertex_count)
        self.link_values: Array[float] = np.zeros(links.count)
