"""The best answer to the whole problem at any moment, and whether it is good enough."""

import math
import sys
from fractions import Fraction

from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.pipeline.decomposition import Decomposition
from nx_diamond.core.problem import Options, Result
from nx_diamond.core.support.rounding import float_below, round_up

LARGEST_FLOAT = Fraction(sys.float_info.max)


class BestKnown:
    """The better of an incumbent for the `original` problem, and of the sum over its components."""

    def __init__(self, original: Incumbent, options: Options) -> None:
        self.original, self.options = original, options
        self.parts: Decomposition | None = None
        self.lifted_at: Fraction | None = None  # the components' cost when they were last lifted

    def cost(self) -> Fraction:
        return min(self.original.cost, self.parts.cost()) if self.parts else self.original.cost

    def parts_cost(self) -> Fraction:
        assert self.parts
        return self.parts.cost()

    def open_components(self) -> list[Incumbent]:
        return self.parts.open_incumbents() if self.parts else []

    def bound(self) -> Fraction:
        if self.parts is None:
            return self.original.bound
        return max(self.original.bound, round_up(self.parts.bound(), self.original.step))

    def shown_bound(self) -> Fraction:
        """With a certificate's. That one counts exact costs, which a float may fall short of."""
        if writer := self.options.proof_writer:
            return max(self.bound(), min(self.options.record.for_method(writer.bound), self.cost()))
        return self.bound()

    def review(self) -> bool:
        """Note any gain in the history. True once the caller has what was asked for."""
        record, gap, target = self.options.record, self.options.gap, self.options.target
        cost, bound = record.for_caller(self.cost()), record.for_caller(self.shown_bound())
        record.add_gain(cost, bound)
        if self.options.in_floats and bound < cost < LARGEST_FLOAT:
            cost, bound = Fraction(float(cost)), Fraction(float_below(bound))
        if cost <= bound or (gap is not None and float(1 - bound / cost) <= gap):
            return True
        if target is None:
            return False
        limit = target
        if self.options.in_floats and target < LARGEST_FLOAT:
            # A set just above the target may round to it, and a bound must pass a whole float.
            limit = Fraction(math.nextafter(float_below(target), math.inf))
        self.original.limit = record.for_method(limit)
        if self.parts:
            self.parts.limit_to(self.original.limit)
        return cost <= target or bound > target

    def lift(self) -> None:
        """Offer the original what its components have found."""
        if self.parts and (cost := self.parts.cost()) != self.lifted_at:
            self.original.raise_bound(self.parts.bound())
            if not self.original.closed:
                self.original.offer(self.parts.lift())
            self.lifted_at = cost

    def result(self) -> Result:
        self.lift()
        return Result(self.original.best.vertices, self.bound())
