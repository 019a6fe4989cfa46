"""How the budget of one part is spent. Each share is of what is left at that point."""

import math
from functools import partial

from nx_diamond.core.bounds.solvers.lp_bounds import ascend, solve_lp
from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.prover import prove
from nx_diamond.core.heuristics.annealing import search
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.pipeline.jobs import Step
from nx_diamond.core.pipeline.tally import is_open

# Up to this many edges a longer search soon stops gaining, and time is better spent on the bound.
SMALL_EDGES = 3000
TINY_EDGES = 250  # up to here a proof within the default work is likely
QUICK_PROOF = 20_000_000  # work; most proofs that ever end take less
SEARCH_BEFORE_PROOF = 30_000  # work for each edge; a proof is shortest from an optimal set


def settle(part: Incumbent, budget: Budget, seed: int) -> None:
    """The default: a quick search, so that a bound or a proof can end the work early."""
    search(part, budget.share(0.05), seed)
    if part.problem.graph.edge_count <= TINY_EDGES:
        _in_turn(part, budget, (prove, 0.4), (ascend, 0.2))
    else:
        _in_turn(part, budget, (ascend, 0.13), (prove, 0.06))
    _in_turn(part, budget, (partial(search, seed=seed + 2), 1.0))


def tighten(part: Incumbent, budget: Budget) -> None:
    """Work on the bound alone, with time to spare."""
    _in_turn(part, budget, (prove, 0.2), (_relax, 0.7), (prove, 1.0))


def improve(part: Incumbent, budget: Budget, seed: int) -> None:
    """Work on the bound and on the set, with time to spare."""
    edges = part.problem.graph.edge_count
    share = 0.2 + 0.55 * SMALL_EDGES / max(edges, SMALL_EDGES)
    _in_turn(part, budget, (tighten, share), (partial(search, seed=seed), 1.0))


def finish(part: Incumbent, budget: Budget, seed: int) -> None:
    """Go for a proof. With a deadline, first make the set and the bound worth returning."""
    prove(part, budget.share(0.1, most_work=QUICK_PROOF))
    if is_open(part):
        search(part, budget.share(0.05, SEARCH_BEFORE_PROOF * part.problem.graph.edge_count), seed)
    if budget.deadline < math.inf:
        _in_turn(part, budget, (_relax, 0.04))
    _in_turn(part, budget, (prove, 1.0))


def _in_turn(part: Incumbent, budget: Budget, *shares: tuple[Step, float]) -> None:
    for step, share in shares:
        if is_open(part):
            step(part, budget.share(share))


def _relax(part: Incumbent, budget: Budget) -> None:
    """The LP, or dual ascent where the LP declines the budget as too small."""
    solve_lp(part, budget)
    if not budget.spent:
        ascend(part, budget)
