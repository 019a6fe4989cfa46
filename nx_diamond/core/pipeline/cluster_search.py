"""The worker for the bound from clusters, which travel as pieces."""

import math
from collections import deque
from functools import partial
from itertools import count

from nx_diamond.core.bounds.solvers.priced_rows import PricedRows
from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.cluster_bound import Cluster, ClusterBound, solve_clusters
from nx_diamond.core.parameters import Parameters
from nx_diamond.core.pipeline.effort import Round
from nx_diamond.core.pipeline.jobs import Task
from nx_diamond.core.pipeline.workers import TechniqueWorker, Worker, is_open
from nx_diamond.core.support.arrays import mask_of

FIRST_WORK, MOST_WORK, GROWTH = 10_000, 1_000_000, 4  # for each vertex of a cluster, pass by pass
PIECES_A_JOB = 2


class Clusters(Worker):
    """Each *pass* takes the LP's prices as they are then, and allows a cluster more work."""

    def __init__(self, lp: TechniqueWorker, seed: int, parameters: Parameters) -> None:
        super().__init__(lp.component, 0, fills_jobs=True)
        self.lp, self.seeds, self.parameters = lp, count(seed), parameters
        self.clusters: ClusterBound | None = None
        self.waiting: deque[Cluster] = deque()
        self.work_a_vertex = FIRST_WORK // GROWTH
        self.cluster_work = 1.0  # what the last ones took on average

    def prepare(self, round_: Round) -> None:
        size, parameters = self.component.problem.graph.vertex_count, self.parameters
        # On a dense graph clusters prove nothing, and their fixed part would cost the LP 0.3%.
        is_sparse = self.component.edge_count <= parameters.cluster_density * size
        is_ripe = self.lp.spent >= parameters.cluster_lp_work * size or not self.lp.weight
        is_priced = is_ripe and self.lp.technique.proven is not None
        is_due = is_sparse and is_priced and not round_.is_default
        self.weight = 1.0 if is_due and self.work_a_vertex <= MOST_WORK else 0

    def plan(self, round_: Round) -> list[Task]:
        if not self.waiting:
            self._grow()
        # A piece stops when its work is done, so it gets more clusters than it is likely to solve.
        pieces = min(PIECES_A_JOB * round_.jobs, len(self.waiting))
        wanted = pieces * math.ceil(2 * round_.work / self.cluster_work / max(pieces, 1))
        taken = [self.waiting.popleft() for _ in range(min(wanted, len(self.waiting)))]
        return [self._piece(taken[first::pieces], round_.work / pieces) for first in range(pieces)]

    def _grow(self) -> None:
        problem = self.component.problem
        removed = mask_of(self.component.best.vertices, len(problem.weights))
        if self.clusters is None:
            rows = PricedRows(self.lp.technique.proven)
            self.clusters = ClusterBound(problem, rows, next(self.seeds), self.parameters)
            self.work_a_vertex, self.cluster_work = GROWTH * self.work_a_vertex, 1.0
        self.waiting.extend(self.clusters.grow(removed, Budget()))
        if not self.waiting:
            self.clusters = None

    def _piece(self, clusters: list[Cluster], work: float) -> Task:
        run = partial(solve_clusters, clusters, self.component.problem.kind, self.work_a_vertex)
        return Task(run, partial(self._merge, clusters), work, is_piece=True)

    def _merge(self, clusters: list[Cluster], result: tuple[list[int | None], int]) -> None:
        optima, spent = result
        assert self.clusters
        for cluster, optimum in zip(clusters, optima, strict=False):
            self.clusters.note(cluster, optimum)
        self.waiting.extend(clusters[len(optima) :])
        self.cluster_work = max(spent, 1) / max(len(optima), 1)
        if is_open(self.component):
            self.component.raise_bound(self.clusters.bound())
