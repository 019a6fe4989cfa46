"""The caller's weights: read, checked, and summed in the caller's own numbers."""

import math
import numbers
import reprlib
import sys
import warnings
from collections.abc import Hashable, Iterable, Sequence
from contextlib import suppress
from decimal import MAX_PREC, Decimal, localcontext
from fractions import Fraction
from types import FrameType
from typing import Any

import numpy as np

from nx_diamond.adapters.base import MISSING, Adapter
from nx_diamond.adapters.foreign import is_instance
from nx_diamond.core.support.arrays import Weights
from nx_diamond.core.support.rounding import exact_sum, float_below

EXACT_INTEGERS = 2.0**53  # floats hold every integer below this
COMMON_NUMBERS: dict[type, type] = {
    **dict.fromkeys([int, np.int32, np.int64], int),
    **dict.fromkeys([float, np.float32, np.float64], float),
}


class NodeWeights:
    """A weight for each vertex. `floats` × `unit` is for the core, and never exceeds the caller's.

    The unit makes Fractions and Decimals whole where it can, so that floats hold them exactly.
    """

    def __init__(self, adapter: Adapter, weight: Any) -> None:
        self.values: list[Any] | None = None
        self.unit = Fraction(1)
        if weight is None:
            self.floats = np.ones(len(adapter.nodes))
            return
        self.values, self.floats = _checked(_look_up(adapter, weight), adapter.nodes)
        if denominator := _common_denominator(self.values):
            self.unit /= denominator
            whole = (v if v == math.inf else Fraction(v) * denominator for v in self.values)
            self.floats = np.fromiter(whole, np.float64)

    def exact_total(self, vertices: Sequence[int]) -> Fraction:
        """The cost of these vertices, without rounding."""
        return _exact_sum([1 if self.values is None else self.values[v] for v in vertices])

    def total(self, vertices: Sequence[int]) -> Any:
        """The cost of these vertices: exact, or rounded once if there are floats among them."""
        if self.values is None:
            return len(vertices)
        values = [self.values[vertex] for vertex in vertices]
        kinds = set(map(type, values))
        if float in kinds:
            try:  # fsum would round each value that is no float, before it rounds the sum
                return math.fsum(values) if kinds == {float} else float(_exact_sum(values))
            except OverflowError:  # a weight or the sum is beyond the floats
                return math.inf
        with localcontext(prec=MAX_PREC):  # a rounded sum of Decimals could fall below the bound
            return sum(map(Fraction, values) if {Decimal, Fraction} <= kinds else values)


def _exact_sum(values: list[Any]) -> Fraction:
    """Floats and ints are summed among themselves, since each sum of Fractions is slow."""
    floats = [value for value in values if type(value) is float]
    others = (v if type(v) is int else Fraction(v) for v in values if type(v) is not float)
    total = Fraction(sum(others))
    with suppress(OverflowError), np.errstate(over="ignore"):
        return total + exact_sum(np.array(floats))
    return sum(map(Fraction, floats), total)


def _common_denominator(values: list[Any]) -> int | None:
    """What turns Fractions or Decimals, and all values beside them, into exact whole floats."""
    if not {Fraction, Decimal} & set(map(type, values)):
        return None
    finite = set(values) - {math.inf}
    greatest, denominator = Fraction(max(finite, default=0)), 1
    for value in finite:
        if 0 < value < 1 / EXACT_INTEGERS:  # also spares us the digits of Decimal("1e-999999")
            return None
        denominator = math.lcm(denominator, Fraction(value).denominator)
        if greatest * denominator >= EXACT_INTEGERS:
            return None
    return denominator


