"""Check a certificate of nx-diamond, and print the lower bound that it proves.

A *cactus* is a multigraph in which no two cycles share an edge. It need not be connected. Two
parallel edges are a cycle, and two cycles that share an edge hold a *diamond*. A *solution* is a
set of vertices whose removal leaves a cactus, and the *optimum* is the least weight of one. A
vertex of infinite weight is *kept*: no solution holds it.

A *link* is all edges between two vertices, and its *strength* is their number, counted up to three.
It is *simple*, *double* or, with three edges, a *tie*. A tie is a diamond by itself.

A certificate is a list of steps. Each step changes the graph and returns a *gain*, such that

    optimum before >= gain + optimum after

So the gains add up to a lower bound, whoever chose the steps. Each step is one function, and its
docstring proves that inequality. The file has seven parts:

    1. guards and limits           5. steps that split the proof
    2. the graph                   6. from the question to the bound; start at `verify`
    3. steps that shrink it        7. the command, and its files
    4. steps that take weight
"""

import argparse
import gzip
import json
import sys
import zlib
from array import array
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from heapq import heappop, heappush
from itertools import chain, combinations
from math import ceil, gcd, inf, lcm
from numbers import Rational
from pathlib import Path
from typing import Any

Number = Any  # an int or a Fraction; the weight inf is compared, but never added or subtracted
Edge = tuple[str, str]  # the names of its ends

# 1. Guards and limits #############################################################################

# The limits bound the time and the memory of a step. No proof needs them.
MOST_BITS = 1200  # of a number
MOST_DEPTH = 150  # of lists of steps within each other
MOST_MEMBERS = 1024  # of a row
MOST_SEARCHED = {1: 16, 2: 63}  # members of a row that needs a search, by format version
MOST_TRIES = 2**24  # sets that the search for one row may try
MOST_REMEMBERED = 4096  # diamonds in that search
MOST_IN_CLIQUE = 8  # members of a local cut
MOST_GIRTH = 64  # the longest cycle that `sparsity` counts on
MOST_SCANNED = 4096  # links, at one level of its search for a short cycle
MOST_LABELLED, LABELLED_A_LINK = 1024, 16  # in a search of `cycles`, and more for its root's links
MOST_COPIED = 1024  # vertices that are left at a branch
MOST_WAITING = 40_000_000  # links, in the copies of all branches that lie within each other


def require(condition: object, complaint: str) -> None:
    """Refuse the certificate unless the condition holds."""
    if not condition:
        raise ValueError(complaint)


def whole(number: Any, least: int = 0) -> Number:
    """A number of the certificate, which has to be an integer."""
    in_range = type(number) is int and number >= least and number.bit_length() <= MOST_BITS
    require(in_range, "a number is out of range")
    return number


def wholes(numbers: Any, count: int, complaint: str) -> list[int]:
    """A list of the certificate, which has to hold so many integers."""
    require(type(numbers) is list and len(numbers) == count, complaint)
    return [whole(number) for number in numbers]


# 2. The graph #####################################################################################


class Vertex:
    """A vertex, the number by which steps name it, and the strength of each of its links."""

    __slots__ = ("links", "number", "weight")

    def __init__(self, number: int, weight: Number) -> None:
        self.number, self.weight = number, weight
        self.links: dict[Vertex, int] = {}


def join(u: Vertex, v: Vertex, edges: int) -> None:
    """Add so many edges between two vertices."""
    u.links[v] = v.links[u] = min(u.links.get(v, 0) + edges, 3)


@dataclass
class Reading:
    """What the checker knows of the certificate as a whole, while it goes through the steps."""

    version: int
    place: list[int] = field(default_factory=list)  # of the present step, in each open list
    lists_seen: set[int] = field(default_factory=set)  # by `id`, so that none is replayed twice
    waiting_links: int = 0  # in the copies that open branches hold


class Graph:
    """What is left of the graph: its vertices, by their numbers."""

    def __init__(self, vertices: Iterable[Vertex], reading: Reading) -> None:
        self.vertices = {v.number: v for v in vertices}
        self.reading = reading

    def find(self, numbers: Any) -> list[Vertex]:
        """The vertices that a step names. They have to exist, and to differ."""
        require(type(numbers) is list and set(map(type, numbers)) <= {int}, "expected vertices")
        known = self.vertices.keys() & numbers
        require(len(known) == len(numbers), "unknown or repeated vertex")
        return [self.vertices[number] for number in numbers]

    def remove(self, v: Vertex) -> None:
        for u in v.links:
            del u.links[v]
        del self.vertices[v.number]

    def merge(self, v: Vertex, u: Vertex) -> Vertex:
        """Make one vertex of two neighbours, with the number of u and the lesser weight.

        Their own link vanishes. Only the links of the one with fewer are moved, so that all
        merges together take near-linear time.
        """
        number, weight = u.number, min(v.weight, u.weight)
        if len(v.links) > len(u.links):
            v, u = u, v
        for x, strength in v.links.items():
            if x is not u:
                join(x, u, strength)
        self.remove(v)
        del self.vertices[u.number]
        u.number, u.weight = number, weight
        self.vertices[number] = u
        return u

    def clear(self) -> None:
        for v in self.vertices.values():
            v.links.clear()  # frees the memory now, and not when Python next looks for garbage
        self.vertices = {}


