"""The inequalities found so far, and the point that the next ones are to cut off."""

import numpy as np

from nx_diamond.core.support.arrays import Array, Weights, ints

LEAST_VIOLATION = 0.02  # a row that cuts off less costs more than it gains
FIRST_CAPACITY = 256


class CutPool:
    """Each row says: a hitting set has at least `needs[row]` of these members. `values` are duals.

    A row is taken only if `point` violates it, and then moves the point, so that no search finds
    it twice. While `greedy`, it also takes as its value all the `slack` that its members have in
    common, and the point is 1 where no slack is left.
    """

    def __init__(self, weights: Weights) -> None:
        self.count = 0
        self.starts, self.needs = ints(FIRST_CAPACITY + 1), ints(FIRST_CAPACITY)
        self.members = ints(4 * FIRST_CAPACITY)
        self.values: Array[float] = np.zeros(FIRST_CAPACITY)
        self.point: Array[float] = np.zeros(len(weights))
        self.slack: Array[float] = weights.copy()
        self.greedy = True
        self.depth = 0.0  # the sum of the squared distances by which rows have cut off the point

    def end_greed(self) -> None:
        """From now on a solver sets the values."""
        self.greedy, self.slack = False, np.zeros(0)

    def offer(self, vertices: Array[int], size: int, need: int) -> bool:
        """Take a row on the first `size` vertices, if the point violates it."""
        violation = 1.0 * need
        for place in range(size):
            violation -= self.point[vertices[place]]
        if violation < LEAST_VIOLATION:
            return False
        self.depth += violation * violation / size
        start = self.starts[self.count]
        if self.count == len(self.needs) or start + size > len(self.members):
            self._grow(size)
        for place in range(size):
            self.members[start + place] = vertices[place]
            if not self.greedy:
                self.point[vertices[place]] += violation / size
        self.values[self.count] = self._take_slack(vertices, size) if self.greedy else 0
        self.needs[self.count] = need
        self.count += 1
        self.starts[self.count] = start + size
        return True

    def keep(self, kept: Array[int]) -> None:
        """Drop the rows that are not marked. The others close up."""
        count = end = 0
        for row in range(self.count):
            if kept[row]:
                for place in range(self.starts[row], self.starts[row + 1]):
                    self.members[end] = self.members[place]
                    end += 1
                self.needs[count], self.values[count] = self.needs[row], self.values[row]
                count += 1
                self.starts[count] = end
        self.count = count

    def _take_slack(self, vertices: Array[int], size: int) -> float:
        value = self.slack[vertices[0]]
        for place in range(size):
            value = min(value, self.slack[vertices[place]])
        for place in range(size):
            vertex = vertices[place]
            self.slack[vertex] -= value
            self.point[vertex] = self.slack[vertex] == 0
        return value

    def _grow(self, size: int) -> None:
        if self.count == len(self.needs):
            self.starts = np.resize(np.asarray(self.starts), 2 * self.count + 1)
            self.needs = np.resize(np.asarray(self.needs), 2 * self.count)
            self.values = np.resize(np.asarray(self.values), 2 * self.count)
        if self.starts[self.count] + size > len(self.members):
            self.members = np.resize(np.asarray(self.members), 2 * len(self.members) + size)
