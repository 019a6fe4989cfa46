"""The worker for the set: the search of a whole component first, and then regions as pieces."""

from functools import partial

from nx_diamond.core.heuristics.local_search import LocalSearch
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.parameters import Parameters
from nx_diamond.core.pipeline.effort import Round
from nx_diamond.core.pipeline.jobs import Task
from nx_diamond.core.pipeline.region_search import RegionSearch
from nx_diamond.core.pipeline.workers import TechniqueWorker


class Search(TechniqueWorker):
    """Runs the local search for the default work, and for as long as slower coolings pay."""

    def __init__(
        self, component: Incumbent, seed: int, parameters: Parameters, mends: bool = False
    ) -> None:
        make = partial(LocalSearch, parameters=parameters, mends=mends)
        super().__init__(component, make, seed, 1.0)
        self.seed, self.parameters = seed, parameters
        self.regions: RegionSearch | None = None

    def prepare(self, round_: Round) -> None:
        if not round_.is_default and self.technique and self.technique.only_reheats:
            self.close()
            self.regions = RegionSearch(self.component, self.seed, self.parameters)
            self.technique, self.fills_jobs = None, True

    def plan(self, round_: Round) -> list[Task]:
        return self.regions.plan(round_) if self.regions else super().plan(round_)
