"""Check a certificate of nx-diamond, and print the lower bound that it proves.

A *cactus* is a multigraph in which no two cycles share an edge. A *solution* is a set of vertices
whose removal leaves a cactus, and the *optimum* is the least weight of one. A *link* is all edges
between two vertices, counted up to three: it is simple, double or a *tie*.

A step changes the graph and returns a gain, such that: optimum before >= gain + optimum after.
So the gains add up to a lower bound, whoever chose the steps.
"""

import argparse
import json
import sys
from collections.abc import Collection, Iterable, Mapping
from fractions import Fraction
from itertools import combinations
from math import ceil, gcd, inf, lcm
from pathlib import Path
from typing import Any

Number = Any  # an int or a Fraction; the weight inf, of a *kept* vertex, is only ever compared
Links = dict[int, dict[int, int]]  # links[u][v] is 1, 2 or 3

# With each edge doubled, a cactus is a forest. With each edge tripled, it has no edge.
COPIES = {"diamond": 1, "feedback-vertex-set": 2, "vertex-cover": 3}
# Limits that keep each step quick. No proof of soundness needs them.
MOST_BITS, MOST_DEPTH, MOST_MEMBERS, MOST_SEARCHED = 1200, 150, 1024, 16
MOST_GIRTH, MOST_SCANNED = 64, 4096


def require(condition: object, complaint: str) -> None:
    if not condition:
        raise ValueError(complaint)


def whole(number: Any, least: int = 0) -> Number:
    require(type(number) is int and least <= number < 1 << MOST_BITS, "a number is out of range")
    return number


