"""How the budget of one part is spent. Each share is of what is left at that point."""

from nx_diamond.core.bounds import ascend, solve_lp
from nx_diamond.core.budget import Budget
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.pipeline.tally import is_open
from nx_diamond.core.search import search

# Up to this many edges a longer search soon stops gaining, and time is better spent on the bound.
SMALL_EDGES = 3000


def settle(part: Incumbent, budget: Budget, seed: int) -> None:
    """The default: a quick search, so that a bound or a proof can end the work early."""
    search(part, budget.share(0.06), seed)
    if is_open(part):
        ascend(part, budget.share(0.22))
    if is_open(part):
        search(part, budget, seed + 2)


def tighten(part: Incumbent, budget: Budget) -> None:
    """Work on the bound alone, with time to spare."""
    for step, share in (ascend, 0.15), (solve_lp, 0.8), (ascend, 1.0):
        if is_open(part):
            step(part, budget.share(share))


def improve(part: Incumbent, budget: Budget, seed: int) -> None:
    """Work on the bound and on the set, with time to spare."""
    edges = part.problem.graph.edge_count
    tighten(part, budget.share(0.2 + 0.55 * SMALL_EDGES / max(edges, SMALL_EDGES)))
    if is_open(part):
        search(part, budget, seed)
