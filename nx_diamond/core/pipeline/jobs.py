"""Running tasks: on the caller's thread, on more threads, or through joblib."""

import math
import os
from collections import deque
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import BrokenExecutor
from contextlib import closing, suppress
from functools import partial
from time import monotonic
from typing import Any, NamedTuple

from nx_diamond.core.budget import Budget
from nx_diamond.core.stop import Stop
from nx_diamond.core.threads import NOTHING, Threads

LONGEST_WAIT = 0.1  # seconds, so that the caller's progress display stays alive
MOST_LOST_BATCHES = 3  # in a row; then the backend cannot go on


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


Results = Generator[tuple[Task, Any], None, None]  # NOTHING while at work, or if its process died


def choose_backend(n_jobs: int | None) -> tuple[int, Any]:
    """The number of jobs, and joblib's backend unless that has threads: we start our own."""
    if n_jobs == 1:
        return 1, None
    try:
        from joblib.parallel import get_active_backend
    except RuntimeError:  # joblib cannot be imported once the main thread has ended
        return 1, None
    backend, _ = get_active_backend(prefer="threads")
    wanted = get_active_backend()[1] if n_jobs is None else n_jobs
    count = max(int(backend.effective_n_jobs(wanted)), 1)
    return count, None if getattr(backend, "uses_threads", False) else backend


class Executor:
    """Pieces go to joblib's backend, if it has processes. All else runs on threads of the owner."""

    def __init__(self, n_jobs: int | None, deadline: float) -> None:
        self.count, self.backend = choose_backend(n_jobs)
        self.deadline, self.stop = deadline, Stop()
        self.lost_batches = 0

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
        is_shared = self.count > 1 and len(tasks) > 1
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
        pieces = [task for task in tasks if task.is_piece and self.backend]
        threads = Threads(
            partial(task.run, self._budget(task))
            for task in tasks
            if not (task.is_piece and self.backend)
        )
        travelled, left = self._travel(pieces), len(tasks)
        try:
            threads.start(min(self.count, os.cpu_count() or 1) if self.backend else self.count)
            next(travelled)
            for task in tasks:
                if task.is_piece and self.backend:
                    result = next(travelled)
                else:
                    while (result := threads.next_result(LONGEST_WAIT)) is NOTHING:
                        yield task, NOTHING
                yield task, result
                left -= 1
        finally:
            if left:
                self.stop.set()
            threads.join()
            travelled.close()

    def _travel(self, pieces: list[Task]) -> Generator[Any, None, None]:
        """Send the pieces off and pause; then give their results.

        No piece waits in a queue, so the seconds that its budget has left still hold on arrival.
        """
        results: Iterator[Any] = iter(())
        try:
            with suppress(BrokenExecutor):
                results = iter(self._send(pieces)) if pieces else results
            yield
            for _ in pieces:
                try:
                    yield next(results)
                    self.lost_batches = 0
                except (BrokenExecutor, StopIteration):
                    yield NOTHING
        finally:
            with suppress(Exception):  # joblib would kill its processes to drop the rest
                deque(results, maxlen=0)

    def _send(self, pieces: list[Task]) -> Any:
        from joblib import Parallel, delayed

        self.lost_batches += 1  # until a piece comes back
        if self.lost_batches > MOST_LOST_BATCHES:
            raise RuntimeError("joblib's worker processes keep dying, perhaps for lack of memory")
        form = "generator" if self.backend.supports_return_generator else "list"
        parallel = Parallel(
            self.count, return_as=form, batch_size=1, pre_dispatch="n_jobs", max_nbytes=None
        )
        return parallel(delayed(task.run)(self._budget(task)) for task in pieces)
