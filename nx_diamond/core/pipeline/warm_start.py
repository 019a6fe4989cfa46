"""Starting from the caller's set, and changing it only where a change saves cost."""

import math
from fractions import Fraction

import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.cactus.minimal import reverse_delete
from nx_diamond.core.graphs.levels import find_components
from nx_diamond.core.heuristics.cooling import Cooler
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.pipeline.search import Search
from nx_diamond.core.problem import Options, Problem
from nx_diamond.core.support.arrays import Vertices, Weights, grouped, mask_of

# The search sees the caller's vertices this much cheaper, so a change must save that part of
# what it replaces. With time to spend, or to undo changes, any saving will do.
REBATE, SLIGHT_REBATE = 2.0**-2, 2.0**-12


class WarmStart:
    """Keeps the `original` close to `initial`, which is the caller's set after its repair."""

    def __init__(self, original: Incumbent, initial: Vertices, options: Options) -> None:
        self.original, self.problem, self.initial = original, original.problem, initial
        self.seed, self.parameters = options.seed, options.parameters
        self.search: Search | None = None  # while it works in place of the components' searches
        original.offer(initial, or_equal=True)

    def begin(self, first_cost: Fraction) -> None:
        """Search on the caller's set, if it is cheaper than the components' first sets."""
        if self.original.cost < first_cost:
            self._search_in_place(REBATE)

    def loosen(self, is_exact: bool) -> None:
        """After the default work any saving will do. A proof needs the components' own searches."""
        if self.search and is_exact:
            self.close()
            self.search = None
        elif self.search:
            self._search_in_place(SLIGHT_REBATE)

    def _search_in_place(self, rebate: float) -> None:
        """Make a search of the whole graph that favours `initial`, and passes its sets on."""
        problem, weights = self.problem, self._rebated(rebate)
        own = Incumbent(Problem(problem.graph, weights, problem.kind), self.original.best.vertices)

        def pass_on() -> None:
            found = own.best.vertices
            found = found[np.argsort(weights[found], kind="stable")]
            self.original.offer(reverse_delete(problem, found))

        own.on_gain = pass_on
        self.close()
        self.search = Search(own, self.seed, self.parameters, mends=True)

    def close(self) -> None:
        if self.search:
            self.search.close()

    def undo_idle_changes(self, is_fresh: bool, budget: Budget) -> None:
        """`is_fresh` says that the set is the components', which know nothing of `initial`."""
        if is_fresh or not self.search:
            self._pull_back(budget)
        self._restore_components()

    def _pull_back(self, budget: Budget) -> None:
        """Undo the changes that save nothing, as far as a search among them finds them."""
        problem, vertices = self.problem, self.original.best.vertices
        chosen = mask_of(vertices, len(problem.weights))
        differs = chosen != mask_of(self.initial, len(chosen))
        if not differs.any():
            return
        weights = np.where(differs, self._rebated(SLIGHT_REBATE), np.where(chosen, 0.0, math.inf))
        own = Incumbent(Problem(problem.graph, weights, problem.kind), vertices)
        Cooler(own, 0).reheat(budget)
        found = np.union1d(own.best.vertices, vertices[~differs[vertices]]).astype(np.int32)
        self.original.offer(reverse_delete(problem, found), or_equal=True)

    def _restore_components(self) -> None:
        """Go back to `initial` in each component where the changes save nothing.

        Without the vertices that both sets hold, the graph falls into components, and either set is
        a hitting set of each. So each component can choose for itself.
        """
        problem, size = self.problem, len(self.problem.weights)
        chosen, before = mask_of(self.original.best.vertices, size), mask_of(self.initial, size)
        changed = np.flatnonzero(chosen != before)
        if not len(changed):
            return
        components = find_components(problem.graph, chosen & before)[changed]
        numbers, places = np.unique(components, return_inverse=True)
        savings = np.where(before, problem.weights, -problem.weights)
        groups = grouped(changed, places, len(numbers))
        if undone := [v for group in groups if math.fsum(savings[group]) <= 0 for v in group]:
            chosen[undone] = before[undone]
            found = np.flatnonzero(chosen).astype(np.int32)
            self.original.offer(reverse_delete(problem, found), or_equal=True)

    def _rebated(self, rebate: float) -> Weights:
        weights = self.problem.weights.copy()
        weights[self.initial] *= 1 - rebate
        return weights
