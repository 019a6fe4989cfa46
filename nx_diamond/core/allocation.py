"""The one rule by which rival techniques divide work."""

from collections.abc import Hashable, Mapping
from typing import Generic, TypeVar

T = TypeVar("T", bound=Hashable)


class Allocation(Generic[T]):
    """A fixed part of the work goes by weights, so that each technique can show what it gains.

    The rest goes by what each has lately gained for a unit of work. Work is counted, not timed, so
    a run can be repeated.
    """

    def __init__(self, fixed_part: float, memory: float) -> None:
        """`memory` is what is left of a technique's record when its next result comes in."""
        self.fixed_part, self.memory = min(fixed_part, 1), memory
        self.records: dict[T, tuple[float, float]] = {}  # the gain and the work

    def note(self, technique: T, gain: float, work: float) -> None:
        past_gain, past_work = self.records.get(technique, (0.0, 0.0))
        self.records[technique] = self.memory * past_gain + gain, self.memory * past_work + work

    def parts(self, weights: Mapping[T, float]) -> dict[T, float]:
        """They sum to 1. While no technique gains, all of the work goes by the weights."""
        rates = {each: self._rate(each) for each in weights}
        all_weights, all_rates = sum(weights.values()), sum(rates.values())
        if not all_rates:
            return {each: weights[each] / all_weights for each in weights}
        fixed, free = self.fixed_part / all_weights, (1 - self.fixed_part) / all_rates
        return {each: fixed * weights[each] + free * rates[each] for each in weights}

    def _rate(self, technique: T) -> float:
        gain, work = self.records.get(technique, (0.0, 0.0))
        return gain / (1 + work)
