"""The signal by which one thread ends the work of the others."""


class Stop:
    """Like threading.Event, but without its lock, which Ctrl-C could leave held for ever."""

    def __init__(self) -> None:
        self.is_given = False

    def set(self) -> None:
        self.is_given = True

    def is_set(self) -> bool:
        return self.is_given
