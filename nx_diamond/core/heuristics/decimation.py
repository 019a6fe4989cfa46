"""A first set from message passing. On graphs with few short cycles it beats any local search."""

import math

import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.cactus.minimal import reverse_delete
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.graphs.links import Links
from nx_diamond.core.heuristics.layering import usual_degree
from nx_diamond.core.heuristics.messages import Messages
from nx_diamond.core.problem import Problem
from nx_diamond.core.support.arrays import Vertices, Weights

# A vertex of typical weight stays with odds of e to this power, if it is free to. The colder
# messages find better sets, but need more work to settle: up to SLOW_WORK for each edge.
QUICK_COLDNESS, SLOW_COLDNESS, SLOW_WORK = 8.0, 16.0, 400
MOST_COLDNESS = 60.0  # so that a message fits 32 bits
NOISE = 0.01  # in a weight, so that a regular graph has no ties
FIRST_SWEEPS = 4  # before the first round; each round has one
ROUND_WORK = 3000  # the Python around a round

# A round removes a part of the vertices that the messages still expect to go. A part of the live
# ones would be far too many on a sparse graph, where nearly all of them stay.
LEAST_PART, MOST_PART = 0.001, 0.2
LEAST_EXPECTED = 0.02  # of the live vertices; messages overlook the last few cycles
ROUNDS_LEFT = 1.3  # divided by the part: the work that is left, in rounds like the present one

# Messages take a vertex's neighbours for independent. Where more than this part of the pairs are
# linked, annealing alone finds better sets. Pairs with a hub count as unlinked, since hubs go.
MOST_CLUSTERING, SAMPLE, SAMPLE_WORK = 0.1, 1000, 60_000


def is_clustered(graph: Graph, budget: Budget) -> bool:
    """Whether the graph has too many triangles for messages. Each vertex must have an edge."""
    budget.spend(SAMPLE_WORK)
    offsets, neighbours = np.asarray(graph.offsets), np.asarray(graph.neighbours)
    degrees, draws = graph.degrees(), np.random.Generator(np.random.PCG64(0)).random((3, SAMPLE))
    centres = (draws[0] * graph.vertex_count).astype(int)
    ends = neighbours[offsets[centres] + (draws[1:] * degrees[centres]).astype(int)]
    paths = np.c_[centres, ends.T][ends[0] != ends[1]]
    usual = paths[(degrees[paths] <= usual_degree(graph)).all(axis=1)].tolist()
    closed = sum(v in neighbours[offsets[u] : offsets[u + 1]] for _, u, v in usual)
    return closed > MOST_CLUSTERING * len(paths)


def decimate(problem: Problem, budget: Budget, seed: int) -> Vertices | None:
    """Remove the vertices that are least likely to stay, in as many rounds as the work allows.

    Even the fewest rounds take about 60 units for each edge. The clock sizes nothing.
    None if the time ends first, or if a vertex of infinite weight would have to go.
    """
    weights, edges = problem.weights, problem.graph.edge_count
    finite = weights[weights < math.inf]
    typical = float(np.cumsum(finite)[-1]) / len(finite)  # a sum that no machine rounds otherwise
    noise = 1 + NOISE * np.random.Generator(np.random.PCG64(seed)).random(len(weights))
    slowness = min(budget.work_left() / (SLOW_WORK * edges + 1), 1.0)
    coldness = QUICK_COLDNESS + slowness * (SLOW_COLDNESS - QUICK_COLDNESS)
    activities = _exp(np.minimum(coldness * noise * (weights / typical), MOST_COLDNESS))
    activities[weights == math.inf] *= _exp(np.array(MOST_COLDNESS))
    messages = Messages(Links(problem.graph, weights, problem.kind, budget), activities, budget)
    messages.sweep(FIRST_SWEEPS)
    while messages.live_count:
        before = budget.spent
        messages.sweep(1)
        budget.spend(ROUND_WORK + messages.live_count)
        if budget.without_limit().is_over():
            return None
        part = ROUNDS_LEFT * (budget.spent - before) / max(budget.work_left(), 1)
        expected = max(messages.expected, LEAST_EXPECTED * messages.live_count)
        count = math.ceil(min(max(part, LEAST_PART), MOST_PART) * expected)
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
