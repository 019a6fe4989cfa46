"""Where the next search for an inequality starts, and its random choices."""

import cython


class Seeds:
    """The vertices in turn, over and over, and the same random numbers on every machine."""

    def __init__(self, count: int) -> None:
        self.count = count
        self.place = -1
        self.state = 1

    def next(self) -> int:
        self.place = self.place + 1 if self.place + 1 < self.count else 0
        return self.place

    def uniform(self) -> float:
        """At least 0 and below 1, from Knuth's linear congruential generator."""
        self.state = self.state * cython.cast(cython.ulonglong, 6364136223846793005) + 1
        return cython.cast(cython.int, self.state >> 33) / 2147483648.0  # type: ignore[no-any-return]

    def below(self, limit: int) -> int:
        return cython.cast(cython.int, self.uniform() * limit)  # type: ignore[no-any-return]
