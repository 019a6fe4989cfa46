"""Sections 4.1 and 6.1: finding small diamonds in a reduced graph."""

from collections import deque
from collections.abc import Iterable, Iterator

from nx_diamond.core.paper.bonds import Edge, ReducedGraph

Q = 5  # the paper's parameter q
MOST_EDGES = 2 * Q - 1  # in a diamond that Algorithm 3 takes
LONGEST_CYCLE = 2 * MOST_EDGES // 3  # the two shorter paths of such a diamond have no more edges

Edges = frozenset[Edge]


def vertices_of(edges: Iterable[Edge]) -> set[int]:
    return {end for edge in edges for end in (edge.v, edge.w)}


def small_diamond(reduced: ReducedGraph) -> Edges:
    """Lemmas 4.1 and 4.4: a diamond with at most 6 log₁.₅ n + 8 edges.

    A breadth-first tree grows until the cycles of two non-tree edges share a tree edge. Until then
    it doubles in every two levels, so the two cycles have at most 8 log₂ n + 3 edges together.
    """
    root = next(iter(reduced))
    path_to = {root: Edges()}
    cycle_on: dict[Edge, Edges] = {}
    queue = deque([root])
    while True:
        v = queue.popleft()
        for w, edge in reduced.edges(v):
            if w not in path_to:
                path_to[w] = path_to[v] | {edge}
                queue.append(w)
            elif edge not in path_to[v] and edge not in cycle_on:
                cycle = (path_to[v] ^ path_to[w]) | {edge}
                if shared := cycle & cycle_on.keys():
                    return cycle | cycle_on[min(shared)]
                cycle_on.update(dict.fromkeys(cycle, cycle))


def tiny_diamond(reduced: ReducedGraph, roots: deque[int]) -> Edges | None:
    """A diamond with at most 2q − 1 edges, if there is one: a short cycle and an ear.

    `roots` holds every vertex. It is rotated so that the next search starts at the root that had
    this diamond, and not again at those that had none.
    """
    for _ in range(len(roots)):
        if roots[0] in reduced:
            for cycle in short_cycles(reduced, roots[0]):
                if ear := _ear(reduced, cycle, MOST_EDGES - len(cycle)):
                    return cycle | ear
        roots.rotate(-1)
    return None


def short_cycles(reduced: ReducedGraph, root: int) -> Iterator[Edges]:
    """The cycles through `root` with at most six edges, each as two halves. Some come twice."""
    halves: dict[int, list[tuple[tuple[int, ...], tuple[Edge, ...]]]] = {}  # by their last vertex
    queue: deque[tuple[tuple[int, ...], tuple[Edge, ...]]] = deque([((root,), ())])
    while queue:
        path, edges = queue.popleft()
        for w, edge in reduced.edges(path[-1]):
            if w in path:
                continue
            for other_path, other_edges in halves.setdefault(w, []):
                if set(path[1:]).isdisjoint(other_path):
                    yield Edges((*edges, edge, *other_edges))
            halves[w].append((path, (*edges, edge)))
            if 2 * len(path) < LONGEST_CYCLE:
                queue.append(((*path, w), (*edges, edge)))


def _ear(reduced: ReducedGraph, cycle: Edges, most_edges: int) -> Edges | None:
    """A path outside a cycle between two of its vertices. A search spreads from all at once."""
    reached = {v: (v, Edges()) for v in sorted(vertices_of(cycle))}  # from where, and by which path
    queue = deque(reached)
    while queue and 2 * len(reached[queue[0]][1]) < most_edges:  # up to the middle of the ear
        v = queue.popleft()
        start, path = reached[v]
        for w, edge in reduced.edges(v):
            if w not in reached:
                reached[w] = start, path | {edge}
                queue.append(w)
            elif reached[w][0] != start and edge not in cycle:
                ear = path | {edge} | reached[w][1]
                if len(ear) <= most_edges:
                    return ear
    return None
