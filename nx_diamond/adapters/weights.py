"""The caller's weights: read, checked, and summed in the caller's own numbers."""

import math
import numbers
import reprlib
import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from decimal import MAX_PREC, Decimal, localcontext
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nx_diamond.adapters.base import MISSING, Adapter
from nx_diamond.adapters.columns import as_list, is_column, is_labelled, values_of
from nx_diamond.adapters.warning import plain, warn
from nx_diamond.core.support.arrays import Vertices, Weights
from nx_diamond.core.support.rounding import exact_sum, float_below

ONE = Fraction(1)
EXACT_INTEGERS = 2.0**53  # floats hold every integer below this
COMMON_NUMBERS: dict[type, type] = {
    **dict.fromkeys([int, np.int32, np.int64], int),
    **dict.fromkeys([float, np.float32, np.float64], float),
}


class NodeWeights:
    """A weight for each node. `floats` × `unit` is for the core, and never exceeds the caller's.

    The unit makes Fractions and Decimals whole where it can, so that floats hold them exactly.
    """

    def __init__(self, adapter: Adapter, weight: Any, advice: str = "") -> None:
        """The `advice` ends the warning for a name that is no attribute."""
        self.unit, self.are_given = ONE, weight is not None
        # Int or float, if all weights have that type and `floats` holds them exactly.
        self.kind: type | None = int
        if weight is None:
            self.floats = np.ones(len(adapter.nodes))
            return
        values = _look_up(adapter, weight, advice)
        if isinstance(values, np.ndarray) and _fits_floats(values):
            self.floats = values.astype(np.float64)
            self.kind = float if values.dtype.kind == "f" else int
            return
        self.kind = None
        values, self.floats = _checked(as_list(values), adapter)
        self.values = values
        if denominator := _common_denominator(values):
            self.unit /= denominator
            whole = (v if v == math.inf else Fraction(v) * denominator for v in values)
            self.floats = np.fromiter(whole, np.float64)

    @cached_property
    def values(self) -> list[Any] | None:
        """Each weight as a built-in number, or None if the caller gave none."""
        if not self.are_given:
            return None
        return self._values_of(np.arange(len(self.floats), dtype=np.int32))

    def zero(self) -> Any:
        """Nothing, in the type that a sum of all the finite weights has."""
        if self.kind:
            return self.kind(0)
        kinds = {type(value) for value in self.values or () if value < math.inf}
        return next((kind for kind in (float, Fraction, Decimal) if kind in kinds), int)(0)

    def sort_keys(self) -> Weights:
        """Floats that compare as the weights do, even those that `floats` cannot tell apart."""
        if self.kind or self.floats.tolist() == self.values:
            return self.floats
        values = self._values_of(range(len(self.floats)))
        ranks = {value: rank for rank, value in enumerate(sorted(set(values)))}
        return np.array([ranks[value] for value in values], np.float64)

    def exact_total(self, vertices: Sequence[int] | Vertices) -> Fraction:
        """The cost of these vertices, without rounding."""
        if not self.are_given:
            return Fraction(len(vertices))
        if self.kind:
            return _sum_of_floats(self.floats[np.asarray(vertices, np.intp)])
        return _exact_sum(self._values_of(vertices))

    def total(self, vertices: Sequence[int] | Vertices) -> Any:
        """The cost of these vertices: exact, or rounded once if there are floats among them."""
        if not self.are_given:
            return len(vertices)
        values = self._values_of(vertices)
        kinds = set(map(type, values))
        if float in kinds:
            try:  # fsum would round each value that is no float, before it rounds the sum
                return math.fsum(values) if kinds == {float} else float(_exact_sum(values))
            except OverflowError:  # a weight or the sum is beyond the floats
                return math.inf
        with localcontext(prec=MAX_PREC):  # a rounded sum of Decimals could fall below the bound
            return sum(map(Fraction, values) if {Decimal, Fraction} <= kinds else values)

    def _values_of(self, vertices: Sequence[int] | Vertices) -> list[Any]:
        if not self.kind:
            assert self.values is not None
            return list(map(self.values.__getitem__, as_list(vertices)))
        floats = self.floats[np.asarray(vertices, np.intp)]
        return as_list(floats.astype(np.int64) if self.kind is int else floats)


def _fits_floats(values: NDArray[Any]) -> bool:
    """Whether these are valid weights, and 64-bit floats hold them exactly."""
    if values.dtype.kind == "f":
        return values.itemsize <= 8 and bool((values >= 0).all())
    return bool(((values >= 0) & (values < EXACT_INTEGERS)).all())


def _exact_sum(values: list[Any]) -> Fraction:
    """Floats and ints are summed among themselves, since each sum of Fractions is slow."""
    floats = np.array([value for value in values if type(value) is float])
    others = (v if type(v) is int else Fraction(v) for v in values if type(v) is not float)
    return sum(others) + _sum_of_floats(floats)


def _sum_of_floats(floats: Weights) -> Fraction:
    with suppress(OverflowError), np.errstate(over="ignore"):
        return exact_sum(floats)
    return sum(map(Fraction, floats.tolist()), Fraction(0))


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