def replay(graph: Graph, steps: Any, counted: int = 0) -> Number:
    """A lower bound on the optimum: the sum of the gains, or 0 if that is more.

    What the steps leave of the graph is deleted, so no later step can gain from it again. In an
    error, the steps are numbered from `counted` + 1.
    """
    reading = graph.reading
    is_new = type(steps) is list and not (steps and id(steps) in reading.lists_seen)
    require(is_new, "no list of steps")
    require(len(reading.place) < MOST_DEPTH, "the steps are nested too deeply")
    reading.lists_seen.add(id(steps))
    reading.place.append(counted)
    total = 0
    for step in steps:
        reading.place[-1] += 1
        has_name = type(step) is list and step and type(step[0]) is str
        require(has_name and step[0] in STEPS, "there is no such step")
        function, argument_count, first_version = STEPS[step[0]]
        require(reading.version >= first_version, "the step needs a later format_version")
        require(len(step) == 1 + argument_count, "the step has the wrong length")
        total += function(graph, *step[1:])
    reading.place.pop()
    graph.clear()
    return max(total, 0)


# 3. Steps that shrink the graph ###################################################################


def delete(graph: Graph, number: int) -> Number:
    """Delete a vertex. A subgraph of a cactus is a cactus, so each solution still serves."""
    (v,) = graph.find([number])
    graph.remove(v)
    return 0


def contract(graph: Graph, v_number: int, u_number: int) -> Number:
    """Merge v into its neighbour u, which gets the lesser weight.

    A solution that holds v or u can hold the merged vertex instead, at no higher weight. Any other
    solution leaves their link in its cactus, and contracting a link of a cactus leaves a cactus.
    """
    v, u = graph.find([v_number, u_number])
    require(u in v.links, "the vertices are no neighbours")
    graph.merge(v, u)
    return 0


def double(graph: Graph, number: int) -> Number:
    """Double the only simple link of v.

    A cycle through that link leaves v by a link of two edges or more, and shares an edge with the
    cycle that two of those make. So in a cactus the simple link is on no cycle, and the cactus
    stays one if the link gets a second edge. Each solution still serves.
    """
    (v,) = graph.find([number])
    ends = [u for u, strength in v.links.items() if strength == 1]
    require(len(ends) == 1, "the vertex has no simple link, or several")
    join(v, ends[0], 1)
    return 0


def dominate(graph: Graph, u_number: int, v_number: int) -> Number:
    """Delete u, which is tied to v, and gain the lesser weight: each solution can spare one.

    A solution that holds u needs it no more. Any other holds all that is tied to u, and so v. Once
    u is deleted, that solution can spare v. For only the links of v to vertices that are not tied
    to u can come back into the cactus, and one of two things is required of them:

    - u had each of them, at least as strongly. Then v takes the place of u in the cactus.
    - There is just one, and it is no tie. Then v hangs on the cactus by that link.
    """
    u, v = graph.find([u_number, v_number])
    gain = min(u.weight, v.weight)
    require(u.links.get(v) == 3 and gain != inf, "the vertices are not tied, or both are kept")
    back = {x: strength for x, strength in v.links.items() if x is not u and u.links.get(x) != 3}
    takes_place = all(u.links.get(x, 0) >= strength for x, strength in back.items())
    hangs = list(back.values()) in ([1], [2])
    require(takes_place or hangs, "the vertex does not dominate")
    graph.remove(u)
    return gain


def fold(graph: Graph, v_number: int, a_number: int) -> Number:
    """Merge v and its only neighbours, a and b, into a. All links of the three must be ties.

    Let the three letters stand for the weights too. Lower a and b to at most v, and then v to at
    most a + b. Lower weights cannot raise the optimum, and a neighbour that was kept is finite from
    here on. Now any two of the three weigh a + b or more. Gain v, and let the merged vertex weigh
    a + b - v. Each solution then gives one that is lighter by v:

    - If it holds a or b, it holds two of the three, since v is tied to both. Let it hold the merged
      vertex in their place. If a and b are neighbours, they are tied, and this is the only case.
    - If it holds neither, it holds v and all other neighbours of a and b. Let it spare v. The
      merged vertex is alone in the cactus.
    """
    v, a = graph.find([v_number, a_number])
    require(len(v.links) == 2 and a in v.links and v.weight != inf, "the vertex cannot be folded")
    b = next(x for x in v.links if x is not a)
    require({*a.links.values(), *b.links.values()} == {3}, "a link is no tie")
    both = min(a.weight, v.weight) + min(b.weight, v.weight)
    gain = min(v.weight, both)
    merged = graph.merge(b, graph.merge(v, a))
    merged.weight = both - gain
    return gain


# 4. Steps that take weight ########################################################################


def charge(vertices: list[Vertex], loads: list[int], least: Number) -> Number:
    """Take a load from each weight, where the loads of any solution sum to `least` or more.

    A load may be negative. Each solution gets lighter by its loads, so that would gain `least`. But
    a weight that falls below 0 is put back to 0. That makes a solution heavier again by at most the
    shortfall, which is therefore taken off the gain. A kept vertex is in no solution.
    """
    gain = least
    for v, load in zip(vertices, loads, strict=True):
        if v.weight != inf:
            v.weight -= load
            if v.weight < 0:
                gain += v.weight
                v.weight = 0
    return gain


def row(graph: Graph, numbers: list[int], need: int, value: int) -> Number:
    """Load each member with the value, where each solution holds `need` of the members.

    A solution of the graph also leaves a cactus of the members' own subgraph, so it is enough that
    fewer than `need` vertices cannot do that.
    """
    members = graph.find(numbers)
    least = whole(need, 1) * whole(value)
    require(2 <= len(members) <= MOST_MEMBERS, "the row has too few or too many vertices")
    place = {v: i for i, v in enumerate(members)}
    links = [{place[u]: v.links[u] for u in v.links.keys() & place.keys()} for v in members]
    if need > need_of_clique(links):
        most = MOST_SEARCHED[graph.reading.version]
        require(need == 1 or len(members) <= most, "the row is too large to search")
        require(not RowSearch(links).can_hit(need - 1), "the need is too high")
    return charge(members, [value] * len(members), least)


