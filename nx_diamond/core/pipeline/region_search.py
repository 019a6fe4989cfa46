"""Large neighbourhood search: regions travel as pieces, and the owner checks each on its return."""

import math
from collections import deque
from functools import partial
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nx_diamond.core.budget import Budget
from nx_diamond.core.graphs.clustering import Clustering
from nx_diamond.core.heuristics.annealer import Annealer
from nx_diamond.core.heuristics.regions import Region, Regions
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.parameters import Parameters
from nx_diamond.core.pipeline.effort import Round
from nx_diamond.core.pipeline.jobs import Task
from nx_diamond.core.pipeline.workers import is_open
from nx_diamond.core.problem import Problem
from nx_diamond.core.support.arrays import Vertices, mask_of

WORK_AN_EDGE = 1200  # of a piece, unless there is work to spare; with less, cutting would cost much


def reheat(problem: Problem, start: Vertices, seed: int, budget: Budget) -> Vertices:
    """The piece. A set that is only as cheap is taken too, so the search drifts along a plateau."""
    incumbent = Incumbent(problem, start)
    if not incumbent.closed:
        annealer = Annealer(problem, incumbent.best, seed)
        annealer.reheat(budget)
        incumbent.offer(annealer.mover.best_set(), or_equal=True)
    return incumbent.best.vertices


class RegionSearch:
    """Goes over the component in *passes*, each with other regions."""

    def __init__(self, component: Incumbent, seed: int, parameters: Parameters) -> None:
        self.component, self.seeds, self.parameters = component, count(seed), parameters
        self.cells: Clustering | None = None
        self.waiting: deque[int] = deque()  # the regions that this pass has not sent yet
        self._adopt()

    def plan(self, round_: Round) -> list[Task]:
        if self.component.cost < self.cost:
            self._adopt()
        if not self.waiting:
            self._cut(round_.jobs)
        edges = self.component.edge_count / self.regions.count
        # Evenly over the pass's other rounds. Spare jobs search the same regions with other seeds.
        rounds = max(round(len(self.waiting) * WORK_AN_EDGE * edges / round_.work), 1)
        wanted = round_.jobs * math.ceil(len(self.waiting) / rounds / round_.jobs)
        numbers = [self.waiting.popleft() for _ in range(min(wanted, len(self.waiting)))]
        regions = [self.regions.region(number) for number in numbers]
        regions *= max(round_.jobs // len(regions), 1)
        total = sum(region.problem.graph.edge_count + 1 for region in regions)
        return [
            self._piece(region, round_.work * (region.problem.graph.edge_count + 1) / total)
            for region in regions
        ]

    def _adopt(self) -> None:
        """Hold the component's set in a mover, which can check a change where it happens."""
        self.cost = self.component.cost
        self.mover = Annealer(self.component.problem, self.component.best, next(self.seeds)).mover
        self.waiting.clear()

    def _cut(self, jobs: int) -> None:
        problem, parameters = self.component.problem, self.parameters
        size, edges = problem.graph.vertex_count, problem.graph.edge_count
        wanted = max(edges // parameters.region_edges, jobs)
        wanted = int(min(wanted, edges // parameters.fewest_region_edges))
        owners: NDArray[Any] = np.zeros(size, np.int32)
        if wanted > 1 and self.cells is None:
            self.cells = Clustering(problem.graph, next(self.seeds))
            self.cells.grow(int(parameters.cell_vertices), Budget())
        if (
            wanted > 1
            and self.cells
            and self.cells.between.edge_count <= parameters.most_cut * edges
        ):
            clusters = self.cells.copy(next(self.seeds))
            clusters.grow(size // wanted, Budget())
            middles = np.cumsum(clusters.sizes, dtype=np.int64) - clusters.sizes // 2 - 1
            owners = np.unique(middles * wanted // size, return_inverse=True)[1][clusters.owners]
        self.regions = Regions(problem, np.array(self.mover.best), owners)
        self.waiting.extend(range(self.regions.count))

    def _piece(self, region: Region, work: float) -> Task:
        run = partial(reheat, region.problem, region.start, next(self.seeds) << 16)
        return Task(run, partial(self._merge, region), work, is_piece=True)

    def _merge(self, region: Region, found: Vertices) -> None:
        if not is_open(self.component):
            return
        is_chosen = mask_of(found, len(region.vertices)) > 0
        was_chosen = np.asarray(self.mover.best)[region.vertices] > 0
        saved = self.mover.saved
        self.mover.try_to_adopt(
            region.vertices[is_chosen & ~was_chosen], region.vertices[was_chosen & ~is_chosen]
        )
        if self.mover.saved > saved:
            self.cost = self.component.offer(self.mover.best_set())
