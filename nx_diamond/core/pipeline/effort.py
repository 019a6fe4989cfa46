"""How much work a call does, and how that is cut into rounds. All of it is counted, never timed."""

import math
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from nx_diamond.core.parameters import Parameters
from nx_diamond.core.problem import Kind

SMALL_EDGES = 3000  # from here on the default work grows as the 3/4 power of the edges
COVER_PART = 1 / 3  # of the default work, for a vertex cover, whose search needs no forest
KERNEL_BONUS = 3  # times a kernel's default work, if that is at most half of the whole graph's
COMPONENT_WORK = 200_000  # on top, for each component
LEAST_LP_WEIGHT, MOST_LP_WEIGHT = 0.28, 2.0

# What starts again in each epoch, as cooling does, has most of the default work for its last try.
# A large graph never has the time for a slow cooling, and so cannot afford as many tries.
DEFAULT_EPOCHS, LARGE_EPOCHS = (1 / 13, 3 / 13, 9 / 13), (1 / 8, 7 / 8)
ROUND_WORK_AN_EDGE = 100  # on huge graphs, so that handing in a set stays cheap beside finding it


class Round(NamedTuple):
    """One of the equal `rounds` of an *epoch*: the work that a worker may plan ahead for."""

    work: float
    place: int = 0  # among them
    rounds: int = 1
    jobs: int = 1  # how many to keep busy; only a run with a time limit plans for more than one
    is_default: bool = True  # whether a call without a time limit would do it too
    is_shared: bool = True  # whether its workers run side by side, rather than in turn

    def part(self, fraction: float) -> "Round":
        return self._replace(work=fraction * self.work)


def default_work(edges: int, kind: Kind, parameters: Parameters) -> float:
    """The units of work that a call without a time limit spends on this many edges."""
    growth = math.sqrt(max(edges / SMALL_EDGES, 1.0))
    work = min(parameters.work_an_edge * edges, parameters.small_work * growth * math.sqrt(growth))
    work = min(work, parameters.large_work) + parameters.least_work_an_edge * edges
    return COVER_PART * work if kind is Kind.VERTEX_COVER else work


def component_work(
    sizes: list[int], all_edges: int, kind: Kind, parameters: Parameters
) -> list[float]:
    """For components with so many edges. A small kernel of a large graph gets more."""
    work = default_work(sum(sizes), kind, parameters)
    work = min(max(default_work(all_edges, kind, parameters) / 2, work), KERNEL_BONUS * work)
    return [work * size / sum(sizes) + COMPONENT_WORK for size in sizes]


def lp_weight(edges: int, parameters: Parameters) -> float:
    """Against the search's 1. It grows with the edges, as the LP is soon done on a small graph."""
    return min(LEAST_LP_WEIGHT + math.sqrt(edges / parameters.lp_edges), MOST_LP_WEIGHT)


def lp_work(edges: int, all_edges: int, kind: Kind, parameters: Parameters) -> float:
    """The LP's part of the default work, for a kernel of so many edges."""
    weight = lp_weight(edges, parameters)
    return component_work([edges], all_edges, kind, parameters)[0] * weight / (1 + weight)


def default_rounds(work: float, edges: int, parameters: Parameters) -> Iterator[Round]:
    for fraction in DEFAULT_EPOCHS if edges < parameters.large_edges else LARGE_EPOCHS:
        # A round has two long tasks, one for the set and one for the bound.
        rounds = math.ceil(fraction * work / (2 * _longest_task(edges, parameters)))
        each = fraction * work / rounds
        for place in range(rounds):
            yield Round(each, place, rounds, is_shared=each >= parameters.least_shared_work)


def further_rounds(work: float, edges: int, jobs: int, parameters: Parameters) -> Iterator[Round]:
    """What follows the default `work`, without end. Each epoch is twice as long as the last."""
    for doublings in count(1):
        epoch = work * 2**doublings
        rounds = math.ceil(epoch / _longest_task(edges, parameters))
        each = jobs * epoch / rounds
        is_shared = each >= parameters.least_shared_work
        for place in range(rounds):
            yield Round(each, place, rounds, jobs, is_default=False, is_shared=is_shared)


def _longest_task(edges: int, parameters: Parameters) -> float:
    return max(parameters.round_work, ROUND_WORK_AN_EDGE * edges)
