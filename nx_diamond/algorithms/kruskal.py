"""Removing edges so that no cycle is left, or no edge. Neither problem needs a search."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
from typing_extensions import override

from nx_diamond.adapters.weights import NodeWeights
from nx_diamond.core.cactus.minimal import reverse_delete
from nx_diamond.core.methods import Algorithm
from nx_diamond.core.problem import Options, Problem, Result
from nx_diamond.core.runner import Runner
from nx_diamond.core.support.arrays import Vertices, mask_of


class KruskalRunner(Runner):
    """A run of Kruskal's method on a `Subdivision`, whichever method was asked for.

    Only the order of the costs matters to it. So it gets their ranks, which need no rounding,
    and its set is optimal however many digits the costs have.
    """

    def __init__(self, problem: Problem, forced: Vertices, costs: NodeWeights) -> None:
        self.costs = costs
        ranks = problem.weights.copy()
        removable = np.flatnonzero(ranks < np.inf)
        ranks[removable] = costs.ranks()[removable]
        super().__init__(replace(problem, weights=ranks), forced, Fraction(1))

    @override
    def execute(self, algorithm: Algorithm, options: Options) -> None:
        super().execute(_kruskal, options)

    @override
    def result(self) -> Result:
        vertices = super().result().vertices
        return Result(vertices, self.costs.exact_total(vertices.tolist()))


def _kruskal(problem: Problem, options: Options) -> Result:
    """Take out every edge that may go. Then put back each that fits, the dearest first.

    Among edges of one cost, those of `initial` come last, so an optimal set stays as it is.
    """
    removable = np.flatnonzero(problem.weights < np.inf).astype(np.int32)
    keys = 2 * problem.weights[removable]
    if options.initial is not None:
        keys -= mask_of(options.initial, len(problem.weights))[removable]
    cheapest_first = removable[np.argsort(keys, kind="stable")]
    return Result(reverse_delete(problem, cheapest_first), lower_bound=0)
