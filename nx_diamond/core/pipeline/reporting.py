"""Progress reports, from a thread of our own, which compiled code leaves free to run."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from threading import Event, Thread

from nx_diamond.core.pipeline.standing import Standing
from nx_diamond.core.problem import Report

SECONDS_BETWEEN_REPORTS = 0.1


@contextmanager
def reporting(
    report: Report | None, standing: Standing, share_done: Callable[[], float]
) -> Iterator[None]:
    if report is None:
        yield
        return
    ended = Event()

    def keep_reporting() -> None:
        while not ended.wait(SECONDS_BETWEEN_REPORTS):
            report(share_done(), standing.cost(), standing.bound())

    report(0.0, standing.cost(), standing.bound())
    thread = Thread(target=keep_reporting, daemon=True)
    try:
        with suppress(RuntimeError):  # some Pythons start no thread once the main one has ended
            thread.start()
        yield
    finally:
        ended.set()
        if thread.is_alive():
            thread.join()
