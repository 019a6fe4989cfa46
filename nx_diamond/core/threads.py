"""Calls on other threads, safe against Ctrl-C.

`threading` starts a thread with locks and a finalizer that are written in Python. A Ctrl-C that
arrives within those is dropped, or turns into a RuntimeError. So only built-in parts serve here.
"""

import _thread
from collections import deque
from collections.abc import Callable, Iterable
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Any

NOTHING = object()  # in place of a result that has not come


class Threads:
    """Makes the calls in their order, and gives their results in that order."""

    def __init__(self, calls: Iterable[Callable[[], Any]]) -> None:
        self.waiting = deque((call, SimpleQueue[Any]()) for call in calls)
        self.boxes = deque(box for _, box in self.waiting)
        self.locks: list[_thread.LockType] = []  # each is held by a thread for as long as it works

    def start(self, most: int) -> None:
        for _ in range(min(most, len(self.waiting))):
            try:
                _thread.start_new_thread(self._serve, ())
            except RuntimeError:  # some Pythons start no thread once the main one has ended
                self._serve()

    def next_result(self, seconds: float) -> Any:
        """NOTHING if it takes longer than this. What the call has raised is raised here."""
        try:
            result, error = self.boxes[0].get(timeout=seconds)
        except Empty:
            return NOTHING
        self.boxes.popleft()
        if error:
            raise error
        return result

    def join(self) -> None:
        """Drop the calls that have not begun, and wait for the others."""
        self.waiting.clear()
        for lock in self.locks:
            with lock:
                pass

    def _serve(self) -> None:
        with (lock := _thread.allocate_lock()), suppress(IndexError):
            self.locks.append(lock)
            while True:
                call, box = self.waiting.popleft()
                try:
                    box.put((call(), None))
                except BaseException as error:
                    box.put((None, error))
