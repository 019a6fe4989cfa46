"""Passes over the open parts: who gets how much work or time."""

import copy
import math
from collections.abc import Callable
from functools import partial
from time import monotonic

from nx_diamond.core.bounds.solvers.cover_lp import round_cover
from nx_diamond.core.bounds.solvers.lp_bounds import ascend
from nx_diamond.core.heuristics.annealing import cool, reheat, search
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.pipeline import steps
from nx_diamond.core.pipeline.jobs import Step, Task, Workers
from nx_diamond.core.pipeline.regions import Regions
from nx_diamond.core.problem import Kind

# The default work grows with the edges up to SMALL_WORK; from SMALL_EDGES on, as their 3/4 power.
# On large graphs that would take longer than users wait, so there it follows a line again.
WORK_AN_EDGE = 20_000
SMALL_WORK = 11_000_000
LARGE_WORK, LARGE_WORK_AN_EDGE = 150_000_000, 300
PART_WORK = 200_000  # on top, for each part: enough to prove a tiny one
FLOW_WORK = 1000  # for each edge, at most; large weighted grids need 600, and most graphs far less
LARGE_EDGES = 50_000  # from here on a part is searched in rounds, and no proof is tried
# The rounds of a large part: a step and its share. The first runs beside the bound.
OPENING = partial(cool, start=0.0, end=0.2), 0.14
ROUNDS: list[tuple[Callable[..., None], float]] = [
    (partial(cool, start=0.2, end=0.5), 0.24),
    (partial(cool, start=0.5, end=0.9), 0.24),
    (reheat, 0.24),
]
# In an expander, joining regions undoes their gains. Past this share of the cost, they are dropped.
MOST_LOSS = 0.0005


def default_work(parts: list[Incumbent]) -> float:
    """The units of work that a call without a time limit spends on these parts."""
    edges = sum(map(_edges, parts))
    growth = math.sqrt(max(edges / steps.SMALL_EDGES, 1.0))
    work = min(WORK_AN_EDGE * edges, SMALL_WORK * growth * math.sqrt(growth))
    work = min(work, LARGE_WORK + LARGE_WORK_AN_EDGE * edges)
    return work / 3 if any(map(_is_cover, parts)) else work  # its search needs no forest


def is_large(part: Incumbent) -> bool:
    return _edges(part) >= LARGE_EDGES


class Passes:
    """Each pass takes parts in ascending size. Without a deadline it is the same on any workers."""

    def __init__(self, workers: Workers, seed: int) -> None:
        self.workers = workers
        self.next_seed = seed << 20

    def covers(self, parts: list[Incumbent], deadline: float) -> None:
        """Round the LP of each part that is a vertex cover. The deadline is only a cut-off."""
        tasks = [Task(round_cover, part, FLOW_WORK * _edges(part) + PART_WORK) for part in parts]
        self.workers.work([task for task in tasks if _is_cover(task.incumbent)], deadline)

    def default(self, parts: list[Incumbent], deadline: float) -> None:
        """Spend the default work. The deadline is only a cut-off."""
        work = default_work(parts) / max(sum(map(_edges, parts)), 1)
        tasks = []
        for part in reversed(parts):
            if is_large(part):
                tasks += self._opening(part, work * _edges(part))
            else:
                tasks.append(
                    Task(self._seeded(steps.settle), part, work * _edges(part) + PART_WORK)
                )
        self.workers.work(tasks, deadline)
        for part in filter(is_large, parts):
            self._rounds(part, 2, work * _edges(part), deadline)

    def timed(self, parts: list[Incumbent], deadline: float) -> None:
        """Spend the time until the deadline, on the sets and the bounds."""
        edges = sum(map(_edges, parts))
        tasks = []
        for part in parts:
            size, team = _edges(part), round(self.workers.count * _edges(part) / edges)
            if is_large(part):
                tasks += self._opening(part, size)
            elif team < 2:
                tasks.append(Task(self._seeded(steps.improve), part, size))
            else:
                tasks.append(Task(steps.tighten, part, size / team))
                tasks += (Task(self._seeded(search), part, size / team) for _ in range(1, team))
        claims = math.fsum(task.size for task in tasks)
        self.workers.share_time(tasks, _part_way(deadline, claims / edges))
        large = list(filter(is_large, parts))
        for index, part in enumerate(large):
            share = _edges(part) / sum(map(_edges, large[index:]))
            self._rounds(part, self.workers.count, math.inf, _part_way(deadline, share))

    def proofs(self, parts: list[Incumbent], deadline: float) -> None:
        """Prove each part, or give each an equal share of the time."""
        tasks = [Task(self._seeded(steps.finish), part, 1.0) for part in parts]
        self.workers.share_time(tasks, deadline)

    def _opening(self, part: Incumbent, size: float) -> list[Task]:
        """The bound works on a copy, so that it does not depend on how far the search has come."""
        twin = copy.copy(part)
        twin.on_gain = lambda: part.raise_bound(twin.bound)
        step, share = OPENING
        return [Task(self._seeded(step), part, share * size), Task(ascend, twin, share * size)]

    def _rounds(self, part: Incumbent, count: int, work: float, deadline: float) -> None:
        for turn, (step, share) in enumerate(ROUNDS):
            if part.closed or monotonic() >= deadline:
                return
            regions = Regions(part, count, turn) if count > 1 else None
            subgraphs = regions.incumbents if regions else [part]
            size = share * work / count if work < math.inf else 1.0
            tasks = [Task(self._seeded(step), subgraph, size) for subgraph in subgraphs]
            try:
                if work < math.inf:
                    self.workers.work(tasks, deadline)
                else:
                    later = sum(share for _, share in ROUNDS[turn:])
                    self.workers.share_time(tasks, _part_way(deadline, share / later))
            finally:  # on Ctrl-C too
                if regions and regions.join() > MOST_LOSS:
                    count = 1

    def _seeded(self, step: Callable[..., None]) -> Step:
        self.next_seed += 4  # a step may use a few seeds after its own
        return partial(step, seed=self.next_seed)


def _edges(part: Incumbent) -> int:
    return part.problem.graph.edge_count


def _is_cover(part: Incumbent) -> bool:
    return part.problem.kind is Kind.VERTEX_COVER


def _part_way(deadline: float, share: float) -> float:
    now = monotonic()
    return now + min(share, 1.0) * (deadline - now)
