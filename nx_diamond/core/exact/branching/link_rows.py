"""The degree bound's inequality for all subgraphs at once, as a part of the search's LP."""

from cython.cimports.nx_diamond.core.graphs.constants import TRIPLE, WHOLE
from cython.cimports.nx_diamond.core.support.bits import scatter

from nx_diamond.core.exact.branching.degree_bound import DegreeBound
from nx_diamond.core.support.arrays import Array, records

HALF_STEP = 2.0  # of a link's halves, against its ends together


class Column:
    """A vertex of the block."""

    centre: float  # its x in the LP
    pull: float  # centre + step·(load − weight)
    step: float  # 0 if it cannot be removed
    spare: float  # weight − load, its reduced cost
    price: float
    room: float  # for the halves of its links; 0 if it is not in the working graph
    usage: float  # of that room
    norm: float  # how fast that responds to the price
    vertex: int  # in the working graph, if it is there and may be removed; else NONE
    removed: int
    cursor: int  # its next slot, while the links are written


class LinkRow:
    """x at both ends and the two halves sum to at least 1. A triple link has no halves or load."""

    value: float
    low_half: float
    high_half: float
    load: float
    step: float
    response: float
    low: int
    high: int


class LinkRows:
    """What stays of a link is split among its ends, each of which has only its room for that.

    These are the links and prices of bounds/solvers, on a graph that changes. Between the nodes
    of the search, the rows rest in the hash table `resting`. A collision only spoils a start.
    """

    def __init__(self, degrees: DegreeBound, places: Array[int], size: int, links: int) -> None:
        self.degrees, self.graph, self.places = degrees, degrees.graph, places
        self.bits = (4 * links).bit_length()
        self.columns = records(Column, size)
        self.rows, self.resting = records(LinkRow, links), records(LinkRow, 1 << self.bits)
        self.count = 0

    def read(self, least_step: float) -> None:
        """Take the links of the working graph, for which `degrees` has computed its bound."""
        for index in range(self.count):
            self.resting[self._home(self.rows[index].low, self.rows[index].high)] = self.rows[index]
        for place in range(len(self.columns)):
            self.columns[place].room = self.columns[place].norm = 0
        self.count = 0
        for vertex in range(self.graph.size):
            if self.graph.vertices[vertex].present:
                low = self.places[self.graph.vertices[vertex].label]
                self.columns[low].room = room = self.degrees.room_of(vertex) / (1.0 * WHOLE)
                self.columns[low].norm += room * room * max(self.columns[low].step, least_step)
                arc = self.graph.vertices[vertex].first
                while arc:
                    high = self.places[self.graph.vertices[self.graph.arcs[arc].head].label]
                    if low < high:
                        self._add(low, high, arc, least_step)
                    arc = self.graph.arcs[arc].next
        self.graph.steps += len(self.columns) // 2 + 3 * self.count

    def load(self) -> None:
        """Add the values and prices to the pulls."""
        for place in range(len(self.columns)):
            self._pull(place, -self.columns[place].room * self.columns[place].price)
        for index in range(self.count):
            self._pull(self.rows[index].low, self.rows[index].value)
            self._pull(self.rows[index].high, self.rows[index].value)

    def sweep(self) -> None:
        for index in range(self.count):
            row = self.rows[index]
            low = row.step * (row.value - row.load * self.columns[row.low].price)
            high = row.step * (row.value - row.load * self.columns[row.high].price)
            self.rows[index].low_half = positive(row.low_half + low)
            self.rows[index].high_half = positive(row.high_half + high)
            low += self.rows[index].low_half
            high += self.rows[index].high_half
            lack = 1 - clip(self.columns[row.low].pull) - clip(self.columns[row.high].pull)
            lack -= positive(low) + positive(high)
            self.rows[index].value = positive(row.value + lack * row.response)
            change = self.rows[index].value - row.value
            self._pull(row.low, change)
            self._pull(row.high, change)
            self.columns[row.low].usage += row.load * positive(low + row.step * change)
            self.columns[row.high].usage += row.load * positive(high + row.step * change)
        for place in range(len(self.columns)):
            column = self.columns[place]
            if column.room:
                excess = column.usage - column.room * (1 - clip(column.pull))
                self.columns[place].price = positive(column.price + excess / column.norm)
                self._pull(place, column.room * (column.price - self.columns[place].price))
                self.columns[place].usage = 0
        self.graph.steps += self.count + len(self.columns) // 2

    def evaluate(self) -> float:
        """Their part of the bound and its `magnitude`. Their loads are taken from the spares.

        A value counts only up to the link's load times the lower price of its ends. The vertices
        that stay at or above any price then have room for their links, and for one more. So the
        greatest value counts twice: that link has an end that stays, or else is covered twice.
        """
        values = prices = greatest = 0.0
        for place in range(len(self.columns)):
            price = self.columns[place].room * self.columns[place].price
            self.columns[place].spare += price
            prices += price
        for index in range(self.count):
            row = self.rows[index]
            if row.step:
                price = min(self.columns[row.low].price, self.columns[row.high].price)
                row.value = min(row.value, row.load * price)
                greatest = max(greatest, row.value)
            self.columns[row.low].spare -= row.value
            self.columns[row.high].spare -= row.value
            values += row.value
        self.magnitude = 4 * values + 2 * prices
        self.graph.steps += self.count
        return values + greatest - prices

    def _add(self, low: int, high: int, arc: int, least_step: float) -> None:
        row = self.resting[self._home(low, high)]
        steps = max(self.columns[low].step + self.columns[high].step, least_step)
        row.low, row.high = low, high
        row.load, row.step = self.degrees.load_of(arc) / (1.0 * WHOLE), HALF_STEP * steps
        if self.graph.arcs[arc].strength == TRIPLE:
            row.load = row.step = row.low_half = row.high_half = 0
        row.response = 1 / (steps + 2 * row.step)
        self.columns[low].norm += row.step * row.load * row.load
        self.columns[high].norm += row.step * row.load * row.load
        self.rows[self.count] = row
        self.count += 1

    def _home(self, low: int, high: int) -> int:
        home: int = scatter(low * len(self.columns) + high, self.bits)
        return home

    def _pull(self, place: int, value: float) -> None:
        self.columns[place].pull += self.columns[place].step * value


def positive(value: float) -> float:
    """max(value, 0) without a branch."""
    return (value + abs(value)) / 2


def clip(value: float) -> float:
    """The nearest number from 0 to 1. Without a branch, and beyond 2**53 only a rough guess."""
    return (abs(value) - abs(value - 1) + 1) / 2
