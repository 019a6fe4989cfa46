"""Why a run ended, and what would get further."""

from typing import Literal, TypeAlias

from nx_diamond.algorithms.options import Request
from nx_diamond.core.methods import METHODS
from nx_diamond.core.problem import Options

Status: TypeAlias = Literal[
    "optimal", "gap", "target", "time_limit", "effort", "interrupted", "limit"
]

ROUNDING_GAP = 2.0**-36  # rounded weights leave about 2**-60 of the cost open at each node


def ending(
    request: Request,
    options: Options,
    figures: tuple[float, float, bool, float],
    ended_at: float | None,
) -> tuple[Status, str]:
    """A Solution's `status` and `message`. `ended_at` is None if the method did not return."""
    cost, lower_bound, optimal, gap = figures
    if optimal:
        return "optimal", "The set is optimal: the lower bound meets its cost."
    if ended_at is None:
        return "interrupted", "The run was interrupted; to go on, pass this solution as initial."
    if options.target is not None and cost <= options.target:
        return "target", "The cost meets the target; a lower target may give a cheaper set."
    if options.target is not None and lower_bound > options.target:
        return "target", "No set meets the target; without one, the run may give a cheaper set."
    if options.gap is not None and gap <= options.gap:
        return "gap", "The gap is as small as was asked for; ask for a smaller one to go on."
    if options.deadline is not None and ended_at >= options.deadline:
        return "time_limit", "The time ran out; a longer time_limit may narrow the gap."
    if request.method == "exact" or options.deadline is not None:
        return "limit", _limit_met(request, gap)
    further = "a time_limit or method='exact'"
    if not METHODS[request.method].anytime:
        further = "method='auto'"
    return "effort", f"The method did its fixed amount of work; {further} may narrow the gap."


def _limit_met(request: Request, gap: float) -> str:
    """A run that could have gone on has stopped short of a proof."""
    if gap < ROUNDING_GAP:
        return (
            "The weights have more digits than a proof can hold, and only their rounding is left "
            "open; round them to fewer digits, as ints or Decimals, to close the gap."
        )
    if request.certificate:
        return (
            "A component is too large for a certificate to prove more; without a certificate, "
            "method='exact' may prove the optimum."
        )
    return (
        "A proof would need more memory than the method allows itself; a time_limit lets the "
        "search for a cheaper set and a higher bound go on."
    )
