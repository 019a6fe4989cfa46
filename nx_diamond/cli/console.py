"""The command and the shell: signals, exit codes, and lines on standard error."""

import re
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from enum import IntEnum

CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


class Exit(IntEnum):
    OK = 0
    NO = 1  # the set is invalid, or no set exists
    BAD_INPUT = 2
    INTERRUPTED = 130  # 128 + the signal's number, as in a shell
    CLOSED_PIPE = 141
    TERMINATED = 143


class Terminated(KeyboardInterrupt):
    """SIGTERM, with which a batch system ends a job. It is treated as Ctrl-C is."""


def exit_for(interrupt: KeyboardInterrupt) -> Exit:
    return Exit.TERMINATED if isinstance(interrupt, Terminated) else Exit.INTERRUPTED


@contextmanager
def heeding_sigterm() -> Iterator[None]:
    """Treat SIGTERM as Ctrl-C, unless it has a handler already or this is not the main thread."""

    def terminate(*_: object) -> None:
        # `timeout` signals the process and then its group. That must not cut the answer short.
        signal.signal(signal.SIGTERM, lambda *_: None)
        raise Terminated

    is_main = threading.current_thread() is threading.main_thread()
    if not is_main or signal.getsignal(signal.SIGTERM) != signal.SIG_DFL:
        yield
        return
    try:
        signal.signal(signal.SIGTERM, terminate)
        yield
    finally:
        signal.signal(signal.SIGTERM, signal.SIG_DFL)


def say(message: str, prefix: str = "nx-diamond: ") -> None:
    """Write one line to standard error. If that is closed, the answer must still get out."""
    if sys.stderr is not None:
        with suppress(OSError):
            line = CONTROL.sub(lambda match: repr(match[0])[1:-1], message)
            print(prefix + line, file=sys.stderr, flush=True)
