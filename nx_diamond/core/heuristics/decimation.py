"""A first set from message passing. On graphs with few short cycles it beats any local search."""

import math
from time import monotonic

import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.cactus.minimal import reverse_delete
from nx_diamond.core.graphs.links import Links
from nx_diamond.core.heuristics.messages import Messages
from nx_diamond.core.problem import Problem
from nx_diamond.core.support.arrays import Vertices, Weights

# A vertex of typical weight stays with odds of e to this power, if it is free to. The colder
# messages find better sets, but need more work for each edge to settle.
QUICK_COLDNESS, SLOW_COLDNESS, SLOW_WORK = 8.0, 16.0, 150
MOST_COLDNESS = 60.0  # so that a message fits 32 bits
NOISE = 0.01  # in a weight, so that a regular graph has no ties
FIRST_SWEEPS, SWEEPS = 4, 2  # before the first round, and in each
ROUND_WORK = 3000  # the Python around a round
SHRINKAGE = 4.0  # about how many vertices leave the game with each that is removed
LEAST_SHARE, MOST_SHARE = 0.0005, 0.1  # of the live vertices, that a round removes


def decimate(problem: Problem, budget: Budget, seed: int) -> Vertices | None:
    """Remove the vertices that are least likely to stay, in as many rounds as the budget allows.

    None if the time ends first, or if a vertex of infinite weight would have to go.
    """
    weights, edges = problem.weights, problem.graph.edge_count
    finite = weights[weights < math.inf]
    typical = float(np.cumsum(finite)[-1]) / len(finite)  # a sum that no machine rounds otherwise
    noise = 1 + NOISE * np.random.Generator(np.random.PCG64(seed)).random(len(weights))
    is_slow = budget.expected_work() >= SLOW_WORK * edges
    coldness = SLOW_COLDNESS if is_slow else QUICK_COLDNESS
    activities = _exp(np.minimum(coldness * noise * (weights / typical), MOST_COLDNESS))
    activities[weights == math.inf] *= _exp(np.array(MOST_COLDNESS))
    messages = Messages(Links(problem.graph, weights, problem.kind, budget), activities, budget)
    messages.sweep(FIRST_SWEEPS)
    while messages.live_count:
        before, began = budget.spent, monotonic()
        messages.sweep(SWEEPS)
        budget.spend(ROUND_WORK)
        if budget.without_limit().is_over():
            return None
        # What the round took, as a share of the work or of the time that is left.
        of_time = (monotonic() - began) / max(budget.seconds_left(), 1e-9)
        share = max((budget.spent - before) / max(budget.work_left(), 1), of_time) / SHRINKAGE
        count = math.ceil(min(max(share, LEAST_SHARE), MOST_SHARE) * messages.live_count)
        odds = np.asarray(messages.odds)[: messages.live_count]
        messages.decimate(np.partition(odds, count - 1)[count - 1], count)
    removed = np.asarray(messages.removed)[: messages.removed_count]
    removed = np.r_[removed, np.flatnonzero(weights == 0)].astype(np.int32)
    budget.spend(8 * edges)
    found = reverse_delete(problem, removed)
    return found if (weights[found] < math.inf).all() else None


def _exp(values: Weights) -> Weights:
    """Close to the exponential, whose last bit differs from one machine to the next."""
    values = 1 + values / 1024
    for _ in range(10):
        values = values * values
    return values
