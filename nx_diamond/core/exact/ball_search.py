"""Large neighbourhood search: the best change within a ball of vertices, by dynamic programming."""

import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.narrow import solve_narrow
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.presolve.units import INFINITE, Units
from nx_diamond.core.support.arrays import mask_of
from nx_diamond.core.support.random_bits import RandomBits

WORK_FOR_A_BALL = 300_000  # more solves larger balls, but gains no sooner
FIRST_SIZE, LEAST_SIZE = 100, 10  # vertices
GROWTH, SHRINKAGE = 1.05, 0.85  # so that about three balls in four are solved
HUB_DEGREE = 16  # a ball does not grow through such a vertex


def search_balls(incumbent: Incumbent, seed: int, budget: Budget) -> None:
    """Improve the set, by chains of exchanges that annealing misses.

    Each ball takes a pass over the whole graph, so the graph should be small.
    """
    problem, random, size = incumbent.problem, RandomBits(seed), float(FIRST_SIZE)
    while not (incumbent.closed or budget.is_over()):
        best = incumbent.best
        ball = _ball(problem.graph, int(best.vertices[random.below(len(best.vertices))]), size)
        removed = mask_of(best.vertices, len(problem.weights))
        weights = np.where(removed, 0, INFINITE)
        weights[ball] = Units(problem.weights, incumbent.step, best).weights[ball]
        budget.spend(len(weights) + 20 * len(ball))
        known = int(weights[best.vertices].sum())
        found = solve_narrow(problem.graph, weights, problem.kind, known, WORK_FOR_A_BALL, budget)
        size = min(max(size * (GROWTH if found else SHRINKAGE), LEAST_SIZE), len(weights))
        if found and found[1] is not None:
            removed[ball] = found[1][ball]
            incumbent.offer(np.flatnonzero(removed).astype(np.int32))


def _ball(graph: Graph, centre: int, size: float) -> list[int]:
    ball, seen = [centre], {centre}
    offsets, neighbours = graph.offsets, np.asarray(graph.neighbours)
    for vertex in ball:
        if len(ball) >= size:
            break
        if vertex == centre or offsets[vertex + 1] - offsets[vertex] <= HUB_DEGREE:
            for other in neighbours[offsets[vertex] : offsets[vertex + 1]].tolist():
                if other not in seen:
                    seen.add(other)
                    ball.append(other)
    return ball
