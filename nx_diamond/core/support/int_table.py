"""A hash table of integers that needs no GIL."""

import cython
from cython.cimports.nx_diamond.core.support.prefetch import prefetch

from nx_diamond.core.support.arrays import Long, records

GOLDEN = 0x9E3779B97F4A7C15  # 2**64 over the golden ratio: spreads regular keys evenly


class Cell:
    key: Long
    value: int  # 1 + the value, or 0 in a free cell


class IntTable:
    """Values of zero or more for at most `capacity` 64-bit keys, by linear probing.

    At least a third of the cells stay free, and nothing is deleted, so a search ends at a free one.
    """

    def __init__(self, capacity: int) -> None:
        self.cells = records(Cell, capacity + capacity // 2 + 1)

    def get(self, key: int) -> int:
        """The value last put for the key, or -1."""
        return self.cells[self._locate(key)].value - 1

    def put(self, key: int, value: int) -> None:
        index = self._locate(key)
        self.cells[index].key = key
        self.cells[index].value = value + 1

    def clear(self) -> None:
        for index in range(len(self.cells)):
            self.cells[index].value = 0

    def expect(self, key: int) -> None:
        """A hint that the key will soon be asked for."""
        prefetch(cython.address(self.cells[self._home(key)]))

    def _locate(self, key: int) -> int:
        """The key's cell, or the free one where it belongs."""
        index = self._home(key)
        while self.cells[index].value and self.cells[index].key != key:
            index = index + 1 if index + 1 < len(self.cells) else 0
        return index

    def _home(self, key: int) -> int:
        key *= GOLDEN
        key = (key ^ key >> 32) * GOLDEN
        return (key >> 32) * len(self.cells) >> 32
