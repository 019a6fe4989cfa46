"""A priority queue whose keys can change."""

from nx_diamond.core.support.arrays import ints, records

ARITY = 4  # half the depth of a binary heap, and siblings share a cache line or two


class HeapEntry:
    key: float
    item: int


class Heap:
    """A min-heap of the items 0 to capacity - 1, each at most once.

    No entry's key is below its parent's. places[item] is 1 + the item's index, or 0 if it is out.
    """

    def __init__(self, capacity: int) -> None:
        self.size = 0
        self.entries = records(HeapEntry, capacity)
        self.places = ints(capacity)

    def push(self, item: int, key: float) -> None:
        """Add an item that is not in the heap."""
        self.size += 1
        self._rise(self.size - 1, item, key)

    def top(self) -> int:
        """An item of least key."""
        return self.entries[0].item

    def top_key(self) -> float:
        return self.entries[0].key

    def pop(self) -> None:
        """Remove the top item."""
        self.places[self.top()] = 0
        self.size -= 1
        if self.size:
            self._sink(0, self.entries[self.size].item, self.entries[self.size].key)

    def raise_top(self, key: float) -> None:
        """Give the top item a greater key."""
        self._sink(0, self.top(), key)

    def lower(self, item: int, key: float) -> None:
        """Lower an item's key to `key`, if the item is in the heap with a greater one."""
        index = self.places[item] - 1
        if index >= 0 and key < self.entries[index].key:
            self._rise(index, item, key)

    def _rise(self, index: int, item: int, key: float) -> None:
        while index:
            parent = (index - 1) // ARITY
            if self.entries[parent].key <= key:
                break
            self._put(index, self.entries[parent].item, self.entries[parent].key)
            index = parent
        self._put(index, item, key)

    def _sink(self, index: int, item: int, key: float) -> None:
        while True:
            least, least_key = index, key
            first = ARITY * index + 1
            for child in range(first, min(first + ARITY, self.size)):
                if self.entries[child].key < least_key:
                    least, least_key = child, self.entries[child].key
            if least == index:
                break
            self._put(index, self.entries[least].item, least_key)
            index = least
        self._put(index, item, key)

    def _put(self, index: int, item: int, key: float) -> None:
        self.entries[index].key = key
        self.entries[index].item = item
        self.places[item] = index + 1
