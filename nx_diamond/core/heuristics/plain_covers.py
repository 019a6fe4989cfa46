"""The worker for small vertex covers in which all vertices weigh the same."""

import numpy as np

from nx_diamond.core.budget import Budget
from nx_diamond.core.heuristics.edge_weighting import EdgeWeighting
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.problem import Kind, Problem
from nx_diamond.core.stepwise import Technique

MOST_VERTICES = 6000  # each step looks at them all, so on more the annealer is quicker
SETUP_WORK = 20  # for each edge


class PlainCovers(Technique):
    """Searches by edge weighting. It starts again from the incumbent's set if that is smaller."""

    def __init__(self, incumbent: Incumbent, seed: int) -> None:
        self.incumbent, self.seed = incumbent, seed
        self.search: EdgeWeighting | None = None

    @staticmethod
    def suits(problem: Problem) -> bool:
        return bool(
            problem.kind is Kind.VERTEX_COVER
            and problem.graph.vertex_count <= MOST_VERTICES
            and problem.weights.min() == problem.weights.max()
        )

    def work(self, budget: Budget) -> bool:
        while not (self.incumbent.closed or budget.is_over()):
            vertices = self.incumbent.best.vertices
            if len(vertices) < 2:  # the search needs a vertex to swap
                return False
            if self.search is None or len(vertices) < self.search.best_size:
                budget.spend(SETUP_WORK * self.incumbent.edge_count)
                self.search = EdgeWeighting(self.incumbent.problem.graph, vertices, self.seed)
            if self.search.run(budget):
                self.incumbent.offer(np.flatnonzero(np.asarray(self.search.best)).astype(np.int32))
        return True
