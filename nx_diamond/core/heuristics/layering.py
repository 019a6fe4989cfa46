"""A first set by Baker's layering (1994). It gives a lattice one pattern, without seams."""

import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.graphs.levels import find_levels
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.primal_dual.approximation import ENGINE_WORK, repair
from nx_diamond.core.support.arrays import Vertices

LONGEST_PERIOD = 4  # wider strips hold so many obstacles that the engine alone does as well
WIDE_LEVEL = 0.1  # of the vertices; random graphs have such a level, and roads and lattices none
HUB_DEGREE = 4  # times the mean; such a vertex would be a short cut between the levels
FEW = 0.05  # of the vertices; if no more exceed the commonest degree, they all count as hubs


def thin_levels(graph: Graph, budget: Budget) -> Vertices | None:
    """Each vertex's breadth-first level, or -1 for a hub. None if a level is wide."""
    levels = find_levels(graph, usual_degree(graph), budget)
    return levels if np.bincount(levels + 1).max() < WIDE_LEVEL * len(levels) else None


def remove_layers(incumbent: Incumbent, levels: Vertices, budget: Budget) -> None:
    """Remove the hubs and every k-th level, for each k that could gain, and mend the set."""
    weights = incumbent.problem.weights
    is_hub = (levels < 0) & (weights < np.inf)
    for period in range(LONGEST_PERIOD, 1, -1):
        totals = np.bincount(levels % period, weights * ~is_hub, minlength=period)
        if float(totals.min()) < incumbent.cost and not budget.without_limit().is_over():
            budget.spend(ENGINE_WORK * incumbent.edge_count)
            removed = np.flatnonzero(is_hub | (levels % period == totals.argmin()))
            incumbent.offer(repair(incumbent.problem, removed.astype(np.int32)))


def usual_degree(graph: Graph) -> int:
    """The most edges that a vertex can have without being a hub."""
    counts = np.bincount(graph.degrees())
    commonest = int(counts.argmax())
    if counts[commonest + 1 :].sum() <= FEW * graph.vertex_count:
        return commonest
    return HUB_DEGREE * 2 * graph.edge_count // graph.vertex_count
