"""The answer of `solve`."""

import math
import sys
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import ROUND_FLOOR, Context, Decimal
from fractions import Fraction
from time import monotonic
from typing import Any, Generic

from typing_extensions import TypeVar, override

from nx_diamond.adapters.warning import warn
from nx_diamond.adapters.weights import NodeWeights
from nx_diamond.algorithms.options import ProblemName
from nx_diamond.algorithms.statistics import Statistics
from nx_diamond.algorithms.status import Status
from nx_diamond.core.record import Record
from nx_diamond.core.support.arrays import Vertices
from nx_diamond.core.support.rounding import float_below

__all__ = ["Solution"]

Node = TypeVar("Node", bound=Hashable, default=Any, covariant=True)

LARGEST_FLOAT = Fraction(sys.float_info.max)


@dataclass(frozen=True, repr=False)
class Solution(Generic[Node]):
    """A hitting set, with a proof of how far from the optimum it can be.

    For type checkers it is generic in the type of its nodes, which is ``Any`` unless given.

    Attributes
    ----------
    nodes : frozenset
        The nodes to remove. For igraph they are vertex ids. If edges are removed it is empty,
        and a loop over it warns that `edges` was probably meant.
    edges : frozenset or None
        With ``remove="edges"``, the edges to remove, as the graph's library names them; for a
        table, its rows. Otherwise None. Type checkers let you use it without a test for None.
    cost : number
        The sum of their weights, in the caller's own type: ints stay ints.
    lower_bound : number
        No hitting set costs less.
    optimal : bool
        Whether the bound meets the cost. If not, the set may still be optimal, without a proof.
    gap : float
        ``(cost - lower_bound) / cost``, from 0 to 1: the most that a better set could save.
    status : str
        Why the run ended: ``"optimal"``; ``"gap"``, ``"target"`` or ``"time_limit"`` if that option
        was met; ``"effort"`` if the method did all the work that it does without a time limit;
        ``"interrupted"``; or ``"limit"`` if a proof met a limit of its own, such as memory.
    message : str
        The same in one sentence. Unless the set is optimal, it says what would get further.
    problem : str
        The problem that was asked for. Like `status` and `message`, it takes no part in
        comparisons, and is None in a pickle from a version that did not have it.
    method : str
        The method that was asked for.
    dual : sequence or None
        For the paper's methods, the inequalities behind the bound. Each row has a `kind`, the
        `coefficients` of its nodes, its right side `beta`, and its dual value `y`.
    certificate : dict or None
        With ``certificate=True``, the proof of `lower_bound`, for :func:`verify`. It is plain data
        that ``json.dumps`` takes, and takes no part in comparisons.
    statistics : object or None
        What happened during the run; it prints as a table. It has the sizes `nodes`, `edges`,
        `presolved_nodes` and `presolved_edges`, the counts of `components`, `proven_components`
        and `reductions`, the `seconds` of each stage, and the `history`: a tuple
        ``(seconds, cost, lower_bound)`` for each gain. It takes no part in comparisons, and is
        None in a pickle from a version that had no statistics.
    """

    nodes: frozenset[Node]
    cost: float
    lower_bound: float
    optimal: bool
    gap: float
    method: str
    dual: Sequence[Any] | None = field(default=None, hash=False)
    statistics: Statistics | None = field(default=None, compare=False, repr=False)
    # With Any in place of None, type checkers allow both a loop over it and a test for None.
    edges: frozenset[Any] | Any = None
    certificate: dict[str, Any] | None = field(default=None, compare=False, repr=False)
    problem: ProblemName | None = field(default=None, compare=False, kw_only=True)
    status: Status | None = field(default=None, compare=False, kw_only=True)
    message: str | Any = field(default=None, compare=False, kw_only=True)

    @override
    def __repr__(self) -> str:
        members, noun = (self.nodes, "node") if self.edges is None else (self.edges, "edge")
        size = f"1 {noun}" if len(members) == 1 else f"{len(members)} {noun}s"
        quality = "optimal" if self.optimal else f"gap {100 * self.gap:.3g}%"
        return (
            f"<Solution: {size}, cost {self.cost}, lower bound {self.lower_bound}, "
            f"{quality}, method {self.method!r}>"
        )


# Pickles then name the public path, and outlive a move of this file.
Solution.__module__ = "nx_diamond"


class NoNodes(frozenset[Any]):
    """The `nodes` of a solution that removes edges. Removing them would do nothing, in silence."""

    @override
    def __iter__(self) -> Iterator[Any]:
        warn("this solution removes edges, so its nodes are empty; use its edges instead")
        return super().__iter__()

    @override
    def __reduce__(self) -> tuple[Any, ...]:
        return frozenset, ()  # so that no pickle names this class

    @override
    def __repr__(self) -> str:
        return "frozenset()"


def figures(
    weights: NodeWeights, vertices: list[int] | Vertices, bound: Fraction, target: Fraction | None
) -> tuple[Any, Any, bool, float]:
    """A set's `cost`, `lower_bound`, `optimal` and `gap`, in the caller's own type of number."""
    cost = weights.total(vertices)
    if isinstance(cost, float):  # a rounded sum: a gap that it cannot show is no gap
        exact = weights.exact_total(vertices)
        optimal = cost < math.inf and 2 * (exact - bound) < math.ulp(cost)
        if target is not None and bound <= target < cost:  # but rounding must not say "no"
            if exact <= target:
                cost = in_type_of(cost, exact)
            else:
                optimal = False
        lower_bound = in_type_of(cost, bound)
    else:
        optimal = bound >= (cost if type(cost) is int else Fraction(cost))
        lower_bound = cost if optimal else in_type_of(cost, bound)
    if optimal:
        gap = 0.0
    elif cost == math.inf:  # a sum of floats that overflowed
        gap = 1.0
    else:
        gap = float(1 - Fraction(lower_bound) / Fraction(cost))
    return cost, lower_bound, optimal, gap


def statistics_of(record: Record, size: tuple[int, int], cost: Any, bound: Any) -> Statistics:
    """The history ends on the solution's own numbers, and no earlier point claims more."""
    history = [
        (seconds, max(in_type_of(cost, upper), cost), min(in_type_of(cost, lower), bound))
        for seconds, upper, lower in record.history
    ]
    if not history or history[-1][1:] != (cost, bound):
        history.append((monotonic() - record.started, cost, bound))
    presolved: tuple[int | None, int | None] = record.kernel_size or (None, None)
    components: tuple[int | None, int | None] = (
        record.component_counts() if record.component_counts else (None, None)
    )
    return Statistics(
        *size,
        *presolved,
        *components,
        {rule: count for rule, count in record.rule_counts.items() if count},
        dict(record.seconds),
        tuple(history),
    )


def in_type_of(cost: Any, bound: Fraction) -> Any:
    """The bound, rounded down if the type cannot hold it or it would have too many digits."""
    if isinstance(cost, Decimal):
        return Context(prec=28, rounding=ROUND_FLOOR).divide(bound.numerator, bound.denominator)
    if isinstance(cost, Fraction) and bound.denominator < 2**53:
        return bound
    if isinstance(cost, int) and bound.denominator == 1:
        return bound.numerator
    return float_below(min(bound, LARGEST_FLOAT))
