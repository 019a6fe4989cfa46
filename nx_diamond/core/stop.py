"""How work ends early: a signal from one thread to the others, and an exception within one."""


class Stop:
    """Like threading.Event, but without its lock, which Ctrl-C could leave held for ever."""

    def __init__(self) -> None:
        self.is_given = False

    def set(self) -> None:
        self.is_given = True

    def is_set(self) -> bool:
        return self.is_given


class OutOfTime(Exception):
    """A step gives up because its budget has ended. The core catches this, so no caller sees it.

    TimeoutError would not do: a caller's signal handler may raise that, and must get it back.
    """
