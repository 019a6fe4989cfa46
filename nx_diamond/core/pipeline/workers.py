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


# In the order of their openings. A short search comes first, so that a bound or a proof can end
# the work early. The columns: tiny, default, large, timed small, timed, proof.
WORKERS = [
    Worker(CoverLp, CoverLp.work, Role.SET, False, (0.001, 0.001, 0.001, 0, 0.001, 0)),
    Worker(
        LocalSearch,
        LocalSearch.exchange,
        Role.SET | Role.MEND,
        False,
        (0.01, 0.01, 0.03, 0, 0.01, 0),
    ),
    Worker(LocalSearch, LocalSearch.race, Role.SET, False, (0.05, 0.05, 0.05, 0.005, 0.02, 0)),
    Worker(Prover, Prover.work, Role.PROOF, True, (0.4, 0.06, 0, 0.2, 0.05, 0.9)),
    Worker(LpBound, LpBound.work, Role.BOUND, True, (0.12, 0.15, 1, 0.38, 0.25, 0.02)),
    Worker(RisingCutoffs, RisingCutoffs.work, Role.PROOF, True, (0.03, 0, 0, 0.03, 0, 0.01)),
    Worker(LocalSearch, LocalSearch.restart, Role.SET, False, (0.18, 0.36, 0.88, 0.1, 0.35, 0.03)),
    Worker(
        LocalSearch, LocalSearch.reheat, Role.SET | Role.MEND, True, (0.1, 0.2, 0.04, 0.1, 0.1, 0.04)
    ),
]
