"""Lower bounds from an LP relaxation. docs/bounds.md has its inequalities and the proofs."""

import numpy as np

from nx_diamond.core.bounds import ascent
from nx_diamond.core.bounds.program import Program
from nx_diamond.core.bounds.relaxation import Relaxation, Separator, work_in_time
from nx_diamond.core.budget import Budget
from nx_diamond.core.incumbent import Incumbent

LEAST_SWEEPS = 20
ASCENT_SHARE = 0.6


def ascend(incumbent: Incumbent, budget: Budget) -> None:
    """Raise the bound by dual ascent. Without a deadline, the result is the same everywhere."""
    if incumbent.closed or budget.is_over():
        return
    relaxation = Relaxation(incumbent, budget)
    ascent.pass_greedily(relaxation, budget)
    size = relaxation.links.vertex_count + relaxation.links.count
    if not incumbent.closed and work_in_time(budget) > LEAST_SWEEPS * size:
        ascent.sweep(relaxation, Separator(relaxation), budget)


def solve_lp(incumbent: Incumbent, budget: Budget) -> None:
    """Raise the bound with HiGHS, from the rows that dual ascent finds."""
    graph = incumbent.problem.graph
    if incumbent.closed or budget.is_over() or work_in_time(budget) < 30 * graph.edge_count**2:
        return
    relaxation = Relaxation(incumbent, budget)
    separator = Separator(relaxation)
    part = budget.share(ASCENT_SHARE)
    relaxation.raise_shares(part)
    ascent.sweep(relaxation, separator, part)
    if not incumbent.closed:
        rows = relaxation.dual.rows
        rows.keep((np.asarray(rows.values)[: rows.count] > 0).view(np.uint8))
        Program(relaxation).cut(Separator(relaxation), budget)
