"""The methods "auto" and "exact": reduce, split, and improve each part. See docs/auto.md."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event, Thread
from time import monotonic

from nx_diamond.core.budget import Budget
from nx_diamond.core.pipeline.jobs import Workers
from nx_diamond.core.pipeline.passes import Passes, default_work, is_large
from nx_diamond.core.pipeline.tally import Tally
from nx_diamond.core.problem import Options, Problem, Report, Result

SECONDS_BETWEEN_REPORTS = 0.1

Plan = Callable[[Tally, Passes, float], None]


def auto(problem: Problem, options: Options) -> Result:
    """Spend the default work or, if there is a deadline, the time."""
    return _solve(problem, options, _default if options.deadline is None else _timed)


def exact(problem: Problem, options: Options) -> Result:
    """Do as `auto` does without a deadline, and then go on until each part is proven."""
    return _solve(problem, options, _exact)


def _default(tally: Tally, passes: Passes, deadline: float) -> None:
    passes.default(tally.open_parts(), deadline)


def _timed(tally: Tally, passes: Passes, deadline: float) -> None:
    """The default pass closes the easy parts, so that the time goes to the others."""
    parts = tally.open_parts()
    if not any(map(is_large, parts)):
        passes.default(parts, (monotonic() + deadline) / 2)
    while monotonic() < deadline and (parts := tally.open_parts()):
        passes.timed(parts, deadline)


def _exact(tally: Tally, passes: Passes, deadline: float) -> None:
    _default(tally, passes, deadline)
    while monotonic() < deadline and (parts := tally.open_parts()):
        passes.proofs(parts, deadline)
        if deadline == math.inf:  # any gap that is left is one of rounding
            break


def _solve(problem: Problem, options: Options, plan: Plan) -> Result:
    started = monotonic()
    tally = Tally(problem)
    if tally.whole.closed:
        return tally.result(None)
    # Lifting and checking the answer take about as long as the engine did.
    deadline = math.inf if options.deadline is None else options.deadline - (monotonic() - started)
    workers = Workers(options.n_jobs)
    passes = Passes(workers, options.seed)
    work = math.inf

    def done() -> float:
        if deadline < math.inf:
            return (monotonic() - started) / max(deadline - started, 1e-9)
        if plan is _exact:
            return float(tally.bound() / tally.cost())
        return workers.work_done() / max(work, 1.0)

    try:
        with _reporting(options.progress, tally, done):
            tally.split(Budget(deadline=deadline))
            passes.covers(tally.open_parts(), (monotonic() + deadline) / 2)
            workers.finished_work = 0  # the flows take far less than they may
            work = default_work(tally.open_parts())
            plan(tally, passes, deadline)
    except KeyboardInterrupt as interrupt:
        return tally.result(interrupt)
    return tally.result(None)


@contextmanager
def _reporting(report: Report | None, tally: Tally, done: Callable[[], float]) -> Iterator[None]:
    """Report from a thread of our own, which the compiled modules leave free to run."""
    if report is None:
        yield
        return
    ended = Event()

    def keep_reporting() -> None:
        while not ended.wait(SECONDS_BETWEEN_REPORTS):
            report(done(), tally.cost(), tally.bound())

    report(0.0, tally.cost(), tally.bound())
    thread = Thread(target=keep_reporting, daemon=True)
    thread.start()
    try:
        yield
    finally:
        ended.set()
        thread.join()
