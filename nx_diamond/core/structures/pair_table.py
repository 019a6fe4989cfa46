"""A hash table from pairs of vertices to integers."""

from nx_diamond.core.arrays import records

NONE = -1
GOLDEN = 0x9E3779B97F4A7C15  # 2**64 over the golden ratio: spreads regular keys evenly


class Cell:
    low: int
    high: int  # 0 in a free cell
    value: int


class PairTable:
    """Values for at most `capacity` pairs low < high, by linear probing.

    At least a third of the cells stay free, and nothing is deleted, so a search ends at a free one.
    """

    def __init__(self, capacity: int) -> None:
        self.cells = records(Cell, capacity + capacity // 2 + 1)

    def get(self, low: int, high: int) -> int:
        """The value last put for the pair, or -1."""
        index = self._locate(low, high)
        return self.cells[index].value if self.cells[index].high else NONE

    def put(self, low: int, high: int, value: int) -> None:
        index = self._locate(low, high)
        self.cells[index].low = low
        self.cells[index].high = high
        self.cells[index].value = value

    def _locate(self, low: int, high: int) -> int:
        """The pair's cell, or the free one where it belongs."""
        mixed = (low << 32 | high) * GOLDEN
        mixed = (mixed ^ mixed >> 32) * GOLDEN
        index = (mixed >> 32) * len(self.cells) >> 32
        while self.cells[index].high:
            if self.cells[index].low == low and self.cells[index].high == high:
                break
            index = index + 1 if index + 1 < len(self.cells) else 0
        return index