def need_of_clique(links: list[dict[int, int]]) -> int:
    """A number of vertices that each solution has if all vertices are linked, and otherwise 0.

    A diamond is in any four vertices of a clique, in any three if no link is simple, and in any
    two if all links are ties. So a cactus keeps at most 3, 2 or 1.
    """
    if any(len(of_v) < len(links) - 1 for of_v in links):
        return 0
    weakest = min(min(of_v.values()) for of_v in links)
    return len(links) - (4 - weakest)


class RowSearch:
    """The search for a small solution of a row's subgraph, whose vertices are 0, 1, 2 and so on.

    A solution holds a vertex of every diamond. So take a diamond that is not hit yet, and try each
    of its vertices in turn. No set of vertices is tried twice.

    Only vertices with three edges or more are tried. Each diamond through another vertex follows a
    path of such others to the same vertex with three edges or more, which can stand in for it.
    """

    def __init__(self, links: list[dict[int, int]]) -> None:
        self.neighbours = [[u for u in sorted(of_v) for _ in range(of_v[u])] for of_v in links]
        # Searches from the vertices with the most edges find the smallest diamonds.
        degrees = list(map(len, self.neighbours))
        by_degree = sorted(range(len(links)), key=degrees.__getitem__, reverse=True)
        self.candidates = [v for v in by_degree if degrees[v] >= 3]
        self.diamonds: list[list[int]] = []  # the candidates of each diamond that has been found
        self.hit_by = [0] * len(links)  # bit i of hit_by[v] is set if v is in diamonds[i]
        self.tries = 0

    def can_hit(
        self, count: int, taken: tuple[int, ...] = (), hit: int = 0, barred: int = 0
    ) -> bool:
        """Whether `count` more candidates, or fewer, can make a solution of those `taken`.

        Bit i of `hit` is set if `taken` hits diamonds[i]. Bit v of `barred` is set if the solutions
        with `taken` and v have all been ruled out.
        """
        self.tries += 1
        require(self.tries <= MOST_TRIES, "the row takes too long to search")
        first_not_hit = (~hit & (hit + 1)).bit_length() - 1  # the lowest bit that is not set
        if first_not_hit < len(self.diamonds):
            diamond = self.diamonds[first_not_hit]
        else:
            vertices = find_diamond(self.neighbours, taken, self.candidates)
            if not vertices:
                return True
            diamond = [v for v in self.candidates if v in vertices]
            self.remember(diamond)
        if count == 0:
            return False
        for v in diamond:
            if not barred >> v & 1:
                if self.can_hit(count - 1, (*taken, v), hit | self.hit_by[v], barred):
                    return True
                barred |= 1 << v
        return False

    def remember(self, diamond: list[int]) -> None:
        """The diamond avoids all that is taken now, so `hit` stays right in each open call."""
        if len(self.diamonds) < MOST_REMEMBERED:
            for v in diamond:
                self.hit_by[v] |= 1 << len(self.diamonds)
            self.diamonds.append(diamond)


def find_diamond(
    neighbours: list[list[int]], removed: Iterable[int], roots: Iterable[int]
) -> set[int]:
    """The vertices of two cycles that share an edge, or none if a cactus is left.

    `neighbours` lists a vertex once for each edge to it. Only the components of the `roots` are
    searched, breadth first. Each edge is looked at once, from the end that leaves the queue first.
    It either joins the search tree, or closes a cycle with the tree's path between its ends.

    The invariant is that the cycles closed so far share no edge. If that lasts, there are no other
    cycles: each cycle is a sum of closed ones, modulo 2, and a sum of several that share no edge is
    no single cycle. So the graph is a cactus. Until two cycles share a tree edge, each is climbed
    only once, so the time is linear.
    """
    done = set(removed)
    parent: dict[int, int] = {}
    depth: dict[int, int] = {}
    cycle_above: dict[int, list[int]] = {}  # the cycle with the edge from a vertex to its parent
    for root in roots:
        if root in done:
            continue
        depth[root], queue = 0, [root]
        for u in queue:
            done.add(u)
            for v in neighbours[u]:
                if v in done:
                    continue
                if v not in depth:
                    parent[v], depth[v] = u, depth[u] + 1
                    queue.append(v)
                    continue
                # Climb from both ends, the deeper one first, until they meet.
                cycle: list[int] = []
                deeper, other, sharing = v, u, None
                while deeper != other:
                    if depth[deeper] < depth[other]:
                        deeper, other = other, deeper
                    cycle.append(deeper)
                    if deeper in cycle_above:
                        sharing = cycle_above[deeper]
                    cycle_above[deeper] = cycle
                    deeper = parent[deeper]
                cycle.append(deeper)
                if sharing:
                    return {*cycle, *sharing}
    return set()


