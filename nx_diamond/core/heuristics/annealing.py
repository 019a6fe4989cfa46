"""Local search for a cheaper hitting set. docs/auto.md describes it."""

import math
from collections.abc import Iterator

import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.heuristics.annealer import Annealer
from nx_diamond.core.incumbent import Incumbent

# Temperatures, as shares of the mean weight in the set. Above the first a set is no better than the
# engine's; below the last, hardly a move is made that costs more.
HOT, COLD = 0.35, 0.09
COOLING_SHARE = 0.5  # graphs without locality gain only from cooling, the others more from regions
MOST_COOLING = 15_000  # work for each edge; slower cooling gains less than regions do
COOLING_STAGES = 16
LONGEST_STAGE = 20_000_000  # work between two hand-ins, and so the most that Ctrl-C can lose
SETUP_WORK = 4  # for each vertex and edge


def search(incumbent: Incumbent, budget: Budget, seed: int) -> None:
    """Cool the whole graph, then mend the best set region by region."""
    most = MOST_COOLING * incumbent.problem.graph.edge_count
    cool(incumbent, budget.share(min(COOLING_SHARE, most / max(budget.expected_work(), 1))), seed)
    reheat(incumbent, budget, seed + 1)


def cool(incumbent: Incumbent, budget: Budget, seed: int, start: float = 0, end: float = 1) -> None:
    """Anneal the whole graph, from `start` to `end` on a scale from hot (0) to cold (1)."""
    vertices, cost = incumbent.best
    scale = float(cost) / max(int(np.count_nonzero(incumbent.problem.weights[vertices])), 1)
    for annealer, stage, done in _stages(incumbent, budget, seed, COOLING_STAGES):
        coldness = start + (end - start) * done
        annealer.sweep(scale, 1 / (1 / HOT + (1 / COLD - 1 / HOT) * coldness), stage)


def reheat(incumbent: Incumbent, budget: Budget, seed: int) -> None:
    """Anneal one small region of the best set after another."""
    for annealer, stage, _ in _stages(incumbent, budget, seed, 2):
        annealer.reheat(stage)


def _stages(
    incumbent: Incumbent, budget: Budget, seed: int, least: int
) -> Iterator[tuple[Annealer, Budget, float]]:
    """Cut a budget into stages, numbered from 0 to 1, and hand in what each one gains."""
    if incumbent.closed or budget.is_over():
        return
    problem, (vertices, cost) = incumbent.problem, incumbent.best
    annealer = Annealer(problem, vertices, float(cost - incumbent.bound), seed)
    budget.spend(SETUP_WORK * (problem.graph.vertex_count + problem.graph.edge_count))
    count, saved = max(least, math.ceil(budget.expected_work() / LONGEST_STAGE)), 0.0
    for stage in range(count):
        if incumbent.closed or budget.is_over():
            return
        yield annealer, budget.share(1 / (count - stage)), stage / (count - 1)
        if annealer.mover.saved > saved:
            saved = annealer.mover.saved
            incumbent.offer(np.flatnonzero(np.asarray(annealer.mover.best)).astype(np.int32))
