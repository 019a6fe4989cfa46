"""Vertex cover's LP, solved exactly: its value is a bound, and its optimum mends the cover."""

import numpy as np

from nx_diamond.core.bounds.solvers.flows import Flows
from nx_diamond.core.bounds.solvers.implications import Implications
from nx_diamond.core.bounds.solvers.lp_relaxation import Relaxation
from nx_diamond.core.budget import Budget
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.problem import Kind
from nx_diamond.core.support.arrays import mask_of

FLOW_WORK = 1000  # for each edge, at most; large weighted grids need 600, and most graphs far less
DUST = 2.0**-36  # of a weight; a smaller value or slack is taken for a rounding error


class CoverLp:
    """A worker that rounds the LP once, if the problem is a vertex cover."""

    def __init__(self, incumbent: Incumbent, _seed: int = 0) -> None:
        self.incumbent = incumbent

    def work(self, share: Budget) -> None:
        if self.incumbent.problem.kind is Kind.VERTEX_COVER:
            whole = share.without_limit().share(
                0.5, FLOW_WORK * self.incumbent.edge_count + 100_000
            )
            round_cover(self.incumbent, whole)


def round_cover(incumbent: Incumbent, budget: Budget) -> None:
    """Follow the LP where it says 0 or 1, and the incumbent where it says ½.

    That never costs more (Nemhauser and Trotter, 1975), and a bipartite graph has no halves.
    """
    relaxation = Relaxation(incumbent, budget)
    dual, links, weights = relaxation.dual, relaxation.links, relaxation.weights
    Flows(dual).run(budget.share(0.95))
    lighter = np.minimum(weights[np.asarray(links.lows)], weights[np.asarray(links.highs)])
    has_value = np.asarray(dual.link_values) > DUST * lighter
    has_slack = np.asarray(dual.rows.slack) > DUST * weights
    implications = Implications(links, has_value.view(np.uint8), has_slack.view(np.uint8))
    relaxation.certify(budget)
    if implications.rank(budget):
        keeps, removes = np.asarray(implications.ranks).reshape(-1, 2).T
        before = mask_of(incumbent.best.vertices, len(weights))
        after = np.where(keeps == removes, before, removes < keeps)
        after[weights == 0] = True  # the links leave these out
        incumbent.offer(np.flatnonzero(after).astype(np.int32))
