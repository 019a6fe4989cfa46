"""Running steps on parts, here or through joblib."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from threading import Event
from time import monotonic

from nx_diamond.core.budget import WORK_A_SECOND, Budget
from nx_diamond.core.incumbent import Incumbent
from nx_diamond.core.support.arrays import Vertices

Step = Callable[[Incumbent, Budget], None]

LEAST_SECONDS = 0.04  # a shorter batch is not worth joblib's overhead


@dataclass
class Task:
    """A step for one part. Its `size` is its claim on the time, or the work that it may do."""

    step: Step
    incumbent: Incumbent
    size: float
    budget: Budget | None = None  # while it runs


def count_jobs(n_jobs: int | None) -> int:
    """Count threads, which a daemon process may start too, unless joblib has another backend."""
    try:
        from joblib.parallel import get_active_backend
    except RuntimeError:  # joblib cannot be imported once the main thread has ended
        return 1
    backend, _ = get_active_backend(prefer="threads")
    wanted = get_active_backend()[1] if n_jobs is None else n_jobs
    return max(int(backend.effective_n_jobs(wanted)), 1)


class Workers:
    """Threads, since compiled code releases the GIL, or the backend that joblib is set to use."""

    def __init__(self, n_jobs: int | None) -> None:
        self.count = 1
        self.stop = Event()
        self.finished_work = 0.0
        self.tasks: Sequence[Task] = ()
        if n_jobs != 1:
            self.count = count_jobs(n_jobs)

    def work(self, tasks: Sequence[Task], deadline: float) -> None:
        """Give each task `size` units of work. The deadline is only a cut-off."""
        seconds = sum(task.size for task in tasks) / WORK_A_SECOND
        self._run([(task, Budget(task.size, deadline, self.stop), 1.0) for task in tasks], seconds)
        self.tasks = ()
        self.finished_work += sum(task.size for task in tasks)

    def share_time(self, tasks: Sequence[Task], deadline: float) -> None:
        """Share the time until the deadline by `size`. What one task leaves goes to later ones."""
        jobs, waiting = [], math.fsum(task.size for task in tasks)
        for task in tasks:
            share = min(self.count * task.size / max(waiting, task.size), 1.0)
            jobs.append((task, Budget(math.inf, deadline, self.stop), share))
            waiting -= task.size
        self._run(jobs, deadline - monotonic())

    def work_done(self) -> float:
        running = (task.budget for task in self.tasks)
        return self.finished_work + sum(budget.spent for budget in running if budget)

    def _run(self, jobs: Sequence[tuple[Task, Budget, float]], seconds: float) -> None:
        self.tasks = [task for task, _, _ in jobs]
        if self.count == 1 or len(jobs) < 2 or seconds < LEAST_SECONDS:
            for job in jobs:
                _run_job(*job)
            return
        from joblib import Parallel, delayed

        parallel = Parallel(self.count, prefer="threads", batch_size=1, max_nbytes=None)
        try:
            outcomes = parallel(delayed(_run_job)(*job) for job in jobs)
        except BaseException:
            self.stop.set()  # joblib cannot stop a thread
            raise
        for task, (vertices, bound) in zip(self.tasks, outcomes, strict=True):
            task.incumbent.offer(vertices)  # another process has worked on a copy
            task.incumbent.raise_bound(bound)


def _run_job(task: Task, whole: Budget, time_share: float) -> tuple[Vertices, Fraction]:
    task.budget = Budget(whole.work, monotonic() + time_share * whole.seconds_left(), whole.stop)
    if not task.budget.is_over():
        task.step(task.incumbent, task.budget)
    return task.incumbent.best.vertices, task.incumbent.bound
