"""How long a search may go on: counted in work, in seconds, or both."""

import math
from time import monotonic, sleep

from cython.cimports.cpython.exc import PyErr_CheckSignals

from nx_diamond.core.stop import Stop

# Each look takes the GIL, for which a busy thread may keep us waiting for 5 ms.
WORK_BETWEEN_PAUSES = 1_000_000
WORK_BETWEEN_CLOCKS = 100_000


class Budget:
    """An allowance of work, a deadline on the clock of time.monotonic, and a signal to stop.

    A unit of work is what takes about 10 ns. It is counted, never timed, so a search without a
    deadline ends at the same step on every machine. A budget belongs to one thread.

    Every long loop spends from a budget, if only an endless one, for that lets Ctrl-C through.
    """

    def __init__(
        self, work: float = math.inf, deadline: float = math.inf, stop: Stop | None = None
    ) -> None:
        self.work = work
        self.deadline = deadline
        self.stop = stop
        self.parent: Budget | None = None
        self.spent = self.next_look = self.last_pause = 0
        self.over = False

    def __reduce__(self) -> tuple[object, ...]:
        """Another machine has another clock, so the deadline travels as the seconds left."""
        is_stopped = self.stop is not None and self.stop.is_set()
        return _arrived, (self.work_left(), 0.0 if is_stopped else self.seconds_left())

    def spend(self, work: int) -> bool:
        """Count `work` units. False once the budget is used up. Lets KeyboardInterrupt through."""
        self._count(work)
        if self.spent >= self.next_look:
            self._look()
        return not self.over

    def is_over(self) -> bool:
        """Like `not spend(0)`, but with a fresh look at the clock. For use between long steps."""
        self._look()
        return self.over

    def work_left(self) -> float:
        return max(self.work - self.spent, 0.0)

    def seconds_left(self) -> float:
        return max(self.deadline - monotonic(), 0.0)

    def part(self, fraction: float, most_work: float = math.inf) -> "Budget":
        """A part of the work that is left. What it spends counts against this budget too."""
        part = Budget(min(fraction * self.work_left(), most_work), self.deadline, self.stop)
        part.parent = self
        return part

    def without_limit(self) -> "Budget":
        """A budget of its own, which only the deadline or the signal ends."""
        return Budget(math.inf, self.deadline, self.stop)

    def _count(self, work: int) -> None:
        self.spent += work
        if self.parent is not None:
            self.parent._count(work)

    def _look(self) -> None:
        if self.spent >= self.last_pause + WORK_BETWEEN_PAUSES:
            self.last_pause = self.spent
            sleep(0)  # hands over the GIL, for a caller that holds it all the time
        PyErr_CheckSignals()
        timed = self.deadline < math.inf
        step = WORK_BETWEEN_CLOCKS if timed else WORK_BETWEEN_PAUSES
        self.next_look = self.spent + math.ceil(min(step, self.work_left()))
        if self.spent >= self.work or (timed and monotonic() >= self.deadline):
            self.over = True
        if self.stop is not None and self.stop.is_set():
            self.over = True
        if self.over:
            self.next_look = self.spent + step


def _arrived(work: float, seconds: float) -> Budget:
    return Budget(work, monotonic() + seconds)
