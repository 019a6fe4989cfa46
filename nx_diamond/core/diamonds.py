"""Finding a diamond that a set of vertices misses."""

from bisect import bisect_right

from nx_diamond.core.arrays import Mask
from nx_diamond.core.graph import Graph
from nx_diamond.core.structures.spanning_forest import SpanningForest

Path = list[int]


def is_hitting_set(graph: Graph, removed: Mask) -> bool:
    return SpanningForest(graph, removed).is_cactus_forest()


def find_diamond(graph: Graph, removed: Mask) -> list[Path] | None:
    """Three disjoint paths with the same ends that avoid `removed`, shortest first, or None."""
    forest = SpanningForest(graph, removed)
    if forest.is_cactus_forest():
        return None
    # Two paths of a tree meet in one path. It and the rest of each cycle make the diamond.
    first = _cycle(graph, forest, forest.first_clash)
    second = _cycle(graph, forest, forest.second_clash)
    in_second = set(second)
    shared = [vertex for vertex in first if vertex in in_second]
    start, end = shared[0], shared[-1]
    return sorted([shared, _way_round(first, start, end), _way_round(second, start, end)], key=len)


def _cycle(graph: Graph, forest: SpanningForest, chord: int) -> Path:
    """The tree path between the ends of a chord."""
    ends = bisect_right(graph.offsets, chord) - 1, graph.neighbours[chord]
    rising, falling = ([forest.ranks[end]] for end in ends)
    while rising[-1] != falling[-1]:
        lower = rising if rising[-1] > falling[-1] else falling
        lower.append(forest.parent(lower[-1]))
    return [forest.vertex(rank) for rank in rising[:-1] + falling[::-1]]


def _way_round(cycle: Path, start: int, end: int) -> Path:
    """The path from start to end that goes through the cycle's chord."""
    if cycle.index(start) > cycle.index(end):
        cycle = cycle[::-1]
    return cycle[: cycle.index(start) + 1][::-1] + cycle[cycle.index(end) :][::-1]
