"""The prover: reductions, blocks, a search and a dynamic program. See docs/exact.md."""

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.proof import Proof
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.presolve.units import Units

# Reading, reducing and splitting take about this much. With less there is no point in starting.
LEAST_WORK_FOR_AN_EDGE = 60
WORK_TO_BEGIN = 10_000


def prove(incumbent: Incumbent, budget: Budget) -> None:
    """Find an optimal set and close the incumbent, or get as far as the budget allows."""
    graph = incumbent.problem.graph
    least_work = LEAST_WORK_FOR_AN_EDGE * graph.edge_count
    while not incumbent.closed and budget.work_left() >= least_work and not budget.is_over():
        budget.spend(WORK_TO_BEGIN + graph.vertex_count)
        units = Units(incumbent)
        Proof(incumbent, units).run(budget)
        # Rounded weights prove only the set that they were rounded for.
        if units.is_exact or incumbent.cost == units.cost:
            return
