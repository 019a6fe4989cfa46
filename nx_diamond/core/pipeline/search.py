"""The worker for the set: the search of a whole component first, and then regions as pieces."""

from functools import partial

from nx_diamond.core.heuristics.annealing import LocalSearch
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.pipeline.effort import Round
from nx_diamond.core.pipeline.jobs import Task
from nx_diamond.core.pipeline.region_search import RegionSearch
from nx_diamond.core.pipeline.workers import Resident

LEAST_WEIGHT = 1 / 4  # after the default work, each epoch without a gain halves the weight to this


class Search(Resident):
    """Resident for the default work, and for as long as slower coolings pay."""

    def __init__(self, component: Incumbent, seed: int, mends: bool = False) -> None:
        super().__init__(component, partial(LocalSearch, mends=mends), seed, 1.0)
        self.seed, self.epoch_cost = seed, component.cost  # as the epoch began
        self.regions: RegionSearch | None = None

    def prepare(self, round_: Round) -> None:
        if round_.is_default:
            return
        if round_.place == 0:
            has_gained, self.epoch_cost = self.component.cost < self.epoch_cost, self.component.cost
            self.weight = 1.0 if has_gained else max(self.weight / 2, LEAST_WEIGHT)
        if self.technique and self.technique.only_reheats:
            self.close()
            self.regions, self.technique = RegionSearch(self.component, self.seed), None
            self.fills_jobs = True

    def plan(self, round_: Round) -> list[Task]:
        if self.regions:
            return self.regions.plan(round_)
        return super().plan(round_)