class Prices:
    """The numbers that `sparsity` and `cycles` have in common, and the proof of both.

    Each vertex v has a price p(v), and each link e a value y(e). The *limit* m(e) of a link is the
    lesser price of its ends. Unless e is a tie, y(e) <= m(e) is required. The *length* of a simple
    link is m(e) - y(e), and the length of a vertex is its fee f(v). A *hub* is a vertex whose
    simple links all have y(e) <= m(e) / 2. Each of the two steps checks this *condition*:

        each cycle of simple links without a hub is at least as long as the least price on it.

    A *cut* is a clique with two numbers, r and z. It draws z from the value of each of its links,
    *refunds* r z to each of its members, and *costs* z r (r + 1) / 2. What the cuts leave of a
    link's value is its *rest*, which may not be negative.

    Here the vertices are known by their places in ascending order, from 0.
    """

    def __init__(self, graph: Graph, prices: Any, values: Any, cuts: Any) -> None:
        self.vertices = [graph.vertices[number] for number in sorted(graph.vertices)]
        self.place = {v: i for i, v in enumerate(self.vertices)}
        self.prices = wholes(prices, len(self.vertices), "expected all prices")
        link_count = sum(len(v.links) for v in self.vertices) // 2
        values = wholes(values, link_count, "expected all values")
        self.values_at = [0] * len(self.vertices)  # the sum for the links of each vertex
        self.total_value = sum(values)
        self.refunds = [0] * len(self.vertices)  # the sum that the cuts give each vertex
        self.cost_of_cuts = 0
        drawn = self.read_cuts(graph, cuts)
        self.highest = 0  # of the rests of the links that are no ties
        is_hub = [True] * len(self.vertices)
        simple = []
        for (u, v, strength), value in zip(self.links(), values, strict=True):
            self.values_at[u] += value
            self.values_at[v] += value
            rest = value - drawn.get((u, v), 0)
            require(rest >= 0, "the cuts draw more than a link's value")
            if strength == 3:
                continue
            limit = min(self.prices[u], self.prices[v])
            require(value <= limit, "a link's value is above the price of an end")
            self.highest = max(self.highest, rest)
            if strength == 1:
                simple.append((u, v, limit - value))
                if 2 * value > limit:
                    is_hub[u] = is_hub[v] = False
        # lengths[u][v] is the length of a simple link between two vertices that are no hubs.
        self.lengths: list[dict[int, int]] = [{} for _ in self.vertices]
        for u, v, length in simple:
            if not is_hub[u] and not is_hub[v]:
                self.lengths[u][v] = self.lengths[v][u] = length

    def read_cuts(self, graph: Graph, cuts: Any) -> dict[tuple[int, int], int]:
        """Sum the refunds and the costs. Returns what the cuts draw from each link, by its ends."""
        require(type(cuts) is list, "expected cuts")
        drawn: dict[tuple[int, int], int] = {}
        for cut in cuts:
            require(type(cut) is list and len(cut) == 3, "expected a cut")
            members, r, z = graph.find(cut[0]), whole(cut[1]), whole(cut[2])
            require(len(members) <= MOST_IN_CLIQUE, "a cut has too many members")
            places = sorted(self.place[v] for v in members)
            for u, v in combinations(places, 2):
                require(self.vertices[v] in self.vertices[u].links, "a cut is no clique")
                drawn[u, v] = drawn.get((u, v), 0) + z
            for v in places:
                self.refunds[v] += r * z
            self.cost_of_cuts += z * r * (r + 1) // 2
        return drawn

    def links(self) -> Iterator[tuple[int, int, int]]:
        """The lower end, the higher end and the strength of each link, in ascending order."""
        for low, u in enumerate(self.vertices):
            for high in sorted(map(self.place.__getitem__, u.links)):
                if low < high:
                    yield low, high, u.links[self.vertices[high]]

    def charge(self, fees: list[int]) -> Number:
        """Take the loads from the weights. The caller has checked the condition.

        Let c(v) be half the number of links in `lengths[v]`, rounded down, and let v *pay*
        q(v) = p(v) + c(v) f(v). The load of v is the values of its links, less q(v) and its
        refunds. The claim is that the loads of any solution S sum to at least

            (all values) - (all payments) - (all costs of cuts) + highest.

        Let K be the cactus that S leaves. The loads of S count the value of a link once for each
        end in S: not at all if the link is in K, twice if it has both ends in S, and else once. So

            (loads of S) = (all values) - (all payments) - (all costs of cuts) + A + B, where
            A = (payments in K) - (values in K), and
            B = (values of links with both ends in S) - (refunds in S) + (all costs of cuts).

        It remains to show that A + B >= highest.

        1. K has no tie. Its cycles of simple links share no link, and no other cycle has more than
           one link. Each has at least the length of the least price on it: by the condition, with
           its fees; or, if it has a hub, by the two links there, which each have half their limit
           as their length, or more.
        2. Drop from each such cycle a link at its cheapest vertex. The limit of that link is the
           least price. So by 1, the values on the cycle sum to at most the limits of its other
           links, plus its fees if it has no hub. At most c(v) cycles without a hub pass through v.
           A link on no such cycle has at most its limit as its value. The links that are not
           dropped form a forest F, and

               (values in K) <= (limits in F) + (the sum of c(v) f(v) in K).

        3. Root each tree of F at its dearest vertex. The limit of a link is at most the price of
           its end that is farther from the root, and each vertex but a root is that end of one
           link. So the limits in F sum to at most the prices in K, less those of the roots. With 2,
           A is at least the highest price in K, or 0 if K is empty.
        4. A cut with j members in S draws on j (j - 1) / 2 links with both ends in S. Its part of B
           is z (j (j - 1) / 2 - r j + r (r + 1) / 2), which is z (j - r) (j - r - 1) / 2. No two
           whole numbers in a row have a negative product. So B is at least the sum of the rests of
           the links with both ends in S.

        Now take the link whose rest is `highest`, if there is one. If both its ends are in S, then
        B >= highest. If not, an end is in K. Its price is at least the link's limit, and as the
        link is no tie, at least its rest. Then A >= highest. Neither A nor B is ever negative.
        """
        payments = [
            price + len(lengths) // 2 * fee
            for price, lengths, fee in zip(self.prices, self.lengths, fees, strict=True)
        ]
        loads = [
            value - paid - refund
            for value, paid, refund in zip(self.values_at, payments, self.refunds, strict=True)
        ]
        least = self.total_value - sum(payments) - self.cost_of_cuts + self.highest
        return charge(self.vertices, loads, least)


