"""The table of workers. A new heuristic or bound is one module, and one row here."""

from collections.abc import Callable
from enum import Flag, auto
from typing import Any, NamedTuple

from nx_diamond.core.bounds.solvers.cover_lp import CoverLp
from nx_diamond.core.bounds.solvers.lp_bounds import LpBound
from nx_diamond.core.budget import Budget
from nx_diamond.core.exact.prover import Prover, RisingCutoffs
from nx_diamond.core.heuristics.annealing import LocalSearch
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
    work: Callable[[Any, Budget], None]
    role: Role
    repeats: bool  # whether it competes for the work that the openings leave
    openings: tuple[float, ...]  # its first share of an epoch, for each Stage


SET, BOUND, PROOF, MEND = Role.SET, Role.BOUND, Role.PROOF, Role.MEND
ONCE, AGAIN = False, True
LITTLE = 0.001  # for a worker that takes the linear time that it needs, whatever its share

# In the order of their openings. A short search comes first, so that a bound or a proof can end
# the work early. The columns: tiny, default, large, timed small, timed, proof.
WORKERS = [
    Worker(CoverLp, CoverLp.work, SET, ONCE, (LITTLE, LITTLE, LITTLE, 0, LITTLE, 0)),
    Worker(LocalSearch, LocalSearch.exchange, SET | MEND, ONCE, (0.01, 0.01, 0.03, 0, 0.01, 0)),
    Worker(LocalSearch, LocalSearch.race, SET, ONCE, (0.05, 0.05, 0.05, 0.005, 0.02, 0)),
    Worker(Prover, Prover.work, PROOF, AGAIN, (0.32, 0.04, 0, 0.2, 0.05, 0.9)),
    Worker(LpBound, LpBound.work, BOUND, AGAIN, (0.1, 0.13, 1, 0.38, 0.25, 0.02)),
    Worker(LpBound, LpBound.round, BOUND, ONCE, (0, LITTLE, 0, LITTLE, LITTLE, 0)),
    Worker(RisingCutoffs, RisingCutoffs.work, PROOF, AGAIN, (0.02, 0, 0, 0.03, 0, 0.01)),
    Worker(LocalSearch, LocalSearch.restart, SET, ONCE, (0.2, 0.36, 0.88, 0.1, 0.35, 0.03)),
    Worker(LocalSearch, LocalSearch.reheat, SET | MEND, AGAIN, (0.25, 0.3, 0.04, 0.1, 0.1, 0.04)),
]
