"""Vertex cover's LP, solved exactly: its value is a bound, and its optimum mends the cover."""

from collections.abc import Iterator

import numpy as np

from nx_diamond.core.bounds.solvers.greedy_passes import flow_in_phases
from nx_diamond.core.bounds.solvers.implications import Implications
from nx_diamond.core.bounds.solvers.lp_relaxation import Relaxation
from nx_diamond.core.bounds.solvers.lp_technique import LpTechnique
from nx_diamond.core.problem import Kind
from nx_diamond.core.support.arrays import mask_of

DUST = 2.0**-36  # of a weight; a smaller value or slack is taken for a rounding error


class CoverLp(LpTechnique):
    """Follows the LP where it says 0 or 1, and the incumbent where it says ½.

    That never costs more (Nemhauser and Trotter, 1975), and a bipartite graph has no halves.
    Large weighted grids need 600 units of work for each edge, and most graphs far less.
    """

    def _steps(self) -> Iterator[None]:
        if self.incumbent.problem.kind is not Kind.VERTEX_COVER:
            return
        relaxation = Relaxation(self)
        yield from flow_in_phases(relaxation, self)
        dual, links, weights = relaxation.dual, relaxation.links, relaxation.weights
        lighter = np.minimum(weights[np.asarray(links.lows)], weights[np.asarray(links.highs)])
        has_value = np.asarray(dual.link_values) > DUST * lighter
        has_slack = np.asarray(dual.rows.slack) > DUST * weights
        implications = Implications(links, has_value.view(np.uint8), has_slack.view(np.uint8))
        if implications.rank(self.budget):
            keeps, removes = np.asarray(implications.ranks).reshape(-1, 2).T
            before = mask_of(self.incumbent.best.vertices, len(weights))
            after = np.where(keeps == removes, before, removes < keeps)
            after[weights == 0] = True  # the links leave these out
            self.incumbent.offer(np.flatnonzero(after).astype(np.int32))