class Graph:
    """What is left of the graph. Its methods from `delete` on are the steps."""

    def __init__(self, weights: dict[int, Number], links: Links, outer: Any = None) -> None:
        self.weights, self.links = weights, links
        self.place: list[int] = outer.place if outer else []  # in each list of steps, for errors
        self.seen: set[int] = outer.seen if outer else set()  # no list is replayed twice

    def replay(self, steps: Any, counted: int = 0) -> Number:
        """The sum of the gains, or 0 if that is more. What the steps leave is then deleted."""
        require(type(steps) is list and not (steps and id(steps) in self.seen), "no list of steps")
        require(len(self.place) < MOST_DEPTH, "the steps are nested too deeply")
        self.seen.add(id(steps))
        self.place.append(counted)
        total = 0
        for step in steps:
            self.place[-1] += 1
            require(type(step) is list and step and step[0] in STEPS, "there is no such step")
            rule = getattr(Graph, step[0])
            require(len(step) == rule.__code__.co_argcount, "the step has the wrong length")
            total += rule(self, *step[1:])
        self.place.pop()
        self.weights, self.links = {}, {}
        return max(total, 0)

    def expect(self, vertices: Any) -> None:
        require(type(vertices) is list and set(map(type, vertices)) <= {int}, "expected vertices")
        require(len(self.links.keys() & vertices) == len(vertices), "unknown or repeated vertex")

    def among(self, vertices: Any) -> Links:
        """A copy of the links among some vertices, which are numbered from 0 in their order."""
        self.expect(vertices)
        new, inside, links = {v: i for i, v in enumerate(vertices)}, set(vertices), self.links
        return {new[v]: {new[u]: links[v][u] for u in links[v].keys() & inside} for v in new}

    def join(self, u: int, v: int, edges: int) -> None:
        self.links[u][v] = self.links[v][u] = min(self.links[u].get(v, 0) + edges, 3)

    def charge(self, loads: Iterable[tuple[int, int]], gain: Number) -> Number:
        """Take loads from the weights, if those of any solution sum to `gain` or more.

        A weight that falls below 0 saves a solution at most that much, so the gain pays for it.
        """
        for v, load in loads:
            if self.weights[v] != inf:
                gain += min(self.weights[v] - load, 0)
                self.weights[v] = max(self.weights[v] - load, 0)
        return gain

    def delete(self, v: int) -> Number:
        """Delete v. A subgraph of a cactus is a cactus, so each solution still serves."""
        self.expect([v])
        for u in self.links[v]:
            del self.links[u][v]
        del self.links[v], self.weights[v]
        return 0

    def contract(self, v: int, u: int) -> Number:
        """Merge v into its neighbour u, which gets the lesser weight.

        A solution that holds v or u can hold the merged vertex instead. Any other solution keeps
        their link, and contracting a link of a cactus leaves a cactus.
        """
        self.expect([v, u])
        require(u in self.links[v], "the vertices are no neighbours")
        for x in self.links[v].keys() - {u}:
            self.join(x, u, self.links[v][x])
        self.weights[u] = min(self.weights[v], self.weights[u])
        return self.delete(v)

    def double(self, v: int) -> Number:
        """Double the only simple link of v.

        A cycle through that link also passes a double link at v, and shares an edge with the cycle
        of its two edges. So in a cactus the link is on no cycle, and can take a second edge.
        """
        self.expect([v])
        ends = [u for u, edges in self.links[v].items() if edges == 1]
        require(len(ends) == 1, "the vertex has no simple link, or several")
        self.join(v, ends[0], 1)
        return 0

    def dominate(self, u: int, v: int) -> Number:
        """Delete u, which is tied to v, and gain the lesser weight: each solution can spare one.

        A solution without u holds all that is tied to u. Then v can take the place of u in the
        cactus, if u has each link that v has left; or v can hang on its last link, if it is no tie.
        """
        self.expect([u, v])
        of_u, gain = self.links[u], min(self.weights[u], self.weights[v])
        require(of_u.get(v) == 3 and gain != inf, "the vertices are not tied, or both are kept")
        left = {x: edges for x, edges in self.links[v].items() if x != u and of_u.get(x) != 3}
        takes_place = all(of_u.get(x, 0) >= edges for x, edges in left.items())
        require(takes_place or list(left.values()) in ([1], [2]), "the vertex does not dominate")
        return gain + self.delete(u)

    def fold(self, v: int, a: int) -> Number:
        """Merge v and its other neighbour b into a. All links of the three must be ties.

        Lower the weights until a, b <= v <= a + b. Gain v, and let the merged vertex weigh
        a + b - v. A solution with a or b has two of the three, which weigh a + b or more: let it
        hold the merged vertex. Any other holds v and all neighbours of that vertex, which can stay.
        """
        self.expect([v, a])
        ends, weight = list(self.links[v]), self.weights[v]
        require(len(ends) == 2 and a in ends and weight != inf, "the vertex cannot be folded")
        require(all(set(self.links[x].values()) == {3} for x in ends), "a link is no tie")
        both = sum(min(self.weights[x], weight) for x in ends)
        self.contract(v, a)
        self.contract(ends[1 - ends.index(a)], a)
        self.weights[a] = max(both - weight, 0)
        return min(both, weight)

    def row(self, members: list[int], need: int, value: int) -> Number:
        """Load each member with the value. A solution must hold `need` of them, for their subgraph.

        Of a clique, a cactus keeps at most 3 vertices: 2 without simple links, and 1 with all ties.
        """
        links, gain = self.among(members), whole(need, 1) * whole(value)
        require(2 <= len(links) <= MOST_MEMBERS, "the row has too few or too many vertices")
        weakest = min(links[u].get(v, 0) for u, v in combinations(links, 2))
        if not weakest or len(links) - need < 4 - weakest:
            require(need == 1 or len(links) <= MOST_SEARCHED, "the row is too large to search")
            require(not can_hit(links, set(links), set(links), need - 1), "the need is too high")
        return self.charge([(v, value) for v in members], gain)

    def sparsity(self, prices: list[int], values: list[int]) -> Number:
        """Load each vertex with the values of its links, less its price. Both lists go by vertex.

        Ties aside, a link's *share* is its value over the lesser price of its ends. It must be at
        most 1. On a cycle of g simple links, all must be at most 1 - 1/g, or two at most 1/2. Then
        the shares in any subgraph of a cactus sum to at most its vertices less 1, block by block.
        Integrate that over t, for the vertices priced above t: in a cactus, the prices exceed the
        values by at least the highest price.

        A solution's loads are at least all values less all prices, plus that excess, plus the
        values of links that lose both ends. These two make up the value of any link that is no tie.
        """
        pairs = sorted((u, v) for u in self.links for v in self.links[u] if u < v)
        require(type(prices) is list and len(prices) == len(self.links), "expected all prices")
        require(type(values) is list and len(values) == len(pairs), "expected all values")
        price = dict(zip(sorted(self.links), map(whole, prices), strict=True))
        loads, highest, girths = {v: -price[v] for v in price}, 0, {}
        for (u, v), value in zip(pairs, map(whole, values), strict=True):
            loads[u], loads[v] = loads[u] + value, loads[v] + value
            if self.links[u][v] < 3:
                limit, highest = min(price[u], price[v]), max(highest, value)
                require(value <= limit, "a link's value is above the price of an end")
                if self.links[u][v] == 1 and 2 * value > limit:
                    require(MOST_GIRTH * (limit - value) >= limit, "a link's share is too near 1")
                    girths[u, v] = -(-limit // (limit - value))  # the least g that it allows
        ends = {end for pair in girths for end in pair}  # any other has only shares up to 1/2
        simple = {v: {u for u, k in self.links[v].items() if k == 1 and u in ends} for v in ends}
        for (u, v), girth in girths.items():
            require_girth(simple, u, v, girth)
        return self.charge(loads.items(), sum(values) - sum(prices) + highest)

    def part(self, vertices: list[int], steps: list[Any]) -> Number:
        """Take out a subgraph, numbered from 0, and replay steps on it. A solution serves both."""
        links = self.among(vertices)
        inner = Graph({i: self.weights[v] for i, v in enumerate(vertices)}, links, self)
        return sum(map(self.delete, vertices)) + inner.replay(steps)

    def branch(self, v: int, if_removed: list[Any], if_kept: list[Any]) -> Number:
        """A solution holds v or keeps it, so the lesser of the two bounds is true."""
        self.expect([v])
        require(self.weights[v] != inf, "the vertex is kept already")
        require(len(self.links) <= MOST_MEMBERS, "the graph is too large to copy")
        kept = Graph({**self.weights, v: inf}, {u: {**self.links[u]} for u in self.links}, self)
        removed = self.weights[v] + self.delete(v) + self.replay(if_removed)
        return min(removed, kept.replay(if_kept, counted=len(if_removed)))

    def unit(self, top: int, bottom: int, ceiling: int, steps: list[Any]) -> Number:
        """Replay steps with the weights rounded down to whole units of top / bottom.

        What weighs `ceiling` units is kept. A solution that holds it weighs that much, so no more
        is gained. The optimum is a sum of weights: round the gain up to a multiple of their gcd.
        """
        size, ceiling = Fraction(whole(top, 1), whole(bottom, 1)), whole(ceiling)
        finite = {v: w.as_integer_ratio() for v, w in self.weights.items() if w != inf}
        for v, (n, d) in finite.items():
            self.weights[v] = units if (units := n * bottom // (d * top)) < ceiling else inf
        ratios = finite.values()
        step = Fraction(gcd(*(n for n, _ in ratios)) or 1, lcm(*(d for _, d in ratios)))
        return ceil(min(self.replay(steps), ceiling) * size / step) * step


STEPS = "delete contract double dominate fold row sparsity part branch unit".split()  # noqa: SIM905


def can_hit(links: Links, present: set[int], free: set[int], count: int) -> bool:
    """Whether a solution has at most `count` vertices, all free. One must be in any diamond."""
    diamond = find_diamond(links, present)
    for v in free & diamond if count else ():
        free = free - {v}  # later tries need not hold v: this one covers all solutions that do
        if can_hit(links, present - {v}, free, count - 1):
            return True
    return not diamond


def find_diamond(links: Links, present: set[int]) -> set[int]:
    """The vertices of two cycles that share an edge, if any. Two paths to a vertex are a cycle."""
    paths: dict[int, set[tuple[int, int, int]]] = {}  # the edges by which the search came
    cycles: list[set[tuple[int, int, int]]] = []
    for root in present:
        queue = [] if root in paths else [(root, root, 0)]
        for u, v, copy in queue:
            path = paths.get(u, set()) | {(u, v, copy)}
            if paths.setdefault(v, path) is path:
                ahead = (links[v].keys() & present).difference(paths)
                queue += [(v, x, copy) for x in ahead for copy in range(links[v][x])]
                continue
            cycles.append(path ^ paths[v])
            for other in cycles[:-1]:
                if other & cycles[-1]:
                    return {end for edge in other | cycles[-1] for end in edge[:2]}
    return set()


def require_girth(simple: dict[int, set[int]], u: int, v: int, girth: int) -> None:
    """No cycle through uv may be shorter than `girth`: balls around its ends must not meet."""
    seen, rims = {u, v}, [{u}, {v}]
    for length in range(2, girth if girth > 3 else 0):
        work = [sum(map(len, map(simple.__getitem__, rim))) for rim in rims]
        side = work.index(min(work)) if length > 3 else 0  # first each end in turn
        require(work[side] <= MOST_SCANNED, "a link's shortest cycle takes too long to find")
        seen |= (rim := rims.pop(side))
        rims.append(set().union(*map(simple.__getitem__, rim)) - seen)
        require(rims[0].isdisjoint(rims[1]), "a link's share is too high for its shortest cycle")


def verify(
    certificate: Any,
    edges: Collection[tuple[str, str]],
    costs: Mapping[Any, Number],
    problem: str = "diamond",
    remove: str = "nodes",
    include: Collection[Any] = (),
) -> Fraction:
    """The bound that a certificate proves for the question in the other arguments, or ValueError.

    `costs` (1 if missing) and `include` speak of nodes, or of places in `edges`. To remove edges,
    the nodes are kept, and each edge gets a vertex in its middle: in the order of ends and cost.
    """
    require(problem in {"nodes": COPIES, "edges": ["diamond"]}.get(remove, ()), "no such problem")
    require(all(cost >= 0 for cost in costs.values()), "a cost is negative")
    costs = {x: c if type(c) is int or c == inf else Fraction(c) for x, c in costs.items()}
    head = {"format_version": 1, "problem": problem, "remove": remove}
    require(type(certificate) is dict and head.items() <= certificate.items(), f"expected {head}")
    nodes, named = certificate.get("nodes"), {end for edge in edges for end in edge}
    require(type(nodes) is list and set(map(type, nodes)) <= {str}, "expected a list of nodes")
    require(len(named.intersection(nodes)) == len(nodes), "the certificate is of another graph")
    forced = {*include, *(a for a, b in edges if a == b and problem != "diamond")}
    paid = [costs.get(item, 1) for item in forced]
    require(inf not in paid, "what has to be removed is kept")
    vertex = {node: v for v, node in enumerate(nodes) if node not in forced}  # the rest is deleted
    weights = {v: costs.get(node, 1) if remove == "nodes" else inf for node, v in vertex.items()}
    graph, middles = Graph(weights, {v: {} for v in weights}), []
    for place, (a, b) in enumerate(edges):
        if a != b and a in vertex and b in vertex and place not in forced:
            if remove == "nodes":
                graph.join(vertex[a], vertex[b], COPIES[problem])
            else:
                middles.append((*sorted([vertex[a], vertex[b]]), costs.get(place, 1)))
    for middle, (u, v, cost) in enumerate(sorted(middles), len(nodes)):
        graph.weights[middle], graph.links[middle] = cost, {u: 1, v: 1}
        graph.links[u][middle] = graph.links[v][middle] = 1
    try:
        return Fraction(sum(paid) + graph.replay(certificate.get("steps")))
    except ValueError as error:
        raise ValueError(f"step {'.'.join(map(str, graph.place)) or 0}: {error}") from None


def table(path: Path | None) -> list[list[str]]:
    rows = map(str.split, path.read_text("utf-8-sig").splitlines() if path else [])
    return [row for row in rows if row and not row[0].startswith("#")]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("edges", type=Path, help="lines 'u v'; to remove edges, 'u v cost'")
    parser.add_argument("certificate", type=Path)
    parser.add_argument("--costs", type=Path, help="lines 'node cost'; what costs inf is kept")
    parser.add_argument("--problem", choices=COPIES, default="diamond")
    parser.add_argument("--remove", choices=["nodes", "edges"], default="nodes")
    given = parser.parse_args()
    if given.costs and given.remove == "edges":
        parser.error("an edge's cost is the third field of its line, so leave out --costs")
    try:
        rows, proof = table(given.edges), json.loads(given.certificate.read_bytes())
        of_edges = [(place, row[2]) for place, row in enumerate(rows) if len(row) > 2]
        texts: Any = of_edges if given.remove == "edges" else table(given.costs)
        costs = {item: inf if text == "inf" else Fraction(text) for item, text in texts}
        bound = verify(proof, [(u, v) for u, v, *_ in rows], costs, given.problem, given.remove)
        print(f"proven: no solution costs less than {bound}")
    except Exception as error:  # whatever is wrong with the files, nothing is proven
        sys.exit(f"not proven: {error}")
