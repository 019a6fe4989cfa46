"""The best answer to the whole problem at any moment, and whether it is good enough."""

import math
import sys
from fractions import Fraction

from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.pipeline.decomposition import Decomposition
from nx_diamond.core.problem import Options, Result
from nx_diamond.core.stop import Stop
from nx_diamond.core.support.rounding import float_below, round_up

LARGEST_FLOAT = Fraction(sys.float_info.max)


class Standing:
    """The better of an incumbent for the `whole`, and of the sum over the components, if any.

    It hears of every gain, from any thread, and sets `stop` once the caller has what was asked for.
    """

    def __init__(self, whole: Incumbent, options: Options, stop: Stop) -> None:
        self.whole, self.options, self.stop = whole, options, stop
        self.parts: Decomposition | None = None
        self.lifted_at: Fraction | None = None  # the components' cost when they were last lifted
        whole.on_gain = self.review
        options.keep(self.result)
        self.review()

    def split_into(self, parts: Decomposition) -> None:
        parts.report_to(self.review)
        self.parts = parts
        self.review()

    def cost(self) -> Fraction:
        return min(self.whole.cost, self.parts.cost()) if self.parts else self.whole.cost

    def bound(self) -> Fraction:
        if self.parts is None:
            return self.whole.bound
        return max(self.whole.bound, round_up(self.parts.bound(), self.whole.step))

    def review(self) -> None:
        record, gap, target = self.options.record, self.options.gap, self.options.target
        cost, bound = record.for_caller(self.cost()), record.for_caller(self.bound())
        record.add_gain(cost, bound)
        if self.options.in_floats and bound < cost < LARGEST_FLOAT:
            cost, bound = Fraction(float(cost)), Fraction(float_below(bound))
        if cost <= bound or (gap is not None and float(1 - bound / cost) <= gap):
            self.stop.set()
        if target is not None:
            if cost <= target or bound > target:
                self.stop.set()
            if self.options.in_floats and target < LARGEST_FLOAT:
                # A set just above the target may round to it, and a bound must pass a whole float.
                target = Fraction(math.nextafter(float_below(target), math.inf))
            self.whole.limit = record.for_method(target)
            if self.parts:
                self.parts.limit_to(self.whole.limit)

    def lift(self) -> None:
        """Offer the whole what its components have found."""
        if self.parts and (cost := self.parts.cost()) != self.lifted_at:
            self.whole.raise_bound(self.parts.bound())
            if not self.whole.closed:
                self.whole.offer(self.parts.lift())
            self.lifted_at = cost

    def result(self) -> Result:
        self.lift()
        return Result(self.whole.best.vertices, self.bound())