def _look_up(adapter: Adapter, weight: Any) -> list[Any]:
    """Each vertex's value as the caller gave it, and 1 where there is none."""
    weight = adapter.plain_weight(weight)
    if is_instance(weight, "pandas.Series"):
        weight = _by_label(weight, adapter.nodes)
    is_mapping = hasattr(weight, "get")
    if is_mapping:
        # By `get`, since indexing a defaultdict would write to it.
        values = [weight.get(node, MISSING) for node in adapter.nodes]
    elif adapter.nodes_are_positions and _is_sequence(weight):
        values = weight.tolist() if isinstance(weight, np.ndarray) else list(weight)
        if len(values) != len(adapter.nodes):
            raise ValueError(f"weight has {len(values)} values for {len(adapter.nodes)} nodes")
        return [1 if value is None else value for value in values]
    elif _is_name(weight):
        values = adapter.node_attribute(weight)
    else:
        raise TypeError(
            "weight must be the name of a node attribute, a mapping from node to cost, "
            f"G.degree or, for igraph, a sequence; not {type(weight).__name__}"
        )
    if values and all(value is MISSING for value in values):
        if is_mapping:
            _warn(
                f"no node is a key of the weight mapping (the first node is {adapter.nodes[0]!r})"
            )
        elif adapter.edges_have(weight):
            _warn(
                f"the edges have the attribute {weight!r}, but costs are on nodes and none has it"
            )
        else:
            _warn(f"no node has the attribute {weight!r}")
    return [1 if value is MISSING else value for value in values]


def _by_label(series: Any, nodes: Sequence[Any]) -> dict[Any, Any]:
    """A Series as a dict. Its own `get` is slow and, before pandas 3, takes positions too."""
    repeated = set(series.index[series.index.duplicated()])
    for node in nodes if repeated else ():
        if node in repeated:
            raise ValueError(f"node {node!r} has several weights: the Series repeats its label")
    return dict(series.items())


def _is_sequence(weight: Any) -> bool:
    if isinstance(weight, np.ndarray):
        return weight.ndim > 0
    return isinstance(weight, Sequence) and not isinstance(weight, str | bytes)


def _is_name(weight: Any) -> bool:
    """NetworkX lets any hashable name an attribute, but some are surely meant as something else."""
    if isinstance(weight, Iterable):
        return isinstance(weight, str | bytes | tuple)
    return isinstance(weight, Hashable) and not isinstance(weight, bool) and not callable(weight)


def _checked(values: list[Any], nodes: Iterable[Any]) -> tuple[list[Any], Weights]:
    """The values as Python's own numbers, and as floats."""
    kinds = set(map(type, values))
    if kinds <= COMMON_NUMBERS.keys():  # the usual case, at array speed
        if not kinds <= {int, float}:
            values = [COMMON_NUMBERS[type(value)](value) for value in values]
        with suppress(OverflowError):
            floats = np.array(values, np.float64)
            for vertex in np.flatnonzero((floats >= EXACT_INTEGERS) & (floats < math.inf)):
                floats[vertex] = float_below(values[vertex])
            if (floats >= 0).all():
                return values, floats
    values = [_number(value, node) for value, node in zip(values, nodes, strict=True)]
    return values, np.array([float_below(value) for value in values])


def _number(value: Any, node: Any) -> int | float | Fraction | Decimal:
    """One weight as a built-in number, whose sums cannot wrap round as NumPy's do."""
    number: int | float | Fraction | Decimal
    if isinstance(value, Decimal):
        number = value if value.is_finite() else math.nan if value.is_nan() else float(value)
    elif isinstance(value, numbers.Integral | np.bool_):
        number = int(value)
    elif isinstance(value, numbers.Rational):
        number = Fraction(value)
    elif isinstance(value, numbers.Real):
        number = float_below(value)
    else:
        raise TypeError(f"node {node!r} has the weight {reprlib.repr(value)}, not a real number")
    if not number >= 0:
        raise ValueError(f"node {node!r} has the weight {value}; it must be zero or more")
    if sys.float_info.max < number < math.inf:
        raise ValueError(f"node {node!r} has a weight too large for a float; use inf to keep it")
    return number


def _warn(cause: str) -> None:
    """Warn at the caller's line, however many frames NetworkX's dispatch has put in between."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and _is_library(frame):
        frame, level = frame.f_back, level + 1
    warnings.warn(f"{cause}, so every node costs 1", stacklevel=level)


def _is_library(frame: FrameType) -> bool:
    package = frame.f_globals.get("__name__", "").partition(".")[0]
    return package in ("nx_diamond", "networkx") or frame.f_code.co_name.startswith("argmap_")
