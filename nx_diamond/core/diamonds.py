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
    rising = _path_to_root(forest, bisect_right(graph.offsets, chord) - 1)
    falling = _path_to_root(forest, graph.neighbours[chord])
    while min(len(rising), len(falling)) > 1 and rising[-2] == falling[-2]:
        del rising[-1], falling[-1]
    return rising[:-1] + falling[::-1]


def _path_to_root(forest: SpanningForest, vertex: int) -> Path:
    path = []
    while vertex >= 0:
        path.append(vertex)
        vertex = forest.parent(vertex)
    return path


def _way_round(cycle: Path, start: int, end: int) -> Path:
    """The path from start to end that goes through the cycle's chord."""
    if cycle.index(start) > cycle.index(end):
        cycle = cycle[::-1]
    return cycle[: cycle.index(start) + 1][::-1] + cycle[cycle.index(end) :][::-1]
