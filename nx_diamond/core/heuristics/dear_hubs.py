"""A first set for graphs whose hubs are dear. The search cannot take several such hubs at once."""

import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.primal_dual.approximation import ENGINE_WORK, primal_dual
from nx_diamond.core.problem import Problem

DEARER = 1.5  # how many times the mean weight the end of an edge must have, on average


def favour_hubs(incumbent: Incumbent, budget: Budget) -> None:
    """Run the engine on the square roots of the weights, where the hubs seem cheaper."""
    problem = incumbent.problem
    finite = problem.weights < np.inf
    weights, degrees = problem.weights[finite], problem.graph.degrees()[finite]
    # Unlike `sum`, `cumsum` rounds alike on all machines.
    at_ends, plain = np.cumsum(weights * degrees)[-1], np.cumsum(weights)[-1]
    if at_ends > DEARER * plain * (int(degrees.sum()) / len(degrees)):
        budget.spend(ENGINE_WORK * incumbent.edge_count)
        flattened = Problem(problem.graph, np.sqrt(problem.weights), problem.kind)
        incumbent.offer(primal_dual(flattened).vertices)
