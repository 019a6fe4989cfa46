"""Running schedulers, here or through joblib."""

import math
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from time import monotonic
from typing import Any, Self, TypeVar

from nx_diamond.core.budget import WORK_A_SECOND, Budget
from nx_diamond.core.pipeline import shares
from nx_diamond.core.pipeline.scheduler import Scheduler, Task
from nx_diamond.core.stop import Stop
from nx_diamond.core.support.arrays import Vertices

T = TypeVar("T")

LEAST_SECONDS = 0.04  # a shorter batch is not worth joblib's overhead


@dataclass
class Job:
    """Tasks for one scheduler. It spends `work`, or else epochs until the deadline or the end."""

    tasks: list[Task]
    work: float = math.inf
    in_growing_epochs: bool = False
    budget: Budget | None = None  # from its start on
    ended: threading.Event | None = None  # likewise

    def run(self, limits: Budget) -> list[tuple[Vertices, Fraction]]:
        """The best set and bound of each task, for a caller in another process."""
        self.ended = threading.Event()
        try:
            self._run_epochs(Budget(self.work, limits.deadline, limits.stop))
        finally:
            self.ended.set()
        return [(task.incumbent.best.vertices, task.incumbent.bound) for task in self.tasks]

    def _run_epochs(self, budget: Budget) -> None:
        self.budget, scheduler = budget, Scheduler(self.tasks)
        work = shares.FIRST_PROOF_WORK if self.in_growing_epochs else math.inf
        while not budget.is_over() and scheduler.run_epoch(budget.share(1, work)):
            if self.work < math.inf:
                return
            work *= shares.EPOCH_GROWTH


def count_jobs(n_jobs: int | None) -> int:
    """Count threads, which a daemon process may start too, unless joblib has another backend."""
    if n_jobs == 1:
        return 1
    try:
        from joblib.parallel import get_active_backend
    except RuntimeError:  # joblib cannot be imported once the main thread has ended
        return 1
    backend, _ = get_active_backend(prefer="threads")
    wanted = get_active_backend()[1] if n_jobs is None else n_jobs
    return max(int(backend.effective_n_jobs(wanted)), 1)


class Executor:
    """Threads, since compiled code releases the GIL, or the backend that joblib is set to use."""

    def __init__(self, n_jobs: int | None, needs_threads: bool) -> None:
        self.count, self.needs_threads = count_jobs(n_jobs), needs_threads
        self.stop = Stop()
        self.jobs: Sequence[Job] = ()
        self.threads: list[threading.Thread] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop.set()
        for thread in self.threads:
            if thread.is_alive():
                thread.join()

    def start(self, call: Callable[[], T]) -> Callable[[], T]:
        """A function that gives the call's result. With several jobs, a thread makes it meanwhile.

        The call must heed `stop`. If it fails in the thread, the function makes it again.
        """
        results: list[T] = []

        def make() -> None:
            with suppress(Exception):
                results.append(call())

        def result() -> T:
            thread.join()
            return results.pop() if results else call()

        if self.count > 1:
            self.threads.append(thread := threading.Thread(target=make, daemon=True))
            with suppress(RuntimeError):  # some Pythons start no thread once the main one has ended
                thread.start()
                return result
        return call

    def run(self, jobs: Sequence[Job], deadline: float) -> None:
        self.jobs, limits = jobs, Budget(math.inf, deadline, self.stop)
        seconds = min(sum(job.work for job in jobs) / WORK_A_SECOND, deadline - monotonic())
        if self.count > 1 and len(jobs) > 1 and seconds >= LEAST_SECONDS:
            try:
                self._run_in_parallel(limits)
                return
            except RuntimeError:  # some Pythons start no thread once the main one has ended
                if threading.main_thread().is_alive() or any(job.budget for job in jobs):
                    raise
                self.count = 1
                self.stop.clear()
        for job in jobs:
            job.run(limits)

    def share_done(self) -> float:
        """Of the work of the latest jobs."""
        jobs = self.jobs
        spent = sum(job.budget.spent for job in jobs if job.budget)
        return spent / max(sum(job.work for job in jobs), 1.0)

    def _run_in_parallel(self, limits: Budget) -> None:
        from joblib import Parallel, delayed

        wishes: dict[str, Any] = {"require": "sharedmem"} if self.needs_threads else {}
        parallel = Parallel(self.count, prefer="threads", batch_size=1, max_nbytes=None, **wishes)
        try:
            outcomes = parallel(delayed(Job.run)(job, limits) for job in self.jobs)
        except BaseException:
            self.stop.set()  # joblib cannot stop a thread
            for job in self.jobs:
                if job.ended:  # it hands in its gains as it stops
                    job.ended.wait()
            raise
        for job, outcome in zip(self.jobs, outcomes, strict=True):
            for task, (vertices, bound) in zip(job.tasks, outcome, strict=True):
                task.incumbent.offer(vertices)  # another process has worked on a copy
                task.incumbent.raise_bound(bound)
