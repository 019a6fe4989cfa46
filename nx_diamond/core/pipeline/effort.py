"""How much work a call does, and how that is cut into rounds. All of it is counted, never timed."""

import math
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from nx_diamond.core.problem import Kind

# The default work grows with the edges up to SMALL_WORK; from SMALL_EDGES on, as their 3/4 power,
# until LARGE_WORK is as long as users wait. On top comes what no large graph can do without.
WORK_AN_EDGE = 22_000
SMALL_WORK, SMALL_EDGES = 12_500_000, 3000
LARGE_WORK, LEAST_WORK_AN_EDGE = 205_000_000, 420
COVER_SHARE = 1 / 3  # of the default work, for a vertex cover, whose search needs no forest
KERNEL_BONUS = 3  # times a kernel's default work, if that is at most half of the whole graph's
COMPONENT_WORK = 200_000  # on top, for each component
LP_EDGES, LEAST_LP_WEIGHT, MOST_LP_WEIGHT = 350_000, 0.2, 1.6

# What starts again in each epoch, as cooling does, has most of the default work for its last try.
# A large graph never has the time for a slow cooling, and so cannot afford as many tries.
DEFAULT_EPOCHS, LARGE_EPOCHS, LARGE_EDGES = (1 / 13, 3 / 13, 9 / 13), (1 / 8, 7 / 8), 50_000
ROUND_WORK = 100_000_000  # about a second
ROUND_WORK_AN_EDGE = 100  # on huge graphs, so that handing in a set stays cheap beside finding it


class Round(NamedTuple):
    """One of the equal `rounds` of an *epoch*: the work that a worker may plan ahead for."""

    work: float
    place: int = 0  # among them
    rounds: int = 1
    jobs: int = 1  # how many to keep busy; only a run with a time limit plans for more than one
    is_default: bool = True  # whether a call without a time limit would do it too

    def part(self, fraction: float) -> "Round":
        return self._replace(work=fraction * self.work)


def default_work(edges: int, kind: Kind) -> float:
    """The units of work that a call without a time limit spends on this many edges."""
    growth = math.sqrt(max(edges / SMALL_EDGES, 1.0))
    work = min(WORK_AN_EDGE * edges, SMALL_WORK * growth * math.sqrt(growth))
    work = min(work, LARGE_WORK) + LEAST_WORK_AN_EDGE * edges
    return COVER_SHARE * work if kind is Kind.VERTEX_COVER else work


def component_work(sizes: list[int], all_edges: int, kind: Kind) -> list[float]:
    """For components with so many edges. A small kernel of a large graph gets more."""
    work = default_work(sum(sizes), kind)
    whole = default_work(all_edges, kind)
    work = min(max(whole / 2, work), KERNEL_BONUS * work)
    return [work * size / sum(sizes) + COMPONENT_WORK for size in sizes]


def lp_weight(edges: int) -> float:
    """Against the search's 1. It grows with the edges, as the LP is soon done on a small graph."""
    return min(LEAST_LP_WEIGHT + math.sqrt(edges / LP_EDGES), MOST_LP_WEIGHT)


def lp_work(edges: int, all_edges: int, kind: Kind) -> float:
    """The LP's part of the default work, for a kernel of so many edges."""
    return component_work([edges], all_edges, kind)[0] * lp_weight(edges) / (1 + lp_weight(edges))


def longest_task(edges: int) -> float:
    return max(ROUND_WORK, ROUND_WORK_AN_EDGE * edges)


def default_rounds(work: float, edges: int) -> Iterator[Round]:
    for fraction in DEFAULT_EPOCHS if edges < LARGE_EDGES else LARGE_EPOCHS:
        # Two jobs, one for the set and one for the bound, take about a second for such a round.
        rounds = math.ceil(fraction * work / (2 * longest_task(edges)))
        yield from (Round(fraction * work / rounds, index, rounds) for index in range(rounds))


def further_rounds(work: float, edges: int, jobs: int) -> Iterator[Round]:
    """What follows the default `work`, without end. Each epoch is twice as long as the last."""
    for doublings in count(1):
        epoch = work * 2**doublings
        rounds = math.ceil(epoch / longest_task(edges))
        for index in range(rounds):
            yield Round(jobs * epoch / rounds, index, rounds, jobs, is_default=False)
