"""Lower bounds from an LP relaxation. docs/bounds.md has its inequalities and the proofs."""

from nx_diamond.core.bounds.solvers import ascent
from nx_diamond.core.bounds.solvers.cutting_planes import CuttingPlanes
from nx_diamond.core.bounds.solvers.lp_relaxation import START_WORK, Relaxation
from nx_diamond.core.budget import Budget
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.support.highs import can_load_highs

ASCENT_SHARE = 0.6  # of solve_lp's budget; it finds the first rows far sooner than HiGHS would
SIMPLEX_WORK = 30  # times the edges squared; with less work, ascent alone proves more
LEAST_WORK = 8  # for each vertex and edge; with less, not even a greedy pass would end


def ascend(incumbent: Incumbent, budget: Budget) -> None:
    """Raise the bound by dual ascent. Without a deadline, the result is the same everywhere."""
    graph = incumbent.problem.graph
    if _is_worthwhile(incumbent, budget, LEAST_WORK * (graph.vertex_count + graph.edge_count)):
        _ascend(Relaxation(incumbent, budget), budget)


def solve_lp(incumbent: Incumbent, budget: Budget) -> None:
    """Raise the bound by cutting planes on HiGHS, unless the budget is too small for that."""
    if not _is_worthwhile(incumbent, budget, SIMPLEX_WORK * incumbent.problem.graph.edge_count**2):
        return
    if not can_load_highs():
        return
    relaxation = Relaxation(incumbent, budget)
    _ascend(relaxation, budget.share(ASCENT_SHARE))
    if not (incumbent.closed or budget.is_over()):
        relaxation.drop_idle_rows()
        CuttingPlanes(relaxation).cut(budget)


def _is_worthwhile(incumbent: Incumbent, budget: Budget, least_work: float) -> bool:
    if incumbent.closed or budget.is_over():
        return False
    return budget.expected_work() >= START_WORK + least_work


def _ascend(relaxation: Relaxation, budget: Budget) -> None:
    if not budget.is_over():
        ascent.pass_greedily(relaxation, budget)
        ascent.sweep(relaxation, budget)
