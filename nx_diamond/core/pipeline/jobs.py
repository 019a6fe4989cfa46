"""Running tasks: on the caller's thread, on more threads, or through joblib."""

import math
import os
from collections.abc import Callable, Generator
from contextlib import closing
from functools import partial
from itertools import compress, count
from time import monotonic
from typing import Any, NamedTuple

from nx_diamond.core.budget import Budget
from nx_diamond.core.parameters import DEFAULTS, Parameters
from nx_diamond.core.pipeline.remote import RemoteJobs, Shipment
from nx_diamond.core.stop import Stop
from nx_diamond.core.threads import NOTHING, Threads

LONGEST_WAIT = 0.1  # seconds, so that the caller's progress display stays alive


class Task(NamedTuple):
    """`run` gets a budget of `work`, on any thread. The owner hands its result to `merge`.

    A *piece* is a task whose `run` holds all that it needs, and so may go to another process. The
    others leave their gains in their worker, where `rescue` finds them if the run is cut short.
    """

    run: Callable[[Budget], Any]
    merge: Callable[[Any], None]
    work: float = math.inf
    is_piece: bool = False
    rescue: Callable[[], None] = lambda: None


Results = Generator[tuple[Task, Any], None, None]  # with NOTHING while the task is at work


def choose_jobs(
    n_jobs: int | None, parameters: Parameters = DEFAULTS
) -> tuple[int, RemoteJobs | None]:
    """The number of the owner's threads, and joblib's backend if that has processes."""
    if n_jobs == 1:
        return 1, None
    try:
        from joblib.parallel import get_active_backend
    except RuntimeError:  # joblib cannot be imported once the main thread has ended
        return 1, None
    backend, _ = get_active_backend(prefer="threads")
    wanted = n_jobs or get_active_backend()[1] or backend.default_n_jobs
    if wanted == 1:
        return 1, None
    if getattr(backend, "uses_threads", False):
        return max(int(backend.effective_n_jobs(wanted)), 1), None
    cores = os.cpu_count() or 1
    remote = RemoteJobs(backend, wanted, parameters.least_patience)
    return cores if wanted < 0 else min(wanted, cores), remote


class Executor:
    """Pieces go to joblib's backend, if it has processes. All else runs on threads of the owner."""

    def __init__(
        self, n_jobs: int | None, deadline: float, parameters: Parameters = DEFAULTS
    ) -> None:
        self.threads, self.remote = choose_jobs(n_jobs, parameters)
        self.deadline, self.stop = deadline, Stop()

    @property
    def count(self) -> int:
        """How many jobs can run pieces at once."""
        return self.remote.count(self.deadline) if self.remote else self.threads

    @classmethod
    def within(cls, budget: Budget) -> "Executor":
        """One job, that ends when the budget's run does."""
        executor = cls(1, budget.deadline)
        executor.stop = budget.stop or executor.stop
        return executor

    def is_over(self) -> bool:
        return self.stop.is_set() or (self.deadline < math.inf and monotonic() >= self.deadline)

    def run(self, tasks: list[Task], is_settled: Callable[[], bool]) -> bool:
        """Run the tasks and merge them in their order. True if that ends the whole run.

        `is_settled` is asked after each merge, and now and then while a task keeps us waiting.
        """
        is_shared = (self.threads > 1 or self.remote is not None) and len(tasks) > 1
        try:
            with closing(self._together(tasks) if is_shared else self._in_turn(tasks)) as results:
                for task, result in results:
                    if result is not NOTHING:
                        task.merge(result)
                    if is_settled():
                        return True
        except BaseException:
            for task in tasks:
                task.rescue()
            raise
        return self.is_over()

    def _budget(self, task: Task) -> Budget:
        return Budget(task.work, self.deadline, self.stop)

    def _in_turn(self, tasks: list[Task]) -> Results:
        return ((task, task.run(self._budget(task))) for task in tasks)

    def _together(self, tasks: list[Task]) -> Results:
        travels = [task.is_piece and self.remote is not None for task in tasks]
        pieces = [(task.run, self._budget(task)) for task in compress(tasks, travels)]
        threads = Threads(
            partial(task.run, self._budget(task))
            for task, is_sent in zip(tasks, travels, strict=True)
            if not is_sent
        )
        shipment = Shipment(self.remote, pieces, self.deadline) if self.remote and pieces else None
        numbers, left = count(), len(tasks)
        try:
            if shipment:
                shipment.start()
            threads.start(self.threads)
            for task, is_sent in zip(tasks, travels, strict=True):
                if shipment and is_sent:
                    yield from self._collect(task, shipment, next(numbers))
                else:
                    while (result := threads.next_result(LONGEST_WAIT)) is NOTHING:
                        yield task, NOTHING
                    yield task, result
                left -= 1
        finally:
            if left:
                self.stop.set()
            if shipment:
                shipment.close()
            threads.join()

    def _collect(self, piece: Task, shipment: Shipment, number: int) -> Results:
        """Never wait for a piece much beyond the deadline, and run a lost piece here instead.

        A piece holds its seed and its work, so its result is the same wherever it runs.
        """
        while number not in shipment.results and (seconds := shipment.seconds_to_wait()):
            shipment.wait(min(seconds, LONGEST_WAIT))
            yield piece, NOTHING
        shipment.jobs.raise_error()
        if number in shipment.results:
            yield piece, shipment.results[number]
        elif not self.is_over():
            shipment.withdraw(number)
            yield piece, piece.run(self._budget(piece))
