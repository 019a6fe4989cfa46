"""Finding an obstacle that a set of vertices misses: a diamond, a cycle or an edge."""

from bisect import bisect_right

from nx_diamond.core.cactus.spanning_forest import SpanningForest
from nx_diamond.core.graphs.graph import Graph
from nx_diamond.core.problem import Kind
from nx_diamond.core.support.arrays import Mask

Path = list[int]


def is_hitting_set(graph: Graph, removed: Mask, kind: Kind = Kind.DIAMOND) -> bool:
    return SpanningForest(graph, removed).is_free(kind)


def find_obstacle(graph: Graph, removed: Mask, kind: Kind = Kind.DIAMOND) -> list[Path] | None:
    """An obstacle that avoids `removed`, or None.

    A diamond is three disjoint paths with the same ends, shortest first. A cycle is one path that
    ends where it starts, and an edge is one path of two vertices.
    """
    forest = SpanningForest(graph, removed)
    if forest.is_free(kind):
        return None
    if kind is Kind.VERTEX_COVER:
        return [list(_ends(graph, forest.first_branch))]
    if kind is Kind.FEEDBACK_VERTEX_SET:
        cycle = _cycle(graph, forest, forest.first_chord)
        return [[*cycle, cycle[0]]]
    # Two paths of a tree meet in one path. It and the rest of each cycle make the diamond.
    first = _cycle(graph, forest, forest.first_clash)
    second = _cycle(graph, forest, forest.second_clash)
    in_second = set(second)
    shared = [vertex for vertex in first if vertex in in_second]
    start, end = shared[0], shared[-1]
    return sorted([shared, _way_round(first, start, end), _way_round(second, start, end)], key=len)


def _ends(graph: Graph, slot: int) -> tuple[int, int]:
    return bisect_right(graph.offsets, slot) - 1, graph.neighbours[slot]


def _cycle(graph: Graph, forest: SpanningForest, chord: int) -> Path:
    """The tree path between the ends of a chord."""
    rising, falling = ([forest.ranks[end]] for end in _ends(graph, chord))
    while rising[-1] != falling[-1]:
        lower = rising if rising[-1] > falling[-1] else falling
        lower.append(forest.parent(lower[-1]))
    return [forest.vertex(rank) for rank in rising[:-1] + falling[::-1]]


def _way_round(cycle: Path, start: int, end: int) -> Path:
    """The path from start to end that goes through the cycle's chord."""
    if cycle.index(start) > cycle.index(end):
        cycle = cycle[::-1]
    return cycle[: cycle.index(start) + 1][::-1] + cycle[cycle.index(end) :][::-1]