def _look_up(adapter: Adapter, weight: Any, advice: str) -> list[Any] | NDArray[Any]:
    """Each vertex's value as the caller gave it, and 1 where there is none."""
    weight, noun = adapter.plain_weight(weight), adapter.noun
    if is_labelled(weight):
        weight = adapter.aligned(weight, "weight")
    if is_labelled(weight):
        weight = _by_label(weight, adapter)
    elif hasattr(weight, "items") and not hasattr(weight, "get"):  # as rustworkx's mappings
        weight = dict(weight.items())
    if hasattr(weight, "get"):
        values = _from_mapping(adapter, weight)
    elif adapter.nodes_are_positions and _is_sequence(weight):
        values = adapter.by_position(values_of(weight) if is_column(weight) else weight, "weight")
        if isinstance(values, np.ndarray):
            return values
        values = [MISSING if value is None else value for value in values]
    elif _is_name(weight):
        values = _from_attribute(adapter, weight, advice)
    elif noun == "edge":
        raise TypeError(
            "weight must be the name of an edge attribute, a mapping from edge to cost or a "
            f"sequence; not {type(weight).__name__}"
        )
    else:
        raise TypeError(
            "weight must be the name of a node attribute, a mapping from node to cost, G.degree "
            f"or, if the nodes are indices, a sequence; not {type(weight).__name__}. For the "
            "costs of edges, pass remove='edges'"
        )
    return [1 if value is MISSING else value for value in values]


def _from_attribute(adapter: Adapter, name: Hashable, advice: str) -> list[Any]:
    values, noun = adapter.node_attribute(name), adapter.noun
    if values and all(value is MISSING for value in values):
        cause, other = f"no {noun} has the attribute {name!r}", "edge" if noun == "node" else "node"
        if adapter.edges_have(name):
            cause = f"the {other}s have the attribute {name!r}, but costs are on {noun}s"
            cause += " and none has it"
        warn(f"{cause}, so every {noun} costs 1{advice}")
    return values


def _from_mapping(adapter: Adapter, weight: Any) -> list[Any]:
    """A mapping may have spare keys if it has every node. If not, they are likely to be slips."""
    nodes, noun = adapter.nodes, adapter.noun
    # By `get`, since indexing a defaultdict would write to it.
    values = [weight.get(node, MISSING) for node in nodes]
    found, spare = sum(value is not MISSING for value in values), []
    if isinstance(weight, Mapping):
        adapter.warn_if_ambiguous(weight, "weight")
        # The two orders of an edge's ends could disagree, even if no cost is missing.
        if found < len(weight) and (found < len(nodes) or noun == "edge"):
            spare = _by_other_names(adapter, weight, values)
            found = sum(value is not MISSING for value in values)
    if nodes and not found:
        first = f"the first {noun} is {plain(nodes[0])!r}"
        warn(f"no {noun} is a key of the weight mapping ({first}), so every {noun} costs 1")
    elif spare and found < len(nodes):
        lacking = next(node for node, value in zip(nodes, values, strict=True) if value is MISSING)
        warn(
            f"the key {plain(spare[0])!r} of the weight mapping is no {noun} of the graph and is "
            f"ignored, while the {noun} {plain(lacking)!r} has no key and costs 1"
        )
    return values


def _by_other_names(adapter: Adapter, weight: Mapping[Any, Any], values: list[Any]) -> list[Any]:
    """Enter each key's value for all that it names, and return the keys that name nothing.

    The key of one edge overrules a pair of nodes, which names all the edges between them.
    """
    spare, keys = [], dict[int, Any]()
    for key in sorted(weight, key=_is_pair):
        if not (vertices := adapter.named(key)):
            spare.append(key)
        for vertex in vertices:
            first = keys.setdefault(vertex, key)
            if first is key:
                values[vertex] = weight[key]
            elif _is_pair(first) == _is_pair(key) and weight[first] != weight[key]:
                raise ValueError(
                    f"{adapter.noun} {plain(adapter.nodes[vertex])!r} has two weights: "
                    f"{weight[first]} as {plain(first)!r}, and {weight[key]} as {plain(key)!r}"
                )
    return spare


def _is_pair(key: Any) -> bool:
    return isinstance(key, tuple) and len(key) == 2


def _by_label(series: Any, adapter: Adapter) -> dict[Any, Any]:
    """A Series as a dict. Its own `get` is slow and, before pandas 3, takes positions too."""
    for label in filter(adapter.named, series.index[series.index.duplicated()]):
        raise ValueError(
            f"{adapter.noun} {plain(label)!r} has several weights: the Series repeats its label"
        )
    return dict(series.items())


def _is_sequence(weight: Any) -> bool:
    is_text = isinstance(weight, str | bytes)
    return is_column(weight) or (isinstance(weight, Sequence) and not is_text)


def _is_name(weight: Any) -> bool:
    """NetworkX lets any hashable name an attribute, but some are surely meant as something else."""
    if isinstance(weight, Iterable):
        return isinstance(weight, str | bytes | tuple)
    return isinstance(weight, Hashable) and not isinstance(weight, bool) and not callable(weight)


def _checked(values: list[Any], adapter: Adapter) -> tuple[list[Any], Weights]:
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
    values = [_number(value, adapter, vertex) for vertex, value in enumerate(values)]
    return values, np.array([float_below(value) for value in values])


def _number(value: Any, adapter: Adapter, vertex: int) -> int | float | Fraction | Decimal:
    """One weight as a built-in number, whose sums cannot wrap round as NumPy's do."""
    number: int | float | Fraction | Decimal
    noun, node = adapter.noun, plain(adapter.nodes[vertex])
    if isinstance(value, Decimal):
        number = value if value.is_finite() else math.nan if value.is_nan() else float(value)
    elif isinstance(value, numbers.Integral | np.bool_):
        number = int(value)
    elif isinstance(value, numbers.Rational):
        number = Fraction(int(value.numerator), int(value.denominator))
    elif isinstance(value, numbers.Real):
        number = float_below(value)
    else:
        raise TypeError(
            f"{noun} {node!r} has the weight {reprlib.repr(plain(value))}, not a real number"
        )
    if not number >= 0:
        raise ValueError(f"{noun} {node!r} has the weight {value}; it must be zero or more")
    if sys.float_info.max < number < math.inf:
        raise ValueError(f"{noun} {node!r} has a weight too large for a float; use inf to keep it")
    return number