def cycles(
    graph: Graph, prices: list[int], values: list[int], fees: list[int], cuts: list[Any]
) -> Number:
    """Check the condition of `Prices` by searching for short cycles, and take the loads.

    The vertices take their turns by ascending price, and then number. At its turn, a vertex is the
    cheapest that is left. The cycles through it are checked against its price, and then it leaves.
    So each cycle is checked at the first of its vertices, which has the least price on it.
    """
    priced = Prices(graph, prices, values, cuts)
    fees = wholes(fees, len(priced.vertices), "expected all fees")
    # Around a cycle, these spans sum to twice its length, with the fees.
    spans = [
        {v: fees[u] + 2 * length + fees[v] for v, length in lengths.items()}
        for u, lengths in enumerate(priced.lengths)
    ]
    # Each link of such a vertex has a third of its limit as its length, or more.
    dead_ends = {
        u
        for u, lengths in enumerate(priced.lengths)
        if all(
            3 * length >= min(priced.prices[u], priced.prices[v]) for v, length in lengths.items()
        )
    }
    for root in sorted(range(len(spans)), key=priced.prices.__getitem__):
        # A cycle through the root has two links there, and is at least as long as the root's fee.
        if len(spans[root]) >= 2 and fees[root] < priced.prices[root]:
            most = MOST_LABELLED + LABELLED_A_LINK * len(priced.vertices[root].links)
            require_long_cycles(spans, dead_ends, root, priced.prices[root], most)
        for v in spans[root]:
            del spans[v][root]
    return priced.charge(fees)


def require_long_cycles(
    spans: list[dict[int, int]], dead_ends: set[int], root: int, price: int, most_labelled: int
) -> None:
    """The spans of each cycle through the root must sum to twice the price, or more.

    Dijkstra's method labels each vertex whose distance from the root is less than the price. That
    gives a tree of shortest paths. The *branch* of a vertex is the first one after the root on its
    path, and the root is a branch of its own. A link that is not in the tree and joins two branches
    closes a cycle through the root, with the paths to its ends. Those cycles are checked.

    That is enough. Take any cycle through the root that is too short. One way round or the other,
    each of its vertices is nearer than the price, so all are labelled. If those other than the root
    lie in several branches, a link of the cycle joins two of these. If they lie in one, the tree
    has at most one of the cycle's two links at the root, and the other joins two branches. Either
    link is not in the tree, and the shortest paths to its ends are no longer than the two ways
    along the cycle. So it closes a cycle that is too short as well.

    Any two links of a dead end have spans that sum to more than the price. So no path goes on from
    there to a new vertex, and only its links to labelled ones are looked at. That saves time where
    it has thousands.
    """
    labels: dict[int, tuple[int, int]] = {}  # the distance and the branch of a vertex
    heap = [(0, root, root, root)]
    while heap:
        distance, u, parent, branch = heappop(heap)
        if u in labels:
            continue
        labels[u] = distance, branch
        require(len(labels) <= most_labelled, "a search for short cycles takes too long")
        is_dead_end = u in dead_ends and u != root
        for v in spans[u].keys() & labels.keys() if is_dead_end else spans[u]:
            span = spans[u][v]
            if v not in labels:
                if distance + span < price:
                    heappush(heap, (distance + span, v, u, v if u == root else branch))
            elif v != parent and labels[v][1] != branch:
                way_round = distance + span + labels[v][0]
                require(way_round >= 2 * price, "a cycle is shorter than its least price")


def sparsity(graph: Graph, prices: list[int], values: list[int]) -> Number:
    """Like `cycles` with no fees and no cuts, but the condition is checked link by link.

    Each link must have at least 1/g of its limit as its length, where g is the number of links on
    the shortest cycle through it that has only simple links and no hub. A cycle of k such links
    then has k lengths, each at least 1/k of the least price on it. So the condition holds.
    """
    priced = Prices(graph, prices, values, [])
    neighbours = [set(lengths) for lengths in priced.lengths]
    for u, lengths in enumerate(priced.lengths):
        for v, length in lengths.items():
            limit = min(priced.prices[u], priced.prices[v])
            if u < v and 3 * length < limit:  # a third is enough, since g is at least 3
                require(MOST_GIRTH * length >= limit, "a link's share is too near 1")
                least_girth = (limit + length - 1) // length  # limit / length, rounded up
                require_girth(neighbours, u, v, least_girth)
    return priced.charge([0] * len(neighbours))


def require_girth(neighbours: list[set[int]], u: int, v: int, girth: int) -> None:
    """No cycle through the link uv may have fewer than `girth` links.

    Without that link, grow a ball around u and one around v, one of them by one level at a time.
    The *rim* of a ball is its last level. The invariant is that the balls share no vertex. With the
    radii a and b, each other path from u to v then has more than a + b links, and each cycle
    through uv more than a + b + 1. A new level can meet the other ball only in its rim. For if it
    had a vertex further inside, that vertex's neighbour in the old level would be in both balls
    already. So only the rims are compared, until a + b + 2 is the girth.
    """
    inside = {u, v}  # the balls without their rims; with u and v from the start, to leave out uv
    rims = [{u}, {v}]  # the one that grew last comes last
    for radii in range(1, girth - 1):
        work = [sum(len(neighbours[x]) for x in rim) for rim in rims]
        # First each ball grows once. After that, the one grows that takes less work.
        side = 0 if radii <= 2 or work[0] <= work[1] else 1
        require(work[side] <= MOST_SCANNED, "a link's shortest cycle takes too long to find")
        old_rim = rims.pop(side)
        inside |= old_rim
        rims.append({y for x in old_rim for y in neighbours[x]} - inside)
        require(rims[0].isdisjoint(rims[1]), "a link's share is too high for its shortest cycle")


# 5. Steps that split the proof ####################################################################


def part(graph: Graph, numbers: list[int], steps: list[Any]) -> Number:
    """Take out the subgraph of some vertices, number them from 0, and replay steps on it.

    A solution falls into one of the subgraph and one of the rest, and weighs as much as both.
    """
    members = graph.find(numbers)
    inside = set(members)
    for new_number, v in enumerate(members):
        for u in [u for u in v.links if u not in inside]:
            del u.links[v], v.links[u]
        del graph.vertices[v.number]
        v.number = new_number
    return replay(Graph(members, graph.reading), steps)


