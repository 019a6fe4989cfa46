"""The relaxation on HiGHS, with rows added as cutting planes."""

import numpy as np

from nx_diamond.core.bounds.solvers.lp_relaxation import Relaxation
from nx_diamond.core.bounds.solvers.separator import Separator
from nx_diamond.core.budget import Budget
from nx_diamond.core.support.highs import LinearProgram

SEPARATION_WORK = 3.0  # against the last solve
SLACK = 0.1  # a row with more than this to spare leaves the program


class CuttingPlanes:
    """The columns are the vertices, then the low halves of the links, then the high halves.

    The constraints are the links, then the vertices, then the first `row_count` rows.
    """

    def __init__(self, relaxation: Relaxation, budget: Budget) -> None:
        self.separator = Separator(relaxation, budget)
        links = relaxation.links
        self.relaxation, self.rows = relaxation, relaxation.dual.rows
        self.scale = relaxation.typical_weight()
        self.size, self.link_count, self.row_count = links.vertex_count, links.count, 0
        shares = np.concatenate([links.shares, links.shares])
        self.program = LinearProgram(
            np.concatenate([relaxation.weights / self.scale, np.zeros(len(shares))]),
            np.concatenate([np.ones(self.size), np.where(shares > 0, np.inf, 0)]),
        )
        ends = np.concatenate([links.lows, links.highs])
        halves = self.size + np.arange(len(ends))
        columns = np.concatenate([ends, halves]).reshape(4, -1).T.ravel()
        self.program.add_rows(4 * np.arange(links.count + 1), columns, 1, 1)
        order = np.argsort(np.concatenate([np.arange(self.size), ends]), kind="stable")
        starts = np.asarray(links.offsets) + np.arange(self.size + 1)
        self.program.add_rows(
            starts, order, -np.concatenate([np.ones(self.size), shares])[order], -1
        )

    def cut(self, budget: Budget) -> None:
        """Solve and add rows in turn, until the bound is closed or stalls or the budget ends."""
        separator = self.separator
        while not (self.relaxation.incumbent.closed or separator.exhausted or budget.is_over()):
            before = budget.spent
            self._add_rows()
            solved = self.program.solve(budget)
            self._read_dual()
            self.relaxation.certify(budget)
            if not solved:
                return
            separator.review()
            np.asarray(self.rows.point)[:] = self.program.primal[: self.size]
            self._drop_slack_rows()
            work = SEPARATION_WORK * (budget.spent - before)
            separator.separate(budget, work)

    def _add_rows(self) -> None:
        rows = self.rows
        starts = np.asarray(rows.starts)[self.row_count : rows.count + 1]
        members = np.asarray(rows.members)[starts[0] : starts[-1]]
        needs = np.asarray(rows.needs)[self.row_count : rows.count]
        self.program.add_rows(starts - starts[0], members, 1, needs)
        self.row_count = rows.count

    def _read_dual(self) -> None:
        dual = self.relaxation.dual
        links, prices, rows = np.split(
            self.program.dual * self.scale, [self.link_count, self.link_count + self.size]
        )
        np.asarray(dual.link_values)[:] = links
        np.asarray(dual.prices)[:] = prices
        np.asarray(self.rows.values)[: self.row_count] = rows

    def _drop_slack_rows(self) -> None:
        rows = self.rows
        starts = np.asarray(rows.starts)[: rows.count + 1]
        removed = np.asarray(rows.point)[np.asarray(rows.members)[: starts[-1]]]
        spare = np.add.reduceat(removed, starts[:-1]) - np.asarray(rows.needs)[: rows.count]
        self.program.delete_rows(self.link_count + self.size + np.flatnonzero(spare > SLACK))
        rows.keep((~(spare > SLACK)).view(np.uint8))
        self.row_count = rows.count
