"""Removing edges so that no cycle is left, or no edge. Neither problem needs a search."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
from typing_extensions import override

from nx_diamond.adapters.subdivision import Subdivision
from nx_diamond.adapters.weights import NodeWeights
from nx_diamond.core.graphs.chords import find_chords
from nx_diamond.core.methods import Algorithm
from nx_diamond.core.problem import Kind, Options, Problem, Result
from nx_diamond.core.runner import Runner, shuffled
from nx_diamond.core.support.arrays import Vertices, mask_of


class KruskalRunner(Runner):
    """A run of Kruskal's method, whichever method was asked for.

    It only compares costs, and never adds them. So it needs no rounding, and its set is optimal
    however many digits they have. The checks of `Runner` see only which edges may be removed.
    """

    def __init__(
        self, problem: Problem, forced: Vertices, edges: Subdivision, costs: NodeWeights
    ) -> None:
        self.edges, self.costs = edges, costs
        weights = np.where(problem.weights < np.inf, 1.0, np.inf)
        super().__init__(replace(problem, weights=weights), forced, Fraction(1))

    @override
    def execute(self, algorithm: Algorithm, options: Options) -> None:
        """Add the edges that must stay, then the others from the dearest on. Chords are removed."""
        order = self._dearest_first(options)
        if self.problem.kind is Kind.FEEDBACK_VERTEX_SET:
            ends = self.edges.ends.take(order, axis=0).ravel()
            order = order[find_chords(len(self.edges.original.nodes), ends).view(bool)]
        result = Result(np.sort(order), lower_bound=len(order))
        self.best = lambda: result

    @override
    def result(self) -> Result:
        vertices = super().result().vertices
        return Result(vertices, self.costs.exact_total(vertices))

    def _dearest_first(self, options: Options) -> Vertices:
        """The edges that are not forced. Of equally dear ones, those of `initial` come last."""
        count = len(self.edges.nodes)
        order = shuffled(count, options.seed) if options.seed else np.arange(count, dtype=np.int32)
        order = order[mask_of(self.forced, count)[order] == 0]
        keys = [np.where(self.weights[:count] < np.inf, -self.costs.sort_keys(), -np.inf)[order]]
        if options.initial is not None:
            keys.insert(0, mask_of(options.initial, count)[order])
        dearest_first: Vertices = order[np.lexsort(keys)]
        return dearest_first
