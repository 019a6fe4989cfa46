"""The one loop. It knows no worker by name, and looks at neither the clock nor the backend."""

from collections.abc import Callable, Iterable, Sequence
from typing import Protocol

from nx_diamond.core.pipeline.effort import Round
from nx_diamond.core.pipeline.jobs import Executor, Task


class Planner(Protocol):
    def plan(self, round_: Round) -> list[Task]: ...


# Who works in a round, and for which part of it.
Division = Callable[[Round], Sequence[tuple[Planner, Round]]]


def run_rounds(
    rounds: Iterable[Round], divide: Division, executor: Executor, is_settled: Callable[[], bool]
) -> bool:
    """Plan, run and merge. True if the answer `is_settled` or the time is up before the rounds end.

    The tasks of one batch never hear of each other, and are merged in the order of the plan. So the
    answer is the same on any number of jobs, and a deadline only cuts the same run short.
    """
    for round_ in rounds:
        parts = divide(round_)
        # The workers of a short round take turns, so that each can build on the one before it.
        for batch in [parts] if round_.is_shared else [[part] for part in parts]:
            tasks = [task for worker, part in batch for task in worker.plan(part)]
            if executor.run(tasks, is_settled):
                return True
    return False
