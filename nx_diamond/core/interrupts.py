"""How a long compiled loop stays open to Ctrl-C and to other threads."""

from time import sleep

import cython
from cython.cimports.cpython.exc import PyErr_CheckSignals

# A unit of work is about one memory access, so this is 5 to 200 ms: prompt for Ctrl-C,
# and no shorter than the 5 ms for which a busy thread may keep the GIL from us.
WORK_BETWEEN_PAUSES = 1_000_000


class Interrupts:
    """Counts a compiled module's work, and now and then lets Python run its signal handlers."""

    def __init__(self) -> None:
        self.work = 0

    def poll(self, work: int) -> None:
        """Count `work` units. Raises what a signal handler raises, such as KeyboardInterrupt."""
        self.work += work
        if self.work >= WORK_BETWEEN_PAUSES:
            self.work = 0
            with cython.gil:
                sleep(0)  # hands over the GIL, for a caller that holds it all the time
                PyErr_CheckSignals()