def branch(graph: Graph, number: int, if_removed: list[Any], if_kept: list[Any]) -> Number:
    """Bound the solutions that hold v, and those that do not. The lesser bound is true of all."""
    (v,) = graph.find([number])
    require(v.weight != inf, "the vertex is kept already")
    require(len(graph.vertices) <= MOST_COPIED, "the graph is too large to copy")
    reading = graph.reading
    link_count = sum(len(u.links) for u in graph.vertices.values()) // 2
    reading.waiting_links += link_count
    require(reading.waiting_links <= MOST_WAITING, "the open branches hold too many links")
    packed = pack(graph)

    graph.remove(v)
    with_v = v.weight + replay(graph, if_removed)

    reading.waiting_links -= link_count
    graph.vertices = unpack(packed)
    del packed
    graph.vertices[number].weight = inf
    without_v = replay(graph, if_kept, counted=len(if_removed))
    return min(with_v, without_v)


def pack(graph: Graph) -> list[Any]:
    """A copy of a small graph, in six bytes a link."""
    place = {v: i for i, v in enumerate(graph.vertices.values())}
    return [
        (v.number, v.weight, array("H", [place[u] for u in v.links]), bytes(v.links.values()))
        for v in place
    ]


def unpack(packed: list[Any]) -> dict[int, Vertex]:
    vertices = [Vertex(number, weight) for number, weight, _, _ in packed]
    for v, (_, _, places, strengths) in zip(vertices, packed, strict=True):
        v.links = dict(zip([vertices[place] for place in places], strengths, strict=True))
    return {v.number: v for v in vertices}


def unit(graph: Graph, top: int, bottom: int, ceiling: int, steps: list[Any]) -> Number:
    """Replay steps with the weights rounded down to whole units of top / bottom.

    A vertex of `ceiling` units or more becomes kept. A solution that holds one weighs at least the
    ceiling, and any other at least what the steps gain. So the lesser of the two is a bound. The
    optimum is a sum of weights, and so a multiple of their greatest common divisor. The bound is
    rounded up to such a multiple.
    """
    size, ceiling = Fraction(whole(top, 1), whole(bottom, 1)), whole(ceiling)
    weights = {v.weight for v in graph.vertices.values()} - {inf}
    numerator = gcd(*(weight.numerator for weight in weights)) or 1
    divisor = Fraction(numerator, lcm(*(weight.denominator for weight in weights)))
    for v in graph.vertices.values():
        if v.weight != inf:
            units = (v.weight.numerator * bottom) // (v.weight.denominator * top)
            v.weight = units if units < ceiling else inf
    bound = min(replay(graph, steps), ceiling) * size
    return ceil(bound / divisor) * divisor


# For the name of a step: its function, the number of its arguments, and its first format version.
STEPS: dict[str, tuple[Callable[..., Number], int, int]] = {
    "delete": (delete, 1, 1),
    "contract": (contract, 2, 1),
    "double": (double, 1, 1),
    "dominate": (dominate, 2, 1),
    "fold": (fold, 2, 1),
    "row": (row, 3, 1),
    "cycles": (cycles, 4, 2),
    "sparsity": (sparsity, 2, 1),
    "part": (part, 2, 1),
    "branch": (branch, 3, 1),
    "unit": (unit, 4, 1),
}

# 6. From the question to the bound ################################################################

VERSIONS = 1, 2
COPIES = {"diamond": 1, "feedback-vertex-set": 2, "vertex-cover": 3}  # of each edge
OBSTACLES = {"diamond": "a diamond", "feedback-vertex-set": "a cycle", "vertex-cover": "an edge"}


def verify(
    certificate: Any,
    edges: Collection[Edge],
    costs: Mapping[Any, Any],
    problem: str = "diamond",
    remove: str = "nodes",
    include: Collection[Any] = (),
) -> Fraction:
    """The bound that a certificate proves for the question in the other arguments, or ValueError.

    The question is for the cheapest nodes or edges, with all of `include` among them, whose removal
    leaves no diamond, no cycle or no edge. `costs` and `include` speak of nodes by their names, and
    of edges by their places in `edges`. What has no cost costs 1.

    Each answer holds `include`. In the last two problems a loop is a cycle and an edge, so each
    answer holds its node too. These are paid for, and deleted. A loop shares its edge with no other
    cycle, so it is in no diamond, and is dropped. The nodes that the certificate does not list are
    deleted too, which cannot raise the optimum. What is left becomes the graph of the steps.
    """
    problems = {"nodes": list(COPIES), "edges": ["diamond"]}.get(remove, [])
    require(problem in problems, "no such problem has certificates")
    costs = {item: exact(cost) for item, cost in costs.items()}
    nodes = read_head(certificate, problem, remove)
    unknown = set(nodes).difference(chain.from_iterable(edges))
    require(not unknown, f"the certificate is of another graph: no edge has {listed(unknown)}")

    forced = set(include)
    if problem != "diamond":
        forced.update(a for a, b in edges if a == b)
    paid = [costs.get(item, 1) for item in forced]
    require(inf not in paid, "what has to be removed is kept")
    if remove == "nodes":
        vertices = to_remove_nodes(nodes, edges, costs, forced, COPIES[problem])
    else:
        vertices = to_remove_edges(nodes, edges, costs, forced)

    reading = Reading(certificate["format_version"])
    try:
        return Fraction(sum(paid) + replay(Graph(vertices, reading), certificate.get("steps")))
    except ValueError as error:
        place = ".".join(map(str, reading.place)) or "0"
        raise ValueError(f"step {place}: {error}") from None


