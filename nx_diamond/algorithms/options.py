"""The caller's choice of problem, method and options, checked and put in the core's terms."""

import math
import numbers
from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cache
from typing import Any, Literal, TypeAlias, TypeVar

from networkx.utils import create_py_random_state

from nx_diamond.core.methods import METHODS, Algorithm, Method
from nx_diamond.core.problem import Kind, Options
from nx_diamond.core.record import Record

T = TypeVar("T")

# The keys of the two tables, for editors and type checkers.
MethodName: TypeAlias = Literal[
    "auto", "primal-dual", "exact", "algorithm-1", "algorithm-2", "algorithm-3"
]
ProblemName: TypeAlias = Literal["diamond", "feedback-vertex-set", "vertex-cover"]
AnyProblemMethodName: TypeAlias = Literal["auto", "primal-dual", "exact"]
Removal: TypeAlias = Literal["nodes", "edges"]
# Takes the seconds so far, the cost and the lower bound.
Progress: TypeAlias = bool | Callable[[float, Any, Any], object]

PROBLEMS = {
    "diamond": Kind.DIAMOND,
    "feedback-vertex-set": Kind.FEEDBACK_VERTEX_SET,
    "vertex-cover": Kind.VERTEX_COVER,
}
REMOVALS = "nodes", "edges"


@dataclass(slots=True)
class Request:
    """The arguments of `solve` but the graph, as the caller gave them."""

    weight: Any = None
    method: str = "auto"
    problem: ProblemName = "diamond"
    _: KW_ONLY
    time_limit: Any = None
    seed: Any = None
    n_jobs: Any = 1
    progress: Progress = False
    initial: Any = None
    gap: Any = None
    target: Any = None
    remove: str = "nodes"
    keep: Any = None
    include: Any = None
    certificate: bool = False


def choose(request: Request) -> tuple[Algorithm, Options]:
    """Check the arguments, and start the clock. An option that cannot be honoured is an error.

    The options lack `initial` and `progress`, which need the graph and a bar.
    """
    record, problem, method = Record(), request.problem, request.method
    kind, row = problem_kind(problem, request.remove), _named("method", method, METHODS)
    if kind not in row.kinds:
        others = _listed(name for name in METHODS if kind in METHODS[name].kinds)
        raise ValueError(f"method {method!r} cannot solve {problem!r}; choose from {others}")
    if method == "algorithm-1" and (request.remove == "edges" or request.keep is not None):
        raise ValueError(
            "method 'algorithm-1' treats all nodes alike, so it can neither keep some nor remove "
            "edges; any other method can"
        )
    seconds, n_jobs = seconds_of(request.time_limit), _jobs(request.n_jobs)
    gap, target = _gap(request.gap), _target(request.target)
    steering = {
        "time_limit": seconds,
        "n_jobs": None if n_jobs == 1 else n_jobs,
        "initial": request.initial,
        "gap": gap,
        "target": target,
        "certificate": _wish_for_certificate(request.certificate),
    }
    for option, value in steering.items():
        if value is not None and not row.anytime:
            others = _listed(name for name in METHODS if METHODS[name].anytime)
            raise ValueError(f"method {method!r} cannot use {option}; these can: {others}")
    if request.certificate and is_greedy(kind, request.remove):
        raise ValueError(
            f"there is no certificate for removing edges with {problem!r}, since nothing is "
            "searched: the dearest edges that fit stay, which is always optimal"
        )
    deadline = None if seconds is None else record.started + seconds
    options = Options(deadline, _seed(request.seed), n_jobs, gap=gap, target=target, record=record)
    return _loaded(row), options


@cache
def _loaded(method: Method) -> Algorithm:
    return method.load()


def problem_kind(problem: str, remove: str) -> Kind:
    kind = _named("problem", problem, PROBLEMS)
    if not isinstance(remove, str) or remove not in REMOVALS:
        raise ValueError(f"remove must be 'nodes' or 'edges', not {remove!r}")
    return kind


def misplaced(weight: Any) -> str:
    """Advice for a `weight` that is a value of another argument, as in solve(G, "exact")."""
    for argument, values in ("problem", PROBLEMS), ("method", METHODS), ("remove", REMOVALS):
        if isinstance(weight, str) and weight in values:
            return f". This argument is weight; you may have meant {argument}={weight!r}"
    return ""


def is_greedy(kind: Kind, remove: str) -> bool:
    """Whether Kruskal's method answers the question: what stays is a forest, or has no edge."""
    return remove == "edges" and kind is not Kind.DIAMOND


def _named(what: str, name: str, table: Mapping[str, T]) -> T:
    if not isinstance(name, str) or name not in table:
        raise ValueError(f"unknown {what} {name!r}; choose from {_listed(table)}")
    return table[name]


def _listed(names: Iterable[str]) -> str:
    return ", ".join(map(repr, names))


def seconds_of(time_limit: Any) -> float | None:
    if time_limit is None:
        return None
    if isinstance(time_limit, bool) or not isinstance(time_limit, numbers.Real):
        raise TypeError(f"time_limit must be a number of seconds or None, not {time_limit!r}")
    if not 0 <= float(time_limit) < math.inf:
        raise ValueError(f"time_limit must be finite and not negative, or None, not {time_limit}")
    return float(time_limit)


def _wish_for_certificate(certificate: Any) -> bool | None:
    if certificate not in (True, False):
        raise TypeError(f"certificate must be True or False, not {type(certificate).__name__}")
    return certificate or None


def _gap(gap: Any) -> float | None:
    if gap is None:
        return None
    if not 0 <= _number("gap", gap) <= 1:
        raise ValueError(f"gap must be from 0 to 1, such as 0.01 for 1%, not {gap}")
    return float(gap)


def _target(target: Any) -> Fraction | None:
    if target is None:
        return None
    target = _number("target", target)
    if not 0 <= target < math.inf:
        raise ValueError(f"target must be finite and not negative, or None, not {target}")
    return Fraction(target)


def _number(option: str, value: Any) -> Any:
    """A built-in number for one of any kind."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real | Decimal):
        raise TypeError(f"{option} must be a number or None, not {value!r}")
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, Decimal) and value.is_nan():  # it would raise in a comparison
        return math.nan
    if isinstance(value, Fraction):  # which may hold NumPy's integers, and wrap round
        return Fraction(int(value.numerator), int(value.denominator))
    return value if isinstance(value, Decimal) else float(value)


def _jobs(n_jobs: Any) -> int | None:
    if n_jobs is None or (type(n_jobs) is int and n_jobs):
        return n_jobs
    if isinstance(n_jobs, bool) or not isinstance(n_jobs, numbers.Integral):
        raise TypeError(f"n_jobs must be a whole number or None, not {n_jobs!r}")
    if int(n_jobs) == 0:
        raise ValueError("n_jobs must not be 0; 1 runs one job, and -1 one for each core")
    return int(n_jobs)


def _seed(seed: Any) -> int:
    """Unlike in NetworkX, None is one fixed seed, 0, and draws nothing from a global generator."""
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
