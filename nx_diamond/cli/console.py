"""What the command tells the shell: exit codes, and lines on standard error."""

import re
import sys
from contextlib import suppress
from enum import IntEnum

CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


class Exit(IntEnum):
    OK = 0
    NO = 1  # the set is invalid, or no set exists
    BAD_INPUT = 2
    INTERRUPTED = 130  # 128 + the signal's number, as in a shell
    CLOSED_PIPE = 141


def say(message: str, prefix: str = "nx-diamond: ") -> None:
    """Write one line to standard error. If that is closed, the answer must still get out."""
    if sys.stderr is not None:
        with suppress(OSError):
            line = CONTROL.sub(lambda match: repr(match[0])[1:-1], message)
            print(prefix + line, file=sys.stderr, flush=True)