def exact(cost: Any) -> Number:
    """A cost in Python's own integers. Those of NumPy can overflow, even within a Fraction."""
    require(cost >= 0, "a cost is negative")
    if type(cost) is int:
        return cost
    if isinstance(cost, Rational):
        return Fraction(int(cost.numerator), int(cost.denominator))
    if cost == inf:
        return inf
    return Fraction(*map(int, cost.as_integer_ratio()))


def read_head(certificate: Any, problem: str, remove: str) -> list[str]:
    """The names of the vertices 0, 1, 2 and so on, if the certificate is for this question."""
    require(type(certificate) is dict, "a certificate is a JSON object, or a dict")
    version = certificate.get("format_version")
    require(version in VERSIONS, f"expected a certificate with a format_version of {VERSIONS}")
    for name, asked, choices in (
        ("problem", problem, COPIES),
        ("remove", remove, ["nodes", "edges"]),
    ):
        found = certificate.get(name)
        require(found in list(choices), f"the certificate has no valid field {name!r}")
        require(
            found == asked,
            f"the certificate is for {name}={found!r}, but the question has {name}={asked!r}; "
            f"if you meant the former, pass {name}={found!r}, or --{name} {found} to a command",
        )
    nodes: list[str] = certificate.get("nodes")
    require(type(nodes) is list and set(map(type, nodes)) <= {str}, "expected a list of nodes")
    require(len(set(nodes)) == len(nodes), "the certificate lists a node twice")
    return nodes


def listed(names: Collection[str]) -> str:
    """Some nodes, for a message."""
    shown = ", ".join(repr(name[:80]) for name in sorted(names)[:12])
    if len(names) > 12:
        shown += f" and {len(names) - 12} more"
    return f"the node {shown}" if len(names) == 1 else f"the nodes {shown}"


def to_remove_nodes(
    nodes: list[str], edges: Iterable[Edge], costs: dict[Any, Number], forced: set[Any], copies: int
) -> list[Vertex]:
    """The graph of the steps, with each edge in so many copies. Its solutions are the answers.

    With each edge tripled, any edge is a tie. So a cactus is left exactly if no edge is.

    With each edge doubled, a cycle shares an edge with the cycle that the two copies of one of its
    edges make. A forest has only those cycles of two copies, which share no edge. So a cactus is
    left exactly if a forest is.
    """
    vertex = {
        node: Vertex(number, costs.get(node, 1))
        for number, node in enumerate(nodes)
        if node not in forced
    }
    for a, b in edges:
        if a != b and a in vertex and b in vertex:
            join(vertex[a], vertex[b], copies)
    return list(vertex.values())


def to_remove_edges(
    nodes: list[str], edges: Iterable[Edge], costs: dict[Any, Number], forced: set[Any]
) -> list[Vertex]:
    """The graph of the steps: the nodes are kept, and each edge gets a vertex in its middle.

    That vertex has the edge's cost, and removing it breaks the same cycles as removing the edge.
    Two cycles share an edge exactly if they share its halves. So the solutions are the answers.

    The middles are numbered after the nodes: by their lower end, their higher end and their cost.
    """
    number = {node: place for place, node in enumerate(nodes)}
    middles = []
    for place, (a, b) in enumerate(edges):
        if a != b and a in number and b in number and place not in forced:
            low, high = sorted([number[a], number[b]])
            middles.append((low, high, costs.get(place, 1)))
    vertices = [Vertex(place, inf) for place in range(len(nodes))]
    for low, high, cost in sorted(middles):
        middle = Vertex(len(vertices), cost)
        join(middle, vertices[low], 1)
        join(middle, vertices[high], 1)
        vertices.append(middle)
    return vertices


def cost_of_set(
    chosen: set[Any], edges: list[Edge], costs: Mapping[Any, Number], problem: str, remove: str
) -> Number:
    """The cost of a set of nodes or edges, named as in `verify`. ValueError if it is invalid."""
    if remove == "nodes":
        left = [(a, b) for a, b in edges if a not in chosen and b not in chosen]
    else:
        left = [edge for place, edge in enumerate(edges) if place not in chosen]
    names = sorted({end for edge in left for end in edge})
    number = {node: place for place, node in enumerate(names)}
    neighbours: list[list[int]] = [[] for _ in names]
    for a, b in left:
        if a != b:
            neighbours[number[a]] += [number[b]] * COPIES[problem]  # see `to_remove_nodes`
            neighbours[number[b]] += [number[a]] * COPIES[problem]
        elif problem != "diamond":
            raise ValueError(f"the set leaves a loop at {listed([a])}")
    if found := find_diamond(neighbours, [], range(len(names))):
        among = listed([names[v] for v in found])
        raise ValueError(f"the set leaves {OBSTACLES[problem]} among {among}")
    paid = [costs.get(item, 1) for item in chosen]
    if inf in paid:
        raise ValueError("the set holds something that costs inf, and so has to stay")
    return sum(paid)


# 7. The command, and its files ####################################################################

PROVEN, NOT_PROVEN, UNREADABLE = 0, 1, 2  # the exit codes


class UnreadableError(Exception):
    """A file is missing, or is not in the format. That says nothing about the proof."""


def read_text(path: Path) -> str:
    try:
        data = path.read_bytes()
        if data.startswith(b"\x1f\x8b"):
            data = gzip.decompress(data)
        return data.decode("utf-8-sig")
    except (OSError, EOFError, zlib.error, UnicodeDecodeError) as error:
        raise UnreadableError(f"{path}: {error}") from None


def read_certificate(path: Path) -> Any:
    try:
        return json.loads(read_text(path))
    except (ValueError, RecursionError) as error:
        raise UnreadableError(f"{path}: not JSON that can be read: {error}") from None


