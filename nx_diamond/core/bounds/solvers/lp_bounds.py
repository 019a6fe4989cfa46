"""The LP relaxation, as a worker that goes on from the dual that its last share of work left."""

import math

import numpy as np

from nx_diamond.core.bounds.solvers.ascent import Ascent, pass_greedily
from nx_diamond.core.bounds.solvers.cutting_planes import CuttingPlanes
from nx_diamond.core.bounds.solvers.lp_relaxation import START_WORK, Relaxation
from nx_diamond.core.budget import Budget
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.primal_dual.approximation import ENGINE_WORK, primal_dual
from nx_diamond.core.problem import Problem
from nx_diamond.core.support.highs import can_load_highs

ASCENT_SHARE = 0.6  # of a share for HiGHS; ascent finds the first rows far sooner
SIMPLEX_WORK = 30  # times the edges squared; with less work, ascent alone proves more
LEAST_WORK = 8  # for each vertex and edge; with less, not even a greedy pass would end
LEAST_LEFT = 0.02  # of a weight, where the LP removes the whole vertex


class LpBound:
    """Dual ascent and, where there is time for it, cutting planes on HiGHS from then on."""

    def __init__(self, incumbent: Incumbent, _seed: int = 0) -> None:
        self.incumbent = incumbent
        self.ascent: Ascent | None = None
        self.planes: CuttingPlanes | None = None
        self.may_use_highs = True

    def work(self, share: Budget) -> None:
        """HiGHS needs a deadline, since its pivots may differ from one machine to the next."""
        is_ample = share.expected_work() >= START_WORK + SIMPLEX_WORK * self.incumbent.edge_count**2
        if self.planes or (is_ample and self.may_use_highs and share.work == math.inf):
            self.cut(share)
        else:
            self.ascend(share)

    def round(self, share: Budget) -> None:
        """Run the engine with each vertex the cheaper, the more of it the LP removes."""
        if self.ascent and self.ascent.solver:
            problem = self.incumbent.problem
            point = np.asarray(self.ascent.relaxation.dual.rows.point)
            point = np.clip(np.nan_to_num(point), 0, 1)
            guided = Problem(
                problem.graph, problem.weights * (1 + LEAST_LEFT - point), problem.kind
            )
            share.spend(ENGINE_WORK * self.incumbent.edge_count)
            self.incumbent.offer(primal_dual(guided).vertices)

    def ascend(self, share: Budget) -> None:
        if self.incumbent.closed or share.is_over():
            return
        if self.ascent is None:
            size = self.incumbent.problem.graph.vertex_count + self.incumbent.edge_count
            if share.expected_work() < START_WORK + LEAST_WORK * size:
                return
            relaxation = Relaxation(self.incumbent, share)
            self.ascent = Ascent(relaxation)
            if not share.is_over():
                pass_greedily(relaxation, share)
        self.ascent.sweep(share)

    def cut(self, share: Budget) -> None:
        if self.planes is None:
            self.may_use_highs = can_load_highs()
            self.ascend(share.share(ASCENT_SHARE) if self.may_use_highs else share)
            if not (self.may_use_highs and self.ascent) or self.incumbent.closed or share.is_over():
                return
            self.ascent.relaxation.drop_idle_rows()
            self.planes = CuttingPlanes(self.ascent.relaxation, share)
        self.planes.cut(share)
