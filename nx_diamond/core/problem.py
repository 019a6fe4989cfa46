"""What a method is given, and what it gives back."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from fractions import Fraction
from typing import Any

from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.parameters import Parameters, current
from nx_diamond.core.record import Record
from nx_diamond.core.support.arrays import Vertices, Weights


class Kind(IntEnum):
    """The three problems. Each is the diamond problem with every edge counted this many times."""

    DIAMOND = 1
    FEEDBACK_VERTEX_SET = 2
    VERTEX_COVER = 3


@dataclass(frozen=True)
class Problem:
    """A graph, and for each vertex a weight from zero to infinity.

    A method may rely on there being a hitting set of finite weight.
    """

    graph: Graph
    weights: Weights
    kind: Kind = Kind.DIAMOND

    def __post_init__(self) -> None:
        if len(self.weights) != self.graph.vertex_count:
            raise ValueError("a problem needs one weight for each vertex")


# Takes the part of the work that is done, from 0 to 1, and the cost and the bound so far.
# The cost is None while there is no hitting set.
Report = Callable[[float, Fraction | None, Fraction], None]


@dataclass(frozen=True)
class Options:
    """How a method is to run. It is given only the options that its row of METHODS allows."""

    deadline: float | None = None  # on the clock of time.monotonic
    seed: int = 0  # from 0 to 2**63 - 1
    n_jobs: int | None = 1  # as joblib counts them
    progress: Report | None = None
    initial: Vertices | None = None  # distinct, and of finite weight
    gap: float | None = None
    target: Fraction | None = None  # as the caller counts costs
    in_floats: bool = False  # whether the caller will see the cost and the bound rounded to floats
    record: Record = field(default_factory=Record)
    proof_writer: Any = None  # the worker for a certificate: see pipeline/proof_writer.py
    parameters: Parameters = field(default_factory=current)
    # Takes a function that gives the best result so far. It is called if Ctrl-C ends the method.
    keep: Callable[[Callable[[], "Result"]], None] = lambda _: None

    @property
    def has_goal(self) -> bool:
        return self.gap is not None or self.target is not None


@dataclass(frozen=True)
class DualRow:
    """The inequality Σ coefficients[v]·x(v) ≥ beta, and the value y of its dual variable."""

    kind: str
    coefficients: dict[int, Fraction | int]
    beta: Fraction | int
    y: Fraction | int


@dataclass(frozen=True)
class Result:
    """A hitting set, and a bound that is at most the optimum, rounding errors included."""

    vertices: Vertices
    lower_bound: float | Fraction
    dual: Sequence[DualRow] | None = None