def read_lines(path: Path, *forms: str) -> Iterator[tuple[str, list[str]]]:
    """For each line that is not empty or a comment: where it is, and its fields.

    It must have as many fields as one of the `forms`. Nothing is guessed, so the marks by which
    other formats quote, separate or comment are refused.
    """
    counts = [len(form.split()) for form in forms]
    for number, line in enumerate(read_text(path).splitlines(), 1):
        fields, where = line.split(), f"{path}, line {number}"
        if not fields or fields[0].startswith("#"):
            continue
        if fields[0].startswith("%"):
            raise UnreadableError(f"{where}: a comment starts with #, and no line starts with %")
        if len(fields) not in counts:
            expected = " or ".join(map(repr, forms))
            raise UnreadableError(f"{where}: expected {expected}, but found {line[:80]!r}")
        if any(text.startswith('"') or text.endswith((",", ";")) for text in fields):
            raise UnreadableError(f"{where}: fields have no quotes, and only spaces between them")
        yield where, fields


def read_cost(where: str, text: str) -> Number:
    try:
        return inf if text == "inf" else exact(Fraction(text))
    except (ValueError, ZeroDivisionError):
        raise UnreadableError(f"{where}: {text[:80]!r} is no cost from 0 to inf") from None


def read_edges(path: Path, remove: str) -> tuple[list[Edge], dict[Any, Number]]:
    """The edges, and the costs of those that have one, by their places."""
    edges: list[Edge] = []
    costs = {}
    forms = ["u v"] if remove == "nodes" else ["u v", "u v cost"]
    for where, fields in read_lines(path, *forms):
        if len(fields) == 3:
            costs[len(edges)] = read_cost(where, fields[2])
        edges.append((fields[0], fields[1]))
    return edges, costs


def read_node_costs(path: Path, nodes: set[str]) -> dict[Any, Number]:
    costs = {}
    for where, (node, text) in read_lines(path, "node cost"):
        if node not in nodes:
            raise UnreadableError(f"{where}: no edge has {listed([node])}")
        if node in costs:
            raise UnreadableError(f"{where}: {listed([node])} has a cost already")
        costs[node] = read_cost(where, text)
    return costs


def read_node_set(path: Path, nodes: set[str]) -> set[Any]:
    chosen = set()
    for where, (node,) in read_lines(path, "node"):
        if node not in nodes:
            raise UnreadableError(f"{where}: no edge has {listed([node])}")
        chosen.add(node)
    return chosen


def read_edge_set(path: Path, edges: list[Edge]) -> set[Any]:
    """Two nodes name all edges between them. With a key, they name one of these, counted from 0."""
    between: dict[frozenset[str], list[int]] = {}
    for place, edge in enumerate(edges):
        between.setdefault(frozenset(edge), []).append(place)
    chosen = set()
    for where, fields in read_lines(path, "u v", "u v key"):
        places = between.get(frozenset(fields[:2]), [])
        if len(fields) == 3:
            key = fields[2]
            places = places[int(key) :][:1] if key.isdecimal() and len(key) < 20 else []
        if not places:
            raise UnreadableError(f"{where}: the graph has no such edge")
        chosen.update(places)
    return chosen


def check_files(given: argparse.Namespace) -> None:
    """Read all files, print the question as it was read, and then what is proven."""
    problem, remove = given.problem, given.remove
    edges, costs = read_edges(given.edges, remove)
    nodes = {end for edge in edges for end in edge}
    if given.costs:
        costs = read_node_costs(given.costs, nodes)
    chosen = None
    if given.set and remove == "nodes":
        chosen = read_node_set(given.set, nodes)
    elif given.set:
        chosen = read_edge_set(given.set, edges)
    certificate = read_certificate(given.certificate)

    parallel = len(edges) - len(set(map(frozenset, edges)))
    loops = sum(a == b for a, b in edges)
    print(f"question: {problem}, removing {remove}; costs given: {len(costs)}")
    print(f"graph: nodes {len(nodes)}, edges {len(edges)}, parallel {parallel}, loops {loops}")
    cost = None if chosen is None else cost_of_set(chosen, edges, costs, problem, remove)
    bound = verify(certificate, edges, costs, problem, remove)
    print(f"proven: no solution costs less than {bound}")
    if cost == bound:
        print(f"proven: the set is a solution of cost {cost}, and so is optimal")
    elif cost is not None:
        print(f"proven: the set is a solution of cost {cost}, at most {cost - bound} too much")


def main() -> int:
    parser = argparse.ArgumentParser(description="Check a certificate of nx-diamond.")
    parser.add_argument("edges", type=Path, help="lines 'u v'; to remove edges, 'u v cost'")
    parser.add_argument("certificate", type=Path, help="its JSON; any file may be packed by gzip")
    parser.add_argument("--costs", type=Path, help="lines 'node cost'; what costs inf is kept")
    parser.add_argument("--set", type=Path, help="a solution to check: lines 'node', or 'u v'")
    parser.add_argument("--problem", choices=COPIES, default="diamond")
    parser.add_argument("--remove", choices=["nodes", "edges"], default="nodes")
    given = parser.parse_args()
    if given.remove == "edges" and given.costs:
        parser.error("an edge's cost is the third field of its line, so leave out --costs")
    if given.remove == "edges" and given.problem != "diamond":
        parser.error("only the problem 'diamond' has certificates for removing edges")
    try:
        check_files(given)
    except UnreadableError as error:
        print(f"cannot read {error}", file=sys.stderr)
        return UNREADABLE
    except MemoryError:
        print("cannot check: there is too little memory", file=sys.stderr)
        return UNREADABLE
    except ValueError as error:
        print(f"not proven: {error}", file=sys.stderr)
        return NOT_PROVEN
    return PROVEN


if __name__ == "__main__":
    sys.exit(main())
