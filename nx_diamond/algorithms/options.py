"""The caller's choice of problem, method and options, checked and put in the core's terms."""

import math
import numbers
import time
from collections.abc import Iterable, Mapping
from typing import Any, Literal, TypeAlias, TypeVar

from networkx.utils import create_py_random_state

from nx_diamond.core.methods import METHODS, Algorithm
from nx_diamond.core.problem import Kind, Options

T = TypeVar("T")

# The keys of the two tables, for editors and type checkers.
MethodName: TypeAlias = Literal[
    "auto", "primal-dual", "exact", "algorithm-1", "algorithm-2", "algorithm-3"
]
ProblemName: TypeAlias = Literal["diamond", "feedback-vertex-set", "vertex-cover"]
AnyProblemMethodName: TypeAlias = Literal["auto", "primal-dual", "exact"]

PROBLEMS = {
    "diamond": Kind.DIAMOND,
    "feedback-vertex-set": Kind.FEEDBACK_VERTEX_SET,
    "vertex-cover": Kind.VERTEX_COVER,
}


def choose(
    problem: str, method: str, time_limit: float | None, seed: Any, n_jobs: int | None
) -> tuple[Kind, Algorithm, Options]:
    """Check the arguments, and start the clock. An option that cannot be honoured is an error."""
    started = time.monotonic()
    kind, row = _named("problem", problem, PROBLEMS), _named("method", method, METHODS)
    if kind not in row.kinds:
        others = _listed(name for name in METHODS if kind in METHODS[name].kinds)
        raise ValueError(f"method {method!r} cannot solve {problem!r}; choose from {others}")
    seconds, n_jobs = _seconds(time_limit), _jobs(n_jobs)
    for option, given in ("time_limit", seconds is not None), ("n_jobs", n_jobs not in (1, None)):
        if given and not row.anytime:
            others = _listed(name for name in METHODS if METHODS[name].anytime)
            raise ValueError(f"method {method!r} cannot use {option}; these can: {others}")
    deadline = None if seconds is None else started + seconds
    return kind, row.load(), Options(deadline, _seed(seed), n_jobs)


def _named(what: str, name: str, table: Mapping[str, T]) -> T:
    if not isinstance(name, str) or name not in table:
        raise ValueError(f"unknown {what} {name!r}; choose from {_listed(table)}")
    return table[name]


def _listed(names: Iterable[str]) -> str:
    return ", ".join(map(repr, names))


def _seconds(time_limit: Any) -> float | None:
    if time_limit is None:
        return None
    if isinstance(time_limit, bool) or not isinstance(time_limit, numbers.Real):
        raise TypeError(f"time_limit must be a number of seconds or None, not {time_limit!r}")
    if not 0 <= float(time_limit) < math.inf:
        raise ValueError(f"time_limit must be finite and not negative, or None, not {time_limit}")
    return float(time_limit)


def _jobs(n_jobs: Any) -> int | None:
    if n_jobs is None:
        return None
    if isinstance(n_jobs, bool) or not isinstance(n_jobs, numbers.Integral):
        raise TypeError(f"n_jobs must be a whole number or None, not {n_jobs!r}")
    if int(n_jobs) == 0:
        raise ValueError("n_jobs must not be 0; 1 runs one job, and -1 one for each core")
    return int(n_jobs)


def _seed(seed: Any) -> int:
    """Unlike in NetworkX, None is one fixed seed, and draws nothing from a global generator."""
    if seed is None:
        return 0
    try:
        generator = create_py_random_state(
            int(seed) if isinstance(seed, numbers.Integral) else seed
        )
    except ValueError:
        raise ValueError(
            f"seed must be an int, a random.Random, a NumPy generator or None, not {seed!r}"
        ) from None
    return int(generator.random() * 2**53)
