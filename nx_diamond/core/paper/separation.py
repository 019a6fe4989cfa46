"""Exact separation for LP (3): the lightest diamond between two vertices is a min-cost flow."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from heapq import heappop, heappush

from nx_diamond.core.paper.shaving import Adjacency

Flow = defaultdict[tuple[int, int], int]  # flow[u, v] is always −flow[v, u]
Potential = defaultdict[int, int]


class Network:
    """One block, with each vertex v split into an arc of capacity 1 from v to ~v.

    That arc costs the vertex's length, which is a positive whole number. Edges cost nothing.
    """

    def __init__(self, graph: Adjacency, block: Collection[int], lengths: Sequence[int]) -> None:
        self.lengths = lengths
        self.arcs: dict[int, list[tuple[int, int, int]]] = {}  # head, cost and capacity, by tail
        self.junctions: set[int] = set()
        for v in block:
            neighbours = [w for w in graph[v] if w in block]
            copies = Counter(neighbours)
            self.arcs[v] = [(~v, lengths[v], 1), *((~w, 0, 0) for w in copies)]
            self.arcs[~v] = [(v, -lengths[v], 0), *((w, 0, copies[w]) for w in copies)]
            if len(neighbours) >= 3:
                self.junctions.add(v)

    def diamonds_from(self, s: int, limit: int) -> Iterator[frozenset[int]]:
        """For each t > s, nearest first, the lightest s-t diamond if it is below `limit`."""
        for t, distance, _ in self._nearest(~s, Flow(int), Potential(int)):
            if self.lengths[s] + 3 * distance >= limit:
                return
            if t > s and t in self.junctions and (diamond := self._lightest(s, t, limit)):
                yield diamond

    def _lightest(self, s: int, t: int, limit: int) -> frozenset[int] | None:
        """Three successive shortest paths. None of them is shorter than the one before."""
        flow, potential = Flow(int), Potential(int)
        total = self.lengths[s] + self.lengths[t]
        for paths_left in 3, 2, 1:
            distances, parents = {}, {}
            for node, distance, parent in self._nearest(~s, flow, potential):
                if total + paths_left * (distance - potential[~s]) >= limit:
                    return None
                distances[node], parents[node] = distance, parent
                if node == t:
                    break
            else:
                return None
            for node, distance in distances.items():  # keeps every reduced cost non-negative
                potential[node] += distance - distances[t]
            total -= potential[~s]
            node = t
            while node != ~s:
                flow[parents[node], node] += 1
                flow[node, parents[node]] -= 1
                node = parents[node]
        return frozenset([s, t, *(max(v, w) for v, w in flow if w == ~v and flow[v, w])])

    def _nearest(
        self, source: int, flow: Flow, potential: Potential
    ) -> Iterator[tuple[int, int, int]]:
        """Dijkstra's search by reduced costs, on arcs with room: each node, distance and parent."""
        heap, settled = [(0, source, source)], set()
        while heap:
            distance, tail, parent = heappop(heap)
            if tail in settled:
                continue
            settled.add(tail)
            yield tail, distance, parent
            distance += potential[tail]
            for head, cost, capacity in self.arcs[tail]:
                if head not in settled and flow.get((tail, head), 0) < capacity:
                    heappush(heap, (distance + cost - potential[head], head, tail))
