"""What the engine can buy, and the stack of the vertices that it has bought."""

import numpy as np

from nx_diamond.core.support.arrays import Array, Vertices, ints


class Purchases:
    """An *element* is a list of vertices: one vertex, under its own id, or two elements joined.

    There is room for as many joins as vertices. Two elements may have a part in common, but it is
    unpacked only once. So no vertex is stacked twice, and all purchases take linear time.
    """

    def __init__(self, vertex_count: int) -> None:
        self.never = -2  # the element that cannot be bought, such as the cut of an input edge
        self.vertex_count = self.element_count = vertex_count
        self.parts = ints(2 * vertex_count)
        self.bought: Array[int] = np.zeros(2 * vertex_count, np.uint8)
        self.pending = ints(vertex_count + 1)
        self.stack = ints(vertex_count)
        self.size = 0

    def join(self, first: int, second: int) -> int:
        """The element that lists the vertices of `first`, then those of `second`."""
        if first == self.never or second == self.never:
            return self.never
        index = 2 * (self.element_count - self.vertex_count)
        self.parts[index], self.parts[index + 1] = first, second
        self.element_count += 1
        return self.element_count - 1

    def buy(self, element: int) -> None:
        """Stack the element's vertices in their order, except those that are bought already."""
        self.pending[0] = element
        depth = 1
        while depth:
            depth -= 1
            element = self.pending[depth]
            if self.bought[element]:
                continue
            self.bought[element] = True
            if element < self.vertex_count:
                self.stack[self.size] = element
                self.size += 1
            else:
                index = 2 * (element - self.vertex_count)
                self.pending[depth] = self.parts[index + 1]
                self.pending[depth + 1] = self.parts[index]
                depth += 2

    def vertices(self) -> Vertices:
        """The bought vertices, in the order of purchase."""
        return np.asarray(self.stack)[: self.size]
