"""Section 3.1: shaving, which keeps the vertices of the blocks that hold a diamond."""

from collections.abc import Collection, Iterable, Iterator, Mapping

import numpy as np

from nx_diamond.core.graphs.graph import Graph

Adjacency = Mapping[int, list[int]]  # a neighbour stands once for each edge to it


class ShavedGraph(dict[int, list[int]]):
    """The graph H that shaving G − X leaves, as adjacency lists. Empty once X is a hitting set.

    `blocks[v]` lists the blocks with a diamond that v is in, and is never empty. The vertices are
    in order of falling degree in G: where the paper leaves a choice, hubs come first.
    """

    def __init__(self, G: Graph) -> None:
        offsets, neighbours = np.asarray(G.offsets).tolist(), np.asarray(G.neighbours).tolist()
        for v in sorted(range(G.vertex_count), key=lambda v: offsets[v] - offsets[v + 1]):
            self[v] = neighbours[offsets[v] : offsets[v + 1]]
        self.blocks: dict[int, list[frozenset[int]]] = {v: [] for v in self}
        self._shave(frozenset(self), frozenset())

    def remove(self, vertices: Iterable[int]) -> None:
        """Add vertices to X. Only their own blocks change, so only those are shaved again."""
        removed = frozenset(vertices)
        for block in dict.fromkeys(block for v in removed for block in self.blocks.get(v, ())):
            for v in block:
                self.blocks[v].remove(block)
            self._shave(block, removed)

    def _shave(self, vertices: frozenset[int], removed: frozenset[int]) -> None:
        for block in diamond_blocks(self, vertices - removed):
            for v in block:
                self.blocks[v].append(block)
        for v in [v for v in vertices if not self.blocks[v]]:
            del self.blocks[v]
            for w in self.pop(v):
                self[w].remove(v)


def diamond_blocks(graph: Adjacency, vertices: Collection[int]) -> Iterator[frozenset[int]]:
    """The blocks of an induced subgraph that hold a diamond: those with more edges than vertices.

    This is Hopcroft and Tarjan's depth-first search. Each edge is counted at its later end.
    """
    number = dict.fromkeys(vertices, 0)  # in the order of the search, from 1
    low: dict[int, int] = {}  # the least number that an edge from the vertex's subtree reaches
    edges_up = dict.fromkeys(vertices, 0)
    for root in (v for v in vertices if not number[v]):
        number[root] = low[root] = len(low) + 1
        unassigned = [root]
        path = [(root, iter(graph[root]), 0)]
        while path:
            v, neighbours, place = path[-1]
            for w in neighbours:
                if w not in number:
                    continue
                if not number[w]:
                    number[w] = low[w] = len(low) + 1
                    path.append((w, iter(graph[w]), len(unassigned)))
                    unassigned.append(w)
                    break
                if number[w] < number[v]:
                    edges_up[v] += 1
                    if number[w] < low[v]:
                        low[v] = number[w]
            else:
                path.pop()
                parent = path[-1][0] if path else root
                if low[v] < low[parent]:
                    low[parent] = low[v]
                elif low[v] == number[parent]:  # the parent cuts off v's subtree
                    below, unassigned[place:] = unassigned[place:], []
                    if sum(map(edges_up.__getitem__, below)) > len(below) + 1:
                        yield frozenset([parent, *below])
