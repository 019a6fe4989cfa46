"""Cutting a large part into regions that can be searched side by side, and joining their sets."""

import math
from fractions import Fraction

import numpy as np

from nx_diamond.core.cactus.minimal import reverse_delete
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.problem import Problem
from nx_diamond.core.support.arrays import mask_of
from nx_diamond.core.support.rounding import exact_sum

SHIFT = 0.382  # of the vertices, at each turn: by the golden ratio no border comes twice


class Regions:
    """Runs of consecutive vertices, which a depth-first order keeps close together.

    A region is the part's own problem with all other vertices held as they are: those in the set
    cost nothing, and the others are infinite.
    """

    def __init__(self, part: Incumbent, count: int, turn: int) -> None:
        self.part, (vertices, self.cost) = part, part.best
        problem = part.problem
        size = problem.graph.vertex_count
        self.before = mask_of(vertices, size)
        self.owners = (np.arange(size) + int(turn * SHIFT * size)) % size * count // size
        held = np.where(self.before, 0.0, math.inf)
        self.incumbents = [
            Incumbent(
                Problem(problem.graph, np.where(own, problem.weights, held), problem.kind),
                vertices,
            )
            for own in (self.owners == region for region in range(count))
        ]

    def join(self) -> Fraction:
        """Offer the part what the regions found. Returns the share of the cost lost in joining.

        Two regions may each open a path that together make a diamond. So this starts from all that
        any of them removes, which is valid, and gives back first what they gave back.
        """
        after = self.before.copy()
        for region, incumbent in enumerate(self.incumbents):
            own = self.owners == region
            after[own] = mask_of(incumbent.best.vertices, len(own))[own]
        problem = self.part.problem
        order = np.r_[np.flatnonzero(after), np.flatnonzero(self.before > after)]
        joined = reverse_delete(problem, order.astype(np.int32))
        self.part.offer(joined)
        lost = exact_sum(problem.weights[joined]) - exact_sum(problem.weights[after > 0])
        return lost / self.cost
