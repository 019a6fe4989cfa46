"""The table of workers. A new heuristic or bound is one module, and one row here."""

from collections.abc import Callable
from enum import Flag, auto
from typing import Any, NamedTuple

from nx_diamond.core.bounds.solvers.cover_lp import CoverLp
from nx_diamond.core.bounds.solvers.lp_bounds import LpBound
from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.cluster_bound import ClusterBound
from nx_diamond.core.exact.prover import Prover, RisingCutoffs
from nx_diamond.core.heuristics.annealing import LocalSearch
from nx_diamond.core.heuristics.plain_covers import PlainCovers
from nx_diamond.core.incumbent import Incumbent


class Role(Flag):
    """What a worker is for. The roles of one component can be jobs of their own."""

    SET = auto()
    BOUND = auto()
    PROOF = auto()
    MEND = auto()  # a search that changes the caller's set only here and there
    ALL = SET | BOUND | PROOF


class Worker(NamedTuple):
    """A method that takes a share of work. Its object keeps the state from share to share.

    It hands its gains to the incumbent, and declines a share by spending nothing.
    """

    start: Callable[[Incumbent, int], Any]  # makes the object, with a seed
    work: Callable[[Any, Budget], object]
    role: Role
    repeats: bool  # whether it competes for the work that the openings leave
    openings: tuple[float, ...]  # its first share of an epoch, for each Stage


SET, BOUND, PROOF, ANY = Role.SET, Role.BOUND, Role.PROOF, Role.SET | Role.MEND
ONCE, AGAIN = False, True

# In the order of their openings. A short search comes first, so that a bound or a proof can end
# the work early. A worker with 0.1 takes the linear time that it needs, whatever its share. What
# a worker declines goes to those below it. Only the ratios within a column matter.
# fmt: off
WORKERS = [
    #                                                      no time limit           with one
    #                                                     tiny small medium large small medium proof
    Worker(CoverLp, CoverLp.work, SET, ONCE,              (100, 100, 300, 999,     0, 300,   0)),
    Worker(PlainCovers, PlainCovers.work, SET, AGAIN,     (  0,  30, 100, 100,    50, 200,   0)),
    Worker(LocalSearch, LocalSearch.exchange, ANY, ONCE,  (  1,   1,   1,   3,     0,   1,   0)),
    Worker(LocalSearch, LocalSearch.begin, SET, ONCE,     (  5,   5,   5,   5,   0.5,   2,   0)),
    Worker(Prover, Prover.work, PROOF, AGAIN,             ( 32,   4,   3,   4,    12,   2,  94)),
    Worker(ClusterBound, ClusterBound.work, BOUND, AGAIN, (  0,   0,   0,  60,    20,  22,   0)),
    Worker(LpBound, LpBound.work, BOUND, AGAIN,           ( 10,  13,  28, 130,    38,  28,   1)),
    Worker(RisingCutoffs, RisingCutoffs.work, PROOF, AGAIN, (2,   0,   0,   0,     3,   0,   1)),
    Worker(LocalSearch, LocalSearch.restart, SET, ONCE,   ( 20,  36,  34,  88,    10,  29,   2)),
    Worker(LocalSearch, LocalSearch.reheat, ANY, AGAIN,   ( 27,  36,  26,   2,    10,   7,   2)),
]
COMPETITION =                                             (  3,   5,   3,   4,     6,  17,   0)
# fmt: on
