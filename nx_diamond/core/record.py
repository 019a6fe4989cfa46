"""What a method makes known while it runs."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from fractions import Fraction
from time import monotonic

MOST_POINTS = 255  # of the history, before the answer itself is added


@dataclass
class Record:
    """The clock, the stages and the gains of one call.

    A method counts without the `paid` weight of forced vertices, and with a weight of 1.0 as
    `unit`. The history counts as the caller does.
    """

    started: float = field(default_factory=monotonic)
    paid: Fraction = Fraction(0)
    unit: Fraction = Fraction(1)
    seconds: dict[str, float] = field(default_factory=dict)  # of each stage
    history: list[tuple[float, Fraction, Fraction]] = field(default_factory=list)
    kernel_size: tuple[int, int] | None = None  # the vertices and edges that presolve left
    component_counts: Callable[[], tuple[int, int]] | None = None  # all, and the proven ones
    rule_counts: dict[str, int] = field(default_factory=dict)

    def end_stage(self, name: str) -> None:
        """Charge the time since the last stage ended to this one."""
        spent = monotonic() - self.started - sum(self.seconds.values())
        self.seconds[name] = self.seconds.get(name, 0.0) + spent

    @contextmanager
    def stage(self, name: str) -> Iterator[None]:
        """End this stage with the block, even if Ctrl-C is what ends it."""
        try:
            yield
        finally:
            self.end_stage(name)

    def for_caller(self, amount: Fraction) -> Fraction:
        return (self.paid + amount) * self.unit

    def for_method(self, amount: Fraction) -> Fraction:
        return amount / self.unit - self.paid

    def add_gain(self, cost: Fraction, bound: Fraction) -> None:
        """Note a cost and a bound, as the caller counts them, unless neither is a gain."""
        if self.history:
            _, last_cost, last_bound = self.history[-1]
            if cost >= last_cost and bound <= last_bound:
                return
            cost, bound = min(cost, last_cost), max(bound, last_bound)
        if len(self.history) == MOST_POINTS:
            self._thin()
        self.history.append((monotonic() - self.started, cost, bound))

    def _thin(self) -> None:
        """Drop the point whose neighbours are closest in time."""
        times = [time for time, _, _ in self.history]
        del self.history[min(range(1, len(times) - 1), key=lambda i: times[i + 1] - times[i - 1])]
