"""The constants that divide the budget. The share of each worker is in the table of workers."""

import math
from enum import IntEnum

from nx_diamond.core.problem import Kind, Problem

# The default work grows with the edges up to SMALL_WORK; from SMALL_EDGES on, as their 3/4 power.
# On large graphs that would take longer than users wait, so there it follows a line again.
WORK_AN_EDGE = 22_000
SMALL_WORK, SMALL_EDGES = 12_500_000, 3000
LARGE_WORK, LARGE_WORK_AN_EDGE = 260_000_000, 160
BOUND_WORK_AN_EDGE = 170  # on top, for a large component; its job then lasts as long as the set's
COVER_SHARE = 1 / 3  # of the default work, for a vertex cover, whose search needs no forest
KERNEL_BONUS = 3  # times a kernel's default work, if that is at most half of the whole graph's
COMPONENT_WORK = 200_000  # on top, for each component

# Presolve and the proofs of small components end far sooner on most graphs.
PRESOLVE_WORK_AN_EDGE, PRESOLVE_TIME = 1500, 0.4
SMALL_PROOFS_WORK_AN_EDGE, SMALL_PROOFS_TIME = 1500, 0.5

TINY_EDGES = 250  # up to here a proof within the default work is likely
LARGE_EDGES = 50_000  # from here on the set and the bound are jobs of their own
MOST_COMPONENTS, BUNDLE_EDGES = 200, 2000  # beyond so many, the small ones are solved in bundles

SLICE = 0.03  # of an epoch, that the scheduler hands out at a time after the openings
TRIAL_PERIOD = 6  # one slice in so many goes to the most neglected worker, whatever it gains
FIRST_GAIN_WORTH = 0.2  # a worker's first gain is the easiest, and says little about the next
COST_WORTH = 3  # a gain in the cost counts this many times one in the bound
FIRST_PROOF_WORK, EPOCH_GROWTH = 20_000_000, 2  # of "exact"; most proofs that end take less


class Stage(IntEnum):
    """Which column of the table of workers holds the shares of a component."""

    TINY = 0
    SMALL = 1
    MEDIUM = 2
    LARGE = 3
    TIMED_SMALL = 4
    TIMED = 5
    PROOF = 6


def default_work(edges: int, kind: Kind) -> float:
    """The units of work that a call without a time limit spends on this many edges."""
    growth = math.sqrt(max(edges / SMALL_EDGES, 1.0))
    work = min(WORK_AN_EDGE * edges, SMALL_WORK * growth * math.sqrt(growth))
    work = min(work, LARGE_WORK + LARGE_WORK_AN_EDGE * edges)
    return COVER_SHARE * work if kind is Kind.VERTEX_COVER else work


def kernel_work(edges: int, problem: Problem) -> float:
    """A small kernel of a large graph gets more, which its caller hardly notices."""
    work = default_work(edges, problem.kind)
    if problem.kind is Kind.VERTEX_COVER:  # presolve is quick, so the search is most of the wait
        return work
    whole = default_work(problem.graph.edge_count, problem.kind)
    return min(max(whole / 2, work), KERNEL_BONUS * work)


def default_stage(edges: int) -> Stage:
    if edges <= TINY_EDGES:
        return Stage.TINY
    if edges <= SMALL_EDGES:
        return Stage.SMALL
    return Stage.MEDIUM if edges < LARGE_EDGES else Stage.LARGE


def timed_stage(edges: int, kind: Kind) -> Stage:
    if edges >= LARGE_EDGES and kind is not Kind.VERTEX_COVER:  # a cover gains more by regions
        return Stage.LARGE
    return Stage.TIMED_SMALL if edges <= SMALL_EDGES else Stage.TIMED
